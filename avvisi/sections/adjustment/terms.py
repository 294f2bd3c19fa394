"""Gives each figure in a sentence to the term that names it: `dividendo straordinario di 0,85 euro`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.formulas import find_equations
from avvisi.sections.adjustment.statements import Statement

LOTS = frozenset({"lot", "adjusted_lot", "any_lot"})
PRICES = frozenset({"last_price", "unmarked_last_price", "subscription_price", "offer_price"})
DIVIDENDS = frozenset({"dividend", "ordinary_dividend", "any_dividend"})
FIGURE_LABELS = LOTS | PRICES | DIVIDENDS | {"k", "other_figure"}

# Characters between a term and its figure.
_REACH = 200
_NEW_CLAUSE = re.compile("[;▪•]")
_WHOLE = re.compile(r"\d+(?:[.,' ]\d{3})*")
# No share costs or pays this much: it is the amount of the whole operation.
_BULK = re.compile(r"\d{2,3}[.,' ]\d{3}[.,' ]\d|\d[.,' ]\d{3}[.,' ]\d{3}|\d{6}")
_AFTER_OPERATOR = re.compile(r"[/×*+] ?\(?$")


@dataclass(slots=True)
class Term:
    key: str
    start: int
    end: int
    rule: str
    labelled: bool = False


@dataclass(slots=True)
class Named:
    """A `value.amount` hit, and the term that it belongs to."""

    term: Term
    figure: Hit


def find_terms(statement: Statement, grammar: Grammar) -> list[Term]:
    """The terms in a sentence. A known label is one term, whatever words it has."""
    terms = [
        Term(hit.name, hit.start, hit.end, hit.rule)
        for hit in grammar["named_figure"].finditer(statement.text)
    ]
    if statement.field and (key := statement.key) in FIGURE_LABELS and key:
        end = len(statement.field.label)
        label = Term("other" if key == "other_figure" else key, 0, end, f"adjustment.{key}", labelled=True)
        return [label, *(term for term in terms if term.start >= end)]
    return terms


def name_figures(statement: Statement, grammar: Grammar) -> Iterator[Named]:
    text, terms = statement.text, find_terms(statement, grammar)
    if not terms:
        return
    equations = list(find_equations(text, grammar))[::-1]
    upcoming = _without_glosses(text, terms)[::-1]
    waiting: list[Term] = []
    for figure in grammar["value.amount"].finditer(text):
        while upcoming and upcoming[-1].end <= figure.start:
            waiting.append(upcoming.pop())
        if equations and equations[-1].start <= figure.start:
            if figure.end >= equations[-1].result.end:
                equation, waiting = equations.pop(), []
                if _holds(equation.result, grammar):
                    yield Named(
                        Term(equation.key, equation.start, figure.start, f"formula.{equation.key}"),
                        equation.result,
                    )
            continue
        waiting = [term for term in waiting if _is_near(text, term, figure)]
        if _is_bulk(figure):
            waiting = [term for term in waiting if term.key != "other"]
        elif _may_be_term(figure, grammar) and (owner := _owner(figure, waiting, grammar)):
            waiting = [
                term for term in waiting if term.start < owner.start and _family(term) != _family(owner)
            ]
            yield Named(owner, figure)


def is_complement(text: Passage, term: Term, grammar: Grammar) -> bool:
    return grammar["adjustment.complement"].ending(text, term.start) is not None


def _without_glosses(text: Passage, terms: list[Term]) -> list[Term]:
    """`Pcum = prezzo di riferimento` still names Pcum."""
    kept = terms[:1]
    for term in terms[1:]:
        glosses = kept[-1].key == "last_price" and text.folded[kept[-1].end : term.start].strip() in (
            "=",
            "(",
        )
        if not glosses:
            kept.append(term)
    return kept


def _family(term: Term) -> str:
    return "lot" if term.key in LOTS else "k" if term.key == "k" else "money"


def _is_near(text: Passage, term: Term, figure: Hit) -> bool:
    return figure.start - term.end <= _REACH and not _NEW_CLAUSE.search(text.folded, term.end, figure.start)


def _is_bulk(figure: Hit) -> bool:
    return bool(figure.group("scale") or _BULK.match(figure["number"].text))


def _may_be_term(figure: Hit, grammar: Grammar) -> bool:
    text = figure.passage
    if figure.group("percent") or figure.group("sign") or grammar["term_unit.other"].match(text, figure.end):
        return False
    return not _AFTER_OPERATOR.search(text.folded, max(0, figure.start - 3), figure.start) and _holds(
        figure, grammar
    )


def _holds(figure: Hit, grammar: Grammar) -> bool:
    """Whether the figure is neither corrected in its sentence, nor only supposed."""
    text = figure.passage
    corrected = grammar["value.new_follows"].search(text, figure.end, min(len(text), figure.end + _REACH))
    if corrected and not corrected.words.folded.startswith("corrige"):
        return False
    if grammar["value.new_follows"].search(text, max(0, figure.start - _REACH), figure.start):
        return True
    return not grammar["adjustment.given_up"].ending(text, figure.start)


def _owner(figure: Hit, waiting: list[Term], grammar: Grammar) -> Term | None:
    text = figure.passage
    after = grammar["term_after"].match(text, figure.end)
    # In "Plast 8,50 euro Dividendo ordinario: nessuno" the term after is the next row's.
    if after and not (after.name in DIVIDENDS and waiting and waiting[-1].key in PRICES | LOTS | {"k"}):
        return Term(after.name, figure.start, figure.start, after.rule)
    if not waiting:
        return None
    hit = grammar["term_link.verb"].ending(text, figure.start)
    hit = hit or grammar["term_link.equal"].ending(text, figure.start)
    hit = hit or grammar["term_link.loose"].ending(text, figure.start)
    if hit and _is_conjunction(hit.words):
        return None
    link = hit.name if hit else None
    if link != "verb":
        return waiting[-1] if _fits(waiting[-1], figure, link, grammar) else None
    # "Il coefficiente K da applicare ai prezzi di esercizio è pari a ...": the verb's subject owns it.
    fitting = [term for term in reversed(waiting) if _fits(term, figure, link, grammar)]
    return next(
        (term for term in fitting if not is_complement(text, term, grammar)), fitting[0] if fitting else None
    )


def _fits(term: Term, figure: Hit, link: str | None, grammar: Grammar) -> bool:
    """Whether the figure is of the term's type. The looser the link, the more its unit has to show it."""
    text, number = figure.passage, figure["number"].text
    gap = text[term.end : figure.start]
    tight = grammar["term_link.tight"].fullmatch(gap) is not None
    priced = figure.group("currency") is not None
    counted = grammar["term_unit.shares"].match(text, figure.end) is not None
    if term.key == "other":
        return tight or link is not None
    if _AFTER_OPERATOR.search(text.folded, max(0, term.start - 3), term.start) and not priced:
        return False
    if term.key == "k":
        return not (priced or counted or _is_footnote_mark(term, gap, figure)) and (
            tight or link in ("verb", "equal")
        )
    if term.key in LOTS:
        linked = (
            tight
            or link == "verb"
            or (term.key != "any_lot" and (link == "equal" or (counted and bool(link))))
        )
        return linked and not priced and _WHOLE.fullmatch(number) is not None
    return not counted and (
        tight or (priced and link is not None) or (link == "equal" and _has_currency(gap, grammar))
    )


def _is_conjunction(link: Passage) -> bool:
    """`e` and `è` fold alike, and only the verb links a figure to a term."""
    return link.text.lower().split()[0] == "e" and "pari" not in link.folded


def _has_currency(words: Passage, grammar: Grammar) -> bool:
    return grammar["adjustment.currency"].search(words) is not None


def _is_footnote_mark(term: Term, gap: Passage, figure: Hit) -> bool:
    """`coefficiente K 2 e arrotondati`: a lone digit that nothing links to K."""
    unlinked = not gap.text.strip(" \n:(" if term.labelled else " \n(")
    return (
        unlinked
        and len(figure.words) == 1
        and not (term.labelled and figure.after.folded[:2].strip(" .") == "")
    )
