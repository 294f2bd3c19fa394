import pytest

from tests.amendments.notices import ENGLISH_OPENING, OPENING, article, parse, ticks
from tests.writing import codes, table

LEAD_IN = "1. I prezzi sono multipli dei seguenti valori:\n\n"


def parse_table(*rows):
    return parse(OPENING + article(LEAD_IN + table(*rows)))


@pytest.mark.parametrize(
    ("printed", "band"),
    [
        *((f"{words} 0,25", "(,0.25]") for words in ("Inferiore o uguale a", "fino a", "<=", "≤", "up to")),
        *((f"{words} 0,25", "(,0.25)") for words in ("Inferiore a", "<", "Less than")),
        *(
            (f"{words} 10", "(10,)")
            for words in ("Superiore a", "maggiori di", ">", "oltre", "More than", "over")
        ),
        *((words, "[500,)") for words in (">= 500", "≥ 500", "500 ≤ prezzo", "500 e oltre", "da 500 in poi")),
        *(
            (words, "[1,1000]")
            for words in ("1 - 1.000", "da 1 a 1.000 punti", "tra € 1 e € 1 000", "1–1000")
        ),
        *((words, "[1,2)") for words in ("1 ≤ prezzo < 2", "1 ≤ prezzo 2", "da 1 a 2 (escluso)")),
        *((words, "(2,10]") for words in ("oltre 2 e fino a 10", "> 2 e ≤ 10", "2 < P ≤ 10")),
    ],
)
def test_bands(printed, band):
    assert ticks(parse_table("Prezzo di riferimento | Tick", f"{printed} | € 0,005")) == [f"{band} 0.005"]


def test_a_band_in_two_columns():
    notice = parse_table(
        "Premio | | Tick", "Da | A | ", "1 | 100 | 1 punto indice (2,5 €)", "102 | oltre | 2"
    )
    assert (notice.tick_tables[0].basis, ticks(notice)) == ("premium", ["[1,100] 1", "[102,) 2"])


def test_from_and_to_take_their_basis_from_the_lead_in():
    lead_in = "1. The tick depends on the price of the order:\n\n"
    rows = table("From | To | Tick size", "0.01 | 1,000 | 0.01", "1,000.05 | | 0.05")
    notice = parse(f"{ENGLISH_OPENING}Article 4.1.2 (Orders)\n\n{lead_in}{rows}")
    assert (notice.tick_tables[0].basis, ticks(notice)) == ("price", ["[0.01,1000] 0.01", "[1000.05,) 0.05"])


def test_residual_life_by_instrument_and_in_months():
    notice = parse_table(
        "Strumenti | Vita residua | Tick",
        "Titoli di Stato | fino a 18 mesi | 0,001",
        " | oltre 18 mesi e fino a 10 anni | 0,005",
        "Obbligazioni convertibili | qualsiasi | 0,01",
    )
    (found,) = notice.tick_tables
    assert (found.title, found.basis) == ("Prezzi delle proposte di negoziazione", "residual_life")
    assert ticks(notice) == ["(,1.5] 0.001", "(1.5,10] 0.005", "(,) 0.01"]
    assert [row.scope for row in found.rows] == ["Titoli di Stato"] * 2 + ["Obbligazioni convertibili"]


@pytest.mark.parametrize(
    ("rows", "trades"),
    [
        (
            ["Contratto | Operazioni concordate | Negoziazione su book", "Alfa | 1 | 5"],
            ["negotiated", "order_book"],
        ),
        (["Contratto | Scostamento minimo", "Alfa | COB:1 LiS: 5"], ["order_book", "negotiated"]),
        (["Contratto | Tick su book e per le operazioni concordate", "Alfa | 1", "Alfa | 5"], [None, None]),
    ],
)
def test_types_of_trade(rows, trades):
    (found,) = parse_table(*rows).tick_tables
    assert found.basis == "instrument"
    assert [(row.scope, row.trade, row.tick) for row in found.rows] == [
        ("Alfa", trades[0], 1),
        ("Alfa", trades[1], 5),
    ]


@pytest.mark.parametrize(
    "columns",
    [
        "A | B | C | D | E | F",
        "1 | 2 | 3 | 4 | 5 | 6",
        "0-10 | 10-80 | 80-600 | 600-2.000 | 2.000-9.000 | ≥ 9.000",
    ],
)
def test_liquidity_grid_whose_header_repeats(columns):
    header = ["Fasce di prezzo | Fasce di liquidità | | | | | ", f" | {columns}"]
    pages = table(*header, "0 ≤ prezzo < 1 | 6 | 5 | 4 | 3 | 2 | 1") + table(
        *header, "1 ≤ prezzo | 7 | 6 | 5 | 4 | 3 | 2"
    )
    (found,) = parse(OPENING + article(LEAD_IN + pages)).tick_tables
    assert [(row.liquidity_band, row.lower, row.tick) for row in found.rows] == [
        (band, lower, 7 + lower - band) for lower in (0, 1) for band in range(1, 7)
    ]


def test_lettered_classes_are_scopes():
    (found,) = parse_table(
        "Prezzo degli ordini | Colonna A | Colonna B", "fino a 5 | 0,001 | 0,005"
    ).tick_tables
    assert [(row.scope, row.liquidity_band) for row in found.rows] == [
        ("Colonna A", None),
        ("Colonna B", None),
    ]


def test_only_the_new_column_of_a_before_and_after_table():
    assert ticks(parse_table("Prezzo | Tick attuale | Nuovo tick", "fino a 5 | 0,01 | 0,005")) == [
        "(,5] 0.005"
    ]


def test_the_note_repeats_the_article():
    rows = table("Vita residua | Tick", "fino a 2 anni | 0,001", "oltre 2 anni | 0,01")
    notice = parse(
        OPENING + "Il tick è pari a 0,001 per vita residua fino a 2 anni.\n\n" + rows + article(rows)
    )
    assert ticks(notice) == ["(,2] 0.001", "(2,) 0.01"]


def test_a_band_that_cannot_be_read_gives_no_tick():
    notice = parse_table("Strumento | Premio | Tick", "Opzioni | circa 5 o 6 | 1")
    assert (notice.tick_tables, codes(notice)) == ([], ["unread_value"])


def test_a_struck_row_gives_none():
    assert ticks(parse_table("Prezzo | Tick", "~~fino a 5~~ | ~~0,01~~", "fino a 9 | ~~1~~ 2")) == ["(,9] 2"]


@pytest.mark.parametrize("row", ["fino a 100 200 | 1", "fino a 100 | 0,01 0,005"])
def test_two_figures_without_markup(row):
    notice = parse_table("Prezzo | Tick", row)
    (found,) = notice.tick_tables[0].rows
    assert None in (found.upper, found.tick)
    assert "ambiguous_value" in codes(notice)


@pytest.mark.parametrize(
    ("lead_in", "header"),
    [
        ("Oltre al tick si rispettano i valori seguenti:", "Prezzo | Differenziale massimo"),
        ("I limiti di variazione dei prezzi sono:", "Vita residua | Valore"),
        ("Le soglie di scostamento massimo sono:", "Fasce di prezzo | Scostamento"),
        ("I prezzi di esercizio sono generati come segue:", "Prezzo | Intervalli"),
        ("Valgono i valori seguenti:", "Premio | Quantitativo minimo"),
        ("Valgono i valori seguenti:", "Prezzo | Spread massimo (in tick)"),
    ],
)
def test_look_alikes(lead_in, header):
    notice = parse(
        OPENING
        + article(f"1. {lead_in}\n\n" + table(header, "fino a 2 | 0,02", "da 2 a 4 | 0,03", "oltre 4 | 0,05"))
    )
    assert (notice.tick_tables, len(notice.other_tables)) == ([], 1)


PREMIUMS = ["(,100] 1", "[102,500] 2", "(500,) 5"]


@pytest.mark.parametrize(
    ("text", "basis", "expected"),
    [
        ("Lo scostamento minimo di prezzo è fissato in mezzo punto indice.", "instrument", ["(,) 0.5"]),
        ("Il tick è ridotto da 5 a 1 punto indice (2,5 euro).", "instrument", ["(,) 1"]),
        (
            "Il tick è pari a 1 punto indice per premi fino a 100 punti, a 2 punti per premi "
            "compresi tra 102 "
            "e 500 e a 5 punti per premi superiori a 500.",
            "premium",
            PREMIUMS,
        ),
        (
            "Lo scostamento minimo è:\n\na) per premi fino a 100: 1 punto;\n\nb) per premi da 102 "
            "a 500: 2 punti;"
            "\n\nc) per premi oltre 500: 5 punti.",
            "premium",
            PREMIUMS,
        ),
        (
            "I prezzi sono multipli dei seguenti tick:\n- 0,001 per i titoli con vita residua "
            "fino a 2 anni;\n"
            "- 0,01 per i titoli con vita residua superiore a 2 anni.",
            "residual_life",
            ["(,2] 0.001", "(2,) 0.01"],
        ),
    ],
)
@pytest.mark.parametrize("reshape", [str, str.upper, lambda text: " ".join(text.split())])
def test_ticks_in_prose(text, basis, expected, reshape):
    notice = parse(OPENING + article(reshape(f"1. {text}")))
    assert (notice.tick_tables[0].basis, ticks(notice)) == (basis, expected)


def test_the_last_band_in_prose_begins_where_the_one_before_ends():
    text = "1. Il tick è pari a 0,0005 euro per premi fino a 0,25 euro e a 0,001 euro per premi superiori."
    assert ticks(parse(OPENING + article(text))) == ["(,0.25] 0.0005", "(0.25,) 0.001"]


def test_the_previous_session_is_no_old_table():
    lead_in = "1. Il tick dipende dal prezzo della seduta precedente:\n\n"
    assert ticks(parse(OPENING + article(lead_in + table("Prezzo | Tick", "fino a 5 | 1")))) == ["(,5] 1"]


def test_a_liquidity_grid_with_one_cell_to_a_line():
    rows = [("0 ≤ prezzo < 1", *"654321"), ("1 ≤ prezzo", *"765432")]
    cells = ["Fasce di prezzo", "Fasce di liquidità", *"ABCDEF", *(cell for row in rows for cell in row)]
    (found,) = parse(OPENING + article(LEAD_IN + "\n\n".join(cells))).tick_tables
    assert [(row.liquidity_band, row.tick) for row in found.rows[5:7]] == [(6, 1), (1, 7)]


def test_stacked_bands_that_have_lost_their_instruments_give_nothing():
    cells = "Vita residua\n\nTick\n\nfino a 2 anni\n1\noltre 2 anni\n2\nfino a 5 anni\n3\noltre 5 anni\n4"
    assert parse(OPENING + article(LEAD_IN + cells)).tick_tables == []


def test_scope_and_trade_in_prose():
    text = (
        "1. Per le opzioni su azioni il tick è pari a 0,0005 euro e, per le operazioni "
        "concordate, a 0,0001 euro."
    )
    rows = parse(OPENING + article(text)).tick_tables[0].rows
    assert [(row.scope, row.trade, str(row.tick)) for row in rows] == [
        ("opzioni su azioni", "order_book", "0.0005"),
        ("opzioni su azioni", "negotiated", "0.0001"),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Il prezzo è arrotondato al tick di cui al comma 1, entro 5 minuti.",
        "La tabella dei tick è articolata in 6 fasce.",
        "Lo spread massimo è pari a 5 tick.",
        "I tick sono: Alfa Euro 0,01 Beta: 0,5 Gamma 0,02",
    ],
)
def test_prose_that_states_no_tick(text):
    assert parse(OPENING + article(text)).tick_tables == []


def test_one_cell_to_a_line():
    cells = "Prezzo degli ordini\n\nTick\n\nfino a 2\n0,001\noltre 2\n0,01\n2. Il resto non cambia."
    assert ticks(parse(OPENING + article(LEAD_IN + cells))) == ["(,2] 0.001", "(2,) 0.01"]


def test_separators_follow_the_half_and_a_difference_is_reported():
    italian = OPENING + article(LEAD_IN + table("Prezzo | Tick", "fino a 1.000 | 0,005"))
    english = f"{ENGLISH_OPENING}Article IA.5.2.7 (Prices of orders)\n\n" + table(
        "Price | Tick", "up to 1,000 | 0.005"
    )
    assert codes(parse(italian + english)) == []
    notice = parse(italian + english.replace("0.005", "0.05"))
    assert (ticks(notice), codes(notice)) == (["(,1000] 0.005"], ["language_mismatch"])
