"""Finds a sheet: lines with labels in one column and values in another."""

from dataclasses import dataclass

from avvisi.reading.document import Vocabulary
from avvisi.reading.layout.cues import LONGEST_LABEL, ends_open, opens_item, starts_midway
from avvisi.reading.layout.lines import PARAGRAPH_GAP, Line, Run, cut, joined, misalignment, word_starts

# In character widths.
_ALIGNED = 1.5
_DRIFT = 3.5  # `pdftotext -layout` shifts a column by this much from one paragraph to the next.
_ITEM_INDENT = 10
_WIDE_GAP = 4  # More than a typist leaves after a full stop.
_EXACT = 0.5

_TALLEST_LABEL = 5  # Lines.


@dataclass(slots=True)
class Entry:
    """One line of a sheet."""

    line: Line
    label: Run | None
    value: Run | None


def find_sheet(lines: list[Line], seed: int, floor: int, vocabulary: Vocabulary) -> tuple[int, list[Entry]]:
    """The sheet round line `seed`, from no higher than `floor`, and where it starts. Empty if there is none."""
    first = _divided(lines, seed, None, vocabulary)
    if not first or not first.value:
        return seed, []
    entries, start = [first], seed
    while start > floor and (entry := _above(lines[start - 1], entries, first.value, vocabulary)):
        entries.append(entry)
        start -= 1
    entries.reverse()
    value = first.value
    for index in range(seed + 1, len(lines)):
        if len(lines[index].runs) > 1:
            entry = _divided(lines, index, value, vocabulary) or _beside(lines[index], value, entries[-1])
        else:
            entry = _single(lines, index, value, entries[-1], vocabulary)
        if not entry:
            break
        entries.append(entry)
        if entry.value and (
            entry.label or entry.value.left < value.left + _DRIFT * entry.line.character_width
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
    if value and abs(label.left - value.left) <= _ALIGNED * width:
        return None
    entry = Entry(line, label, joined(line.runs[1:]))
    if value and misalignment(rest, value.left, value.right) <= _ALIGNED * width:
        return entry
    wide = rest.left - label.right >= _WIDE_GAP * width
    if text[-1] == ":" and (wide or not text[0].islower()):
        return entry
    if len(line.runs) > 2:
        return None
    for other in lines[max(0, index - 1) : index] + lines[index + 1 : index + 4]:
        last = other.runs[-1]
        if len(other.runs) == 2 and wide and last.left - other.runs[0].right >= _WIDE_GAP * width:
            return entry
        if len(other.runs) <= 2 and abs(last.left - rest.left) <= _EXACT * width:
            return entry
    return entry if vocabulary.is_label(text) else None


def _beside(line: Line, value: Run, previous: Entry) -> Entry | None:
    """A line that lies wholly in the column of the values."""
    run, width = joined(line.runs), line.character_width
    indent = (run.left - value.left) / width
    if abs(indent) <= _DRIFT:
        return Entry(line, None, run)
    text = run.text.text
    if line.page != previous.line.page:
        return None
    if 0 < indent <= _ITEM_INDENT and (
        opens_item(text) or (previous.value and line.space_above <= PARAGRAPH_GAP)
    ):
        return Entry(line, None, run)
    centred = misalignment(run, value.left, value.right) <= _ALIGNED * width
    clear = previous.label is None or previous.label.right < run.left
    return Entry(line, None, run) if centred and clear and line.space_above <= PARAGRAPH_GAP else None


def _single(
    lines: list[Line], index: int, value: Run, previous: Entry, vocabulary: Vocabulary
) -> Entry | None:
    line = lines[index]
    run, width = line.runs[0], line.character_width
    if entry := _beside(line, value, previous):
        return entry
    following = lines[index + 1] if index + 1 < len(lines) else line
    coming = following.runs[-1] if following.runs[-1].left > run.left + _DRIFT * width else None
    if line.page != previous.line.page and _goes_on(lines, index, value):
        return Entry(line, None, run)
    if run.right < value.left - _EXACT * width:
        return Entry(line, run, None)
    for edge in (value, coming):
        if edge and (entry := _tight(line, edge, previous.label, following, vocabulary)):
            return entry
    if coming and len(following.runs) == 2 and run.right < coming.left:
        return Entry(line, run, None)
    return None


def _goes_on(lines: list[Line], index: int, value: Run) -> bool:
    """Whether a page opens with the rest of a value. In columned text each page has its own columns."""
    run, width = lines[index].runs[0], lines[index].character_width
    for line in lines[index + 1 : index + 40]:
        if abs(line.runs[-1].left - run.left) > _DRIFT * width:
            break
        if len(line.runs) == 2:
            return True
    return run.left > value.left / 2 and (run.text.text[0].islower() or ends_open(value.text.text))


def _above(line: Line, below: list[Entry], value: Run, vocabulary: Vocabulary) -> Entry | None:
    """A line above the first that has both a label and a value. `below` runs upwards."""
    run, last = line.runs[0], below[-1]
    if len(line.runs) > 1 or line.page != last.line.page:
        return None
    if abs(run.left - value.left) <= _ALIGNED * line.character_width:
        return Entry(line, None, run)
    if run.right < value.left:
        lone_labels = sum(not entry.value for entry in below[-_TALLEST_LABEL:])
        return Entry(line, run, None) if lone_labels < _TALLEST_LABEL else None
    return _tight(line, value, None, last.line, vocabulary)


def _tight(
    line: Line, edge: Run, label_above: Run | None, following: Line, vocabulary: Vocabulary
) -> Entry | None:
    """A label that fills its column, so that one space is all that parts it from its value."""
    run, width = line.runs[0], line.character_width
    reach = _DRIFT * width
    starts = sorted(
        word_starts(run, edge.left - reach, edge.left + reach), key=lambda at: abs(at[1] - edge.left)
    )
    below = (
        following.runs[0].text.text if following is not line and following.runs[0].right < edge.left else ""
    )
    for index, position in starts:
        text, exact = run.text.text[: index - 1], abs(position - edge.left) <= _EXACT * width
        if (
            (text[-1] == ":" and (exact or vocabulary.is_label(text)))
            or (exact and vocabulary.is_label(text))
            or (
                below and vocabulary.is_label(f"{text} {below}") and (exact or not vocabulary.is_label(below))
            )
            or (exact and label_above and vocabulary.is_label(f"{label_above.text.text} {text}"))
            or (exact and _wraps_into(text, following, edge))
            or _parts_figures_from_words(text, run.text.text[index:], below)
        ):
            return Entry(line, *cut(run, index))
    return None


def _wraps_into(text: str, following: Line, edge: Run) -> bool:
    """Whether the next line goes on with both the label and the value."""
    if len(following.runs) != 2 or following.space_above > PARAGRAPH_GAP or text[0].islower():
        return False
    label, value = following.runs
    aligned = abs(value.left - edge.left) <= _EXACT * following.character_width
    return aligned and starts_midway(label.text.text, text)


def _parts_figures_from_words(left: str, right: str, below: str) -> bool:
    """As in a timetable, whose left column has no letters."""
    return right[0].isalpha() and all(
        text[:1].isdigit() and len(text) > _WIDE_GAP and not any(map(str.isalpha, text))
        for text in (left, below)
    )
