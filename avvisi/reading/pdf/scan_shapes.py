"""What a word's ink shows, and Tesseract gets wrong: decimal marks, footnote marks, quotes, ≤, ≥ and ±."""

import re
from statistics import median

import numpy as np

from avvisi.reading.pdf.scan_rules import Mask
from avvisi.reading.pdf.tesseract import Reading

_FIGURE = re.compile(r"\d+(?:[.,]\d+)*[.,]?%?")
_TAKEN_FOR_SIGNS = frozenset("<>+sSz2=£")
"""Tesseract's models lack those signs, and give the nearest that they have."""

# As shares of a digit's height.
_SHORTEST_TAIL, _LONGEST_OVERSHOOT = 0.06, 0.13
"""How far a comma reaches below the digits at least, and a full stop at most."""
_MARK_HEIGHT = 0.35
_RAISED = 0.3
_SHORTEST_QUOTE, _LONGEST_QUOTE = 0.25, 0.48

# As shares of a sign's width or height.
_FULL_BAR = 0.85
_NECK = 0.25
"""Where a wedge has run into its bar, the row between them is no fuller."""
_POINTED = 0.8


def restore_quote(word: Reading, ink: Mask) -> Reading:
    """Tesseract tends to overlook a straight quote that opens a name."""
    height = word.bottom - word.top
    wider = word._replace(left=max(word.left - round(_MARK_HEIGHT * height), 0))
    glyphs = _glyphs(wider, ink) if word.text[:2].isalpha() and word.text[0].isupper() else []
    if len(glyphs) < 3:
        return word
    (top, bottom), (letter_top, foot) = map(_top_and_bottom, glyphs[:2])
    reach = (bottom - top) / (foot - letter_top)
    upright = glyphs[0].shape[1] < bottom - top and glyphs[0].mean() * height > (bottom - top) / 2
    if upright and top <= letter_top + 1 and _SHORTEST_QUOTE < reach < _LONGEST_QUOTE:
        return wider._replace(text=f"'{word.text}")
    return word


def restore_sign(word: Reading, ink: Mask) -> Reading:
    if word.text not in _TAKEN_FOR_SIGNS:
        return word
    # Tesseract's box may leave out the bar.
    glyphs = _glyphs(word._replace(bottom=word.bottom + (word.bottom - word.top) // 2), ink)
    sign = _sign(glyphs[0], _NECK if word.text in "sS<>" else 0) if len(glyphs) == 1 else None
    return word._replace(text=sign, confidence=100) if sign else word


def contradicts_ink(word: Reading, ink: Mask) -> bool:
    glyphs = _glyphs(word, ink)
    if any(_sign(glyph, 0) for glyph in glyphs):
        return True
    if not glyphs or not _FIGURE.fullmatch(word.text):
        return False
    tops, bottoms = zip(*map(_top_and_bottom, glyphs), strict=True)
    height = bottoms[0] - tops[0]
    marks = [top > bottoms[0] - _MARK_HEIGHT * height for top in tops]
    foot = median([bottom for bottom, mark in zip(bottoms, marks, strict=True) if not mark] or bottoms)
    if word.text[-1] != "%" and bottoms[0] - bottoms[-1] > _RAISED * height:
        return True
    if sum(marks) > word.text.count(",") + word.text.count("."):
        return True
    tail: float = (max(bottoms) - foot) / height
    return tail < _SHORTEST_TAIL if "," in word.text else tail > _LONGEST_OVERSHOOT


def _glyphs(word: Reading, ink: Mask) -> list[Mask]:
    """The word's ink, cut at each blank column."""
    area = ink[word.top : word.bottom, word.left : word.right]
    edges = np.flatnonzero(np.diff(area.any(axis=0), prepend=False, append=False)).tolist()
    return [area[:, start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]


def _top_and_bottom(glyph: Mask) -> tuple[int, int]:
    rows = np.flatnonzero(glyph.any(axis=1))
    return (int(rows[0]), int(rows[-1]) + 1) if len(rows) else (0, 0)


def _sign(glyph: Mask, neck: float) -> str | None:
    """The sign, if the glyph is a wedge or a cross over a bar."""
    glyph = glyph[slice(*_top_and_bottom(glyph))]
    fullness = glyph.mean(axis=1)
    lowest_third = 2 * len(glyph) // 3
    parting = lowest_third + int(fullness[lowest_third:].argmin())
    upper, bar = glyph[:parting], fullness[parting:]
    if (
        fullness[parting] > neck
        or bar.max() < _FULL_BAR
        or glyph.shape[1] < len(glyph) / 2
        or not upper.any()
    ):
        return None
    if upper.mean(axis=1).max() >= _FULL_BAR:
        return "±" if upper.mean(axis=0).max() >= _FULL_BAR and not neck else None
    left, right = (
        bottom - top for top, bottom in map(_top_and_bottom, np.array_split(upper, 3, axis=1)[::2])
    )
    if min(left, right) > _POINTED * max(left, right):
        return None
    return "≤" if left < right else "≥"
