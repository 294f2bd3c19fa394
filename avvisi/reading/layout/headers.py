"""The header of a table without rules: wrapped over lines, set tight, or spanning columns."""

from itertools import groupby, pairwise

from avvisi.reading.document import Vocabulary
from avvisi.reading.layout.columns import Column, stacks_of
from avvisi.reading.layout.cues import LONGEST_LABEL, ends_open, go_together
from avvisi.reading.layout.lines import (
    ALIGNED,
    Line,
    Run,
    cut,
    misalignment,
    under,
    word_starts,
)

Match = tuple[int | None, int | None]

# In character widths.
_CENTRED = 2.5

_SAMPLE = 12  # Lines of the body that show where its columns are.


def divide_header(
    lines: list[Line], body: list[Line], vocabulary: Vocabulary
) -> tuple[list[Line], list[Column]]:
    """The lines whose words span columns, and under them each column's own header."""
    spanning = 0
    while spanning + 1 < len(lines) and _spans(lines[spanning], lines[spanning + 1 :], vocabulary):
        spanning += 1
    own = lines[spanning:]
    stacks = stacks_of([line.runs for line in own])
    sample = sorted(body[:_SAMPLE], key=lambda line: -len(line.runs))
    too_few = len(stacks) < len(sample[0].runs)
    if (
        len(own) == 1
        and 2 * len(stacks) <= len(sample[0].runs)
        and all(not _known_pieces(run, vocabulary)[1:] for run in own[0].runs)
    ):
        return lines, []
    known = {
        id(run)
        for stack in stacks
        if vocabulary.is_label(" ".join([run.text.text for run in stack.runs]).replace("/", " "))
        for run in stack.runs
    }
    parted = [
        [
            piece
            for run in line.runs
            for piece in ([run] if id(run) in known else _parted(run, line, own, sample, too_few, vocabulary))
        ]
        for line in own
    ]
    return lines[:spanning], stacks_of(parted)


def _spans(line: Line, below: list[Line], vocabulary: Vocabulary) -> bool:
    fullest = max(below, key=lambda other: len(other.runs)).runs
    if 2 * len(line.runs) > len(fullest):
        return False
    spans = False
    for run in line.runs:
        text, own = run.text.text, under(run, fullest)
        next_lines = [lower for other in below if len(lower := under(run, other.runs)) == 1]
        if len(own) < 2 and next_lines:
            more = next_lines[0][0].text.text
            if ends_open(text) or more[0].islower() or go_together(text, more, vocabulary):
                return False
        if len(own) == 1:
            spans |= misalignment(run, own[0].left, own[0].right) > _CENTRED * line.character_width
            spans |= (
                vocabulary.is_label(own[0].text.text) and len(below) == 1 and len(run.text) > len(own[0].text)
            )
        else:
            spans |= bool(own) or (not next_lines and fullest[0].left < run.left < fullest[-1].right)
    return spans


def _parted(
    run: Run, line: Line, header: list[Line], rows: list[Line], too_few: bool, vocabulary: Vocabulary
) -> list[Run]:
    """The headers that a run holds: several, where only one space parts them."""
    if len(run.text) > LONGEST_LABEL or " " not in run.text.text:
        return [run]
    above_or_below = max((under(run, other.runs) for other in header), key=len)
    cells = max((under(run, row.runs) for row in rows), key=len)
    if len(above_or_below) > 1 and (pieces := _cut_over(run, above_or_below, line.character_width))[1:]:
        return pieces
    known = _known_pieces(run, vocabulary) if too_few or len(cells) > 1 else []
    if known:
        return known
    guides = above_or_below if len(above_or_below) > 1 else cells
    pieces = _cut_beside_known(run, guides, vocabulary) or _cut_over(run, cells, line.character_width)
    torn = any(ends_open(head.text.text) or tail.text.text[0].islower() for head, tail in pairwise(pieces))
    return [run] if torn and len(header) == 1 else pieces


def _cut_beside_known(run: Run, guides: list[Run], vocabulary: Vocabulary) -> list[Run]:
    """Cut a run over two columns at the only capital between them, or the only one next to a known header."""
    if len(guides) != 2:
        return []
    text = run.text.text
    starts = [
        index for index, _ in word_starts(run, guides[0].left, guides[1].right) if text[index].isupper()
    ]
    if len(starts) > 1:
        starts = [
            at for at in starts if vocabulary.is_label(text[: at - 1]) and vocabulary.begins_label(text[at:])
        ]
    elif starts and not (
        vocabulary.begins_label(text[: starts[0] - 1]) or vocabulary.begins_label(text[starts[0] :])
    ):
        return []
    return list(cut(run, starts[0])) if len(starts) == 1 else []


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


def _cut_over(run: Run, guides: list[Run], width: float) -> list[Run]:
    """Cut a run into pieces that each line up with a run of another line, if that can be done."""
    pieces = [run]
    for left, right in pairwise(guides):
        rest = pieces[-1]
        ways = []
        for index, position in word_starts(rest, left.left, right.right):
            head, tail = cut(rest, index)
            centred = abs(head.left + head.right - left.left - left.right) / 2
            if right is guides[-1]:
                centred = (centred + abs(tail.left + tail.right - right.left - right.right) / 2) / 2
            flush = abs(position - right.left) + tail.text.text[0].islower() * width / 2
            ways.append((min(flush, centred, abs(head.right - left.right) + width), index))
        if ways and min(ways)[0] <= ALIGNED * width:
            pieces[-1:] = cut(rest, min(ways)[1])
    return pieces


def match_headers(stacks: list[Column], columns: list[Column], filled: bool) -> list[Match] | None:
    """Each column of the table as the number of its header and of its cells; either may be missing.

    `filled` says that some line has a run in every column. None if a header stands over two columns, or the headers cannot be told apart.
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
