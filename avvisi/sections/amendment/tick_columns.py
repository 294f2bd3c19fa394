"""Tells from its headers whether a table holds ticks, and what each column means."""

from dataclasses import dataclass, field

from avvisi.grammar import Grammar
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.sheets import Row, is_superseded
from avvisi.sections.drafts.found import Found

_LEVELS = ("residual_life", "premium", "price")
_LETTERS = "abcdef"


@dataclass(slots=True)
class TickColumn:
    place: int
    header: Passage
    trade: Found[str] | None = None
    liquidity_band: Found[int] | None = None
    scope: Passage = EMPTY


@dataclass(slots=True)
class Columns:
    ticks: list[TickColumn] = field(default_factory=list)
    instrument: int | None = None
    bands: dict[str, int] = field(default_factory=dict)
    """The column of each basis that the headers name."""
    bounds: dict[str, int] = field(default_factory=dict)
    """Where a band takes two columns: `lower` and `upper`."""
    headers: list[Passage] = field(default_factory=list)


def read_columns(header_rows: list[Row], about_ticks: bool, grammar: Grammar) -> Columns | None:
    """None for a look-alike. `about_ticks`: the lead-in or the title has said that these are ticks."""
    headers, own = _joined(header_rows), _own(header_rows)
    columns = Columns(headers=headers)
    about_ticks = about_ticks or any(_names_ticks(header, grammar) for header in headers)
    for place, header in enumerate(headers):
        if grammar["tick.look_alike"].search(header):
            continue
        if _holds_ticks(header, own[place], place, about_ticks, grammar):
            if not is_superseded(header, grammar):
                columns.ticks.append(TickColumn(place, header))
        else:
            _place_condition(columns, place, grammar)
    if len(columns.bounds) == 1:
        columns.bounds.clear()
    known = {columns.instrument, *columns.bands.values(), *columns.bounds.values()}
    if not columns.ticks and about_ticks and not any(map(grammar["tick.look_alike"].search, headers)):
        columns.ticks = [
            TickColumn(place, header)
            for place, header in enumerate(headers)
            if place and place not in known and _may_be_ticks(header, grammar)
        ]
    _tell_apart(columns.ticks, own, grammar)
    return columns if columns.ticks else None


def _joined(rows: list[Row]) -> list[Passage]:
    """Each column's headers, top down. In text, a spanning header stands only above its first column."""
    filled = [list(row) for row in rows]
    for row in filled[:-1]:
        for place in range(1, len(row)):
            if not row[place].text and rows[-1][place].text and rows[-1][place - 1].text:
                row[place] = row[place - 1]
    return [
        Passage.join({id(cell): cell for cell in column}.values()) for column in zip(*filled, strict=True)
    ]


def _own(rows: list[Row]) -> list[Passage]:
    """Each column's lowest header."""
    return [
        next((cell for cell in reversed(column) if cell.text), EMPTY) for column in zip(*rows, strict=True)
    ]


def _names_ticks(header: Passage, grammar: Grammar) -> bool:
    return bool(grammar["tick.word"].search(header)) and not grammar["tick.look_alike"].search(header)


def _holds_ticks(header: Passage, own: Passage, place: int, about_ticks: bool, grammar: Grammar) -> bool:
    # A caption that says "Tick" may span the whole table.
    if own is not header and grammar["tick_column"].match(own) and place == 0:
        return False
    if grammar["tick.word"].search(header):
        return True
    implied = any(grammar[rule].search(header) for rule in ("trade", "tick.liquidity", "tick.class"))
    return about_ticks and implied and place > 0


def _may_be_ticks(header: Passage, grammar: Grammar) -> bool:
    """Of a header that only the lead-in explains: `Valore`, `Azioni`."""
    return not grammar["tick.other_measure"].search(header) and not grammar["tick_column.quotation"].search(
        header
    )


def _place_condition(columns: Columns, place: int, grammar: Grammar) -> None:
    header = columns.headers[place]
    names = {hit.name for hit in grammar["tick_column"].finditer(header)}
    bound = grammar["tick_bound"].search(header)
    if bound and (bound.name == "lower" or columns.bounds):
        columns.bounds.setdefault(bound.name, place)
    if level := next((level for level in _LEVELS if level in names), None):
        if not is_superseded(header, grammar):
            columns.bands.setdefault(level, place)
    elif "instrument" in names and columns.instrument is None:
        columns.instrument = place


def _tell_apart(ticks: list[TickColumn], own: list[Passage], grammar: Grammar) -> None:
    """Give each column of ticks its type of trade, its liquidity band or its class."""
    trades = [{hit.name: hit for hit in grammar["trade"].finditer(column.header)} for column in ticks]
    if len(ticks) > 1 and any(set(names) == {"negotiated"} for names in trades):
        for column, named in zip(ticks, trades, strict=True):
            trade = "negotiated" if set(named) == {"negotiated"} else "order_book"
            column.trade = Found(trade, column.header, f"trade.{trade}")
        return
    band_name = grammar["tick.band_name"]
    names = [band_name.search(column.header) or band_name.search(own[column.place]) for column in ticks]
    counts = all(own[column.place].folded.lstrip("<>=≤≥ ")[:1].isdigit() for column in ticks[1:-1])
    by_liquidity = any(grammar["tick.liquidity"].search(column.header) for column in ticks)
    is_grid = by_liquidity or (len(ticks) == len(_LETTERS) and (all(names) or counts))
    for count, (column, name) in enumerate(zip(ticks, names, strict=True), 1):
        header = own[column.place]
        if is_grid and not grammar["tick.class"].search(header):
            # A table may reprint only some bands.
            is_partial = len(ticks) < len(_LETTERS) and all(names)
            printed = name["name"].folded if name and is_partial else str(count)
            number = int(printed) if printed.isdigit() else _LETTERS.index(printed) + 1
            column.liquidity_band = Found(number, header, "tick.liquidity")
        elif len(ticks) > 1 and any(other.header.folded != column.header.folded for other in ticks[:2]):
            column.scope = header
