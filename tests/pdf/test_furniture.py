"""Running headers, footers and page numbers."""

import pytest

from tests.pdf.printing import Printer, blocks, read

HEAD, TAIL = "Le nuove obbligazioni saranno negoziate a partire dal giorno", "15 aprile 2024 sul mercato."


def over_the_break(footer, header=""):
    printer = Printer()
    for number, (y, line) in enumerate([(770, HEAD), (80, TAIL)], 1):
        printer.text(60, 35, header).text(60, y, line).text(250, 815, footer.format(number)).page()
    return printer.pdf()


@pytest.mark.parametrize(
    "footer",
    ["{}", "- {} -", "{}/2", "Pag. {}", "Pagina {} di 2", "Page {} of 2", "Uso pubblico", "Avviso 9100 - {}"],
)
def test_a_sentence_goes_on_past_a_footer(footer):
    data = over_the_break(footer)
    assert blocks(data) == [f"{HEAD}\n{TAIL}"]
    assert footer.format(1) in read(data).text


def test_an_abbreviation_at_the_foot_of_a_page_ends_no_sentence():
    printer = Printer().text(60, 770, "Si rinvia all'Avviso n.").page().text(60, 80, "9100 del 10 aprile.")
    assert blocks(printer) == ["Si rinvia all'Avviso n.\n9100 del 10 aprile."]


def test_a_running_header_is_kept_on_the_first_page_only():
    assert blocks(over_the_break("{}", "Cantieri di Valmora")) == ["Cantieri di Valmora", f"{HEAD}\n{TAIL}"]


def test_a_figure_at_the_foot_of_a_page_is_no_page_number():
    printer = (
        Printer().text(60, 770, "Il lotto minimo vale").text(60, 800, "100").page().text(60, 80, "Fine.")
    )
    assert "100" in blocks(printer)


@pytest.mark.parametrize("label", ["Lotto minimo", "Una voce ignota"])
def test_like_values_that_end_two_pages_are_no_footer(label):
    printer = Printer()
    for name in ("Alfa", "Beta"):
        printer.sheet(722, ("Emittente", name), ("Valuta di negoziazione", "EUR"), (label, "1.000")).page()
    assert blocks(printer).count((label, "1.000")) == 2


def test_like_values_that_open_two_pages_are_no_header():
    printer = Printer().text(60, 300, "Seguono le schede.").page()
    for name in ("Alfa", "Beta"):
        printer.sheet(
            70, ("Lotto minimo", "1.000"), ("Emittente", name), ("Valuta di negoziazione", "EUR")
        ).page()
    assert blocks(printer).count(("Lotto minimo", "1.000")) == 2


def test_pages_start_where_their_text_does():
    document = read(Printer().text(60, 300, "Uno").page().page().text(60, 300, "Tre"))
    assert (document.text, document.page_starts, document.unread_pages) == ("Uno\nTre\n", [0, 4, 4], [])
