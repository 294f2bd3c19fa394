"""HTML tables: merged cells resolved, and tables that only lay out a page dissolved."""

from dataclasses import dataclass, field

from avvisi.reading.document import Block, Table
from avvisi.reading.passage import EMPTY, Passage
from avvisi.reading.text.columns import passages_of
from avvisi.reading.text.tables import Row, rectangles

# No notice's table is wider. Spans beyond it are ignored, or a few bytes could ask for millions of cells.
_WIDEST_SPAN = 64


@dataclass(slots=True)
class Cell:
    columns: int = 1
    rows: int = 1
    blocks: list[Block] = field(default_factory=list)


def table_blocks(rows: list[list[Cell]]) -> list[Block]:
    """A Table for the rows; but a row that holds a table, and a table of one column, give their content."""
    is_frame = all(len(row) <= 1 for row in rows)
    blocks: list[Block] = []
    pending: list[list[Cell]] = []
    for row in rows:
        content = [block for cell in row for block in cell.blocks]
        if is_frame or any(isinstance(block, Table) for block in content):
            blocks += [*_tables(pending), *content]
            pending = []
        else:
            pending.append(row)
    return blocks + _tables(pending)


def _tables(rows: list[list[Cell]]) -> list[Block]:
    grid: list[Row] = []
    # By column: the cell that reaches down from a row above, and the first row that it no longer covers.
    reaching: dict[int, tuple[Passage, int]] = {}
    for number, row in enumerate(rows):
        above = {column: text for column, (text, end) in reaching.items() if end > number}
        places: Row = []
        for cell in row:
            while len(places) in above:
                places.append(above[len(places)])
            text = Passage.join([part for block in cell.blocks for part in passages_of(block)], "\n")
            for _ in range(max(1, min(cell.columns, _WIDEST_SPAN - len(places)))):
                if cell.rows != 1 and len(places) < _WIDEST_SPAN:
                    # A span of 0 reaches the last row.
                    reaching[len(places)] = text, number + (cell.rows or len(rows))
                places.append(text)
        places += [above.get(column, EMPTY) for column in range(len(places), max(above, default=-1) + 1)]
        if any(cell.blocks for cell in row):
            grid.append(places)
    return [Table(part, merges_known=True) for part in rectangles(grid)]
