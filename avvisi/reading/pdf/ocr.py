"""A scanned page into words and rules."""

from dataclasses import replace
from itertools import pairwise
from statistics import fmean, median

import numpy as np

from avvisi.errors import LimitExceeded
from avvisi.options import Limits
from avvisi.reading.pdf.doubts import find_doubts, read_again, respaced
from avvisi.reading.pdf.grids import Grid, find_grids
from avvisi.reading.pdf.images import POINTS_PER_INCH, render
from avvisi.reading.pdf.montage import Part, PixelBox, cut, read_parts
from avvisi.reading.pdf.page import UNKNOWN, Page, Word, enclose
from avvisi.reading.pdf.pdfium import PdfFile
from avvisi.reading.pdf.scan_bars import Mask
from avvisi.reading.pdf.scan_marks import restore_line
from avvisi.reading.pdf.scan_shapes import (
    is_struck,
    restore_closing_quote,
    restore_quote,
    restore_sign,
    stretches,
)
from avvisi.reading.pdf.scan_words import mark_column_starts, measure_line
from avvisi.reading.pdf.scans import Scan, prepare
from avvisi.reading.pdf.strikes import mark_struck
from avvisi.reading.pdf.tesseract import LANGUAGES, Reading

DPI = 300
_SCALE = DPI / POINTS_PER_INCH
_LONGEST_SIDE = 24_000
"""In pixels. Tesseract takes little more."""
_LEGIBLE = 60.0
"""Mean confidence, of 100. Below it, a page may lie on its side."""
_ILLEGIBLE = 40.0
_FEWEST_IN_WORDS = 0.6
"""The share of the letters that stand in words of three or more, even in a table."""
_SPECK = 12
"""Pixels of ink. A cell with fewer is empty."""
_LETTER_HEIGHT = 12
"""In pixels. Ink that is flatter is a dash, or the remains of a rule."""
# In heights of a line's ink.
_STAGGERED = 1.6
_GUTTER = 1.0


def read_scan(file: PdfFile, number: int, limits: Limits) -> Page | None:
    """None for a blank page, and a page without words for one that is illegible."""
    with file.page(number) as source:
        width, height = (side * _SCALE for side in source.size)
        if width * height > limits.ocr_page_pixels or max(width, height) > _LONGEST_SIDE:
            raise LimitExceeded(
                f"page {number} is too large for OCR: the limit is {limits.ocr_page_pixels:,} pixels"
                f" at {DPI} dpi (ocr_page_pixels)"
            )
        image = render(source, _SCALE, grey=True)
    attempts = []
    for turns in (0, 1, 3, 2):
        scan = prepare(image.rotate(90 * turns, expand=True), _SCALE)
        if scan is None:
            return None
        size = scan.image.width / _SCALE, scan.image.height / _SCALE
        page = Page(size, [], scan.horizontals, scan.verticals, turns=turns, skew=scan.skew)
        lines = _recognise(scan, [grid for grid in find_grids(page) if grid.is_table])
        confidence = _legibility(lines)
        attempts.append((confidence, page, scan, lines))
        if confidence >= _LEGIBLE:
            break
    confidence, page, scan, lines = max(attempts, key=lambda attempt: attempt[0])
    if confidence >= _ILLEGIBLE:
        _fill(page, scan, lines)
    return page


def _legibility(lines: list[list[Reading]]) -> float:
    """The mean confidence of the letters. Sideways lines give single letters, of which Tesseract is sure."""
    letters = [word for line in lines for word in line for _ in word.text]
    if not letters:
        return 0
    in_words = fmean([len(word.text) > 2 for word in letters])
    return fmean([word.confidence for word in letters]) * min(in_words / _FEWEST_IN_WORDS, 1)


def _fill(page: Page, scan: Scan, lines: list[list[Reading]]) -> None:
    lines = [restore_line(line, scan.ink) for line in lines]
    for restore in (restore_sign, restore_closing_quote, restore_quote):
        lines = [[restore(word, scan.ink) for word in line] for line in lines]
    measured = [measure_line(line, scan.ink, _SCALE) for line in lines]
    mark_column_starts(measured)
    page.words = [word for line in measured for word in line]
    again = read_again(lines, scan, DPI)
    doubts = [doubt for line in lines for doubt in find_doubts(line, again, scan.ink)]
    readings = [word for line in lines for word in line]
    for index, (word, reading, doubtful) in enumerate(zip(page.words, readings, doubts, strict=True)):
        word.text = respaced(reading, again.get(reading, []))
        word.index, word.doubtful, word.struck = index, doubtful, is_struck(reading, scan.ink)
    page.scanned = page.has_doubts = True
    mark_struck(page, _even_glyphs)


def _even_glyphs(word: Word) -> list[Word]:
    """Where the letters of a scanned word lie is a guess, so a word that is struck in part is in doubt."""
    step = (word.right - word.left) / len(word.text)
    lefts = [word.left + step * place for place in range(len(word.text))]
    return [
        replace(word, text=letter, left=left, right=left + step, spaced=False, doubtful=True)
        for letter, left in zip(word.text, lefts, strict=True)
    ]


def _recognise(scan: Scan, grids: list[Grid]) -> list[list[Reading]]:
    """Read each cell by itself, since the lines of neighbouring cells are not level, and then the rest."""
    rest, ink = scan.image.copy(), scan.ink.copy()
    cells: list[Part] = []

    def lift(boxes: list[PixelBox]) -> None:
        for box in boxes:
            if inked := _inked_part(ink, box):
                cells.append(cut(rest, inked))
            rest.paste(scan.paper, box)
            ink[box[1] : box[3], box[0] : box[2]] = False

    for grid in sorted(grids, key=lambda grid: grid.ys[-1] - grid.ys[0]):
        lift(_cell_boxes(grid))
    lift(_staggered_boxes(ink))
    loose = _inked_part(ink, (0, 0, *rest.size))
    parts = [*cells, cut(rest, loose)] if loose else cells
    results = read_parts(parts, scan.paper, DPI, LANGUAGES)
    for (image, left, top), lines in zip(cells, results, strict=False):
        # Not empty, or it might be taken for part of a merged cell.
        if not lines and image.height > _LETTER_HEIGHT:
            lines.append([Reading(UNKNOWN, left, top, left + image.width, top + image.height, 0)])
    return [line for lines in results for line in lines]


def _cell_boxes(grid: Grid) -> list[PixelBox]:
    places: dict[int, list[tuple[float, float, float, float]]] = {}
    for row, cells in enumerate(grid.cells):
        for column, cell in enumerate(cells):
            places.setdefault(cell, []).append(
                (grid.xs[column], grid.ys[row], grid.xs[column + 1], grid.ys[row + 1])
            )
    boxes = [[max(round(side * _SCALE), 0) for side in enclose(parts)] for parts in places.values()]
    return [(left, top, right, bottom) for left, top, right, bottom in boxes]


def _staggered_boxes(ink: Mask) -> list[PixelBox]:
    """The cells of unruled rows in which one line stands between two of its neighbour's."""
    bands = [(top, bottom) for top, bottom in stretches(ink.any(axis=1)) if bottom - top > _LETTER_HEIGHT]
    line = median([bottom - top for top, bottom in bands] or [0])
    boxes: list[PixelBox] = []
    for top, bottom in bands:
        if bottom - top > _STAGGERED * line:
            blanks = stretches(~ink[top:bottom].any(axis=0))[1:-1]
            cuts = [(start + end) // 2 for start, end in blanks if end - start > _GUTTER * line]
            edges = [0, *cuts, ink.shape[1]] if cuts else []
            boxes += [
                (left, max(top - 1, 0), right, min(bottom + 1, len(ink))) for left, right in pairwise(edges)
            ]
    return boxes


def _inked_part(ink: Mask, box: PixelBox) -> PixelBox | None:
    left, top, right, bottom = box
    area = ink[top:bottom, left:right]
    if area.sum() < _SPECK:
        return None
    rows, columns = np.flatnonzero(area.any(axis=1)), np.flatnonzero(area.any(axis=0))
    # One pixel more, for the grey edges of the letters.
    return (
        max(left + int(columns[0]) - 1, left),
        max(top + int(rows[0]) - 1, top),
        min(left + int(columns[-1]) + 2, right),
        min(top + int(rows[-1]) + 2, bottom),
    )
