"""A sheet whose cells are centred both ways, so that neither column has an edge to go by."""

from bisect import bisect_left, bisect_right
from itertools import pairwise

from avvisi.reading.layout.cues import LONGEST_LABEL, WHOLE, ends_open, shape, starts_midway
from avvisi.reading.layout.lines import ALIGNED, DRIFT, PARAGRAPH_GAP, Line, Run
from avvisi.reading.layout.rows import Anchor, Strip
from avvisi.reading.layout.sheets import Entry

_SAMPLE = 16  # Lines that show whether a sheet is centred.
_TALLEST_VALUE = 20  # Lines without a label.
_ROW_GAP = 2.1  # Line heights.
_SWAY = 10  # Character widths by which `pdftotext -layout` moves the middle of a centred line.


def find_centred(lines: list[Line], seed: int, floor: int) -> tuple[int, list[Entry]] | None:
    """Where the centred sheet round line `seed` starts, no higher than `floor`, and its lines."""
    runs = lines[seed].runs
    if len(runs) == 1 and seed > floor:
        runs = [*lines[seed - 1].runs, *runs]
    if len(runs) != 2:
        return None
    above = _follow(lines, range(seed - 1, max(floor, seed - _TALLEST_VALUE) - 1, -1), *runs)[::-1]
    below = _follow(lines, range(seed, min(len(lines), seed + _SAMPLE)), *runs)
    if not below or not _is_centred(above + below):
        return None
    return seed - len(above), above + _follow(lines, range(seed, len(lines)), *runs)


def _follow(lines: list[Line], indexes: range, label: Run, value: Run) -> list[Entry]:
    """The lines, up or down a page, for as long as their runs are centred on the label or on the value."""
    entries: list[Entry] = []
    unlabelled, latest = 0, value
    for index in indexes:
        line, near = lines[index], index - indexes.step
        apart = line.page != lines[near].page or lines[max(index, near)].space_above > _ROW_GAP
        if apart and (entries or indexes.step < 0):
            break
        first, last, reach = line.runs[0], line.runs[-1], _SWAY * line.character_width
        is_label = (
            _off(first, label) <= reach and first.right < value.right and len(first.text) <= LONGEST_LABEL
        )
        is_value = min(_off(last, value), _off(last, latest)) <= reach and last.left > _middle(label)
        if is_label + is_value != len(line.runs) or unlabelled > _TALLEST_VALUE:
            break
        unlabelled, latest = 0 if is_label else unlabelled + 1, last if is_value else latest
        entries.append(Entry(line, first if is_label else None, last if is_value else None))
    # Beyond the outermost label, what a blank line sets apart is a title.
    for count in range(max(len(entries) - unlabelled, indexes.step > 0), len(entries)):
        if lines[indexes[count] + (indexes.step < 0)].space_above > PARAGRAPH_GAP:
            return entries[:count]
    return entries


def _middle(run: Run) -> float:
    return (run.left + run.right) / 2


def _off(run: Run, other: Run) -> float:
    return abs(_middle(run) - _middle(other))


def _is_centred(entries: list[Entry]) -> bool:
    """Whether some value has a line to itself, and both columns keep their middles, not their edges."""
    labels = [entry.label for entry in entries if entry.label]
    values = [entry.value for entry in entries if entry.value]
    width = entries[0].line.character_width
    return (
        1 < len(labels) < len(entries)
        and _ragged(values) > DRIFT * width
        and _ragged(labels) > ALIGNED * width
    )


def _ragged(runs: list[Run]) -> float:
    """By how much more the left edges move from line to line than the middles."""
    return sum(abs(run.left - other.left) - _off(run, other) for run, other in pairwise(runs))


def balance(strip: Strip, anchors: list[Anchor], lines: list[Line]) -> list[int]:
    """Where each label's value begins in the runs, and where the last ends."""
    slots = [(bisect_left(strip.places, first), bisect_right(strip.places, last)) for first, last in anchors]
    cuts, uneven = _most_even(strip, slots, lines)
    # Cells that are centred from side to side may yet begin level with their labels.
    hanging = [*(start for start, _ in slots), len(strip.runs)]
    if uneven and hanging[0] == 0 and {first for first, _ in anchors} <= set(strip.places):
        return min(hanging, cuts, key=lambda way: sum(_tear(strip, cut, lines) for cut in way))
    return cuts


def _most_even(strip: Strip, slots: list[tuple[int, int]], lines: list[Line]) -> tuple[list[int], bool]:
    """The cuts that best centre the values on their labels, and whether any is still off centre.

    Columned text has no half lines, so a value may have one line more on either side. Then the words decide.
    """
    choices = [range(stop, start + 1) for (_, stop), (start, _) in pairwise(slots)]
    # For each place where a value may end: the least doubt so far, and where the value then begins.
    ways = [{0: (0.0, 0)}]
    for (start, stop), ends in zip(slots, [*choices, [len(strip.runs)]], strict=True):
        ways.append({})
        for end in ends:
            doubt, begin = min(
                (doubt + (start - begin - end + stop) ** 2 + 4 * (begin == end), begin)
                for begin, (doubt, _) in ways[-2].items()
            )
            ways[-1][end] = doubt + _tear(strip, end, lines), begin
    cuts = [len(strip.runs)]
    for way in ways[:0:-1]:
        cuts.append(way[cuts[-1]][1])
    cuts.reverse()
    return cuts, any(sum(slot) != sum(ends) for slot, ends in zip(slots, pairwise(cuts), strict=True))


def _tear(strip: Strip, cut: int, lines: list[Line]) -> float:
    """How much speaks against a new value beginning with this run."""
    if not 0 < cut < len(strip.runs):
        return 0
    above, below = strip.runs[cut - 1].text.text, strip.runs[cut].text.text
    set_apart = lines[strip.places[cut]].space_above > PARAGRAPH_GAP
    whole = shape(above) in WHOLE or shape(below) in WHOLE
    return 3 * (ends_open(above) or above[-1] == ":") + starts_midway(below, "A") / 2 - 3 * set_apart - whole
