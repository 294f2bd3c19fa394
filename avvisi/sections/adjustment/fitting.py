"""Whether a figure can be a term's. The looser the words between them, the more its unit has to show it."""

import re
from dataclasses import dataclass
from typing import Self

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.terms import LOTS, Term

_LINKS = ("verb", "equal", "loose")
_WHOLE = re.compile(r"\d+(?:[.,' ]\d{3})*")
_NEW_SUBJECT = re.compile(r"\b(?:ed?|and|mentre|while)\s(?:il\s|l[ao]\s|l['’]|the\s)[^,)]*$", re.IGNORECASE)
_OPERATOR = re.compile(r"[/×*+] ?\(?$|× ?1 $")


@dataclass(frozen=True, slots=True)
class Figure:
    """A `value.amount` hit, with the link before it and the unit after it."""

    amount: Hit
    link: str | None
    counts_shares: bool
    is_money: bool

    @classmethod
    def of(cls, amount: Hit, grammar: Grammar) -> Self:
        text = amount.passage
        link = next(
            (hit for name in _LINKS if (hit := grammar[f"term_link.{name}"].ending(text, amount.start))), None
        )
        name = link and ("conjunction" if _is_conjunction(link.words) else link.name)
        counts_shares = grammar["term_unit.shares"].match(text, amount.end) is not None
        return cls(
            amount,
            name or None,
            counts_shares,
            bool(amount.group("currency")) or is_in_cents(amount, grammar),
        )

    def fits(self, term: Term, grammar: Grammar) -> bool:
        text = self.amount.passage
        if self.link == "conjunction" or (follows_operator(text, term.start) and not self.is_money):
            return False
        gap = text[term.end : self.amount.start]
        tight = grammar["term_link.tight"].fullmatch(gap) is not None
        if term.key == "other":
            return tight or self.link is not None
        if term.key == "k":
            return self._is_factor(term, gap, tight)
        if term.key in LOTS:
            return self._is_lot(term, tight)
        if self.counts_shares or has_new_subject(gap):
            return False
        in_heading = self.link == "equal" and grammar["adjustment.currency"].search(gap) is not None
        return tight or in_heading or (self.is_money and self.link is not None)

    def _is_factor(self, term: Term, gap: Passage, tight: bool) -> bool:
        if self.is_money or self.counts_shares or not (tight or self.link in ("verb", "equal")):
            return False
        if not self.amount.words.text.isdigit():
            return True
        # A whole number may be a footnote's mark ("K 2 e arrotondati"), or count something ("in 2 fasi").
        following = self.amount.passage.folded[self.amount.end : self.amount.end + 2].strip()
        closes = not following[:1].isalpha()
        if not gap.text.strip(" \n:(" if term.labelled else " \n("):
            return len(self.amount.words) > 1 or (term.labelled and following in ("", "."))
        return closes or tight or gap.folded.rstrip().endswith(("pari a", "equal to", ":"))

    def _is_lot(self, term: Term, tight: bool) -> bool:
        if self.is_money or not is_whole(self.amount.words):
            return False
        if tight or self.link == "verb":
            return True
        if term.key == "any_lot":
            return self.link == "equal" and self.counts_shares
        return self.link == "equal" or (self.counts_shares and self.link is not None)


def has_new_subject(gap: Passage) -> bool:
    """`... è stato approvato e il titolo vale`: the figure that follows is of something else."""
    return _NEW_SUBJECT.search(gap.text) is not None


def is_in_cents(amount: Hit, grammar: Grammar) -> bool:
    return grammar["adjustment.cents"].match(amount.passage, amount.end) is not None


def is_whole(words: Passage) -> bool:
    return _WHOLE.fullmatch(words.text) is not None


def follows_operator(text: Passage, place: int) -> bool:
    return _OPERATOR.search(text.folded, max(0, place - len("× 1 ")), place) is not None


def _is_conjunction(link: Passage) -> bool:
    """`e` and `è` fold alike, and only the verb links a figure to a term."""
    return link.text.lower().split()[0] == "e" and "pari" not in link.folded
