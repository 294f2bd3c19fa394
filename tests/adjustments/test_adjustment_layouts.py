"""Whole notices in each publisher's layout."""

import pytest

import avvisi
from tests.adjustments.adjustment_notices import (
    SHAPES,
    adjustment,
    cash_market,
    clearing_house,
    euronext,
    finding_codes,
    idem,
    terms,
)

CAPITALS_2009 = """\
PAGAMENTO DI DIVIDENDO STRAORDINARIO: IMPATTO SUI CONTRATTI FUTURES SU AZIONI OFFICINE BRENTA

CONTRATTO OGGETTO DI Contratto futures su azioni ordinarie Officine Brenta
RETTIFICA

TERMINI DELL’OPERAZIONE Subordinatamente all’approvazione dell’assemblea del 11-12 maggio 2021, sono
distribuite 13 nuove azioni ordinarie Officine Brenta ogni 36 azioni possedute.

DATA DI INTERVENTO DELLA RETTIFICA Chiusura delle negoziazioni del 14 maggio 2021

INTERVENTI DI RETTIFICA Ai sensi dell’articolo IA.9.1.18 delle Istruzioni si rettificano prezzo e lotto.

MODALITÀ DI RETTIFICA Il coefficiente K, arrotondato alla sesta cifra decimale, è dato da:
K = V / (V + N)

RETTIFICA DEI PREZZI DI CHIUSURA GIORNALIERI Eex = Ecum × K
con arrotondamento alla quarta cifra decimale.

RETTIFICA DEL NUMERO DI AZIONI (LOTTO) OGGETTO DEL CONTRATTO FUTURES Aex = 1.000 × 1/K

CONTRATTI RETTIFICATI Quelli in essere al termine della seduta del 14 maggio 2021.

CODICE ISIN Ogni contratto rettificato riceve un altro codice.
"""

COLONS_ENGLISH = """Company: Officine Brenta S.p.A.
Stock futures contracts on Officine Brenta ordinary shares
Stock option contracts on Officine Brenta ordinary shares

Corporate action: Reverse split

References: Notice no. 5001 of 10 May 2021

Details: The shares are grouped at the ratio of 1 new share for every 5 shares that are held.

Effective date: May 17th, 2021

Adjustments: Determination of the K coefficient
K= number of old shares / number of new shares = 5
▪ Lot: Aex = A × 1/K = 200
▪ A = 1,000
▪ Exercise prices: Eex = Ecum × K
▪ Daily closing prices: Eex = Ecum × K
▪ Rounding: to the fourth decimal place

Adjusted series: All of the series that are listed at the end of the session of May 14th, 2021.

ISIN code: The adjusted series will have new codes.

Early exercise: It is suspended on May 14th, 2021.
"""

FOLLOW_UP_ROWS = """\
A integrazione di quanto comunicato con Avviso n. 5001 del 10 maggio 2021 si riportano i valori.

Prezzo dell’ultimo contratto (Plast): 8,50 euro
Dividendo ordinario: 0,20 euro
Dividendo straordinario: 0,50 euro
Fattore di rettifica: 0,939759
Lotto: 500
Nuovo lotto: 532
Data di stacco: 17/05/2021
"""

CLASS_TABLES = """Da lunedì 17 maggio 2021 avrà efficacia il frazionamento delle azioni BRENTA (BRN).

| Fino all’ultimo giorno cum | | | Dal primo giorno ex | | | | |
| --- | --- | --- | --- | --- | --- | --- | --- |
| Descrizione | Numero azioni sottostanti | Simbolo classe | Simbolo classe | Descrizione | Numero azioni sottostanti | Gruppo di prodotti | Gruppo di classi |
| BRENTA | 100 BRN cum | BRN | BRN1 | BRENTA Rettificata | 100/K ex | NRB | BRN |
| Serie di nuova generazione | BRN | BRENTA | 500 BRN ex | NRB | BRN | | |

Parametri necessari ai fini della marginazione

| Intervallo del Margine | Classe | Note | Tipo Azione | Short Option Adjustment | Margine Minimo Unitario | Moltiplicatore |
| --- | --- | --- | --- | --- | --- | --- |
| 12,5% | BRN | nuova | EX | 10% | 4,5 | 500 |
| 12,5% | BRN1 | chiusa | RETT | - | 4,5 | 100/K |
"""  # noqa: E501


@pytest.mark.parametrize("shape", SHAPES.values(), ids=SHAPES)
def test_capital_letter_layout_with_a_dividend_in_shares(shape):
    subject = "IDEM − EXTRAORDINARY DIVIDEND: IMPACT ON STOCK FUTURES CONTRACTS ON OFFICINE BRENTA SHARES"
    section = adjustment(idem(shape(CAPITALS_2009), subject=subject))
    assert section.pop("underlying")["name"].lower() == "officine brenta"
    assert section == {
        "event": "extraordinary_dividend",
        "products": ["futures"],
        "last_cum_date": "2021-05-14",
        "new_shares": "13",
        "old_shares": "36",
        "k_decimals": 6,
        "price_decimals": 4,
        "lot": "1000",
    }


@pytest.mark.parametrize("shape", SHAPES.values(), ids=SHAPES)
def test_colon_layout_in_english(shape):
    subject = "IDEM – reverse split: impact on derivatives contracts on Officine Brenta shares"
    section = adjustment(idem(shape(COLONS_ENGLISH), subject=subject, company="--"))
    assert section.pop("underlying")["name"].lower() == "officine brenta s.p.a."
    assert section == {
        "event": "reverse_split",
        "products": ["futures", "options"],
        "last_cum_date": "2021-05-14",
        "ex_date": "2021-05-17",
        "new_shares": "1",
        "old_shares": "5",
        "k": "5",
        "price_decimals": 4,
        "lot": "1000",
        "adjusted_lot": "200",
        "early_exercise_suspended_on": "2021-05-14",
    }


@pytest.mark.parametrize("shape", SHAPES.values(), ids=SHAPES)
@pytest.mark.parametrize("separator", [": ", " "])
def test_follow_up_in_rows(shape, separator):
    assert terms(idem(shape(FOLLOW_UP_ROWS.replace(": ", separator)))) == {
        "ex_date": "2021-05-17",
        "dividend": "0.50",
        "ordinary_dividend": "0.20",
        "last_price": "8.50",
        "currency": "EUR",
        "k": "0.939759",
        "lot": "500",
        "adjusted_lot": "532",
    }


def test_fields_that_gave_a_value_are_claimed_and_the_rest_are_kept():
    notice = avvisi.parse_text(idem(FOLLOW_UP_ROWS + "Prezzo teorico ex: 7,80 euro\n"))
    assert [field.label for field in notice.other_fields] == ["Prezzo teorico ex"]
    assert notice.evidence["/adjustment/k"].text == "0,939759"


@pytest.mark.parametrize(
    "table",
    [
        "| Coefficiente K | Lotto | Lotto rettificato |\n|---|---|---|\n| 0,8 | 500 | 625 |",
        "| Contratto | K | Lotto cum | Lotto ex |\n|---|---|---|---|\n| Opzioni | 0,8 | 500 | 625 |\n"
        "| Futures | 0,8 | 500 | 625 |",
        "| Parametro | Valore |\n|---|---|\n| K | 0,8 |\n| Lotto | 500 |\n| Lotto rettificato | 625 |",
        "Il fattore K è 0,8.\n\n| | Prima della rettifica | Dopo la rettifica |\n|---|---|---|\n| "
        "Lotto | 500 | 625 |",
    ],
)
def test_terms_in_a_small_table(table):
    assert terms(idem(table)) == {"k": "0.8", "lot": "500", "adjusted_lot": "625"}


def test_a_table_of_strikes_gives_no_term_and_is_kept():
    table = "| ISIN | Strike cum | Strike ex |\n|---|---|---|\n| IT0009900017 | 8,00 | 7,5294 |"
    notice = avvisi.parse_text(idem(table))
    assert terms(idem(table)) == {}
    assert notice.adjustment.underlying.isin is None
    assert len(notice.other_tables) == 1


@pytest.mark.parametrize(
    "table",
    [
        "| | Rettificato | Cum diritto (Euro) |\n|---|---|---|\n| Prezzo Ufficiale | 7,1 | 8,4 |\n| "
        "Prezzo Last | 7,2 | 8,5 |",
        "| | Prezzo Ufficiale | Prezzo Last |\n|---|---|---|\n| Cum | 8,4 | 8,5 |\n| Rettificato | "
        "7,1 | 7,2 |",
        "| | Ante raggruppamento | Post raggruppamento |\n|---|---|---|\n| Prezzo Last | 8,5 | 85 |",
    ],
)
def test_last_price_on_the_cash_market_is_the_one_marked_cum(table):
    assert terms(cash_market(table, "Raggruppamento azioni"))["last_price"] == "8.5"


def test_class_tables_are_read_by_heading_and_joined():
    notice = avvisi.parse_text(clearing_house(CLASS_TABLES))
    shared = {
        "class_group": "BRN",
        "product_group": "NRB",
        "margin_interval": "12.5",
        "minimum_unit_margin": "4.5",
    }
    assert notice.adjustment.model_dump(mode="json", exclude_defaults=True)["classes"] == [
        {
            "symbol": "BRN1",
            "description": "BRENTA Rettificata",
            "multiplier": "100/K",
            "share_type": "RETT",
            **shared,
        },
        {
            "symbol": "BRN",
            "description": "BRENTA",
            "multiplier": "500",
            "share_type": "EX",
            "short_option_adjustment": "10",
            **shared,
        },
    ]
    assert "chiusa" in str(notice.other_tables)


def test_a_margin_row_without_a_symbol_is_reported():
    text = clearing_house(CLASS_TABLES.replace("| BRN1 | chiusa", "| BRN1 e altre | chiusa"))
    assert "unread_value" in finding_codes(text)


EURONEXT_ORDERS = {
    "label first": "DESCRIZIONE: {prose}\nDATA DI EFFICACIA: 13/05/2024\n\n2. Dettagli sulla "
    "modalità di rettifica\n\n"
    "MERCATO DERIVATI: EUREX\nFATTORE DI RETTIFICA: 1,250\nDATA DI EFFICACIA EMITTENTE: 15/05/2024",
    "value first": ": {prose} DESCRIZIONE\n: 13/05/2024 DATA DI EFFICACIA\n\n2. Dettagli sulla "
    "modalità di rettifica\n\n"
    ": EUREX MERCATO DERIVATI\n: 1,250 FATTORE DI RETTIFICA\n: 15/05/2024 DATA DI EFFICACIA EMITTENTE",
}


@pytest.mark.parametrize("shape", SHAPES.values(), ids=SHAPES)
@pytest.mark.parametrize("form", EURONEXT_ORDERS.values(), ids=EURONEXT_ORDERS)
def test_euronext_form(form, shape):
    prose = (
        "The company has announced a spin off: holders will get for every 4 Nordlys shares 1 share of Sydlys."
    )
    text = euronext(shape(form.format(prose=prose)))
    assert adjustment(text) == {
        "event": "demerger",
        "underlying": {"name": "NORDLYS A/S", "isin": "DK0099000015"},
        "ex_date": "2024-05-13",
        "new_shares": "1",
        "old_shares": "4",
        "k": "1.250",
    }
    assert "value_mismatch" not in finding_codes(text)


def test_on_euronexts_form_each_figure_is_read_in_its_own_language():
    body = "DESCRIZIONE: It will pay a special dividend of EUR 1.250.\n\nFATTORE DI RETTIFICA: 1,250"
    assert terms(euronext(body)) == {"dividend": "1.250", "currency": "EUR", "k": "1.250"}
