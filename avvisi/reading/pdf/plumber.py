"""The second engine: pdfplumber's own parser, some twenty times slower than pdfium."""

import io
import logging
import math
from dataclasses import replace
from typing import Any

import pdfplumber
from pdfminer.converter import PDFPageAggregator
from pdfminer.layout import LTChar, LTContainer, LTCurve, LTImage
from pdfminer.pdfinterp import PDFPageInterpreter, PDFTextState

from avvisi.errors import UnreadableDocument
from avvisi.reading.document import Box
from avvisi.reading.pdf.drawings import Drawings, Point, is_white
from avvisi.reading.pdf.glyphs import (
    NARROWEST_SPACE,
    Layer,
    Paint,
    TextLayers,
    direction,
    is_bold_font,
    is_copy,
    join_glyphs,
)
from avvisi.reading.pdf.page import UNKNOWN, Word, enclose, turn_box, turn_size

# Without a handler, pdfminer's complaints about a file would go to standard error.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())

_FILLED, _OUTLINED = 0, 2
_UNPAINTED = (3, 7)
"""Text rendering modes."""


def read_page(data: bytes, number: int) -> tuple[TextLayers, Drawings]:
    """Read one page. The file is opened anew for it, because pdfplumber keeps all that it has parsed."""
    try:
        with pdfplumber.open(io.BytesIO(data), pages=[number]) as file:
            return _Reader(file.pages[0]).read()
    except Exception as error:  # pdfminer meets a damaged file with any exception at all.
        raise UnreadableDocument(f"the PDF is damaged: pdfplumber cannot read page {number}") from error


class _Device(PDFPageAggregator):
    """Notes what pdfminer leaves out of its glyphs: how each is painted, and how far it is raised."""

    def __init__(self, page: pdfplumber.page.Page) -> None:
        super().__init__(page.pdf.rsrcmgr)
        self.modes_and_rises: dict[object, tuple[int, float]] = {}
        PDFPageInterpreter(page.pdf.rsrcmgr, self).process_page(page.page_obj)

    def render_string(self, textstate: PDFTextState, *others: Any) -> None:
        before = len(self.cur_item)
        super().render_string(textstate, *others)
        for glyph in self.cur_item._objs[before:]:
            self.modes_and_rises[glyph] = textstate.render, textstate.rise


class _Reader:
    """pdfminer gives coordinates on the rotated media box, from its bottom left corner."""

    def __init__(self, page: pdfplumber.page.Page) -> None:
        self._page = page
        self._device = _Device(page)
        self._layout = self._device.get_result()
        left, bottom, right, top = page.page_obj.mediabox
        media = abs(right - left), abs(top - bottom)
        x0, y0, x1, y1 = page.page_obj.cropbox
        left, top = min(left, right), max(bottom, top)
        crop = (
            max(min(x0, x1) - left, 0),
            max(top - max(y0, y1), 0),
            min(max(x0, x1) - left, media[0]),
            min(top - min(y0, y1), media[1]),
        )
        left, top, right, bottom = turn_box(crop, media, page.rotation // 90)
        self._left, self._top = left, turn_size(media, page.rotation // 90)[1] - top
        self._size = right - left, bottom - top
        self._drawings = Drawings()
        self._glyphs: dict[Layer, list[Word]] = {}
        self._all_glyphs: list[Word] = []
        self._blank: Point | None = None

    def read(self) -> tuple[TextLayers, Drawings]:
        self._add(self._layout)
        for annotation in self._page.annots:
            if getattr(annotation["data"].get("Subtype"), "name", None) == "StrikeOut":
                self._add_strike_out(annotation["data"])
        words = {layer: join_glyphs(glyphs) for layer, glyphs in self._glyphs.items()}
        return TextLayers(self._size, 0, self._glyphs_of, words), self._drawings

    def _glyphs_of(self, word: Word) -> list[Word]:
        glyphs = self._all_glyphs[word.index : word.index + len(word.text)]
        return [replace(glyph) for glyph in glyphs if word.left <= glyph.left < word.right]

    def _add(self, item: Any) -> None:
        if isinstance(item, LTChar):
            self._add_glyph(item)
        elif isinstance(item, LTCurve):
            self._add_path(item)
        elif isinstance(item, LTImage):
            self._drawings.add_picture(self._box(item.bbox))
        elif isinstance(item, LTContainer):
            for child in item:
                self._add(child)

    def _add_glyph(self, glyph: LTChar) -> None:
        a, b, c, d, x, y = glyph.matrix
        mode, rise = self._device.modes_and_rises[glyph]
        x, y = x + c * rise, y + d * rise
        text, turns = glyph.get_text(), direction(a, b)
        if turns is None or not text:
            return
        if text.isspace():
            self._blank = x, y
            return
        left, top, right, bottom = turn_box(self._box(glyph.bbox), self._size, turns)
        size = bottom - top
        if size <= 0:
            return
        baseline = turn_box(self._box((x, y, x, y)), self._size, turns)[1]
        spaced = self._blank is not None and math.dist(self._blank, (x, y)) > NARROWEST_SPACE * size
        if spaced and self._all_glyphs:
            last = self._all_glyphs[-1]
            spaced = abs(last.baseline - baseline) < size and left - last.right > NARROWEST_SPACE * size / 2
        text = UNKNOWN if text.startswith("(cid:") or text == "\0" else text
        bold = mode == _OUTLINED or is_bold_font(str(glyph.fontname))
        word = Word(
            text, left, right, round(baseline, 2), round(size, 2), bold, len(self._all_glyphs), spaced
        )
        alike = self._glyphs.setdefault(Layer(turns, _paint(glyph, mode)), [])
        if alike and is_copy(word, alike[-1]):
            alike[-1].bold = True
        else:
            alike.append(word)
            self._all_glyphs.append(word)
        self._blank = None

    def _add_path(self, path: LTCurve) -> None:
        points = [(x - self._left, self._top - y) for x, y in path.pts]
        if path.original_path and path.original_path[-1][0] == "h":
            points.append(points[0])
        filled = path.fill and not _is_white(path.non_stroking_color)
        self._drawings.add_shape(
            points, filled=filled, stroked=path.stroke and not _is_white(path.stroking_color)
        )

    def _add_strike_out(self, annotation: dict[str, Any]) -> None:
        left, _, _, top = self._page.page_obj.mediabox
        rotation = self._page.rotation // 90
        media = turn_size((self._layout.width, self._layout.height), rotation)
        numbers = annotation.get("QuadPoints") or annotation["Rect"]
        points = [(x - left, top - y) * 2 for x, y in zip(numbers[::2], numbers[1::2], strict=False)]
        for first in range(0, len(points), 4):
            x0, y0, x1, y1 = turn_box(enclose(points[first : first + 4]), media, rotation)
            height = self._layout.height
            self._drawings.add_strike_out(self._box((x0, height - y1, x1, height - y0)))

    def _box(self, box: Box) -> Box:
        left, bottom, right, top = box
        return left - self._left, self._top - top, right - self._left, self._top - bottom


def _paint(glyph: LTChar, mode: int) -> Paint:
    if mode in _UNPAINTED:
        return Paint.NONE
    return (
        Paint.WHITE if mode == _FILLED and _is_white(glyph.graphicstate.ncolor, glyph.ncs.name) else Paint.INK
    )


def _is_white(colour: Any, space: str = "") -> bool:
    """A colour is a grey, or an RGB or CMYK tuple. In a separation, 1 is full ink."""
    parts = colour if isinstance(colour, tuple | list) else (colour,)
    if space in ("Separation", "DeviceN", "Indexed") or not all(
        isinstance(part, int | float) for part in parts
    ):
        return False
    lightness = 1 - max(parts) if len(parts) == 4 else min(parts, default=0)
    return is_white(*[255 * lightness] * 3)
