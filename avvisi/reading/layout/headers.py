"""The header of a table without rules: wrapped over lines, set tight, or spanning columns."""

from itertools import pairwise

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
    return lines[:spanning], [part for stack in stacks_of(parted) for part in _unmerged(stack, parted)]


def _unmerged(stack: Column, lines: list[list[Run]]) -> list[Column]:
    """Headers whose lines reach over each other's, each gathered round its own middle."""
    members = set(map(id, stack.runs))
    seeds = max(([run for run in runs if id(run) in members] for runs in lines), key=len)
    parts = [Column(seed.left, seed.right) for seed in seeds]
    for run in stack.runs:
        if sum(seed.left >= run.left and seed.right <= run.right for seed in seeds) > 1:
            return [stack]
        middles = [abs(seed.left + seed.right - run.left - run.right) for seed in seeds]
        parts[middles.index(min(middles))].add(run)
    return parts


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
            # One of a series of letters is a whole header, however well the words are centred on it.
            spans |= len(own[0].text) == 1 and sum(len(other.text) == 1 for other in fullest) > 2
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
        if start not in ways or (start and text[start].islower()):
            continue
        for stop in starts[number + 1 :]:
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
