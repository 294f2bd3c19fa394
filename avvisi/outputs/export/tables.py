"""The tables that can be exported: their columns, and how their rows come from records."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from avvisi.outputs.export import instruments
from avvisi.outputs.export.columns import Columns, Row, columns_of, values_of
from avvisi.outputs.export.phases import completed_phases
from avvisi.outputs.export.titles import title_of
from avvisi.records import (
    Adjustment,
    Dealer,
    Distribution,
    Dossier,
    Event,
    Finding,
    Market,
    Notice,
    Phase,
    Reference,
    Source,
    Terms,
    TickRow,
    TickTable,
    TradingHours,
    Underlying,
)


@dataclass(frozen=True)
class Records:
    """What to export. Neither function is called unless the table needs it."""

    notices: Callable[[], Iterable[Notice]]
    dossiers: Callable[[], Iterable[Dossier]]

    def standing(self) -> Iterator[Dossier]:
        """The terms of a cancelled dossier are void, so no table of terms holds them."""
        return (dossier for dossier in self.dossiers() if dossier.status != "cancelled")


@dataclass(frozen=True)
class Table:
    columns: Columns
    rows: Callable[[Records], Iterator[Row]]


def _notices(records: Records) -> Iterator[Row]:
    for notice in records.notices():
        flat = values_of(notice.market, "market_") | values_of(notice.source, "source_")
        yield values_of(notice) | flat | _tally(notice.findings)


def _dossiers(records: Records) -> Iterator[Row]:
    for dossier in records.dossiers():
        title = {"title": title_of(dossier.current)}
        yield values_of(dossier) | values_of(dossier.current) | title | _tally(dossier.findings)


def _tally(findings: list[Finding]) -> Row:
    severities = [finding.severity for finding in findings]
    return {"errors": severities.count("error"), "warnings": severities.count("warning")}


def _references(records: Records) -> Iterator[Row]:
    for notice in records.notices():
        yield from (values_of(reference) | {"notice_id": notice.id} for reference in notice.references)


def _findings(records: Records) -> Iterator[Row]:
    for notice in records.notices():
        yield from (values_of(finding) | {"notice_id": notice.id} for finding in notice.findings)
    for dossier in records.dossiers():
        yield from (values_of(finding) | {"dossier_id": dossier.id} for finding in dossier.findings)


def _of_terms(rows: Callable[[Dossier], Iterable[Row]]) -> Callable[[Records], Iterator[Row]]:
    return lambda records: (
        row | {"dossier_id": dossier.id} for dossier in records.standing() for row in rows(dossier)
    )


def _phases(dossier: Dossier) -> Iterator[Row]:
    whole = values_of(dossier.current.distribution, "distribution_")
    for phase, _ in completed_phases(dossier.current):
        yield whole | values_of(phase)


def _dealers(dossier: Dossier) -> Iterator[Row]:
    for phase, _ in completed_phases(dossier.current):
        yield from (values_of(one) | {"phase": phase.number, "isin": phase.isin} for one in phase.dealers)


def event_rows(dossier: Dossier) -> Iterator[Row]:
    terms, seen = dossier.current, Counter[str]()
    for place, event in enumerate(terms.events):
        # A postponed event takes the place of the one that it moves, so its uid outlasts its date.
        seen[event.action] += 1
        yield values_of(event) | {
            "uid": f"{dossier.id.replace(':', '-')}-{event.action}-{seen[event.action]}@avvisi",
            "notice_id": dossier.origins.get(f"/events/{place}/date"),
            "kind": terms.kind,
            "title": title_of(terms),
            "isins": terms.isins,
        }


def _adjustments(dossier: Dossier) -> Iterator[Row]:
    if adjustment := dossier.current.adjustment:
        yield values_of(adjustment) | values_of(adjustment.underlying, "underlying_")


def _ticks(dossier: Dossier) -> Iterator[Row]:
    for number, table in enumerate(dossier.current.tick_tables, 1):
        yield from (values_of(table) | values_of(row) | {"tick_table": number} for row in table.rows)


def _hours(dossier: Dossier) -> Iterator[Row]:
    return map(values_of, dossier.current.trading_hours)


_DOSSIER: Columns = {"dossier_id": "text"}
_TALLY: Columns = {"errors": "integer", "warnings": "integer"}

TABLES: dict[str, Table] = {
    "notices": Table(
        {
            **columns_of(Notice, "id publisher number date kind"),
            **columns_of(Market, "name segment mic", "market_"),
            **columns_of(Notice, "sender company subject languages isins pending"),
            **_TALLY,
            **columns_of(Source, "path sha256 format pages ocr", "source_"),
        },
        _notices,
    ),
    "instruments": Table(
        instruments.COLUMNS, lambda records: instruments.instrument_rows(records.standing())
    ),
    "phases": Table(
        {
            **_DOSSIER,
            **columns_of(
                Phase,
                """number isin instrument_id premium start end audience mechanism opens closes
                closes_on_last_day order_types time_in_force allocation ems minimum_lot""",
            ),
            **columns_of(
                Distribution,
                "start end settlement_date issue_price maximum_amount ccp_guaranteed",
                "distribution_",
            ),
        },
        _of_terms(_phases),
    ),
    "dealers": Table(
        {**_DOSSIER, "phase": "integer", "isin": "text", **columns_of(Dealer, "name code role")},
        _of_terms(_dealers),
    ),
    "events": Table(
        {
            **_DOSSIER,
            **columns_of(Event, "action date until previous_date scope condition"),
            "title": "text",
            **columns_of(Terms, "kind isins"),
            "notice_id": "text",
            "uid": "text",
        },
        _of_terms(event_rows),
    ),
    "adjustments": Table(
        {
            **_DOSSIER,
            **columns_of(Adjustment, "event"),
            **columns_of(Underlying, "name ticker isin", "underlying_"),
            **columns_of(
                Adjustment,
                """products last_cum_date ex_date record_date payment_date dividend ordinary_dividend
                subscription_price last_price currency new_shares old_shares k k_decimals price_decimals
                lot adjusted_lot early_exercise_suspended_on classes""",
            ),
        },
        _of_terms(_adjustments),
    ),
    "ticks": Table(
        {
            **_DOSSIER,
            "tick_table": "integer",
            **columns_of(TickTable, "title basis"),
            **columns_of(
                TickRow, "scope trade liquidity_band lower upper lower_inclusive upper_inclusive tick"
            ),
        },
        _of_terms(_ticks),
    ),
    "hours": Table(
        {**_DOSSIER, **columns_of(TradingHours, "phase start end random_end_until applies scope")},
        _of_terms(_hours),
    ),
    "references": Table(
        {"notice_id": "text", **columns_of(Reference, "relation id number date")}, _references
    ),
    "findings": Table(
        {"notice_id": "text", **_DOSSIER, **columns_of(Finding, "code severity message path")}, _findings
    ),
    "dossiers": Table(
        {
            **columns_of(Dossier, "id status"),
            **columns_of(Terms, "kind"),
            "title": "text",
            **columns_of(Dossier, "notices missing"),
            **columns_of(Terms, "isins pending"),
            **_TALLY,
            **columns_of(Dossier, "changes"),
        },
        _dossiers,
    ),
}
