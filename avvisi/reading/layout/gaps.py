"""Closes the gaps that are no column gaps: changes of weight, bullets, loose colons and justified prose."""

from itertools import pairwise
from math import inf

from avvisi.reading.layout.cues import is_figure, is_marker
from avvisi.reading.layout.lines import Line, Run, joined

# All in character widths.
_WORD_GAP = 1.3  # A space is at most one character wide.
_NO_COLUMN_GAP = 0.9
_EVEN = 1.0  # Justification spreads its slack evenly, to the nearest character.
_FLUSH = 1.0
_NARROW_GAP = 3.0
_WIDEST_SPREAD = 7.0
_WIDEST_INDENT = 10.0
_SAME_EDGE = 0.3

_MANY_WORDS = 4  # Columns are hardly ever this many, and evenly apart, by chance.


def close_gaps(lines: list[Line]) -> list[Line]:
    """The lines that hold text, with one run for each column."""
    lines = [line for line in map(_with_text, lines) if line.runs]
    margins: dict[int, float] = {}
    for line in lines:
        margins[line.page] = max(margins.get(line.page, 0), line.runs[-1].right)
    closed = []
    for index, line in enumerate(lines):
        if len(line.runs) > 1:
            neighbours = lines[max(0, index - 1) : index] + lines[index + 1 : index + 2]
            runs = _join_words(line.runs, line.character_width, neighbours)
            runs = _join_justified(runs, line.character_width, neighbours, margins[line.page])
            runs = _join_marker(runs, line.character_width)
            line = Line(runs, line.character_width, line.space_above, line.page)
        closed.append(line)
    return closed


def _with_text(line: Line) -> Line:
    for run in line.runs:
        if not run.text.text:
            kept = [run for run in line.runs if run.text.text]
            return Line(kept, line.character_width, line.space_above, line.page)
    return line


def _join_words(runs: list[Run], width: float, neighbours: list[Line]) -> list[Run]:
    """Join what only a change of weight has parted, and give a colon that stands apart back to its label."""
    words = [runs[0]]
    for run in runs[1:]:
        before, text = words[-1], run.text.text
        if text[0] == ":":
            step = (run.right - run.left) / len(text)
            words[-1] = joined([before, Run(run.text[:1], run.left, run.left + step, before.bold)])
            if value := run.text[1:].strip():
                words.append(Run(value, run.right - len(value) * step, run.right, run.bold))
        else:
            words.append(run)
    groups = [[words[0]]]
    for before, run in pairwise(words):
        gap = (run.left - before.right) / width
        if gap < (_WORD_GAP if run.bold != before.bold else _NO_COLUMN_GAP) and not any(
            _shares_edges([run], line.runs, width / 2) for line in neighbours
        ):
            groups[-1].append(run)
        else:
            groups.append([run])
    return words if len(groups) == len(words) else [joined(group) for group in groups]


def _join_marker(runs: list[Run], width: float) -> list[Run]:
    """Join a bullet or a number to its item, at the start of the line or of the value beside a label."""
    if len(runs) > 1 and len(runs) <= 3 and _marks(runs[-2], runs[-1], width):
        return [*runs[:-2], joined(runs[-2:])]
    if len(runs) == 3 and _marks(runs[0], runs[1], width) and not runs[0].text.text[0].isdigit():
        return [joined(runs[:2]), runs[2]]
    return runs


def _marks(marker: Run, item: Run, width: float) -> bool:
    return (
        len(marker.text.text) < _WIDEST_INDENT
        and item.left - marker.right <= _WIDEST_INDENT * width
        and is_marker(marker.text.text)
        and not (marker.text.text in "-–—" and (is_figure(item.text.text) or " " not in item.text.text))
    )


def _join_justified(runs: list[Run], width: float, neighbours: list[Line], margin: float) -> list[Run]:
    """Join the evenly spread words that end a line at the right margin."""
    if len(runs) < 2:
        return runs
    gap = runs[-1].left - runs[-2].right
    first = len(runs) - 2
    while first and abs(runs[first].left - runs[first - 1].right - gap) <= _EVEN * width:
        first -= 1
    if first + 2 < len(runs) and first == 0 and runs[0].text.text.endswith(":"):
        first = 1
    edges = [line.runs[-1].left for line in neighbours if len(line.runs) <= 2]
    for number in range(first + 1, len(runs)):
        if any(abs(runs[number].left - edge) <= _SAME_EDGE * width for edge in edges):
            first = number
    spread = runs[first:]
    if len(spread) < 2 or first > 2 or (first == 2 and len(spread) < _MANY_WORDS):
        return runs
    widest = _NARROW_GAP if len(spread) == 2 else _WIDEST_SPREAD if len(spread) < _MANY_WORDS else inf
    if gap > widest * width or (len(spread) == 2 and spread[0].text.text[-1] == ":"):
        return runs
    edges = [margin, *(line.runs[-1].right for line in neighbours)]
    if all(abs(edge - runs[-1].right) > _FLUSH * width for edge in edges):
        return runs
    if any(_shares_edges(spread[1:], line.runs, width) for line in neighbours):
        return runs
    words = [word for run in spread for word in run.text.text.split()]
    small = sum(word[0].islower() for word in words)
    starts_small = any(run.text.text[0].islower() for run in spread[1:])
    if starts_small and len(words) == len(spread) >= _MANY_WORDS:
        return [*runs[:first], joined(spread)]
    in_capitals = (
        len(words) == len(spread) > 3 and all(word.isupper() for word in words) and gap < _NARROW_GAP * width
    )
    return (
        [*runs[:first], joined(spread)] if in_capitals or (starts_small and 3 * small >= len(words)) else runs
    )


def _shares_edges(runs: list[Run], others: list[Run], width: float) -> bool:
    """Whether each run begins where one of the others does."""
    lefts = iter([other.left for other in others])
    return all(any(abs(left - run.left) <= _SAME_EDGE * width for left in lefts) for run in runs)
