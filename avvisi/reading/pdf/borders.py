"""In a table without padding, the words of two cells can touch. Only the border tells them apart."""

from bisect import bisect_right
from collections.abc import Callable

from avvisi.reading.pdf.glyphs import join_glyphs
from avvisi.reading.pdf.page import Page, Word

_LEAST_GAP = 0.02
"""In ems. The letters of a word that merely runs over a border leave less between them."""
_SLACK = 0.5
"""In points, between the border and that gap."""


def part_at_borders(page: Page, glyphs_of: Callable[[Word], list[Word]]) -> None:
    if not page.verticals:
        return
    page.verticals.sort()
    xs = [rule.at for rule in page.verticals]
    words: list[Word] = []
    for word in page.words:
        first = bisect_right(xs, word.left)
        if first == len(xs) or xs[first] >= word.right:
            words.append(word)
            continue
        y = word.baseline - word.size / 3
        near = page.verticals[first : bisect_right(xs, word.right, first)]
        borders = [x for x, top, bottom in near if top < y < bottom]
        words += _parts(word, glyphs_of(word), borders) if borders else [word]
    page.words = words


def _parts(word: Word, glyphs: list[Word], borders: list[float]) -> list[Word]:
    parts = [glyphs[:1]]
    for glyph in glyphs[1:]:
        end = parts[-1][-1].right
        if glyph.left - end > _LEAST_GAP * word.size and any(
            end - _SLACK < x < glyph.left + _SLACK for x in borders
        ):
            parts.append([])
        parts[-1].append(glyph)
    if len(parts) == 1:
        return [word]
    glyphs[0].spaced = word.spaced
    return [piece for part in parts for piece in join_glyphs(part)]
