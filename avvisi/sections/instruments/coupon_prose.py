"""A coupon that an issuer's letter gives in sentences."""

import re
from collections.abc import Iterator
from decimal import Decimal

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.drafts.found import Draft, Found
from avvisi.sections.drafts.merging import offer
from avvisi.sections.drafts.value_reader import ValueReader

_CLAUSE_END = re.compile(
    r"[;(]|, (?!(?:e|ed|risulta|sara) )|\)(?! (?:e|ed|pari) )| (?:e|ed) (?=il |la |l'|un)"
)


def coupon_in_prose(sentences: list[Passage], values: ValueReader) -> Draft:
    """Each term on which all the sentences agree: two of them would be two coupons'."""
    stated: dict[str, list[Found[object]]] = {}
    for sentence in sentences:
        if any(map(str.isdigit, sentence.text)):
            for key, found in (*_days_and_number(sentence, values), *_figures(sentence, values)):
                stated.setdefault(key, []).append(found)
    coupon: Draft = {}
    for key, readings in stated.items():
        if len({found.value for found in readings}) == 1:
            offer(coupon, key, readings[0])
    return coupon


def _days_and_number(sentence: Passage, values: ValueReader) -> Iterator[tuple[str, Found[object]]]:
    grammar = values.grammar
    for hit in grammar["coupon_prose"].finditer(sentence):
        if _is_aside(_clause_before(sentence, 0, hit.start), values):
            continue
        if hit.name == "period":
            yield from ((key, values.date_in(hit, key)) for key in ("start", "end"))
        else:
            yield (
                hit.name,
                values.date_in(hit) if hit.group("date") else values.whole(hit["number"], hit.rule),
            )


def _figures(sentence: Passage, values: ValueReader) -> Iterator[tuple[str, Found[Decimal]]]:
    """A rate is told by the words right after it, or else by the last before it in its clause."""
    grammar, start = values.grammar, 0
    for amount in grammar["value.amount"].finditer(sentence):
        if not (amount.group("percent") or amount.group("currency")):
            continue
        before = _clause_before(sentence, start, amount.start)
        tail = grammar["coupon.qualifiers"].match(sentence, amount.end)
        after = tail.words if tail else sentence[:0]
        start = tail.end if tail else amount.end
        if _is_aside(before, values) or _is_aside(after, values):
            continue
        if amount.group("currency"):
            if grammar["coupon.gross"].search(Passage.join([before, after])) and _is_per_bond(amount, values):
                yield "amount", values.amount(amount, "coupon.gross")
        elif basis := grammar["rate_basis"].search(after) or _last(grammar["rate_basis"].finditer(before)):
            yield basis.name, values.amount(amount, basis.rule, "rate")


def _clause_before(sentence: Passage, start: int, end: int) -> Passage:
    start = max([start, *(mark.end() for mark in _CLAUSE_END.finditer(sentence.folded, start, end))])
    return sentence[start:end]


def _is_aside(words: Passage, values: ValueReader) -> bool:
    return values.grammar["coupon.aside"].search(words) is not None


def _is_per_bond(amount: Hit, values: ValueReader) -> bool:
    return values.grammar["coupon.per_bond"].search(amount.passage) is not None


def _last(hits: Iterator[Hit]) -> Hit | None:
    *_, last = None, *hits
    return last
