"""Reads plain text, in which spaces are all that there is of a layout."""

import re

from avvisi.reading.cleaning import clean, verbatim
from avvisi.reading.document import Block, Vocabulary
from avvisi.reading.layout.arranging import arrange
from avvisi.reading.layout.furniture import without_furniture
from avvisi.reading.layout.lines import Line, Run

_LINE = re.compile(r"([^\n\r\f\v\x85\u2028\u2029]*+)(\r\n|.|\Z)", re.DOTALL)
_RUN = re.compile(r"\S++(?:[^\S\t]\S++)*+")
_RULE = re.compile(r"[-_=+| \t]*?[-_=]{5}[-_=+| \t]*+")
_TAB_STOP = 8


def read_columned(text: str, vocabulary: Vocabulary) -> list[Block]:
    """The blocks of a typed text, or of one that `pdftotext` wrote with or without `-layout`."""
    return arrange(without_furniture(_lines(text), vocabulary), vocabulary)


def _lines(text: str) -> list[Line]:
    lines = []
    page, space = 1, 1.0
    for match in _LINE.finditer(text):
        row = match[1]
        runs = _runs(row, match.start()) if row and not (row[-1] in "-_=+|" and _RULE.fullmatch(row)) else []
        if runs:
            lines.append(Line(runs, 1.0, space, page))
        space = 1.0 if runs else space + 1
        page += match[2] == "\f"
    return lines


def _runs(row: str, start: int) -> list[Run]:
    if row.isascii() and row.isprintable():
        return [
            Run(verbatim(match[0], start + match.start()), match.start(), match.end())
            for match in _RUN.finditer(row)
        ]
    runs = []
    column = done = 0
    for match in _RUN.finditer(row):
        for character in row[done : match.start()]:
            column += _TAB_STOP - column % _TAB_STOP if character == "\t" else 1
        if words := clean(match[0], start + match.start()):
            # A tab parts columns even where it is one space wide.
            runs.append(Run(words, column, column + len(words)))
        column, done = column + len(words), match.end()
    return runs
