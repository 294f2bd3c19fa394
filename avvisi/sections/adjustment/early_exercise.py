"""The day on which options cannot be exercised early."""

from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.day_cues import Day
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.adjustment.withdrawn import is_withdrawn
from avvisi.sections.drafts.labelled import labelled_date
from avvisi.values.dates import find_dates

_RULE = "adjustment.early_exercise"
_OPENING_REACH = len(", la facolta' di ")


def read_suspension(statements: Statements, last_cum: Day | None) -> Day | None:
    grammar = statements.grammar
    for field in statements.fields("early_exercise_suspended_on"):
        if grammar["adjustment.bare_day"].fullmatch(field.value):
            return labelled_date(statements.values, field.value, _RULE)
    for place in statements.places(_RULE):
        text = statements.all[place].text
        exercise = grammar[_RULE].search(text)
        if not exercise or not (suspended := grammar["adjustment.suspended"].search(text)):
            continue
        if grammar["adjustment.not_suspended"].search(text):
            continue
        if day := _nearest_day(statements, text, min(exercise.start, suspended.start)):
            return day
        if grammar["day.last_cum_date"].search(text) and last_cum:
            return last_cum
        if grammar["adjustment.same_day"].search(text) and place:
            before = statements.all[place - 1].text
            if len({day.value for day in _days(statements, before).values()}) == 1:
                return _nearest_day(statements, before, 0)
    return None


def _days(statements: Statements, text: Passage) -> dict[int, Day]:
    """The days on which a suspension may fall, by where they end."""
    values, grammar = statements.values, statements.grammar
    days = {
        printed.end: values.date(text, printed, _RULE)
        for printed in find_dates(text.folded)
        if not grammar["adjustment.resumed"].ending(text, printed.start)
        and not is_withdrawn(text, printed.start, printed.end, grammar)
    }
    return {end: day for end, day in days.items() if not statements.is_past(day)} or days


def _nearest_day(statements: Statements, text: Passage, place: int) -> Day | None:
    """The day that opens the clause at a place, else the next, else the last before it."""
    days = _days(statements, text)
    end = min((end for end in days if end >= place - _OPENING_REACH), default=max(days, default=0))
    return days.get(end)
