"""The pages of an attachment, kept as bare text. Boxes are looked up only for what is asked about."""

from bisect import bisect_right

import pypdfium2.raw as raw

from avvisi.reading.cleaning import clean
from avvisi.reading.document import Block, Box, Paragraph
from avvisi.reading.pdf.page import Page, enclose
from avvisi.reading.pdf.pdfium import LINE_END_HYPHEN, OpenPage, PdfFile, pair_surrogates
from avvisi.reading.pdf.pdfium_words import TOKEN


def bare_text(characters: str) -> str:
    text = pair_surrogates(characters).replace("\r\n", "\n").replace(LINE_END_HYPHEN, "-\n")
    return text + "\n" if text.strip() else ""


class Attachment:
    def __init__(self, data: bytes, first_page: int, texts: list[str], start: int) -> None:
        self._data = data
        self._first_page = first_page
        self._texts = texts
        self._boxes: dict[int, list[Box]] = {}
        self.text = "".join(texts)
        self.page_starts = []
        for text in texts:
            self.page_starts.append(start)
            start += len(text)

    def blocks(self) -> list[Block]:
        passages = map(clean, self._texts, self.page_starts)
        return [Paragraph(passage) for passage in passages if passage.text]

    def locate(self, start: int, end: int) -> tuple[int, Box] | None:
        place = bisect_right(self.page_starts, start) - 1
        if place < 0:
            return None
        if place not in self._boxes:
            with PdfFile(self._data) as file, file.page(self._first_page + place) as page:
                self._boxes = {place: _word_boxes(page)}
        text, origin = self._texts[place], self.page_starts[place]
        first = len(text[: start - origin + 1].split()) - 1
        boxes = self._boxes[place][max(first, 0) : len(text[: end - origin].split())]
        return (self._first_page + place, enclose(boxes)) if boxes else None


def _word_boxes(page: OpenPage) -> list[Box]:
    frame = Page(page.size, turns=page.rotation)
    boxes, glyph = [], raw.FS_RECTF()
    for token in TOKEN.finditer(page.characters()):
        ends = []
        for index in (token.start(), token.end() - 1):
            raw.FPDFText_GetLooseCharBox(page.text_handle, index, glyph)
            ends.append(page.box(glyph.left, glyph.bottom, glyph.right, glyph.top))
        boxes.append(frame.displayed(enclose(ends)))
    return boxes
