"""Figures that no term stands right before: each goes to the nearest term of its type, on either side."""

import re
from collections.abc import Iterator

from avvisi.grammar import Grammar, Hit
from avvisi.sections.adjustment.fitting import has_new_subject, is_whole
from avvisi.sections.adjustment.naming import Named, holds, is_bulk, may_be_named
from avvisi.sections.adjustment.pairing import Mark, pair_up
from avvisi.sections.adjustment.terms import DIVIDENDS, Sentence, Term

# No price has this many decimals.
_LIKE_K = re.compile(r"\d{1,4}[.,]\d{5,8}")
_DIGIT = re.compile(r"\d")


def name_strays(sentence: Sentence, named: list[Named], grammar: Grammar) -> Iterator[Named]:
    text = sentence.text
    taken = {
        found.figure.start for found in named if found.term.key != "other" or not _is_like_k(found.figure)
    }
    # The figures of a formula are operands.
    if "=" in text.text or all(
        amount.start in taken or amount.words.text.isdigit() for amount in sentence.amounts
    ):
        return
    served = {found.term.start for found in named}
    terms = [term for term in sentence.terms if not term.is_lot]
    amounts = [amount for amount in sentence.amounts if _is_value(amount, grammar)]
    of_k = [term for term in terms if term.key == "k"]
    # Beside a dividend, the currency of one part is often left out.
    bare_is_k = bool(of_k) and not any(term.key in DIVIDENDS for term in terms)
    factors = [amount for amount in amounts if _is_factor(amount, bare_is_k)]
    prices = [amount for amount in amounts if amount not in factors]
    for cues, values in ((of_k, factors), ([term for term in terms if term.key != "k"], prices)):
        marks = [Mark(term.start, term.end, term.key) for term in cues]
        for pair in pair_up(text, marks, [Mark(value.start, value.end) for value in values]):
            term, amount = cues[pair.cue], values[pair.value]
            if term.start not in served and amount.start not in taken and _is_clear(term, amount, grammar):
                taken.add(amount.start)
                yield Named(term, amount)
    for amount in amounts:
        if amount.start not in taken and (implied := _unnamed(amount, terms, grammar)):
            yield Named(implied, amount)


def _unnamed(amount: Hit, terms: list[Term], grammar: Grammar) -> Term | None:
    """A figure that only its verb explains. The event decides whether it counts."""
    text, start = amount.passage, amount.start
    if not amount.group("currency"):
        is_k = _is_like_k(amount) and grammar["adjustment.times"].ending(text, start)
        return Term("k", start, start, "adjustment.times") if is_k else None
    if any(term.key == "other" and term.end <= start for term in terms):
        return None
    if grammar["adjustment.apiece"].match(text, amount.end) and grammar["adjustment.paid_out"].search(text):
        return Term("any_dividend", start, start, "adjustment.paid_out")
    offered = grammar["adjustment.offered"].ending(text, start)
    return Term("offer_price", start, start, offered.rule) if offered else None


def _is_value(amount: Hit, grammar: Grammar) -> bool:
    """Money, or a figure with decimals that counts no shares."""
    if (
        amount.words.text.isdigit()
        or is_bulk(amount)
        or not may_be_named(amount, grammar)
        or not holds(amount, grammar)
    ):
        return False
    if amount.group("currency"):
        return True
    text = amount.passage
    return not (
        (is_whole(amount.words) and not amount.words.text.startswith("0"))
        or grammar["share_count.counted"].match(text, amount.start)
        or grammar["adjustment.no_count"].ending(text, amount.start)
        or text.folded[amount.start - 1 : amount.start] == "."
    )


def _is_like_k(amount: Hit) -> bool:
    return _LIKE_K.fullmatch(amount.words.text) is not None


def _is_factor(amount: Hit, bare_is_k: bool) -> bool:
    if amount.group("currency"):
        return False
    return _is_like_k(amount) or bare_is_k


def _is_clear(term: Term, amount: Hit, grammar: Grammar) -> bool:
    """Whether the figure is the term's beyond what another reading of the sentence could claim."""
    text = amount.passage
    start, end = min(term.end, amount.end), max(term.start, amount.start)
    if term.key == "k":
        return _is_like_k(amount) or not (
            _DIGIT.search(text.folded, start, end) or grammar["named_figure"].search(text, start, end)
        )
    # A dividend that is paid in shares has no amount, and a total is none of its parts.
    in_kind = term.key in DIVIDENDS and grammar["share_count.counted"].search(text, start, end)
    if in_kind or has_new_subject(text[start:end]):
        return False
    return not grammar["adjustment.of_which"].search(text, amount.end, max(amount.end, term.start))
