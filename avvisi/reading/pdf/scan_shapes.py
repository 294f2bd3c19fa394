"""What a word's ink shows, and Tesseract gets wrong: decimal marks, footnote marks, quotes, ≤, ≥ and ±."""

import re
from statistics import median

import numpy as np
from numpy.typing import ArrayLike

from avvisi.reading.pdf.scan_bars import Mask
from avvisi.reading.pdf.tesseract import Reading

_FIGURE = re.compile(r"\d+(?:[.,]\d+)*[.,]?%?")
_DOTTED = re.compile(r"\d[\d.,]*[-–—/][\d.,/%-]*|[A-Z][A-Z.]{1,5}\.")
"""Ranges, dates and abbreviations."""
_CODE = re.compile(r"[A-Z]{2,4}S|(?=.*\d)[A-Z0-9]+")
_ZERO_IN_CODE = re.compile(r"0[0-9]{4,}|(?=.*0)(?=.*[A-Z])[A-Z0-9]{3,8}")
_QUOTES = "'\"‘“"
_MAY_HOLD_SIGN = re.compile(r"(?P<alone>[<>+sSz2=£€]|[<>=]{2})|[<>+]\d\S*|\d[\d.,]*(?P<after>[<>])")
"""Tesseract's models lack those signs, and give the nearest that they have."""

# As shares of a digit's height.
_SHORTEST_TAIL, _LONGEST_OVERSHOOT = 0.06, 0.13
"""How far a comma reaches below the digits at least, and a full stop at most."""
_MARK_HEIGHT = 0.35
_RAISED = 0.3
_SHORTEST_QUOTE, _LONGEST_QUOTE = 0.25, 0.48
_WIDEST_ZERO = 0.8
"""A capital O is wider."""
_CURL_OF_S = 0.17, 0.28
_BOWL_OF_FIVE = 0.46
_BAR_OF_FOUR = 0.5, 0.8
_STRIKE_BAND = 0.35, 0.68

# As shares of a sign's width or height.
_FULL_BAR = 0.85
_NECK = 0.25
"""Where a wedge has run into its bar, the row between them is no fuller."""
_POINTED = 0.8
_ASTRAY = 1.5
"""In letters, from where a sign would stand if all were equally wide."""


def restore_quote(word: Reading, ink: Mask) -> Reading:
    """Tesseract tends to overlook a straight quote that opens a name, and to see one after a wide gap."""
    height = word.bottom - word.top
    # A quote can overhang the foot of an A or a J.
    if word.text[0] in _QUOTES and word.text[1:2].isalnum() and word.text[1] not in "AJ":
        reaches = [bottom - top for top, bottom in map(_top_and_bottom, _glyphs(word, ink))]
        is_phantom = reaches and reaches[0] > (1 - _MARK_HEIGHT) * max(reaches)
        return word._replace(text=word.text[1:]) if is_phantom else word
    wider = word._replace(left=max(word.left - round(_MARK_HEIGHT * height), 0))
    glyphs = _glyphs(wider, ink) if word.text[:2].isalpha() and word.text[0].isupper() else []
    if len(glyphs) < 3:
        return word
    return wider._replace(text=f"'{word.text}") if _is_quote(glyphs[0], glyphs[1]) else word


def restore_closing_quote(word: Reading, ink: Mask) -> Reading:
    """The same after a name's last full stop."""
    if not (word.text[-1] == "." and word.text[0].isupper()):
        return word
    wider = word._replace(right=word.right + round(_MARK_HEIGHT * (word.bottom - word.top)))
    glyphs = _glyphs(wider, ink)
    if len(glyphs) > 2 and _is_quote(glyphs[-1], glyphs[0]) and not _is_quote(glyphs[-2], glyphs[0]):
        return wider._replace(text=f"{word.text}'")
    return word


def _is_quote(glyph: Mask, capital: Mask) -> bool:
    (top, bottom), (letter_top, foot) = _top_and_bottom(glyph), _top_and_bottom(capital)
    upright = glyph.shape[1] < bottom - top and bool(glyph[top:bottom].mean() > 0.5)
    level = top - letter_top <= _LONGEST_OVERSHOOT * (foot - letter_top)
    return upright and level and _SHORTEST_QUOTE < (bottom - top) / (foot - letter_top) < _LONGEST_QUOTE


def restore_sign(word: Reading, ink: Mask) -> Reading:
    """A sign that stands alone, or before or after a figure."""
    match = _MAY_HOLD_SIGN.fullmatch(word.text)
    if not match:
        return _restore_inner_signs(word, ink) if "<" in word.text or ">" in word.text else word
    # Tesseract's box may leave out the bar.
    glyphs = _glyphs(word._replace(bottom=word.bottom + (word.bottom - word.top) // 2), ink)
    if not glyphs or (len(glyphs) > 1) == bool(match["alone"]):
        return word
    place = len(word.text) - 1 if match["after"] else 0
    glyph, taken = glyphs[-1 if place else 0], word.text[place]
    sign = _sign(glyph, _NECK if taken in "sS<>€" else 0)
    if sign is None and taken in "<>" and _has_bar(glyph, taken):
        sign = "≤" if taken == "<" else "≥"
    if sign is None:
        return word
    if match["alone"]:
        return word._replace(text=sign, confidence=100)
    return word._replace(text=word.text[:place] + sign + word.text[place + 1 :])


def _restore_inner_signs(word: Reading, ink: Mask) -> Reading:
    """In "2<price<5", each wedge that stands about where the ink has one over a bar."""
    area, letters = ink[word.top : word.bottom, word.left : word.right], list(word.text)
    for start, end in stretches(area.any(axis=0)):
        if (sign := _sign(area[:, start:end], 0)) in ("≤", "≥"):
            place = (start + end) / 2 / area.shape[1] * len(letters) - 0.5
            wedges = [at for at, letter in enumerate(letters) if letter in "<>" and abs(at - place) < _ASTRAY]
            if len(wedges) == 1:
                letters[wedges[0]] = sign
    return word._replace(text="".join(letters))


def contradicts_ink(word: Reading, ink: Mask) -> bool:
    glyphs = _glyphs(word, ink)
    if sum(bool(_sign(glyph, 0)) for glyph in glyphs) > sum(map(word.text.count, "≤≥±")):
        return True
    if glyphs and _ZERO_IN_CODE.fullmatch(word.text) and _has_o_for_zero(word.text, glyphs):
        return True
    if _CODE.fullmatch(word.text) and _has_five_for_s(word.text, glyphs):
        return True
    if len(word.text) == len(glyphs) and any(map(_is_false_four, word.text, glyphs)):
        return True
    if not glyphs or not (_FIGURE.fullmatch(word.text) or _DOTTED.fullmatch(word.text)):
        return False
    tops, bottoms = zip(*map(_top_and_bottom, glyphs), strict=True)
    height = bottoms[0] - tops[0]
    marks = [
        top > bottoms[0] - _MARK_HEIGHT * height and bottom >= bottoms[0] - 1
        for top, bottom in zip(tops, bottoms, strict=True)
    ]
    if _DOTTED.fullmatch(word.text):
        return sum(marks) > word.text.count(",") + word.text.count(".")
    foot = median([bottom for bottom, mark in zip(bottoms, marks, strict=True) if not mark] or bottoms)
    if word.text[-1] != "%" and bottoms[0] - bottoms[-1] > _RAISED * height:
        return True
    if sum(marks) > word.text.count(",") + word.text.count("."):
        return True
    tail: float = (max(bottoms) - foot) / height
    return tail < _SHORTEST_TAIL if "," in word.text else tail > _LONGEST_OVERSHOOT


def is_struck(word: Reading, ink: Mask) -> bool:
    """Whether a line runs right through a word. Over a few letters it is too short to be found as a rule."""
    height = word.bottom - word.top
    if len(word.text) < 3 or not any(map(str.isalnum, word.text)):
        return False
    first, last = (word.top + round(share * height) for share in _STRIKE_BAND)
    band = ink[first:last, word.left + 1 : word.right - 1]
    return bool((band[1:] | band[:-1]).all(axis=1).any())


def _has_o_for_zero(text: str, glyphs: list[Mask]) -> bool:
    """Where letters touch and count as one glyph, only the first can be matched."""
    ends = zip(text, glyphs, strict=True) if len(text) == len(glyphs) else [(text[0], glyphs[0])]
    return any(
        letter == "0" and glyph.shape[1] > _WIDEST_ZERO * (bottom - top)
        for letter, glyph in ends
        for top, bottom in [_top_and_bottom(glyph)]
    )


def _has_five_for_s(text: str, glyphs: list[Mask]) -> bool:
    """Under its top an S curls down on the right, where a 5 is open and then swells."""
    ends = (
        zip(text, glyphs, strict=True)
        if len(text) == len(glyphs)
        else zip(text[::-1], glyphs[-1:], strict=False)
    )
    for letter, glyph in ends:
        top, bottom = _top_and_bottom(glyph)
        first, last, bowl = (top + round(share * (bottom - top)) for share in (*_CURL_OF_S, _BOWL_OF_FIVE))
        right = glyph[:, 2 * glyph.shape[1] // 3 :]
        if letter == "S" and not right[first:last].any() and right[last:bowl].any():
            return True
    return False


def _is_false_four(letter: str, glyph: Mask) -> bool:
    """A 1 with a foot can pass for a 4, but has no crossbar."""
    if letter != "4":
        return False
    top, bottom = _top_and_bottom(glyph)
    first, last = (top + round(share * (bottom - top)) for share in _BAR_OF_FOUR)
    return bool(glyph[first:last].any(axis=0).mean() < 0.6)


def _glyphs(word: Reading, ink: Mask) -> list[Mask]:
    """The word's ink, cut at each blank column."""
    area = ink[word.top : word.bottom, word.left : word.right]
    return [area[:, start:end] for start, end in stretches(area.any(axis=0))]


def stretches(inked: ArrayLike) -> list[tuple[int, int]]:
    """The start and the end of each run of true values."""
    edges = np.flatnonzero(np.diff(inked, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def _top_and_bottom(glyph: Mask) -> tuple[int, int]:
    rows = np.flatnonzero(glyph.any(axis=1))
    return (int(rows[0]), int(rows[-1]) + 1) if len(rows) else (0, 0)


def _has_bar(glyph: Mask, wedge: str) -> bool:
    """Whether there is ink under a wedge's point, where a bare wedge has none."""
    glyph = glyph[slice(*_top_and_bottom(glyph))]
    point = np.array_split(glyph, 3, axis=1)[0 if wedge == "<" else -1]
    return bool(point[-max(len(glyph) // 6, 1) :].any(axis=0).mean() > 0.5) if point.size else False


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
