"""The words that name a figure: `coefficiente K`, `Pcum`, `lotto rettificato`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.statements import Statement

LOTS = frozenset({"lot", "adjusted_lot", "any_lot"})
PRICES = frozenset({"last_price", "unmarked_last_price", "subscription_price", "offer_price"})
DIVIDENDS = frozenset({"dividend", "ordinary_dividend", "any_dividend"})
FIGURE_LABELS = LOTS | PRICES | DIVIDENDS | {"k", "other_figure"}

_ASIDE = re.compile(r":? ?\([^()\d]{1,80}\)")


@dataclass(slots=True)
class Term:
    """`key` is its entry in the grammar; `other` names a figure that the record does not hold."""

    key: str
    start: int
    end: int
    rule: str
    labelled: bool = False

    @property
    def is_lot(self) -> bool:
        return self.key in LOTS


@dataclass(slots=True)
class Sentence:
    """A statement's terms and its `value.amount` hits, found once for all that read them."""

    text: Passage
    terms: list[Term]
    amounts: list[Hit]

    @classmethod
    def of(cls, statement: Statement, grammar: Grammar, before: Self | None) -> Self:
        amounts = list(grammar["value.amount"].finditer(statement.text))
        spoken_of = before.terms if before and len({term.key for term in before.terms}) == 1 else []
        return cls(statement.text, find_terms(statement, grammar, spoken_of) if amounts else [], amounts)


def find_terms(statement: Statement, grammar: Grammar, spoken_of: Sequence[Term] = ()) -> list[Term]:
    """The terms in a sentence. A known label is one term, whatever words it has.

    `Il dato esatto` is the term before it: in this sentence, or else among those `spoken_of` in the last.
    """
    terms: list[Term] = []
    if statement.field and (key := statement.key) and key in FIGURE_LABELS:
        name = "other" if key == "other_figure" else key
        terms.append(Term(name, 0, len(statement.field.label), f"adjustment.{key}", labelled=True))
    for hit in grammar["named_figure"].finditer(statement.text):
        if hit.name == "same":
            named = [term for term in (*spoken_of, *terms) if term.key != "other"]
            terms += [Term(term.key, hit.start, hit.end, term.rule) for term in named[-1:]]
        elif not terms or (
            hit.start >= terms[-1].end and not _explains(statement.text, terms[-1], hit.start)
        ):
            terms.append(Term(hit.name, hit.start, hit.end, hit.rule))
    return terms


def is_complement(text: Passage, term: Term, grammar: Grammar) -> bool:
    """Whether the term follows a preposition, and so is not what its sentence is about."""
    return grammar["adjustment.complement"].ending(text, term.start) is not None


def _explains(text: Passage, term: Term, place: int) -> bool:
    """Whether the words at a place only explain the term: `K (Pex/Pcum)`, `Pcum = prezzo di riferimento`."""
    if term.key not in ("k", "last_price", "other"):
        return False
    aside = _ASIDE.match(text.folded, term.end)
    defines = term.key == "last_price" and text.folded[term.end : place].strip() == "="
    return defines or (aside is not None and place < aside.end())
