"""From a page's rules to the cells of its ruled tables."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter

from avvisi.reading.pdf.page import Page, Rule

SNAP = 3.0
"""In points. Rules closer than this are one, as are the two lines of a double border."""
_SHORTEST_RULE = 5.0
_BOX_SPACING = 15.0
"""Boxes of one height that stand this close, as on some covers, are a row."""
_MOST_CROSSINGS = 20_000
"""More make a chart's paper or a pattern, not a table."""


@dataclass(slots=True)
class Grid:
    """`cells[row][column]` numbers the cell that covers each place; a merged cell covers several."""

    xs: list[float]
    ys: list[float]
    cells: list[list[int]]
    open_top: bool = False
    open_bottom: bool = False
    """No rule closes the row: a page break cut it."""

    @property
    def is_table(self) -> bool:
        return len(self.xs) > 2

    def cell_at(self, x: float, y: float) -> int | None:
        if self.ys[0] < y < self.ys[-1] and self.xs[0] < x < self.xs[-1]:
            return self.cells[bisect_right(self.ys, y) - 1][bisect_right(self.xs, x) - 1]
        return None


def find_grids(page: Page) -> list[Grid]:
    """From top to bottom. One of a single column is a mere frame round text."""
    if not page.verticals or not page.horizontals:
        return []
    horizontals, verticals = (
        [rule for rule in merge_rules(rules, SNAP, SNAP) if rule.end - rule.start >= _SHORTEST_RULE]
        for rules in (page.horizontals, page.verticals)
    )
    grids = [grid for group in _connected(horizontals, verticals) if (grid := _grid(*group))]
    grids.sort(key=lambda grid: (grid.ys[0], grid.xs[0]))
    return _join_boxes(grids)


def merge_rules(rules: list[Rule], across: float, along: float) -> list[Rule]:
    """Bring near rules onto one line, and join those that meet end to end."""
    levels: list[list[Rule]] = []
    for rule in sorted(rules):
        if levels and rule.at - levels[-1][0].at <= across:
            levels[-1].append(rule)
        else:
            levels.append([rule])
    merged = []
    for level in levels:
        at = (level[0].at + level[-1].at) / 2
        level.sort(key=attrgetter("start"))
        _, start, end = level[0]
        for _, next_start, next_end in level:
            if next_start > end + along:
                merged.append(Rule(at, start, end))
                start = next_start
            if next_end > end:
                end = next_end
        merged.append(Rule(at, start, end))
    return merged


def _connected(horizontals: list[Rule], verticals: list[Rule]) -> list[tuple[list[Rule], list[Rule]]]:
    """The groups of rules that cross or touch each other."""
    heights = [rule.at for rule in horizontals]
    groups: list[tuple[set[Rule], list[Rule]]] = []
    for vertical in verticals:
        near = horizontals[
            bisect_left(heights, vertical.start - SNAP) : bisect_right(heights, vertical.end + SNAP)
        ]
        met = {rule for rule in near if rule.start - SNAP <= vertical.at <= rule.end + SNAP}
        if not met:
            continue
        joined, apart = (met, [vertical]), []
        for group in groups:
            if met.isdisjoint(group[0]):
                apart.append(group)
            else:
                met.update(group[0])
                joined[1].extend(group[1])
        groups = [*apart, joined]
    return [(sorted(across), sorted(down)) for across, down in groups]


def _grid(horizontals: list[Rule], verticals: list[Rule]) -> Grid | None:
    if len(horizontals) * len(verticals) > _MOST_CROSSINGS:
        return None
    left, right = _extent(verticals, horizontals)
    top, bottom = _extent(horizontals, verticals)
    if left == right or top == bottom:
        return None
    open_top, open_bottom = top < horizontals[0].at, bottom > horizontals[-1].at
    horizontals = _framed(horizontals, top, bottom, left, right)
    verticals = _framed(verticals, left, right, top, bottom)
    xs, ys = [rule.at for rule in verticals], [rule.at for rule in horizontals]
    if _all_span(horizontals, left, right) and _all_span(verticals, top, bottom):
        width = len(xs) - 1
        cells = [list(range(row * width, (row + 1) * width)) for row in range(len(ys) - 1)]
    else:
        xs, ys, cells = _merged_cells(horizontals, verticals)
    return Grid(xs, ys, cells, open_top, open_bottom)


def _extent(parallel: list[Rule], crossing: list[Rule]) -> tuple[float, float]:
    """Where a grid ends: at its outer rules, or where the crossing rules do if those go further."""
    first, last = parallel[0].at, parallel[-1].at
    start, end = min(rule.start for rule in crossing), max(rule.end for rule in crossing)
    return start if start < first - _SHORTEST_RULE else first, end if end > last + _SHORTEST_RULE else last


def _framed(rules: list[Rule], first: float, last: float, start: float, end: float) -> list[Rule]:
    return [
        Rule(first, start, end),
        *(rule for rule in rules if first < rule.at < last),
        Rule(last, start, end),
    ]


def _all_span(rules: list[Rule], start: float, end: float) -> bool:
    return all(rule.start <= start + SNAP and rule.end >= end - SNAP for rule in rules)


def _merged_cells(
    horizontals: list[Rule], verticals: list[Rule]
) -> tuple[list[float], list[float], list[list[int]]]:
    """Places that no rule parts are one cell. A rule that parts nothing, as an underline, is left out."""
    xs, ys = sorted({rule.at for rule in verticals}), sorted({rule.at for rule in horizontals})
    width, height = len(xs) - 1, len(ys) - 1
    walls, floors = _edges(verticals, xs, ys), _edges(horizontals, ys, xs)
    cells = [[-1] * width for _ in range(height)]
    for place in range(width * height):
        waiting = [divmod(place, width)]
        while waiting:
            row, column = waiting.pop()
            if cells[row][column] < 0:
                cells[row][column] = place
                waiting += [(row, x - (x == column)) for x in (column, column + 1) if (x, row) not in walls]
                waiting += [(y - (y == row), column) for y in (row, row + 1) if (y, column) not in floors]
    rows = [0, *(row for row in range(1, height) if cells[row] != cells[row - 1])]
    columns = [0, *(x for x in range(1, width) if any(cells[row][x] != cells[row][x - 1] for row in rows))]
    return (
        [xs[column] for column in (*columns, width)],
        [ys[row] for row in (*rows, height)],
        [[cells[row][column] for column in columns] for row in rows],
    )


def _edges(rules: list[Rule], levels: list[float], crossings: list[float]) -> set[tuple[int, int]]:
    """Each level's number, with that of each stretch between two crossings that a rule covers there."""
    return {
        (bisect_left(levels, at), stretch)
        for at, start, end in rules
        for stretch in range(bisect_left(crossings, start - SNAP), bisect_right(crossings, end + SNAP) - 1)
    }


def _join_boxes(grids: list[Grid]) -> list[Grid]:
    joined = grids[:1]
    for before, grid in pairwise(grids):
        level = len(grid.ys) == 2 and grid.ys == before.ys
        if level and len(grid.xs) == 2 and 0 < grid.xs[0] - before.xs[-1] <= _BOX_SPACING:
            joined[-1].xs.append(grid.xs[1])
            joined[-1].cells[0].append(len(joined[-1].cells[0]))
        else:
            joined.append(grid)
    return joined
