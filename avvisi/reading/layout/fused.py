"""Parts the cells of a row that only one space separates."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence

from avvisi.reading.layout.cues import LONGEST_LABEL, holds_figure, shape
from avvisi.reading.layout.lines import ALIGNED, DRIFT, EXACT, Extent, Line, Run, cut, overlap, word_starts

_NEARBY = 4  # Lines.
_LONGEST_FUSED = 3 * LONGEST_LABEL  # Characters.
_FIGURE_PULL = 2  # Character widths by which a seam may be further off for each sign of a whole figure.

_Seam = Callable[[Run, int, list[Run], list[Run]], int]
"""Given a run, a guide's number, and the runs before and after: where that guide's words begin, or 0."""


def part_fused(lines: list[Line], headers: Sequence[Extent]) -> list[Line]:
    """The lines, with each run cut where the headers or a fuller line nearby show that two columns meet."""
    most = max(len(headers), *(len(line.runs) for line in lines))
    if all(len(line.runs) == most for line in lines):
        return lines
    parted = lines[:]
    full = next((line for line in lines if len(line.runs) == most), None)
    starts = sorted({run.left for line in lines for run in line.runs})
    for index, line in enumerate(lines):
        runs, width = line.runs, line.character_width
        if len(runs) == most:
            full = line
            continue
        if full and full.page == line.page:
            runs = _by_cells(runs, full.runs, width)
        elif line.page == lines[0].page and any(holds_figure(run.text.text) for run in runs):
            runs = _by_headers(runs, headers, starts, width)
        for other in parted[max(0, index - _NEARBY) : index + _NEARBY + 1]:
            if other is not line and other is not full and other.page == line.page and len(runs) < most:
                runs = _by_cells(runs, other.runs, width)
        if len(line.runs) < len(runs) <= most:
            parted[index] = Line(runs, width, line.space_above, line.page)
    return parted


def _parted(runs: list[Run], guides: Sequence[Extent], width: float, beyond: int, seam: _Seam) -> list[Run]:
    """Try each guide that begins within a run, and `beyond` more."""
    lefts = [guide.left for guide in guides]
    parted: list[Run] = []
    for number, run in enumerate(runs):
        if " " in run.text.text and len(run.text.text) <= _LONGEST_FUSED:
            first = max(1, bisect_right(lefts, run.left + ALIGNED * width))
            for guide in range(first, min(len(guides), bisect_left(lefts, run.right) + beyond)):
                if index := seam(run, guide, parted, runs[number + 1 :]):
                    head, run = cut(run, index)
                    parted.append(head)
        parted.append(run)
    return parted


def _by_cells(runs: list[Run], cells: list[Run], width: float) -> list[Run]:
    def seam(run: Run, number: int, before: list[Run], after: list[Run]) -> int:
        left, right = cells[number - 1], cells[number]
        if (before and overlap(before[-1], left)) or (after and overlap(after[0], right)):
            return 0
        seams = _seams(run, left, right, width, lower_case=right.text.text[0].islower())
        if shape(right.text.text) not in ("words", "blank"):
            seams = [seam for seam in seams if any(map(str.isdigit, run.text.text[seam[0] :]))]
        if run.left < left.right:
            return _best([(index, off, signs) for index, off, signs in seams if signs or off <= DRIFT])
        return _best([(index, off, signs) for index, off, signs in seams if signs and off <= EXACT])

    return _parted(runs, cells, width, 0, seam)


def _by_headers(runs: list[Run], headers: Sequence[Extent], starts: list[float], width: float) -> list[Run]:
    def seam(run: Run, number: int, before: list[Run], after: list[Run]) -> int:
        left, right = headers[number - 1], headers[number]
        seams = _seams(run, left, right, width, lower_case=False)
        if run.left < left.right and right.left < run.right:
            return _best([(index, off, signs) for index, off, signs in seams if signs or off <= EXACT])
        # Values need not stand under their headers, but they are in the same order.
        if len(before) >= number or len(after) >= len(headers) - number:
            return 0
        if (before and before[-1].right > left.left) or (after and after[0].left < right.right):
            return 0
        if any(run.right > further.left for further in headers[number + 1 : number + 2]):
            return 0
        vacant = bisect_left(starts, left.right) == bisect_left(starts, right.right)
        return _best(
            [
                (index, off, signs)
                for index, off, signs in seams
                if signs > 1
                or (signs and (off <= ALIGNED or (vacant and _is_count(run.text.text[: index - 1]))))
            ]
        )

    return _parted(runs, headers, width, 1, seam)


def _is_count(text: str) -> bool:
    return shape(text) == "number" and text[-1] != "%"


def _seams(
    run: Run, left: Extent, right: Extent, width: float, lower_case: bool
) -> list[tuple[int, float, int]]:
    """Each word between two columns: its index, its distance from the right one, and the signs of a seam."""
    text = run.text.text
    return [
        (index, abs(position - right.left) / width, _signs(text[: index - 1], text[index:]))
        for index, position in word_starts(run, left.right - ALIGNED * width, right.left + DRIFT * width)
        if lower_case or not text[index].islower()
    ]


def _best(seams: list[tuple[int, float, int]]) -> int:
    return min([(off - _FIGURE_PULL * signs, index) for index, off, signs in seams], default=(0, 0))[1]


def _signs(before: str, after: str) -> int:
    """How strongly the words on either side look like whole cells."""
    if after == "%" or after[0] in "-–" or before[-1] in "-–<>≤≥:":
        return 0
    if after[0].isdigit() and after[-1].islower() and shape(after) == "amount":
        return 3  # A quantity with its unit.
    neighbours = {shape(before.rpartition(" ")[2]), shape(after.partition(" ")[0])}
    return (
        4 * bool(neighbours & {"date", "long code"})
        + (shape(before) == "number")
        + (shape(after) == "number")
    )
