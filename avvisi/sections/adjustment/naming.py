"""Gives each figure in a sentence to the term that names it: `dividendo straordinario di 0,85 euro`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from avvisi.grammar import Grammar, Hit
from avvisi.sections.adjustment.fitting import Figure, follows_operator, is_whole
from avvisi.sections.adjustment.formulas import find_equations
from avvisi.sections.adjustment.pairing import Mark, parallel_lists
from avvisi.sections.adjustment.terms import DIVIDENDS, LOTS, PRICES, Sentence, Term, is_complement
from avvisi.sections.adjustment.withdrawn import is_withdrawn

# Characters between a term and its figure.
_REACH = 200
_NEW_CLAUSE = re.compile("[;▪•]")
# No share costs or pays this much: it is the amount of the whole operation.
_BULK = re.compile(r"\d{1,3}[.,' ]\d{3}[.,' ]\d{3}|\d{6}")


@dataclass(slots=True)
class Named:
    """A `value.amount` hit, and the term that it belongs to."""

    term: Term
    figure: Hit


def name_figures(sentence: Sentence, grammar: Grammar) -> Iterator[Named]:
    text, upcoming = sentence.text, sentence.terms[::-1]
    if not upcoming:
        return
    if listed := list(_listed(sentence, grammar)):
        yield from listed
        return
    equations = list(find_equations(text, grammar))[::-1]
    waiting: list[Term] = []
    for amount in sentence.amounts:
        while upcoming and upcoming[-1].end <= amount.start:
            waiting.append(upcoming.pop())
        if not equations or amount.start < equations[-1].start:
            owner, waiting = _settle(amount, [term for term in waiting if _is_near(term, amount)], grammar)
            if owner:
                yield Named(owner, amount)
        elif amount.end >= equations[-1].result.end:
            equation, waiting = equations.pop(), []
            if holds(equation.result, grammar):
                term = Term(equation.key, equation.start, amount.start, f"formula.{equation.key}")
                yield Named(term, equation.result)


def _listed(sentence: Sentence, grammar: Grammar) -> Iterator[Named]:
    """`Il dividendo ordinario e quello straordinario sono di 0,20 e 0,50 euro`."""
    terms = sentence.terms
    if len(terms) > 1 and len(sentence.amounts) > 1 and terms[-1].end <= sentence.amounts[-2].start:
        amounts = [amount for amount in sentence.amounts if may_be_named(amount, grammar)]
        cues = [Mark(term.start, term.end, term.key) for term in terms]
        for pair in parallel_lists(
            sentence.text, cues, [Mark(amount.start, amount.end) for amount in amounts]
        ):
            yield Named(terms[pair.cue], amounts[pair.value])


def _settle(amount: Hit, waiting: list[Term], grammar: Grammar) -> tuple[Term | None, list[Term]]:
    """The term that owns a figure, if any, and the terms that still wait for theirs."""
    if is_bulk(amount):
        return None, [term for term in waiting if term.key != "other"]
    is_bare_count = amount.words.text.isdigit()
    if (is_bare_count and not waiting) or not may_be_named(amount, grammar):
        return None, waiting
    figure = Figure.of(amount, grammar)
    owner = _owner(figure, waiting, grammar)
    if owner and holds(amount, grammar):
        return owner, [term for term in waiting if term.start < owner.start and _kind(term) != _kind(owner)]
    # A dividend that is paid in shares has no amount.
    return None, [term for term in waiting if not (figure.counts_shares and term.key in DIVIDENDS)]


def _owner(figure: Figure, waiting: list[Term], grammar: Grammar) -> Term | None:
    amount = figure.amount
    after = grammar["term_after"].match(amount.passage, amount.end)
    # In "Plast 8,50 euro Dividendo ordinario: nessuno" the term after is the next row's.
    if after and not (after.name in DIVIDENDS and waiting and waiting[-1].key in PRICES | LOTS | {"k"}):
        return Term(after.name, amount.start, amount.start, after.rule)
    if figure.link != "verb":
        return waiting[-1] if waiting and figure.fits(waiting[-1], grammar) else None
    # "Il coefficiente K da applicare ai prezzi di esercizio è pari a ...": the verb's subject owns it.
    fitting = [term for term in reversed(waiting) if figure.fits(term, grammar)]
    subjects = (term for term in fitting if not is_complement(amount.passage, term, grammar))
    return next(subjects, fitting[0] if fitting else None)


def is_bulk(amount: Hit) -> bool:
    return bool(amount.group("scale") or _BULK.match(amount["number"].text))


def _kind(term: Term) -> str:
    return "lot" if term.key in LOTS else "k" if term.key == "k" else "money"


def _is_near(term: Term, amount: Hit) -> bool:
    folded = amount.passage.folded
    return amount.start - term.end <= _REACH and not _NEW_CLAUSE.search(folded, term.end, amount.start)


def may_be_named(amount: Hit, grammar: Grammar) -> bool:
    """Whether it is no percentage, no operand, and no count of decimals or days."""
    if amount.group("percent") or amount.group("sign") or follows_operator(amount.passage, amount.start):
        return False
    return not grammar["term_unit.other"].match(amount.passage, amount.end)


def holds(amount: Hit, grammar: Grammar) -> bool:
    """Whether the figure is neither taken back, nor a total that is split into its parts."""
    text = amount.passage
    if grammar["adjustment.parts_follow"].match(text, amount.end):
        return False
    # A whole number that gives way to another is the lot before the adjustment.
    if not is_whole(amount.words) and grammar["adjustment.revised"].match(text, amount.end):
        return False
    return not is_withdrawn(text, amount.start, amount.end, grammar)
