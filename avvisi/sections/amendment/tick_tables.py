"""Reads a table of ticks: one row of the record for each tick, left to right and then down."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.bands import read_band_cell, read_figure, side_named
from avvisi.sections.amendment.sheets import Row, Sheet, introduces_old_values, is_omitted
from avvisi.sections.amendment.tick_cells import runs_across, shapes_of, ticks_in
from avvisi.sections.amendment.tick_columns import Columns, TickColumn, band_number, read_columns
from avvisi.sections.body import Body
from avvisi.sections.drafts.found import Doubt, Draft, Found, is_stated, quote, unread
from avvisi.sections.drafts.labelled import is_blank
from avvisi.sections.drafts.value_reader import ValueReader

_MOST_HEADER_ROWS = 4
_HALF = Decimal("0.5")


@dataclass(slots=True)
class Ticks:
    """A tick table in the making."""

    title: Passage
    basis: Found[str]
    rows: list[Draft] = field(default_factory=list)


def read_tick(values: ValueReader, hit: Hit) -> Found[Decimal]:
    """The figure of a `tick.cell` hit."""
    if half := hit.group("half"):
        return Found(_HALF, half, hit.rule)
    return read_figure(values, hit["number"], hit.rule)


def level_in(words: Passage, grammar: Grammar) -> Hit | None:
    """What the words say that ticks depend on. `prezzo` is in most sentences, so it counts last."""
    levels = ("tick_column.residual_life", "tick_column.premium", "tick_column.price")
    return next(filter(None, (grammar[rule].search(words) for rule in levels)), None)


def read_tick_table(body: Body, sheet: Sheet, above: Columns | None) -> tuple[Ticks, Columns] | None:
    """`above`: the columns of the table before, which this one may carry on without a header."""
    grammar = body.grammar
    rows = [row for fused in sheet.rows for row in _unfused(fused, grammar) if not is_omitted(row, grammar)]
    if across := runs_across(rows, body.values):
        rows = _turned(rows, body.values)
    first = next((place for place, row in enumerate(rows) if _holds_figures(row, grammar)), len(rows))
    if first == len(rows) or first > _MOST_HEADER_ROWS or introduces_old_values(sheet.lead_in, grammar):
        return None
    if first:
        shapes = shapes_of(rows[first:], body.values)
        columns = read_columns(rows[:first], shapes, _is_about_ticks(sheet, grammar), grammar)
    elif above and len(above.headers) == len(rows[0]):
        columns = above
    else:
        columns = _without_headers(sheet, grammar)
    if columns is None:
        return None
    headers = {tuple(cell.folded for cell in row) for row in rows[:first]}
    rows = [row for row in rows[first:] if tuple(cell.folded for cell in row) not in headers]
    ticks = _TableReader(body, sheet, columns).read(rows)
    if ticks and across:
        ticks.rows.sort(key=lambda row: _printed_row(row, sheet.rows))
    return (ticks, columns) if ticks else None


def _turned(rows: list[Row], values: ValueReader) -> list[Row]:
    """A caption that spans the bands becomes their header."""
    if len({cell.folded for cell in rows[0][1:]} - {""}) == 1 and not read_band_cell(values, rows[0][1]):
        rows = [[Passage.join([rows[0][0], rows[0][1]]), *rows[1][1:]], *rows[2:]]
    return [list(column) for column in zip(*rows, strict=True)]


def _printed_row(row: Draft, printed: list[Row]) -> int:
    """Which row of the table as printed a tick stands in."""
    tick = row["tick"]
    start = tick.words.start if isinstance(tick, Found) else 0
    holds = (any(start in cell.offsets for cell in cells) for cells in printed)
    return next((place for place, held in enumerate(holds) if held), 0)


def _unfused(row: Row, grammar: Grammar) -> list[Row]:
    """Rows that a reader took for the wrapped lines of one: each of their lines ends in a tick."""
    cells = [cell.lines() for cell in row]
    if len({len(lines) for lines in cells}) > 1 or len(cells[-1]) < 2:
        return [row]
    is_fused = all(ticks_in(line, grammar) for line in cells[-1][1:])
    return [list(lines) for lines in zip(*cells, strict=True)] if is_fused else [row]


def _holds_figures(row: Row, grammar: Grammar) -> bool:
    figures = [cell.folded for cell in row[1:] if cell.text and ticks_in(cell, grammar)]
    numbers_bands = len(figures) > 2 and figures == [str(count + 1) for count in range(len(figures))]
    return bool(figures or ticks_in(row[0], grammar)) and not numbers_bands


def _is_about_ticks(sheet: Sheet, grammar: Grammar) -> bool:
    for words in (sheet.lead_in, sheet.title):
        if grammar["tick.look_alike"].search(words):
            return False
        if grammar["tick.heading"].search(words):
            return True
        # What market makers must keep to is no tick, whatever the article's title.
        if grammar["hours.not_trading"].search(words):
            return False
    return False


def _without_headers(sheet: Sheet, grammar: Grammar) -> Columns | None:
    if len(sheet.rows[0]) != 2 or not _is_about_ticks(sheet, grammar):
        return None
    return Columns([TickColumn(1, sheet.lead_in)], headers=[EMPTY, EMPTY])


@dataclass(slots=True)
class _TableReader:
    body: Body
    sheet: Sheet
    columns: Columns

    def read(self, rows: list[Row]) -> Ticks | None:
        basis, band_column = self._basis(rows)
        if basis is None:
            return None
        ticks = Ticks(self.sheet.title, basis)
        scope_column = self.columns.instrument
        above: Row = []
        scope = EMPTY
        for row in rows:
            band = self._band(row, band_column)
            if row[0].text and not band and all(cell is row[0] or not cell.text for cell in row):
                scope = row[0]
                continue
            if scope_column is not None and row[scope_column].text:
                lines = row[scope_column].lines()
                scope = Passage.join(line for line in lines if not is_omitted([line], self.body.grammar))
            elif scope_column is not None and above and band and not self.sheet.merges_known:
                row = self._continued(row, above)
            above = row
            if band is None:
                message = f"the band of the tick row {quote(Passage.join(row))} cannot be read"
                self.body.doubts.append(Doubt("unread_value", message))
            else:
                ticks.rows += self._rows(row, band, scope)
        # In a scan, a table without one clear tick may be anything.
        is_noise = self.body.values.document.ocr and not any(is_stated(row["tick"]) for row in ticks.rows)
        return ticks if ticks.rows and not is_noise else None

    def _continued(self, row: Row, above: Row) -> Row:
        """A tick that is merged over an instrument's bands stands, in text, beside the first."""
        places = {column.place for column in self.columns.ticks}
        return [above[place] if place in places and not cell.text else cell for place, cell in enumerate(row)]

    def _basis(self, rows: list[Row]) -> tuple[Found[str] | None, int | None]:
        columns, values = self.columns, self.body.values
        for level, place in columns.bands.items():
            # The derivatives table keeps its column of premiums when that is empty.
            if columns.bounds or any(map(str.isdigit, "".join(row[place].text for row in rows))):
                return Found(level, columns.headers[place], f"tick_column.{level}"), place
        taken = {
            columns.instrument,
            columns.trade,
            columns.liquidity,
            *(column.place for column in columns.ticks),
        }
        for place in range(len(rows[0])):
            if place not in taken and (
                columns.bounds or any(read_band_cell(values, row[place]) for row in rows)
            ):
                cells = Passage.join(row[place] for row in rows)
                if years := self.body.grammar["tick.years"].search(cells):
                    return Found("residual_life", years.words, years.rule), place
                places = (cells, self.sheet.lead_in, self.sheet.title)
                hit = next(filter(None, (level_in(words, self.body.grammar) for words in places)), None)
                return (
                    Found(hit.name, hit.words, hit.rule) if hit else Found(None, cells, "band.level")
                ), place
        if columns.instrument is None:
            return None, None
        header = columns.headers[columns.instrument] or rows[0][columns.instrument]
        return Found("instrument", header, "tick_column.instrument"), None

    def _band(self, row: Row, column: int | None) -> Draft | None:
        if column is None:
            return {}
        sides = {"at_least": self.columns.bounds.get("lower"), "at_most": self.columns.bounds.get("upper")}
        band: Draft = {}
        values, grammar = self.body.values, self.body.grammar
        for side, place in (sides if self.columns.bounds else {"": column}).items():
            cell = EMPTY if place is None else row[place]
            if not cell.text or is_blank(values, cell) or grammar["tick.no_bound"].fullmatch(cell):
                continue
            header = self.columns.headers[place or 0]
            months = grammar["tick.months"].search(header) is not None
            bounds = read_band_cell(
                values, cell, months=months, side=side and (side_named(header, grammar) or side)
            )
            if bounds is None:
                return None
            band |= bounds
        # Only an instrument with one tick for all prices has no band.
        return band if band or self.columns.instrument is not None else None

    def _liquidity(self, row: Row) -> Found[int] | None:
        if self.columns.liquidity is None:
            return None
        cell = row[self.columns.liquidity]
        name = self.body.grammar["tick.band_name"].search(cell)
        return Found(band_number(name), cell, name.rule) if name else unread(cell, "tick.liquidity", "a band")

    def _rows(self, row: Row, band: Draft, scope: Passage) -> Iterator[Draft]:
        values, grammar = self.body.values, self.body.grammar
        for column in self.columns.ticks:
            cell = row[column.place]
            if not cell.text or is_omitted([cell], grammar):
                continue
            words = Passage.join([scope, column.scope])
            shared: Draft = {
                "scope": values.text(words, "tick_column.instrument") if words.text else None,
                "trade": column.trade,
                "liquidity_band": column.liquidity_band or self._liquidity(row),
                **band,
            }
            hits = ticks_in(cell, grammar)
            if not hits and not is_blank(values, cell):
                yield {**shared, "tick": unread(cell, "tick.cell", "a tick")}
            for hit in hits:
                named = hit["trade"] if self.columns.trade is None else row[self.columns.trade]
                prefix = grammar["trade"].search(named)
                trade = Found(prefix.name, prefix.words, prefix.rule) if prefix else column.trade
                yield {**shared, "trade": trade, "tick": read_tick(values, hit)}
