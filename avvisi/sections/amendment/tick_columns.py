"""Tells from its headers and its cells whether a table holds ticks, and what each column means."""

import re
from dataclasses import dataclass, field

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.sheets import Row, is_superseded
from avvisi.sections.amendment.tick_cells import Shape
from avvisi.sections.drafts.found import Found

_LEVELS = ("residual_life", "premium", "price")
_FIGURES = ("figures", "percentages", "mixed")
_COUNT = re.compile(r"\d+(?:[., ]\d{3})?")
_NOT_A_DIGIT = re.compile(r"\D")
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
    trade: int | None = None
    """Where the type of trade has a column, and not a tick column of its own."""
    liquidity: int | None = None
    """The same, of the liquidity band."""


def read_columns(
    header_rows: list[Row], shapes: list[Shape], about_ticks: bool, grammar: Grammar
) -> Columns | None:
    """None for a look-alike. `about_ticks`: the lead-in or the title has said that these are ticks."""
    headers, own = _joined(header_rows), _own(header_rows)
    columns = Columns(headers=headers)
    about_ticks = about_ticks or any(_names_ticks(header, grammar) for header in headers)
    look_alikes = {place for place, header in enumerate(headers) if grammar["tick.look_alike"].search(header)}
    liquid = [place for place, header in enumerate(headers) if grammar["tick.liquidity"].search(header)]
    worded = [place for place, header in enumerate(headers) if _names_ticks(header, grammar)]
    if len(liquid) == 1 and worded and liquid[0] < worded[0]:
        columns.liquidity = liquid[0]
    for place, (header, shape) in enumerate(zip(headers, shapes, strict=True)):
        if place == columns.liquidity or (place in look_alikes and shape != "bands"):
            continue
        if shape in _FIGURES and _holds_ticks(header, own[place], place, about_ticks, grammar):
            if not is_superseded(header, grammar):
                columns.ticks.append(TickColumn(place, header))
        else:
            _place_condition(columns, place, shape, grammar)
    if len(columns.bounds) == 1 and shapes[min(columns.bounds.values())] != "figures":
        columns.bounds.clear()
    known = {columns.instrument, *columns.bands.values(), *columns.bounds.values()}
    # In text, the header that spans a grid may stand over any one of its columns.
    is_grid = any(grammar["tick.liquidity"].search(column.header) for column in columns.ticks)
    if about_ticks and (is_grid or not (columns.ticks or look_alikes)):
        named = {column.place for column in columns.ticks}
        columns.ticks = [
            TickColumn(place, header)
            for place, header in enumerate(headers)
            if place in named
            or (shapes[place] == "figures" and place not in known and _may_be_ticks(header, grammar))
        ]
    _tell_apart(columns.ticks, own, grammar)
    return columns if columns.ticks else None


def band_number(name: Hit) -> int:
    """Of a `tick.band_name` hit."""
    printed = name["name"].folded
    return int(printed) if printed.isdigit() else _LETTERS.index(printed) + 1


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
    return about_ticks and implied


def _may_be_ticks(header: Passage, grammar: Grammar) -> bool:
    """Of a header that only the lead-in explains: `Valore`, `Azioni`."""
    others = ("tick.other_measure", "tick.look_alike", "tick_column.quotation")
    return not any(grammar[rule].search(header) for rule in others) and not is_superseded(header, grammar)


def _place_condition(columns: Columns, place: int, shape: Shape, grammar: Grammar) -> None:
    header = columns.headers[place]
    names = {hit.name for hit in grammar["tick_column"].finditer(header)}
    bound = grammar["tick_bound"].search(header)
    if (
        bound
        and shape != "words"
        and (bound.name == "lower" or columns.bounds or names.intersection(_LEVELS))
    ):
        columns.bounds.setdefault(bound.name, place)
    if shape == "trades":
        columns.trade = place
    elif level := next((level for level in _LEVELS if level in names), None):
        if not is_superseded(header, grammar):
            columns.bands.setdefault(level, place)
    elif columns.instrument is None and shape not in ("figures", "bands") and "quotation" not in names:
        columns.instrument = place if "instrument" in names or (place == 0 and shape == "words") else None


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
    for column, number in zip(ticks, _band_numbers(names, [own[c.place] for c in ticks]), strict=True):
        header = own[column.place]
        if is_grid and not grammar["tick.class"].search(header):
            column.liquidity_band = Found(number, header, "tick.liquidity")
        elif len(ticks) > 1 and any(other.header.folded != column.header.folded for other in ticks[:2]):
            word = grammar["tick.word"].match(header)
            column.scope = (word.after.strip(" \n:-()") if word else EMPTY) or header


def _band_numbers(names: list[Hit | None], headers: Row) -> list[int]:
    """As printed, since a table may reprint only some bands; else counted from the least liquid."""
    printed = [band_number(name) for name in names if name]
    if len(set(printed)) == len(names):
        return printed
    counts = list(range(1, len(names) + 1))
    trades = [
        int(_NOT_A_DIGIT.sub("", found[0])) for header in headers if (found := _COUNT.search(header.text))
    ]
    descends = len(trades) == len(names) and trades[0] > trades[-1]
    return counts[::-1] if descends else counts
