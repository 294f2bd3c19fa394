"""Terms that sentences state or promise, for one security or for all."""

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage
from avvisi.sections.body import Body, Field
from avvisi.sections.drafts.found import Draft, Found, is_stated, promised
from avvisi.sections.drafts.merging import offer
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.sections.instruments.coupon_prose import coupon_in_prose
from avvisi.sections.instruments.coupons import read_coupon_term
from avvisi.sections.instruments.rates import join_steps, read_steps
from avvisi.sections.instruments.terms import read_term
from avvisi.sections.statements import listed_fields, stated_fields

_PAR = 100
_LISTINGS = ("admission", "distribution")
_KINDS = {
    "last_trading_date": ("redemption", "delisting", "suspension"),
    "redemption_price": ("redemption", "delisting"),
    **dict.fromkeys(("minimum_lot", "ems", "face_value", "ter", "max_spread"), _LISTINGS),
    **dict.fromkeys(("accrual_date", "maturity_date", "minimum_coupon_rate"), _LISTINGS),
}
_RATES = ("minimum_coupon_rate", "redemption_price", "ter", "max_spread")
# The `value` of these phrases is read as if it stood under the key's label.
_AS_LABELLED = ("quotation", "day_count", "currency", "trading_code", "guarantor", "specialists")
_PROMISED_TERMS = ("first_trading_date", "coupon_rate", "minimum_coupon_rate", "outstanding")
# A sentence about one of these is more often about something else: an offer, a share's par value.
_ONLY_LABELLED = (
    "isin",
    "other_isins",
    "issue_price",
    "quantity",
    "face_value",
    "spread",
    "strike",
    "barrier",
)


def terms_in_prose(body: Body, sentences: list[Passage], *, own: bool) -> Draft:
    """`own` tells that the sentences are about one security only."""
    terms: Draft = {}
    if body.kind in _LISTINGS:
        _add_steps(terms, sentences, body)
        _add_promises(terms, sentences, body)
    if (
        body.follows_up
        or body.kind in ("coupon", "redemption", "distribution")
        or (own and body.kind == "admission")
    ):
        _add_statements(terms, stated_fields(sentences, body.grammar), body)
    if own:
        for field in listed_fields(sentences, body.grammar):
            if (key := field.keys.get("instrument")) not in (None, "isin", "other_isins", "name"):
                _offer_all(terms, read_term(key, field.label, field.value, body.values), doubts=True)
    if body.kind == "coupon":
        stated = terms.get("coupons")
        coupon = {
            **coupon_in_prose(sentences, body.values),
            **(stated[0] if isinstance(stated, list) else {}),
        }
        terms["coupons"] = [coupon] if is_stated(coupon) else None
    _add_phrases(terms, sentences, body, own)
    return terms


def _add_phrases(terms: Draft, sentences: list[Passage], body: Body, own: bool) -> None:
    """Where two statements of a term differ, each is some security's own, and neither is taken."""
    for key in (key for key, kinds in _KINDS.items() if body.kind in kinds):
        stated = [found for sentence in sentences for found in read_prose_term(key, sentence, body.values)]
        if len({found.value for found in stated}) == 1 and (own or key != "maturity_date"):
            offer(terms, key, stated[0])
    for key in _AS_LABELLED if body.kind in _LISTINGS else ():
        hits = [hit for sentence in sentences for hit in body.grammar[f"prose_term.{key}"].finditer(sentence)]
        if len({hit["value"].folded for hit in hits}) == 1:
            _offer_all(terms, read_term(key, hits[0].words, hits[0]["value"], body.values))


def _offer_all(terms: Draft, stated: Draft, *, doubts: bool = False) -> None:
    """Words in a sentence that do not read were no value, unless `doubts` are to be reported."""
    for key, node in stated.items():
        offer(terms, key, node if doubts or is_stated(node) else None)


def read_prose_term(key: str, text: Passage, values: ValueReader) -> list[Found[object]]:
    found: list[Found[object]] = []
    for hit in values.grammar[f"prose_term.{key}"].finditer(text):
        if hit.group("par"):
            found.append(Found(_PAR, hit["par"], hit.rule))
        elif hit.group("date"):
            found.append(values.date_in(hit, lean="future" if key == "maturity_date" else "near"))
        else:
            found.append(values.figure(hit["number"], hit.rule, "rate" if key in _RATES else "quantity"))
    return found


def _add_statements(terms: Draft, fields: list[Field], body: Body) -> None:
    coupon: Draft = {}
    for field in fields:
        key = field.keys.get("instrument")
        if body.kind == "coupon" and "coupon" in field.keys:
            _offer_all(coupon, read_coupon_term(field.keys["coupon"], field.value, body.values))
        elif (
            key
            and (key not in _ONLY_LABELLED or body.follows_up)
            and not ("rate" in key and "coupon_steps" in terms)
        ):
            _offer_all(terms, read_term(key, field.label, field.value, body.values))
    if is_stated(coupon):
        terms["coupons"] = [coupon]


def _add_steps(terms: Draft, sentences: list[Passage], body: Body) -> None:
    """The rates may follow their lead-in as a list."""
    key = "rate"
    run = []
    for sentence in [*sentences, None]:
        if sentence and "%" in sentence.text and body.grammar["step_years"].search(sentence):
            premium = body.grammar["term.premium"].search(sentence)
            run.append(premium.before if premium else sentence)
            continue
        if run and (steps := read_steps(Passage.join(run), key, body.values)) and is_stated(steps):
            terms["coupon_steps"] = join_steps(terms.get("coupon_steps"), steps)
        kinds = (
            list(body.grammar["rate_kind"].finditer(sentence))
            if sentence and "tass" in sentence.folded
            else []
        )
        key, run = "minimum_rate" if kinds and all(kind.name == "minimum" for kind in kinds) else "rate", []


def _add_promises(terms: Draft, sentences: list[Passage], body: Body) -> None:
    grammar = body.grammar
    for promise in filter(None, map(grammar["value.promise"].search, sentences)):
        for topic in grammar["promised"].finditer(promise.passage):
            if topic.name in _PROMISED_TERMS and not _is_aside(topic, promise, grammar):
                stepped = "rate" in topic.name and grammar["step.plural"].search(topic.words)
                found = promised(promise.words, promise.rule)
                if stepped:
                    terms["coupon_steps"] = join_steps(terms.get("coupon_steps"), [found])
                else:
                    offer(terms, topic.name, found)


def _is_aside(topic: Hit, promise: Hit, grammar: Grammar) -> bool:
    """A topic that has its figure before the promise begins, or that the promise waits for."""
    recalled = "%" in topic.passage.folded[topic.start : promise.start]
    return recalled or grammar["term.circumstance"].ending(topic.passage, topic.start) is not None
