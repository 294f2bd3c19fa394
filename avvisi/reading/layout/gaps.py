"""Closes the gaps that are no column gaps: changes of weight, bullets, loose colons and justified prose."""

import re
from itertools import pairwise

from avvisi.reading.layout.cues import is_figure, is_marker
from avvisi.reading.layout.justified import SAME_EDGE, join_justified
from avvisi.reading.layout.lines import Line, Run, joined

# In character widths.
_WORD_GAP = 2.0  # A space, stretched as far as justification commonly does.
_NO_COLUMN_GAP = 0.9
_WIDEST_INDENT = 10

_NEIGHBOURS = 2  # Lines on either side.
_OUTLINE_NUMBER = re.compile(r"\d{1,2}(?:\.\d)+|Art\. ?\d{1,3}")
_LABELLED = re.compile(r"[A-Z][^:]{1,60}: ")


def close_gaps(lines: list[Line]) -> list[Line]:
    """The lines that hold text, with one run for each column."""
    lines = [line for line in map(_with_text, lines) if line.runs]
    margins: dict[int, float] = {}
    for line in lines:
        if line.runs[-1].right > margins.setdefault(line.page, 0):
            margins[line.page] = line.runs[-1].right
    closed = []
    for index, line in enumerate(lines):
        if len(line.runs) == 1:
            closed.append(line)
            continue
        width = line.character_width
        neighbours = lines[max(0, index - _NEIGHBOURS) : index] + lines[index + 1 : index + 1 + _NEIGHBOURS]
        runs = _join_words(_join_colons(line.runs), width, neighbours)
        if len(runs) > 1:
            runs = _join_marker(join_justified(runs, width, neighbours, margins[line.page]), width)
        in_table = any(len(other.runs) > len(runs) for other in neighbours)
        for number, part in enumerate([runs] if in_table else _labelled_parts(runs)):
            closed.append(Line(part, width, 1 if number else line.space_above, line.page))
    return closed


def _with_text(line: Line) -> Line:
    for run in line.runs:
        if not run.text.text:
            kept = [run for run in line.runs if run.text.text]
            return Line(kept, line.character_width, line.space_above, line.page)
    return line


def _join_colons(runs: list[Run]) -> list[Run]:
    """Give a colon that stands apart back to its label."""
    groups = [[runs[0]]]
    for run in runs[1:]:
        if run.text.text[0] != ":":
            groups.append([run])
            continue
        step = (run.right - run.left) / len(run.text)
        groups[-1].append(Run(run.text[:1], run.left, run.left + step, groups[-1][0].bold))
        if value := run.text[1:].strip():
            groups.append([Run(value, run.right - len(value) * step, run.right, run.bold)])
    return [joined(group) for group in groups]


def _join_words(runs: list[Run], width: float, neighbours: list[Line]) -> list[Run]:
    """Join what only a space parts, unless a column begins there in another line."""
    groups = [[runs[0]]]
    for before, run in pairwise(runs):
        widest = _WORD_GAP if run.bold != before.bold else _NO_COLUMN_GAP
        if run.left - before.right < widest * width and not any(
            _has_edge(line, run.left) for line in neighbours
        ):
            groups[-1].append(run)
        else:
            groups.append([run])
    return runs if len(groups) == len(runs) else [joined(group) for group in groups]


def _has_edge(line: Line, left: float) -> bool:
    """Whether a run begins at this place, with more than a space before it."""
    width = line.character_width
    return any(
        abs(run.left - left) < SAME_EDGE * width and run.left - end >= _WORD_GAP * width
        for run, end in zip(line.runs, [0, *(run.right for run in line.runs)], strict=False)
    )


def _join_marker(runs: list[Run], width: float) -> list[Run]:
    """Join a bullet or a number to its item, at the start of the line or of the value beside a label."""
    if 2 <= len(runs) <= 3 and _marks(runs[-2], runs[-1], width):
        return [*runs[:-2], joined(runs[-2:])]
    if len(runs) == 3 and _marks(runs[0], runs[1], width) and not runs[0].text.text[0].isdigit():
        return [joined(runs[:2]), runs[2]]
    return runs


def _marks(marker: Run, item: Run, width: float) -> bool:
    sign, text = marker.text.text, item.text.text
    if len(sign) >= _WIDEST_INDENT or item.left - marker.right > _WIDEST_INDENT * width:
        return False
    # In a table these are a missing value and a figure.
    if sign in ("-", "–", "—") or _OUTLINE_NUMBER.fullmatch(sign):
        return " " in text and not is_figure(text)
    return is_marker(sign)


def _labelled_parts(runs: list[Run]) -> list[list[Run]]:
    """Several labels with their values on one line, each moved to the margin as a line of its own."""
    texts = [run.text.text for run in runs]
    if (
        len(runs) >= 4
        and len(runs) % 2 == 0
        and all((text[-1] == ":") != at % 2 for at, text in enumerate(texts))
    ):
        parts = [runs[at : at + 2] for at in range(0, len(runs), 2)]
    elif len(runs) > 1 and all(map(_LABELLED.match, texts)):
        parts = [[run] for run in runs]
    else:
        return [runs]
    return [
        [Run(run.text, run.left - shift, run.right - shift, run.bold, run.bold_lead) for run in part]
        for part in parts
        for shift in [part[0].left - runs[0].left]
    ]
