"""Words into rows, by baseline, and rows into runs, by gaps."""

import re
from itertools import groupby, pairwise
from operator import attrgetter

from avvisi.reading.pdf.glyphs import NARROWEST_SPACE, is_copy
from avvisi.reading.pdf.page import Word

Row = list[Word]
"""The words of one line, from left to right."""

# All in ems.
_SAME_BASELINE = 0.3
_SCRIPT_REACH = 0.62
"""How far a superscript or subscript lies from its line's baseline, at most."""
_SCRIPT_SIZE = 0.87
_RAISED = 0.15
_COLLISION = 0.45
"""Words that overlap by more were printed over each other."""
_COLUMN_GAP = 0.9
"""A wider gap parts two runs, except in a justified line."""
_ORDINARY_SPACE = 0.34
"""So does any gap beyond this where the weight changes, or where only this one is no drawn blank."""
_WIDEST_JUSTIFIED = 4.0
_EVEN = 0.12
"""The gaps of a justified line differ by no more."""

_LONGEST_SCRIPT = 8
_FOOTNOTE_MARK = re.compile(r"[(\[]?(?:\d{1,2}(?:,\d{1,2})*|[*†‡]{1,3}|[b-np-z])[)\]]?,?|\([ao]\)")

_baseline, _left, _size, _text = map(attrgetter, ("baseline", "left", "size", "text"))


def group_rows(words: list[Word]) -> list[Row]:
    """The rows from top to bottom, with footnote marks flagged and overprinted copies dropped."""
    if len(words) < 2:
        return [words] if words else []
    rows: list[Row] = []
    last_baseline = last_size = 0.0
    uneven = set()
    for baseline, group in groupby(sorted(words, key=_baseline), _baseline):
        level = list(group)
        size = max(map(_size, level))
        if rows and _share_line(rows[-1], last_size, level, size, baseline - last_baseline):
            rows[-1] += level
            uneven.add(len(rows) - 1)
            if size <= last_size:
                continue
        else:
            rows.append(level)
        last_baseline, last_size = baseline, size
    for place in uneven:
        _flag_footnote_marks(rows[place])
    return [part for row in rows for part in _untangle(row)]


def _share_line(upper: Row, upper_size: float, lower: Row, lower_size: float, distance: float) -> bool:
    if distance < _SAME_BASELINE * min(upper_size, lower_size):
        return True
    small, small_size, size = (
        (upper, upper_size, lower_size) if upper_size < lower_size else (lower, lower_size, upper_size)
    )
    return (
        distance < _SCRIPT_REACH * size
        and small_size < _SCRIPT_SIZE * size
        and all(len(word.text) <= _LONGEST_SCRIPT for word in small)
    )


def _flag_footnote_marks(row: Row) -> None:
    row.sort(key=_left)
    for place, word in enumerate(row):
        if _FOOTNOTE_MARK.fullmatch(word.text):
            word.footnote_mark = any(
                word.size < _SCRIPT_SIZE * other.size
                and other.baseline - word.baseline > _RAISED * other.size
                and max(word.left - other.right, other.left - word.right) < _COLUMN_GAP * other.size
                for other in row[max(place - 2, 0) : place + 3]
            )


def _untangle(row: Row) -> list[Row]:
    """Order a row. Texts that were printed over each other each get their own."""
    row.sort(key=_left)
    right = row[0].left - 1
    for word in row:
        if word.left < right and (right - word.left > _COLLISION * word.size or word.right < right + 1):
            break
        right = word.right
    else:
        return [row]
    kept = [row[0]]
    for word in row[1:]:
        original = next((other for other in kept[-3:] if is_copy(word, other)), None)
        if original:
            original.bold = True
        else:
            kept.append(word)
    if not any(_collide(word, following) for word, following in pairwise(kept)):
        return [kept]
    # Each text was drawn from left to right, so a step back begins another.
    layers: list[Row] = []
    for word in sorted(kept, key=attrgetter("index")):
        if not layers or _collide(layers[-1][-1], word):
            layers.append([])
        layers[-1].append(word)
    return layers


def _collide(word: Word, following: Word) -> bool:
    return word.right - following.left > _COLLISION * max(word.size, following.size)


def spell(words: Row) -> str:
    """The words with a space between them, except where they touch."""
    text, right = "", 0.0
    for word in words:
        apart = text and (word.spaced or word.left - right >= NARROWEST_SPACE * word.size)
        text += " " + word.text if apart else word.text
        right = word.right
    return text


def split_runs(row: Row) -> list[Row]:
    """Cut a row at the gaps that are no ordinary spaces."""
    runs, first = [], 0
    right = row[0].left
    for place, word in enumerate(row):
        if word.left - right > _ORDINARY_SPACE * word.size and _parts_columns(row, place):
            runs.append(row[first:place])
            first = place
        right = word.right
    return [*runs, row[first:]] if runs else [row]


def _parts_columns(row: Row, place: int) -> bool:
    word, gap = row[place], _gap(row, place)
    others = [other for other in (place - 1, place + 1) if 0 < other < len(row)]
    if not word.spaced:
        return gap > _COLUMN_GAP or any(row[other].spaced for other in others)
    if gap <= _COLUMN_GAP and word.bold == row[place - 1].bold:
        return False
    # Even gaps between words are those of a justified line, and between figures a table's columns.
    return gap > _WIDEST_JUSTIFIED or not any(
        abs(_gap(row, other) - gap) < _EVEN
        and any(row[near].text[0].isalpha() for near in (place - 1, place, other - 1, other))
        for other in others
    )


def _gap(row: Row, place: int) -> float:
    return (row[place].left - row[place - 1].right) / row[place].size
