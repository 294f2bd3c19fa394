"""Hours told in sentences. The phases and the spans of time are found apart, and paired in their order."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.random_ends import is_random
from avvisi.sections.amendment.timetables import (
    Timetable,
    days_in,
    hours_row,
    is_markets_own,
    named_scope,
    phases_in,
    read_clock,
)
from avvisi.sections.body import Body
from avvisi.sections.drafts.found import Draft, Found, value_of
from avvisi.sections.sentences import sentences

_LONGEST_SENTENCE = 1200


@dataclass(slots=True)
class _Span:
    """A range of times, or a start and an end that stand apart, of which one may be missing."""

    first: Hit
    last: Hit
    edges: dict[str, Passage] = field(default_factory=dict)
    """Empty for a range."""

    @property
    def is_whole(self) -> bool:
        return len(self.edges) != 1

    @property
    def is_row(self) -> bool:
        """A bare range at the head of a line belongs to a list, however broken."""
        text, start = self.first.passage.text, self.first.start
        return not self.edges and text[start].isdigit() and text[start - 1 : start] == "\n"


def read_hours_prose(body: Body, text: Passage, listed: set[int]) -> Iterator[Timetable]:
    """`listed`: the offsets of the times that have been read as rows of a list."""
    grammar = body.grammar
    if not grammar["hours.clock"].search(text):
        return
    table = Timetable(EMPTY)
    for sentence in sentences(text):
        pairs = _pairs(sentence, grammar) if len(sentence) <= _LONGEST_SENTENCE else []
        if all(span.first.words.start in listed for _, span in pairs) or any(s.is_row for _, s in pairs):
            continue
        held = {value_of(row["phase"]) for row in table.rows}
        # A start or an end alone is a row only within a timetable; else it is a cut-off or a remark.
        continues = bool(held) or any(span.is_whole for _, span in pairs)
        pairs = [
            (phase, span) for phase, span in pairs if span.is_whole or (continues and phase.name not in held)
        ]
        if not pairs or not is_markets_own(sentence, grammar):
            continue
        opening = pairs[0][1].first.before
        # In "la fase, che oggi va dalle 9 alle 17, andrà ...", only the first hours are the old ones.
        if (old := grammar["hours.range"].search(opening)) and (
            cue := grammar["hours.former"].ending(opening, old.start)
        ):
            opening = cue.before
        is_new = grammar["amendment.superseding"].search(opening) or named_scope(opening, grammar).text
        if not held or is_new or any(phase.name in held for phase, _ in pairs):
            yield from [table] if held else []
            table = Timetable(opening, in_prose=True, told=True)
        table.rows += _rows(body, pairs)
        table.offsets += [span.first.words.start for _, span in pairs]
    yield from [table] if table.rows else []


def _pairs(sentence: Passage, grammar: Grammar) -> list[tuple[Hit, _Span]]:
    """Nothing, unless the sentence, or a clause of it, has as many phases as spans."""
    phases = [
        p for p in phases_in(sentence, grammar) if not grammar["hours.mentioned"].ending(sentence, p.start)
    ]
    spans = _spans(sentence, grammar) if phases else []
    if not spans:
        return []
    own = [phase for phase in phases if not grammar["hours.neighbour"].ending(sentence, phase.start)]
    parts = [phase for phase in own if not any(other.name.startswith(f"{phase.name}_") for other in own)]
    for hits in (phases, own, parts):
        named = [next(group) for _, group in groupby(hits, key=lambda hit: hit.name)]
        if len(named) == len(spans) and _alternate(named, spans):
            return list(zip(named, spans, strict=True))
        if len(named) == 1 and grammar["hours.applies"].search(sentence, spans[0].last.end):
            return [(named[0], span) for span in spans if span.is_whole]
    cut = max(sentence.folded.rfind("; "), sentence.folded.rfind(": "))
    return [] if cut < 0 else [*_pairs(sentence[:cut], grammar), *_pairs(sentence[cut + 2 :], grammar)]


def _alternate(phases: list[Hit], spans: list[_Span]) -> bool:
    """Whether no pair reaches into the next one."""
    starts = [min(phase.start, span.first.start) for phase, span in zip(phases, spans, strict=True)]
    ends = [max(phase.end, span.last.end) for phase, span in zip(phases, spans, strict=True)]
    return all(end <= start for end, start in zip(ends, starts[1:], strict=False))


def _spans(sentence: Passage, grammar: Grammar) -> list[_Span]:
    ranges = list(grammar["hours.range"].finditer(sentence))
    clocks = grammar["hours.clock"].finditer(sentence)
    lone = [clock for clock in clocks if not any(hit.start <= clock.start < hit.end for hit in ranges)]
    spans: list[_Span] = []
    done = 0
    for hit in sorted([*ranges, *lone], key=lambda hit: hit.start):
        lead, done = sentence[done : hit.start], hit.end
        if grammar["hours.former"].ending(sentence, hit.start):
            continue
        is_open = bool(spans) and set(spans[-1].edges) == {"start"}
        if is_random(lead, grammar):
            edge, time = ("end" if is_open else ""), hit["start"]
        elif hit.group("start"):
            spans.append(_Span(hit, hit))
            continue
        else:
            edge, time = _edge(lead, hit, grammar) or ("end" if is_open else ""), hit["time"]
        if edge == "end" and is_open and time.text:
            spans[-1].edges[edge], spans[-1].last = time, hit
        elif edge and time.text:
            spans.append(_Span(hit, hit, {edge: time}))
    return spans


def _edge(lead: Passage, clock: Hit, grammar: Grammar) -> str:
    """By the last cue before the time or, in `alle 9 si apre`, the one after it."""
    cues = list(grammar["hours_edge"].finditer(lead))
    clause = clock.after[: len(clock.after.folded.partition(",")[0])]
    cue = cues[-1] if cues else grammar["hours_edge"].search(clause)
    return cue.name if cue else ""


def _rows(body: Body, pairs: list[tuple[Hit, _Span]]) -> Iterator[Draft]:
    starts = [min(phase.start, span.first.start) for phase, span in pairs]
    opening = pairs[0][0].passage[: starts[0]]
    for place, (hit, span) in enumerate(pairs):
        sentence, phase = hit.passage, Found(hit.name, hit.words, hit.rule)
        shared = sum(other is hit for other, _ in pairs) > 1
        following = [s.first.start if shared else min(p.start, s.first.start) for p, s in pairs[place + 1 :]]
        own = sentence[span.first.start if shared else starts[place] : following[0] if following else None]
        description = Passage.join([own, EMPTY if shared else opening])
        if span.edges:
            times = {edge: read_clock(body.values, words) for edge, words in span.edges.items()}
            yield {"phase": phase, **times, "applies": days_in(body.values, description)}
        else:
            yield hours_row(body.values, phase, [span.first], description)
