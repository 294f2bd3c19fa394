"""Calls the section parsers that a notice's kind needs."""

from avvisi.reading.passage import Passage
from avvisi.sections.body import Body
from avvisi.sections.distribution.period import read_distribution
from avvisi.sections.drafts.found import Draft, Found, value_of
from avvisi.sections.drafts.merging import offer, reconcile
from avvisi.sections.events import Act, event_drafts, promised_acts, read_acts
from avvisi.sections.instruments.gathering import read_instruments


def read_terms(halves: list[Body], struck: list[Passage], cancels: bool) -> Draft:
    kind = halves[0].kind
    if kind == "other":
        return {}
    if kind == "rule_amendment":
        from avvisi.sections.amendment import read_amendment

        return read_amendment(halves, struck)
    terms = reconcile([_read_half(half) for half in halves])
    if cancels:
        terms.update(events=None, distribution=None)
    _add_dated_events(terms)
    if kind == "corporate_action":
        _name_underlying(terms)
    return terms


def _read_half(body: Body) -> Draft:
    terms: Draft = {}
    if body.kind == "distribution":
        terms["distribution"] = read_distribution(body)
    if body.kind in ("derivative_adjustment", "corporate_action"):
        from avvisi.sections.adjustment import read_adjustment

        terms["adjustment"] = read_adjustment(body)
    acts = read_acts(body)
    if body.kind != "derivative_adjustment" or body.head.publisher == "euronext":
        terms["instruments"] = read_instruments(body, acts)
    terms["events"] = [*event_drafts(acts), *promised_acts(body)]
    return terms


def _add_dated_events(terms: Draft) -> None:
    """The events whose dates the sections hold already."""
    acts = []
    for section, key, action in (
        ("distribution", "start", "distribution_start"),
        ("adjustment", "ex_date", "ex_date"),
    ):
        draft = terms.get(section)
        date = draft.get(key) if isinstance(draft, dict) else None
        if isinstance(date, Found) and date.value:
            acts.append(
                Act(Found(action, date.words, date.rule), Found(value_of(date), date.words, date.rule))
            )
    events = terms.get("events")
    terms["events"] = [*event_drafts(acts), *(events if isinstance(events, list) else [])]


def _name_underlying(terms: Draft) -> None:
    """On the cash market, the underlying is the one share that the notice acts on."""
    adjustment, instruments = terms.get("adjustment"), terms.get("instruments")
    if not isinstance(adjustment, dict) or not isinstance(instruments, list):
        return
    shares = [
        draft for draft in instruments if isinstance(draft, dict) and value_of(draft.get("type")) == "share"
    ]
    underlying = adjustment["underlying"] = dict(adjustment.get("underlying") or {})
    for key, source in (("name", "issuer"), ("ticker", "trading_code"), ("isin", "isin")):
        offer(underlying, key, shares[0].get(source) if len(shares) == 1 else None)
