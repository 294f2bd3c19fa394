"""Pages as pictures, for OCR and for the review pages."""

import ctypes
import math
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import pypdfium2.raw as raw

from avvisi.errors import UnreadableDocument
from avvisi.reading.pdf.page import Size, turn_size
from avvisi.reading.pdf.pdfium import OpenPage, PdfFile

if TYPE_CHECKING:
    from PIL.Image import Image

POINTS_PER_INCH = 72
_MOST_PIXELS = 25_000_000
"""A page that would take more is pictured at a lower resolution."""
_WHITE = 0xFFFFFFFF


def page_images(data: bytes, pages: Iterable[int], dpi: float) -> Iterator[tuple[int, "Image", Size]]:
    """Each page's number, its picture and its size in points, in the frame of evidence boxes.

    Pages count from 1; one that the file lacks is passed over.
    """
    with PdfFile(data) as file:
        for number in pages:
            if not 1 <= number <= file.page_count:
                continue
            with file.page(number) as page:
                size = turn_size(page.size, page.rotation)
                scale = min(dpi / POINTS_PER_INCH, math.sqrt(_MOST_PIXELS / max(size[0] * size[1], 1)))
                image = render(page, scale, grey=False)
            yield number, image, size


def render(page: OpenPage, scale: float, *, grey: bool) -> "Image":
    """The page as displayed, at `scale` pixels a point."""
    from PIL import Image

    width, height = (max(round(side * scale), 1) for side in turn_size(page.size, page.rotation))
    kind, stride = (raw.FPDFBitmap_Gray, width) if grey else (raw.FPDFBitmap_BGR, 3 * width)
    pixels = (ctypes.c_ubyte * (stride * height))()
    bitmap = raw.FPDFBitmap_CreateEx(width, height, kind, pixels, stride)
    if not bitmap:
        raise UnreadableDocument("the PDF is damaged: a page cannot be drawn")
    try:
        raw.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, _WHITE)
        raw.FPDF_RenderPageBitmap(bitmap, page.handle, 0, 0, width, height, 0, raw.FPDF_ANNOT)
    finally:
        raw.FPDFBitmap_Destroy(bitmap)
    modes = ("L", "L") if grey else ("RGB", "BGR")
    return Image.frombytes(modes[0], (width, height), bytes(pixels), "raw", modes[1])
