"""Puts together again a tick table that a converter has left as one cell to a line."""

from avvisi.reading.passage import Passage
from avvisi.sections.amendment.bands import read_band
from avvisi.sections.amendment.outline import Part
from avvisi.sections.amendment.sheets import Row, Sheet, last_sentence
from avvisi.sections.body import Body

_LONGEST_HEADER = 50


def stacked_sheets(part: Part, body: Body) -> list[Sheet]:
    """Tables of two columns, where a band and a tick take turns below their two headers."""
    grammar = body.grammar
    lines = [line for block in part.blocks for line in block.text.lines()]
    found = []
    for place in range(1, len(lines)):
        header = lines[place - 1 : place + 1]
        if max(map(len, header)) > _LONGEST_HEADER or not grammar["tick.word"].match(header[1]):
            continue
        rows = _rows(lines, place + 1, body) if grammar["tick_column"].search(header[0]) else []
        if len(rows) > 1:
            lead_in = last_sentence(Passage.join(lines[max(0, place - 4) : place - 1]))
            found.append(Sheet([header, *rows], [], lead_in, part.title))
    return found


def _rows(lines: list[Passage], start: int, body: Body) -> list[Row]:
    """Nothing if a cell is left over: then the order of the others proves nothing."""
    rows = []
    for place in range(start, len(lines), 2):
        row = lines[place : place + 2]
        is_band = read_band(body.values, row[0]) is not None
        if not is_band and not body.grammar["tick.cell"].fullmatch(row[0]):
            break
        if not is_band or len(row) < 2 or not body.grammar["tick.cell"].fullmatch(row[1]):
            return []
        rows.append(row)
    return rows
