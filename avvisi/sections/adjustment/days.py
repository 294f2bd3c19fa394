"""The last cum day, the ex day and the others. None is ever derived from another."""

from collections.abc import Iterator
from typing import cast

from avvisi.sections.adjustment.day_cues import Day, NamedDay, days_in, named_days
from avvisi.sections.adjustment.early_exercise import read_suspension
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.adjustment.value_first import value_before_label
from avvisi.sections.drafts.found import Draft, ambiguous, is_stated, value_of
from avvisi.sections.drafts.labelled import labelled_date
from avvisi.sections.drafts.merging import offer, state

_LABELLED = ("last_cum_date", "ex_date", "record_date", "payment_date")


def read_days(statements: Statements) -> Draft:
    """A day beside its label prevails over one in prose, and one named plainly over one that is implied."""
    draft: Draft = {}
    named = list(named_days(statements))
    keyed = [(key, day) for day in named if (key := _key(statements, day))]
    plain = [(key, day.day) for key, day in keyed if day.plain]
    for key, day in (*_labelled(statements), *(pair for pair in plain if not statements.is_past(pair[1]))):
        statements.use(day)
        state(draft, key, day)
    implied = [(key, day.day) for key, day in keyed] + [
        ("ex_date", day) for day in _effect_days(statements, named)
    ]
    for key, day in implied:
        if not statements.is_past(day) and _is_in_order(draft, key, day):
            offer(draft, key, day)
    if not is_stated(draft.get("ex_date")):
        offer(draft, "ex_date", next(_intervention_days(statements, draft), None))
    for key, day in plain:
        offer(draft, key, day)
    if statements.on_contracts:
        suspension = read_suspension(statements, cast("Day | None", draft.get("last_cum_date")))
        offer(draft, "early_exercise_suspended_on", suspension)
    return draft


def _key(statements: Statements, named: NamedDay) -> str | None:
    # On the cash market the close of a session dates the cancelling of orders.
    if named.name == "session_end" and statements.on_contracts:
        return "last_cum_date"
    return named.name if named.name in _LABELLED else None


def _is_in_order(draft: Draft, key: str, day: Day) -> bool:
    """Whether the last cum day would come before all others, and the payment after the ex day."""
    days = {name: value_of(draft.get(name)) for name in _LABELLED} | {key: day.value}
    cum, ex, _, payment = days.values()
    if cum and any(later and later <= cum for later in (ex, payment)):
        return False
    return not (ex and payment and payment < ex)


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


def _effect_days(statements: Statements, named: list[NamedDay]) -> Iterator[Day]:
    """Days on which the event is said to take effect, the surest first."""
    head = statements.body.head
    # Euronext's subject may name the day after, and its form has the issuer's date too.
    if head.publisher == "euronext" and statements.body.fields("adjustment", "effective_date"):
        return
    yield from (day.day for name in ("effect", "starts") for day in named if day.name == name)
    yield from (day.day for day in days_in(statements, head.subject) if day.name == "ex_date")


def _intervention_days(statements: Statements, draft: Draft) -> Iterator[Day]:
    last_cum = value_of(draft.get("last_cum_date"))
    for field in statements.fields("intervention_date"):
        if statements.grammar["adjustment.session_end"].search(field.value):
            continue
        day = labelled_date(statements.values, field.value, "adjustment.intervention_date")
        if day and day.value and last_cum is None:
            yield ambiguous(day.words, day.rule, "the last cum day or the first ex day")
        elif day and day.value and day.value > last_cum:
            yield day
