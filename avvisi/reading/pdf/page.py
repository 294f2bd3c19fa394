"""What every engine makes of a page: words and rules, in points from the top left corner."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from avvisi.reading.document import Box

Size = tuple[float, float]

UNKNOWN = "\ufffd"
"""Stands for a glyph whose letter the font does not tell."""

# The reach of a line of type above and below its baseline, in ems. Fonts' own figures can be absurd.
ASCENT = 0.85
DESCENT = 0.22


@dataclass(slots=True)
class Word:
    """Glyphs of one size on one baseline, with no gap between them."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    bold: bool = False
    index: int = 0
    """Its place in drawing order."""
    spaced: bool = False
    """Whether it was drawn straight after the word to its left and a blank."""
    struck: bool = False
    footnote_mark: bool = False
    doubtful: bool = False

    @property
    def box(self) -> Box:
        return self.left, self.baseline - ASCENT * self.size, self.right, self.baseline + DESCENT * self.size


class Rule(NamedTuple):
    """A horizontal or vertical line: where it lies across its direction, and its two ends along it."""

    at: float
    start: float
    end: float


@dataclass(slots=True)
class Page:
    """A page, turned so that most of its text reads from left to right."""

    size: Size
    words: list[Word] = field(default_factory=list)
    horizontals: list[Rule] = field(default_factory=list)
    verticals: list[Rule] = field(default_factory=list)
    sideways: list[Word] = field(default_factory=list)
    """Whole lines that run in another direction, each as one word that fills the line's box."""
    pictures: list[Box] = field(default_factory=list)
    turns: int = 0
    """Clockwise quarter turns from here to the page as displayed."""
    skew: float = 0.0
    """The angle, counter-clockwise in degrees, by which a scan was straightened."""
    scanned: bool = False
    has_doubts: bool = False
    """Whether any word may be `doubtful`."""

    def displayed(self, box: Box) -> Box:
        if self.skew:
            box = _rotate_box(box, self.size, self.skew)
        left, top, right, bottom = turn_box(box, self.size, self.turns)
        return round(left, 2), round(top, 2), round(right, 2), round(bottom, 2)


def turn_size(size: Size, turns: int) -> Size:
    return (size[1], size[0]) if turns % 2 else size


def turn_box(box: Box, size: Size, turns: int) -> Box:
    """Where a box lands when its page is given clockwise quarter turns.

    >>> turn_box((0, 0, 30, 10), (100, 200), 1)
    (190, 0, 200, 30)
    """
    left, top, right, bottom = box
    width, height = size
    match turns % 4:
        case 1:
            return height - bottom, left, height - top, right
        case 2:
            return width - right, height - bottom, width - left, height - top
        case 3:
            return top, width - right, bottom, width - left
    return box


def enclose(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def _rotate_box(box: Box, size: Size, degrees: float) -> Box:
    cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    middle_x, middle_y = size[0] / 2, size[1] / 2
    corners = [(x - middle_x, y - middle_y) for x in box[::2] for y in box[1::2]]
    points = [(middle_x + x * cosine - y * sine, middle_y + x * sine + y * cosine) for x, y in corners]
    return enclose((x, y, x, y) for x, y in points)
