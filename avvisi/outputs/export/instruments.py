"""The current state of each ISIN, over all the dossiers that speak of it."""

import pickle
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from avvisi.errors import AvvisiError
from avvisi.outputs.export.columns import Columns, Row, columns_of, values_of
from avvisi.outputs.export.phases import completed_phases
from avvisi.records import Dossier, Instrument, Phase

_VALUES: Columns = {
    **columns_of(
        Instrument,
        """isin name short_name type other_isins instrument_id trading_code issuer guarantor
        currency first_trading_date last_trading_date issue_price minimum_lot ems max_spread quotation
        specialists accrual_date maturity_date face_value denomination outstanding coupon_rate
        minimum_coupon_rate coupon_steps coupon_frequency reference_rate spread day_count redemption_price
        coupons underlying option_type strike barrier parity exercise_style quantity ter""",
    ),
    **columns_of(Phase, "premium"),
    "phase": "integer",
}
COLUMNS: Columns = {**_VALUES, "dossier_ids": "list", "conflicts": "list"}

_SET_BY_PHASES = ("instrument_id", "ems", "minimum_lot", "premium")
# Each notice adds to these, where it would replace another value.
_CUMULATIVE = ("other_isins", "coupons")


@dataclass(frozen=True, slots=True)
class _Statement:
    """What one dossier says of one ISIN."""

    dossier: str
    values: Row
    origins: dict[str, str]
    """The notice behind each value that a follow-up set."""


def instrument_rows(dossiers: Iterable[Dossier]) -> Iterator[Row]:
    """One row for each ISIN, in their order. They are sorted on disk, so that memory stays flat."""
    rows = (
        (statement.values["isin"], pickle.dumps(statement))
        for dossier in dossiers
        for statement in _statements(dossier)
    )
    try:
        with closing(sqlite3.connect("")) as spool:
            spool.execute("CREATE TABLE said (isin TEXT, statement BLOB)")
            spool.executemany("INSERT INTO said VALUES (?, ?)", rows)
            ordered = spool.execute("SELECT isin, statement FROM said ORDER BY isin")
            for _, group in groupby(ordered, key=lambda row: row[0]):
                yield _merge([pickle.loads(statement) for _, statement in group])
    except sqlite3.Error as error:
        raise AvvisiError(f"cannot sort the instruments in a temporary file: {error}") from error


def _statements(dossier: Dossier) -> Iterator[_Statement]:
    phases: dict[str, list[Phase]] = {}
    bonds: dict[str, Instrument | None] = {}
    for phase, bond in completed_phases(dossier.current):
        if phase.isin:
            phases.setdefault(phase.isin, []).append(phase)
            bonds[phase.isin] = bond
    origins = _follow_up_origins(dossier)
    for place, instrument in enumerate(dossier.current.instruments):
        if instrument.isin:
            own = _stated(values_of(instrument))
            from_phases = _agreed(phases.pop(instrument.isin, []))
            yield _Statement(dossier.id, from_phases | own, origins.get(place, {}))
    for isin, group in phases.items():
        yield _Statement(dossier.id, _under_another_code(bonds[isin], isin) | _agreed(group), {})


def _stated(values: Row) -> Row:
    return {name: value for name, value in values.items() if value is not None and value != []}


def _agreed(phases: list[Phase]) -> Row:
    """The values on which the phases that trade one ISIN agree."""
    found = {name: {getattr(phase, name) for phase in phases} for name in _SET_BY_PHASES}
    found["phase"] = {phase.number for phase in phases}
    return _stated({name: values.pop() for name, values in found.items() if len(values) == 1})


def _under_another_code(bond: Instrument | None, isin: str) -> Row:
    if bond is None:
        return {"isin": isin}
    others = [code for code in (bond.isin, *bond.other_isins) if code and code != isin]
    not_inherited = dict.fromkeys((*_SET_BY_PHASES, "trading_code"))
    return _stated(values_of(bond) | not_inherited | {"isin": isin, "other_isins": others})


def _follow_up_origins(dossier: Dossier) -> dict[int, dict[str, str]]:
    origins: dict[int, dict[str, str]] = {}
    for pointer, notice in dossier.origins.items():
        if notice != dossier.id and pointer.startswith("/instruments/"):
            place, _, rest = pointer.removeprefix("/instruments/").partition("/")
            origins.setdefault(int(place), {})[rest.partition("/")[0]] = notice
    return origins


def _merge(statements: list[_Statement]) -> Row:
    statements.sort(key=lambda statement: _position(statement.dossier))
    row: Row = {"dossier_ids": list(dict.fromkeys(s.dossier for s in statements)), "conflicts": []}
    if len(statements) == 1:
        return row | statements[0].values
    for name in _VALUES:
        said = [(s.origins.get(name, s.dossier), s.values[name]) for s in statements if name in s.values]
        if name in _CUMULATIVE:
            items = [item for _, value in said for item in value]
            row[name] = [item for place, item in enumerate(items) if item not in items[:place]]
        elif said:
            row[name] = _latest(said)
            if any(value != said[0][1] for _, value in said):
                row["conflicts"].append(name)
    return row


def _latest(said: list[tuple[str, Any]]) -> Any:
    """The value of the latest notice, or None if ids cannot tell which of two that differ is later."""
    positions = [(_position(notice), value) for notice, value in said]
    last_year = max(year for (year, _, _), _ in positions)
    last = {series: order for year, series, order in sorted(p for p, _ in positions) if year == last_year}
    values = [v for (year, series, order), v in positions if year == last_year and order == last[series]]
    return values[0] if all(value == values[0] for value in values) else None


def _position(notice: str) -> tuple[str, str, str]:
    """A notice's year, its publisher, and its order among that publisher's notices of the year.

    >>> _position("bit:2020:934"), _position("enx:MIL_20240402_07431_TLX"), _position("ccg:2020-04-03:9f")
    (('2020', 'bit', '0000000934'), ('2024', 'enx', '20240402_07431_TLX'), ('2020', 'ccg', '2020-04-03'))
    """
    series, _, rest = notice.partition(":")
    if series == "enx":
        dated = rest.partition("_")[2]
        return dated[:4], series, dated
    when, _, number = rest.partition(":")
    return when[:4], series, number.zfill(10) if when.isdigit() else when
