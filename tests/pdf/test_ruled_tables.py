import pytest

from tests.pdf.printing import Printer, blocks, both_engines, place_of, printed_at, read

pytestmark = both_engines

HEADER = "Codice ISIN | Descrizione | Strike"
FIRST, SECOND, THIRD = "IT01 | Alfa | 12,50", "IT02 | Beta | 14,00", "IT03 | Gamma | 9,75"


def cells(*rows):
    return [[cell.strip() for cell in row.split("|")] for row in rows]


def test_cells_keep_their_wrapped_lines_together(engine):
    printer = Printer().table(100, HEADER, "IT01 | Alfa con\nbarriera | 12,50", SECOND)
    assert blocks(printer, engine) == [cells(HEADER, "IT01 | Alfa con barriera | 12,50", SECOND)]


def test_a_merged_cell_covers_its_places_and_a_blank_one_stays_blank(engine):
    printer = Printer().table(100, "Classe | Prezzo | <", "Alfa | 1 | 2", "^ | 3 | ", "Beta | | 4")
    [table] = read(printer, engine).blocks
    texts = [[cell.text for cell in row] for row in table.rows]
    assert texts == cells("Classe | Prezzo | Prezzo", "Alfa | 1 | 2", "Alfa | 3 | ", "Beta | | 4")
    assert table.rows[1][0] is table.rows[2][0]
    assert table.merges_known


def test_a_cell_merged_both_ways(engine):
    printer = Printer().table(100, " | | Tick", " | | 1", "Alfa | Beta | 2").text(65, 114, "Fascia")
    merged = Printer().text(65, 114, "Fascia").text(285, 114, "Tick").text(285, 134, "1")
    merged.rule(60, 100, 390, 100).rule(280, 120, 390, 120).table(140, "Alfa | Beta | 2")
    for x in (60, 280, 390):
        merged.rule(x, 100, x, 140)
    assert blocks(printer, engine) == [cells("Fascia | | Tick", " | | 1", "Alfa | Beta | 2")]
    assert blocks(merged, engine) == [
        cells("Fascia | Fascia | Tick", "Fascia | Fascia | 1", "Alfa | Beta | 2")
    ]


def test_shading_and_white_marks_make_no_rows_or_columns(engine):
    printer = Printer().fill(63, 103, 120, 117, grey=0.85).fill(200, 100, 240, 160, grey=1)
    printer.rule(130, 100, 130, 160, grey=1).fill(60, 136, 390, 137, grey=1)
    assert blocks(printer.table(100, HEADER, FIRST, SECOND), engine) == [cells(HEADER, FIRST, SECOND)]


@pytest.mark.parametrize("offsets", [(0,), (0, 1.5)], ids=["single", "double"])
def test_borders_may_be_thin_fills(engine, offsets):
    printer = (
        Printer().text(65, 114, "Alfa").text(175, 114, "uno").text(65, 134, "Beta").text(175, 134, "due")
    )
    for offset in offsets:
        for y in (100, 120, 140):
            printer.fill(60, y + offset, 169, y + offset + 0.5).fill(170, y + offset, 280, y + offset + 0.5)
        for x in (60, 170, 280):
            printer.fill(x + offset, 100, x + offset + 0.5, 140)
    [table] = read(printer, engine).blocks
    assert table.merges_known
    assert [[cell.text for cell in row] for row in table.rows] == cells("Alfa | uno", "Beta | due")


def test_rows_that_no_rule_parts(engine):
    printer = Printer().table(100, HEADER, "IT01\nIT02\nIT03 | Alfa\nBeta\nGamma | 12,50\n14,00\n9,75")
    assert blocks(printer, engine) == [cells(HEADER, FIRST, SECOND, THIRD)]


def test_a_frame_round_text_is_no_table(engine):
    assert blocks(Printer().table(100, "Nulla cambia.", step=300), engine) == ["Nulla cambia."]


def test_text_in_neighbouring_cells_that_almost_touches(engine):
    printer = Printer().table(100, "Strike | Lotto", " | ").text(147.3, 134, "1250").text(170.3, 134, "100")
    assert blocks(printer, engine) == [cells("Strike | Lotto", "1250 | 100")]


def test_a_word_that_runs_over_its_border_stays_whole(engine):
    printer = Printer().table(100, "Strike | Lotto", " | ").text(136.6, 134, "12500000").text(220, 134, "100")
    assert blocks(printer, engine) == [cells("Strike | Lotto", "12500000 | 100")]


@pytest.mark.parametrize("repeated", [[], [HEADER]], ids=["bare", "header again"])
def test_a_table_goes_on_over_pages_and_their_furniture(engine, repeated):
    printer = Printer().table(730, HEADER, FIRST).text(270, 815, "Pagina 1 di 3")
    for number, row in ((2, SECOND), (3, THIRD)):
        printer.page().text(60, 35, "Avviso 9100").table(70, *repeated, row)
        printer.text(270, 815, f"Pagina {number} di 3")
    data = printer.pdf()
    assert blocks(data, engine) == [cells(HEADER, FIRST, SECOND, THIRD)]
    assert place_of(read(data, engine), "9,75") == printed_at(285, 84 + 20 * len(repeated), "9,75", page=3)


@pytest.mark.parametrize("closed", [False, True], ids=["open edges", "closed edges"])
def test_a_row_that_a_page_break_splits_is_joined(engine, closed):
    printer = Printer().table(
        700, HEADER, FIRST, "IT02 | Beta con\nbarriera | 14,00", without=() if closed else ["bottom"]
    )
    printer.page().table(70, " | e premio | ", THIRD, without=() if closed else ["top"])
    assert blocks(printer, engine) == [
        cells(HEADER, FIRST, "IT02 | Beta con barriera e premio | 14,00", THIRD)
    ]


def test_a_merged_cell_goes_on_over_the_page(engine):
    printer = Printer().table(700, HEADER, FIRST, "^ | Beta | 14,00").page().table(70, " | Gamma | 9,75")
    assert blocks(printer, engine) == [cells(HEADER, FIRST, "IT01 | Beta | 14,00", "IT01 | Gamma | 9,75")]


@pytest.mark.parametrize(
    ("rows", "step"),
    [(["Sottostante | Valuta | Lotto minimo", "Alfa | EUR | 100"], 110), ([SECOND, THIRD], 140)],
    ids=["another header", "other columns"],
)
def test_another_table_on_the_next_page_stays_apart(engine, rows, step):
    printer = Printer().table(730, HEADER, FIRST).page().table(70, *rows, step=step)
    assert blocks(printer, engine) == [cells(HEADER, FIRST), cells(*rows)]
