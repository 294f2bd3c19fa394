"""A page's contents in reading order: rows of loose text, and ruled tables with their words."""

from dataclasses import dataclass, field

from avvisi.reading.pdf.columns import read_columns_in_turn
from avvisi.reading.pdf.grids import SNAP, Grid, find_grids
from avvisi.reading.pdf.page import Page, Word
from avvisi.reading.pdf.rows import Row, group_rows
from avvisi.reading.pdf.unruled_rows import part_unruled_rows

_LETTER_MIDDLE = 0.3
"""In ems above the baseline."""
_LOWEST_PANEL = 40.0
"""In points. A lower frame is a form's field."""
_SMALLEST_PICTURED = 150.0


@dataclass(slots=True)
class FilledGrid:
    grid: Grid
    rows: dict[int, list[Row]]
    """The lines in each cell that has any."""


@dataclass(slots=True)
class Contents:
    height: float
    body: list[Row | FilledGrid]
    asides: list[Row]
    """Sideways lines in the margins."""
    headers: list[Row] = field(default_factory=list)
    footers: list[Row] = field(default_factory=list)


def page_contents(page: Page) -> Contents:
    loose, sideways = page.words, page.sideways
    grids = find_grids(page)
    boxed: list[tuple[Grid, list[Row | FilledGrid]]] = []
    holders = [grid for grid in grids if grid.is_table or _is_panel(grid, grids)] + _pictured_panels(page)
    # Smallest first, so that a table within a table keeps its words.
    for grid in sorted(holders, key=lambda grid: grid.ys[-1] - grid.ys[0]):
        cells, loose = _share_out(loose, grid)
        turned, sideways = _share_out(sideways, grid)
        rows = {cell: group_rows(words) for cell, words in cells.items()}
        for cell, lines in turned.items():
            rows.setdefault(cell, []).extend([line] for line in lines)
        if not grid.is_table:
            boxed.append((grid, [row for cell in sorted(rows) for row in rows[cell]]))
        elif rows:
            part_unruled_rows(grid, rows, faded=page.scanned)
            boxed.append((grid, [FilledGrid(grid, rows)]))
    body: list[Row | FilledGrid] = []
    loose_rows = group_rows(loose)
    for grid, items in sorted(boxed, key=lambda each: (each[0].ys[0], each[0].xs[0])):
        above = sum(row[0].baseline < grid.ys[-1] for row in loose_rows)
        body += [*read_columns_in_turn(loose_rows[:above]), *items]
        del loose_rows[:above]
    body += read_columns_in_turn(loose_rows)
    return Contents(page.size[1], body, [[line] for line in sideways])


def _is_panel(frame: Grid, grids: list[Grid]) -> bool:
    """Whether a frame stands beside one of another height, so that their lines have nothing in common."""
    return frame.ys[-1] - frame.ys[0] > _LOWEST_PANEL and any(
        not other.is_table
        and (other.xs[0] > frame.xs[-1] or other.xs[-1] < frame.xs[0])
        and min(other.ys[-1], frame.ys[-1]) - max(other.ys[0], frame.ys[0]) > _LOWEST_PANEL
        and (other.ys[0], other.ys[-1]) != (frame.ys[0], frame.ys[-1])
        for other in grids
    )


def _pictured_panels(page: Page) -> list[Grid]:
    """Word prints its text boxes as pictures under their text. The tiles of a scan leave no gap."""
    tall = [box for box in page.pictures if min(box[2] - box[0], box[3] - box[1]) > _SMALLEST_PICTURED]
    return [
        Grid([left, right], [top, bottom], [[0]])
        for left, top, right, bottom in tall
        if any(
            max(other[0] - right, left - other[2]) > SNAP
            and min(other[3], bottom) - max(other[1], top) > _SMALLEST_PICTURED
            for other in tall
        )
    ]


def _share_out(words: list[Word], grid: Grid) -> tuple[dict[int, list[Word]], list[Word]]:
    """The words of each cell, and those outside the grid."""
    cells: dict[int, list[Word]] = {}
    outside = []
    top, bottom = grid.ys[0], grid.ys[-1]
    for word in words:
        y = word.baseline - _LETTER_MIDDLE * word.size
        cell = grid.cell_at((word.left + word.right) / 2, y) if top < y < bottom else None
        if cell is None:
            outside.append(word)
        elif cell in cells:
            cells[cell].append(word)
        else:
            cells[cell] = [word]
    return cells, outside
