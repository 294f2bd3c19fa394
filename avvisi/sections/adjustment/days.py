"""The last cum day, the ex day and the others. None is ever derived from another."""

import datetime
from collections.abc import Iterator

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.adjustment.value_first import value_before_label
from avvisi.sections.drafts.found import Draft, Found, ambiguous, is_stated, value_of
from avvisi.sections.drafts.labelled import labelled_date
from avvisi.sections.drafts.merging import offer, state
from avvisi.values.dates import find_dates

Day = Found[datetime.date]

_EARLY_EXERCISE = "early_exercise_suspended_on"
_LABELLED = ("last_cum_date", "ex_date", "record_date", "payment_date")
# Characters: how far back the subject of a day's clause may stand.
_CLAUSE_REACH = 90
_OPENING_REACH = len(", la facolta' di ")


def read_days(statements: Statements) -> Draft:
    """A day beside its label prevails over one in prose."""
    draft: Draft = {}
    in_prose = list(_in_prose(statements))
    coming = [(key, day) for key, day in in_prose if not _is_past(day, statements.values.today)]
    for key, day in (*_labelled(statements), *coming):
        statements.use(day)
        state(draft, key, day)
    if not is_stated(draft.get("ex_date")):
        offer(draft, "ex_date", next(_implied_ex_days(statements, draft), None))
    for key, day in in_prose:
        offer(draft, key, day)
    if statements.on_contracts:
        offer(draft, _EARLY_EXERCISE, next(_suspensions(statements), None))
    return draft


def _labelled(statements: Statements) -> Iterator[tuple[str, Day]]:
    values, grammar = statements.values, statements.grammar
    if hit := value_before_label(statements, "date"):
        yield "ex_date", values.date_in(hit)
    for key in _LABELLED:
        for field in statements.fields(key):
            if day := labelled_date(values, field.value, f"adjustment.{key}"):
                yield key, day
    for key in ("effective_date", "intervention_date"):
        for field in statements.fields(key):
            if closing := grammar["adjustment.session_end"].search(field.value):
                yield "last_cum_date", values.date_in(closing)
            elif opening := grammar["adjustment.session_start"].search(field.value):
                yield "ex_date", values.date_in(opening)
            elif key == "effective_date" and (day := labelled_date(values, field.value, f"adjustment.{key}")):
                yield "ex_date", day


def _in_prose(statements: Statements) -> Iterator[tuple[str, Day]]:
    """The days that a sentence calls by their names."""
    for hit in statements.hits("day", dated=True):
        if day := _current(statements, hit):
            yield hit.name, day
    # On the cash market these words date the cancelling of orders.
    for hit in statements.hits("adjustment.session_end", dated=True) if statements.on_contracts else ():
        if _is_of_event(statements, hit) and (day := _current(statements, hit)):
            yield "last_cum_date", day


def _implied_ex_days(statements: Statements, draft: Draft) -> Iterator[Day]:
    """Days on which the event is said to take effect, the surest first."""
    grammar, values = statements.grammar, statements.values
    last_cum = value_of(draft.get("last_cum_date"))
    for hit in _effect_hits(statements):
        day = _current(statements, hit) if _is_of_event(statements, hit) else None
        if day and not _is_past(day, values.today) and (last_cum is None or day.value != last_cum):
            yield day
    for field in statements.fields("intervention_date"):
        if grammar["adjustment.session_end"].search(field.value):
            continue
        day = labelled_date(values, field.value, "adjustment.intervention_date")
        if day and day.value and last_cum is None:
            yield ambiguous(day.words, day.rule, "the last cum day or the first ex day")
        elif day and day.value and day.value > last_cum:
            yield day


def _is_past(day: Day, today: datetime.date | None) -> bool:
    """A day before the notice's own is most often that of a resolution, or of an earlier event."""
    return today is not None and day.value is not None and day.value < today


def _effect_hits(statements: Statements) -> Iterator[Hit]:
    grammar, head = statements.grammar, statements.body.head
    # Euronext's subject may name the day after, and its form has the issuer's date too.
    if head.publisher == "euronext" and statements.body.fields("adjustment", "effective_date"):
        return
    for statement in statements.all:
        if statement.key not in ("intervention_date", "other_date") and find_dates(statement.text.folded):
            yield from grammar["adjustment.takes_effect"].finditer(statement.text)
    for hit in statements.hits("adjustment.starts", dated=True):
        text = hit.passage
        if grammar["corporate_event"].search(text) and not grammar["adjustment.not_the_event"].search(text):
            yield hit
    if statements.body.kind == "corporate_action":
        yield from grammar["day.ex_date"].finditer(head.subject)


def _is_of_event(statements: Statements, hit: Hit) -> bool:
    """Whether the clause is about the event, and not about orders, new series or an offer period."""
    grammar, text = statements.grammar, hit.passage
    start = max(0, hit.start - _CLAUSE_REACH)
    if grammar["adjustment.not_the_event"].search(text, start, hit.end):
        return False
    end = hit.end + _CLAUSE_REACH if hit.name == "starts" else hit.end
    return not grammar["adjustment.new_series"].search(text, start, min(end, len(text)))


def _current(statements: Statements, hit: Hit) -> Day | None:
    """The hit's day, or the one that has taken its place."""
    grammar, (start, end) = statements.grammar, hit.span("date")
    if moved := grammar["adjustment.day_moved"].match(hit.passage, end):
        return statements.values.date_in(moved)
    if grammar["value.old_date"].ending(hit.passage, start):
        return None
    return statements.values.date_in(hit)


def _suspensions(statements: Statements) -> Iterator[Day]:
    """Days on which early exercise is suspended."""
    grammar, values, rule = statements.grammar, statements.values, "adjustment.early_exercise"
    for field in statements.fields(_EARLY_EXERCISE):
        if grammar["adjustment.bare_day"].fullmatch(field.value) and (
            day := labelled_date(values, field.value, rule)
        ):
            yield day
    for hit in statements.hits(rule, dated=True):
        if suspended := grammar["adjustment.suspended"].search(hit.passage):
            yield _nearest_day(statements, hit.passage, min(hit.start, suspended.start), rule)


def _nearest_day(statements: Statements, text: Passage, place: int, rule: str) -> Day:
    """The day that opens the clause at a place, else the next, else the last before it."""
    values, dates = statements.values, find_dates(text.folded)
    before = [printed for printed in dates if printed.end <= place]
    opening = [printed for printed in before if place - printed.end <= _OPENING_REACH]
    days = [values.date(text, printed, rule) for printed in (*opening, *dates[len(before) :], *before[::-1])]
    return next((day for day in days if not _is_past(day, values.today)), days[0])
