"""The latest end of an auction, where words give it and not a bracket."""

from collections.abc import Iterator
from datetime import time

from avvisi.grammar import Grammar
from avvisi.reading.passage import Passage
from avvisi.sections.amendment.outline import Part
from avvisi.sections.amendment.timetables import phases_in, read_clock
from avvisi.sections.body import Body, Grid
from avvisi.sections.drafts.found import Draft, Found, value_of
from avvisi.sections.sentences import sentences

_LONGEST_DELAY = 5 * 60
"""Seconds after its stated end within which an auction closes."""
_CUE_REACH = 90


def is_random(lead: Passage, grammar: Grammar) -> bool:
    """Whether the words lead to a random end, and have not gone on to another phase."""
    cues = list(grammar["hours.random"].finditer(lead[-_CUE_REACH:]))
    return bool(cues) and not phases_in(cues[-1].after, grammar) and "\n" not in cues[-1].after.text[-1:]


def add_random_ends(body: Body, part: Part, rows: list[Draft]) -> None:
    """Each goes to the auction that ends just before it; of two such, to the nearer on the page."""
    ends = [(row, end) for row in rows if isinstance(end := row.get("end"), Found) and end.value is not None]
    for words in _latest_times(part, body.grammar) if ends else ():
        latest = read_clock(body.values, words)
        fitting = [
            (delay, abs(end.words.start - words.start), place)
            for place, (_, end) in enumerate(ends)
            if latest.value
            and 0 < (delay := _seconds(latest.value) - _seconds(value_of(end))) <= _LONGEST_DELAY
        ]
        if fitting and not (row := ends[min(fitting)[2]][0]).get("random_end_until"):
            row["random_end_until"] = latest


def _seconds(clock: time) -> int:
    return (clock.hour * 60 + clock.minute) * 60 + clock.second


def _latest_times(part: Part, grammar: Grammar) -> Iterator[Passage]:
    for block in part.blocks:
        if not grammar["hours.random"].search(block.text):
            continue
        if isinstance(block.item, Grid):
            rows = block.item.rows
            texts = [
                Passage.join([label, cell])
                for row in rows
                for cell, header in zip(row, rows[0], strict=True)
                for label in (header, row[0])
            ]
        else:
            texts = sentences(block.text)
        for text in texts:
            for cue in grammar["hours.random"].finditer(text):
                span, clock = (grammar[rule].search(text, cue.end) for rule in ("hours.range", "hours.time"))
                if clock and is_random(clock.before, grammar):
                    yield span["end"] if span and span.start <= clock.start else clock["time"]
