"""Mends what Tesseract makes of lone colons and dashes, of a capital I, and of an ISIN's zeros."""

import re
from itertools import groupby, pairwise

from avvisi.reading.pdf.page import UNKNOWN
from avvisi.reading.pdf.scan_bars import Mask
from avvisi.reading.pdf.scan_shapes import stretches
from avvisi.reading.pdf.tesseract import Reading

_SURE, _FAIR = 100.0, 70.0
_SQUARE = 1.7
"""The sides of a dot differ by no larger factor, and those of a dash by a larger one."""
_TALLEST_COLON = 7
"""In dots."""
_LOPSIDED = 0.07
"""As a share of a letter's height."""
# In pixels.
_THICKEST_DASH = 7
_CLEAR_OF_WORD = 3

_DASHES = re.compile(r"[-–—]+")
# Unsure between O and 0, it may give both, and so an ISIN of thirteen characters.
_DOUBLED_ZERO = re.compile(r"(?<![A-Z0-9])(?=[A-Z0-9]{13}(?![A-Z0-9]))[A-Z1]{2}0*(O)(?=O*0)")
_OPEN_CODE = re.compile(r"[A-Z0-9]_$")
_ONE_FOR_I = re.compile(r"[1l][A-Z](?:\d{4}|\.\d)")
# No Italian or English word begins so.
_L_FOR_I = re.compile(r"^l(?=[bcdfgmnrstv][a-z]{2}|l$|[A-Z]{2})")


def restore_line(line: list[Reading], ink: Mask) -> list[Reading]:
    words = _joined_at_underscores([part for word in line for part in restore_marks(word, ink)])
    for place, (word, following) in enumerate(pairwise(words)):
        words[place] = word = _widened(word, following, ink)
        height = following.bottom - following.top
        # The article "I", and no remnant of a rule.
        if word.text == "|" and following.text.islower() and following.left - word.right < height:
            words[place] = word._replace(text="I")
        elif word.text[0] == "{" and words[-1].text[-1] == ")":
            words[place] = word._replace(text=f"({word.text[1:]}")
    return words[:1] + [each for pair in pairwise(words) for each in (*_skipped(*pair, ink), pair[1])]


def _joined_at_underscores(line: list[Reading]) -> list[Reading]:
    words = line[:1]
    for word in line[1:]:
        last = words[-1]
        if _OPEN_CODE.search(last.text) and word.left - last.right < (last.bottom - last.top) / 2:
            confidence = min(last.confidence, word.confidence)
            words[-1] = last._replace(text=last.text + word.text, right=word.right, confidence=confidence)
        else:
            words.append(word)
    return words


def _widened(word: Reading, following: Reading, ink: Mask) -> Reading:
    """A box may fall short of its last letter, and the gap after it would pass for a column's."""
    area = ink[word.top : word.bottom, word.right : max(following.left, word.right)]
    reach = 0
    for start, end in stretches(area.any(axis=0)):
        if start - reach > _CLEAR_OF_WORD or end == area.shape[1]:
            break
        reach = end
    return word._replace(right=word.right + reach)


def _skipped(word: Reading, following: Reading, ink: Mask) -> list[Reading]:
    """What Tesseract passed over between two words, as an unknown one."""
    top, bottom = min(word.top, following.top), max(word.bottom, following.bottom)
    # Its boxes may fall short of the first or the last letter.
    left, right = word.right + _CLEAR_OF_WORD, following.left - _CLEAR_OF_WORD
    area = ink[top:bottom, left : max(left, right)]
    columns = [
        (start, end)
        for start, end in stretches(area.any(axis=0))
        if start > 0
        and end < right - left
        and min(end - start, area[:, start:end].any(axis=1).sum()) > _THICKEST_DASH
    ]
    return [Reading(UNKNOWN, left + columns[0][0], top, left + columns[-1][1], bottom, 0)] if columns else []


def restore_marks(word: Reading, ink: Mask) -> list[Reading]:
    area = ink[word.top : word.bottom, word.left : word.right]
    columns = stretches(area.any(axis=0))
    marks = [_mark(area[:, start:end]) for start, end in columns]
    if marks == ["-"] and _DASHES.fullmatch(word.text):
        return [word._replace(text=word.text[0])]
    if marks and all(marks):
        groups = [list(group) for _, group in groupby(zip(marks, columns, strict=True), lambda each: each[0])]
        return [
            _part(word, "".join(mark for mark, _ in group), group[0][1][0], group[-1][1][1])._replace(
                confidence=_SURE
            )
            for group in groups
        ]
    if len(marks) > 1 and marks[0] == ":" and not word.text[0].isalnum() and word.text[1:]:
        colon = _part(word, ":", *columns[0])._replace(confidence=_SURE)
        return [colon, _part(word, word.text[1:], columns[1][0], columns[-1][1])]
    if (doubled := _DOUBLED_ZERO.search(word.text)) and len(columns) < len(word.text):
        return [word._replace(text=word.text[: doubled.start(1)] + word.text[doubled.end(1) :])]
    if columns and _ONE_FOR_I.match(word.text) and _is_capital_i(area[:, slice(*columns[0])]):
        # That letter is what Tesseract was unsure of. The others must still pass a second reading.
        return [word._replace(text=f"I{word.text[1:]}", confidence=max(word.confidence, _FAIR))]
    return [word._replace(text=_L_FOR_I.sub("I", word.text))]


def _is_capital_i(glyph: Mask) -> bool:
    """A 1 has a flag to the left of its stem, where an I has nothing, or a serif on either side."""
    rows = stretches(glyph.any(axis=1))
    top, bottom = rows[0]
    stems = stretches(glyph[(top + bottom) // 2])
    if len(rows) > 1 or len(stems) != 1:
        return False
    head = stretches(glyph[top : (top + bottom) // 2].any(axis=0))
    left, right = stems[0][0] - head[0][0], head[-1][1] - stems[0][1]
    return abs(left - right) <= _LOPSIDED * (bottom - top)


def _mark(glyph: Mask) -> str:
    """A colon, a hyphen, or nothing for any other glyph."""
    rows, width = stretches(glyph.any(axis=1)), glyph.shape[1]
    heights = [end - start for start, end in rows]
    if len(rows) == 1:
        return "-" if width > _SQUARE * heights[0] and heights[0] <= _THICKEST_DASH else ""
    dots = all(width / _SQUARE <= height <= width * _SQUARE for height in heights)
    return ":" if len(rows) == 2 and dots and rows[1][1] - rows[0][0] <= _TALLEST_COLON * width else ""


def _part(word: Reading, text: str, start: int, end: int) -> Reading:
    return word._replace(text=text, left=word.left + start, right=word.left + end)
