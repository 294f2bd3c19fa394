"""The terms of the whole distribution, and a follow-up's early close or extension."""

import datetime

from avvisi.grammar import Hit
from avvisi.sections.body import Body, Field
from avvisi.sections.distribution.phases import Phases
from avvisi.sections.drafts.found import Draft, Found, Node, is_stated, value_of
from avvisi.sections.drafts.labelled import labelled_date, labelled_figure
from avvisi.sections.drafts.merging import offer, state
from avvisi.sections.instruments.codes import PREMIUM
from avvisi.sections.statements import stated_fields
from avvisi.values.dates import find_dates

_DATES = ("start", "end", "settlement_date")


def read_distribution(body: Body) -> Draft:
    phases = Phases(body)
    whole: Draft = {key: phases.unmarked.get(key) for key in ("start", "end")}
    for field in (item for item in body.items if isinstance(item, Field)):
        if key := _key(field):
            state(whole, key, _read(key, field, body))
            field.claimed = True
    for field in stated_fields(body.sentences(), body.grammar) if body.follows_up else ():
        if (key := _key(field)) and is_stated(found := _read(key, field, body)):
            offer(whole, key, found)
    _read_prose(whole, phases, body)
    numbered = [phases.numbered[number] for number in sorted(phases.numbered)] or _undivided(
        whole, phases, body
    )
    for phase in numbered:
        _inherit(phase, phases.unmarked, alone=len(numbered) == 1)
    if numbered and not body.follows_up:
        offer(whole, "start", numbered[0].get("start"))
        offer(whole, "end", numbered[-1].get("end"))
    return {**whole, "phases": numbered}


def _undivided(whole: Draft, phases: Phases, body: Body) -> list[Draft]:
    """One phase, if the notice speaks of anything that a phase holds."""
    terms = {key: node for key, node in phases.unmarked.items() if key != PREMIUM}
    if not is_stated(terms) and not is_stated(whole["start"]):
        return []
    return [
        {"number": Found(1, body.head.subject, "cover.subject"), "start": whole["start"], "end": whole["end"]}
    ]


def _inherit(phase: Draft, unmarked: Draft, alone: bool) -> None:
    for key, node in unmarked.items():
        if alone or key not in ("start", "end", PREMIUM):
            offer(phase, key, node)
    if value_of(phase.get("closes_on_last_day")) == value_of(phase.get("closes")):
        phase.pop("closes_on_last_day", None)


def _key(field: Field) -> str | None:
    key = field.keys.get("distribution") or field.keys.get("instrument")
    return key if key in (*_DATES, "maximum_amount", "issue_price") else None


def _read(key: str, field: Field, body: Body) -> Node:
    if key in _DATES:
        return labelled_date(body.values, field.value, f"distribution.{key}")
    return labelled_figure(
        body.values, field.value, f"distribution.{key}", "rate" if key == "issue_price" else "quantity"
    )


def _read_prose(whole: Draft, phases: Phases, body: Body) -> None:
    grammar, values = body.grammar, body.values
    for text in body.texts():
        if guarantee := grammar["distribution.guarantee"].search(text):
            offer(
                whole, "ccp_guaranteed", Found(not guarantee.group("denied"), guarantee.words, guarantee.rule)
            )
    for sentence in body.sentences():
        if settlement := grammar["distribution.settlement"].search(sentence):
            old = grammar["value.old_date"].ending(sentence, settlement.span("date")[0])
            (offer if body.follows_up else state)(
                whole, "settlement_date", None if old else values.date_in(settlement)
            )
        phase = grammar["phase.mention"].search(sentence)
        opens = not body.follows_up and not phase and grammar["distribution.topic"].search(sentence)
        if opens and (period := grammar["distribution.period"].search(sentence)):
            state(whole, "start", values.date_in(period, "start"))
            state(whole, "end", values.date_in(period, "end"))
        elif (cue := grammar["distribution.new_end"].search(sentence)) and (end := _new_end(cue, body)):
            offer(phases.of(phase) if phase else whole, "end", end)
    if not body.follows_up:
        offer(whole, "maximum_amount", _maximum(body))


def _new_end(cue: Hit, body: Body) -> Found[datetime.date] | None:
    """The first date after the cue, or else the last before it, but not the old one or a document's."""
    grammar, sentence = body.grammar, cue.passage
    if grammar["follow_up.hypothesis"].search(cue.before):
        return None
    dates = [
        printed
        for printed in find_dates(sentence.folded)
        if not any(
            grammar[rule].ending(sentence, printed.start)
            for rule in ("value.old_date", "distribution.not_the_end")
        )
    ]
    later = [printed for printed in dates if printed.start >= cue.end]
    chosen = (
        later[:1]
        or [printed for printed in dates if grammar["event_date.on"].ending(sentence, printed.start)][-1:]
    )
    return body.values.date(sentence, chosen[0], cue.rule) if chosen else None


def _maximum(body: Body) -> Found[object] | None:
    """`Up to EUR 200,000,000` in the title, or `fino a` in the place of the amount issued."""
    grammar = body.grammar
    for field in body.fields("instrument", "outstanding") + body.fields("instrument", "name"):
        hit = grammar["distribution.maximum"].search(field.value)
        if hit and (amount := grammar["value.amount"].fullmatch(hit["amount"])):
            field.claimed = field.keys["instrument"] == "outstanding"
            return body.values.amount(amount, hit.rule, "quantity")
    return None
