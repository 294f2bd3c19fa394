"""Decides to which row each wrapped line belongs.

Every row has an anchor: the lines of its label, or the line of its figures. Cells hang from their anchor, are
centred on it, or stand on it. Each of the three is tried, and the one that the text contradicts least is kept.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass

from avvisi.reading.layout.cues import ends_open, starts_midway
from avvisi.reading.layout.lines import Line, Run, had_room

Anchor = tuple[int, int]
"""The first and the last line."""

_CLEARLY_WIDER = 0.08  # Line heights. Less is rounding; cell padding is more.


@dataclass(slots=True)
class Strip:
    """The runs of one column from top to bottom, and the line of each."""

    runs: list[Run]
    places: list[int]


@dataclass(slots=True)
class _Slot:
    """The runs `start:stop` of a strip lie on an anchor's lines."""

    start: int
    stop: int


def share_out(strips: list[Strip], anchors: list[Anchor], lines: list[Line]) -> list[list[int]]:
    """For each strip, where each row's cell begins in its runs, and where the last ends."""
    slots = [
        [_Slot(bisect_left(strip.places, first), bisect_right(strip.places, last)) for first, last in anchors]
        for strip in strips
    ]
    best = [_hanging(column, len(strip.runs)) for strip, column in zip(strips, slots, strict=True)]
    loose = [
        index
        for index, strip in enumerate(strips)
        if sum(slot.stop - slot.start for slot in slots[index]) < len(strip.runs)
    ]
    if not loose:
        return best
    least = None
    for alignment, prejudice in _ALIGNMENTS:
        cuts = {index: alignment(slots[index], len(strips[index].runs)) for index in loose}
        doubt = prejudice + sum(
            _misfit(alignment, cuts[index], slots[index])
            + _oddness(strips[index], cuts[index], slots[index], lines)
            for index in loose
        )
        if least is None or doubt < least:
            least = doubt
            best = [cuts.get(index, kept) for index, kept in enumerate(best)]
        if least < _ALIGNMENTS[1][1]:
            break
    for index in loose:
        _follow_spacing(strips[index], best[index], anchors, slots[index], lines)
    return best


def _hanging(slots: list[_Slot], count: int) -> list[int]:
    return [0, *(slot.start for slot in slots[1:]), count]


def _standing(slots: list[_Slot], count: int) -> list[int]:
    return [0, *(slot.stop for slot in slots[:-1]), count]


def _centred(slots: list[_Slot], count: int) -> list[int]:
    cuts = [0]
    for slot, following in zip(slots, slots[1:], strict=False):  # noqa: RUF007
        cuts.append(min(following.start, slot.stop + slot.start - cuts[-1]))
    return [*cuts, count]


_Alignment = Callable[[list[_Slot], int], list[int]]
# Where the text says nothing, the commoner alignment wins.
_ALIGNMENTS: list[tuple[_Alignment, float]] = [(_hanging, 0), (_centred, 0.4), (_standing, 0.8)]


def _misfit(alignment: _Alignment, cuts: list[int], slots: list[_Slot]) -> float:
    """How often the cells are not where this alignment would put them."""
    misfit = 0.0
    for start, stop, slot in zip(cuts, cuts[1:], slots, strict=False):
        above, below = slot.start - start, stop - slot.stop
        if alignment is _centred:
            misfit += 2 * (above != below)
        else:
            misfit += 3 * bool(above if alignment is _hanging else below)
            misfit += 2 * (slot.start == slot.stop and stop > start)
    return misfit


def _oddness(strip: Strip, cuts: list[int], slots: list[_Slot], lines: list[Line]) -> float:
    """How much speaks against these cuts, in the places where there was a choice."""
    runs = strip.runs
    width = max(run.right - run.left for run in runs)
    oddness = 0.0
    for cut, before, after in zip(cuts[1:], slots, slots[1:], strict=False):
        if before.stop == after.start:
            continue
        for index in range(max(before.stop, 1), min(after.start + 1, len(runs))):
            above, below = runs[index - 1], runs[index]
            if index == cut:
                oddness += ends_open(above.text.text) + starts_midway(below.text.text, "A") / 2
                oddness -= lines[strip.places[index]].space_above > 1 + _CLEARLY_WIDER
            else:
                oddness += had_room(above, below, width) / 2
    return oddness


def _follow_spacing(
    strip: Strip, cuts: list[int], anchors: list[Anchor], slots: list[_Slot], lines: list[Line]
) -> None:
    """Lines half a line apart are in one row, whatever the alignment of the other rows."""
    for row in range(1, len(anchors)):
        if slots[row - 1].stop == slots[row].start:
            continue
        line = anchors[row][0]
        while line > anchors[row - 1][1] and lines[line].space_above < _OFFSET_LINE:
            line -= 1
        if line > anchors[row - 1][1]:
            cuts[row] = min(cuts[row], bisect_left(strip.places, line))


_OFFSET_LINE = 0.75  # Line heights. Only a cell that is centred on its neighbour comes closer than this.
