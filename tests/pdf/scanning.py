"""Makes scans of printed PDFs."""

import io

from PIL import Image

from avvisi.reading.pdf import page_images
from tests.pdf.printing import Printer

DPI = 250


def picture(source, degrees=0.4, dpi=DPI):
    """The first page in one bit, a little askew."""
    [(_, image, _)] = page_images(source.pdf() if isinstance(source, Printer) else source, [1], dpi)
    turned = image.convert("L").rotate(degrees, Image.Resampling.BILINEAR, fillcolor=255, expand=degrees > 45)
    return turned.convert("1", dither=Image.Dither.NONE)


def scan(source, degrees=0.4):
    file = io.BytesIO()
    picture(source, degrees).save(file, "PDF", resolution=DPI)
    return file.getvalue()
