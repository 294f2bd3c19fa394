"""Finds the lines that a table without rules takes up."""

from dataclasses import dataclass

from avvisi.reading.document import Vocabulary
from avvisi.reading.layout.cues import (
    ends_open,
    go_together,
    holds_figure,
    is_broken,
    is_figure,
    opens_item,
    shape,
    starts_midway,
)
from avvisi.reading.layout.header_lines import TALLEST_HEADER, body_start, is_row
from avvisi.reading.layout.lines import (
    ALIGNED,
    DRIFT,
    EXACT,
    OFFSET_LINE,
    PARAGRAPH_GAP,
    Line,
    Run,
    had_room,
    misalignment,
    under,
)

MOST_COLUMNS = 60
_TALLEST_CELL = 12
_LONGEST_HEADER = 50  # Characters.
_ASTRAY = 3  # One run in so many may be out of line.
_LOOSE_WORDS = 4
_FILLED = 0.8  # Share of the distance to the next column that a cell can use.

# In line heights.
_ROW_GAP = 3.1  # Two blank lines.
_HEADER_ROWS_GAP = 1.85
_HEADER_GAP = 6.2  # Between a header and the first row, where cells are padded generously.


@dataclass(slots=True)
class Region:
    """Lines `start:stop` are a table, and those before `body` are its header."""

    start: int
    body: int
    stop: int


def is_seed(line: Line) -> bool:
    """Whether a line has more columns than a label and its value."""
    runs = line.runs
    if not 2 < len(runs) <= MOST_COLUMNS or runs[0].text.text[-1] == ":":
        return False
    # Justified words, in a text that has capitals to tell them by.
    loose_words = sum(run.text.text[0].islower() and " " not in run.text.text for run in runs)
    return loose_words < max(_LOOSE_WORDS, len(runs) / 2 + 1) or runs[0].text.text.islower()


def find_region(lines: list[Line], seed: int, floor: int, vocabulary: Vocabulary) -> Region:
    """The table round line `seed`, which begins no higher than `floor`."""
    start = seed
    while start > max(floor, seed - TALLEST_HEADER) and _belongs_above(lines, start - 1, seed, vocabulary):
        start -= 1
    model, stop = lines[seed], seed + 1
    row = model if is_row(model) else None
    for index in range(seed + 1, len(lines)):
        line, figures = lines[index], is_row(lines[index])
        if index - stop > _TALLEST_CELL or not _fits(lines, index, model, row, vocabulary):
            break
        if row and not figures and _opens_table(line, model, vocabulary):
            break
        if len(line.runs) > 1 and (figures or len(line.runs) > 2):
            stop = index + 1
            afresh = (figures and not row) or line.page != model.page
            if len(line.runs) >= len(model.runs) or (afresh and len(line.runs) > 2):
                model = line
            row = line if figures else row
    stop = _last_wrapped(lines, seed, stop, model, vocabulary)
    return Region(start, body_start(lines, start, stop, vocabulary), stop)


def _is_pair(line: Line, vocabulary: Vocabulary) -> bool:
    if line.runs[0].text.text[-1] == ":":
        return True
    return (
        len(line.runs) == 2
        and vocabulary.is_label(line.runs[0].text.text)
        and not vocabulary.begins_label(line.runs[1].text.text)
    )


def _within_column(run: Run, model: Line) -> bool:
    covered = under(run, model.runs)
    return len(covered) < 2 or (
        len(covered) == 2
        and covered[0].left < run.left
        and covered[0].right - run.left < ALIGNED * model.character_width
    )


def _belongs_above(lines: list[Line], index: int, seed: int, vocabulary: Vocabulary) -> bool:
    line, below, model = lines[index], lines[index + 1], lines[seed]
    runs = line.runs
    if line.page != below.page or len(runs) > MOST_COLUMNS or runs[-1].text.text[-1] == ":":
        return False
    widest = PARAGRAPH_GAP if len(runs) == 1 else _HEADER_GAP if is_row(below) else _HEADER_ROWS_GAP
    if below.space_above > widest:
        return False
    before = lines[index - 1] if index else None
    if before and len(before.runs) == 2 and _goes_on_sheet(line, before, vocabulary):
        return False
    if len(runs) == 1:
        return _lone_run_belongs(lines, index, seed, vocabulary)
    if is_row(line):
        return not _is_pair(line, vocabulary) and all(_within_column(run, model) for run in runs)
    return runs[0].text.text[-1] != ":"


def _goes_on_sheet(line: Line, before: Line, vocabulary: Vocabulary) -> bool:
    aligned = abs(before.runs[1].left - line.runs[-1].left) < EXACT * line.character_width
    return aligned and (_is_pair(before, vocabulary) or is_row(before))


def _lone_run_belongs(lines: list[Line], index: int, seed: int, vocabulary: Vocabulary) -> bool:
    line, model = lines[index], lines[seed]
    run = line.runs[0]
    if run.left > model.runs[0].right:
        return (
            len(run.text) < _LONGEST_HEADER
            and run.text.text[-1] != "."
            and (_within_column(run, model) or not run.text.text.isupper())
        )
    if run.right >= model.runs[1].left or run.text.text[-1] == ".":
        return False
    # Over the first column, a title and the first line of a cell look alike.
    lower = [other.runs[0] for other in lines[index + 1 : seed + 2] if other.runs[0].left < run.right]
    if not lower or lower[0].bold != run.bold:
        return False
    if is_row(model) and index and len(lines[index - 1].runs) > 1 and line.space_above <= _ROW_GAP:
        return True
    return (
        model.runs[0].left > run.right
        or go_together(run.text.text, lower[0].text.text, vocabulary)
        or (starts_midway(lower[0].text.text, run.text.text))
    )


def _fits(lines: list[Line], index: int, model: Line, row: Line | None, vocabulary: Vocabulary) -> bool:
    """Whether a line may be part of a table. `model` is its fullest line, and `row` the last with figures."""
    line = lines[index]
    runs = line.runs
    if len(runs) > MOST_COLUMNS or runs[0].text.text[-1] == ":":
        return False
    if len(runs) > 2:
        return not row or (is_seed(line) and _is_further_row(line, lines[index - 1], model, row))
    if not row:
        return len(runs) == 2 or (len(runs[0].text) < _LONGEST_HEADER and _within_column(runs[0], model))
    if len(runs) == 2 and _is_pair(line, vocabulary) and not _has_row_label(model, vocabulary):
        return False
    if len(runs) == 2 and any(
        len(under(run, model.runs)) == 2 and holds_figure(run.text.text) for run in runs
    ):
        return True
    if line.space_above > PARAGRAPH_GAP and opens_item(runs[0].text.text):
        return False
    following = next((other for other in lines[index : index + _TALLEST_CELL] if len(other.runs) > 2), model)
    return any(
        _in_columns(line, other) for other in (model, row, following) if other is model or is_row(other)
    )


def _is_further_row(line: Line, before: Line, model: Line, row: Line) -> bool:
    """Rows close together may stray from their columns. After a gap, another table may begin."""
    if line.page != model.page or len(line.runs) == len(model.runs):
        return True
    if line.space_above <= PARAGRAPH_GAP and (before is row or len(line.runs) + 1 >= len(model.runs)):
        return True
    astray = sum(
        not any(_in_columns(Line([run], line.character_width, 1, line.page), other) for other in (model, row))
        for run in line.runs
    )
    return _ASTRAY * astray < len(line.runs) and (line.space_above <= _ROW_GAP or not astray or is_row(line))


def _in_columns(line: Line, model: Line) -> bool:
    reach = DRIFT * line.character_width
    return all(
        _within_column(run, model)
        and all(misalignment(run, other.left, other.right) <= reach for other in under(run, model.runs)[-1:])
        for run in line.runs
    )


def _has_row_label(model: Line, vocabulary: Vocabulary) -> bool:
    return len(model.runs) == 3 and vocabulary.is_label(model.runs[0].text.text)


def _opens_table(line: Line, model: Line, vocabulary: Vocabulary) -> bool:
    """Whether a header begins here, under the rows of another table."""
    if len(line.runs) < 2 or is_row(line):
        return False
    known = sum(vocabulary.begins_label(run.text.text) for run in line.runs)
    if 2 * known > len(line.runs) or all(run.bold for run in line.runs) > any(run.bold for run in model.runs):
        return True
    if 2 * sum(run.text.text[0].islower() for run in line.runs) > len(line.runs) or (
        is_row(model) and vocabulary.is_label(model.runs[0].text.text)
    ):
        return False
    figures = [run for run in model.runs if shape(run.text.text) in ("number", "date", "long code", "code")]
    if len(line.runs) >= len(model.runs) and len(figures) > (line.page == model.page):
        return True
    return line.page == model.page and sum(bool(under(run, figures)) for run in line.runs) > 1


def _last_wrapped(lines: list[Line], seed: int, stop: int, model: Line, vocabulary: Vocabulary) -> int:
    """Take in the lines under the last row that hold the rest of its cells."""
    for index in range(stop, min(len(lines), stop + _TALLEST_CELL)):
        line = lines[index]
        if line.space_above > PARAGRAPH_GAP or line.page != lines[index - 1].page or is_seed(line):
            return index
        if not _fits(lines, index, model, model, vocabulary) or _opens_table(line, model, vocabulary):
            return index
        above = lines[max(seed - 1, index - _TALLEST_CELL, 0) : index]
        if not all(_wraps(run, line, above, model, vocabulary) for run in line.runs):
            return index
    return min(len(lines), stop + _TALLEST_CELL)


def _wraps(run: Run, line: Line, above: list[Line], model: Line, vocabulary: Vocabulary) -> bool:
    text = run.text.text
    over = [(other, earlier) for earlier in above for other in under(run, earlier.runs)]
    if not over:
        return False
    last, last_line = over[-1]
    astray = len(line.runs) == 1 and misalignment(run, last.left, last.right) > ALIGNED * line.character_width
    if astray or last.bold != run.bold:
        return False
    if line.space_above < OFFSET_LINE or run.left > model.runs[0].right:
        return True
    if last_line is not above[-1]:
        # The second line of a centred cell, whose first stands above the row's own line.
        return len(above) > 1 and last_line is above[-2] and len(last_line.runs) <= len(above[-1].runs)
    if ends_open(last.text.text) or is_broken(last.text.text, text):
        return True
    if is_figure(last.text.text) or opens_item(text) or vocabulary.is_label(text) or text[-1] in ":*":
        return False
    if shape(text) == "blank" or last.text.text.isupper() > text.isupper():
        return False
    following = next((other.left for other in last_line.runs if other.left > last.right), None)
    widest = max(other.right - other.left for other, _ in over)
    return not had_room(last, run, widest if following is None else _FILLED * (following - last.left))
