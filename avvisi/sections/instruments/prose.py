"""Terms that sentences state or promise for all the securities of a notice."""

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage
from avvisi.sections.body import Body
from avvisi.sections.drafts.found import Draft, Found, is_stated, promised
from avvisi.sections.drafts.merging import offer
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.sections.instruments.coupons import coupon_in_prose, read_coupon_term
from avvisi.sections.instruments.rates import join_steps, read_steps
from avvisi.sections.instruments.terms import read_term
from avvisi.sections.statements import stated_fields

_PAR = 100
_KINDS = {
    "last_trading_date": ("redemption", "delisting", "suspension"),
    "redemption_price": ("redemption", "delisting"),
    "minimum_lot": ("admission",),
    "ems": ("admission",),
}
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


def terms_in_prose(body: Body) -> Draft:
    terms: Draft = {}
    if body.kind in ("admission", "distribution"):
        _add_steps(terms, body)
        _add_promises(terms, body)
    if body.follows_up or body.kind in ("coupon", "redemption", "distribution"):
        _add_statements(terms, body)
    for key in (key for key, kinds in _KINDS.items() if body.kind in kinds):
        stated = [
            found for sentence in body.sentences() for found in read_prose_term(key, sentence, body.values)
        ]
        # Where they differ, each is some security's own.
        if len({found.value for found in stated}) == 1:
            offer(terms, key, stated[0])
    return terms


def read_prose_term(key: str, text: Passage, values: ValueReader) -> list[Found[object]]:
    found: list[Found[object]] = []
    for hit in values.grammar[f"prose_term.{key}"].finditer(text):
        if hit.group("par"):
            found.append(Found(_PAR, hit["par"], hit.rule))
        elif hit.group("date"):
            found.append(values.date_in(hit, lean="future" if key == "maturity_date" else "near"))
        else:
            found.append(
                values.figure(hit["number"], hit.rule, "rate" if key == "redemption_price" else "quantity")
            )
    return found


def _add_statements(terms: Draft, body: Body) -> None:
    coupon = coupon_in_prose(body) if body.kind == "coupon" else {}
    for field in stated_fields(body):
        key = field.keys.get("instrument")
        if body.kind == "coupon" and "coupon" in field.keys:
            target, stated = coupon, read_coupon_term(field.keys["coupon"], field.value, body.values)
        elif (
            key
            and (key not in _ONLY_LABELLED or body.follows_up)
            and not ("rate" in key and "coupon_steps" in terms)
        ):
            target, stated = terms, read_term(key, field.label, field.value, body.values)
        else:
            continue
        for name, node in stated.items():
            offer(target, name, node if is_stated(node) else None)
    if is_stated(coupon):
        terms["coupons"] = [coupon]


def _add_steps(terms: Draft, body: Body) -> None:
    """The rates may follow their lead-in as a list."""
    key = "rate"
    run = []
    for sentence in [*body.sentences(), None]:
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


def _add_promises(terms: Draft, body: Body) -> None:
    grammar = body.grammar
    for promise in filter(None, map(grammar["value.promise"].search, body.sentences())):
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
