"""What a notice is about."""

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.body import Body, Field, Prose
from avvisi.sections.drafts.found import Found
from avvisi.sections.events import announced_acts
from avvisi.sections.sentences import without_titles

# A follow-up retells its parent's subject in its first sentences.
_OPENING_SENTENCES = 4
_LONGEST_TITLE = 250
# What an issuer or its agent may announce without any order of the exchange.
_ISSUERS_KINDS = ("coupon", "redemption")
_DERIVATIVES_MARKET = "XDMI"


def read_kind(halves: list[Body], cites: bool) -> Found[str]:
    body = halves[0]
    head, grammar = body.head, body.grammar
    subject = without_titles(head.subject)
    other = Found("other", head.subject or head.sender, "cover.subject")
    topic = grammar["kind"].search(subject) or _annex_topic(body)
    if head.publisher != "borsa_italiana" or head.mic == _DERIVATIVES_MARKET:
        return _derivatives_kind(topic, halves, cites) or other
    acts = (
        [act.action for half in halves for act in announced_acts(half)]
        if not topic or topic.name == "suspension"
        else []
    )
    if not _is_from_exchange(body) and not _may_stand_alone(topic, halves):
        return (
            _by_acts(acts) or other
            if grammar["topic.barrier"].search(subject) or _has_order(halves)
            else other
        )
    if (not topic or topic.name in ("admission", "coupon")) and (
        mark := _distribution_mark(body, topic, cites)
    ):
        return Found("distribution", mark.words, mark.rule)
    if topic is None:
        retold = _retold_topic(body) if cites else None
        return _found(retold) if retold else _by_acts(acts) or other
    if topic.name == "suspension" and not grammar["kind.delisting"].search(subject):
        return next((act for act in acts if act.value == "delisting"), _found(topic))
    return _found(
        grammar["kind.derivative_adjustment"].search(subject) or topic
        if topic.name == "corporate_action" and "contra" in subject.folded
        else topic
    )


def _found(hit: Hit) -> Found[str]:
    return Found(hit.name, hit.words, hit.rule)


def _annex_topic(body: Body) -> Hit | None:
    """The topic in the annex's own `Oggetto`, or in its title."""
    titles: list[Passage] = [field.value for field in body.fields("segment", "subject")]
    titles += [
        item.text
        for item in body.items[:4]
        if isinstance(item, Prose) and item.heading and len(item.text) < _LONGEST_TITLE
    ]
    return next(filter(None, (body.grammar["kind"].search(without_titles(title)) for title in titles)), None)


def _derivatives_kind(topic: Hit | None, halves: list[Body], cites: bool) -> Found[str] | None:
    body = halves[0]
    if topic and topic.name == "rule_amendment":
        return _found(topic)
    texts = [body.head.subject, *body.texts()]
    if hit := next(filter(None, map(body.grammar["kind.derivative_adjustment"].search, texts)), None):
        return _found(hit)
    topic = topic or (_retold_topic(body) if cites else None)
    if topic and topic.name == "corporate_action":
        return Found("derivative_adjustment", topic.words, topic.rule)
    # New series of options are no securities, so nothing is admitted or suspended in the record's sense.
    return (
        _found(topic)
        if topic and (body.head.publisher == "euronext" or topic.name == "rule_amendment")
        else None
    )


def _is_from_exchange(body: Body) -> bool:
    return not body.head.sender.text or body.grammar["topic.exchange"].search(body.head.sender) is not None


def _may_stand_alone(topic: Hit | None, halves: list[Body]) -> bool:
    """A relayed press release is attached whole, and leaves the body empty."""
    has_body = any(isinstance(item, Field) or not getattr(item, "heading", False) for item in halves[0].items)
    return topic is not None and has_body and (topic.name in _ISSUERS_KINDS or _has_order(halves))


def _has_order(halves: list[Body]) -> bool:
    return any(map(halves[0].grammar["topic.order"].search, halves[0].sentences()))


def _distribution_mark(body: Body, topic: Hit | None, cites: bool) -> Hit | None:
    """A distribution's subject opens with `AMMISSIONE`, and its follow-ups may speak only of a rate."""
    grammar = body.grammar
    texts = [body.head.subject, *(field.value for field in body.fields("segment", "subject"))]
    texts += body.texts() if cites and not topic else body.sentences()[:_OPENING_SENTENCES]
    mark = next(filter(None, map(grammar["kind.distribution"].search, texts)), None)
    return mark or (
        grammar["topic.retail_government_bond"].search(body.head.subject) if body.follows_up else None
    )


def _retold_topic(body: Body) -> Hit | None:
    texts = body.sentences()[:_OPENING_SENTENCES] + [
        field.label for field in body.fields("instrument", "first_trading_date")
    ]
    return next(filter(None, map(body.grammar["kind"].search, texts)), None)


def _by_acts(acts: list[Found[str]]) -> Found[str] | None:
    for action in ("delisting", "suspension", "resumption"):
        if act := next((act for act in acts if act.value == action), None):
            return act
    return None
