"""The header of a table without rules: wrapped over lines, set tight, or spanning columns."""

from itertools import pairwise

from avvisi.reading.document import Vocabulary
from avvisi.reading.layout.columns import Column
from avvisi.reading.layout.cues import LONGEST_LABEL, ends_open
from avvisi.reading.layout.lines import Line, Run, cut, misalignment, word_starts

# In character widths.
_ALIGNED = 1.5
_CENTRED = 2.5


def divide_header(
    lines: list[Line], body: list[Line], vocabulary: Vocabulary
) -> tuple[list[Line], list[Column]]:
    """The lines whose words span columns, and under them each column's own header."""
    spanning = 0
    while spanning + 1 < len(lines) and _spans(lines[spanning], lines[spanning + 1 :], vocabulary):
        spanning += 1
    own = lines[spanning:]
    fullest = max(body, key=lambda line: len(line.runs))
    stacks = _stack([line.runs for line in own])
    if len(stacks) < len(fullest.runs):
        stacks = _stack([_parted(line, own, fullest, vocabulary) for line in own])
    return lines[:spanning], stacks


def _under(run: Run, others: list[Run]) -> list[Run]:
    return [other for other in others if run.left < other.right and other.left < run.right]


def _spans(line: Line, below: list[Line], vocabulary: Vocabulary) -> bool:
    fullest = max(below, key=lambda other: len(other.runs))
    if 2 * len(line.runs) > len(fullest.runs):
        return False
    for run in line.runs:
        under = _under(run, fullest.runs)
        text = run.text.text
        if len(under) == 1 and (
            ends_open(text)
            or under[0].text.text[0].islower()
            or vocabulary.begins_label(f"{text} {under[0].text.text}")
        ):
            return False
    return any(
        len(under := _under(run, fullest.runs)) > 1
        or (not under and not any(_under(run, other.runs) for other in below))
        or (under and misalignment(run, under[0].left, under[0].right) > _CENTRED * line.character_width)
        for run in line.runs
    )


def _stack(lines: list[list[Run]]) -> list[Column]:
    """Runs that stand over each other, from left to right."""
    stacks: list[Column] = []
    depth = {id(run): number for number, runs in enumerate(lines) for run in runs}
    for run in sorted((run for runs in lines for run in runs), key=lambda run: run.left):
        if not stacks or run.left >= stacks[-1].right:
            stacks.append(Column(run.left, run.right))
        stacks[-1].add(run)
    for stack in stacks:
        stack.runs.sort(key=lambda run: depth[id(run)])
    return stacks


def _parted(line: Line, header: list[Line], row: Line, vocabulary: Vocabulary) -> list[Run]:
    """The line's runs, with those that hold several headers cut up."""
    parted = []
    for run in line.runs:
        pieces = [run]
        if len(run.text) <= LONGEST_LABEL and " " in run.text.text:
            for other in header:
                if len(pieces) == 1 and len(under := _under(run, other.runs)) > 1:
                    pieces = _cut_over(run, under, line.character_width)
            under = _under(run, row.runs)
            if len(pieces) == 1 and len(under) > 1:
                pieces = _known_pieces(run, vocabulary) or _cut_over(run, under, line.character_width)
            elif len(pieces) == 1 and len(header) == 1:
                pieces = _known_pieces(run, vocabulary) or pieces
        parted += pieces
    return parted


def _known_pieces(run: Run, vocabulary: Vocabulary) -> list[Run]:
    """The fewest known headers that make up the run."""
    text = run.text.text
    starts = [0, *(index for index, _ in word_starts(run, run.left, run.right)), len(text) + 1]
    ways: dict[int, list[int]] = {0: []}
    for number, start in enumerate(starts[:-1]):
        for stop in starts[number + 1 :] if start in ways and not text[start].islower() or not start else []:
            shorter = stop not in ways or len(ways[start]) + 1 < len(ways[stop])
            if shorter and vocabulary.is_label(text[start : stop - 1]):
                ways[stop] = [*ways[start], start]
    if starts[-1] not in ways:
        return []
    pieces = [run]
    for before, start in pairwise(ways[starts[-1]]):
        pieces[-1:] = cut(pieces[-1], start - before)
    return pieces


def _cut_over(run: Run, under: list[Run], width: float) -> list[Run]:
    """Cut a run into pieces that each line up with a run of another line, if that can be done."""
    pieces = [run]
    for left, right in pairwise(under):
        rest = pieces[-1]
        ways = []
        for index, position in word_starts(rest, left.left, right.right):
            head, tail = cut(rest, index)
            centred = abs(head.left + head.right - left.left - left.right) / 2
            if right is under[-1]:
                centred = (centred + abs(tail.left + tail.right - right.left - right.right) / 2) / 2
            flush = abs(position - right.left) + tail.text.text[0].islower() * width / 2
            ways.append((min(flush, centred, abs(head.right - left.right) + width), index))
        if ways and min(ways)[0] <= _ALIGNED * width:
            pieces[-1:] = cut(rest, min(ways)[1])
    return pieces


def match_headers(stacks: list[Column], columns: list[Column]) -> list[tuple[int | None, int | None]] | None:
    """Each column of the table as the number of its header and of its cells; either may be missing.

    None if a header stands over two columns, or the headers cannot be told apart.
    """
    if len(stacks) == len(columns) and all(
        map(_may_head, stacks, range(len(columns)), [columns] * len(columns))
    ):
        return [(number, number) for number in range(len(columns))]
    matched: list[tuple[int | None, int | None]] = []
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
    return matched + [(None, skipped) for skipped in range(done, len(columns))]


def _may_head(stack: Column, number: int, columns: list[Column]) -> bool:
    """Whether a header's middle lies between the columns on either side of this one."""
    middle = (stack.left + stack.right) / 2
    return (number == 0 or columns[number - 1].left < middle) and (
        number + 1 == len(columns) or middle < columns[number + 1].right
    )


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
        reach = _ALIGNED * line.character_width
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
