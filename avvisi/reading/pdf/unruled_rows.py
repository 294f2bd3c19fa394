"""Rows that no rule parts: a table may rule only its columns, and a scanner may lose a hairline."""

import re
from itertools import count

from avvisi.reading.pdf.grids import Grid
from avvisi.reading.pdf.rows import Row, spell

Columns = list[list[Row]]
"""The lines of each cell in one row of a table."""

_FIGURE = re.compile(r"\S*\d(?: ?%)?")
_LINE_HEIGHT = 0.8
"""In ems. Lines closer than this stand side by side."""
_FEWEST_UNRULED_ROWS = 3
_FEWEST_TELLING_COLUMNS = 3
"""Seldom do as many cells of a row all wrap."""


def part_unruled_rows(grid: Grid, lines: dict[int, list[Row]], *, faded: bool) -> None:
    """Make several rows of each row that holds several. `grid.ys` is not kept in step."""
    if not faded and len(grid.cells) > 2:
        return
    numbers = count(max(map(max, grid.cells)) + 1)
    parted: list[list[int]] = []
    for place, cells in enumerate(grid.cells):
        neighbours = grid.cells[max(place - 1, 0) : place] + grid.cells[place + 1 : place + 2]
        merged = len(set(cells)) < len(cells) or any(set(cells) & set(other) for other in neighbours)
        rows = [] if merged else _slices([lines.get(cell, []) for cell in cells])
        if len(rows) < (2 if faded else _FEWEST_UNRULED_ROWS) or not _are_rows(rows, faded and place > 0):
            parted.append(cells)
            continue
        for row in rows:
            parted.append([next(numbers) for _ in row])
            lines.update(zip(parted[-1], row, strict=True))
    grid.cells = parted


def _slices(columns: Columns) -> list[Columns]:
    """Cut wherever the lines above and the lines below each fill every column that has any."""
    filled = [place for place, column in enumerate(columns) if column]
    if len(filled) < 2 or any(len(columns[place]) < 2 for place in filled):
        return []
    lines = sorted(
        ((line, place) for place in filled for line in columns[place]), key=lambda each: each[0][0].baseline
    )
    levels: list[list[tuple[Row, int]]] = []
    for line, place in lines:
        if not levels or line[0].baseline - levels[-1][-1][0][0].baseline > _LINE_HEIGHT * line[0].size:
            levels.append([])
        levels[-1].append((line, place))
    slices: list[Columns] = []
    for level in levels:
        # A level that leaves columns empty is the wrapped rest of the row above.
        if not slices or len({place for _, place in level}) == len(filled):
            slices.append([[] for _ in columns])
        for line, place in level:
            slices[-1][place].append(line)
    return slices


def _are_rows(rows: list[Columns], in_faded_body: bool) -> bool:
    figures = [[len(cell) == 1 and bool(_FIGURE.fullmatch(spell(cell[0]))) for cell in row] for row in rows]
    # Only the first of three or more may be a header.
    if any(map(all, zip(*(figures[1:] if len(rows) > 2 else figures), strict=True))):
        return True
    below = [cell[0][0] for row in rows[1:] for cell in row if cell]
    if any(word.text[0].islower() for word in below):
        return False
    under_header = all(cell[0][0].bold for cell in rows[0] if cell) and not any(word.bold for word in below)
    return under_header or (in_faded_body and sum(map(bool, rows[0])) >= _FEWEST_TELLING_COLUMNS)
