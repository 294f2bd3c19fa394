"""What the two engines share in making words of glyphs."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import NamedTuple

from avvisi.reading.pdf.page import Size, Word

NARROWEST_SPACE = 0.12
"""In ems. Kerning stays below it, and the tightest justified line above."""
OVERPRINT = 0.12
"""In ems: how far a copy is shifted to fake bold. Less than the narrowest letter."""
_SLANT = 10
"""Text further than this many degrees from the page's edges is a watermark or a stamp."""
_BOLD_NAME = re.compile(r"bold|black|heavy|demi|[-,]bd|cmbx", re.IGNORECASE)


class Paint(Enum):
    INK = "ink"
    WHITE = "white"
    NONE = "none"


class Layer(NamedTuple):
    """Text of one direction and one paint."""

    turns: int
    """Clockwise quarter turns of the unrotated page that make it read from left to right."""
    paint: Paint


@dataclass(slots=True)
class TextLayers:
    """A page's words as an engine found them, each in the frame of its own direction."""

    size: Size
    rotation: int
    glyphs_of: Callable[[Word], list[Word]]
    words: dict[Layer, list[Word]] = field(default_factory=dict)


def is_bold_font(name: str) -> bool:
    return _BOLD_NAME.search(name) is not None


def direction(a: float, b: float) -> int | None:
    """The turns for text that advances along (a, b) in the file's coordinates; None if it slants."""
    degrees = math.degrees(math.atan2(b, a))
    if math.isnan(degrees):
        return None
    turns = round(degrees / 90)
    return turns % 4 if abs(degrees - 90 * turns) <= _SLANT else None


def join_glyphs(glyphs: Iterable[Word]) -> list[Word]:
    """Join glyphs, given in drawing order, that touch and are alike. An overprinted glyph counts once."""
    words: list[Word] = []
    last = None
    for glyph in glyphs:
        if last and is_copy(glyph, last) and glyph.left != last.left:
            words[-1].bold = True
            continue
        if last and _continues(glyph, last):
            words[-1].text += glyph.text
            words[-1].right = max(words[-1].right, glyph.right)
        else:
            words.append(replace(glyph))
        last = glyph
    return words


def is_copy(word: Word, other: Word) -> bool:
    reach = OVERPRINT * word.size
    return (
        word.text == other.text
        and abs(word.left - other.left) <= reach
        and abs(word.baseline - other.baseline) <= reach
    )


def _continues(glyph: Word, last: Word) -> bool:
    reach = NARROWEST_SPACE * last.size
    return (
        not glyph.spaced
        and last.left - reach <= glyph.left < last.right + reach
        and abs(glyph.baseline - last.baseline) < reach
        and abs(glyph.size - last.size) < reach
        and glyph.struck == last.struck
    )
