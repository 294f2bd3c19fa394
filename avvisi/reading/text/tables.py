"""Tables drawn with pipes or divided by tabs, and the fragments that converters break them into."""

import re
from itertools import groupby

from avvisi.reading.cleaning import join_wrapped
from avvisi.reading.document import Block, Table, Vocabulary
from avvisi.reading.passage import EMPTY, Passage
from avvisi.reading.text.inline import is_plain, read_inline
from avvisi.reading.text.striking import GONE

Row = list[Passage]

_SEPARATOR = re.compile(r" *+[|+]?(?:[ :]*+[-=‐-―−]++[ :]*+(?:[|+\t]|$))++ *+")
_LONG_RULE = re.compile("[-=‐-―−]{3}")
_PIPE = re.compile(r"(?<!\\)\|")
_DIGIT = re.compile(r"\d")
# Padding may add this many places for each cell; beyond that the rows are no single table.
_MOST_PADDING = 8
# Top, under the header and bottom: with more rules than these, a grid has one under every row.
_RULES_OF_A_FRAME = 3


def is_separator(line: str) -> bool:
    """Whether the line is the rule of a table, such as "|---|:--:|"."""
    return ("|" in line or "\t" in line or "+" in line) and _SEPARATOR.fullmatch(line) is not None


def pipe_rows(lines: list[Passage]) -> tuple[list[Row], bool]:
    """The rows of a pipe table, and whether the first of them is marked as a header."""
    rules = [at for at, line in enumerate(lines) if is_separator(line.text)]
    if len(rules) > _RULES_OF_A_FRAME and lines[0].text.lstrip().startswith("+"):
        bands = [lines[above + 1 : below] for above, below in zip(rules, [*rules[1:], None], strict=True)]
        return [_stacked([_pipe_cells(line) for line in band]) for band in bands if band], True
    rows = []
    has_header = 1 in rules
    ruled = set(rules)
    for at, line in enumerate(lines):
        # Far from the header, "| - | - |" is a row of values.
        if at in ruled and (at <= 1 or _LONG_RULE.search(line.text)):
            continue
        row = _pipe_cells(line)
        is_header = at + 1 in ruled
        if any(row) or not (is_header or GONE in line.text):
            rows.append(row)
        elif at == 0:
            has_header = False
    return rows, has_header


def tab_tables(lines: list[Passage]) -> list[tuple[list[Row], bool]]:
    """The tables in lines that tabs divide, and for each whether a rule marks its header."""
    is_ruled = any(_is_tab_rule(line.text) for line in lines)
    tables: list[list[Row]] = []
    rows = [_cells(line, line.text.split("\t")) for line in lines if not _is_tab_rule(line.text)]
    rows = [row for row in rows if any(row)]
    if len({len(row) for row in rows}) > 1 and all(sum(map(bool, row[1:])) <= 1 for row in rows):
        # A typist's tabs: as many as it takes to reach the value.
        rows = [[row[0], Passage.join(row[1:])] for row in rows]
    for row in rows:
        if len(row) == 3 and row[1].text == ":":
            del row[1]
        width = len(tables[-1][0]) if tables else 0
        # Editors trim the tabs of empty last cells.
        if len(row) == width or 2 < len(row) < width or (is_ruled and len(row) > 2 and tables):
            tables[-1].append(row)
        else:
            tables.append([row])
    return [(table, is_ruled or len(table) > 1) for table in tables]


def add_table(blocks: list[Block], rows: list[Row], has_header: bool, vocabulary: Vocabulary) -> None:
    """Add rows to the blocks: to the table just before, if they are a fragment of it."""
    for part in rectangles(rows):
        last = blocks[-1] if blocks else None
        if not isinstance(last, Table) or last.merges_known or len(last.rows[0]) != len(part[0]):
            blocks.append(Table(part))
        elif len(part) > 1 and [cell.folded for cell in part[0]] == [cell.folded for cell in last.rows[0]]:
            last.rows += part[1:]
        elif _goes_on(last.rows[-1], part[0], has_header, vocabulary):
            last.rows += part
        else:
            blocks.append(Table(part))


def rectangles(rows: list[Row]) -> list[list[Row]]:
    """The rows padded to one length, without a column that only holds the colons after labels."""
    if not any(any(row) for row in rows):
        return []
    width = max(map(len, rows))
    if width * len(rows) > _MOST_PADDING * sum(map(len, rows)):
        return [list(alike) for length, alike in groupby(rows, len) if length]
    rows = [row if len(row) == width else row + [EMPTY] * (width - len(row)) for row in rows]
    if width == 3 and {row[1].text for row in rows} - {""} == {":"}:
        rows = [[label, value] for label, _, value in rows]
    return [rows]


def _goes_on(above: Row, first: Row, has_header: bool, vocabulary: Vocabulary) -> bool:
    if has_header:
        # Markdown needs a header, so converters make one of the first row on a new page.
        figures = [bool(_DIGIT.search(cell.text)) for cell in first]
        alike = all(
            has_figure == bool(_DIGIT.search(over.text)) or not (cell and over)
            for has_figure, cell, over in zip(figures, first, above, strict=True)
        )
        if not (alike and any(figures)):
            return False
    return sum(vocabulary.is_label(cell.plain) for cell in first if cell) < 2


def _is_tab_rule(line: str) -> bool:
    return is_separator(line) and _LONG_RULE.search(line) is not None


def _pipe_cells(line: Passage) -> Row:
    line = line.strip(" \t")
    text = line.text
    cells = _cells(line, _PIPE.split(text) if "\\" in text else text.split("|"))
    return cells[text.startswith("|") : -1 if text.endswith("|") and not text.endswith("\\|") else None]


def _cells(line: Passage, pieces: list[str]) -> Row:
    """The cells of a line that was split at single characters."""
    words = [piece.strip(" ") for piece in pieces]
    all_plain = is_plain("|".join(words))
    offsets, cells, at = line.offsets, [], 0
    for piece, text in zip(pieces, words, strict=True):
        if text:
            start = at + piece.index(text[0])
            cell = Passage(text, offsets[start : start + len(text)])
            cells.append(cell if all_plain or is_plain(text) else read_inline(cell))
        else:
            cells.append(EMPTY)
        at += len(piece) + 1
    return cells


def _stacked(lines: list[Row]) -> Row:
    """One row from the lines that its cells wrap over."""
    columns: dict[int, Row] = {}
    for line in lines:
        for column, cell in enumerate(line):
            columns.setdefault(column, []).append(cell)
    return [join_wrapped(cells) for cells in columns.values()]
