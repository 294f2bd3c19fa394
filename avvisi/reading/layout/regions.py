"""Finds the lines that a table without rules takes up."""

from dataclasses import dataclass

from avvisi.reading.document import Vocabulary
from avvisi.reading.layout.cues import ends_open, is_figure, opens_item, shape, starts_midway
from avvisi.reading.layout.lines import PARAGRAPH_GAP, Line, Run, had_room, misalignment

MOST_COLUMNS = 60
_TALLEST_HEADER = 9  # Lines: five to a cell, where centred cells of four stand between them.
_TALLEST_CELL = 8
_ROW_GAP = 3.1  # Line heights: two blank lines.
# In character widths.
_ALIGNED = 1.5
_DRIFT = 3.5


@dataclass(slots=True)
class Region:
    """Lines `start:stop` are a table, and those before `body` are its header."""

    start: int
    body: int
    stop: int


def is_seed(line: Line) -> bool:
    """Whether a line has more columns than a label and its value."""
    return 2 < len(line.runs) <= MOST_COLUMNS and line.runs[0].text.text[-1] != ":"


def find_region(lines: list[Line], seed: int, floor: int, vocabulary: Vocabulary) -> Region:
    """The table round line `seed`, which begins no higher than `floor`."""
    start = seed
    while start > max(floor, seed - _TALLEST_HEADER) and _belongs_above(lines, start - 1, seed, vocabulary):
        start -= 1
    model, stop = lines[seed], seed + 1
    in_body = _has_data(model)
    for index in range(seed + 1, len(lines)):
        line = lines[index]
        if index - stop > _TALLEST_CELL or (
            line.space_above > _ROW_GAP and line.page == lines[index - 1].page
        ):
            break
        if in_body and _opens_table(lines, index, model, vocabulary):
            break
        if not _fits(lines, index, model, in_body, vocabulary):
            break
        has_data = _has_data(line)
        if len(line.runs) > 1 and (has_data or len(line.runs) > 2):
            stop = index + 1
            if len(line.runs) >= len(model.runs) or (has_data and not in_body) or line.page != model.page:
                model = line
            in_body = in_body or has_data
    stop = _last_wrapped(lines, seed, stop, model, vocabulary)
    return Region(start, _body_start(lines, start, stop, vocabulary), stop)


def _has_data(line: Line) -> bool:
    return any(shape(run.text.text) != "words" and run.text.text[0] != "(" for run in line.runs)


def _is_pair(line: Line, vocabulary: Vocabulary) -> bool:
    if line.runs[0].text.text[-1] == ":":
        return True
    return (
        len(line.runs) == 2
        and vocabulary.is_label(line.runs[0].text.text)
        and not vocabulary.begins_label(line.runs[1].text.text)
    )


def _within_column(run: Run, model: Line) -> bool:
    under = [other for other in model.runs if run.left < other.right and other.left < run.right]
    return len(under) < 2


def _belongs_above(lines: list[Line], index: int, seed: int, vocabulary: Vocabulary) -> bool:
    line, below, model = lines[index], lines[index + 1], lines[seed]
    runs, width = line.runs, line.character_width
    if line.page != below.page or len(runs) > MOST_COLUMNS or runs[-1].text.text[-1] == ":":
        return False
    if below.space_above > (
        _ROW_GAP if len(runs) > 1 and _has_data(below) else PARAGRAPH_GAP + (len(runs) > 1) / 2
    ):
        return False
    before = lines[index - 1] if index else None
    if before and len(before.runs) == 2 and abs(before.runs[1].left - runs[-1].left) < width / 2:
        if _is_pair(before, vocabulary) or _has_data(before):
            return False
    if len(runs) > 1:
        return (
            runs[0].text.text[-1] != ":"
            and not (_has_data(line) and _is_pair(line, vocabulary))
            and (not _has_data(line) or all(_within_column(run, model) for run in runs))
        )
    run = runs[0]
    if run.left > model.runs[0].right:
        return (
            len(run.text) < 50
            and run.text.text[-1] != "."
            and (_within_column(run, model) or not run.text.text.isupper())
        )
    if run.right >= model.runs[1].left or run.text.text[-1] == ".":
        return False
    # Over the first column, a title and the first line of a cell look alike.
    lower = [other.runs[0] for other in lines[index + 1 : seed + 2] if other.runs[0].left < run.right]
    if not lower or lower[0].bold != run.bold:
        return False
    if _has_data(model) and before and len(before.runs) > 1 and line.space_above <= _ROW_GAP:
        return True
    return (
        model.runs[0].left > run.right
        or vocabulary.begins_label(f"{run.text.text} {lower[0].text.text}")
        or (starts_midway(lower[0].text.text, run.text.text))
    )


def _fits(lines: list[Line], index: int, model: Line, in_body: bool, vocabulary: Vocabulary) -> bool:
    line = lines[index]
    runs = line.runs
    if len(runs) > MOST_COLUMNS or runs[0].text.text[-1] == ":":
        return False
    if len(runs) > 2:
        return True
    if line.page != model.page:
        model = next((other for other in lines[index : index + _TALLEST_CELL] if len(other.runs) > 2), model)
    if not in_body:
        return all(len(run.text) < 60 and _within_column(run, model) for run in runs) or len(runs) == 2
    if len(runs) == 2 and _is_pair(line, vocabulary) and not _has_row_label(model, vocabulary):
        return False
    reach = _DRIFT * line.character_width
    return all(
        _within_column(run, model)
        and (
            any(misalignment(run, other.left, other.right) <= reach for other in model.runs)
            or not any(run.left < other.right and other.left < run.right for other in model.runs)
        )
        for run in runs
    )


def _has_row_label(model: Line, vocabulary: Vocabulary) -> bool:
    return len(model.runs) == 3 and vocabulary.is_label(model.runs[0].text.text)


def _opens_table(lines: list[Line], index: int, model: Line, vocabulary: Vocabulary) -> bool:
    """Whether a header begins here, under the rows of another table."""
    line = lines[index]
    if len(line.runs) < 2 or _has_data(line):
        return False
    known = sum(vocabulary.begins_label(run.text.text) for run in line.runs)
    if 2 * known > len(line.runs) or all(run.bold for run in line.runs) > any(run.bold for run in model.runs):
        return True
    figures = [run for run in model.runs if shape(run.text.text) in ("number", "date", "long code")]
    if len(line.runs) >= len(model.runs):
        return len(figures) > 1 or (len(figures) == 1 and line.page != model.page)
    return (
        len(line.runs) > 2
        and sum(not _within_column(run, Line(figures + figures, 0, 0, 0)) for run in line.runs) > 1
    )


def _last_wrapped(lines: list[Line], seed: int, stop: int, model: Line, vocabulary: Vocabulary) -> int:
    """Take in the lines under the last row that hold the rest of its cells."""
    for index in range(stop, min(len(lines), stop + _TALLEST_CELL)):
        line = lines[index]
        if line.space_above > PARAGRAPH_GAP or line.page != lines[index - 1].page or is_seed(line):
            return index
        if not _fits(lines, index, model, True, vocabulary) or _opens_table(lines, index, model, vocabulary):
            return index
        above = lines[max(seed - 1, index - _TALLEST_CELL, 0) : index]
        if not all(_wraps(run, line, above, model, vocabulary) for run in line.runs):
            return index
    return min(len(lines), stop + _TALLEST_CELL)


def _wraps(run: Run, line: Line, above: list[Line], model: Line, vocabulary: Vocabulary) -> bool:
    text = run.text.text
    over = [
        (other, earlier)
        for earlier in above
        for other in earlier.runs
        if run.left < other.right and other.left < run.right
    ]
    if not over:
        return False
    last, last_line = over[-1]
    if misalignment(run, last.left, last.right) > _ALIGNED * line.character_width or last.bold != run.bold:
        return False
    if last_line is not above[-1]:
        # The second line of a centred cell, whose first stands above the row's own line.
        return len(above) > 1 and last_line is above[-2] and len(last_line.runs) <= len(above[-1].runs)
    if ends_open(last.text.text) or run.left > model.runs[0].right:
        return True
    if is_figure(last.text.text) or opens_item(text) or vocabulary.is_label(text) or text[-1] in ":*":
        return False
    if shape(text) == "blank" or last.text.text.isupper() > text.isupper():
        return False
    following = next((other.left for other in last_line.runs if other.left > last.right), None)
    widest = max(other.right - other.left for other, _ in over)
    return not had_room(last, run, widest if following is None else 0.8 * (following - last.left))


def _body_start(lines: list[Line], start: int, stop: int, vocabulary: Vocabulary) -> int:
    first = next((index for index in range(start, stop) if _has_data(lines[index])), stop)
    if first == start:
        return start
    fullest = max(range(start, min(first, start + _TALLEST_HEADER)), key=lambda index: len(lines[index].runs))
    for index in range(fullest + 1, first):
        if index - start >= _TALLEST_HEADER or not _continues_header(
            lines, start, index, first, stop, vocabulary
        ):
            return index
    return first


def _continues_header(
    lines: list[Line], start: int, index: int, first: int, stop: int, vocabulary: Vocabulary
) -> bool:
    """Whether a line without figures, between a header and the first row of figures, is more of the header."""
    line = lines[index]
    if line.space_above > PARAGRAPH_GAP:
        return False
    row = lines[first].runs if first < stop else []
    complete = 0
    for run in line.runs:
        text = run.text.text
        over = [
            other
            for earlier in lines[start:index]
            for other in earlier.runs
            if run.left < other.right and other.left < run.right
        ]
        if over and over[-1].bold != run.bold:
            return False
        header = " ".join(other.text.text for other in over)
        if header and (starts_midway(text, header) or vocabulary.begins_label(f"{header} {text}")):
            return True
        if any(is_figure(cell.text.text) and run.left < cell.right and cell.left < run.right for cell in row):
            return True
        if header and ends_open(header) and not vocabulary.is_label(header):
            return True
        aligned = over and misalignment(run, over[-1].left, over[-1].right) <= _ALIGNED * line.character_width
        complete += vocabulary.is_label(header) or not (aligned or vocabulary.is_label(text))
    return (
        not complete
        and first < stop
        and all(run.left > row[0].left or not _starts_cell(run, lines, first) for run in line.runs)
    )


def _starts_cell(run: Run, lines: list[Line], first: int) -> bool:
    """Whether the first row has nothing under this run, as when its cell is centred on the row."""
    return not any(run.left < cell.right and cell.left < run.right for cell in lines[first].runs)
