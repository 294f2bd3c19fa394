"""A notice's source as it is shown: text cut at the evidence, and pictures of a PDF's pages."""

import io
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from avvisi.errors import AvvisiError
from avvisi.outputs.report.folder import Folder
from avvisi.records import Notice

# Sharp at the width of half a screen, at some 100 KB a page.
_DPI = 130
_LARGEST_WEBP = (16_383, 16_383)
# Behind these comes an attachment of any length, of which only the pages with evidence are drawn.
FIRST_PAGES = 10


@dataclass(frozen=True, slots=True)
class Piece:
    start: int
    text: str
    is_evidence: bool


@dataclass(frozen=True, slots=True)
class Page:
    number: int
    file: str
    width: float
    height: float


def pieces(text: str, notice: Notice) -> Iterator[Piece]:
    """The text, cut wherever evidence starts or ends.

    The page then needs to count no characters, which a browser does differently: in UTF-16 units, and
    after changing line ends.
    """
    opened = Counter({0: 0, len(text): 0})
    for evidence in notice.evidence.values():
        opened[min(evidence.start, len(text))] += 1
        opened[min(evidence.end, len(text))] -= 1
    depth = 0
    for start, end in pairwise(sorted(opened)):
        depth += opened[start]
        splits_a_line_end = text[end - 1 : end + 1] == "\r\n"
        yield Piece(start, text[start : end - splits_a_line_end], depth > 0)


def draw_pages(data: bytes, notice: Notice, folder: Folder) -> list[Page]:
    """Write the pictures of a PDF's pages. If it cannot be drawn there are none, and its text is shown."""
    from avvisi.reading.pdf import page_images

    wanted = {*range(1, FIRST_PAGES + 1), *(found.page for found in notice.evidence.values() if found.page)}
    pages: list[Page] = []
    images = page_images(data, sorted(wanted), _DPI)
    while True:
        try:
            number, image, (width, height) = next(images)
        except (StopIteration, AvvisiError):
            return pages
        buffer = io.BytesIO()
        image.thumbnail(_LARGEST_WEBP)
        # Lossless, and at this effort half the size of a PNG in less time.
        image.save(buffer, "WEBP", lossless=True, method=1, quality=10)
        pages.append(Page(number, f"images/{notice.source.sha256[:20]}-{number}.webp", width, height))
        folder.write(pages[-1].file, buffer.getvalue())
