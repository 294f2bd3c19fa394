"""Records as rows of the plain tables."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any

import sqlalchemy as sa

from avvisi.records import Dossier, Notice, Terms, Underlying
from avvisi.records.base import Record
from avvisi.store import schema
from avvisi.store.columns import storable

# Sorts before every date.
_UNDATED = "0000-00-00"


class Rows:
    """Rows that wait to be inserted, with one statement for each table."""

    def __init__(self) -> None:
        self._rows: defaultdict[sa.Table, list[dict[str, Any]]] = defaultdict(list)

    def add(self, table: sa.Table, record: Record | None = None, /, **values: Any) -> None:
        """Add a row. A column takes the value given for it, or else the record's field of that name."""
        fields = {**vars(record), **values} if record else values
        self._rows[table].append({name: _cell(fields[name]) for name in _names(table)})

    def add_each(self, table: sa.Table, records: Sequence[Record], /, **values: Any) -> None:
        for position, record in enumerate(records):
            self.add(table, record, position=position, **values)

    def insert(self, connection: sa.Connection) -> None:
        for table, rows in self._rows.items():
            connection.execute(table.insert(), rows)


@cache
def _names(table: sa.Table) -> list[str]:
    return [str(column.name) for column in table.columns]


def _cell(value: object) -> object:
    if type(value) is str:
        return storable(value)
    if type(value) is list:
        return storable(",".join(value)) or None
    return value


def sort_key(notice: Notice) -> str:
    """Text that sorts as notices do: by date, then number."""
    return f"{notice.date or _UNDATED} {notice.number or 0:012} {notice.id}"


def isins_of(notice: Notice) -> set[str]:
    """Every ISIN that should find the notice, also one whose check digit fails."""
    isins: set[str | None] = {*notice.isins}
    for instrument in notice.instruments:
        isins.update((instrument.isin, *instrument.other_isins))
    if notice.distribution:
        isins.update(phase.isin for phase in notice.distribution.phases)
    if notice.adjustment and notice.adjustment.underlying:
        isins.add(notice.adjustment.underlying.isin)
    return {isin for isin in isins if isin}


def add_notice(rows: Rows, notice: Notice, serial: int, parents: Iterable[str]) -> None:
    market: Mapping[str, str | None] = vars(notice.market) if notice.market else {}
    rows.add(
        schema.notices,
        notice,
        serial=serial,
        sort_key=sort_key(notice),
        sha256=notice.source.sha256,
        market=market.get("name"),
        segment=market.get("segment"),
        mic=market.get("mic"),
    )
    for isin in sorted(isins_of(notice)):
        rows.add(schema.notice_isins, notice_id=notice.id, isin=isin)
    for parent in sorted(parents):
        rows.add(schema.notice_parents, notice_id=notice.id, parent_id=parent)
    rows.add_each(schema.notice_references, notice.references, notice_id=notice.id)
    rows.add_each(schema.notice_findings, notice.findings, notice_id=notice.id)


def add_dossier(rows: Rows, dossier: Dossier, record: str) -> None:
    rows.add(schema.dossiers, dossier, kind=dossier.current.kind, record=record)
    positions = dict.fromkeys(dossier.missing) | {held: place for place, held in enumerate(dossier.notices)}
    for notice_id, position in positions.items():
        rows.add(schema.dossier_notices, dossier_id=dossier.id, notice_id=notice_id, position=position)
    rows.add_each(schema.dossier_findings, dossier.findings, dossier_id=dossier.id)
    # A query that forgets to ask for the status must not find a cancelled listing among the live ones.
    if dossier.status == "current":
        _add_terms(rows, dossier.current, dossier.id)


def _add_terms(rows: Rows, terms: Terms, dossier_id: str) -> None:
    rows.add_each(schema.events, terms.events, dossier_id=dossier_id)
    rows.add_each(schema.hours, terms.trading_hours, dossier_id=dossier_id)
    rows.add_each(schema.instruments, terms.instruments, dossier_id=dossier_id)
    for place, instrument in enumerate(terms.instruments):
        rows.add_each(schema.coupons, instrument.coupons, dossier_id=dossier_id, instrument=place)
    for place, table in enumerate(terms.tick_tables):
        rows.add_each(
            schema.ticks,
            table.rows,
            dossier_id=dossier_id,
            tick_table=place,
            title=table.title,
            basis=table.basis,
        )
    if terms.distribution:
        rows.add(schema.distributions, terms.distribution, dossier_id=dossier_id)
        rows.add_each(schema.phases, terms.distribution.phases, dossier_id=dossier_id)
        for place, phase in enumerate(terms.distribution.phases):
            rows.add_each(schema.dealers, phase.dealers, dossier_id=dossier_id, phase=place)
    if terms.adjustment:
        underlying = {
            f"underlying_{key}": value for key, value in terms.adjustment.underlying or Underlying()
        }
        rows.add(schema.adjustments, terms.adjustment, dossier_id=dossier_id, **underlying)
