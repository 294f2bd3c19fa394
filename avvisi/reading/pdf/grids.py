"""From a page's rules to the cells of its ruled tables."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter

from avvisi.reading.document import Box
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
        xs, ys, cells = _number_cells(_merged_cells(horizontals, verticals))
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


def _merged_cells(horizontals: list[Rule], verticals: list[Rule]) -> list[Box]:
    from pdfplumber.table import edges_to_intersections, intersections_to_cells

    edges = [{"orientation": "h", "x0": x0, "x1": x1, "top": y, "bottom": y} for y, x0, x1 in horizontals]
    edges += [{"orientation": "v", "x0": x, "x1": x, "top": y0, "bottom": y1} for x, y0, y1 in verticals]
    return intersections_to_cells(edges_to_intersections(edges, SNAP, SNAP))


def _number_cells(boxes: list[Box]) -> tuple[list[float], list[float], list[list[int]]]:
    xs = sorted({x for box in boxes for x in box[::2]})
    ys = sorted({y for box in boxes for y in box[1::2]})
    width = len(xs) - 1
    cells = [list(range(row * width, (row + 1) * width)) for row in range(len(ys) - 1)]
    # Largest first, so that a cell which lies within another keeps its place.
    for left, top, right, bottom in sorted(boxes, key=lambda box: (box[0] - box[2]) * (box[3] - box[1])):
        columns = range(bisect_left(xs, left), bisect_left(xs, right))
        rows = range(bisect_left(ys, top), bisect_left(ys, bottom))
        for row in rows:
            cells[row][columns.start : columns.stop] = [rows.start * width + columns.start] * len(columns)
    return xs, ys, cells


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
