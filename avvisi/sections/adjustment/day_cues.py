"""What the sentences of a notice say that each of their dates is."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.pairing import Mark, pair_up
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.adjustment.withdrawn import is_withdrawn
from avvisi.sections.drafts.found import Found
from avvisi.values.dates import PrintedDate, find_dates

Day = Found[datetime.date]

# Up to this distance a cue plainly names its date.
_BESIDE = 2.5


@dataclass(slots=True)
class NamedDay:
    """`name` is a key of the record, or `effect`, `starts` or `session_end`, which only imply one."""

    name: str
    day: Day
    plain: bool = False


def named_days(statements: Statements) -> Iterator[NamedDay]:
    earlier: Day | None = None
    for statement in statements.all:
        text = statement.text
        if dates := find_dates(text.folded):
            for named in days_in(statements, text):
                if statements.is_past(named.day) and statements.grammar["adjustment.bygone"].search(text):
                    continue
                if named.name == "session_end" or statement.key not in ("intervention_date", "other_date"):
                    yield named
            earlier = (
                statements.values.date(text, dates[-1], "adjustment.same_day") if len(dates) == 1 else None
            )
        elif earlier and (same := statements.grammar["adjustment.same_day"].search(text)):
            cues = list(statements.grammar["day"].finditer(text))
            for pair in pair_up(text, list(map(_mark, cues)), [Mark(same.start, same.end)]):
                yield NamedDay(cues[pair.cue].name, earlier)
        else:
            earlier = None


def days_in(statements: Statements, text: Passage) -> Iterator[NamedDay]:
    grammar, values = statements.grammar, statements.values
    cues = list(grammar["day"].finditer(text))
    closings = {hit.span("date")[0]: hit for hit in grammar["adjustment.session_end"].finditer(text)}
    starts = {hit.span("date")[0]: hit for hit in grammar["adjustment.starts"].finditer(text)}
    if not (cues or closings or starts):
        return
    dates = [printed for printed in find_dates(text.folded) if _holds(text, printed, grammar)]
    pairs = pair_up(text, list(map(_mark, cues)), [Mark(printed.start, printed.end) for printed in dates])
    for place, printed in enumerate(dates):
        own = [(cues[pair.cue], pair.distance) for pair in pairs if pair.value == place]
        names = {cue.name for cue, _ in own}
        if printed.start in closings and not names & {"record_date", "last_cum_date"}:
            is_free = "other" not in names or _speaks_of_outcome(text, grammar)
            if is_free and grammar["adjustment.of_contracts"].search(text):
                yield NamedDay(
                    "session_end", values.date(text, printed, "adjustment.session_end"), plain=True
                )
        elif own:
            for cue, distance in own:
                if cue.name == "payment_date" and grammar["adjustment.other_payment"].search(text):
                    continue
                yield NamedDay(cue.name, values.date(text, printed, cue.rule), distance <= _BESIDE)
        elif printed.start in starts and _speaks_of_outcome(text, grammar):
            yield NamedDay("starts", values.date(text, printed, "adjustment.starts"))


def _mark(cue: Hit) -> Mark:
    return Mark(cue.start, cue.end, "ex_date" if cue.name == "effect" else cue.name)


def _holds(text: Passage, printed: PrintedDate, grammar: Grammar) -> bool:
    """Whether the date may be one of the event's, and has not been given up for another."""
    return not (
        grammar["adjustment.not_its_day"].ending(text, printed.start)
        or grammar["value.old_date"].ending(text, printed.start)
        or grammar["adjustment.moved_from"].ending(text, printed.start)
        or is_withdrawn(text, printed.start, printed.end, grammar)
    )


def _speaks_of_outcome(text: Passage, grammar: Grammar) -> bool:
    """A takeover has no ex day: its days are those of the offer period."""
    events = {event.name for event in grammar["corporate_event"].finditer(text)}
    return bool(events - {"takeover"} or grammar["adjustment.outcome"].search(text))
