"""Sheets whose cells are centred from side to side, and mostly from top to bottom."""

from tests.layout.outlines import read


def centred(*rows):
    return read("\n".join(f"{label:^30}    {value:^50}".rstrip() for label, value in rows))


def test_values_reach_above_and_below_their_labels():
    assert centred(
        ("", "Banca Uno"),
        ("Garante:", "Banca Due e Banca Tre, in solido"),
        ("", "Banca Quattro"),
        ("Lotto minimo:", "500"),
        ("", "Asta ogni mattina dalle 9:00 alle 11:00"),
        ("Modalità di distribuzione:", ""),
        ("", "Nessun riparto"),
    ) == [
        ("Garante", "Banca Uno\nBanca Due e Banca Tre, in solido\nBanca Quattro"),
        ("Lotto minimo", "500"),
        ("Modalità di distribuzione", "Asta ogni mattina dalle 9:00 alle 11:00\nNessun riparto"),
    ]


def test_words_decide_on_which_side_an_odd_line_belongs():
    assert centred(
        ("Data di godimento:", "Il terzo giorno dopo la chiusura"),
        ("", "anticipata"),
        ("EMS:", "500"),
        ("", "Un paniere di dieci azioni scelte ogni anno"),
        ("Sottostante:", "dal comitato"),
    ) == [
        ("Data di godimento", "Il terzo giorno dopo la chiusura\nanticipata"),
        ("EMS", "500"),
        ("Sottostante", "Un paniere di dieci azioni scelte ogni anno\ndal comitato"),
    ]


def test_values_may_still_begin_level_with_their_labels():
    assert centred(
        ("Garante:", "Banca Uno"),
        ("", "Banca Due e Banca Tre, in solido"),
        ("", "Banca Quattro"),
        ("Data di scadenza:", "01/02/2030"),
        ("EMS:", "500"),
    )[:2] == [
        ("Garante", "Banca Uno\nBanca Due e Banca Tre, in solido\nBanca Quattro"),
        ("Data di scadenza", "01/02/2030"),
    ]


def test_titles_over_and_under_the_values_are_no_part_of_them():
    assert centred(
        ("", "CONDIZIONI"),
        ("", ""),
        ("", "Banca Uno"),
        ("Garante:", "Banca Due e Banca Tre, in solido"),
        ("", "Banca Quattro"),
        ("Data di scadenza:", "01/02/2030"),
        ("", ""),
        ("", "DISPOSIZIONI FINALI"),
    ) == [
        "CONDIZIONI",
        ("Garante", "Banca Uno\nBanca Due e Banca Tre, in solido\nBanca Quattro"),
        ("Data di scadenza", "01/02/2030"),
        "DISPOSIZIONI FINALI",
    ]
