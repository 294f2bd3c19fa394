"""What the look of a few words says about their place, whatever they mean."""

import re
from functools import lru_cache

from avvisi.reading.document import Vocabulary

LONGEST_LABEL = 160
"""Characters. Anything longer is prose."""

WHOLE = ("number", "date", "long code")
"""The shapes of cells that are complete on one line."""

_LINKS = (
    "di del della dello dei degli delle al alla allo ai agli alle da dal dalla dai dagli dalle nel nella nei "
    "nelle sul sulla su sui con per tra ed il lo gli le of the and for to at on by from with or"
)
_LINK_WORDS = frozenset(_LINKS.split())
_NEVER_FIRST = frozenset(
    {"di", "del", "della", "dello", "dei", "degli", "delle", "agli", "alla", "dagli", "of"}
)
# In capitals these are as often a class, a rating or a country.
_SMALL_LINK_WORDS = frozenset({"a", "e", "o", "in", "la", "un", "una", "n."})
_ELIDED_LINK = re.compile(r"(?:dell|all|dall|nell|sull|d)['’]", re.IGNORECASE)
_OPEN_SIGNS = frozenset({"-", "–", "/", "&", "<", ">", "≤", "≥", "=", "+", "×"})
_WORD = re.compile(r"(?<![^\W_])[^\W\d_]{4}[^\W\d_]*+(?!\d)")
_DIGIT = re.compile(r"\d")
_SPELLED_FIGURE = re.compile(r"(?:\d[\d.,]*+ [^\W\d_]++(?: \d{4})?|(?i:euro) \d[\d.,]*+)")
_NUMBER = re.compile(r"[-+−±]? ?\d[\d.,]*+ ?%?")
_DATE = re.compile(r"\d{1,4}([-/.])\w{1,3}\1(?:\d\d){1,2}|\d\d? [^\W\d_]{3,9} \d{4}")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:\.\d{3})++")
_LONG_CODE = re.compile(r"[A-Z]{2}[A-Z0-9]{9}\d")
_CODE_OR_DATE = re.compile(r"\b(?:[A-Z]{2}[A-Z0-9]{9}\d|\d\d/\d\d/\d{2,4} \S)")
_BLANK = re.compile(r"[-–—/*]+|n[./]?[ad]\.?|\W?omissis\W?", re.IGNORECASE)
MARKER = re.compile(r"[-–—•▪■□◦·●○*>➢►✓o§\ue000-\uf8ff]|\(?(?:\d{1,2}(?:\.\d{1,2})*|[a-zA-Z]|[ivx]{2,4})[.)]")
"""A list's bullet or number."""


@lru_cache(maxsize=4096)
def _shape(text: str) -> str:
    if _BLANK.fullmatch(text):
        return "blank"
    if not _DIGIT.search(text):
        return "words"
    for name, pattern in (("date", _DATE), ("number", _NUMBER), ("long code", _LONG_CODE)):
        if pattern.fullmatch(text):
            return name
    if " " not in text and not _WORD.search(text):
        return "code"
    return "amount" if not _WORD.search(text) or _SPELLED_FIGURE.fullmatch(text) else "words"


def shape(text: str) -> str:
    """The kind of cell that a text looks like.

    >>> [shape(text) for text in ("1.000", "24/01/13", "IT0009900017", "TB1", "250 ex", "Euro 50 Index", "-")]
    ['number', 'date', 'long code', 'code', 'amount', 'words', 'blank']
    """
    return _shape(text) if len(text) <= LONGEST_LABEL else "words"


def is_figure(text: str) -> bool:
    return shape(text) not in ("words", "blank")


def ends_open(text: str) -> bool:
    """Whether the text stops on a word or a sign that cannot end a label or a cell."""
    before, _, last = text.rpartition(" ")
    if last[-1] in ",(" or (len(last) > 4 and last[-1] in "-/" and last[-2].isalpha()):
        return True
    if last in ("I", "A", "LA"):
        return before.rpartition(" ")[2].lower() in _LINK_WORDS
    return bool(before) and (last in _SMALL_LINK_WORDS or last in _OPEN_SIGNS or last.lower() in _LINK_WORDS)


def starts_midway(text: str, above: str) -> bool:
    """Whether the text begins as no label or cell does, given how the one above it begins."""
    if text[0].islower() and not above.islower():
        return not text[1:2].isupper() and shape(text) != "blank"
    first = text.partition(" ")[0]
    return text[0] == "(" or first.lower() in _NEVER_FIRST or bool(_ELIDED_LINK.match(first))


def is_marker(text: str) -> bool:
    return MARKER.fullmatch(text) is not None


def opens_item(text: str) -> bool:
    """Whether a line begins with a list's bullet or number."""
    first, space, _ = text[:12].partition(" ")
    return bool(space) and first not in ("o", "n.") and is_marker(first)


def holds_figure(text: str) -> bool:
    """Whether a run is no header: it is a figure or a dash, or has a code or a date among its words."""
    if shape(text) != "words":
        return text[0] != "("
    return len(text) <= LONGEST_LABEL and _CODE_OR_DATE.search(text) is not None


def go_together(above: str, below: str, vocabulary: Vocabulary) -> bool:
    """Whether the lines are known to be, or to begin, one label."""
    # After a slash the vocabulary takes any words for a translation.
    return vocabulary.begins_label(f"{above.rpartition('/')[2]} {below}")


def is_broken(above: str, below: str) -> bool:
    """Whether two lines are one code, date or number, cut where its cell was too narrow.

    >>> is_broken("IT000990001", "7"), is_broken("25.00", "0"), is_broken("25.000", "1")
    (True, True, False)
    """
    if len(below) >= len(above) or " " in above or shape(above) in ("long code", "date"):
        return False
    if shape(above) == "number" and _THOUSANDS.fullmatch(above + below):
        return not _THOUSANDS.fullmatch(above)
    return shape(above + below) in ("long code", "date")
