"""Turns the lines of a sheet into labels with their values."""

from dataclasses import dataclass
from itertools import pairwise

from avvisi.reading.document import Block, Pair, Vocabulary
from avvisi.reading.layout.centred import balance
from avvisi.reading.layout.cues import (
    LONGEST_LABEL,
    WHOLE,
    ends_open,
    go_together,
    opens_item,
    shape,
    starts_midway,
)
from avvisi.reading.layout.lines import PARAGRAPH_GAP, Line, Run, had_room, wrapped
from avvisi.reading.layout.rows import Odds, Strip, share_out
from avvisi.reading.layout.sheets import Entry
from avvisi.reading.layout.two_columns import Row, pairs_and_tables

# A label's column ends short of the values by its padding, and letters are not all as wide as the average.
_USABLE_WIDTH = 0.85
_NEARBY = 20  # Lines.
_SHORT_VALUE = 25  # Characters. No column of values is this narrow.
# Values, unlike cells, often hold short lines of their own, and nearly always begin level with their labels.
_ODDS = Odds(centred=0.9, standing=2.1)


@dataclass(slots=True)
class _Label:
    runs: list[Run]
    text: str
    first: int
    last: int
    valued: bool
    """Whether a value stands on one of its lines."""


def read_sheet(entries: list[Entry], vocabulary: Vocabulary, centred: bool) -> list[Block | Line]:
    """Pairs and tables of two columns, and between them the lines that belong to neither."""
    labels = _labels(entries, vocabulary)
    found: list[Block | Line] = []
    start = 0
    pending: list[_Label] = []
    for index, label in enumerate(labels):
        if _has_value(label, entries, vocabulary) or (
            pending and _is_left_blank(label, labels[index + 1 : index + 2])
        ):
            pending.append(label)
            continue
        found += _pairs(entries, start, label.first, pending, vocabulary, centred)
        found += [entry.line for entry in entries[label.first : label.last + 1]]
        start, pending = label.last + 1, []
    return found + _pairs(entries, start, len(entries), pending, vocabulary, centred)


def _has_value(label: _Label, entries: list[Entry], vocabulary: Vocabulary) -> bool:
    """Whether a value stands beside the label, or begins on the next line."""
    if label.valued or label.last + 1 == len(entries):
        return label.valued
    below = entries[label.last + 1]
    if below.label or ":" in label.text:
        return not below.label
    # A heading too may stand right above a value, if that value is centred on the next label.
    amid_value = label.first > 0 and not entries[label.first - 1].label
    return below.line.page == entries[label.last].line.page and (
        amid_value or vocabulary.is_label(label.text)
    )


def _is_left_blank(label: _Label, following: list[_Label]) -> bool:
    return ":" in label.text and any(other.valued for other in following) and len(label.runs) > 1


def _pairs(
    entries: list[Entry], start: int, stop: int, labels: list[_Label], vocabulary: Vocabulary, centred: bool
) -> list[Block | Line]:
    lines = [entry.line for entry in entries[start:stop]]
    if not labels or all(_is_prose(label, entries, vocabulary) for label in labels):
        return [*lines]
    places = [index for index, entry in enumerate(entries[start:stop]) if entry.value]
    values = [entry.value for entry in entries[start:stop] if entry.value]
    anchors = [(label.first - start, label.last - start) for label in labels]
    strip = Strip(values, places)
    cuts = balance(strip, anchors, lines) if centred else share_out([strip], anchors, lines, _ODDS)[0]
    found: list[Block | Line] = []
    rows: list[Row] = []
    for label, (low, high) in zip(labels, pairwise(cuts), strict=True):
        if ":" not in label.text and low < high:
            rows.append(Row(label.runs, values[low:high]))
            continue
        found += pairs_and_tables(rows, vocabulary)
        rows = []
        if ":" in label.text:
            found.append(Pair(wrapped(_without_colons(label.runs)), wrapped(values[low:high])))
        else:
            found += [entry.line for entry in entries[label.first : label.last + 1]]
    return [*found, *pairs_and_tables(rows, vocabulary)]


def _is_prose(label: _Label, entries: list[Entry], vocabulary: Vocabulary) -> bool:
    """Whether label and value both begin in the middle of a sentence, as where justified gaps line up."""
    value = entries[label.first].value
    if not (value and value.text.text[0].islower() and label.text[0].islower()) or ":" in label.text:
        return False
    return not any(map(str.isdigit, label.text)) and not vocabulary.is_label(label.text)


def _without_colons(runs: list[Run]) -> list[Run]:
    return [
        Run(run.text.strip(": "), run.left, run.right) if run.text.text[-1] == ":" else run for run in runs
    ]


def _labels(entries: list[Entry], vocabulary: Vocabulary) -> list[_Label]:
    labels: list[_Label] = []
    edge = next(entry.value.left for entry in entries if entry.value)
    for index, entry in enumerate(entries):
        if entry.value and entry.label:
            edge = entry.value.left
        if not entry.label:
            continue
        text = entry.label.text.text
        if labels and _continues(labels[-1], entry.label, entries, index, edge, vocabulary):
            label = labels[-1]
            label.runs.append(entry.label)
            label.text, label.last = f"{label.text} {text}", index
            label.valued = any(other.value for other in entries[label.first : index + 1])
        else:
            labels.append(_Label([entry.label], text, index, index, entry.value is not None))
    return labels


def _continues(
    label: _Label, run: Run, entries: list[Entry], index: int, edge: float, vocabulary: Vocabulary
) -> bool:
    """Whether the words on line `index` are more of the label above them."""
    entry, text = entries[index], run.text.text
    if ":" in label.text and (text[-1] == ":" or opens_item(text)):
        return False
    # A value that is centred on its label may have a line of its own between two of the label's.
    if index - label.last > 2 or len(label.text) > LONGEST_LABEL:
        return False
    turned = entry.line.page != entries[label.last].line.page
    if not turned and any(
        other.line.space_above > PARAGRAPH_GAP for other in entries[label.last + 1 : index + 1]
    ):
        return False
    if _has_own_figure(label, entries[index - 1], entry) and text[-1] != ":":
        return vocabulary.is_label(f"{label.text} {text}") and not vocabulary.is_label(text)
    if (
        starts_midway(text, label.text)
        and label.text[-1] != "."
        and (label.valued or not label.text[0].islower())
    ):
        return True
    if go_together(label.text, text, vocabulary):
        return not (
            label.valued and entry.value and vocabulary.is_label(text) and vocabulary.is_label(label.text)
        )
    if label.runs[0].text.text.endswith(" :") and not entry.value:
        # Where colons have a column of their own, whatever stands between two of them belongs to the first.
        later = [other.label.text.text for other in entries[index + 1 : index + 3] if other.label]
        return any(other.endswith(" :") for other in later) and not vocabulary.is_label(text)
    if ":" in label.text or turned or label.runs[-1].bold != run.bold:
        return False
    if label.text.count("(") > label.text.count(")") or (
        ends_open(label.text) and not vocabulary.is_label(label.text)
    ):
        return True
    if _runs_on_to_colon(entries, index) and not (
        vocabulary.is_label(label.text) or vocabulary.begins_label(text)
    ):
        return True
    return _wrapped_unknown(label, run, entries, index, edge, vocabulary)


def _runs_on_to_colon(entries: list[Entry], index: int) -> bool:
    """Whether a line's value is in mid-sentence, and its label goes on to a colon on the next line."""
    above, value = entries[index - 1].value, entries[index].value
    below = entries[index + 1].label if index + 1 < len(entries) else None
    if not (above and value and below) or above.text.text[-1] in ".;" or len(above.text) < _SHORT_VALUE:
        return False
    return value.text.text[0].islower() and below.text.text[0].islower() and below.text.text[-1] == ":"


def _has_own_figure(label: _Label, before: Entry, entry: Entry) -> bool:
    """Whether a line's value is a figure that cannot be the end of the one above, as in "oltre 1   0,001"."""
    if not (label.valued and before.value and entry.label and entry.value):
        return False
    above = before.value.text.text
    # A long value may have wrapped, but not beside a label that stops short of its own next line.
    ended = len(above) < _SHORT_VALUE or had_room(
        label.runs[-1], entry.label, entry.label.right - entry.label.left
    )
    return shape(entry.value.text.text) in WHOLE and ended and not ends_open(above)


def _wrapped_unknown(
    label: _Label, run: Run, entries: list[Entry], index: int, edge: float, vocabulary: Vocabulary
) -> bool:
    """Whether lines that the vocabulary does not know as one label were parted only by the column's width."""
    above, text, value = label.runs[-1], run.text.text, entries[index].value
    width = (edge - min(above.left, run.left)) * _USABLE_WIDTH
    if label.valued and not vocabulary.is_label(label.text):
        # Capitals fill a column sooner, which columned text does not show: the longest label nearby does.
        nearby = [entry for entry in entries[max(0, index - _NEARBY) : index + _NEARBY] if entry.value]
        width = min(
            width,
            max((entry.label.right - entry.label.left for entry in nearby if entry.label), default=width),
        )
    if had_room(above, run, width):
        return False
    if label.text.isupper() != text.isupper() or label.text[-1] == "." or text[0].isdigit():
        return False
    if vocabulary.is_label(text):
        return False
    if text[-1] == ":":
        return label.valued or value is not None
    for later in [other.label.text.text for other in entries[index + 1 : index + 3] if other.label][:1]:
        # This may be the first line of the next label.
        if go_together(text, later, vocabulary) or (not text.isupper() and starts_midway(later, text)):
            return False
    if not value:
        return label.valued or not entries[index - 1].label
    if not label.valued and len(label.runs) > 1:
        return True
    before = entries[index - 1].value
    return (
        before is not None
        and (ends_open(before.text.text) or value.text.text[0].islower())
        and text.isupper()
    )
