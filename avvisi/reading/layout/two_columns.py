"""Two columns without colons may be labels and values, a table, or a text beside its translation."""

from dataclasses import dataclass
from itertools import pairwise

from avvisi.reading.document import Block, Pair, Table, Vocabulary
from avvisi.reading.layout.cues import WHOLE, is_figure, shape
from avvisi.reading.layout.lines import Line, Run, wrapped
from avvisi.reading.layout.prose import read_prose
from avvisi.reading.layout.sheets import Entry

_PROSE_LINE = 18  # Characters in the average line of a column of prose.
_FEW = 5  # One line in so many.
_BALANCE = 0.6  # A translation is about as long as its original.


@dataclass(slots=True)
class Row:
    left: list[Run]
    right: list[Run]


def pairs_and_tables(rows: list[Row], vocabulary: Vocabulary) -> list[Block]:
    pairs = [Pair(wrapped(row.left), wrapped(row.right)) for row in rows]
    blocks: list[Block] = []
    start = 0
    while start < len(pairs):
        stop = _table_end(pairs, rows, start, vocabulary)
        if stop - start > 1:
            blocks.append(Table([[pair.label, pair.value] for pair in pairs[start:stop]]))
        else:
            blocks.append(pairs[start])
        start = max(stop, start + 1)
    return blocks


def _table_end(pairs: list[Pair], rows: list[Row], start: int, vocabulary: Vocabulary) -> int:
    """Where the table that begins with this row ends, if one does."""
    if start + 1 == len(pairs):
        return start
    headed = _is_header(pairs[start], rows[start], pairs[start + 1], rows[start + 1], vocabulary)
    for stop in range(start + headed, len(pairs)):
        pair = pairs[stop]
        if _is_data(pair, vocabulary):
            continue
        if not headed or _heads(pair, vocabulary):
            return stop
        if vocabulary.is_label(pair.label.plain) and _is_data(pairs[stop - 1], vocabulary):
            return stop
    return len(pairs)


def _is_data(pair: Pair, vocabulary: Vocabulary) -> bool:
    text = pair.label.plain
    return (is_figure(text) or (text[0].isdigit() and text[1:3] != ". ")) and not vocabulary.is_label(text)


def _heads(pair: Pair, vocabulary: Vocabulary) -> bool:
    return vocabulary.is_label(pair.label.plain) and vocabulary.is_label(pair.value.plain)


def _is_header(pair: Pair, row: Row, below: Pair, row_below: Row, vocabulary: Vocabulary) -> bool:
    if not pair.value or any(is_figure(cell.text) for cell in (pair.label, pair.value)):
        return False
    if _heads(pair, vocabulary) or _is_data(below, vocabulary):
        return not pair.label.text[0].isdigit()
    if vocabulary.is_label(below.label.plain) or not is_figure(below.value.text):
        return False
    stands_out = (row.left[0].bold and row.right[0].bold and not row_below.left[0].bold) or (
        row.left[0].left > row_below.left[0].left and row.right[0].left != row_below.right[0].left
    )
    return stands_out or vocabulary.is_label(pair.value.plain) or any(map(str.isdigit, below.label.text))


def side_by_side(entries: list[Entry], vocabulary: Vocabulary) -> list[Block]:
    """Two columns of prose, the left one first. Empty if the left column is not prose."""
    both = [
        (entry.label.text.text, entry.value.text.text) for entry in entries if entry.label and entry.value
    ]
    left, right = (sum(len(texts[side]) for texts in both) for side in (0, 1))
    if len(both) < 2 or left < _PROSE_LINE * len(both) or not _BALANCE < left / right < 1 / _BALANCE:
        return []
    running = sum(one[0].islower() and other[0].islower() for one, other in both)
    labelled = sum(one[-1] == ":" or shape(other) in WHOLE or vocabulary.is_label(one) for one, other in both)
    if _FEW * running < len(both) or _FEW * labelled >= len(both):
        return []
    # Labels end in no full stop. The left column may be a line longer than the right.
    beside = [
        entry.label for above, entry in pairwise(entries) if entry.label and (entry.value or above.value)
    ]
    if not any(run.text.text[-1] in ".;" for run in beside):
        return []
    return [*read_prose(_column(entries, True)), *read_prose(_column(entries, False))]


def _column(entries: list[Entry], left: bool) -> list[Line]:
    lines, space = [], 0.0
    for entry in entries:
        space += entry.line.space_above
        if run := entry.label if left else entry.value:
            lines.append(Line([run], entry.line.character_width, space, entry.line.page))
            space = 0
    return lines
