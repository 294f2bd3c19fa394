"""Scans, read by the real Tesseract. The pages are small, to keep it quick."""

import io

import pytest
from PIL import ImageFilter
from reportlab.lib.utils import ImageReader

import avvisi
from avvisi import LimitExceeded, Limits, UnreadableDocument
from avvisi.reading.pdf import page_images, tesseract
from tests.layout.outlines import outline
from tests.pdf.printing import Printer, opened, place_of, read, width, written
from tests.pdf.scanning import picture, scan
from tests.support import require
from tests.writing import codes, isin

HALF, SLIP = (595, 340), (400, 160)
SENTENCE = "Un lotto minimo di negoziazione vale 2.000 euro."


@pytest.fixture(autouse=True)
def with_tesseract():
    require(tesseract.what_is_missing() is None, "Tesseract with Italian and English")


def slip():
    return Printer(SLIP).text(60, 60, SENTENCE)


def terms(code, ems="40.000"):
    rows = ("Data inizio negoziazioni:", "12 aprile 2024"), ("Codice ISIN:", code), ("EMS:", ems)
    return Printer((400, 200)).sheet(70, *rows)


def behind_typed_cover(page):
    writer = opened(Printer(HALF).cover().pdf())
    writer.append(io.BytesIO(page))
    return written(writer)


@pytest.mark.parametrize(("market", "name"), [("MOT - DomesticMOT", "MOT - DomesticMOT"), ("---", None)])
def test_a_scanned_cover(market, name):
    record = avvisi.parse(scan(Printer(HALF).cover(market=market)))
    assert (record.id, str(record.date), record.source.ocr) == ("bit:2024:9100", "2024-04-10", True)
    assert (record.market and record.market.name, record.company) == (name, "CANTIERI DI VALMORA")


def test_a_cover_whose_boxes_have_lost_their_rules():
    printer = Printer(HALF).text(100, 60, "AVVISO\nn.17104", 11, "Times-Bold")
    printer.text(240, 66, "02 Maggio 2022", 11, "Times-Roman").text(440, 66, "ETFplus", 11, "Times-Roman")
    printer.sheet(110, ("Mittente del comunicato", ":    BORSA ITALIANA"), ("Societa' oggetto", ":    ---"))
    record = avvisi.parse(scan(printer.sheet(158, ("Oggetto", ":    Modifiche al Regolamento"))))
    assert (record.id, record.market.name, record.company) == ("bit:2022:17104", "ETFplus", None)


def test_typed_and_scanned_pages_make_one_record():
    record = avvisi.parse(behind_typed_cover(scan(terms(isin(1)))))
    assert record.source.ocr
    assert [(item.isin, item.ems) for item in record.instruments] == [(isin(1), 40_000)]
    ems = record.evidence["/instruments/0/ems"]
    assert (ems.page, ems.box) == (2, pytest.approx((260, 109.5, 260 + width("40.000"), 120), abs=2))


def test_typed_pages_go_through_ocr_only_when_told_to():
    data = slip().pdf()
    assert [(each.ocr, each.text) for each in (read(data), read(data, ocr="always"))] == [
        (False, SENTENCE + "\n"),
        (True, SENTENCE + "\n"),
    ]


def test_without_ocr_a_scanned_page_is_reported():
    record = avvisi.parse(behind_typed_cover(scan(terms(isin(1)))), ocr="never")
    assert not record.source.ocr
    assert "no text was read from page 2" in [finding.message for finding in record.findings]
    with pytest.raises(UnreadableDocument, match=r"page 1 has no usable text layer.*--ocr never"):
        avvisi.parse(scan(slip()), ocr="never")


@pytest.mark.parametrize("ocr", ["auto", "always"])
def test_without_tesseract_the_message_says_what_to_install(monkeypatch, tmp_path, ocr):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(UnreadableDocument, match="apt install tesseract-ocr tesseract-ocr-ita"):
        avvisi.parse(scan(slip()), ocr=ocr)


def test_a_searchable_scan_is_read_by_its_own_text():
    printer = Printer(SLIP)
    printer.canvas.drawImage(ImageReader(picture(slip()).convert("L")), 0, 0, *SLIP)
    document = read(printer.text(60, 60, "\n".join([SENTENCE] * 4), mode=3))
    assert (document.ocr, document.text) == (False, f"{SENTENCE}\n" * 4)


def test_a_stamp_over_a_scan_does_not_pass_for_its_text():
    printer = Printer(SLIP)
    printer.canvas.drawImage(ImageReader(picture(slip()).convert("L")), 0, 0, *SLIP)
    assert SENTENCE in read(printer.text(60, 140, "Copia conforme")).text


def test_a_blank_scanned_page_is_no_loss():
    document = read(behind_typed_cover(scan(Printer(SLIP).page())))
    assert (document.unread_pages, len(document.page_starts)) == ([], 2)


@pytest.mark.parametrize("degrees", [-3, 90, 180])
def test_a_scan_that_is_askew_or_turned(degrees):
    data = scan(slip(), degrees)
    document = read(data)
    assert document.text == SENTENCE + "\n"
    [(_, image, _)] = page_images(data, [1], 72)
    inked = image.convert("L").point(lambda grey: grey < 200).getbbox()
    assert place_of(document, SENTENCE) == (1, pytest.approx(inked, abs=4))


def test_a_page_too_large_for_ocr():
    with pytest.raises(
        LimitExceeded, match=r"page 1 is too large for OCR.*1,000,000 pixels.*ocr_page_pixels"
    ):
        avvisi.parse(scan(slip()), limits=Limits(ocr_page_pixels=1_000_000))


def test_an_isin_with_one_valid_reading_is_repaired():
    record = avvisi.parse(behind_typed_cover(scan(terms(isin(1).replace("000", "OOO", 1)))))
    assert record.instruments[0].isin == isin(1)
    assert {finding.severity for finding in record.findings if finding.code == "ocr_repair"} == {"info"}


@pytest.mark.parametrize("code", ["IT0009900019", "DE000OO0O003"], ids=["no reading", "several readings"])
def test_any_other_isin_is_left_out(code):
    record = avvisi.parse(behind_typed_cover(scan(terms(code))))
    assert [(item.isin, item.ems) for item in record.instruments] == [(None, 40_000)]
    assert "unread_value" in codes(record)
    assert "ocr_repair" not in codes(record)


def test_a_smudged_figure_is_left_out():
    image = picture(terms(isin(1), ems="48.300"), 0).convert("L")
    place = tuple(round(side * 250 / 72) for side in (255, 105, 300, 125))
    image.paste(
        image.crop(place).filter(ImageFilter.GaussianBlur(4)).point(lambda grey: 255 * (grey > 200)), place
    )
    file = io.BytesIO()
    image.save(file, "PDF", resolution=250)
    record = avvisi.parse(behind_typed_cover(file.getvalue()))
    assert [(item.isin, item.ems) for item in record.instruments] == [(isin(1), None)]
    assert ("unread_value", "/instruments/0/ems") in [(each.code, each.path) for each in record.findings]


def test_a_table_whose_hairlines_are_in_pieces():
    rows = ["Classe | Vita residua | Lotto", "Alfa | breve | 250", "^ | lunga | 500", "Beta | media | 750"]
    printer = Printer((450, 200), pen=0.3).table(60, *rows)
    for x in range(85, 390, 45):
        for y in range(60, 141, 20):
            printer.fill(x, y - 1, x + 14, y + 1, grey=1)
    for x, y in ((60, 85), (170, 92), (280, 72), (280, 120), (390, 105)):
        printer.fill(x - 1, y, x + 1, y + 16, grey=1)
    [table] = read(scan(printer, 0)).blocks
    assert table.merges_known
    assert outline([table]) == [
        [
            ["Classe", "Vita residua", "Lotto"],
            ["Alfa", "breve", "250"],
            ["Alfa", "lunga", "500"],
            ["Beta", "media", "750"],
        ]
    ]


@pytest.mark.parametrize("old", ["0,05", "cinque centesimi"])
def test_struck_words_in_a_scan(old):
    left = 60 + width("Lo scostamento vale ")
    printer = Printer(SLIP).text(60, 60, f"Lo scostamento vale {old} 0,01 euro.")
    document = read(scan(printer.rule(left, 57, left + width(old), 57)))
    assert outline(document.blocks) == ["Lo scostamento vale 0,01 euro."]
