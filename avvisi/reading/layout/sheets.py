"""Finds a sheet: lines with labels in one column and values in another."""

from dataclasses import dataclass

from avvisi.reading.document import Vocabulary
from avvisi.reading.layout.cues import LONGEST_LABEL, ends_open, go_together, opens_item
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


@dataclass(slots=True)
class Entry:
    """One line of a sheet."""

    line: Line
    label: Run | None
    value: Run | None


def find_sheet(lines: list[Line], seed: int, floor: int, vocabulary: Vocabulary) -> tuple[int, list[Entry]]:
    """The sheet round line `seed`, from no higher than `floor`, and where it starts. Empty if there is none."""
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
        if entry.value and (
            entry.label or entry.value.left < value.left + DRIFT * entry.line.character_width
        ):
            value = entry.value
        elif entry.value and entry.line.page != entries[-2].line.page:
            value = entry.value
    return start, entries


def _divided(lines: list[Line], index: int, value: Run | None, vocabulary: Vocabulary) -> Entry | None:
    """A line with a gap, if a label stands before the gap."""
    line = lines[index]
    label, rest = line.runs[0], line.runs[1]
    text, width = label.text.text, line.character_width
    if len(text) > LONGEST_LABEL:
        return None
    if value and abs(label.left - value.left) <= ALIGNED * width:
        return None
    for other in lines[index + 1 : index + 2]:
        if len(other.runs) == 2 and abs(label.left - other.runs[1].left) <= EXACT * width:
            return None
    entry = Entry(line, label, joined(line.runs[1:]))
    if value and misalignment(rest, value.left, value.right) <= ALIGNED * width:
        return entry
    wide = rest.left - label.right >= _WIDE_GAP * width
    if text[-1] == ":" and (wide or not text[0].islower()):
        return entry
    if len(line.runs) > 2:
        below = [other.runs[-1].left for other in lines[index + 1 : index + 2] if len(other.runs) <= 2]
        return entry if any(abs(left - rest.left) <= DRIFT * width for left in below) else None
    for other in lines[max(0, index - 1) : index] + lines[index + 1 : index + 4]:
        last = other.runs[-1]
        if (
            len(other.runs) == 2
            and wide
            and label.right < last.left >= other.runs[0].right + _WIDE_GAP * width
        ):
            return entry
        if len(other.runs) <= 2 and abs(last.left - rest.left) <= EXACT * width:
            return entry
    if vocabulary.is_label(text):
        return entry
    for other in lines[index + 1 : index + 2]:
        more = other.runs[0]
        if more.right < rest.left and (
            go_together(text, more.text.text, vocabulary) or (wide and more.text.text[0].islower())
        ):
            return entry
    return None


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
    for line in lines[index + 1 : index + 40]:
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
