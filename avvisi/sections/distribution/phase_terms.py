"""Reads the terms of one phase from the words that belong to it."""

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.drafts.found import Draft, Found, Node, promised, unread, value_of
from avvisi.sections.drafts.labelled import current_words, is_blank
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.sections.operators import read_operators
from avvisi.values.dates import find_dates


def read_period(words: Passage, values: ValueReader) -> Draft:
    """`start`, `end`, `audience`, and any hours given with them."""
    grammar, rule = values.grammar, "distribution.period"
    draft: Draft = {}
    if audience := grammar["phase.audience"].search(words):
        draft["audience"] = values.text(audience["audience"], audience.rule)
    words = current_words(values, words)
    dates = find_dates(words.folded)
    if period := grammar[rule].search(words):
        draft.update(start=values.date_in(period, "start"), end=values.date_in(period, "end"))
    elif len(dates) == 1:
        day = values.date(words, dates[0], rule)
        open_start = grammar["event_date.ends"].search(words)
        open_end = grammar["event_date.from"].ending(words, dates[0].start)
        draft.update(start=None if open_start else day, end=None if open_end else day)
    elif promise := grammar["value.promise"].search(words):
        draft.update(start=promised(promise.words, promise.rule), end=promised(promise.words, promise.rule))
    elif not audience:
        draft["start"] = unread(words, rule, "a period")
    return {**draft, **read_hours(words, value_of(draft.get("end")), values)}


def read_hours(words: Passage, last_day: object, values: ValueReader) -> Draft:
    grammar = values.grammar
    draft: Draft = {}
    last = grammar["phase.last_day_close"].search(words) or next(
        (
            hit
            for hit in grammar["phase.closing_time_on"].finditer(words)
            if values.date_in(hit).value == last_day
        ),
        None,
    )
    if last:
        draft["closes_on_last_day"] = values.time(last["closes"], last.rule)
    for hours in grammar["phase.hours"].finditer(words):
        if not last or hours.span("closes") != last.span("closes"):
            return {
                **draft,
                "opens": values.time(hours["opens"], hours.rule),
                "closes": values.time(hours["closes"], hours.rule),
            }
    return draft


def read_method(words: Passage, last_day: object, values: ValueReader) -> Draft:
    draft = read_hours(words, last_day, values)
    for key in ("mechanism", "allocation"):
        hit = next((hit for hit in values.grammar[key].finditer(words) if not _is_denied(hit, values)), None)
        if hit:
            draft[key] = Found(hit.name, hit.words, hit.rule)
    return draft


def _is_denied(hit: Hit, values: ValueReader) -> bool:
    grammar = values.grammar
    return bool(
        grammar["phase.denial"].ending(hit.passage, hit.start)
        or grammar["phase.denial_after"].match(hit.passage, hit.end)
    )


def read_orders(words: Passage, values: ValueReader) -> Draft:
    refused = [(hit.start, hit.end) for hit in values.grammar["order_rule.refusal"].finditer(words)]
    draft: Draft = {}
    for key, group in (("order_types", "order_type"), ("time_in_force", "time_in_force")):
        found: dict[str, Node] = {}
        for hit in values.grammar[group].finditer(words):
            if not any(start <= hit.start < end for start, end in refused):
                found.setdefault(hit.name, Found(hit.name, hit.words, hit.rule))
        draft[key] = list(found.values())
    return draft


def read_dealers(label: Passage, words: Passage, role: str, values: ValueReader) -> Draft:
    grammar, rule = values.grammar, "distribution.dealers"
    if is_blank(values, words):
        return {}
    promise = grammar["value.promise"].search(words)
    if promise and not grammar["value.operator_code"].search(words):
        return {"dealers": promised(promise.words, promise.rule)}
    words = current_words(values, words)
    roles = list(grammar["dealer_role"].finditer(words))
    dealers: list[Node] = []
    for operator, end in read_operators(words, values, rule):
        heading = next((hit for hit in reversed(roles) if hit.end <= end), None)
        found = Found(heading.name, heading.words, heading.rule) if heading else Found(role, label, rule)
        if mark := grammar["distribution.co_dealer_mark"].match(words, end):
            found = Found("co_dealer", mark.words.strip(), mark.rule)
        dealers.append({**operator, "role": found})
    return {"dealers": dealers or unread(words, rule, "dealers")}
