"""From an engine's findings to the page that a person sees."""

import re

from avvisi.reading.document import Box
from avvisi.reading.pdf.borders import part_at_borders
from avvisi.reading.pdf.drawings import Drawings
from avvisi.reading.pdf.glyphs import Paint, TextLayers
from avvisi.reading.pdf.page import ASCENT, DESCENT, UNKNOWN, Page, Rule, Word, enclose, turn_box, turn_size
from avvisi.reading.pdf.rows import group_rows, spell
from avvisi.reading.pdf.strikes import mark_struck

# Producers often leave ligatures out of a font's map, and in Italian nearly every ligature is "fi".
_LOST_LIGATURE = re.compile(f"(?:(?<=[a-z])|^){UNKNOWN}(?=[a-z])")


def visible_page(layers: TextLayers, drawings: Drawings, *, has_unknown: bool) -> Page:
    directions = _visible_words(layers, drawings)
    turns = max(directions, key=lambda turns: len(directions[turns]), default=layers.rotation)
    page = Page(turn_size(layers.size, turns), directions.pop(turns, []), turns=layers.rotation - turns)
    for box in drawings.rules:
        left, top, right, bottom = turn_box(box, layers.size, turns) if turns else box
        if right - left >= bottom - top:
            page.horizontals.append(Rule((top + bottom) / 2, left, right))
        else:
            page.verticals.append(Rule((left + right) / 2, top, bottom))
    page.pictures = [turn_box(box, layers.size, turns) for box in drawings.pictures]
    part_at_borders(page, layers.glyphs_of)
    mark_struck(page, layers.glyphs_of)
    for other_turns, words in directions.items():
        for row in group_rows(words):
            box = enclose(word.box for word in row)
            box = turn_box(box, turn_size(layers.size, other_turns), turns - other_turns)
            page.sideways.append(_filling(box, spell(row)))
    if has_unknown:
        page.has_doubts = True
        for word in page.words:
            if UNKNOWN in word.text and len(word.text) > 1:
                word.text, word.doubtful = _LOST_LIGATURE.sub("fi", word.text), True
    return page


def _visible_words(layers: TextLayers, drawings: Drawings) -> dict[int, list[Word]]:
    """The words that can be seen, by direction."""
    inked = sum(len(words) for layer, words in layers.words.items() if layer.paint is Paint.INK)
    unpainted = sum(len(words) for layer, words in layers.words.items() if layer.paint is Paint.NONE)
    # A scan that was made searchable has its text, unpainted, over the picture.
    searchable_scan = unpainted > inked and bool(drawings.pictures)
    directions: dict[int, list[Word]] = {}
    for (turns, paint), words in layers.words.items():
        if paint is Paint.NONE and not searchable_scan:
            continue
        width, height = turn_size(layers.size, turns)
        shown = [
            word for word in words if 0 < word.baseline <= height and 0 < word.left + word.right < 2 * width
        ]
        if paint is Paint.WHITE:
            backdrops = [turn_box(box, layers.size, turns) for box in drawings.backdrops]
            shown = [word for word in shown if _lies_on(word, backdrops)]
        if shown:
            directions.setdefault(turns, []).extend(shown)
    return directions


def _lies_on(word: Word, backdrops: list[Box]) -> bool:
    x, y = (word.left + word.right) / 2, word.baseline - word.size / 3
    return any(left <= x <= right and top <= y <= bottom for left, top, right, bottom in backdrops)


def _filling(box: Box, text: str) -> Word:
    left, top, right, bottom = box
    size = (bottom - top) / (ASCENT + DESCENT)
    return Word(text, left, right, bottom - DESCENT * size, size)
