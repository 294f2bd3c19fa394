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
    offsets: list[int] = field(default_factory=list)
    """Where each row's times stand in the document."""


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
    applies = values.grammar["hours.applies"].search(description)
    row: Draft = {"phase": phase}
    for key in ("start", "end"):
        readings = [read_clock(values, hit[key]) for hit in ranges]
        both = times.passage[times.start : ranges[-1].end]
        agree = len({reading.value for reading in readings}) == 1
        row[key] = readings[0] if agree else ambiguous(both, times.rule, "either time")
    row["random_end_until"] = read_clock(values, until) if until and len(ranges) == 1 else None
    row["applies"] = values.text(applies["days"], applies.rule) if applies else None
    return row


def read_clock(values: ValueReader, words: Passage) -> Found[time]:
    if " " in words.folded and words.folded.rpartition(" ")[2][0].isdigit():
        return ambiguous(words, "hours.range", "either time")
    return values.time(words, "hours.range")
