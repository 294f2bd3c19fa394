"""What a notice is about."""

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.body import Body, Prose, passages
from avvisi.sections.drafts.found import Found
from avvisi.sections.events import announced_acts
from avvisi.sections.sentences import without_titles

# A follow-up retells its parent's subject in its first sentences.
_OPENING_SENTENCES = 4
_OPENING_ITEMS = 2
# What an issuer or its agent may announce without any order of the exchange.
_ISSUERS_KINDS = ("coupon", "redemption")
_DERIVATIVES_MARKET = "XDMI"
_BOND_MARKETS = ("MOTX", "XMOT")
# Only an admission sets these, so a follow-up that changes one is an admission's.
_LISTING_TERMS = ("first_trading_date", "ems", "minimum_lot", "instrument_id", "trading_code", "specialists")


def read_kind(halves: list[Body], cites: bool) -> Found[str]:
    body = halves[0]
    head = body.head
    topic = body.grammar["kind"].search(without_titles(head.subject)) or _annex_topic(body)
    if topic and topic.name == "redemption" and body.grammar["topic.barrier"].search(head.subject):
        topic = None  # A certificate that is knocked out is not redeemed on any stated day.
    if head.publisher != "borsa_italiana" or head.mic == _DERIVATIVES_MARKET:
        kind = _derivatives_kind(topic, body, cites)
    elif _is_relayed(topic, body):
        kind = _by_acts(halves) if _is_ordered(body) else None
    else:
        kind = _distribution_mark(topic, body, cites) or (
            _refined(topic, halves) if topic else _untitled(halves, cites)
        )
    return kind or Found("other", head.subject or head.sender or head.market, "cover.subject")


def _named(hit: Hit, kind: str | None = None) -> Found[str]:
    return Found(kind or hit.name, hit.words, hit.rule)


def _first(rule: str, texts: list[Passage], body: Body) -> Hit | None:
    return next(filter(None, map(body.grammar[rule].search, texts)), None)


def _annex_topic(body: Body) -> Hit | None:
    """The topic in the annex's own `Oggetto`, or in its title."""
    opening = [item for item in body.items if not (isinstance(item, Prose) and item.stock)][:_OPENING_ITEMS]
    titles = [field.value for field in body.fields("segment", "subject")]
    titles += [item.text for item in opening if isinstance(item, Prose) and item.heading]
    return _first("kind", list(map(without_titles, titles)), body)


def _derivatives_kind(topic: Hit | None, body: Body, cites: bool) -> Found[str] | None:
    if topic and topic.name == "rule_amendment":
        return _named(topic)
    if hit := _first("kind.derivative_adjustment", [body.head.subject, *body.texts()], body):
        return _named(hit)
    topic = topic or (_retold_topic(body) if cites else None)
    if topic and topic.name == "corporate_action":
        return _named(topic, "derivative_adjustment")
    if topic is None and (rules := _changed_rules(body)):
        return rules
    if topic is None and (event := body.grammar["corporate_event"].search(body.head.subject)):
        return _named(event, "derivative_adjustment")
    # New series of options are no securities, so nothing is admitted or suspended in the record's sense.
    return (
        _named(topic)
        if topic and (body.head.publisher == "euronext" or topic.name == "rule_amendment")
        else None
    )


def _is_relayed(topic: Hit | None, body: Body) -> bool:
    """Whether an issuer sent it, and its subject alone cannot be taken for an act on the market."""
    sender = body.head.sender
    if not sender.text or body.grammar["topic.exchange"].search(sender):
        return False
    # A press release is attached whole, and leaves the body empty.
    has_body = any(not (isinstance(item, Prose) and item.stock) for item in body.items)
    return not (topic and has_body and (topic.name in _ISSUERS_KINDS or _is_ordered(body)))


def _is_ordered(body: Body) -> bool:
    barrier = body.grammar["topic.barrier"].search(body.head.subject)
    return bool(barrier or _first("topic.order", body.sentences(), body))


def _distribution_mark(topic: Hit | None, body: Body, cites: bool) -> Found[str] | None:
    """A distribution's subject opens with `AMMISSIONE`, and its follow-ups may speak only of a rate."""
    if topic and topic.name not in ("admission", "coupon", "delisting"):
        return None
    texts = [body.head.subject, *(field.value for field in body.fields("segment", "subject"))]
    if not topic or topic.name != "delisting":
        texts += body.texts() if cites and not topic else body.sentences()[:_OPENING_SENTENCES]
    mark = _first("kind.distribution", texts, body)
    if not mark and cites and body.head.mic in _BOND_MARKETS:
        mark = _first("topic.of_a_distribution", texts, body)
    return _named(mark, "distribution") if mark else None


def _refined(topic: Hit, halves: list[Body]) -> Found[str]:
    grammar, subject = halves[0].grammar, halves[0].head.subject
    # Of two topics the first counts, unless both follow from a barrier.
    if topic.name == "suspension" and (
        not grammar["kind.delisting"].search(subject) or grammar["topic.barrier"].search(subject)
    ):
        removal = _by_acts(halves)
        return removal if removal and removal.value == "delisting" else _named(topic)
    if topic.name == "corporate_action" and (contracts := grammar["topic.derivatives"].search(subject)):
        return _named(contracts, "derivative_adjustment")
    on_shares = halves[0].head.mic and not _first(
        "topic.derivatives", [subject, *halves[0].texts()], halves[0]
    )
    return _named(topic, "corporate_action" if topic.name == "derivative_adjustment" and on_shares else None)


def _untitled(halves: list[Body], cites: bool) -> Found[str] | None:
    """The subject names no topic: it may only cite a parent, or tell of a barrier."""
    body = halves[0]
    if hinted := _changed_rules(body) or _new_securities(halves):
        return hinted
    retold, by_acts = _retold_topic(body) if cites else None, _by_acts(halves)
    if retold and (body.follows_up or not by_acts):
        return _named(retold)
    if by_acts:
        return by_acts
    listing = [field for key in _LISTING_TERMS for field in body.fields("instrument", key)]
    starts = body.fields("instrument", "first_trading_date")
    fields = listing if body.follows_up else starts
    return Found("admission", fields[0].label, "instrument.first_trading_date") if fields else None


def _changed_rules(body: Body) -> Found[str] | None:
    subject = body.head.subject
    hint = body.grammar["hint.rule_amendment"].search(without_titles(subject))
    is_exchanges = not body.head.company.text or body.grammar["topic.exchange"].search(body.head.company)
    return (
        _named(hint)
        if hint and is_exchanges and _first("topic.change", [subject, *body.texts()], body)
        else None
    )


def _new_securities(halves: list[Body]) -> Found[str] | None:
    """`Ammissione` may as well be a member's, and `quotazione` a delisted share's."""
    body = halves[0]
    hint = body.grammar["hint.admission"].search(without_titles(body.head.subject))
    if hint is None or _by_acts(halves):
        return None
    texts = [text for item in body.items for text in passages(item)]
    return _named(hint) if any(body.values.isins(text, "") for text in texts) else None


def _retold_topic(body: Body) -> Hit | None:
    opening = body.sentences()[:_OPENING_SENTENCES]
    return _first(
        "kind",
        [text for text in opening if body.follows_up or body.grammar["citation.first"].search(text)],
        body,
    )


def _by_acts(halves: list[Body]) -> Found[str] | None:
    acts = {act.action.value: act.action for half in reversed(halves) for act in announced_acts(half)}
    return acts.get("delisting") or acts.get("suspension") or acts.get("resumption")
