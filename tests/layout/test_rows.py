"""Rows of a table that do not have a run in every column."""

from tests.layout.outlines import read


def test_row_with_empty_cells_is_not_the_rest_of_the_one_above():
    [table] = read("""
        Classe    Emittente       Vita residua    Tick     EMS
        Prima     Banca Uno       3 anni          0,01     500
        Seconda   Banca Due       5 anni
        Terza     Banca Tre       7 anni          0,05     900
    """)
    assert table[1:3] == [
        ["Prima", "Banca Uno", "3 anni", "0,01", "500"],
        ["Seconda", "Banca Due", "5 anni", "", ""],
    ]


def test_row_of_words_centred_on_its_first_cell_under_an_omission():
    [table] = read("""
        Descrizione          Valuta              Garante
        Omissis
        Opzioni brevi        Euro                Banca Uno
        Opzioni lunghe su
                             Franco svizzero     Banca Due
        indici esteri
    """)
    assert table[1:] == [
        ["Omissis", "", ""],
        ["Opzioni brevi", "Euro", "Banca Uno"],
        ["Opzioni lunghe su indici esteri", "Franco svizzero", "Banca Due"],
    ]


def test_wrapped_cell_covers_the_same_rows_as_the_one_beside_it():
    [table] = read("""
        Classe      Emittente       Tick     EMS
                    Banca di        0,01     500
        Prima
                    Levante         0,02     700
        Seconda     Banca Due       0,05     900
    """)
    assert [row[:2] for row in table[1:]] == [*[["Prima", "Banca di Levante"]] * 2, ["Seconda", "Banca Due"]]
