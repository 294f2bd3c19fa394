"""Ruled tables: written cell by cell, and joined over page breaks."""

from bisect import bisect_right

from avvisi.reading.cleaning import join_wrapped
from avvisi.reading.document import Table, Vocabulary
from avvisi.reading.passage import Passage
from avvisi.reading.pdf.contents import FilledGrid
from avvisi.reading.pdf.grids import SNAP
from avvisi.reading.pdf.transcript import Transcript

_MOST_HEADER_ROWS = 4


class RuledTable:
    """A table, and what is needed to decide whether the next page carries it on."""

    def __init__(self, filled: FilledGrid, transcript: Transcript) -> None:
        self._filled = filled
        self._xs = [x - filled.grid.xs[0] for x in filled.grid.xs]
        self.block = Table(_write_cells(filled, transcript), merges_known=True)

    def absorb(self, following: "RuledTable", vocabulary: Vocabulary) -> bool:
        """Take over the table that opens the next page, if it is this one's continuation."""
        xs = max(self._xs, following._xs, key=len)
        if not (_lies_within(self._xs, xs) and _lies_within(following._xs, xs)):
            return False
        rows, more = _widen(self.block.rows, self._xs, xs), _widen(following.block.rows, following._xs, xs)
        repeated = _repeated_header(rows, more)
        if not repeated and len(rows) > 1 and _is_header(more[0], vocabulary):
            return False
        more = more[repeated:]
        if more and self._is_cut(rows, more[0], open_top=following._filled.grid.open_top and not repeated):
            _mend_row(rows, more)
        elif more and len(rows) > 1:
            _extend_merged_cells(rows, more)
        rows += more
        self.block.rows, self._xs, self._filled = rows, xs, following._filled
        return True

    def _is_cut(self, rows: list[list[Passage]], rest: list[Passage], *, open_top: bool) -> bool:
        """Whether the first row of the next page is the rest of the last row."""
        grid, last = self._filled.grid, rows[-1]
        if grid.open_bottom:
            return True
        # Only a cell that was full can run over, and a new row would fill the cells that this one fills.
        lines = [cell.text.count("\n") + bool(cell.text) for cell in last]
        only_full_cells = all(
            count == max(lines) for count, cell in zip(lines, rest, strict=True) if cell.text
        )
        above = rows[-2] if len(rows) > 1 else rest
        left_empty = sum(
            bool(cell.text) and not more.text and cell is not upper
            for upper, cell, more in zip(above, last, rest, strict=True)
        )
        if open_top:
            # Some tables have no rule above any page's first row.
            return left_empty > 0
        return only_full_cells and left_empty >= len(rest) / 2 and (max(lines) > 1 or not rest[0].text)


def _write_cells(filled: FilledGrid, transcript: Transcript) -> list[list[Passage]]:
    passages: dict[int, Passage] = {}
    for cells in filled.grid.cells:
        transcript.new_line(new_passage=True)
        for cell in cells:
            if cell in passages:
                continue
            lines: list[Passage] = []
            transcript.new_cell()
            for row in filled.rows.get(cell, ()):
                if lines:
                    transcript.new_line(new_passage=False)
                lines.append(transcript.write(row))
            passages[cell] = lines[0] if len(lines) == 1 else join_wrapped(lines)
    return [[passages[cell] for cell in cells] for cells in filled.grid.cells]


def _lies_within(xs: list[float], finer: list[float]) -> bool:
    return abs(xs[-1] - finer[-1]) <= SNAP and all(any(abs(x - other) <= SNAP for other in finer) for x in xs)


def _widen(rows: list[list[Passage]], xs: list[float], finer: list[float]) -> list[list[Passage]]:
    if len(xs) == len(finer):
        return rows
    columns = [min(bisect_right(xs, x + SNAP), len(xs) - 1) - 1 for x in finer[:-1]]
    return [[row[column] for column in columns] for row in rows]


def _repeated_header(rows: list[list[Passage]], more: list[list[Passage]]) -> int:
    count = 0
    for row, again in zip(rows[:_MOST_HEADER_ROWS], more, strict=False):
        if [cell.folded for cell in row] != [cell.folded for cell in again]:
            break
        count += 1
    return count


def _is_header(row: list[Passage], vocabulary: Vocabulary) -> bool:
    return 2 * sum(vocabulary.is_label(cell.plain) for cell in row if cell.text) > len(row)


def _mend_row(rows: list[list[Passage]], more: list[list[Passage]]) -> None:
    rest = more.pop(0)
    whole: dict[int, Passage] = {}
    for head, tail in zip(rows[-1], rest, strict=True):
        if id(tail) not in whole:
            whole[id(tail)] = whole[id(head)] = join_wrapped([whole.get(id(head), head), tail])
    _replace(rows, more, whole)


def _extend_merged_cells(rows: list[list[Passage]], more: list[list[Passage]]) -> None:
    """A cell that is merged down to the page's end goes on as an empty one."""
    cells = zip(rows[-2], rows[-1], more[0], strict=True)
    _replace([], more, {id(below): cell for upper, cell, below in cells if cell is upper and not below.text})


def _replace(rows: list[list[Passage]], more: list[list[Passage]], cells: dict[int, Passage]) -> None:
    """Put in the new cells, in the rows on either side of the page break that hold an old one."""
    for side in (reversed(rows), more):
        for row in side:
            if not any(id(cell) in cells for cell in row):
                break
            row[:] = [cells.get(id(cell), cell) for cell in row]
