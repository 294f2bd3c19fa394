"""A page's words from pdfium, at a few calls a word. Only an irregular word is read glyph by glyph."""

import ctypes
import math
import re
import struct
from itertools import compress, repeat

import pypdfium2.raw as raw

from avvisi.reading.document import Box
from avvisi.reading.pdf.drawings import is_white
from avvisi.reading.pdf.glyphs import (
    NARROWEST_SPACE,
    Layer,
    Paint,
    TextLayers,
    direction,
    is_bold_font,
    join_glyphs,
)
from avvisi.reading.pdf.page import UNKNOWN, Word, turn_box
from avvisi.reading.pdf.pdfium import LINE_END_HYPHEN, Handle, OpenPage, pair_surrogates, quick

TOKEN = re.compile(f"[^\\s{LINE_END_HYPHEN}]+{LINE_END_HYPHEN}?|{LINE_END_HYPHEN}")
_GLYPH = re.compile("[\ud800-\udbff][\udc00-\udfff]|.")
_DOUBLED = re.compile(r"(?:(.)\1)+$")
_MARK_BEFORE_PUNCTUATION = re.compile(r"[\d*](?=[.,;:)]+$)")

_get_box = quick(raw.FPDFText_GetLooseCharBox)
_get_origin = quick(raw.FPDFText_GetCharOrigin)
_get_matrix = quick(raw.FPDFText_GetMatrix)
_get_size = quick(raw.FPDFText_GetFontSize, ctypes.c_double)
_get_fill = quick(raw.FPDFText_GetFillColor)
_get_object = quick(raw.FPDFText_GetTextObject, Handle)
_get_object_address = quick(raw.FPDFText_GetTextObject, ctypes.c_void_p)
_get_font = quick(raw.FPDFTextObj_GetFont, ctypes.c_void_p)
_get_font_name = quick(raw.FPDFFont_GetBaseFontName)
_get_font_flags = quick(raw.FPDFFont_GetFlags)
_get_render_mode = quick(raw.FPDFTextObj_GetTextRenderMode)
_is_generated = quick(raw.FPDFText_IsGenerated)
_is_unmapped = quick(raw.FPDFText_HasUnicodeMapError)
_four_floats = struct.Struct("4f").unpack

_WIDEST_LETTERS = 0.8
"""In ems a letter. A wider word may hide a gap."""
_PLAIN_SPACE = 0.34
"""In ems. Only of a wider gap does it matter whether a blank was drawn."""
_OVERHANG = 0.5
"""In ems: how far two italic letters may lean over the blank between them."""
_LEANING = 0.01
_LEVEL = 0.1
"""In points, between the baselines of one word's glyphs."""
_FORCE_BOLD_FLAG = 1 << 18
_LONGEST_FONT_NAME = 256

_Style = tuple[Layer, list[Word], float, float, bool]
"""The layer, where its words are collected, the baseline, the size, and whether the type is bold."""


def mark_unmapped(page: OpenPage, text: str) -> str:
    """For a glyph without a letter pdfium gives its code, which can pass for a figure."""
    indices = range(len(text))
    unmapped = list(compress(indices, map(_is_unmapped, repeat(page.text_handle), indices)))
    if not unmapped:
        return text
    characters = list(text)
    for index in unmapped:
        if characters[index] != " ":
            characters[index] = UNKNOWN
    return "".join(characters)


def read_words(page: OpenPage, text: str) -> TextLayers:
    return _Reader(page, text).read()


class _Reader:
    def __init__(self, page: OpenPage, text: str) -> None:
        self._page = page
        self._handle = page.text_handle
        self._text = text
        self._words: dict[Layer, list[Word]] = {}
        self._pens: dict[tuple[int, int, int, bytes], tuple[Layer, list[Word], bool]] = {}
        self._rectangle = (ctypes.c_float * 4)()
        self._matrix = (ctypes.c_float * 6)()
        self._point = (ctypes.c_double * 2)()
        self._point_slots = ctypes.byref(self._point), ctypes.byref(self._point, 8)
        self._colour = (ctypes.c_uint * 4)()
        self._colour_slots = [ctypes.byref(self._colour, 4 * place) for place in range(4)]

    def read(self) -> TextLayers:
        """The hottest loop of all. A word keeps the style of the one before unless a change shows."""
        handle, rectangle, page_left = self._handle, self._rectangle, self._page.left
        colour, (red, green, blue, alpha) = self._colour, self._colour_slots
        known_item = known_look = style = None
        right = 0.0
        for token in TOKEN.finditer(self._text):
            text = token[0]
            start, end = token.span()
            _get_box(handle, start, rectangle)
            left, top, _, bottom = _four_floats(rectangle)
            if (item := _get_object_address(handle, start)) != known_item:
                known_item = item
                _get_fill(handle, start, red, green, blue, alpha)
                if (look := (top, bottom, _get_font(Handle(item)), bytes(colour))) != known_look:
                    style, known_look = self._style(start), look
            if style is None:
                continue
            layer, words, baseline, size, bold = style
            gap = (left - right) / size
            spaced = NARROWEST_SPACE < gap < _PLAIN_SPACE or self._follows_blank(start, left, gap, size)
            _get_box(handle, end - 1, rectangle)
            _, last_top, right, last_bottom = _four_floats(rectangle)
            if (
                layer[0]
                or ((last_top != top or last_bottom != bottom) and self._is_off(end - 1, baseline))
                or not 0 < right - left < (_WIDEST_LETTERS * (end - start) + _PLAIN_SPACE) * size
                or (not text.isalpha() and self._hides_something(text, start, baseline))
                or (end - start > 1 and text[0] == text[1] and _DOUBLED.match(text))
            ):
                self._add_glyphs(start, end, spaced)
            else:
                words.append(
                    Word(text, left - page_left, right - page_left, baseline, size, bold, start, spaced)
                )
        return TextLayers(self._page.size, self._page.rotation, self._glyphs_of, self._words)

    def _is_off(self, index: int, baseline: float) -> bool:
        return abs(self._page.top - self._origin(index)[1] - baseline) > _LEVEL

    def _hides_something(self, text: str, start: int, baseline: float) -> bool:
        """Whether a word holds a special character, or a footnote mark that punctuation follows."""
        mark = text[-1] in ".,;:)" and _MARK_BEFORE_PUNCTUATION.search(text)
        return not text.isprintable() or bool(mark and self._is_off(start + mark.start(), baseline))

    def _follows_blank(self, index: int, left: float, gap: float, size: float) -> bool:
        """Whether a blank stands before the glyph that the file drew, and not on top of a letter."""
        if not index or self._text[index - 1] != " ":
            return False
        if _is_generated(self._handle, index - 1):
            # pdfium's guess is only needed where leaning letters leave no gap between their boxes.
            return abs(gap) <= NARROWEST_SPACE and self._origin(index)[0] - left > _LEANING * size
        if gap > NARROWEST_SPACE:
            return True
        advance = math.dist(self._origin(index - 1), self._origin(index)) / size
        return NARROWEST_SPACE < advance < gap + _OVERHANG

    def _add_glyphs(self, start: int, end: int, spaced: bool) -> None:
        glyphs: dict[Layer, list[Word]] = {}
        for layer, glyph in self._glyphs(start, end):
            glyph.spaced = spaced and glyph.index == start
            glyphs.setdefault(layer, []).append(glyph)
        for layer, alike in glyphs.items():
            self._words[layer] += join_glyphs(alike)

    def _glyphs_of(self, word: Word) -> list[Word]:
        return [glyph for _, glyph in self._glyphs(word.index, word.index + len(word.text))]

    def _glyphs(self, start: int, end: int) -> list[tuple[Layer, Word]]:
        glyphs = []
        for match in _GLYPH.finditer(self._text, start, end):
            index = match.start()
            if style := self._style(index):
                left, _, right, _ = self._box(index, style[0].turns)
                text = pair_surrogates(match[0]).replace(LINE_END_HYPHEN, "-").replace("\0", UNKNOWN)
                glyphs.append((style[0], Word(text, left, right, *style[2:], index)))
        return glyphs

    def _box(self, index: int, turns: int) -> Box:
        _get_box(self._handle, index, self._rectangle)
        left, top, right, bottom = _four_floats(self._rectangle)
        return turn_box(self._page.box(left, bottom, right, top), self._page.size, turns)

    def _origin(self, index: int) -> list[float]:
        _get_origin(self._handle, index, *self._point_slots)
        return self._point[:]

    def _style(self, index: int) -> _Style | None:
        _get_matrix(self._handle, index, self._matrix)
        a, b, c, d = self._matrix[:4]
        size = _get_size(self._handle, index)
        turns = 0 if b == 0 and a * size > 0 else direction(a * size, b * size)
        # The scale is often in the matrix, and the font's size is 1.
        size = abs(size * (c if turns in (1, 3) else d))
        if turns is None or not 0 < size < math.inf:
            return None
        x, y = self._origin(index)
        baseline = (
            turn_box(self._page.box(x, y, x, y), self._page.size, turns)[1] if turns else self._page.top - y
        )
        item = _get_object(self._handle, index)
        mode, font = _get_render_mode(item), _get_font(item)
        _get_fill(self._handle, index, *self._colour_slots)
        pen = turns, mode, font, bytes(self._colour)
        if pen not in self._pens:
            layer = Layer(turns, self._paint(index, mode))
            bold = mode == raw.FPDF_TEXTRENDERMODE_FILL_STROKE or _is_bold(font)
            self._pens[pen] = layer, self._words.setdefault(layer, []), bold
        layer, words, bold = self._pens[pen]
        return layer, words, baseline, size, bold

    def _paint(self, index: int, mode: int) -> Paint:
        if mode in (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP):
            return Paint.NONE
        if mode != raw.FPDF_TEXTRENDERMODE_FILL or not _get_fill(self._handle, index, *self._colour_slots):
            return Paint.INK
        red, green, blue, alpha = self._colour[:]
        if not alpha:
            return Paint.NONE
        return Paint.WHITE if is_white(red, green, blue) else Paint.INK


def _is_bold(address: int) -> bool:
    # pdfium's weight is guessed from the stem width, which producers fill in carelessly.
    font, name = Handle(address), ctypes.create_string_buffer(_LONGEST_FONT_NAME)
    _get_font_name(font, name, ctypes.c_size_t(len(name)))
    forced = max(_get_font_flags(font), 0) & _FORCE_BOLD_FLAG
    return bool(forced) or is_bold_font(name.value.decode("latin-1"))
