"""Decides to which row each wrapped line belongs.

Every row has an anchor: the lines of its label, or the line of its figures. Cells hang from their anchor, are
centred on it, or stand on it. All three are tried, and the one that the text contradicts least is kept.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from math import inf

from avvisi.reading.layout.cues import WHOLE, ends_open, shape, starts_midway
from avvisi.reading.layout.lines import OFFSET_LINE, Line, Run, had_room

Anchor = tuple[int, int]
"""The first and the last line."""

_CLEARLY_WIDER = 0.08  # Line heights. Less is rounding; cell padding is more.

_MOSTLY = 0.7  # If this share of the rows is set apart by space, so are the others.


@dataclass(frozen=True, slots=True)
class Odds:
    """How much must speak against cells that hang from their anchors, before another alignment is believed.

    One odd line break counts for about 1, and a cell that is out of place for 2 or 3.
    """

    centred: float
    standing: float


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


def share_out(strips: list[Strip], anchors: list[Anchor], lines: list[Line], odds: Odds) -> list[list[int]]:
    """For each strip, where each row's cell begins in its runs, and where the last ends."""
    slots = [
        [_Slot(bisect_left(strip.places, first), bisect_right(strip.places, last)) for first, last in anchors]
        for strip in strips
    ]
    shares = [_hanging(column, len(strip.runs)) for strip, column in zip(strips, slots, strict=True)]
    loose = [
        number
        for number, strip in enumerate(strips)
        if sum(slot.stop - slot.start for slot in slots[number]) < len(strip.runs)
    ]
    if not loose:
        return shares
    least = inf
    for alignment, doubt in ((_hanging, 0.0), (_centred, odds.centred), (_standing, odds.standing)):
        cuts = {number: alignment(slots[number], len(strips[number].runs)) for number in loose}
        for number in loose:
            doubt += _misfit(alignment, cuts[number], slots[number])
            doubt += _short_of_label(alignment, strips[number], slots[number], anchors)
            doubt += _oddness(strips[number], cuts[number], slots[number], lines)
        if doubt < least:
            least, shares = doubt, [cuts.get(number, kept) for number, kept in enumerate(shares)]
    breaks = _row_breaks(anchors, lines)
    for number in loose:
        _correct(strips[number], shares[number], slots[number], breaks)
    return shares


def _hanging(slots: list[_Slot], count: int) -> list[int]:
    return [0, *(slot.start for slot in slots[1:]), count]


def _standing(slots: list[_Slot], count: int) -> list[int]:
    return [0, *(slot.stop for slot in slots[:-1]), count]


def _centred(slots: list[_Slot], count: int) -> list[int]:
    cuts = [0]
    for slot, following, end in zip(
        slots, slots[1:], [*(slot.start for slot in slots[2:]), count], strict=False
    ):
        # Lines that neither row can balance are centred on both rows, or were pushed off their own.
        unbalanced = cuts[-1] == slot.stop and following.stop == end
        cuts.append(
            following.start if unbalanced else min(following.start, slot.stop + slot.start - cuts[-1])
        )
    return [*cuts, count]


_Alignment = Callable[[list[_Slot], int], list[int]]


def _misfit(alignment: _Alignment, cuts: list[int], slots: list[_Slot]) -> float:
    """How often the cells are not where this alignment would put them."""
    misfit = 0.0
    for start, stop, slot in zip(cuts, cuts[1:], slots, strict=False):
        above, below = slot.start - start, stop - slot.stop
        misfit += start == stop
        if alignment is _centred:
            misfit += (above != below) * (2 if slot.start < slot.stop else 1)
        else:
            misfit += 3 * bool(above if alignment is _hanging else below)
            misfit += 2 * (slot.start == slot.stop and stop > start)
    return misfit


def _short_of_label(alignment: _Alignment, strip: Strip, slots: list[_Slot], anchors: list[Anchor]) -> float:
    """How many values beside a label of several lines do not reach the end that they should be level with."""
    short = 0
    for slot, (first, last) in zip(slots, anchors, strict=True):
        if first < last and slot.start < slot.stop:
            above, below = strip.places[slot.start] - first, last - strip.places[slot.stop - 1]
            short += bool(
                above if alignment is _hanging else below if alignment is _standing else above - below
            )
    return short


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
                oddness += ends_open(above.text.text) + starts_midway(below.text.text, runs[0].text.text) / 2
                oddness -= lines[strip.places[index]].space_above > 1 + _CLEARLY_WIDER
            elif above.text.text[-1] not in ":;.":
                oddness += had_room(above, below, width) / 2 + had_room(above, below, width / 2)
                oddness += (
                    _is_whole(above) != _is_whole(below)
                    and not starts_midway(below.text.text, runs[0].text.text)
                    and had_room(above, below, width)
                )
    return oddness


def _row_breaks(anchors: list[Anchor], lines: list[Line]) -> list[list[int]]:
    """For each row but the first, the lines with which its spacing allows it to begin."""
    spaces = [line.space_above for line in lines[1:] if line.space_above > OFFSET_LINE]
    wider = min(spaces, default=1) + _CLEARLY_WIDER
    possible, marked, votes = [], [], []
    for (_, above), (below, _) in pairwise(anchors):
        between = [line for line in range(above + 1, below + 1) if lines[line].space_above > OFFSET_LINE]
        turns = [line for line in between if lines[line].page != lines[line - 1].page]
        wide = [line for line in between if lines[line].space_above > wider]
        possible.append(between)
        marked.append(wide + turns or between)
        if not turns:
            votes.append(bool(wide))
    return marked if votes and sum(votes) >= _MOSTLY * len(votes) else possible


def _correct(strip: Strip, cuts: list[int], slots: list[_Slot], breaks: list[list[int]]) -> None:
    """Move each cut that the spacing or the words rule out: not all rows need be aligned alike."""
    runs = strip.runs
    for row, lines in enumerate(breaks, 1):
        low, high, cut = slots[row - 1].stop, slots[row].start, cuts[row]
        if low == high:
            continue
        if slots[row - 1].start < low and runs[low - 1].text.folded == "omissis":
            cuts[row] = low
            continue
        allowed = sorted({bisect_left(strip.places, line) for line in lines}) or [cut]
        closed = [at for at in allowed if at in (0, len(runs)) or not ends_open(runs[at - 1].text.text)]
        if (
            slots[row].start == slots[row].stop
            and low < len(runs)
            and starts_midway(runs[low].text.text, runs[0].text.text)
        ):
            closed = [at for at in closed if at != low]
        if cut not in closed and len(closed) > 1:
            width = max(run.right - run.left for run in runs[max(0, low - 1) : high + 1])
            closed = [at for at in closed if at in (0, len(runs)) or had_room(runs[at - 1], runs[at], width)]
        cuts[row] = min((abs(at - cut), at) for at in closed or allowed)[1]


def _is_whole(run: Run) -> bool:
    return shape(run.text.text) in WHOLE
