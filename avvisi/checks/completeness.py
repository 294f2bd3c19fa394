"""Values that a notice of its kind must have."""

from collections.abc import Iterator

from pydantic import BaseModel

from avvisi.checks.pointers import is_within
from avvisi.records import Finding, Notice
from avvisi.records.findings import finding

# The paths at which a value is missing, and its name.
_Gap = tuple[list[str], str]

_EVENT_OF_KIND = {
    "redemption": "redemption",
    "suspension": "suspension",
    "resumption": "resumption",
    "delisting": "delisting",
    "rule_amendment": "in_force",
}
_KINDS_WITH_INSTRUMENTS = ("admission", "distribution", "coupon", "redemption")


def missing_field(notice: Notice) -> Iterator[Finding]:
    # A value that is promised, or printed and already reported as unreadable, is not missing.
    excused = {*notice.pending, *(known.path for known in notice.findings)}
    for paths, name in _gaps(notice):
        if paths := [path for path in paths if path not in excused]:
            count = f" for {len(paths)} instruments" if len(paths) > 1 else ""
            message = f"No {name} was found{count}; a notice of kind {notice.kind} states or promises it"
            yield finding("missing_field", message, paths[0])


def _gaps(notice: Notice) -> Iterator[_Gap]:
    if notice.date is None:
        yield ["/date"], "date of publication"
    # A follow-up states only what is new.
    if relations := {reference.relation for reference in notice.references} - {"cites"}:
        if relations <= {"supplements", "corrects"} and notice.kind != "other" and not _has_news(notice):
            yield ["/references"], "value that adds to its parent"
        return
    if notice.kind in _KINDS_WITH_INSTRUMENTS:
        yield from _instrument_gaps(notice)
    if notice.kind == "distribution":
        for key in ("start", "end", "settlement_date"):
            if getattr(notice.distribution, key, None) is None:
                yield [f"/distribution/{key}"], f"{key.replace('_', ' ')} of the distribution"
    if notice.kind in ("corporate_action", "derivative_adjustment"):
        yield from _adjustment_gaps(notice)
    action = _EVENT_OF_KIND.get(notice.kind)
    if action and not _has_event(notice, action):
        yield ["/events"], f"{action} date"


def _has_news(notice: Notice) -> bool:
    """Without any, the dossier would keep its old values as if nothing had changed."""
    sections: list[tuple[BaseModel | None, set[str]]] = [
        (notice.distribution, set()),
        (notice.adjustment, {"event", "underlying", "products"}),
        (notice.amendment, {"rulebooks"}),
        *((instrument, {"name", "type", "issuer"}) for instrument in notice.instruments),
    ]
    stated = {
        key
        for section, known in sections
        if section
        for key, value in section
        if value not in (None, []) and key not in known
    }
    # An ISIN only names the security, unless it is the value corrected.
    corrects = any(reference.relation == "corrects" for reference in notice.references)
    lists = notice.events or notice.tick_tables or notice.trading_hours or notice.pending
    return bool(lists or stated - {"isin"} or (corrects and stated and len(notice.isins) > 1))


def _instrument_gaps(notice: Notice) -> Iterator[_Gap]:
    def lacking(*keys: str) -> list[str]:
        return [
            f"/instruments/{index}/{keys[0]}"
            for index, instrument in enumerate(notice.instruments)
            if all(getattr(instrument, key) in (None, []) for key in keys)
        ]

    if not notice.instruments:
        yield ["/instruments"], "instrument"
    if not (notice.distribution and any(phase.isin for phase in notice.distribution.phases)):
        yield lacking("isin"), "ISIN"
    if notice.kind == "admission" and not _has_event(notice, "trading_start"):
        yield lacking("first_trading_date"), "first trading date"
    if notice.kind == "coupon":
        yield lacking("coupons", "coupon_rate", "coupon_steps"), "coupon"


def _adjustment_gaps(notice: Notice) -> Iterator[_Gap]:
    adjustment = notice.adjustment
    if adjustment is None or adjustment.event is None:
        yield ["/adjustment/event"], "corporate event"
    elif adjustment.event not in ("takeover", "other"):  # These may close contracts, on no ex day.
        dated = adjustment.ex_date or adjustment.last_cum_date or _has_event(notice, "ex_date")
        if not dated and "/adjustment/last_cum_date" not in notice.pending:
            yield ["/adjustment/ex_date"], "ex day or last cum day"


def _has_event(notice: Notice, action: str) -> bool:
    """Whether it is dated, promised, or printed and already reported."""
    return (
        "/events" in notice.pending
        or any(event.action == action and event.date for event in notice.events)
        or any(is_within(known.path or "", "/events") for known in notice.findings)
    )
