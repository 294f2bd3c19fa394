"""Reads plain text, in which spaces are all that there is of a layout."""

import re

from avvisi.reading.cleaning import clean, verbatim
from avvisi.reading.document import Block, Vocabulary
from avvisi.reading.layout.arranging import arrange
from avvisi.reading.layout.furniture import without_furniture
from avvisi.reading.layout.lines import Line, Run

_RUN = re.compile(r"\S++(?:[^\S\t]\S++)*+")
_RULE = re.compile(r"[-_=]{5}")
_TAB_STOP = 8


def read_columned(text: str, vocabulary: Vocabulary) -> list[Block]:
    """The blocks of a typed text, or of one that `pdftotext` wrote with or without `-layout`."""
    return arrange(without_furniture(_lines(text), vocabulary), vocabulary)


def _lines(text: str) -> list[Line]:
    lines = []
    page, space, start = 1, 1.0, 0
    for whole in text.splitlines(keepends=True):
        row = whole.rstrip()
        runs = _runs(row, start) if row and not (row[-1] in "-_=+|" and _is_rule(row)) else None
        if runs:
            lines.append(Line(runs, 1.0, space, page))
        space = 1.0 if runs else space + 1
        page += whole[-1] == "\f"
        start += len(whole)
    return lines


def _is_rule(row: str) -> bool:
    """Whether a line is drawn with dashes. Two or three of them stand for a missing value."""
    return not row.strip("-_=+| \t") and _RULE.search(row) is not None


def _runs(row: str, start: int) -> list[Run]:
    if not (row.isascii() and row.isprintable()):
        return _unusual_runs(row, start)
    words = row.lstrip()
    if "  " not in words:
        indent = len(row) - len(words)
        return [Run(verbatim(words, start + indent), indent, len(row))]
    return [Run(verbatim(run[0], start + run.start()), *run.span()) for run in _RUN.finditer(row)]


def _unusual_runs(row: str, start: int) -> list[Run]:
    """Cleaning may shorten words, and a tab is as wide as it takes to reach the next stop."""
    runs = []
    column = done = 0
    for run in _RUN.finditer(row):
        gap = row[done : run.start()]
        column += len((" " * (column % _TAB_STOP) + gap).expandtabs(_TAB_STOP)) - column % _TAB_STOP
        if words := clean(run[0], start + run.start()):
            runs.append(Run(words, column, column + len(words)))
        column, done = column + len(words), run.end()
    return runs
