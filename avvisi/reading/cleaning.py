"""Raw characters in, a Passage out: one space between words, whole letters, and nothing invisible."""

import re
import unicodedata
from array import array
from collections.abc import Callable

from avvisi.reading.passage import Passage

_ODD_SPACES = "\xa0\u1680\u2000-\u200a\u202f\u205f\u3000"
_SPACES = f" \t{_ODD_SPACES}"
_BREAKS = "\n\r\v\f\x85\u2028\u2029"
_CONTROLS = "\x00-\x08\x0e-\x1f\x7f\x81-\x84\x86-\x90\x98-\x9f"
_ZERO_WIDTH = "\u034f\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff\ufff9-\ufffc"
_FOOTNOTE_MARKS = "¹²³⁰⁴-⁹⁽⁾"
_LIGATURES = "ﬀ-ﬆ"
# The bold and italic alphabets of equation editors.
_FORMULA_LETTERS = "\U0001d400-\U0001d7ff\u210e"
_SOFT_HYPHEN = "\xad"
_MISCODED = {
    # Windows-1252 that was once taken for Latin-1.
    **{chr(code): bytes([code]).decode("cp1252") for code in (0x80, *range(0x91, 0x98))},
    # Word's bullets, in the Symbol and Wingdings fonts.
    **dict.fromkeys("\uf0b7\uf0a7", "•"),
}
_ODD_LETTERS = "".join(_MISCODED) + _LIGATURES + _FORMULA_LETTERS
_ACCENTS = "\u0300-\u036f"

_UNUSUAL = re.compile("[^\n -~¡-¬®-±´-¸º-ſ‐-‧€≤≥−▪]")
_INVISIBLE = re.compile(f"[{_CONTROLS}{_ZERO_WIDTH}{_FOOTNOTE_MARKS}\ud800-\udfff\ufffe\uffff]+")
_SOFT_HYPHENS = re.compile(f"{_SOFT_HYPHEN}+(?P<line_end>[ \t]*+[{_BREAKS}]\\s*+)?")
_WITHIN_WORDS = re.compile(f"[{_ZERO_WIDTH}]+|{_SOFT_HYPHEN}(?<=[^\\W\\d_].)(?=\\w)")
_ODD_SPACE = re.compile(f"[{_ODD_SPACES}]")
_LETTERS_TO_MEND = re.compile(f"[{_ODD_LETTERS}]|[^\\W\\d_][{_ACCENTS}]{{1,4}}")
_SIGN_OF_BROKEN_LETTER = re.compile(f"[{_ODD_LETTERS}{_ACCENTS}]")
_SHIFTS_COLUMNS = re.compile(f"[{_ODD_LETTERS}{_ACCENTS}{_ZERO_WIDTH}{_SOFT_HYPHEN}{_ODD_SPACES}]")
_GAP = re.compile(f"[{_SPACES}{_BREAKS}]{{2,}}|(?![ \n])[{_SPACES}{_BREAKS}]")
_RUN_OF_SPACES = re.compile("  [ \n]*")
_BREAK = re.compile(f"[{_BREAKS}]")

# Slicing this is a memory copy, many times quicker than counting. Most notices fit in it.
_FIRST_OFFSETS = array("I", range(32_768))


def clean(text: str, start: int) -> Passage:
    """Clean text that stands at `start` in the document. Dashes, quotes and case stay as printed.

    >>> clean(" retti\\ufb01ca\\u00a0 dell'attivita\\u0300\\u00b9", 0)
    Passage("rettifica dell'attività")
    """
    return tidy(verbatim(text, start))


def verbatim(text: str, start: int = 0) -> Passage:
    """Text that stands at `start` in the document, not yet cleaned."""
    end = start + len(text)
    return Passage(text, _FIRST_OFFSETS[start:end]) if end <= len(_FIRST_OFFSETS) else Passage.at(text, start)


def tidy(passage: Passage) -> Passage:
    """Clean text whose offsets are known already. A gap that holds a line break becomes one line feed."""
    text = passage.text
    if _UNUSUAL.search(text):
        passage = substitute(passage, _INVISIBLE, "")
        passage = substitute(passage, _SOFT_HYPHENS, _shown_hyphen)
        return substitute(_mend_letters(passage), _GAP, _one_gap).strip()
    if "  " in text:
        passage = substitute(passage, _RUN_OF_SPACES, _one_gap)
        text = passage.text
    if "\n" in text and (" \n" in text or "\n " in text or "\n\n" in text):
        passage = substitute(passage, _GAP, _one_gap)
    return passage.strip() if text[:1] in " \n" or text[-1] in " \n" else passage


def is_tidy(line: str) -> bool:
    """Whether there is nothing to clean in a line, its ends apart."""
    return "  " not in line and not _UNUSUAL.search(line)


def one_character_a_column(passage: Passage) -> Passage:
    """Mend letters and odd spaces, and leave lines and gaps alone, so that columns stand as printed."""
    if not _SHIFTS_COLUMNS.search("".join(_UNUSUAL.findall(passage.text))):
        return passage
    passage = substitute(_mend_letters(passage), _WITHIN_WORDS, "")
    return Passage(_ODD_SPACE.sub(" ", passage.text), passage.offsets)


def substitute(
    passage: Passage, pattern: re.Pattern[str], replacement: str | Callable[[re.Match[str]], str]
) -> Passage:
    """`pattern.sub` that keeps offsets. What is put in points at what it replaces."""
    text, old = passage.text, passage.offsets
    pieces: list[str] = []
    offsets = array("I")
    done = 0
    for match in pattern.finditer(text):
        new = replacement if isinstance(replacement, str) else replacement(match)
        if new == match[0]:
            continue
        start, end = match.span()
        pieces += (text[done:start], new)
        offsets += old[done:start]
        if new:
            # So that the span of "societ&agrave;" takes in the whole of its last letter.
            ends_word = text[start - 1 : start].isalnum() and not text[end : end + 1].isalnum()
            offsets.extend([old[end - 1 if ends_word else start]] * len(new))
        done = end
    if not pieces:
        return passage
    return Passage("".join(pieces) + text[done:], offsets + old[done:])


def _mend_letters(passage: Passage) -> Passage:
    if _SIGN_OF_BROKEN_LETTER.search(passage.text):
        return substitute(passage, _LETTERS_TO_MEND, _whole_letters)
    return passage


def _one_gap(match: re.Match[str]) -> str:
    return "\n" if _BREAK.search(match[0]) else " "


def _whole_letters(match: re.Match[str]) -> str:
    return _MISCODED.get(match[0]) or unicodedata.normalize("NFC" if match[0][1:] else "NFKC", match[0])


def _shown_hyphen(match: re.Match[str]) -> str:
    """Nothing within a word. But some fonts map their hyphen here, and "2018-2024" is not one number."""
    text, (start, end) = match.string, match.span()
    before, after = text[start - 1 : start], text[end : end + 1]
    if before.isalpha() and not after:
        return "-"  # The word goes on in the next line: join_wrapped mends it.
    if (before.isdigit() and after.isdigit()) or (before == " " and (after == " " or match["line_end"])):
        return "-" + (match["line_end"] or "")
    return "" if before.isalpha() else match["line_end"] or ""


_HYPHENS = ("-", "‐", "‑")
# No word is longer; looking no further keeps a very long line cheap.
_WORD_REACH = 40
_LAST_WORD = re.compile(r"(?<![\w-])[\w-]*[^\W_]$")
_FIRST_WORD = re.compile(r"[^\W_]+(?:-\w+)?")
_GRADE = re.compile(r"A{1,3}|B{1,3}|C{1,3}", re.IGNORECASE)
_CONJUNCTIONS = frozenset({"and", "or", "e", "ed", "o"})
# Words that are half of a compound far more often than a piece of a longer word.
_COMPOUND_HEAD = re.compile(r"bid|denaro|cash|cross|knock|long|short|stop|buy|sell|fixed|floating|step")
_COMPOUND_TAIL = re.compile(
    r"(?:dealer|lead|manager|arranger|maker|auction|year|month|dividend|coupon|market|phase|term|up|off)s?"
    r"|asta|apertura|chiusura|lettera|diritto|dividendo|cedola|trading|opening|closing|settled|linked|based"
)
_SYLLABLE_END = re.compile(r"[AEIOU][A-Z]?$")
_SYLLABLE_START = re.compile(r"[B-DF-HJ-NP-TV-Z]{1,3}[AEIOUÀÈÉÌÒÙ]|ING$")


def join_wrapped(lines: list[Passage]) -> Passage:
    """Join cleaned lines with line feeds, and mend the words that a hyphen splits between two of them.

    >>> join_wrapped([clean(line, 0) for line in ("la nego-", "ziazione del co-", "dealer", "MOT -", "Euro")])
    Passage('la negoziazione del co-dealer\\nMOT -\\nEuro')
    """
    kept = [line for line in lines if line.text]
    if len(kept) == 1:
        return kept[0]
    pieces: list[str] = []
    offsets = array("I")
    for line in kept:
        if pieces:
            joint = _joint(pieces[-1], line.text) if pieces[-1].endswith(_HYPHENS) else "\n"
            if joint == "\n":
                pieces.append(joint)
                offsets.append(offsets[-1])
            elif not joint:
                pieces[-1] = pieces[-1][:-1]
                offsets.pop()
        pieces.append(line.text)
        offsets += line.offsets
    return Passage("".join(pieces), offsets)


def _joint(above: str, below: str) -> str:
    """What a line-end hyphen stands for: nothing, a hyphen within a word, or a sign before a line feed."""
    last, first = _LAST_WORD.search(above[-_WORD_REACH:-1]), _FIRST_WORD.match(below, 0, _WORD_REACH)
    if not last or not first:
        return "\n"
    head, tail = last[0], first[0]
    # A rating of "BBB-"; "10- and 30-year".
    if _GRADE.fullmatch(head) or (tail.lower() in _CONJUNCTIONS and not head.isalpha()):
        return "\n"
    if tail.istitle() and tail.isalpha() and (head.isupper() or head.isdigit()):
        return "\n"
    if not (head.isalpha() and tail.isalpha()) or len(head) == 1:
        return "-"
    if _COMPOUND_HEAD.fullmatch(head.lower()) or _COMPOUND_TAIL.fullmatch(tail.lower()):
        return "-"
    if head.isupper() and tail.isupper():
        return "" if _SYLLABLE_END.search(head) and _SYLLABLE_START.match(tail) else "-"
    return "" if tail.islower() and not head.isupper() else "-"
