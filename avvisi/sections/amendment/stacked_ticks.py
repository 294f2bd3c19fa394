"""Puts together again a tick table that a converter has left as one cell to a line."""

from itertools import takewhile

from avvisi.grammar import Grammar
from avvisi.reading.passage import Passage
from avvisi.sections.amendment.bands import read_band
from avvisi.sections.amendment.outline import Part
from avvisi.sections.amendment.sheets import Row, Sheet, cells_of, last_sentence
from avvisi.sections.body import Body
from avvisi.sections.drafts.found import value_of

_LONGEST_CELL = 70
_LIQUIDITY_BANDS = 6
# A grid's headers, which come in any order and may wrap.
_MOST_HEADER_LINES = 24
_LEAD_IN_LINES = 4


def stacked_sheets(part: Part, body: Body) -> list[Sheet]:
    """Tables in which each band has its tick, one for each type of trade, or the six of a liquidity grid."""
    texts = part.outside_tables()
    if not any(body.grammar["tick.heading"].search(text) for text in (part.title, *texts)):
        return []
    lines = [cell for text in texts for line in text.lines() for cell in cells_of(line)]
    found, place, done = [], 0, 0
    while place < len(lines):
        if across := _across(lines, place, body):
            found.append(Sheet(across, [], _lead_in(lines[done:place]), part.title))
            place = done = place + sum(map(len, across))
            continue
        rows = _rows(lines, place, body) or _ticks_first(lines, place, body)
        above = lines[max(done, place - _MOST_HEADER_LINES) : place] if rows else []
        place += sum(map(len, rows)) or 1
        done = place if rows else done
        if place == len(lines) and rows[1:] and len(rows[-1]) > len(rows[0]) and lines[-1].text.isdigit():
            rows[-1].pop()  # The last page's number.
        # A row of another length shows that the cells are out of order.
        if len(rows) > 1 and len({len(row) for row in rows}) == 1 and _ascend(rows, body):
            header, before = _header(above, len(rows[0]) - 1, body.grammar)
            if header and not any(read_band(body.values, line) for line in lines[place : place + 1]):
                found.append(Sheet([header, *rows], [], _lead_in(before), part.title))
    return found


def _lead_in(lines: list[Passage]) -> Passage:
    return last_sentence(Passage.join(lines[-_LEAD_IN_LINES:]))


def _is_band(line: Passage, body: Body) -> bool:
    return len(line) <= _LONGEST_CELL and read_band(body.values, line) is not None


def _ticks_first(lines: list[Passage], place: int, body: Body) -> list[Row]:
    """Under a header that puts the tick on the left."""
    rows: list[Row] = []
    if (
        place < 2
        or not _is_tick(lines[place], body.grammar)
        or not body.grammar["tick.word"].match(lines[place - 2])
    ):
        return rows
    while (
        place + 1 < len(lines) and _is_tick(lines[place], body.grammar) and _is_band(lines[place + 1], body)
    ):
        rows.append(lines[place : place + 2])
        place += 2
    return rows


def _across(lines: list[Passage], place: int, body: Body) -> list[Row]:
    """A header and its bands, and then for each instrument as many ticks."""
    bands = list(takewhile(lambda line: _is_band(line, body), lines[place + 1 : place + _MOST_HEADER_LINES]))
    if len(bands) < 2 or not _ascend([[band] for band in bands], body):
        return []
    rows, width = [[lines[place], *bands]], len(bands) + 1
    while len(row := lines[place + width * len(rows) : place + width * (len(rows) + 1)]) == width:
        if [_is_tick(cell, body.grammar) for cell in row] != [False, *[True] * len(bands)]:
            break
        rows.append(row)
    stray = any(_is_tick(line, body.grammar) for line in row[:1])
    return rows if len(rows) > 1 and not stray else []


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
    bands = [read_band(body.values, row[0]) or read_band(body.values, row[-1]) or {} for row in rows]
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
    if ticks == 1 and cells >= 2 and any(map(grammar["tick_column"].search, above[-2:])):
        return above[-2:], above[:-2]
    if ticks == 2 and cells >= 3 and all(map(grammar["trade"].search, above[-2:])):
        return above[-3:], above[:-3]
    before, headers = above[: len(above) - cells], above[len(above) - cells :]
    level = [line for line in headers if grammar["tick_column.price"].search(line)][-1:]
    span = [line for line in headers if grammar["tick.liquidity"].search(line)][-1:]
    return (level + span * ticks if ticks == _LIQUIDITY_BANDS and level and span else []), before
