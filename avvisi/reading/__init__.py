"""Bytes in, a Document out. Readers know layouts and file formats, and nothing of finance."""

from avvisi.errors import LimitExceeded, UnreadableDocument
from avvisi.options import ParseOptions
from avvisi.reading.document import Document, Vocabulary

# Viewers accept a PDF header anywhere in the first kilobyte.
_PDF_HEADER_REACH = 1024


def read(data: bytes, vocabulary: Vocabulary, options: ParseOptions) -> Document:
    """Read a file by its content, whatever its name."""
    if not data:
        raise UnreadableDocument("the file is empty")
    if len(data) > options.limits.file_bytes:
        raise LimitExceeded(f"larger than the limit of {options.limits.file_bytes:,} bytes (file_bytes)")
    if b"%PDF-" in data[:_PDF_HEADER_REACH]:
        from avvisi.reading.pdf import read_pdf

        return read_pdf(data, vocabulary, options)
    from avvisi.reading.text import decode, read_text

    return read_text(decode(data), vocabulary, options.limits)
