"""Where a table's header ends and its body begins."""

from avvisi.reading.document import Vocabulary
from avvisi.reading.layout.cues import (
    WHOLE,
    ends_open,
    go_together,
    holds_figure,
    shape,
    starts_midway,
)
from avvisi.reading.layout.lines import (
    ALIGNED,
    PARAGRAPH_GAP,
    Line,
    Run,
    misalignment,
    under,
)

TALLEST_HEADER = 9
"""Lines: five to a cell, where centred cells of four stand between them."""


def is_row(line: Line) -> bool:
    """Whether a line holds a figure, and so is no header."""
    return any(holds_figure(run.text.text) for run in line.runs)


def body_start(lines: list[Line], start: int, stop: int, vocabulary: Vocabulary) -> int:
    """The first row has figures, but cells that are centred on it or stand on it begin higher."""
    first = next((index for index in range(start, stop) if is_row(lines[index])), stop)
    if first == start:
        return start
    reach = min(first, start + TALLEST_HEADER)
    body = 1 + max(range(start, reach), key=lambda index: len(lines[index].runs))
    row = lines[first].runs if first < stop else []
    for index in range(body, reach):
        if lines[index].space_above > PARAGRAPH_GAP:
            break
        if _continues_header(lines[index], lines[start:index], row, vocabulary):
            body = index + 1
    while body < reach and row and _may_continue_header(lines[body], lines[start:body], row, vocabulary):
        body += 1
    return body


def _over(run: Run, lines: list[Line]) -> list[Run]:
    return [other for line in lines for other in under(run, line.runs)]


def _continues_header(line: Line, header: list[Line], row: list[Run], vocabulary: Vocabulary) -> bool:
    """Whether a line without figures, above the first row of figures, is surely more of the header."""
    for run in line.runs:
        text, over = run.text.text, _over(run, header)
        if over and over[-1].bold != run.bold:
            return False
        above = " ".join([other.text.text for other in over])
        if not above:
            if vocabulary.is_label(text):
                return True
        elif go_together(above, text, vocabulary) or (
            not vocabulary.is_label(above) and (ends_open(above) or starts_midway(text, above))
        ):
            return True
        if any(shape(cell.text.text) in WHOLE for cell in under(run, row)):
            return True
    return False


def _may_continue_header(line: Line, header: list[Line], row: list[Run], vocabulary: Vocabulary) -> bool:
    """Whether such a line looks more like the header above it than like the cells below."""
    if line.space_above > PARAGRAPH_GAP:
        return False
    if all(run.bold for run in line.runs) != any(run.bold for run in row) and line.runs[0].bold:
        return True
    for run in line.runs:
        text, over = run.text.text, _over(run, header)
        above = " ".join([other.text.text for other in over])
        if over and starts_midway(text, above):
            return True
        if len(over) > 1 and not under(run, header[-1].runs) and under(run, header[0].runs):
            return True  # The last line of the tallest header, on which the others are centred.
        if not over or over[-1].bold != run.bold or vocabulary.is_label(above) or not under(run, row):
            return False
        if misalignment(run, over[-1].left, over[-1].right) > ALIGNED * line.character_width:
            return False
    return True
