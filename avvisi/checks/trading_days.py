"""Trading that is said to start while the exchange is closed."""

from collections.abc import Iterator
from datetime import date
from functools import cache

from avvisi.records import Finding, Terms
from avvisi.records.findings import finding

_OPENING_ACTIONS = ("trading_start", "distribution_start", "resumption")
_WEEKEND = {5: "a Saturday", 6: "a Sunday"}


def non_trading_day(terms: Terms) -> Iterator[Finding]:
    seen = set()
    for path, day in _opening_days(terms):
        if day is None or day in seen:
            continue
        seen.add(day)
        if closure := _WEEKEND.get(day.weekday()) or _holidays(day.year).get(day):
            yield finding("non_trading_day", f"Trading starts on {day}, which is {closure}", path)


def _opening_days(terms: Terms) -> Iterator[tuple[str, date | None]]:
    for index, event in enumerate(terms.events):
        if event.action in _OPENING_ACTIONS:
            yield f"/events/{index}/date", event.date
    for index, instrument in enumerate(terms.instruments):
        yield f"/instruments/{index}/first_trading_date", instrument.first_trading_date
    for index, phase in enumerate(terms.distribution.phases if terms.distribution else []):
        yield f"/distribution/phases/{index}/start", phase.start


@cache
def _holidays(year: int) -> dict[date, str]:
    from holidays import financial_holidays

    # The library's Milan calendar is empty before 2019. The exchange also closes whenever TARGET does.
    milan = financial_holidays("XMIL", years=year, language="en_US")
    return dict(milan or financial_holidays("XECB", years=year, language="en_US"))
