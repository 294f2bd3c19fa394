"""Which cells each header stands over."""

from itertools import groupby

from avvisi.reading.layout.columns import Column
from avvisi.reading.layout.lines import (
    ALIGNED,
    Line,
    Run,
)

Match = tuple[int | None, int | None]
"""A column of the table: the number of its header and of its cells, of which one may be missing."""


def match_headers(stacks: list[Column], columns: list[Column], filled: bool) -> list[Match] | None:
    """The columns of the table, or None if a header stands over two of them.

    `filled` says that some line has a run in every column.
    """
    if (
        filled
        and len(stacks) == len(columns)
        and all(map(_may_head, stacks, range(len(columns)), [columns] * len(columns)))
    ):
        return [(number, number) for number in range(len(columns))]
    matched: list[Match] = []
    owners = [_owner(stack, columns) for stack in stacks]
    done = 0
    for number, (stack, owner) in enumerate(zip(stacks, owners, strict=True)):
        if sum(stack.left <= column.left and column.right <= stack.right for column in columns) > 1:
            return None
        rivals = [other for other, wanted in zip(stacks, owners, strict=True) if wanted == owner]
        if owner is None or min(rivals, key=lambda rival: _distance(rival, columns[owner])) is not stack:
            while done < len(columns) and columns[done].right < stack.left:
                matched.append((None, done))
                done += 1
            matched.append((number, None))
        elif owner < done:
            return None
        else:
            matched += [(None, skipped) for skipped in range(done, owner)]
            matched.append((number, owner))
            done = owner + 1
    return _paired_off(matched + [(None, skipped) for skipped in range(done, len(columns))])


def _paired_off(matched: list[Match]) -> list[Match]:
    """A header without cells beside cells without a header is their header, if there is no other choice."""
    paired: list[Match] = []
    for is_whole, group in groupby(matched, lambda match: None not in match):
        halves = list(group)
        stacks = [stack for stack, _ in halves if stack is not None]
        columns = [column for _, column in halves if column is not None]
        paired += (
            zip(stacks, columns, strict=True) if not is_whole and len(stacks) == len(columns) else halves
        )
    return paired


def _may_head(stack: Column, number: int, columns: list[Column]) -> bool:
    """Whether a header's middle lies within the columns on either side of this one."""
    middle = (stack.left + stack.right) / 2
    before, after = columns[max(0, number - 1) : number], columns[number + 1 : number + 2]
    return all(other.left < middle for other in before) and all(
        middle < other.right + _width(stack) for other in after
    )


def _width(column: Column) -> float:
    return column.right - column.left


def _distance(stack: Column, column: Column) -> float:
    return max(stack.left, column.left) - min(stack.right, column.right)


def _owner(stack: Column, columns: list[Column]) -> int | None:
    """The column under a header. One that is centred in its cell may stand clear of short values."""
    nearest = min(range(len(columns)), key=lambda number: _distance(stack, columns[number]))
    if _distance(stack, columns[nearest]) < 0:
        return nearest
    before = [number for number, column in enumerate(columns) if column.right <= stack.left]
    return before[-1] if before else None


def spanned(line: Line, extents: list[Column]) -> list[Run | None]:
    """For each column, the run of a spanning line that stands over it."""
    over: list[Run | None] = [None] * len(extents)
    free = 0
    for run, following in zip(line.runs, [*line.runs[1:], None], strict=True):
        reach = ALIGNED * line.character_width
        stop = sum(following is None or extent.right < following.left + reach for extent in extents)
        flush = [number for number in range(free, stop) if abs(extents[number].left - run.left) <= reach]
        if flush:
            first, last = flush[0], stop - 1
        else:
            ranges = [(first, last) for first in range(free, stop) for last in range(first, stop)]
            if not ranges:
                continue
            first, last = min(ranges, key=lambda ends: _off_centre(run, extents, *ends))
        over[first : last + 1] = [run] * (last + 1 - first)
        free = last + 1
    return over


def _off_centre(run: Run, extents: list[Column], first: int, last: int) -> float:
    """Of ranges about equally well centred under the run, the widest is the best."""
    left, right = extents[first].left, extents[last].right
    return abs(left + right - run.left - run.right) / 2 - (right - left) / 8
