"""Ticks, hours and contracts, whichever way a table is laid or a sentence is turned."""

import pytest

from tests.amendments.notices import ENGLISH_OPENING, OPENING, article, hours, parse, ticks
from tests.writing import table

TWO_BANDS = ["(,2] 0.001", "(2,) 0.01"]


def read(text, title="Prezzi delle proposte"):
    return parse(OPENING + article(text, title))


@pytest.mark.parametrize(
    "text",
    [
        table("Passo di quotazione | Prezzo", "0,001 | non oltre 2", "0,01 | al di sopra di 2"),
        table("Prezzo | 2 o meno | più di 2", "Tick | 0,001 | 0,01"),
        table("Fascia | Scatto", "prezzi che non superano 2 euro | 0,001", "prezzi eccedenti 2 euro | 0,01"),
        table("Prezzo oltre | Prezzo fino a | Tick", "- | 2 | 0,001", "2 | - | 0,01"),
        table("Prezzo | Tick finora | Tick", "fino a 2 | 0,005 | 0,001", "oltre 2 | 0,05 | 0,01"),
        "1. Si applica la tabella:\nTick\nPrezzo\n0,001\nfino a 2\n0,01\noltre 2\n2. Nulla cambia.",
        "1. Il tick è il seguente:\nPrezzo\nfino a 2\noltre 2\nTick\n0,001\n0,01\n2. Nulla cambia.",
        "1. Il tick vale 0,001 quando il prezzo non supera 2 euro e 0,01 negli altri casi.",
        "1. Fino a 2 euro di prezzo il tick è 0,001. Sopra i 2 euro sale a 0,01.",
        "1. Secondo il prezzo, il tick è:\n\n- non oltre 2: 0,001;\n- oltre 2: 0,01.\n\n2. Nulla cambia.",
        "1. I prezzi sono multipli di 0,001 euro fino a 2 euro e di 0,01 euro oltre tale soglia.",
    ],
)
def test_ticks_by_price(text):
    notice = read(text)
    assert ticks(notice) == TWO_BANDS
    assert notice.tick_tables[0].basis == "price"


def test_a_band_with_only_an_end_begins_where_the_last_one_ends():
    grid = table("Prezzo fino a | Tick", "1 | 0,001", "5 | 0,01")
    assert ticks(read(grid)) == ["(,1] 0.001", "(1,5] 0.01"]


@pytest.mark.parametrize(
    "header",
    [
        "Fascia 6 | Fascia 5 | Fascia 4 | Fascia 3 | Fascia 2 | Fascia 1",
        "ADNT ≥ 9000 | ADNT ≥ 2000 | ADNT ≥ 600 | ADNT ≥ 80 | ADNT ≥ 10 | ADNT ≥ 0",
    ],
)
def test_a_grid_that_begins_with_the_most_liquid(header):
    grid = table(f"Prezzo | {header}", "fino a 1 | 0,001 | 0,002 | 0,005 | 0,01 | 0,02 | 0,05")
    assert [row.liquidity_band for row in read(grid).tick_tables[0].rows] == [6, 5, 4, 3, 2, 1]


def test_english_ticks_in_a_sentence():
    text = "The minimum price step is 0.001 where the price does not exceed 2, and 0.01 otherwise."
    assert ticks(parse(f"{ENGLISH_OPENING}Article 4.3 (Orders)\n\n{text}")) == TWO_BANDS


def test_bands_across_the_page_are_read_row_by_row():
    grid = table("Titolo | entro due anni | oltre due anni", "BTP | 0,001 | 0,01", "Altri | 0,005 | 0,05")
    [found] = read(grid).tick_tables
    assert found.basis == "residual_life"
    assert [(row.scope, row.upper, str(row.tick)) for row in found.rows] == [
        ("BTP", 2, "0.001"),
        ("BTP", None, "0.01"),
        ("Altri", 2, "0.005"),
        ("Altri", None, "0.05"),
    ]


def test_instruments_across_the_page():
    grid = table("Contratto | Alfa | Beta", "Tick su book | 5 | 2", "Tick fuori book | 1 | 0,5")
    rows = read(grid).tick_tables[0].rows
    assert [f"{row.scope} {row.trade} {row.tick}" for row in rows] == [
        "Alfa order_book 5",
        "Beta order_book 2",
        "Alfa negotiated 1",
        "Beta negotiated 0.5",
    ]


def test_the_type_of_trade_in_a_column():
    grid = table("Contratto | Operazioni | Tick", "Alfa | su book | 5", "Alfa | concordate | 1")
    assert [row.trade for row in read(grid).tick_tables[0].rows] == ["order_book", "negotiated"]


def test_the_liquidity_band_in_a_row():
    grid = table(
        "Fascia di liquidità | Prezzo | Tick",
        "1 | fino a 2 | 0,01",
        "1 | oltre 2 | 0,1",
        "2 | fino a 2 | 0,005",
    )
    rows = read(grid).tick_tables[0].rows
    assert [(row.liquidity_band, str(row.tick)) for row in rows] == [(1, "0.01"), (1, "0.1"), (2, "0.005")]


@pytest.mark.parametrize(
    "text",
    [
        "1. Il prezzo è libero e la quantità deve essere un multiplo di 100.",
        "1. Gli specialisti rispettano questi valori:\n\n" + table("Prezzo | Valore", "fino a 2 | 0,02"),
        table("Divario massimo | Prezzo", "0,02 | fino a 2", "0,2 | oltre 2"),
        table("Prezzo | fino a 2 | oltre 2", "Azioni | 5% | 3%"),
        table("Prezzo | fino a 2 | oltre 2", "Spread massimo | 0,02 | 0,2"),
        "1. Il tick è quello indicato di seguito:\n\n" + table("A | B", "x | y") + "2. Nulla cambia.",
    ],
)
def test_what_only_looks_like_ticks(text):
    assert ticks(read(text)) == []


DAY = ["opening_auction 08:00:00 09:00:00 09:00:30", "continuous 09:00:00 17:30:00"]


@pytest.mark.parametrize(
    "text",
    [
        "L'asta iniziale comincia alle 8 e si chiude alle 9, con coda casuale fino alle 9.00.30; "
        "dopo l'asta iniziale gli scambi continui vanno dalle 9 alle 17.30.",
        "Dalle 8.00 alle 9.00 si tiene l'asta di apertura e dalle 9.00 alle 17.30 la fase continua. "
        "L'asta può protrarsi in modo casuale sino alle 9.00.30.",
        "Alle 8.00 parte l'asta di apertura, che termina casualmente tra le 9.00.00 e le 9.00.30. "
        "La negoziazione continua inizia alle 9.00 e finisce alle 17.30, anziché alle 17.25.",
        "- asta di apertura: 8.00 - 9.00, con chiusura casuale entro le 9.00.30\n"
        "- negoziazione continua: 9.00 - 17.30",
        "L'asta di apertura dura dalle 8.00 alle 9.00 e può protrarsi fino alle 9.00.30. La fase continua, "
        "che oggi va dalle 9.00 alle 17.25, andrà dalle 9.00 alle 17.30.",
        table(
            "Fase | Inizio | Fine",
            "Apertura (asta) | 8.00 | tra le 9.00.00 e le 9.00.30",
            "Continua | ore 9 | ore 17,30",
        ),
        table(
            "Fase | Fine | Inizio | Fine casuale entro",
            "Asta di apertura | 9.00 | 8.00 | 9.00.30",
            "Negoziazione continua | 17.30 | 9.00 | -",
        ),
        table(
            "Fase | Asta di apertura | Negoziazione continua",
            "Inizio | 8.00 | 9.00",
            "Fine | 9.00 | 17.30",
            "Termine casuale | 9.00.30 | -",
        ),
    ],
)
def test_hours_with_a_random_end(text):
    notice = read(text, "Orari")
    assert hours(notice) == DAY
    assert {row.scope for row in notice.trading_hours} == {None}


def test_a_start_that_is_not_stated_stays_null():
    text = "L'asta di apertura dura dalle 8.00 alle 9.00. Segue la negoziazione continua, fino alle 17.30."
    assert hours(read(text, "Orari")) == ["opening_auction 08:00:00 09:00:00", "continuous 17:30:00"]


@pytest.mark.parametrize(
    "text",
    [
        "Durante la negoziazione continua l'assistenza risponde dalle 9.00 alle 18.00.",
        "Il prezzo di riferimento è la media della negoziazione continua dalle 17.20 alle 17.30.",
        "Nel giorno di scadenza la negoziazione continua termina alle 12.30.",
        "Dalle 9.05 alle 17.25, in negoziazione continua, gli specialisti espongono le proposte.",
        "La negoziazione continua e l'asta di chiusura occupano il tempo dalle 9.00 alle 17.35.",
    ],
)
def test_times_that_are_no_phase(text):
    assert hours(read(text, "Orari")) == []


def test_a_column_for_each_kind_of_day():
    grid = table("Fase | Giorni ordinari | Vigilie", "Negoziazione continua | 9.00 - 17.30 | 9.00 - 13.00")
    rows = read(grid, "Orari").trading_hours
    assert [(row.applies, row.scope) for row in rows] == [("Giorni ordinari", None), ("Vigilie", None)]


def test_each_sentence_names_its_market():
    text = (
        "Sul MOT la negoziazione continua va dalle 9.00 alle 17.30. "
        "Sul SeDeX la negoziazione continua va dalle 9.05 alle 17.25."
    )
    assert [row.scope for row in read(text, "Orari").trading_hours] == ["MOT", "SeDeX"]


def terms(contract):
    amount = contract.size or contract.multiplier
    return f"{contract.name} {amount} {contract.currency} {contract.settlement} {contract.expiry_months}"


@pytest.mark.parametrize(
    "text",
    [
        table(
            "Prodotto | Alfa",
            "Euro per punto | 5 euro",
            "Come si chiude | conguaglio in denaro",
            "Calendario | marzo e settembre",
        ),
        table("Nome | Valore di un punto | Esito | Serie", "Alfa | 5 euro | in contanti | marzo, settembre"),
        table("Nome | Moltiplicatore (euro) | Liquidazione | Mesi", "Alfa | 5 | monetaria | mar, set"),
        "- Nome: Alfa\n- Valore del punto: 5 euro\n- Liquidazione: in denaro\n- Mesi: marzo, settembre",
        'Nel contratto "Alfa" un punto vale 5 euro. Sono quotati i mesi di marzo e settembre, '
        "e le posizioni aperte si regolano in denaro.",
    ],
)
def test_a_contract_by_what_its_cells_and_sentences_say(text):
    [found] = read(text, "Nuovi strumenti").amendment.contracts
    assert terms(found) == "Alfa 5 EUR cash [3, 9]"
    assert found.size is None


def test_baskets_with_their_headers_down_the_side():
    grid = table(
        "Paniere | Breve | Lungo",
        "Paese | Italia | Spagna",
        "Durata residua | 2 - 3 | 8 - 11",
        "Flottante minimo | 2 miliardi | 4 miliardi",
    )
    baskets = read(grid, "Titoli consegnabili").amendment.baskets
    assert [(b.name, b.issuer, b.max_residual_life) for b in baskets] == [
        ("Breve", "Italia", 3),
        ("Lungo", "Spagna", 11),
    ]


def test_two_contracts_in_one_article_keep_their_own_terms():
    text = (
        "1. Il future Alfa copre titoli per 100.000 euro nominali. Scade a marzo e a settembre, "
        "con consegna dei titoli.\n\n2. Il future Beta vale 10 euro per punto. È regolato in contanti."
    )
    assert [terms(contract) for contract in read(text, "Novità").amendment.contracts] == [
        "future Alfa 100000 EUR physical [3, 9]",
        "future Beta 10 EUR cash []",
    ]


def test_a_bond_with_a_face_value_is_no_contract():
    grid = table("Strumento | Valore nominale | Corrispettivo", "Obbligazioni | 1.000 euro | 2 euro")
    assert read(grid, "Corrispettivi").amendment.contracts == []


def values(basket):
    return " ".join(str(value) for value in basket.model_dump().values())


def test_a_basket_in_sentences():
    text = (
        "1. Sono consegnabili i BTP emessi dalla Repubblica Italiana con vita residua tra 2 e 3,25 anni, "
        "durata originaria non superiore a 11 anni e almeno 5 miliardi di euro in circolazione. "
        "La cedola nozionale è del 6%."
    )
    [basket] = read(text, "Paniere").amendment.baskets
    assert values(basket) == "BTP Repubblica Italiana 11 2 3.25 6 5000000000"


def test_baskets_in_a_list():
    text = (
        "1. Il paniere comprende:\n\na) OAT con vita residua da 8,5 a 10,5 anni;\n\n"
        "b) Bonos con vita residua di almeno 18 mesi."
    )
    first, second = read(text, "Paniere").amendment.baskets
    assert values(first) == "OAT None None 8.5 10.5 None None"
    assert values(second) == "Bonos None None 1.5 None None None"
