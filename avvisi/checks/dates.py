"""Days and times that stand in an impossible order."""

from collections.abc import Iterator
from typing import Any

from avvisi.records import Distribution, Finding, Instrument, Notice, Terms
from avvisi.records.findings import finding

# Two moments, each after its name, of which the first may not be the later; and the path to report.
_Sequence = tuple[str, Any, str, Any, str]


def date_order(terms: Terms) -> Iterator[Finding]:
    for first_name, first, second_name, second, path in _sequences(terms):
        if first is not None and second is not None and second < first:
            message = f"{second_name} ({second}) is before {first_name} ({first})"
            yield finding("date_order", message[0].upper() + message[1:], path)


def citation_order(notice: Notice) -> Iterator[Finding]:
    for index, cited in enumerate(notice.references):
        if notice.date and cited.date and cited.date > notice.date:
            message = f"The notice is dated {notice.date} and cites a later one, of {cited.date}"
            yield finding("date_order", message, f"/references/{index}/date")


def _sequences(terms: Terms) -> Iterator[_Sequence]:
    for index, event in enumerate(terms.events):
        yield (
            "its first",
            event.date,
            f"the last day of {event.action}",
            event.until,
            f"/events/{index}/until",
        )
    for index, instrument in enumerate(terms.instruments):
        yield from _of_instrument(instrument, f"/instruments/{index}")
    if terms.distribution:
        yield from _of_distribution(terms.distribution)
    if terms.adjustment:
        last_cum, ex = terms.adjustment.last_cum_date, terms.adjustment.ex_date
        yield "the last cum day", last_cum, "the ex day", ex, "/adjustment/ex_date"
    for index, hours in enumerate(terms.trading_hours):
        yield "its start", hours.start, f"the end of {hours.phase}", hours.end, f"/trading_hours/{index}/end"


def _of_instrument(instrument: Instrument, path: str) -> Iterator[_Sequence]:
    first_day = "the first trading day", instrument.first_trading_date
    maturity = "maturity", instrument.maturity_date, f"{path}/maturity_date"
    yield "the accrual date", instrument.accrual_date, *maturity
    yield *first_day, *maturity
    yield *first_day, "the last trading day", instrument.last_trading_date, f"{path}/last_trading_date"
    for index, coupon in enumerate(instrument.coupons):
        yield "its start", coupon.start, "the coupon's end", coupon.end, f"{path}/coupons/{index}/end"


def _of_distribution(period: Distribution) -> Iterator[_Sequence]:
    start, end = ("the distribution's start", period.start), ("the distribution's end", period.end)
    yield *start, *end, "/distribution/end"
    yield *end, "settlement", period.settlement_date, "/distribution/settlement_date"
    for index, phase in enumerate(period.phases):
        path, name = f"/distribution/phases/{index}", f"phase {phase.number}"
        yield "it opens", phase.opens, f"the close of {name}", phase.closes, f"{path}/closes"
        if (phase.start, phase.end) == (period.start, period.end):
            continue  # An undivided distribution: its period has been judged.
        phase_start, phase_end = (f"the start of {name}", phase.start), (f"the end of {name}", phase.end)
        yield *phase_start, *phase_end, f"{path}/end"
        yield *start, *phase_start, f"{path}/start"
        yield (*phase_end, *end, f"{path}/end") if phase.end else (*phase_start, *end, f"{path}/start")
