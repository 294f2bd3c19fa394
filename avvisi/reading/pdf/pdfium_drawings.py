"""A page's paths, pictures and strike-out annotations, from pdfium."""

import ctypes
from collections.abc import Iterator
from itertools import repeat
from typing import Any

import pypdfium2.raw as raw

from avvisi.reading.document import Box
from avvisi.reading.pdf.drawings import THICKEST_RULE, Drawings, Point, is_white
from avvisi.reading.pdf.page import enclose
from avvisi.reading.pdf.pdfium import Handle, OpenPage, quick

Matrix = tuple[float, float, float, float, float, float]

_page_object = quick(raw.FPDFPage_GetObject, Handle)
_form_object = quick(raw.FPDFFormObj_GetObject, Handle)
_count_form_objects = quick(raw.FPDFFormObj_CountObjects)
_object_type = quick(raw.FPDFPageObj_GetType)
_get_bounds = quick(raw.FPDFPageObj_GetBounds)
_get_matrix = quick(raw.FPDFPageObj_GetMatrix)
_get_fill = quick(raw.FPDFPageObj_GetFillColor)
_get_stroke = quick(raw.FPDFPageObj_GetStrokeColor)
_get_draw_mode = quick(raw.FPDFPath_GetDrawMode)
_count_segments = quick(raw.FPDFPath_CountSegments)
_get_segment = quick(raw.FPDFPath_GetPathSegment, Handle)
_segment_point = quick(raw.FPDFPathSegment_GetPoint)
_segment_type = quick(raw.FPDFPathSegment_GetType)

_RECTANGLE_SEGMENTS = 5
_MOST_SEGMENTS = 20_000
"""A longer path is artwork, not a table's grid."""


def read_drawings(page: OpenPage) -> Drawings:
    reader = _Reader()
    count = raw.FPDFPage_CountObjects(page.handle)
    reader.add_objects(_page_object, page.handle, count, (1, 0, 0, -1, -page.left, page.top))
    for box in _strike_outs(page):
        reader.drawings.add_strike_out(box)
    return reader.drawings


class _Reader:
    def __init__(self) -> None:
        self.drawings = Drawings()
        self._floats = (ctypes.c_float * 6)()
        self._integers = (ctypes.c_uint * 4)()
        self._float_slots = [ctypes.byref(self._floats, 4 * place) for place in range(4)]
        self._integer_slots = [ctypes.byref(self._integers, 4 * place) for place in range(4)]

    def add_objects(self, get_object: Any, holder: Any, count: int, matrix: Matrix) -> None:
        # Most objects are text. A list of all their handles would set off the garbage collector.
        kinds = map(_object_type, map(get_object, repeat(holder), range(count)))
        text = raw.FPDF_PAGEOBJ_TEXT
        for index, kind in [each for each in enumerate(kinds) if each[1] != text]:
            item = get_object(holder, index)
            if kind == raw.FPDF_PAGEOBJ_PATH:
                self._add_path(item, matrix)
            elif kind == raw.FPDF_PAGEOBJ_FORM:
                self.add_objects(_form_object, item, _count_form_objects(item), self._compose(item, matrix))
            elif kind == raw.FPDF_PAGEOBJ_IMAGE:
                self.drawings.add_picture(self._bounds(item, matrix))
            else:
                self.drawings.backdrops.append(self._bounds(item, matrix))

    def _add_path(self, path: Handle, matrix: Matrix) -> None:
        _get_draw_mode(path, *self._integer_slots[:2])
        fill_mode, stroke_mode = self._integers[:2]
        filled = bool(fill_mode) and self._shows(_get_fill, path)
        stroked = bool(stroke_mode) and self._shows(_get_stroke, path)
        if not filled and not stroked:
            return
        box = self._bounds(path, matrix)
        segments = _count_segments(path)
        thin = box[2] - box[0] <= THICKEST_RULE or box[3] - box[1] <= THICKEST_RULE
        if (segments <= _RECTANGLE_SEGMENTS and (thin or not stroked)) or segments > _MOST_SEGMENTS:
            self.drawings.add_fill(box)
            return
        for points in self._shapes(path, segments, self._compose(path, matrix)):
            self.drawings.add_shape(points, filled=filled, stroked=stroked)

    def _shows(self, get_colour: Any, path: Handle) -> bool:
        if not get_colour(path, *self._integer_slots):
            return True
        red, green, blue, alpha = self._integers[:]
        return alpha > 0 and not is_white(red, green, blue)

    def _shapes(self, path: Handle, segments: int, matrix: Matrix) -> Iterator[list[Point]]:
        a, b, c, d, e, f = matrix
        points: list[Point] = []
        for segment in map(_get_segment, repeat(path), range(segments)):
            if points and _segment_type(segment) == raw.FPDF_SEGMENT_MOVETO:
                yield points
                points = []
            _segment_point(segment, *self._float_slots[:2])
            x, y = self._floats[:2]
            points.append((a * x + c * y + e, b * x + d * y + f))
        yield points

    def _bounds(self, item: Handle, matrix: Matrix) -> Box:
        _get_bounds(item, *self._float_slots)
        left, bottom, right, top = self._floats[:4]
        a, b, c, d, e, f = matrix
        x0, y0 = a * left + c * top + e, b * left + d * top + f
        x1, y1 = a * right + c * bottom + e, b * right + d * bottom + f
        if x0 > x1:
            x0, x1 = x1, x0
        return (x0, y0, x1, y1) if y0 <= y1 else (x0, y1, x1, y0)

    def _compose(self, item: Handle, outer: Matrix) -> Matrix:
        """The item's own matrix, followed by that of the forms round it."""
        _get_matrix(item, self._floats)
        a, b, c, d, e, f = self._floats[:]
        p, q, r, s, t, u = outer
        return (
            a * p + b * r,
            a * q + b * s,
            c * p + d * r,
            c * q + d * s,
            e * p + f * r + t,
            e * q + f * s + u,
        )


def _strike_outs(page: OpenPage) -> list[Box]:
    boxes = []
    for index in range(raw.FPDFPage_GetAnnotCount(page.handle)):
        annotation = raw.FPDFPage_GetAnnot(page.handle, index)
        if raw.FPDFAnnot_GetSubtype(annotation) == raw.FPDF_ANNOT_STRIKEOUT:
            boxes += [page.box(*area) for area in _annotated_areas(annotation)]
        raw.FPDFPage_CloseAnnot(annotation)
    return boxes


def _annotated_areas(annotation: Any) -> Iterator[Box]:
    count = raw.FPDFAnnot_CountAttachmentPoints(annotation)
    quad, whole = raw.FS_QUADPOINTSF(), raw.FS_RECTF()
    for index in range(count):
        raw.FPDFAnnot_GetAttachmentPoints(annotation, index, quad)
        corners = (quad.x1, quad.y1), (quad.x2, quad.y2), (quad.x3, quad.y3), (quad.x4, quad.y4)
        yield enclose((x, y, x, y) for x, y in corners)
    if not count and raw.FPDFAnnot_GetRect(annotation, whole):
        yield whole.left, whole.bottom, whole.right, whole.top
