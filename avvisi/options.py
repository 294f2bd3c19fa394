"""How documents are read, and how large they may be."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

OcrMode = Literal["auto", "never", "always"]
PdfEngine = Literal["auto", "pdfium", "pdfplumber"]

MEGABYTE = 1_000_000


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Sizes beyond which an input is refused with `LimitExceeded`, which names the limit."""

    file_bytes: int = 200 * MEGABYTE
    pages: int = 5_000
    text_characters: int = 20 * MEGABYTE
    ocr_page_pixels: int = 50_000_000
    """An A2 sheet at 300 dpi has 35 million."""
    archive_expansion: int = 200
    """Unpacked size over packed size."""
    archive_depth: int = 3
    """Archives within archives."""


@dataclass(frozen=True, kw_only=True)
class ParseOptions:
    """Everything besides a file's bytes that decides its record. Sent as it is to worker processes."""

    grammars: Path | None = None
    ocr: OcrMode = "auto"
    pdf_engine: PdfEngine = "auto"
    limits: Limits = Limits()
