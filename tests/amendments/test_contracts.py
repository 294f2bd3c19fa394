import pytest

from tests.amendments.notices import ENGLISH_OPENING, OPENING, article, parse
from tests.writing import codes, table

QUARTERS = [3, 6, 9, 12]


def contracts(body):
    found = parse(body).amendment.contracts
    return [(c.name, c.size, c.multiplier, c.currency, c.settlement, c.expiry_months) for c in found]


@pytest.mark.parametrize("reshape", [str, str.upper, str.lower, lambda text: " ".join(text.split())])
def test_index_future_has_a_multiplier_and_no_size(reshape):
    text = (
        '1. È ammesso il contratto futures su Alfa, di seguito denominato contratto "Micro Alfa".\n\n'
        "2. Il valore nominale del contratto è il prodotto tra il prezzo e il valore di ciascun punto "
        "dell'indice, pari a 0,20 euro.\n\n3. Sono negoziabili contratti aventi scadenza nei mesi di marzo, "
        "giugno, settembre e dicembre.\n\n4. Il contratto non prevede la consegna dei titoli ed è liquidato "
        "per contanti."
    )
    ((name, size, multiplier, *rest),) = contracts(
        OPENING + reshape(article(text, "Contratto futures su Alfa 40"))
    )
    assert (name.lower(), size, str(multiplier), rest) == (
        "micro alfa",
        None,
        "0.20",
        ["EUR", "cash", QUARTERS],
    )


def test_the_title_names_a_lone_contract_and_the_note_adds_none():
    note = "Il nuovo contratto futures ha un valore nominale di € 50.000 e scade nel ciclo marzo, giugno.\n\n"
    text = (
        "1. Il contratto ha ad oggetto una quantità di titoli pari a € 50.000 e prevede la consegna fisica."
    )
    assert contracts(OPENING + note + article(text, "Contratto futures su TVM")) == [
        ("Contratto futures su TVM", 50000, None, "EUR", "physical", [3, 6])
    ]


@pytest.mark.parametrize(
    "sizes",
    [
        "I contratti Micro Futures hanno una quantità pari a € 10.000, mentre per i contratti "
        "Futures è € 200.000.",
        "La quantità è pari a € 10.000 per i contratti Micro Futures e a € 200.000 per i contratti Futures.",
        "I Micro Futures e i Futures hanno un valore nominale, rispettivamente, di 10.000 euro "
        "e 200.000 euro.",
    ],
)
def test_a_family_of_contracts(sizes):
    text = (
        f"1. {sizes}\n\n2. I contratti hanno scadenza nei mesi di giugno e dicembre.\n\n"
        "3. I Micro Futures sono liquidati per differenziale; i Futures prevedono la consegna."
    )
    assert contracts(OPENING + article(text, "Futures su titoli di Stato")) == [
        ("Micro Futures", 10000, None, "EUR", "cash", [6, 12]),
        ("Futures", 200000, None, "EUR", "physical", [6, 12]),
    ]


def test_a_sheet_of_features():
    sheet = table(
        "Caratteristica | Descrizione",
        "Sottostante | Titolo nozionale TVM",
        "Dimensione del contratto | 100.000 euro",
        "Movimento minimo di prezzo | 0,01 (10 €)",
        "Scadenze negoziate | Le prime tre del ciclo Mar/Jun/Sep/Dec",
        "Modalità di liquidazione | Consegna fisica",
    )
    notice = parse(OPENING + article(sheet, "Contratto futures su TVM"))
    assert contracts(OPENING + article(sheet, "Contratto futures su TVM")) == [
        ("Contratto futures su TVM", 100000, None, "EUR", "physical", QUARTERS)
    ]
    assert [str(row.tick) for row in notice.tick_tables[0].rows] == ["0.01"]


def test_a_sheet_with_a_column_for_each_contract():
    sheet = table(
        "Feature | Alfa Futures | Mini Alfa Futures",
        "Value of each index point | €25 | €2.5",
        "Settlement | Cash | ",
    )
    found = contracts(ENGLISH_OPENING + f"Article IA.8.1.3 (Index futures)\n\n{sheet}")
    assert [(name, str(multiplier), way) for name, _, multiplier, _, way, _ in found] == [
        ("Alfa Futures", "25", "cash"),
        ("Mini Alfa Futures", "2.5", "cash"),
    ]


def test_a_sheet_with_one_cell_to_a_line():
    cells = "Moltiplicatore\n\n0,20 €\n\nScadenze negoziate\n\nCiclo marzo, giugno,\nsettembre e dicembre"
    ((_, _, multiplier, _, _, months),) = contracts(OPENING + article(cells, "Contratto futures su Alfa"))
    assert (str(multiplier), months) == ("0.20", QUARTERS)


def test_an_article_on_obligations_specifies_no_contract():
    text = (
        "1. Sui contratti futures con scadenza nei mesi di marzo e giugno la quantità minima è "
        "pari a € 50.000."
    )
    assert contracts(OPENING + article(text, "Obblighi di quotazione sui contratti futures")) == []


def test_old_and_new_size_without_markup():
    notice = parse(OPENING + article("1. Il valore nominale è pari a € 50.000 € 25.000.", "Futures su TVM"))
    assert notice.amendment.contracts[0].size is None
    assert "ambiguous_value" in codes(notice)


def test_baskets_with_merged_cells():
    basket = table(
        "Emittente | Titoli nozionali di debito | Vita residua | Massima scadenza all'emissione | "
        "Ammontare minimo in circolazione | Tasso di interesse nominale",
        "Repubblica di Valmarena | TVM | da 2 a 3,25 | 11 anni | 3 miliardi | 6%",
        " |  | 18 - 30 mesi | n.a. | ≥2,5bn | ",
    )
    notice = parse(OPENING + basket + article(basket, "Futures su titoli di debito"))
    assert [list(row.values()) for row in notice.model_dump(mode="json")["amendment"]["baskets"]] == [
        ["TVM", "Repubblica di Valmarena", "11", "2", "3.25", "6", "3000000000"],
        ["TVM", "Repubblica di Valmarena", None, "1.5", "2.5", "6", "2500000000"],
    ]
    assert (notice.tick_tables, notice.other_tables) == ([], [])
