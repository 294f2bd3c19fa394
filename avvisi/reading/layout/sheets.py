"""Finds a sheet: lines with labels in one column and values in another."""

from dataclasses import dataclass

from avvisi.reading.document import Vocabulary
from avvisi.reading.layout.cues import (
    LONGEST_LABEL,
    ends_open,
    go_together,
    is_figure,
    opens_item,
    starts_midway,
)
from avvisi.reading.layout.lines import (
    ALIGNED,
    DRIFT,
    EXACT,
    PARAGRAPH_GAP,
    Line,
    Run,
    joined,
    misalignment,
    overlap,
)
from avvisi.reading.layout.tight import TALLEST_LABEL, part_tight

# In character widths.
_ITEM_INDENT = 10
_WIDE_GAP = 4  # More than a typist leaves after a full stop.

_LONGEST_VALUE = 40  # Lines on one page.


@dataclass(slots=True)
class Entry:
    """One line of a sheet."""

    line: Line
    label: Run | None
    value: Run | None


def find_sheet(lines: list[Line], seed: int, floor: int, vocabulary: Vocabulary) -> tuple[int, list[Entry]]:
    """Where the sheet round line `seed` starts, no higher than `floor`, and its lines, if there is one."""
    first = (
        _divided(lines, seed, None, vocabulary)
        if len(lines[seed].runs) > 1
        else _amid_label(lines, seed, vocabulary)
    )
    if not first or not first.value:
        return seed, []
    entries, start = [first], seed
    while start > floor and (entry := _above(lines, start - 1, entries, first.value, vocabulary)):
        entries.append(entry)
        start -= 1
    entries.reverse()
    value = first.value
    for index in range(seed + 1, len(lines)):
        if len(lines[index].runs) > 1:
            entry = _divided(lines, index, value, vocabulary) or _beside(lines[index], value, entries)
        else:
            entry = _single(lines, index, value, entries, vocabulary)
        if not entry:
            break
        entries.append(entry)
        # An indented line of a value does not move the column.
        limit = value.left + DRIFT * entry.line.character_width
        if entry.value and (
            entry.label or entry.value.left < limit or entry.line.page != entries[-2].line.page
        ):
            value = entry.value
    return start, entries


def _divided(lines: list[Line], index: int, value: Run | None, vocabulary: Vocabulary) -> Entry | None:
    """A line with a gap, if a label stands before the gap."""
    line, below = lines[index], lines[index + 1 : index + 2]
    label, rest, width = line.runs[0], line.runs[1], line.character_width
    edges = [other.runs[1] for other in below if len(other.runs) == 2] + ([value] if value else [])
    if len(label.text) > LONGEST_LABEL or any(
        abs(label.left - edge.left) <= ALIGNED * width for edge in edges
    ):
        return None
    in_line = value and misalignment(rest, value.left, value.right) <= ALIGNED * width
    if in_line or _parts_columns(lines, index, vocabulary):
        return Entry(line, label, joined(line.runs[1:]))
    return None


def _parts_columns(lines: list[Line], index: int, vocabulary: Vocabulary) -> bool:
    """Whether the wording or the lines nearby show that a line's first gap is no accident."""
    line, below = lines[index], lines[index + 1 : index + 2]
    label, rest, width = line.runs[0], line.runs[1], line.character_width
    text, gap = label.text.text, (rest.left - label.right) / width
    if text[-1] == ":" and (gap >= _WIDE_GAP or not text[0].islower()):
        return True
    if len(line.runs) > 2:
        return wraps_to_colon(lines, index) or any(
            len(other.runs) <= 2 and abs(other.runs[-1].left - rest.left) <= DRIFT * width for other in below
        )
    for other in lines[max(0, index - 1) : index] + lines[index + 1 : index + TALLEST_LABEL - 1]:
        edge, other_gap = other.runs[-1].left, (other.runs[-1].left - other.runs[0].right) / width
        if len(other.runs) == 2 and min(gap, other_gap) >= _WIDE_GAP and label.right < edge:
            return True
        if (
            len(other.runs) <= 2
            and abs(edge - rest.left) <= EXACT * width
            and max(gap, abs(other_gap)) > ALIGNED
        ):
            return True
    more = [other.runs[0].text.text for other in below if other.runs[0].right < rest.left]
    return vocabulary.is_label(text) or any(
        go_together(text, words, vocabulary) or (gap >= _WIDE_GAP and words[0].islower()) for words in more
    )


def wraps_to_colon(lines: list[Line], index: int) -> bool:
    """Whether a line's first run is part of a label that ends with a colon on one of the next lines."""
    first = lines[index].runs[0]
    for line in lines[index + 1 : index + TALLEST_LABEL]:
        run = line.runs[0]
        if (
            line.space_above > PARAGRAPH_GAP
            or not overlap(run, first)
            or not starts_midway(run.text.text, "A")
        ):
            return False
        if run.text.text[-1] == ":":
            return run.right < lines[index].runs[1].left
    return False


def _amid_label(lines: list[Line], index: int, vocabulary: Vocabulary) -> Entry | None:
    """A value on a line of its own, to the right of two lines of a label, on which it is centred."""
    if not 0 < index < len(lines) - 1:
        return None
    above, line, below = lines[index - 1 : index + 2]
    run, first, second = line.runs[0], above.runs[-1], below.runs[-1]
    if run.left <= max(first.right, second.right) or max(line.space_above, below.space_above) > PARAGRAPH_GAP:
        return None
    head, tail = first.text.text, second.text.text
    if head[-1] in ".:" or not overlap(first, second):
        return None
    goes_on = (tail[0].islower() and tail[-1] == ":") or go_together(head, tail, vocabulary)
    if not goes_on and index > 1:
        goes_on = go_together(f"{lines[index - 2].runs[0].text.text} {head}", tail, vocabulary)
    return Entry(line, None, run) if goes_on else None


def _beside(line: Line, value: Run, entries: list[Entry]) -> Entry | None:
    """A line that lies wholly in the column of the values."""
    run, width, previous = joined(line.runs), line.character_width, entries[-1]
    indent = (run.left - value.left) / width
    # Each page has its own columns: a table's header may by chance begin where the last page's values did.
    if line.page != previous.line.page and len(line.runs) > 1 and not previous.value:
        return None
    if abs(indent) <= DRIFT:
        return Entry(line, None, run)
    text = run.text.text
    if line.page != previous.line.page:
        return None
    if 0 < indent <= _ITEM_INDENT and (
        opens_item(text) or (previous.value and line.space_above <= PARAGRAPH_GAP)
    ):
        return Entry(line, None, run)
    centred = misalignment(run, value.left, value.right) <= ALIGNED * width
    labels = [entry.label for entry in entries[-TALLEST_LABEL:] if entry.label]
    clear = bool(labels) and labels[-1].right < run.left
    return Entry(line, None, run) if centred and clear and line.space_above <= PARAGRAPH_GAP else None


def _single(
    lines: list[Line], index: int, value: Run, entries: list[Entry], vocabulary: Vocabulary
) -> Entry | None:
    line, previous = lines[index], entries[-1]
    run, width = line.runs[0], line.character_width
    if _is_title(line, value, vocabulary):
        return None
    if entry := _beside(line, value, entries) or _amid_label(lines, index, vocabulary):
        return entry
    if line.page != previous.line.page and _goes_on(lines, index, value):
        return Entry(line, None, run)
    following = lines[index + 1 : index + TALLEST_LABEL]
    edges = [value.left]
    if (
        following
        and (coming := following[0].runs[-1].left) > run.left + DRIFT * width
        and coming != value.left
    ):
        edges.append(coming)
    above = _open_label(entries, vocabulary) if line.space_above <= PARAGRAPH_GAP else ""
    for edge in edges:
        if parts := part_tight(line, edge, above, following, vocabulary):
            return Entry(line, *parts)
    clear = run.right < value.left or (run.right < edges[-1] and len(following[0].runs) == 2)
    return Entry(line, run, None) if clear else None


def _is_title(line: Line, value: Run, vocabulary: Vocabulary) -> bool:
    """Whether a line is a centred title, which may by chance begin where the values do."""
    run = line.runs[0]
    if line.space_above <= PARAGRAPH_GAP or not run.text.text.isupper() or value.text.text[-1] == ":":
        return False
    indent = abs(run.left - value.left) / line.character_width
    return indent <= _ITEM_INDENT and (
        vocabulary.is_label(run.text.text)
        or (indent > ALIGNED and not is_figure(run.text.text) and " " in run.text.text)
    )


def _open_label(entries: list[Entry], vocabulary: Vocabulary) -> str:
    """The last lines of labels, as far back as they begin a known one."""
    text = known = ""
    for entry in reversed(entries[-TALLEST_LABEL:]):
        if not entry.label or entry.label.text.text[-1] == ":":
            break
        text = f"{entry.label.text.text} {text}".strip()
        known = text if vocabulary.begins_label(text) else known
    return known


def _goes_on(lines: list[Line], index: int, value: Run) -> bool:
    """Whether a page opens with the rest of a value. In columned text each page has its own columns."""
    run, width = lines[index].runs[0], lines[index].character_width
    for line in lines[index + 1 : index + _LONGEST_VALUE]:
        if abs(line.runs[-1].left - run.left) > DRIFT * width:
            break
        if len(line.runs) == 2:
            return True
    return run.left > value.left / 2 and (run.text.text[0].islower() or ends_open(value.text.text))


def _above(
    lines: list[Line], index: int, below: list[Entry], value: Run, vocabulary: Vocabulary
) -> Entry | None:
    """A line above the first that has both a label and a value. `below` runs upwards."""
    line = lines[index]
    run = line.runs[0]
    if line.page != below[-1].line.page:
        return None
    if abs(run.left - value.left) <= ALIGNED * line.character_width:
        return Entry(line, None, joined(line.runs))
    if len(line.runs) > 1:
        return None
    if parts := part_tight(line, value.left, "", lines[index + 1 : index + TALLEST_LABEL], vocabulary):
        return Entry(line, *parts)
    lone_labels = sum(not entry.value for entry in below[-TALLEST_LABEL:])
    return Entry(line, run, None) if run.right < value.left and lone_labels < TALLEST_LABEL else None
