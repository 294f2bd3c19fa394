"""The acts that a notice announces, each with its day."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.body import Body, Field
from avvisi.sections.drafts.found import Draft, Found, Node, promised, value_of
from avvisi.sections.drafts.labelled import labelled_date
from avvisi.sections.sentences import with_colon
from avvisi.values.dates import PrintedDate, find_dates

# What a notice of each kind can announce. Any other act in it is history, or boilerplate.
_ACTIONS = {
    "admission": {"trading_start"},
    "distribution": {"trading_start"},
    "redemption": {"redemption", "delisting", "suspension"},
    "suspension": {"suspension", "resumption", "delisting"},
    "resumption": {"resumption"},
    "delisting": {"delisting", "suspension", "redemption"},
    "corporate_action": {"trading_start", "delisting", "suspension"},
}
# Characters between an act and a date that only `il` or `in data` introduces.
_NEAR = 160
_JOINED_ACTS = 60
_CALENDAR_ROWS = 12
# Trading starts within days of its notice.
_SOON_DAYS = 21


@dataclass(slots=True)
class Act:
    action: Found[str]
    date: Found[datetime.date]
    until: Found[datetime.date] | None = None


def read_acts(body: Body) -> list[Act]:
    """The acts of the notice's kind: from labels first, then from prose."""
    allowed = _ACTIONS.get(body.kind, set())
    acts = []
    for item in body.items:
        if isinstance(item, Field) and (action := item.keys.get("event")) in allowed:
            item.claimed = True
            if date := labelled_date(body.values, item.value, f"event.{action}"):
                acts.append(Act(Found(action, item.label, date.rule), date))
    labelled = {act.action.value for act in acts}
    in_prose = announced_acts(body) if allowed else []
    if body.kind == "admission" and not in_prose and not body.fields("instrument", "first_trading_date"):
        in_prose = _implied_starts(body)
    return acts + [act for act in in_prose if act.action.value in allowed - labelled]


def _implied_starts(body: Body) -> list[Act]:
    acts = []
    for sentence in body.sentences():
        cue = body.grammar["event_date.trading"].search(sentence)
        for printed in find_dates(sentence.folded) if cue else ():
            date = body.values.date(sentence, printed, "event_date.trading")
            ahead = (date.value - body.head.date).days if date.value and body.head.date else -1
            if cue and 0 <= ahead <= _SOON_DAYS and not _is_decoy(sentence, printed, body):
                starts = printed.days_ahead is None or _lead(sentence, printed, body) == "from"
                acts += [Act(Found("trading_start", cue.words, cue.rule), date)] if starts else []
    return acts[:1] if len({act.date.value for act in acts}) == 1 else []


def _upcoming(acts: list[Act], body: Body) -> list[Act]:
    today = body.head.date
    return [act for act in acts if not (today and act.date.value and act.date.value < today)]


def announced_acts(body: Body) -> list[Act]:
    acts: list[Act] = []
    last_day = None
    for sentence in (*body.sentences(), *_calendar_rows(body)):
        dates = find_dates(sentence.folded)
        same_day = (
            body.grammar["event_date.same_day"].search(sentence)
            if last_day and not _has_start(sentence, dates, body)
            else None
        )
        at_once = body.grammar["event_date.at_once"].search(sentence)
        if dates or same_day or at_once:
            implied = (
                last_day
                if same_day
                else Found(body.head.date, at_once.words, at_once.rule)
                if at_once
                else None
            )
            acts += _acts_in(sentence, _cues(sentence, body), implied, body)
        if dates and _lead(sentence, dates[0], body) == "from":
            last_day = body.values.date(sentence, dates[0], "event_date.same_day")
    return _upcoming(acts, body)


def _calendar_rows(body: Body) -> list[Passage]:
    """The rows of a table of days and what happens on each, as sentences."""
    return [
        Passage.join(
            [with_colon(row[1]), row[0]] if find_dates(row[0].folded) else [with_colon(row[0]), row[1]]
        )
        for grid in body.grids()
        if len(grid.rows[0]) == 2 and len(grid.rows) <= _CALENDAR_ROWS
        for row in grid.rows
    ]


def promised_acts(body: Body) -> list[Found[object]]:
    """A date that the notice leaves to a later one."""
    allowed = _ACTIONS.get(body.kind, set()) - {"trading_start"}
    promises = filter(None, map(body.grammar["value.promise"].search, body.sentences())) if allowed else ()
    return [
        promised(hit.words, hit.rule)
        for hit in promises
        if "data" in hit.passage.folded and any(cue.name in allowed for cue in _cues(hit.passage, body))
    ][:1]


def event_drafts(acts: list[Act]) -> list[Node]:
    """One for each action and day."""
    drafts: dict[tuple[object, ...], Draft] = {}
    open_dates: list[Node] = []
    for act in acts:
        if act.date.value is None:
            open_dates.append(act.date)
            continue
        draft = drafts.setdefault(
            (act.action.value, act.date.value), {"action": act.action, "date": act.date}
        )
        if value_of(act.until) and not draft.get("until"):
            draft["until"] = act.until
    return [*drafts.values(), *open_dates]


def _has_start(sentence: Passage, dates: tuple[PrintedDate, ...], body: Body) -> bool:
    return any(_lead(sentence, printed, body) == "from" for printed in dates)


def _cues(sentence: Passage, body: Body) -> list[Hit]:
    grammar = body.grammar
    cues = list(grammar["event"].finditer(sentence))
    hypothesis = grammar["follow_up.hypothesis"].search(sentence) if cues else None
    if body.kind == "corporate_action" and not grammar["event_date.rights"].search(sentence):
        cues = [cue for cue in cues if cue.name != "trading_start"]
    return [
        cue
        for cue in cues
        if not (hypothesis and hypothesis.start < cue.start)
        and not grammar["event_date.denial"].ending(sentence, cue.start)
    ]


def _acts_in(
    sentence: Passage, cues: list[Hit], implied: Found[datetime.date] | None, body: Body
) -> Iterator[Act]:
    """A date goes to the nearest act before it that has none; failing that, it waits for the next act."""
    undated: list[Hit] = []
    waiting: tuple[Found[datetime.date], Found[datetime.date] | None] | None = None
    served: Hit | None = None
    marks: list[Hit | PrintedDate] = [*cues, *find_dates(sentence.folded)] if cues else []
    marks.sort(key=lambda mark: mark.start)
    free_from = 0
    for place, mark in enumerate(marks):
        if isinstance(mark, Hit):
            earlier = waiting and body.grammar["event_date.beforehand"].ending(sentence, mark.start)
            if waiting and not earlier and (served is None or _is_joined(served, mark)):
                served = mark
                yield Act(_action(mark), *waiting)
            else:
                undated.append(mark)
        elif mark.start >= free_from and (lead := _lead(sentence, mark, body)):
            until = body.grammar["event_date.until"].match(sentence, mark.end)
            free_from = until.end if until else mark.end
            days = (
                body.values.date(sentence, mark, f"event_date.{lead}"),
                body.values.date_in(until) if until else None,
            )
            if undated and _reaches(undated[-1], mark, lead, body):
                yield Act(_action(undated.pop()), *days)
            elif lead == "from" or _precedes_its_act(mark, marks[place + 1 + bool(until) : place + 4], body):
                waiting, served = days, None
    if implied and undated:
        ends = body.grammar["event_date.ends"].search(sentence, undated[0].end)
        yield Act(_action(undated[0]), implied, body.values.date_in(ends) if ends else None)


def _reaches(cue: Hit, printed: PrintedDate, lead: str, body: Body) -> bool:
    """Whether the date is the act's, and not that of a distribution named between the two."""
    if body.grammar["distribution.topic"].search(cue.passage, cue.end, printed.start):
        return False
    return lead == "from" or printed.start - cue.end < _NEAR


def _precedes_its_act(printed: PrintedDate, following: list[Hit | PrintedDate], body: Body) -> bool:
    """`il 30 novembre l'Emittente rimborserà`, but not `il 30 novembre ha comunicato il rimborso`."""
    match following:
        case [Hit() as cue, PrintedDate() as own] if _lead(cue.passage, own, body):
            return False
        case [Hit() as cue, *_] if cue.start - printed.end < _NEAR:
            return not body.grammar["event_date.reported"].search(cue.passage, printed.end, cue.start)
    return False


def _is_joined(first: Hit, second: Hit) -> bool:
    """`sospesi dalle negoziazioni e cancellati dal Listino`, with no date of its own to come."""
    between = first.passage.folded[first.end : second.start]
    later = any(printed.start > first.end for printed in find_dates(first.passage.folded))
    return len(between) < _JOINED_ACTS and between.endswith((" e ", " ed ", " e la ", " and ")) and not later


def _lead(sentence: Passage, printed: PrintedDate, body: Body) -> str | None:
    """`from` or `on`, by the words before the date; None for a date that is no act's."""
    grammar = body.grammar
    if _is_decoy(sentence, printed, body):
        return None
    if grammar["event_date.from"].ending(sentence, printed.start):
        return "from"
    bare = printed.days_ahead is not None or (
        printed.weekday is not None and not sentence.folded[: printed.start].endswith(("di ", "a "))
    )
    return "on" if bare or grammar["event_date.on"].ending(sentence, printed.start) else None


def _is_decoy(sentence: Passage, printed: PrintedDate, body: Body) -> bool:
    return any(
        body.grammar[rule].ending(sentence, printed.start) for rule in ("event_date.decoy", "value.old_date")
    )


def _action(cue: Hit) -> Found[str]:
    return Found(cue.name, cue.words, cue.rule)
