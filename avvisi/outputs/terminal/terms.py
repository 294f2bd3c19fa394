"""The terms of a notice or a dossier, section by section."""

from collections.abc import Iterator
from textwrap import shorten
from typing import Any

from rich.console import RenderableType
from rich.text import Text

from avvisi.checks.pointers import resolve
from avvisi.checks.tick_bands import interval
from avvisi.outputs.terminal.parts import Records, Row, is_stated, label, section, sheet, table, text, written
from avvisi.records import Terms, TickTable

_PROMISED = Text("promised", "yellow")
# Characters of an article's text that give its drift.
_ARTICLE_OPENING = 240


def terms_sections(terms: Terms) -> Iterator[RenderableType]:
    tree = terms.model_dump(include=set(Terms.model_fields))
    unplaced = [pointer for pointer in terms.pending if not _mark_promised(tree, pointer)]
    if tree["events"]:
        yield section("Events", Records(tree["events"]))
    yield from _instruments(tree["instruments"])
    if tree["distribution"]:
        yield from _distribution(tree["distribution"])
    if tree["adjustment"]:
        yield from _with_lists("Adjustment", tree["adjustment"])
    if tree["amendment"]:
        for article in tree["amendment"]["articles"]:
            for key in ("text_it", "text_en"):
                if isinstance(article[key], str):
                    article[key] = shorten(article[key], _ARTICLE_OPENING, placeholder=" …")
        yield from _with_lists("Amendment", tree["amendment"])
    yield from map(_ticks, terms.tick_tables)
    if tree["trading_hours"]:
        yield section("Trading hours", Records(tree["trading_hours"]))
    phases = terms.distribution.phases if terms.distribution else []
    shown = {instrument.isin for instrument in terms.instruments} | {phase.isin for phase in phases}
    if others := [code for code in terms.isins if code not in shown]:
        yield section("Other ISINs" if shown - {None} else "ISINs", text(others))
    if unplaced:
        yield section("Promised for later", text(unplaced, "yellow"))


def _mark_promised(tree: Row, pointer: str) -> bool:
    """Write the promise where the value will stand, if that place is free."""
    parent, _, key = pointer.rpartition("/")
    record = resolve(tree, parent)
    is_free = bool(parent) and isinstance(record, dict) and key in record and not is_stated(record[key])
    if is_free:
        record[key] = _PROMISED
    return is_free


def _instruments(instruments: list[dict[str, Any]]) -> Iterator[RenderableType]:
    if not instruments:
        return
    details = {
        key: [
            {"isin": instrument["isin"] if len(instruments) > 1 else None, **item}
            for instrument in instruments
            for item in _take(instrument, key)
        ]
        for key in ("coupon_steps", "coupons")
    }
    for instrument in instruments:
        if members := _take(instrument, "specialists"):
            names = (" ".join(written(part) for part in member.values() if part) for member in members)
            instrument["specialists"] = Text("\n".join(names))
    title = "Instrument" if len(instruments) == 1 else f"{len(instruments)} instruments"
    yield section(title, Records([{"isin": None, **instrument} for instrument in instruments]))
    yield from (section(label(key), Records(rows)) for key, rows in details.items() if rows)


def _distribution(distribution: dict[str, Any]) -> Iterator[RenderableType]:
    phases = _take(distribution, "phases")
    dealers = []
    for phase in phases:
        named = phase.pop("dealers")
        if named is _PROMISED:
            named = [{"name": _PROMISED, "code": None, "role": None}]
        dealers += [{"phase": phase["number"], **dealer} for dealer in named]
    if any(map(is_stated, distribution.values())):
        yield section("Distribution", sheet(distribution))
    if phases:
        yield section("Phases", Records([{"phase": phase.pop("number"), **phase} for phase in phases]))
    if dealers:
        yield section("Dealers", Records(dealers))


def _with_lists(title: str, record: dict[str, Any]) -> Iterator[RenderableType]:
    lists = {key: _take(record, key) for key in record}
    yield section(title, sheet(record))
    yield from (section(label(key), Records(rows)) for key, rows in lists.items() if rows)


def _take(record: dict[str, Any], key: str) -> list[dict[str, Any]]:
    """Remove a list of records, to show it as a table of its own."""
    value = record[key]
    if not (isinstance(value, list) and value and isinstance(value[0], dict)):
        return []
    record[key] = None
    return value


def _ticks(ticks: TickTable) -> RenderableType:
    """One line for each band, and a column for each type of trade and liquidity band, as printed."""
    lines: list[tuple[tuple[str | None, str | None], dict[str, Any]]] = []
    for row in ticks.rows:
        band = None if row.lower is None and row.upper is None else interval(row)
        liquidity = f"Band {row.liquidity_band}" if row.liquidity_band else None
        column = " ".join(filter(None, (row.trade and label(row.trade), liquidity))) or "Tick"
        if not lines or lines[-1][0] != (row.scope, band) or column in lines[-1][1]:
            lines.append(((row.scope, band), {}))
        lines[-1][1][column] = row.tick
    names = ("Scope", "Years left" if ticks.basis == "residual_life" else label(ticks.basis or "band"))
    used = [place for place in (0, 1) if any(key[place] for key, _ in lines)]
    columns = list(dict.fromkeys(column for _, cells in lines for column in cells))
    rows = ([*(key[place] for place in used), *map(cells.get, columns)] for key, cells in lines)
    title = f"Ticks: {ticks.title}" if ticks.title else "Ticks"
    return section(title, table([*(names[place] for place in used), *columns], rows))
