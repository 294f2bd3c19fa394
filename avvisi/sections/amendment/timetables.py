"""A timetable in the making, and how one of its rows is read."""

from dataclasses import dataclass, field
from datetime import time

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.drafts.found import Draft, Found, ambiguous
from avvisi.sections.drafts.value_reader import ValueReader

_ROW_REACH = 160
"""Characters within which the rest of a broken bracket stands."""


@dataclass(slots=True)
class Timetable:
    lead_in: Passage
    rows: list[Draft] = field(default_factory=list)
    scope: Passage = EMPTY
    in_prose: bool = False
    told: bool = False
    """In whole sentences, so that its lead-in is no caption."""
    offsets: list[int] = field(default_factory=list)
    """Where each row's times stand in the document."""

    @property
    def start(self) -> int:
        """Where its first phase is named in the document."""
        phase = self.rows[0]["phase"]
        return phase.words.start if isinstance(phase, Found) else 0


def phases_in(words: Passage, grammar: Grammar) -> list[Hit]:
    """The phases named outside brackets: `asta di apertura (pre-asta, validazione)` is one."""
    folded = words.folded
    hits = grammar["trading_phase"].finditer(words)
    return [hit for hit in hits if folded.rfind("(", 0, hit.start) <= folded.rfind(")", 0, hit.start)]


def hours_row(values: ValueReader, phase: Found[str], ranges: list[Hit], description: Passage) -> Draft:
    """`ranges` are `hours.range` hits. Two side by side are the old and the new, in either order."""
    times = ranges[0]
    until = times.group("until")
    if times.group("broken") and (
        rest := values.grammar["hours.bracket_end"].search(times.passage, times.end, times.end + _ROW_REACH)
    ):
        until = rest["until"]
    row: Draft = {"phase": phase}
    for key in ("start", "end"):
        readings = [read_clock(values, hit[key]) for hit in ranges]
        both = times.passage[times.start : ranges[-1].end]
        agree = len({reading.value for reading in readings}) == 1
        row[key] = readings[0] if agree else ambiguous(both, times.rule, "either time")
    row["random_end_until"] = read_clock(values, until) if until and len(ranges) == 1 else None
    row["applies"] = days_in(values, description)
    return row


def days_in(values: ValueReader, description: Passage) -> Found[str] | None:
    applies = values.grammar["hours.applies"].search(description)
    return values.text(applies["days"], applies.rule) if applies else None


def is_markets_own(lead_in: Passage, grammar: Grammar) -> bool:
    """Not a market maker's quoting window."""
    return not grammar["hours.not_trading"].search(lead_in) or bool(grammar["hours.trading"].search(lead_in))


def named_scope(lead_in: Passage, grammar: Grammar) -> Passage:
    """The market or product that a sentence gives the hours of."""
    hit = grammar["hours.scope"].search(lead_in)
    if not hit:
        return EMPTY
    phases = [phase for phase in phases_in(lead_in, grammar) if phase.end > hit.span("scope")[0]]
    end = min(hit.span("scope")[1], phases[0].start) if phases else hit.span("scope")[1]
    scope = lead_in[hit.span("scope")[0] : end]
    article = grammar["hours.article"].ending(scope, len(scope))
    return (article.before if article else scope).strip()


def read_clock(values: ValueReader, words: Passage) -> Found[time]:
    if " " in words.folded and words.folded.rpartition(" ")[2][0].isdigit():
        return ambiguous(words, "hours.range", "either time")
    return values.time(words, "hours.range")
