"""Breaks a line before each label within it: text copied from a viewer has lost its line breaks."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from avvisi.grammar import Label
from avvisi.grammar.labels import LINK_WORDS, LONGEST_LABEL
from avvisi.reading.document import Table
from avvisi.reading.passage import Passage
from avvisi.sections.body import LOST_TABLE
from avvisi.sections.segmenting.marks import LabelFinder, Mark
from avvisi.sections.segmenting.pieces import Line
from avvisi.sections.sentences import sentences
from avvisi.values.isins import find_isins

_WORD_START = re.compile(r"(?<= )[a-z]")
_SENTENCE_AFTER_VALUE = re.compile(r"(?<=\S)[\"”»)] (?=(?:[A-Z][a-z]{1,2}|Borsa Italiana) [a-zS])")
_SEAM = re.compile(r"[A-Za-z]{2}(?=[A-Z][a-z]{2})")
_ONLY_WORDS = re.compile(r"[a-z' ]+")
_COLON = re.compile(r":(?= |$)")
# Without a colon, only a label of several words cannot be part of a sentence.
_FEWEST_BARE_WORDS = 3
_BETWEEN_HEADERS = 24
"""Characters: room for a header that we do not know."""
_FEWEST_HEADERS = 3

BareLabel = tuple[int, int, Label]
"""Start, end and meaning of a label that no colon follows."""


def split_run_on(line: Line, finder: LabelFinder) -> list[Line | Mark | Table]:
    line = _unglued(line, finder)
    text = line.text
    cuts = set(_before_colon_labels(text, finder))
    tables = {}
    if finder.run_on:
        labels = list(_bare_labels(text, finder))
        cuts.update(match.end() for match in _SENTENCE_AFTER_VALUE.finditer(text.text))
        tables = dict(_header_runs(text, labels, finder))
        in_headers = {start for headers in tables.values() for start, _, _ in headers}
        cuts.update(
            tables, _round_bare_labels(text, [label for label in labels if label[0] not in in_headers])
        )
    if not cuts and not finder.run_on:
        return [line]
    tokens: list[Line | Mark | Table] = []
    for start, end in pairwise(sorted({0, *cuts, len(text)})):
        part = text[start:end].strip()
        if start in tables:
            tokens += _lost_table(text, end, tables[start])
        elif part.text:
            first, *rest = sentences(part) if finder.run_on else [part]
            tokens.append(
                Line(first)
                if start
                else Line(first, line.opens, line.heading, min(line.bold_lead, len(first)))
            )
            tokens += [Line(sentence, opens=False) for sentence in rest]
    return tokens


def _unglued(line: Line, finder: LabelFinder) -> Line:
    """Converters drop the space where two lines or cells met: `AGMember ID`, `PRODUCT NAMEBonus`."""
    text, labels = line.text, finder.grammar.labels
    seams = [
        seam.end()
        for seam in _SEAM.finditer(text.text)
        if labels.longest_at(text.folded[seam.end() : seam.end() + LONGEST_LABEL])
        or labels.find(text.folded[: min(seam.end(), LONGEST_LABEL + 1)])
    ]
    parts = [text[start:end] for start, end in pairwise([0, *seams, len(text)])]
    return replace(line, text=Passage.join(parts)) if seams else line


def _before_colon_labels(text: Passage, finder: LabelFinder) -> Iterator[int]:
    folded, labels, free_from = text.folded, finder.grammar.labels, 0
    for colon in _COLON.finditer(folded):
        end = colon.start()
        reach = max(free_from, end - LONGEST_LABEL)
        at_start = reach == 0 and labels.find(folded[:end])
        # Without capitals to go by, the line's first colon may end one long label that we do not know.
        one_label = (
            reach == 0 and not (finder.cased or finder.run_on) and _ONLY_WORDS.fullmatch(folded, 0, end)
        )
        for word in () if at_start or one_label else _WORD_START.finditer(folded, reach, end):
            start = word.start()
            if _may_open_label(text, start, finder.cased) and labels.find_strictly(folded[start:end]):
                yield start
                break
        free_from = end + 1


def _bare_labels(text: Passage, finder: LabelFinder) -> Iterator[BareLabel]:
    folded, free_from = text.folded, 0
    for start in (0, *(word.start() for word in _WORD_START.finditer(folded))):
        if start >= free_from and (start == 0 or _may_open_label(text, start, finder.cased)):
            end, label = finder.grammar.labels.longest_at(folded, start) or (start, None)
            if label and folded[end : end + 2].strip()[:1] != ":":
                yield start, end, label
            free_from = end


def _round_bare_labels(text: Passage, labels: list[BareLabel]) -> Iterator[int]:
    for start, end, label in labels:
        words = text.text[start:end]
        role = label.keys.get("segment")
        if role in ("errata", "corrige") or (
            role == "heading" and (words.isupper() or words.startswith(("Disp", "Testo")))
        ):
            yield from (start, end)
        elif _stands_out(words, label, text.text[end : end + 2]):
            yield start


def _stands_out(words: str, label: Label, after: str) -> bool:
    """Whether a label without a colon cannot be part of a sentence."""
    if label.value == "code" and " " in words and after.strip().isdigit():
        return True
    if words.isupper():
        # An instrument's term may stand in a table of old and new values.
        if label.keys.keys() == {"adjustment"} and len(words.split()) >= _FEWEST_BARE_WORDS:
            return after.strip().isdigit()
        return label.keys.get("instrument") in ("codes", "issuer", "isin") and words != "ISIN"
    return len(words.split()) >= _FEWEST_BARE_WORDS and not words.islower()


def _header_runs(
    text: Passage, labels: list[BareLabel], finder: LabelFinder
) -> Iterator[tuple[int, list[BareLabel]]]:
    """Labels that follow each other with no figure between them were the headers of a table."""
    runs: list[list[BareLabel]] = []
    for label in (label for label in labels if "segment" not in label[2].keys):
        gap = text.folded[runs[-1][-1][1] : label[0]] if runs else ":"
        if len(gap) > _BETWEEN_HEADERS or ":" in gap or any(map(str.isdigit, gap)):
            runs.append([])
        runs[-1].append(label)
    for run in runs:
        keys = [label.keys.get("instrument") for _, _, label in run]
        if len(run) >= _FEWEST_HEADERS or (keys[1:] == ["isin"] and keys[0] in ("name", "short_name")):
            yield run[0][0], run
    for old in finder.grammar["column.old"].finditer(text):
        if finder.grammar["column.new"].match(text, old.end + 1):
            yield old.start, [(old.start, old.end, Label())]


def _lost_table(text: Passage, end: int, headers: list[BareLabel]) -> list[Line | Mark | Table]:
    """Of its cells, only the ISINs can be told apart. Its other words are kept, and read as nothing."""
    start = headers[-1][1]
    cells, *prose = sentences(text[start:end].strip())
    lost = Mark(text[headers[0][0] : start], Label(LOST_TABLE), cells, whole=True)
    codes = [(first, last) for first, last, label in headers if label.value == "isin"]
    isins = [[cells[first:last]] for first, last in find_isins(cells.folded)]
    own = len(codes) == 1 and any(label.keys.get("instrument") == "isin" for _, _, label in headers)
    column = [Table([[text[slice(*codes[0])]], *isins])] if own and isins else []
    return [lost, *column, *map(Line, prose)]


def _may_open_label(text: Passage, start: int, cased: bool) -> bool:
    """It opens with a capital or after a semicolon, and follows no preposition: `del Periodo di offerta:`."""
    if cased and not text.text[start].isupper() and text.text[start - 2 : start] != "; ":
        return False
    folded = text.folded
    before = folded[max(0, start - LONGEST_LABEL) : start - 1].rpartition(" ")[2]
    first = folded[start : start + LONGEST_LABEL].partition(" ")[0]
    return before not in LINK_WORDS and first not in LINK_WORDS and not before.startswith("(")
