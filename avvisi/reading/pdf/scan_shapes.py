"""What the ink of a word shows, and Tesseract gets wrong: decimal marks, footnote marks, and ≤, ≥ and ±."""

import re

import numpy as np

from avvisi.reading.pdf.scan_rules import Mask
from avvisi.reading.pdf.tesseract import Reading

_FIGURE = re.compile(r"\d+(?:[.,]\d+)*[.,]?%?")
_TAKEN_FOR_SIGNS = frozenset("<>+sSz2=£")
"""Tesseract's models do not have these signs, and give the nearest that they do."""

# As shares of a digit's height.
_COMMA_TAIL = 0.13
_MARK_HEIGHT = 0.35
_RAISED = 0.3
_FULL_BAR = 0.85
"""Of a sign's width."""


def restore_sign(word: Reading, ink: Mask) -> Reading:
    if word.text not in _TAKEN_FOR_SIGNS:
        return word
    glyphs = _glyphs(word, ink)
    sign = _sign(glyphs[0]) if len(glyphs) == 1 else None
    return word._replace(text=sign, confidence=100) if sign else word


def contradicts_ink(word: Reading, ink: Mask) -> bool:
    glyphs = _glyphs(word, ink)
    if any(map(_sign, glyphs)):
        return True
    if not glyphs or not _FIGURE.fullmatch(word.text):
        return False
    extents = [
        (int(rows[0]), int(rows[-1])) for rows in (np.flatnonzero(glyph.any(axis=1)) for glyph in glyphs)
    ]
    top, foot = min(top for top, _ in extents), extents[0][1]
    height = foot - top + 1
    if len(extents) > 1 and word.text[-1] != "%" and foot - extents[-1][1] > _RAISED * height:
        return True
    marks = sum(foot - top < _MARK_HEIGHT * height for top, _ in extents)
    has_comma = max(bottom for _, bottom in extents) - foot > _COMMA_TAIL * height
    return has_comma != ("," in word.text) or marks > word.text.count(",") + word.text.count(".")


def _glyphs(word: Reading, ink: Mask) -> list[Mask]:
    """The word's ink, cut at each blank column."""
    area = ink[word.top : word.bottom, word.left : word.right]
    edges = np.flatnonzero(np.diff(area.any(axis=0), prepend=False, append=False)).tolist()
    return [area[:, start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]


def _sign(glyph: Mask) -> str | None:
    """The sign, if the glyph is a wedge or a cross over a bar."""
    edges = np.flatnonzero(np.diff(glyph.any(axis=1), prepend=False, append=False)).tolist()
    if len(edges) != 4:
        return None
    upper, bar = glyph[edges[0] : edges[1]], glyph[edges[2] : edges[3]]
    if (
        len(upper) < 2.5 * len(bar)
        or upper.any(axis=0).sum() < 3 * len(bar)
        or bar.mean(axis=1).max() < _FULL_BAR
    ):
        return None
    if upper.mean(axis=1).max() >= _FULL_BAR:
        return "±" if upper.mean(axis=0).max() >= _FULL_BAR else None
    # A wedge is open, and so as tall as it gets, at one end only.
    left, right = (
        np.ptp(np.flatnonzero(part.any(axis=1)))
        for part in np.array_split(upper[:, upper.any(axis=0)], 2, axis=1)
    )
    return "≤" if left < right else "≥"
