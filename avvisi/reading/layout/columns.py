"""The columns of a table without rules, and the column of each run."""

from bisect import bisect_right
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise
from math import inf

from avvisi.reading.layout.cues import is_figure, shape
from avvisi.reading.layout.lines import ALIGNED, DRIFT, Line, Run, joined, misalignment, overlap

Placed = dict[int, Run]
"""The runs of one line, by column."""

_SAMPLE = 6  # Cells that stand for their column.
_FAR = 18  # Character widths. A run this far from a column is as odd there as one of another shape.
_CLEAR_LEAD = 0.5  # By which the best reading of a line must beat the next, in differences of shape.


@dataclass(slots=True)
class Column:
    left: float
    right: float
    runs: list[Run] = field(default_factory=list)

    def add(self, run: Run) -> None:
        self.runs.append(run)
        self.left, self.right = min(self.left, run.left), max(self.right, run.right)


def stacks_of(lines: list[list[Run]]) -> list[Column]:
    """Runs that stand over each other, from left to right, and within a stack from top to bottom."""
    stacks: list[Column] = []
    for run in sorted([run for runs in lines for run in runs], key=lambda run: run.left):
        if not stacks or run.left >= stacks[-1].right:
            stacks.append(Column(run.left, run.right))
        elif run.right > stacks[-1].right:
            stacks[-1].right = run.right
    lefts = [stack.left for stack in stacks]
    for runs in lines:
        for run in runs:
            stacks[bisect_right(lefts, run.left) - 1].runs.append(run)
    return stacks


def place(lines: list[Line], headers: list[Column]) -> tuple[list[Column], list[Placed]]:
    """The columns, and each line's runs in them: none for a line that could be read in more than one way."""
    counts = Counter(len(line.runs) for line in lines)
    most, expected = max(counts), len(headers)
    columns = stacks_of([line.runs for line in lines])
    lefts = [column.left for column in columns]
    placed = [{bisect_right(lefts, run.left) - 1: run for run in line.runs} for line in lines]
    straight = sum(map(len, placed)) == sum(len(line.runs) for line in lines)
    has_room = len(columns) <= expected if headers else len(counts) > 1
    if straight and len(counts) > 1:
        short = [cells for cells in placed if len(cells) < most]
        straight = not any(
            _is_alien(run, columns[number]) for cells in short for number, run in cells.items()
        )
    if straight and most < expected:
        straight = all(_is_tidy(column, lines[0].character_width) for column in columns)
    if straight and (len(columns) == most or (has_room and lines[0].page == lines[-1].page)):
        return columns, placed
    # `pdftotext -layout` does not keep columns straight, least of all from one page to the next.
    if most < expected:
        return _place_under(lines, headers)
    return _place_in_order(lines, expected if counts[expected] >= counts[most] else most)


def _is_tidy(column: Column, width: float) -> bool:
    first = column.runs[0]
    return all(misalignment(run, first.left, first.right) <= DRIFT * width for run in column.runs)


def _place_in_order(lines: list[Line], full: int) -> tuple[list[Column], list[Placed]]:
    """Lines with a run for each column are read in order, and show where the others' runs belong."""
    pages: dict[int, list[Column]] = {}
    for line in lines:
        if len(line.runs) == full:
            if line.page not in pages:
                pages[line.page] = [Column(run.left, run.right) for run in line.runs]
            for run, column in zip(line.runs, pages[line.page], strict=True):
                column.add(run)
    first = next(iter(pages.values()))
    placed = []
    for line in lines:
        columns = pages.get(line.page, first)
        if len(line.runs) == full:
            placed.append(dict(enumerate(line.runs)))
        else:
            placed.append(_by_position(line, columns) or _by_likeness(line, columns, _CLEAR_LEAD))
    return first, placed


def _place_under(lines: list[Line], headers: list[Column]) -> tuple[list[Column], list[Placed]]:
    """With no full line to go by, the headers give a first guess, and the cells so gathered a better one."""
    columns = [Column(header.left, header.right) for header in headers]
    guesses = [_by_likeness(line, columns, 0) for line in lines[: _SAMPLE * _SAMPLE]]
    for cells in guesses:
        for number, run in cells.items():
            columns[number].runs.append(run)
    return columns, [_by_likeness(line, columns, _CLEAR_LEAD) for line in lines]


def _samples(run: Run, column: Column) -> list[Run]:
    return [other for other in column.runs[:_SAMPLE] if other is not run]


def _is_alien(run: Run, column: Column) -> bool:
    """Whether a code or a date has drifted into a column of other things."""
    kind = shape(run.text.text)
    if kind not in ("long code", "date"):
        return False
    others = {shape(cell.text.text) for cell in _samples(run, column)} - {"blank", "code"}
    return bool(others) and kind not in others


def _by_position(line: Line, columns: list[Column]) -> Placed:
    """The runs by column, if all lie in one, and all but one line up with the cells there."""
    numbers = []
    strays = 0
    for run in line.runs:
        fits = [
            (min(misalignment(run, cell.left, cell.right) for cell in _samples(run, column)), number)
            for number, column in enumerate(columns)
            if overlap(run, column) and not _is_alien(run, column)
        ]
        if not fits:
            return {}
        fit, number = min(fits)
        if fit > ALIGNED * line.character_width and number not in numbers:
            strays += len(fits)
        numbers.append(number)
    shared = len(numbers) - len(set(numbers))
    if strays + bool(shared) > 1 or (shared and len(numbers) + shared <= len(columns)):
        return {}
    if any(after < before for before, after in pairwise(numbers)):
        return {}
    return {
        number: joined([run for run, home in zip(line.runs, numbers, strict=True) if home == number])
        for number in numbers
    }


def _by_likeness(line: Line, columns: list[Column], lead: float) -> Placed:
    """The way to spread a line over the columns in which its runs are most like the cells there."""
    spare = len(columns) - len(line.runs)
    if spare < 0:
        return {}
    # The two best ways to place the runs so far, leaving no more than so many columns empty.
    ways: list[list[tuple[float, tuple[int, ...]]]] = [[(0.0, ())]] * (spare + 1)
    for position, run in enumerate(line.runs):
        longer: list[list[tuple[float, tuple[int, ...]]]] = []
        for skipped, shorter in enumerate(ways):
            number = position + skipped
            cost = _unlikeness(run, columns[number], line.character_width)
            here = [(total + cost, (*numbers, number)) for total, numbers in shorter]
            longer.append(sorted(here + (longer[-1] if longer else []))[:2])
        ways = longer
    (best, numbers), (second, _) = [*ways[-1], (inf, ())][:2]
    return dict(zip(numbers, line.runs, strict=True)) if second - best >= lead else {}


def _unlikeness(run: Run, column: Column, width: float) -> float:
    samples = _samples(run, column)
    distance = max(0, run.left - column.right, column.left - run.right)
    lines_up = any(misalignment(run, cell.left, cell.right) <= ALIGNED * width for cell in samples)
    difference = min((_difference(run.text.text, cell.text.text) for cell in samples), default=2)
    return difference + (0 if lines_up else 0.5 + min(1.5, distance / width / _FAR))


def _difference(one: str, other: str) -> float:
    if one == other:
        return 0
    if shape(one) == "blank" or shape(other) == "blank":
        return 1
    signs = (
        shape(one) != shape(other),
        is_figure(one) != is_figure(other),
        (" " in one) != (" " in other),
        one.isupper() != other.isupper(),
    )
    return 0.5 + sum(signs)
