import pytest

from avvisi.reading.layout import read_columned
from tests.layout.outlines import Words, arranged, outline, read

HEADER = ["Codice ISIN", "Descrizione", "Strike"]
ROWS = [
    ["IT0009900017", "TURBO ORO", "1.900"],
    ["IT0009900025", "TURBO SHORT ARGENTO DICEMBRE", "24,5"],
    ["IT0009900033", "MINI RAME", "8"],
]


@pytest.mark.parametrize(
    "wrapped_row",
    [
        "IT0009900025   TURBO SHORT ARGENTO   24,5\n               DICEMBRE",
        "               TURBO SHORT ARGENTO\nIT0009900025                         24,5\n"
        "               DICEMBRE",
        "               TURBO SHORT ARGENTO\nIT0009900025   DICEMBRE              24,5",
    ],
    ids=["top", "middle", "bottom"],
)
def test_wrapped_cell_in_each_alignment(wrapped_row):
    text = (
        "Codice ISIN    Descrizione           Strike\n"
        "IT0009900017   TURBO ORO             1.900\n"
        f"{wrapped_row}\n"
        "IT0009900033   MINI RAME             8\n"
    )
    assert read(text) == [[HEADER, *ROWS]]


def test_centred_headers_over_short_values_and_empty_cells():
    assert read("""
           Codice ISIN           Strike           Lotto minimo           Valuta
        IT0009900017       12                100                    EUR
        IT0009900025                         10                     USD
        IT0009900033       7,5                                      EUR
    """) == [
        [
            ["Codice ISIN", "Strike", "Lotto minimo", "Valuta"],
            ["IT0009900017", "12", "100", "EUR"],
            ["IT0009900025", "", "10", "USD"],
            ["IT0009900033", "7,5", "", "EUR"],
        ]
    ]


def test_rows_that_lack_different_cells_are_not_shifted():
    assert read("""
        Codice ISIN     Strike    Lotto minimo    Valuta
        IT0009900017    12                        EUR
        IT0009900025              10              USD
    """)[0][1:] == [["IT0009900017", "12", "", "EUR"], ["IT0009900025", "", "10", "USD"]]


def test_header_of_several_lines_with_an_empty_column():
    assert read("""
                          Data di      Tasso       Valuta di
        Codice ISIN
                         scadenza      cedola     negoziazione
        IT0009900017    01/02/2030                EUR
        IT0009900025    01/08/2031                USD
    """) == [
        [
            ["Codice ISIN", "Data di scadenza", "Tasso cedola", "Valuta di negoziazione"],
            ["IT0009900017", "01/02/2030", "", "EUR"],
            ["IT0009900025", "01/08/2031", "", "USD"],
        ]
    ]


def test_spanning_header_is_one_passage():
    text = (
        "Prima della rettifica      Dopo la rettifica\n"
        "Classe     Multiplier      Classe     Multiplier\n"
        "TBR        500             TBR1       523\n"
    )
    [table] = read_columned(text, Words())
    assert outline([table])[0][0] == ["Prima della rettifica"] * 2 + ["Dopo la rettifica"] * 2
    assert table.rows[0][0] is table.rows[0][1]


def test_cell_centred_on_several_rows_is_in_each():
    assert read("""
        Sottostante     Premio        Tick
                        1 - 100       1
        Indice          101 - 500     2
                        501 - 900     5
                        0 - 1         0,01
        Azioni
                        1 - 9         0,05
    """)[0][1:] == [
        ["Indice", "1 - 100", "1"],
        ["Indice", "101 - 500", "2"],
        ["Indice", "501 - 900", "5"],
        ["Azioni", "0 - 1", "0,01"],
        ["Azioni", "1 - 9", "0,05"],
    ]


def test_lone_figure_is_not_spread_over_its_neighbours():
    assert read("""
        Strike    Codice ISIN     Valuta
                  IT0009900017    EUR
        12        IT0009900025    EUR
                  IT0009900033    EUR
    """)[0][1:] == [["", "IT0009900017", "EUR"], ["12", "IT0009900025", "EUR"], ["", "IT0009900033", "EUR"]]


def test_one_space_between_headers_and_between_cells():
    assert read("""
        Codice ISIN  Trading code Lotto minimo Valuta    Strike
        IT0009900017 TB1          100          EUR       12
        IT0009900025 TB2          10           USD       7,5
    """) == [
        [
            ["Codice ISIN", "Trading code", "Lotto minimo", "Valuta", "Strike"],
            ["IT0009900017", "TB1", "100", "EUR", "12"],
            ["IT0009900025", "TB2", "10", "USD", "7,5"],
        ]
    ]


def test_name_that_ends_in_a_number_is_not_cut_into_an_empty_column():
    assert read("""
        Codice ISIN     Sottostante      Strike   Valuta
        IT0009900017    EURO STOXX 50             EUR
        IT0009900025    DAX                       EUR
    """)[0][1] == ["IT0009900017", "EURO STOXX 50", "", "EUR"]


@pytest.mark.parametrize("repeated", ["Codice ISIN  Descrizione                    Strike\n", ""])
def test_table_runs_over_a_page_with_other_columns(repeated):
    text = (
        "Codice ISIN              Descrizione                          Strike\n"
        "IT0009900017             TURBO ORO                            1.900\n\n"
        "                                  Pagina 1 di 2\n\f"
        f"{repeated}"
        "IT0009900025  TURBO SHORT ARGENTO DICEMBRE  24,5\n"
        "IT0009900033  MINI RAME                     8\n"
    )
    assert read(text) == [[HEADER, *ROWS]]


def test_second_table_right_under_the_first():
    assert read("""
        Codice ISIN     Strike    Valuta
        IT0009900017    12        EUR
        Codice ISIN     Lotto minimo     Data di scadenza
        IT0009900017    100              01/02/2030
        Note
        EMS:            500
    """) == [
        [["Codice ISIN", "Strike", "Valuta"], ["IT0009900017", "12", "EUR"]],
        [["Codice ISIN", "Lotto minimo", "Data di scadenza"], ["IT0009900017", "100", "01/02/2030"]],
        "Note",
        ("EMS", "500"),
    ]


def test_code_broken_by_a_narrow_cell_is_one_row():
    assert read("""
        Codice ISIN   Strike   Valuta
        IT000990001   12       EUR
        7
        IT000990002   7,5      USD
        5
    """)[0][1:] == [["IT0009900017", "12", "EUR"], ["IT0009900025", "7,5", "USD"]]


def test_number_broken_by_a_narrow_cell_is_mended():
    assert read("""
        Codice ISIN     Valuta   EMS
        IT0009900017    EUR      25.00
                                 0
        IT0009900025    USD      100
    """)[0][1:] == [["IT0009900017", "EUR", "25.000"], ["IT0009900025", "USD", "100"]]


def test_two_columns_under_known_headers_are_a_table():
    assert read("""
        Vita residua           Tick
        Fino a due anni        0,001
        Oltre due anni         0,01
    """) == [[["Vita residua", "Tick"], ["Fino a due anni", "0,001"], ["Oltre due anni", "0,01"]]]


def test_timetable_has_no_header():
    assert read("""
        08.00 – 09.00 (09.00.59) asta di apertura
        09.00 – 17.30              negoziazione continua
        17.30 – 17.35              asta di chiusura
    """) == [
        [
            ["08.00 – 09.00 (09.00.59)", "asta di apertura"],
            ["09.00 – 17.30", "negoziazione continua"],
            ["17.30 – 17.35", "asta di chiusura"],
        ]
    ]


def test_typed_rules_are_dropped():
    assert read("""
        Codice ISIN    Strike   Valuta
        -----------    ------   ------
        IT0009900017   12       EUR
    """) == [[["Codice ISIN", "Strike", "Valuta"], ["IT0009900017", "12", "EUR"]]]


def test_table_of_words_only():
    assert read("""
        Emittente        Garante          Valuta
        Alfa Finance     Alfa Holding     Euro
        Beta Capital     Gruppo Beta      Dollaro
    """) == [
        [
            ["Emittente", "Garante", "Valuta"],
            ["Alfa Finance", "Alfa Holding", "Euro"],
            ["Beta Capital", "Gruppo Beta", "Dollaro"],
        ]
    ]


def test_half_lines_of_centred_cells():
    blocks = arranged(
        (1, (0, "*Codice ISIN"), (100, "*Descrizione"), (250, "*Strike")),
        (1.2, (0, "IT0009900017"), (100, "TURBO ORO"), (250, "1.900")),
        (1.2, (100, "TURBO SHORT ARGENTO")),
        (0.5, (0, "IT0009900025"), (250, "24,5")),
        (0.5, (100, "DICEMBRE")),
        (1.2, (0, "IT0009900033"), (100, "MINI RAME"), (250, "8")),
    )
    assert outline(blocks) == [[HEADER, *ROWS]]


@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_one_cell_to_a_line(gap):
    assert read(gap.join(cell for row in [HEADER, *ROWS] for cell in row)) == [[HEADER, *ROWS]]


@pytest.mark.parametrize(
    "cells",
    [
        [*HEADER, *(row[column] for column in range(3) for row in ROWS)],
        [*HEADER, *ROWS[0], *ROWS[1], *ROWS[2][:2]],
        [*HEADER, *ROWS[0], *ROWS[1], ROWS[2][0], "MINI", "RAME", "8"],
        [*HEADER, *ROWS[0]],
        ["Strike", "Lotto minimo", "1", "2", "100", "200"],
        ["Codice ISIN", "Descrizione", "IT0009900017", "ORO", "IT0009900025", "ARGENTO DI", "DICEMBRE"],
    ],
    ids=["by column", "a cell missing", "a cell wrapped", "one row", "all alike", "last cell wrapped"],
)
def test_doubtful_cells_stay_lines(cells):
    assert read("\n".join(cells)) == ["\n".join(cells)]


def test_bands_in_small_letters_are_rows():
    assert read("""
        Prezzo (euro)        Tick
        fino a 0,25          0,0001
        oltre 0,25           0,001
    """) == [[["Prezzo (euro)", "Tick"], ["fino a 0,25", "0,0001"], ["oltre 0,25", "0,001"]]]


def test_labels_after_a_table_of_two_columns_are_pairs():
    assert read("""
        Codice ISIN     Descrizione
        IT0009900017    TURBO ORO
        Lotto minimo    1.000
    """) == [[["Codice ISIN", "Descrizione"], ["IT0009900017", "TURBO ORO"]], ("Lotto minimo", "1.000")]


def test_labels_down_the_side_under_another_table():
    assert read("""
        Serie   Codice ISIN    Descrizione     Strike   Valuta
        1       IT0009900017   TURBO ORO       14,5     EUR

                           Prima fase        Seconda fase
        Lotto minimo       1.000             100.000
        Modalità di        continua          asta
        distribuzione
        EMS                500               9.000
    """)[1] == [
        ["", "Prima fase", "Seconda fase"],
        ["Lotto minimo", "1.000", "100.000"],
        ["Modalità di distribuzione", "continua", "asta"],
        ["EMS", "500", "9.000"],
    ]


def test_row_that_strays_from_its_columns_is_placed_by_its_cells():
    assert read("""
        Emittente        Garante          Strike        Codice ISIN         Valuta
        Alfa Finance     Alfa Holding     12            IT0009900017        EUR
        Beta Capital        7,5      IT0009900025     EUR
    """)[0][2] == ["Beta Capital", "", "7,5", "IT0009900025", "EUR"]


def test_words_centred_on_one_of_a_series_of_letters_span_them_all():
    [table] = read("""
                         Gruppo di titoli
        Strike      A           B           C
        10          0,1         0,2         0,5
        20          0,2         0,4         1,0
    """)
    assert table[0][1:] == ["Gruppo di titoli"] * 3
    assert table[1] == ["Strike", "A", "B", "C"]
