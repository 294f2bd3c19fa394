"""Prints small PDFs, in points from the top left corner, and reads them back."""

import io

import pytest
from pypdf import PdfWriter
from pypdf.generic import ArrayObject, DecodedStreamObject, NameObject, NumberObject
from pypdf.generic import DictionaryObject as Dictionary
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

import avvisi.reading
from avvisi.grammar import load_grammar
from avvisi.options import ParseOptions
from tests.layout.outlines import outline

A4 = 595, 842
MARGIN = 60
LEADING = 12
PLAIN, BOLD = "Helvetica", "Helvetica-Bold"

both_engines = pytest.mark.parametrize("engine", ["pdfium", "pdfplumber"])


def width(text, size=10, font=PLAIN):
    return stringWidth(text, font, size)


class Printer:
    """Each `y` is a baseline or a rule. Methods return the printer, so that calls can be chained."""

    def __init__(self, size=A4, pen=0.6):
        self._file = io.BytesIO()
        self.canvas = Canvas(self._file, size, invariant=True)
        self.height = size[1]
        self._pen = pen

    def text(self, x, y, text, size=10, font=PLAIN, grey=0, **options):
        self.canvas.setFont(font, size)
        self.canvas.setFillGray(grey)
        for place, line in enumerate(text.split("\n")):
            self.canvas.drawString(x, self.height - y - place * LEADING * size / 10, line, **options)
        return self

    def raw(self, operators):
        """Content that reportlab would not write. /F1 is Helvetica, and y runs upwards."""
        self.canvas.addLiteral(f"q {operators} Q")
        return self

    def rule(self, x0, y0, x1, y1, grey=0):
        self.canvas.setStrokeGray(grey)
        self.canvas.setLineWidth(self._pen)
        self.canvas.line(x0, self.height - y0, x1, self.height - y1)
        return self

    def fill(self, left, top, right, bottom, grey=0):
        self.canvas.setFillGray(grey)
        self.canvas.rect(left, self.height - bottom, right - left, bottom - top, stroke=0, fill=1)
        return self

    def sheet(self, y, *pairs):
        """Labels and values in two columns, without rules."""
        for label, value in pairs:
            self.text(MARGIN, y, label).text(260, y, value)
            y += LEADING * max(label.count("\n"), value.count("\n")) + 24
        return self

    def table(self, top, *rows, step=110, without=()):
        """Rows of cells divided by bars. "^" is merged with the cell above, and "<" with that to its left.

        `without` names outer rules to leave out: "top" or "bottom".
        """
        grid = [[cell.strip() for cell in row.split("|")] for row in rows]
        right = MARGIN + step * len(grid[0])
        for place, cells in enumerate(grid):
            bottom = top + 20 + LEADING * max(cell.count("\n") for cell in cells)
            for left, cell in zip(range(MARGIN, right, step), cells, strict=True):
                if cell != "^" and (place or "top" not in without):
                    self.rule(left, top, left + step, top)
                if cell != "<":
                    self.rule(left, top, left, bottom)
                if cell not in ("^", "<"):
                    self.text(left + 5, top + 14, cell)
            self.rule(right, top, right, bottom)
            top = bottom
        return self if "bottom" in without else self.rule(MARGIN, top, right, top)

    def cover(self, subject="Inizio delle negoziazioni", market="MOT - DomesticMOT"):
        self.table(60, f"AVVISO\nn.9100 | 10 Aprile 2024 | {market}", step=158)
        self.sheet(
            140,
            ("Mittente del comunicato", ": BORSA ITALIANA"),
            ("Societa' oggetto\ndell'Avviso", ": CANTIERI DI VALMORA"),
            ("Oggetto", f": {subject}"),
        )
        self.text(MARGIN, 250, "Testo del comunicato", font=BOLD).text(MARGIN, 275, "Si veda allegato.")
        return self.text(MARGIN, 310, "Disposizioni della Borsa", font=BOLD)

    def page(self):
        self.canvas.showPage()
        return self

    def pdf(self):
        self.canvas.save()
        return self._file.getvalue()


def written(writer):
    file = io.BytesIO()
    writer.write(file)
    return file.getvalue()


def opened(data):
    return PdfWriter(clone_from=io.BytesIO(data))


def with_letters(data, letters):
    """Make Helvetica's map give other text for some characters; for None it gives nothing."""
    writer = opened(data)
    font = writer.pages[0]["/Resources"]["/Font"]["/F1"]
    names = [
        (NumberObject(ord(code)), NameObject(f"/x{ord(code)}")) for code in letters if letters[code] is None
    ]
    font[NameObject("/Encoding")] = Dictionary(
        {
            NameObject("/BaseEncoding"): NameObject("/WinAnsiEncoding"),
            NameObject("/Differences"): ArrayObject(part for pair in names for part in pair),
        }
    )
    font[NameObject("/BaseFont")] = NameObject("/Grotesque")
    font[NameObject("/FirstChar")], font[NameObject("/LastChar")] = NumberObject(32), NumberObject(126)
    font[NameObject("/Widths")] = ArrayObject(NumberObject(width(chr(code), 1000)) for code in range(32, 127))
    pairs = [
        f"<{ord(code):02x}> <{text.encode('utf-16-be').hex()}>" for code, text in letters.items() if text
    ]
    if pairs:
        table = DecodedStreamObject()
        table.set_data(
            f"begincmap 1 begincodespacerange <00> <ff> endcodespacerange "
            f"{len(pairs)} beginbfchar {' '.join(pairs)} endbfchar endcmap".encode()
        )
        font[NameObject("/ToUnicode")] = writer._add_object(table)
    return written(writer)


def read(source, engine="auto", **options):
    data = source.pdf() if isinstance(source, Printer) else source
    return avvisi.reading.read(data, load_grammar(None), ParseOptions(pdf_engine=engine, **options))


def blocks(source, engine="auto"):
    return outline(read(source, engine).blocks)


def place_of(document, words):
    start = document.text.index(words)
    return document.locate(start, start + len(words))


def printed_at(x, y, text, page=1):
    """What `place_of` should give for ten-point text."""
    return page, pytest.approx((x, y - 8.5, x + width(text), y + 2.2), abs=1)
