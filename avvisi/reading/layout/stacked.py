"""Rebuilds a table that plain `pdftotext` wrote one cell to a line, where there is only one way to do so."""

from avvisi.reading.document import Table, Vocabulary
from avvisi.reading.layout.cues import WHOLE, ends_open, shape
from avvisi.reading.layout.lines import PARAGRAPH_GAP, Line
from avvisi.reading.layout.regions import MOST_COLUMNS

_LONGEST_CELL = 70  # Characters. A longer line is prose.
_FEWEST_CELLS = 6  # Fewer may agree by chance.
_FEWEST_ROWS = 2  # With one, nothing shows that the cells were written row by row.


def find_stacked(lines: list[Line], vocabulary: Vocabulary) -> list[Table | Line]:
    """The lines, with a table in place of each run of known headers that whole rows of like cells follow."""
    found: list[Table | Line] = []
    start = 0
    while start < len(lines):
        body = start
        while body < len(lines) and _is_header(lines[body], vocabulary):
            body += 1
        first, stop = _extent(lines, start, body, vocabulary)
        if stop > body:
            cells = [line.runs[0].text for line in lines[first:stop]]
            found += lines[start:first]
            found.append(Table([cells[at : at + body - first] for at in range(0, len(cells), body - first)]))
        else:
            stop = max(body, start + 1)
            found += lines[start:stop]
        start = stop
    return found


def _is_cell(line: Line) -> bool:
    return (
        len(line.runs) == 1
        and len(line.runs[0].text.text) <= _LONGEST_CELL
        and line.runs[0].text.text[-1] != ":"
    )


def _is_header(line: Line, vocabulary: Vocabulary) -> bool:
    return (
        _is_cell(line)
        and not line.runs[0].text.text[0].islower()
        and vocabulary.is_label(line.runs[0].text.text)
    )


def _extent(lines: list[Line], start: int, body: int, vocabulary: Vocabulary) -> tuple[int, int]:
    """The first header and the end of the rows. A known heading may stand right above the headers."""
    for first in (start, start + 1):
        if (
            2 <= body - first <= MOST_COLUMNS
            and (stop := _rows_end(lines, body, body - first, vocabulary)) > body
        ):
            return first, stop
    return start, body


def _kind(line: Line) -> str:
    kind = shape(line.runs[0].text.text)
    return kind if kind in WHOLE or kind == "blank" else "text"


def _rows_end(lines: list[Line], body: int, width: int, vocabulary: Vocabulary) -> int:
    rows: list[list[str]] = []
    stop = body
    while len(row := lines[stop : stop + width]) == width and all(map(_is_cell, row)):
        kinds = [_kind(line) for line in row]
        if any(_is_header(line, vocabulary) for line in row[: 1 if rows[2:] else width]) or (
            rows and not _alike(rows[0], kinds)
        ):
            break
        rows.append(kinds)
        stop += width
    if len(rows) < _FEWEST_ROWS or len(rows) * width < _FEWEST_CELLS or not _cannot_shift(rows[0]):
        return body
    cells = lines[body:stop]
    # The last header may be unknown, or wrap: the first row would then hold words where no other does.
    if any(kind == "text" and all(row[at] != "text" for row in rows[1:]) for at, kind in enumerate(rows[0])):
        return body
    if any(_is_not_one_cell(line.runs[0].text.text) for line in cells) or not _evenly_parted(cells, width):
        return body
    return stop if _ends_there(lines[stop : stop + width], lines[stop - 1], rows[0], vocabulary) else body


def _is_not_one_cell(text: str) -> bool:
    """Whether a line looks like half a cell, or like two."""
    first, _, rest = text.partition(" ")
    if not rest or shape(text) in WHOLE:
        return False
    return (
        ends_open(text)
        or (shape(first) in WHOLE and not rest[0].islower())
        or shape(text.rpartition(" ")[2]) == "long code"
    )


def _alike(first: list[str], row: list[str]) -> bool:
    """A rate may be "TV", so in a wide table one column may hold words in place of a number."""
    unlike = [{a, b} for a, b in zip(first, row, strict=True) if a != b and "blank" not in (a, b)]
    return (
        4 * len(unlike) <= len(row)
        and all(kinds == {"number", "text"} for kinds in unlike)
        and len(unlike) < 2
    )


def _cannot_shift(kinds: list[str]) -> bool:
    """Whether cells out of step, or written column by column, would have shown in their kinds."""
    return any(kind in WHOLE for kind in kinds) and all(
        kinds[shift:] + kinds[:shift] != kinds for shift in range(1, len(kinds))
    )


def _evenly_parted(cells: list[Line], width: int) -> bool:
    """Blank lines part all the cells or none: where they part only some, the others are lines of one cell."""
    inner = [line for number, line in enumerate(cells) if number % width]
    return len({line.space_above > PARAGRAPH_GAP for line in inner}) == 1


def _ends_there(after: list[Line], last: Line, kinds: list[str], vocabulary: Vocabulary) -> bool:
    """Whether what follows is no part of the table: not the rest of a cell, nor a row that does not fit."""
    if not after or not _is_cell(after[0]) or _is_header(after[0], vocabulary):
        return True
    wraps = kinds[-1] == "text" and after[0].space_above <= PARAGRAPH_GAP < last.space_above
    for line in after:
        if not _is_cell(line) or _is_header(line, vocabulary):
            break
        if _kind(line) in WHOLE:
            return False
    return not wraps
