"""What a page shows besides text, sorted into rules and backdrops."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from avvisi.reading.document import Box
from avvisi.reading.pdf.page import enclose

Point = tuple[float, float]

THICKEST_RULE = 3.2
"""In points. Anything thicker is shading."""
_STRAIGHT = 1.0
"""How far, in points, a stroke may stray from the horizontal or the vertical."""
_WHITE = 245
"""Of 255: a colour with every channel this light does not show on paper."""


def is_white(red: float, green: float, blue: float) -> bool:
    return red >= _WHITE and green >= _WHITE and blue >= _WHITE


@dataclass(slots=True)
class Drawings:
    """Visible marks, as boxes on the unrotated page."""

    rules: list[Box] = field(default_factory=list)
    backdrops: list[Box] = field(default_factory=list)
    """Shading and pictures: where white text can be seen."""
    pictures: list[Box] = field(default_factory=list)
    outlines: int = 0
    """How many filled shapes are no rectangles. Text that was turned into curves makes many."""

    def add_fill(self, box: Box) -> None:
        thin = box[2] - box[0] <= THICKEST_RULE or box[3] - box[1] <= THICKEST_RULE
        (self.rules if thin else self.backdrops).append(box)

    def add_picture(self, box: Box) -> None:
        self.pictures.append(box)
        self.backdrops.append(box)

    def add_shape(self, points: Sequence[Point], *, filled: bool, stroked: bool) -> None:
        """Add one unbroken part of a path."""
        if filled and len(points) > 2:
            self.add_fill(enclose((x, y, x, y) for x, y in points))
            self.outlines += len(points) > 5
        if stroked:
            for (x0, y0), (x1, y1) in pairwise(points):
                if abs(x1 - x0) <= _STRAIGHT or abs(y1 - y0) <= _STRAIGHT:
                    self.rules.append((min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)))

    def add_strike_out(self, box: Box) -> None:
        """Add an annotation that strikes out the text in the box."""
        left, top, right, bottom = box
        x, y = (left + right) / 2, (top + bottom) / 2
        self.rules.append((left, y, right, y) if right - left >= bottom - top else (x, top, x, bottom))
        if right - left < bottom - top:
            # Either sideways text, or a single narrow letter.
            self.rules.append((left, y, right, y))
