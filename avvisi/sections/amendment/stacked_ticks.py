"""Puts together again a tick table that a converter has left as one cell to a line."""

from avvisi.grammar import Grammar
from avvisi.reading.passage import Passage
from avvisi.sections.amendment.bands import read_band
from avvisi.sections.amendment.outline import Part
from avvisi.sections.amendment.sheets import Row, Sheet, cells_of, last_sentence
from avvisi.sections.body import Body, Grid
from avvisi.sections.drafts.found import value_of

_LONGEST_CELL = 70
_LIQUIDITY_BANDS = 6
# A grid's headers, which come in any order and may wrap.
_MOST_HEADER_LINES = 24
_LEAD_IN_LINES = 4


def stacked_sheets(part: Part, body: Body) -> list[Sheet]:
    """Tables in which each band is followed by its one tick, or by the six of a liquidity grid."""
    texts = [block.text for block in part.blocks if not isinstance(block.item, Grid)]
    if not any(body.grammar["tick.heading"].search(text) for text in (part.title, *texts)):
        return []
    lines = [cell for text in texts for line in text.lines() for cell in cells_of(line)]
    found, place, done = [], 0, 0
    while place < len(lines):
        rows = _rows(lines, place, body)
        above = lines[max(done, place - _MOST_HEADER_LINES) : place] if rows else []
        place += sum(map(len, rows)) or 1
        done = place if rows else done
        # A row of another length shows that the cells are out of order.
        if len(rows) > 1 and len({len(row) for row in rows}) == 1 and _ascend(rows, body):
            header, before = _header(above, len(rows[0]) - 1, body.grammar)
            if header and not any(read_band(body.values, line) for line in lines[place : place + 1]):
                lead_in = last_sentence(Passage.join(before[-_LEAD_IN_LINES:]))
                found.append(Sheet([header, *rows], [], lead_in, part.title))
    return found


def _rows(lines: list[Passage], place: int, body: Body) -> list[Row]:
    rows: list[Row] = []
    while place + 1 < len(lines) and _is_tick(lines[place + 1], body.grammar):
        if len(lines[place]) > _LONGEST_CELL or not read_band(body.values, lines[place]):
            break
        rows.append([lines[place]])
        place += 1
        while place < len(lines) and _is_tick(lines[place], body.grammar):
            rows[-1].append(lines[place])
            place += 1
    return rows


def _ascend(rows: list[Row], body: Body) -> bool:
    """Bands that start again belong to another instrument, whose cell has gone elsewhere."""
    bands = [read_band(body.values, row[0]) or {} for row in rows]
    if not all("upper" in band for band in bands[:-1]) or not all("lower" in band for band in bands[1:]):
        return False
    lowers = [lower for band in bands if (lower := value_of(band.get("lower"))) is not None]
    return lowers == sorted(lowers)


def _is_tick(line: Passage, grammar: Grammar) -> bool:
    return len(line) <= _LONGEST_CELL and grammar["tick.cell"].fullmatch(line) is not None


def _header(above: list[Passage], ticks: int, grammar: Grammar) -> tuple[Row, list[Passage]]:
    """The headers among the lines above the rows, and the lines before them."""
    cells = 0
    while cells < len(above) and len(above[-cells - 1]) <= _LONGEST_CELL:
        cells += 1
    if ticks == 1 and cells >= 2 and grammar["tick_column"].search(above[-2]):
        return above[-2:], above[:-2]
    before, headers = above[: len(above) - cells], above[len(above) - cells :]
    level = [line for line in headers if grammar["tick_column.price"].search(line)][-1:]
    span = [line for line in headers if grammar["tick.liquidity"].search(line)][-1:]
    return (level + span * ticks if ticks == _LIQUIDITY_BANDS and level and span else []), before
