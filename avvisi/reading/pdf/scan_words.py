"""Gives Tesseract's words what a PDF's words have: a baseline, a size and a weight, measured in the ink."""

import re
from itertools import pairwise
from statistics import median

import numpy as np

from avvisi.reading.pdf.page import Word
from avvisi.reading.pdf.scan_bars import Mask
from avvisi.reading.pdf.tesseract import Reading

# In ems.
_TALL_LETTER = 0.69
_SHORT_LETTER = 0.49
_BEARING = 0.04
"""The blank that belongs to a letter on either side of its ink."""
_BOLD_STEM = 0.128
_COLUMN_GAP = 2.0
_SAME_EDGE = 0.15
_NEIGHBOUR_LINE = 3.0

_PLAIN_SPACE = 1.5
"""A space is no wider than this many times its line's usual one."""

_TALL = re.compile(r"[A-Z0-9bdfhkl]")
_DESCENDS = re.compile(r"[gjpqyQJ,;()\[\]/_@§]")


def measure_line(line: list[Reading], ink: Mask, scale: float) -> list[Word]:
    """One word for each reading, in points."""
    lettered = [word for word in line if any(map(str.isalnum, word.text))] or line
    baseline = median(_foot(word, ink) for word in lettered)
    tall = [baseline - word.top for word in lettered if _TALL.search(word.text)]
    if tall:
        size = median(tall) / _TALL_LETTER
    else:
        size = median(baseline - word.top for word in lettered) / _SHORT_LETTER
    size = max(size, 4 * scale)
    weights = _smoothed([_stem(word, ink) / size for word in line], line)
    words: list[Word] = []
    for word, weight in zip(line, weights, strict=True):
        left, right = (word.left - _BEARING * size) / scale, (word.right + _BEARING * size) / scale
        if words:
            # Tesseract's boxes may overlap, which would pass for texts printed over each other.
            words[-1].right = max(min(words[-1].right, left - size / scale / 5), words[-1].left)
            left = max(left, words[-1].right)
        bold = weight > _BOLD_STEM
        words.append(
            Word(word.text, left, max(left, right), baseline / scale, size / scale, bold, spaced=True)
        )
    return words


def _foot(word: Reading, ink: Mask) -> int:
    """The row under the last one that is well inked: descenders are thin."""
    if not _DESCENDS.search(word.text):
        return word.bottom
    rows = ink[word.top : word.bottom, word.left : word.right].sum(axis=1)
    return word.top + int(np.flatnonzero(rows >= 0.45 * rows.max())[-1]) + 1


def _stem(word: Reading, ink: Mask) -> float:
    """The usual width of the word's strokes, in pixels."""
    flat = np.pad(ink[word.top : word.bottom, word.left : word.right], ((0, 0), (1, 1))).ravel()
    changes = np.flatnonzero(flat[1:] != flat[:-1])
    widths = np.sort(changes[1::2] - changes[::2])
    return float(widths[len(widths) // 4 : 3 * len(widths) // 4 + 1].mean()) if len(widths) else 0.0


def _smoothed(weights: list[float], line: list[Reading]) -> list[float]:
    """A short word has too few strokes to judge by, and takes after its nearest neighbour."""
    long = [place for place, word in enumerate(line) if sum(map(str.isalnum, word.text)) > 3]
    if not long:
        return [median(weights)] * len(line)
    return [
        weights[min(long, key=lambda near: max(line[near].left - word.right, word.left - line[near].right))]
        for word in line
    ]


def mark_column_starts(lines: list[list[Word]]) -> None:
    """A label may end a mere space before its value. The lines next to it show where the values begin."""
    if not lines:
        return
    margin = min(line[0].left for line in lines)
    starts = [line[0] for line in lines if line[0].left - margin > 4 * _COLUMN_GAP * line[0].size]
    starts += [
        word
        for line in lines
        for before, word in pairwise(line)
        if word.left - before.right > _COLUMN_GAP * word.size
    ]
    for line in lines:
        gaps = [(word.left - before.right) / word.size for before, word in pairwise(line)]
        spaces = [gap for gap in gaps if gap <= _COLUMN_GAP]
        for word, gap in zip(line[1:], gaps, strict=True):
            # Where a line has its own columns, a plain space that falls under another's is chance.
            if 2 < len(spaces) < len(gaps) and gap < _PLAIN_SPACE * median(spaces):
                continue
            level = [start for start in starts if abs(start.left - word.left) < _SAME_EDGE * word.size]
            if len(level) > 2 and any(
                abs(start.baseline - word.baseline) < _NEIGHBOUR_LINE * word.size for start in level
            ):
                word.spaced = False
