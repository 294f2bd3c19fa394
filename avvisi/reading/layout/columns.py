"""The columns of a table without rules, and the column of each run."""

from bisect import bisect_right
from collections import Counter
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from math import comb

from avvisi.reading.layout.cues import is_figure, shape
from avvisi.reading.layout.lines import (
    ALIGNED,
    Line,
    Run,
    joined,
    misalignment,
    overlap,
)

Placed = dict[int, Run]
"""The runs of one line, by column."""

_SAMPLE = 6  # Cells that stand for their column.
_MOST_GUESSES = 500  # Ways to spread a short line over the columns.


@dataclass(slots=True)
class Column:
    left: float
    right: float
    runs: list[Run] = field(default_factory=list)

    def add(self, run: Run) -> None:
        self.runs.append(run)
        if run.left < self.left:
            self.left = run.left
        if run.right > self.right:
            self.right = run.right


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


def place(lines: list[Line], expected: int) -> tuple[list[Column], list[Placed | None]]:
    """The columns, and each line's runs in them: None for a line that could be read in more than one way.

    `expected` is the number of headers, or 0.
    """
    most = max(len(line.runs) for line in lines)
    columns = stacks_of([line.runs for line in lines])
    lefts = [column.left for column in columns]
    placed: list[Placed | None] = [
        {bisect_right(lefts, run.left) - 1: run for run in line.runs} for line in lines
    ]
    straight = sum(len(cells or ()) for cells in placed) == sum(len(line.runs) for line in lines)
    uneven = any(len(line.runs) < most for line in lines)
    one_page = lines[0].page == lines[-1].page
    if straight and (
        len(columns) in (most, expected)
        or (one_page and (len(columns) < expected or (uneven and not expected)))
    ):
        return columns, placed
    return _place_crooked(lines, expected)


def _place_crooked(lines: list[Line], expected: int) -> tuple[list[Column], list[Placed | None]]:
    """`pdftotext -layout` does not keep columns straight, so the fullest lines are read in order."""
    counts = Counter(len(line.runs) for line in lines)
    full = expected if counts[expected] >= counts[max(counts)] else max(counts)
    pages: dict[int, list[Column]] = {}
    for line in lines:
        if len(line.runs) == full and line.page not in pages:
            pages[line.page] = [Column(run.left, run.right) for run in line.runs]
    first = next(iter(pages.values()))
    # A column that the fullest lines lack can be added only where all lines share their columns.
    may_add = full < expected
    homes: list[list[Column] | None] = [None] * len(lines)
    known = [first if may_add else pages.get(line.page, first) for line in lines]
    for index in sorted(
        range(len(lines)), key=lambda at: (len(lines[at].runs) != full, -len(lines[at].runs))
    ):
        line, columns = lines[index], known[index]
        if len(line.runs) == full == len(columns) and (not may_add or all(map(_belongs, line.runs, columns))):
            homes[index] = columns[:]
        else:
            homes[index] = _by_position(line, columns, len(columns) < expected) or _by_shape(line, columns)
        for run, column in zip(line.runs, homes[index] or [], strict=False):
            if len(line.runs) >= full or not _reaches_next(run, column, columns):
                column.add(run)
    numbers = {id(column): number for columns in pages.values() for number, column in enumerate(columns)}
    return first, [
        _by_number(line.runs, home, numbers) if home else None
        for line, home in zip(lines, homes, strict=True)
    ]


def _by_number(runs: list[Run], home: list[Column], numbers: dict[int, int]) -> Placed:
    placed: Placed = {}
    for run, column in zip(runs, home, strict=True):
        number = numbers[id(column)]
        placed[number] = joined([placed[number], run]) if number in placed else run
    return placed


def _reaches_next(run: Run, column: Column, columns: list[Column]) -> bool:
    return run.right > column.right and any(column.left < other.left < run.right for other in columns)


def _fit(run: Run, column: Column) -> float:
    return min(
        misalignment(run, other.left, other.right)
        for other in [column, *column.runs[:2], *column.runs[-_SAMPLE:]]
    )


def _by_position(line: Line, columns: list[Column], may_add: bool) -> list[Column] | None:
    """The column of each run, if each lines up with one, or lies where none is yet."""
    home: list[Column] = []
    added = []
    strays = 0
    for run in line.runs:
        near = [column for column in columns if _belongs(run, column)]
        if not near and may_add and not _repeats_neighbour(run, columns):
            added.append(Column(run.left, run.right))
            home.append(added[-1])
            continue
        if not near:
            return None
        column = near[0] if len(near) == 1 else min(near, key=lambda column: _fit(run, column))
        if _fit(run, column) > ALIGNED * line.character_width and not (home and home[-1] is column):
            strays += 1 if len(near) == 1 else 2
        home.append(column)
    shared = sum(before is after for before, after in pairwise(home))
    if strays > 1 or (strays and (added or shared)) or (shared and len(line.runs) <= len(columns) - shared):
        return None
    if added and len(added) == len(line.runs) > 1:
        return None
    columns += added
    columns.sort(key=lambda column: column.left)
    return home


def _belongs(run: Run, column: Column) -> bool:
    """Whether a run overlaps a column, other than as words that reach into a column of figures."""
    if not overlap(run, column):
        return False
    grazes = run.left < column.left and run.right < column.right and not is_figure(run.text.text)
    return not (grazes and column.runs and all(is_figure(other.text.text) for other in column.runs[:_SAMPLE]))


def _repeats_neighbour(run: Run, columns: list[Column]) -> bool:
    """Whether a run between columns has strayed from one of them, to judge by its words."""
    text = run.text.text
    return shape(text) != "number" and any(
        other.text.text == text for column in columns for other in column.runs[:_SAMPLE]
    )


def _outline(text: str) -> tuple[str, bool, bool]:
    return shape(text), " " in text, text.isupper()


def _by_shape(line: Line, columns: list[Column]) -> list[Column] | None:
    """The one way to spread a line over the columns in which its runs look most like their neighbours."""
    if not 0 < comb(len(columns), len(line.runs)) <= _MOST_GUESSES:
        return None
    costs = [[_unlikeness(run, column, line.character_width) for column in columns] for run in line.runs]
    ranked = sorted(
        (sum(cost[number] for cost, number in zip(costs, choice, strict=True)), choice)
        for choice in combinations(range(len(columns)), len(line.runs))
    )
    if len(ranked) > 1 and ranked[1][0] - ranked[0][0] < 1:
        return None
    return [columns[number] for number in ranked[0][1]]


def _unlikeness(run: Run, column: Column, width: float) -> float:
    text = run.text.text
    outline = _outline(text)
    samples = [other.text.text for other in column.runs[:_SAMPLE]]
    unlike = min(
        (
            sum(a != b for a, b in zip(outline, _outline(other), strict=True)) + (other != text)
            for other in samples
        ),
        default=2,
    )
    fit = _fit(run, column) / width
    return unlike + (fit > ALIGNED) / 2 + min(fit / 12, 1.5)
