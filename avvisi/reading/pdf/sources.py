"""Decides, page by page, where the words come from: pdfium, pdfplumber or OCR."""

from dataclasses import dataclass, field, replace

import pypdfium2.raw as raw

from avvisi.errors import LimitExceeded, UnreadableDocument
from avvisi.options import ParseOptions
from avvisi.reading.document import Vocabulary
from avvisi.reading.pdf.attachment import bare_text
from avvisi.reading.pdf.damage import has_corrupt_content
from avvisi.reading.pdf.drawings import Drawings
from avvisi.reading.pdf.glyphs import is_copy
from avvisi.reading.pdf.page import UNKNOWN, Page
from avvisi.reading.pdf.pdfium import OpenPage, PdfFile
from avvisi.reading.pdf.pdfium_drawings import read_drawings
from avvisi.reading.pdf.pdfium_words import mark_unmapped, read_words
from avvisi.reading.pdf.rows import group_rows, spell
from avvisi.reading.pdf.visible import visible_page

_MOSTLY_UNMAPPED = 0.3
"""A page with this share of glyphs without a letter is gibberish."""
_STAMP_WORDS = 25
"""A scanner or an archive prints no more over a scan."""
_PAGE_PICTURE = 0.5
"""Pictures that cover this share of a page may be a scan of it."""
_TEXT_PICTURE = 0.08
"""On a page without text, smaller pictures are logos."""
_FEWEST_OUTLINES = 30
_COMMON_WORDS = frozenset({"di", "del", "della", "dei", "delle", "il", "la", "le", "per", "the", "of", "and"})
_LEAST_COMMON = 0.04
"""Their share of the words of any page of Italian or English."""


@dataclass(slots=True)
class Reading:
    pages: list[Page] = field(default_factory=list)
    """Those before the attachment."""
    attachment: list[str] = field(default_factory=list)
    unread: list[int] = field(default_factory=list)
    why_unread: str | None = None
    """What the user can do about those."""


def read_pages(file: PdfFile, vocabulary: Vocabulary, options: ParseOptions) -> Reading:
    if file.page_count > options.limits.pages:
        raise LimitExceeded(f"more than the limit of {options.limits.pages:,} pages (pages)")
    if not file.is_encrypted and has_corrupt_content(file.data):
        raise UnreadableDocument("the PDF is damaged: the compressed content of a page is corrupt")
    reader = _Reader(file, vocabulary, options)
    for number in range(1, file.page_count + 1):
        reader.add_page(number)
    return reader.reading


class _Reader:
    def __init__(self, file: PdfFile, vocabulary: Vocabulary, options: ParseOptions) -> None:
        self.reading = Reading()
        self._file = file
        self._vocabulary = vocabulary
        self._options = options
        self._characters = 0
        self._in_attachment = False

    def add_page(self, number: int) -> None:
        ocr, engine = self._options.ocr, self._options.pdf_engine
        with self._file.page(number) as source:
            self._count(raw.FPDFText_CountChars(source.text_handle))
            text = source.characters()
            if ocr != "always" and self._is_attached(number, text):
                self._add_bare(number, source, text)
                return
            text = mark_unmapped(source, text)
            drawings = read_drawings(source)
            page = visible_page(
                read_words(source, text), drawings, has_unknown=UNKNOWN in text or "\0" in text
            )
        if engine == "pdfplumber" or (engine == "auto" and _is_gibberish(page)):
            page = self._second_engine(number, page)
        if ocr == "always" or _is_gibberish(page) or _is_picture(page, drawings):
            page = self._scan(number, page)
        self.reading.pages.append(page)

    def _count(self, characters: int) -> None:
        self._characters += characters
        if self._characters > (limit := self._options.limits.text_characters):
            raise LimitExceeded(f"more text than the limit of {limit:,} characters (text_characters)")

    def _is_attached(self, number: int, text: str) -> bool:
        # What the first page opens is the document itself.
        if number > 1 and not self._in_attachment:
            self._in_attachment = self._vocabulary.opens_attachment(bare_text(text))
        return self._in_attachment

    def _add_bare(self, number: int, source: OpenPage, characters: str) -> None:
        text = bare_text(characters)
        self.reading.attachment.append(text)
        if not text and _is_picture(Page(source.size), read_drawings(source)):
            self.reading.unread.append(number)

    def _second_engine(self, number: int, first_reading: Page) -> Page:
        from avvisi.reading.pdf import plumber

        try:
            page = visible_page(*plumber.read_page(self._file.data, number), has_unknown=True)
        except UnreadableDocument:
            if self._options.pdf_engine == "pdfplumber":
                raise
            return first_reading
        # Where a font does not name its letters, pdfminer takes their codes for ASCII, rightly or not.
        if _is_gibberish(first_reading):
            return page if _reads_as_language(page) else first_reading
        _keep_unknown(first_reading, page)
        return page

    def _scan(self, number: int, typed: Page) -> Page:
        """The page by OCR or, failing that, whatever text it has."""
        from avvisi.reading.pdf import ocr, tesseract

        missing = (
            "OCR is turned off (--ocr never)" if self._options.ocr == "never" else tesseract.what_is_missing()
        )
        if missing and self._options.ocr == "always":
            raise UnreadableDocument(missing)
        if not missing:
            page = ocr.read_scan(self._file, number, self._options.limits)
            if page is None:
                return typed
            if page.words:
                self._count(sum(len(word.text) + 1 for word in page.words))
                if self._options.ocr == "auto":
                    self._is_attached(number, "\n".join(map(spell, group_rows(page.words))))
                return page
        self.reading.unread.append(number)
        self.reading.why_unread = missing
        return Page(typed.size) if _is_gibberish(typed) else typed


def _is_gibberish(page: Page) -> bool:
    if not page.has_doubts:
        return False
    text = "".join([word.text for word in page.words])
    return text.count(UNKNOWN) > _MOSTLY_UNMAPPED * len(text)


def _reads_as_language(page: Page) -> bool:
    common = sum(word.text.lower() in _COMMON_WORDS for word in page.words)
    return common > _LEAST_COMMON * len(page.words)


def _keep_unknown(first_reading: Page, page: Page) -> None:
    for unknown in [word for word in first_reading.words if UNKNOWN in word.text or word.doubtful]:
        for word in page.words:
            if is_copy(replace(word, text=unknown.text), unknown):
                word.text, word.doubtful = unknown.text, unknown.doubtful


def _is_picture(page: Page, drawings: Drawings) -> bool:
    """Whether the page's text, if it has any, is in a picture or was turned into curves."""
    if len(page.words) > _STAMP_WORDS:
        return False
    covered = sum((right - left) * (bottom - top) for left, top, right, bottom in drawings.pictures)
    share = _PAGE_PICTURE if page.words else _TEXT_PICTURE
    curves = drawings.outlines > _FEWEST_OUTLINES * (1 + len(page.words))
    return covered > share * page.size[0] * page.size[1] or curves
