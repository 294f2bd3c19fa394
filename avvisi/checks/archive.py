"""Checks that only many notices together allow."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from itertools import groupby, pairwise
from typing import Self

from avvisi.records import Dossier, Finding, Notice, Terms
from avvisi.records.findings import finding

_CONFLICTS = """
    WITH standing AS (
        SELECT * FROM sighting WHERE NOT EXISTS (
            SELECT 1 FROM amended
            WHERE amended.notice = sighting.notice AND amended.isin IN ('', sighting.isin)))
    SELECT isin, market, day, code, notice, min(path) FROM standing
    WHERE (isin, market, day) IN (
        SELECT isin, market, day FROM standing GROUP BY 1, 2, 3 HAVING count(DISTINCT code) > 1)
    GROUP BY isin, market, day, notice, code ORDER BY isin, market, day, notice, code
"""


def pending_overdue(dossier: Dossier, today: date) -> Iterator[Finding]:
    """Promised values that no follow-up has given, although the day that needs them has passed."""
    if dossier.status == "cancelled":
        return
    for path in dossier.current.pending:
        due = _due(dossier.current, path.split("/")[1:])
        if due and due < today:
            name = path.rpartition("/")[2]
            message = f"No notice held gives the promised {name}, which was needed by {due}"
            yield finding("pending_overdue", message, path)


def _due(terms: Terms, steps: list[str]) -> date | None:
    period, adjustment = terms.distribution, terms.adjustment
    match steps:
        case ["adjustment", *_] if adjustment:
            return adjustment.ex_date or adjustment.last_cum_date
        case ["distribution", "phases", index, *_] if period and int(index) < len(period.phases):
            return period.phases[int(index)].start or period.end
        case ["instruments", _, "minimum_coupon_rate" | "isin" | "instrument_id"] if period:
            return period.start
        case ["distribution" | "instruments", *_] if period:
            return period.settlement_date or period.end
        case ["instruments", index, *_] if int(index) < len(terms.instruments):
            return terms.instruments[int(index)].first_trading_date
    return None


class InstrumentIds:
    """Finds one ISIN with several instrument IDs on one market and day."""

    def __enter__(self) -> Self:
        # An archive has millions of instruments. An unnamed SQLite database spills to a temporary file.
        self._scratch = sqlite3.connect("")
        self._scratch.execute("CREATE TABLE sighting (isin, market, day, code, notice, path)")
        self._scratch.execute("CREATE TABLE amended (notice, isin, PRIMARY KEY (notice, isin))")
        return self

    def __exit__(self, *_error: object) -> None:
        self._scratch.close()

    def add(self, notice: Notice) -> None:
        self._scratch.executemany("INSERT INTO sighting VALUES (?, ?, ?, ?, ?, ?)", _sightings(notice))
        self._scratch.executemany("INSERT OR IGNORE INTO amended VALUES (?, ?)", _amended(notice))

    def conflicts(self) -> Iterator[tuple[str, Finding]]:
        """Each conflict, with the id of the notice that its path points into."""
        for (isin, market, day), group in groupby(self._scratch.execute(_CONFLICTS), lambda row: row[:3]):
            rows = [row[3:] for row in group]
            codes = " and ".join(f"{code} in {notice_id}" for code, notice_id, _ in rows)
            message = f"On {market} on {day}, {isin} has the instrument ID {codes}"
            yield rows[-1][1], finding("instrument_id_conflict", message, rows[-1][2])


def _codes(notice: Notice) -> Iterator[tuple[str, str | None, str, date | None]]:
    """Each instrument ID: its path, its ISIN, itself, and the day for which it is given."""
    for index, instrument in enumerate(notice.instruments):
        if code := instrument.instrument_id:
            yield f"/instruments/{index}", instrument.isin, code, instrument.first_trading_date
    for index, phase in enumerate(notice.distribution.phases if notice.distribution else []):
        if code := phase.instrument_id:
            yield f"/distribution/phases/{index}", phase.isin, code, phase.start


def _sightings(notice: Notice) -> Iterator[tuple[str, ...]]:
    market = notice.market and (notice.market.mic or notice.market.name)
    for path, isin, code, first_day in _codes(notice):
        day = first_day or notice.date
        if isin and market and day:
            yield isin, market, day.isoformat(), code, notice.id, f"{path}/instrument_id"


def _amended(notice: Notice) -> Iterator[tuple[str, str]]:
    """The parents whose IDs this notice overrules, each with the ISIN concerned, or '' for all."""
    for reference in notice.references:
        if reference.id and reference.relation in ("replaces", "cancels"):
            yield reference.id, ""
        elif reference.id and reference.relation != "cites":
            yield from ((reference.id, isin or "") for _, isin, _, _ in _codes(notice))


def numbering_gap(notice_ids: Iterable[str]) -> Iterator[Finding]:
    """Each run of numbers that is absent between a year's lowest and highest."""
    years = defaultdict(set)
    for notice_id in notice_ids:
        match notice_id.split(":"):
            case ["bit", year, number] if number.isdecimal():
                years[year].add(int(number))
    for year, numbers in sorted(years.items()):
        for before, after in pairwise(sorted(numbers)):
            if after - before == 2:
                yield finding("numbering_gap", f"Notice {before + 1} of {year} is not held")
            elif after - before > 2:
                yield finding("numbering_gap", f"Notices {before + 1} to {after - 1} of {year} are not held")
