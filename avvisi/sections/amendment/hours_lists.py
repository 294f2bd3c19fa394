"""Hours in running text: rows without borders, times first or phase first."""

from collections.abc import Iterator
from dataclasses import dataclass

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.sheets import last_sentence
from avvisi.sections.amendment.timetables import Timetable, hours_row, is_markets_own, phases_in
from avvisi.sections.body import Body
from avvisi.sections.drafts.found import Found
from avvisi.sections.sentences import sentences

_LONGEST_DESCRIPTION = 240
_LEAD_IN_REACH = 600
_LONGEST_UNKNOWN_PHASE = 60


@dataclass(slots=True)
class _Slot:
    """A range of times, with the words up to its neighbours and the phase that touches it on either side."""

    ranges: list[Hit]
    before: Passage
    after: Passage
    phase_before: Hit | None = None
    phase_after: Hit | None = None


def read_hours_lists(body: Body, text: Passage) -> Iterator[Timetable]:
    for run in _runs(_slots(text, body.grammar), body.grammar):
        times_first = _times_come_first(run)
        first = run[0]
        opening = first.phase_before.before if first.phase_before and not times_first else first.before
        table = Timetable(last_sentence(opening.strip()))
        is_list = any(slot.phase_after or slot.phase_before for slot in run)
        for slot in run:
            phase, description = _listed(slot, times_first, body.grammar) if is_list else (None, EMPTY)
            if phase:
                table.rows.append(hours_row(body.values, phase, slot.ranges, description))
                table.offsets.append(slot.ranges[0].words.start)
        if table.rows:
            # A single row within a sentence is no list.
            table.in_prose = len(table.rows) == 1 and not _stands_alone(first, times_first)
            if not table.in_prose or is_markets_own(sentences(first.after)[0], body.grammar):
                yield table


def _slots(text: Passage, grammar: Grammar) -> list[_Slot]:
    groups: list[list[Hit]] = []
    for hit in grammar["hours.range"].finditer(text):
        if groups and hit.start - groups[-1][-1].end <= 1:
            groups[-1].append(hit)
        else:
            groups.append([hit])
    slots = []
    for place, ranges in enumerate(groups):
        start, end = ranges[0].start, ranges[-1].end
        previous = groups[place - 1][-1].end if place else 0
        following = groups[place + 1][0].start if place + 1 < len(groups) else len(text)
        slot = _Slot(ranges, text[max(previous, start - _LEAD_IN_REACH) : start], text[end:following])
        slot.after = slot.after[:_LONGEST_DESCRIPTION]
        if grammar["hours.former"].ending(text, start):
            continue
        for phase in phases_in(slot.before, grammar)[-1:]:
            slot.phase_before = phase if grammar["hours.after_phase"].fullmatch(phase.after) else None
        for phase in phases_in(slot.after, grammar)[:1]:
            slot.phase_after = phase if grammar["hours.before_phase"].fullmatch(phase.before) else None
        slots.append(slot)
    return slots


def _runs(slots: list[_Slot], grammar: Grammar) -> Iterator[list[_Slot]]:
    """The rows of one timetable. Another begins after a sentence or a caption of its own."""
    run: list[_Slot] = []
    for slot in slots:
        between = slot.before[: slot.phase_before.start] if slot.phase_before else slot.before
        if run and (len(slot.before) > _LONGEST_DESCRIPTION or grammar["hours.new_list"].search(between)):
            yield run
            run = []
        run.append(slot)
    if run:
        yield run


def _times_come_first(run: list[_Slot]) -> bool:
    """A phase between two ranges touches both, so the ends of the list decide, and then its lines."""
    after = [slot.phase_after.before for slot in run if slot.phase_after]
    before = [slot.phase_before.after for slot in run if slot.phase_before]
    return _weight(after) >= _weight(before)


def _weight(gaps: list[Passage]) -> tuple[int, int]:
    return len(gaps), sum("\n" not in gap.text for gap in gaps)


def _listed(slot: _Slot, times_first: bool, grammar: Grammar) -> tuple[Found[str] | None, Passage]:
    """The row's phase, and the words that may say on which days it applies."""
    phase = slot.phase_after if times_first else slot.phase_before
    if phase:
        rest = grammar["hours.after_phase"].match(phase.after if times_first else slot.after)
        description = Passage.join([EMPTY if times_first else phase.after, rest.words if rest else EMPTY])
        return Found(phase.name, phase.words, phase.rule), description
    own_line = slot.after.text.partition("\n")[0] if times_first else slot.before.text.rpartition("\n")[2]
    name = (slot.after[: len(own_line)] if times_first else slot.before[-len(own_line) :]).strip(" :;.-–")
    is_row = own_line.strip() and len(name) < _LONGEST_UNKNOWN_PHASE and _stands_alone(slot, times_first)
    if not is_row or not name.text or grammar["hours.step"].search(name) or phases_in(name, grammar):
        return None, EMPTY
    return (None if grammar["hours.not_trading"].search(name) else Found("other", name, "hours.range")), EMPTY


def _stands_alone(slot: _Slot, times_first: bool) -> bool:
    """Whether the times are at the edge of their line, as in a row."""
    if times_first:
        return len(slot.before.text.rpartition("\n")[2]) <= len("a) ") and (
            "\n" in slot.before.text or slot.ranges[0].words.text[0].isdigit()
        )
    return len(slot.after.text.partition("\n")[0]) <= len(";")
