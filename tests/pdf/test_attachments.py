"""A long attachment behind a short notice is read as bare text."""

import pytest

import avvisi
from avvisi.reading.pdf import sources
from tests.pdf.printing import BOLD, Printer, place_of, printed_at, read, width
from tests.writing import isin

FILLER = "\n".join(["Il presente documento va letto insieme al prospetto di base."] * 10)


def notice(attached_pages, title="CONDIZIONI DEFINITIVE"):
    printer = Printer().cover().page()
    printer.sheet(200, ("Data inizio negoziazioni:", "12 aprile 2024"), ("Codice ISIN:", isin(1))).page()
    printer.sheet(200, ("Importo minimo di negoziazione:", "2.000 EUR"), ("EMS:", "40.000")).page()
    for number in range(attached_pages):
        printer.text(60, 100, "" if number else title, font=BOLD).text(60, 140, FILLER)
        printer.sheet(400, ("EMS:", "99.000"), ("Codice ISIN:", isin(2 + number))).page()
    return printer.pdf()


@pytest.fixture(scope="module")
def long_notice():
    return notice(300)


def test_only_the_notice_is_laid_out(long_notice, monkeypatch):
    laid_out, read_words = [], sources.read_words
    monkeypatch.setattr(sources, "read_words", lambda *page: laid_out.append(page) or read_words(*page))
    assert len(read(long_notice).page_starts) == 303
    assert len(laid_out) == 3


def test_an_attachment_gives_its_isins_and_sets_no_field(long_notice):
    record = avvisi.parse(long_notice)
    assert record.instruments == avvisi.parse(notice(0)).instruments
    assert [(item.isin, item.ems) for item in record.instruments] == [(isin(1), 40_000)]
    assert list(record.isins) == [isin(serial) for serial in range(1, 302)]
    last = record.evidence["/isins/300"]
    assert (last.page, last.box) == printed_at(260, 424, isin(301), page=303)


def test_words_of_an_attachment_are_found_on_their_page():
    document = read(notice(2))
    assert place_of(document, "letto insieme") == printed_at(
        60 + width("Il presente documento va "), 140, "letto insieme", page=4
    )
    assert place_of(document, isin(3)) == printed_at(260, 424, isin(3), page=5)


def test_a_first_page_is_never_an_attachment():
    document = read(Printer().text(60, 100, "CONDIZIONI DEFINITIVE").table(200, "Alfa | 1", "Beta | 2"))
    assert document.blocks[-1].merges_known
