"""The columns of a table without rules, and the column of each run."""

from bisect import bisect_right
from collections import Counter
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from math import comb

from avvisi.reading.layout.cues import shape
from avvisi.reading.layout.lines import Line, Run, cut, joined, misalignment, word_starts

Placed = dict[int, Run]
"""The runs of one line, by column."""

# In character widths.
_ALIGNED = 1.5
_EXACT = 0.5

_MOST_GUESSES = 500  # Ways to spread a short line over the columns.
_NEARBY = 3  # Lines.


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


def untangle(lines: list[Line], headers: list[Line]) -> list[Line]:
    """Part the cells that only one space separates, where a line nearby shows that a column begins."""
    most = max(len(line.runs) for line in [*headers, *lines])
    parted = []
    for index, line in enumerate(lines):
        runs = line.runs
        if len(runs) < most:
            for other in [*lines[max(0, index - _NEARBY) : index + _NEARBY + 1], *headers]:
                if other is not line and other.page == line.page:
                    runs = _parted(runs, other.runs, line.character_width)
        parted.append(
            line if len(runs) > most else Line(runs, line.character_width, line.space_above, line.page)
        )
    return parted


def _parted(runs: list[Run], guides: list[Run], width: float) -> list[Run]:
    lefts = [guide.left for guide in guides]
    parted = []
    for run in runs:
        first = bisect_right(lefts, run.left + _ALIGNED * width)
        for guide in guides[max(first, 1) : bisect_right(lefts, run.right)]:
            for index, _ in word_starts(run, guide.left - _EXACT * width, guide.left + _EXACT * width):
                if not run.text.text[index].islower() or guide.text.text[0].islower():
                    head, run = cut(run, index)
                    parted.append(head)
                break
        parted.append(run)
    return parted


def place(lines: list[Line], expected: int) -> tuple[list[Column], list[Placed | None]]:
    """The columns, and each line's runs in them: None for a line that could be read in more than one way.

    `expected` is the number of headers. A line with as many runs is read in order, wherever they stand,
    because `pdftotext -layout` does not keep columns straight.
    """
    counts = Counter(len(line.runs) for line in lines)
    full = expected if expected in counts and counts[expected] >= counts[max(counts)] else max(counts)
    model = next(line for line in lines if len(line.runs) == full)
    columns = [Column(run.left, run.right) for run in model.runs]
    in_order = full >= expected > 0
    homes: list[list[Column] | None] = [None] * len(lines)
    for index in sorted(
        range(len(lines)), key=lambda at: (len(lines[at].runs) != full, -len(lines[at].runs))
    ):
        line = lines[index]
        if len(line.runs) == full == len(columns) and (in_order or _each_overlaps(line.runs, columns)):
            home: list[Column] | None = columns[:]
        else:
            home = _by_position(line, columns, len(columns) < expected or not expected) or _by_shape(
                line, columns
            )
        homes[index] = home
        for run, column in zip(line.runs, home or [], strict=False):
            if len(line.runs) >= full or not _reaches_next(run, column, columns):
                column.add(run)
    numbers = {id(column): number for number, column in enumerate(columns)}
    return columns, [
        home and _by_number(line.runs, home, numbers) or None for line, home in zip(lines, homes, strict=True)
    ]


def _by_number(runs: list[Run], home: list[Column], numbers: dict[int, int]) -> Placed:
    placed: Placed = {}
    for run, column in zip(runs, home, strict=True):
        number = numbers[id(column)]
        placed[number] = joined([placed[number], run]) if number in placed else run
    return placed


def _each_overlaps(runs: list[Run], columns: list[Column]) -> bool:
    return all(
        run.left < column.right and column.left < run.right for run, column in zip(runs, columns, strict=True)
    )


def _reaches_next(run: Run, column: Column, columns: list[Column]) -> bool:
    return run.right > column.right and any(column.left < other.left < run.right for other in columns)


def _fit(run: Run, column: Column) -> float:
    return min(
        misalignment(run, other.left, other.right) for other in [column, *column.runs[:2], *column.runs[-6:]]
    )


def _by_position(line: Line, columns: list[Column], may_add: bool) -> list[Column] | None:
    """The column of each run, if each lines up with one, or lies where none is yet."""
    home: list[Column] = []
    added = []
    strays = 0
    for run in line.runs:
        under = [column for column in columns if run.left < column.right and column.left < run.right]
        if not under and may_add:
            added.append(Column(run.left, run.right))
            home.append(added[-1])
            continue
        if not under:
            return None
        column = under[0] if len(under) == 1 else min(under, key=lambda column: _fit(run, column))
        if _fit(run, column) > _ALIGNED * line.character_width and not (home and home[-1] is column):
            strays += 1 if len(under) == 1 else 2
        home.append(column)
    shared = sum(before is after for before, after in pairwise(home))
    if strays > 1 or (strays and (added or shared)) or (shared and len(line.runs) <= len(columns) - shared):
        return None
    if added and len(added) == len(line.runs) > 1:
        return None
    columns += added
    columns.sort(key=lambda column: column.left)
    return home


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
    samples = [other.text.text for other in column.runs[:6]]
    unlike = min(
        (
            sum(a != b for a, b in zip(outline, _outline(other), strict=True)) + (other != text)
            for other in samples
        ),
        default=2,
    )
    fit = _fit(run, column) / width
    return unlike + (fit > _ALIGNED) / 2 + fit / 12
