"""Labels, values and prose that only their places relate."""

from tests.pdf.printing import BOLD, PLAIN, Printer, blocks, both_engines, place_of, printed_at, read

pytestmark = both_engines

TERMS = [("Emittente", "Cantieri di Valmora"), ("Lotto minimo", "1.000"), ("Valuta di negoziazione", "EUR")]


def test_labels_and_values_without_rules(engine):
    assert blocks(Printer().sheet(100, *TERMS), engine) == TERMS


def test_drawing_order_does_not_matter(engine):
    printer = Printer()
    for place, (label, _) in enumerate(TERMS):
        printer.text(60, 100 + 24 * place, label)
    for place, (_, value) in reversed(list(enumerate(TERMS))):
        printer.text(260, 100 + 24 * place, value)
    assert blocks(printer, engine) == TERMS


def test_a_label_that_wraps_beside_its_value(engine):
    printer = Printer().sheet(
        100, *TERMS, ("Data di regolamento dei\ncontratti condizionati", "3 maggio 2024")
    )
    document = read(data := printer.pdf(), engine)
    assert blocks(data, engine) == [
        *TERMS,
        ("Data di regolamento dei contratti condizionati", "3 maggio 2024"),
    ]
    assert place_of(document, "3 maggio 2024") == printed_at(260, 172, "3 maggio 2024")


def test_a_label_that_wraps_round_its_value(engine):
    printer = Printer().text(60, 64, "Operatore incaricato\nalla distribuzione").text(260, 70, "Banca Alfa")
    expected = [("Operatore incaricato alla distribuzione", "Banca Alfa"), *TERMS]
    assert blocks(printer.sheet(100, *TERMS), engine) == expected


def test_a_value_that_runs_over_a_page_break(engine):
    printer = Printer().sheet(690, *TERMS, ("Descrizione", "obbligazioni a tasso fisso con\nrimborso in una"))
    printer.text(290, 815, "1").page().text(260, 70, "sola soluzione").sheet(
        94, ("Codice ISIN", "IT0009900017")
    )
    assert blocks(printer.text(290, 815, "2"), engine) == [
        *TERMS,
        ("Descrizione", "obbligazioni a tasso fisso con\nrimborso in una\nsola soluzione"),
        ("Codice ISIN", "IT0009900017"),
    ]


def test_a_justified_line_is_not_two_columns(engine):
    printer = Printer().text(60, 100, "Le obbligazioni sono ammesse alle", wordSpace=14)
    assert blocks(printer.text(60, 112, "negoziazioni dal 3 maggio."), engine) == [
        "Le obbligazioni sono ammesse alle\nnegoziazioni dal 3 maggio."
    ]


def test_a_bold_line_is_a_heading(engine):
    printer = Printer().text(60, 100, "Disposizioni", font=BOLD).text(60, 124, "Nulla cambia.")
    assert blocks(printer, engine) == ["# Disposizioni", "Nulla cambia."]


def test_columns_of_prose_are_read_in_turn(engine):
    left, right = (
        "\n".join(f"e questa è la riga {line} della colonna di {side}" for line in "abcdefgh")
        for side in ("sinistra", "destra")
    )
    assert read(Printer().text(60, 100, left).text(310, 100, right), engine).text == f"{left}\n{right}\n"


def test_a_title_within_an_unruled_table_is_a_row_of_its_own(engine):
    rows = [["conto", "10", "20"], ["carta", "11", "21"], ["Pagamenti", "", ""], ["bonifico", "12", "22"]]
    rows += [["assegno", "13", "23"]]
    printer = Printer()
    for place, row in enumerate(rows):
        for column, cell in enumerate(row):
            printer.text(60 + 150 * column, 100 + 20 * place, cell, font=PLAIN if row[1] else BOLD)
    assert blocks(printer, engine) == [rows]


def test_nothing_hangs_from_a_cell_that_stands_for_omitted_rows(engine):
    printer = Printer().text(60, 100, "Omissis\nFutures\nsu titoli\ndecennali\nFutures su\ntitoli brevi")
    for y, cells in ((100, ["Omissis"] * 2), (124, ["Euro", "0,01"]), (148, ["Euro", "0,02"])):
        printer.text(200, y, cells[0]).text(300, y, cells[1])
    [table] = blocks(printer, engine)
    assert [row[0] for row in table] == ["Omissis", "Futures su titoli decennali", "Futures su titoli brevi"]
