"""Parts the cells of a row that only one space separates."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from avvisi.reading.layout.cues import LONGEST_LABEL, holds_figure, shape
from avvisi.reading.layout.lines import ALIGNED, DRIFT, EXACT, Extent, Line, Run, cut, word_starts

_NEARBY = 4  # Lines.
_LONGEST_FUSED = 3 * LONGEST_LABEL  # Characters.
_STANDS_ALONE = ("date", "long code")


def part_fused(lines: list[Line], headers: Sequence[Extent]) -> list[Line]:
    """The lines, with each run cut where the headers or a fuller line nearby show that two columns meet."""
    most = max(len(headers), *(len(line.runs) for line in lines))
    if all(len(line.runs) == most for line in lines):
        return lines
    parted = lines[:]
    full = next((line for line in lines if len(line.runs) == most), None)
    for index, line in enumerate(lines):
        if len(line.runs) == most:
            full = line
            continue
        runs = line.runs
        if full and full.page == line.page:
            runs = _parted(runs, full.runs, line.character_width)
        elif line.page == lines[0].page and any(holds_figure(run.text.text) for run in runs):
            runs = _parted(runs, headers, line.character_width, by_headers=True)
        for other in parted[max(0, index - _NEARBY) : index + _NEARBY + 1]:
            if other is not line and other is not full and other.page == line.page and len(runs) < most:
                runs = _parted(runs, other.runs, line.character_width)
        if len(line.runs) < len(runs) <= most:
            parted[index] = Line(runs, line.character_width, line.space_above, line.page)
    return parted


def _parted(runs: list[Run], guides: Sequence[Extent], width: float, by_headers: bool = False) -> list[Run]:
    if len(guides) < 2:
        return runs
    lefts = [guide.left for guide in guides]
    parted: list[Run] = []
    for number, run in enumerate(runs):
        if " " in run.text.text and len(run.text.text) <= _LONGEST_FUSED:
            first = max(1, bisect_right(lefts, run.left + ALIGNED * width))
            stop = min(len(guides), bisect_left(lefts, run.right) + by_headers)
            for second in range(first, stop):
                left, right = guides[second - 1], guides[second]
                # Values need not stand under their headers, but they are in the same order.
                free = (
                    by_headers
                    and len(parted) < second
                    and len(runs) - number <= len(guides) - second
                    and not (parted and parted[-1].right > left.left)
                    and not any(other.left < right.right for other in runs[number + 1 : number + 2])
                )
                if index := _seam(run, left, right, width, free):
                    head, run = cut(run, index)
                    parted.append(head)
        parted.append(run)
    return parted


def _seam(run: Run, left: Extent, right: Extent, width: float, free: bool) -> int:
    """Where the words of the right column begin, or 0. `free` says that no other run is in either column."""
    covers_both = run.left < left.right and right.left < run.right
    if not (covers_both or free or isinstance(right, Run)):
        return 0
    text, reach = run.text.text, ALIGNED * width
    ranked = []
    for index, position in word_starts(run, left.right - reach, right.left + 2 * reach):
        before, after = text[: index - 1], text[index:]
        figures = _figures_at_seam(before, after)
        flush = abs(position - right.left) <= EXACT * width
        if after[0].islower() and not (isinstance(right, Run) and right.text.text[0].islower()):
            continue
        if covers_both:
            likely = (
                figures or flush or (isinstance(right, Run) and abs(position - right.left) <= DRIFT * width)
            )
        else:
            likely = figures > 0 and (
                (free and (figures > 1 or abs(position - right.left) <= reach))
                or (flush and isinstance(right, Run))
            )
        if likely:
            ranked.append((abs(position - right.left) / width - 2 * figures, index))
    return min(ranked)[1] if ranked else 0


def _figures_at_seam(before: str, after: str) -> int:
    """How strongly the words on either side look like whole cells."""
    if after == "%" or after[0] in "-–" or before[-1] in "-–<>≤≥:":
        return 0
    if after[0].isdigit() and after[-1].islower() and shape(after) == "amount":
        return 3  # A quantity with its unit.
    near = shape(before.rpartition(" ")[2]), shape(after.partition(" ")[0])
    return 2 * any(kind in _STANDS_ALONE for kind in near) + (
        shape(before) == "number" or shape(after) == "number"
    )
