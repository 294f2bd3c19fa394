"""PDF files into Documents.

sources      chooses for each page between pdfium, pdfplumber and OCR: each gives a Page of words and rules
contents     orders a page into rows of text and ruled tables
assembly     writes the text, joins tables over pages, and has the other rows arranged into blocks
"""

from avvisi.errors import UnreadableDocument
from avvisi.options import ParseOptions
from avvisi.reading.document import Box, Document, Vocabulary
from avvisi.reading.pdf.assembly import assemble
from avvisi.reading.pdf.attachment import Attachment
from avvisi.reading.pdf.images import page_images
from avvisi.reading.pdf.pdfium import PdfFile
from avvisi.reading.pdf.sources import read_pages

__all__ = ["page_images", "read_pdf"]


def read_pdf(data: bytes, vocabulary: Vocabulary, options: ParseOptions) -> Document:
    """Raises UnreadableDocument or LimitExceeded."""
    with PdfFile(data) as file:
        reading = read_pages(file, vocabulary, options)
    blocks, transcript = assemble(reading.pages, file.page_count, vocabulary)
    attachment = Attachment(data, len(reading.pages) + 1, reading.attachment, transcript.length)
    text = transcript.text() + attachment.text
    # Without its first page a notice has no cover, and would pass for some other document.
    if reading.why_unread and (1 in reading.unread or not text):
        raise UnreadableDocument(
            f"page {reading.unread[0]} has no usable text layer, and {reading.why_unread}"
        )
    if not text:
        raise UnreadableDocument("the PDF has no text that can be read")

    def locate(start: int, end: int) -> tuple[int, Box] | None:
        return (transcript if start < transcript.length else attachment).locate(start, end)

    return Document(
        text,
        "pdf",
        blocks + attachment.blocks(),
        page_starts=transcript.page_starts() + attachment.page_starts,
        struck=transcript.struck(text),
        ocr=any(page.scanned for page in reading.pages),
        doubtful=transcript.doubtful(),
        unread_pages=reading.unread,
        locate=locate,
    )
