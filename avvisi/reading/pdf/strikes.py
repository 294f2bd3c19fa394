"""Strike-through is no property of a font: it is a rule through the middle of the letters."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from itertools import groupby
from operator import attrgetter

from avvisi.reading.pdf.glyphs import join_glyphs
from avvisi.reading.pdf.grids import merge_rules
from avvisi.reading.pdf.page import Page, Rule, Word

# In ems above the baseline. An underline lies below this band, and a border above or below.
_LOWEST, _HIGHEST = 0.12, 0.55
_OVERSHOOT = 1.5
"""In ems. A rule that passes the words at both ends by more is a border which they ran over."""
_SHORTFALL = 0.15
"""In ems. A rule that stops this close to a word's end covers it."""


def mark_struck(page: Page, glyphs_of: Callable[[Word], list[Word]]) -> None:
    """Mark the struck-out words, parting those struck in part, and take their rules off the page."""
    if not page.horizontals:
        return
    page.horizontals.sort()
    heights = [rule.at for rule in page.horizontals]
    words: list[Word] = []
    used: set[Rule] = set()
    for (baseline, size), group in groupby(page.words, attrgetter("baseline", "size")):
        first = bisect_left(heights, baseline - _HIGHEST * size)
        crossing = page.horizontals[first : bisect_right(heights, baseline - _LOWEST * size, first)]
        if not crossing:
            words += group
            continue
        level = list(group)
        strikes = [rule for rule in merge_rules(crossing, size, _SHORTFALL * size) if _fits(rule, page, size)]
        for word in level:
            over = [rule for rule in strikes if rule.start < word.right and rule.end > word.left]
            words += _strike(word, over, glyphs_of) if over else [word]
            used.update(part for rule in over for part in crossing if rule.start <= part.start < rule.end)
    page.words = words
    page.horizontals = [rule for rule in page.horizontals if rule not in used]


def _fits(rule: Rule, page: Page, size: float) -> bool:
    reach = _OVERSHOOT * size
    return any(
        abs(word.left - rule.start) < reach
        or abs(word.right - rule.end) < reach
        or word.left < rule.start < word.right
        for word in page.words
        if 0 < word.baseline - rule.at < size
    )


def _strike(word: Word, rules: list[Rule], glyphs_of: Callable[[Word], list[Word]]) -> list[Word]:
    slack = _SHORTFALL * word.size
    if any(rule.start - slack <= word.left and word.right <= rule.end + slack for rule in rules):
        word.struck = True
        return [word]
    glyphs = glyphs_of(word)
    for glyph in glyphs:
        glyph.struck = any(rule.start <= (glyph.left + glyph.right) / 2 <= rule.end for rule in rules)
    if not any(glyph.struck for glyph in glyphs):
        return [word]
    glyphs[0].spaced = word.spaced
    return join_glyphs(glyphs)
