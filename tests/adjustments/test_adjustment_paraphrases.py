"""Facts told in a clerk's own words, far from any stock phrase, give their values and no other."""

import pytest

import avvisi
from tests.adjustments.adjustment_notices import SHAPES, adjustment, clearing_house, idem, terms
from tests.adjustments.test_adjustment_wordings import BOTH, CUM, EX, SUSPENDED, euros, lots, ratio

RECORD, PAYMENT = {"record_date": "2021-05-18"}, {"payment_date": "2021-05-19"}
PARTS = euros(dividend="0.50", ordinary_dividend="0.20")
K = {"k": "0.941176"}

DAYS = [
    (
        "Il calendario è: 17 maggio (stacco), 18 maggio (record date), 19 maggio (pagamento).",
        EX | RECORD | PAYMENT,
    ),
    (
        "Stacco, record date e pagamento cadono rispettivamente il 17 maggio, il 18 maggio e il 19 maggio.",
        EX | RECORD | PAYMENT,
    ),
    ("Stacco e pagamento sono fissati per il 17 e il 19 maggio 2021.", EX | PAYMENT),
    ("La cedola si stacca il 17 maggio e viene accreditata due giorni dopo, il 19 maggio.", EX | PAYMENT),
    ("Lo stacco, deliberato il 3 maggio, è in calendario per lunedì 17 maggio.", EX),
    ("Fino a venerdì 14 maggio il titolo tratta cum; dal 17 maggio quota ex.", CUM | EX),
    ("Il 14 maggio è l’ultimo giorno cum e il 17 maggio il primo giorno ex.", CUM | EX),
    ("Dal 17 maggio l’azione sarà scambiata priva del diritto.", EX),
    ("L’operazione diventa operativa con l’apertura del 17 maggio 2021.", EX),
    ("I contratti rettificati si negoziano dal 17 maggio 2021.", EX),
    ("Le posizioni sono rettificate venerdì 14 maggio, a mercati chiusi.", CUM),
    ("La rettifica è eseguita nella serata del 14 maggio e ha effetto dal 17 maggio.", CUM | EX),
    ("La rettifica riguarda le posizioni aperte alla vigilia dello stacco, il 14 maggio.", CUM),
    ("Dopo lo stacco, il 18 maggio, saranno introdotte nuove serie.", {}),
    ("L’assemblea convocata per il 20 maggio deciderà quando l’operazione avrà efficacia.", {}),
    ("La fusione avrà efficacia il 17 maggio, con effetti contabili dal 1° luglio.", EX),
    ("I diritti, staccati il 17 maggio, sono esercitabili fino al 4 giugno.", EX),
    ("Le azioni sottoscritte vanno pagate entro il 4 giugno.", {}),
    ("Holders on record at the close of business on 18 May will be paid on 19 May.", RECORD | PAYMENT),
    ("The shares trade with the right for the last time on 14 May and go ex on 17 May.", CUM | EX),
    ("Open positions are restated after the close on 14 May, ready for the ex-date of 17 May.", CUM | EX),
    ("Trading on a post-split basis begins on 17 May 2021.", EX),
    (
        "L’ultimo giorno cum è il 14 maggio. In tale seduta non si può esercitare in anticipo.",
        CUM | SUSPENDED,
    ),
    (
        "L’ultimo giorno cum è il 14 maggio. L’esercizio anticipato è vietato nell’ultimo giorno cum.",
        CUM | SUSPENDED,
    ),
    ("Options cannot be exercised before expiry on 14 May.", SUSPENDED),
    ("L’esercizio anticipato, ora sospeso, riprenderà il 17 maggio.", {}),
    ("L’esercizio anticipato resta consentito anche il 14 maggio.", {}),
]

FIGURES = [
    ("Dal calcolo si ottiene 0,941176, che è il coefficiente da applicare.", K),
    ("Gli strike si moltiplicano per 0,941176.", K),
    ("Il fattore correttivo ammonta, a conti fatti, a 0,941176.", K),
    ("Strikes are scaled by 0.941176 (the adjustment factor).", K),
    ("Borsa Italiana ha fissato in 0,25 il coefficiente di rettifica.", {"k": "0.25"}),
    ("Il coefficiente K vale dunque 5.", {"k": "5"}),
    ("Si applica un K di 10 ai prezzi di esercizio.", {"k": "10"}),
    ("Il coefficiente K è calcolato come indica il paragrafo 2.3 della guida.", {}),
    ("L’Avviso precedente indicava un K di 0,914176; il valore corretto di K è 0,941176.", K),
    ("Con un ultimo prezzo di 8,50 euro il K viene a essere 0,941176.", K | euros(last_price="8.50")),
    ("Il titolo ha chiuso l’ultima seduta cum a 8,50 euro.", euros(last_price="8.50")),
    (
        "The share last traded at EUR 8.50, against a theoretical ex price of EUR 8.00.",
        euros(last_price="8.50"),
    ),
    ("Il dividendo ordinario e quello straordinario sono rispettivamente di 0,20 e 0,50 euro.", PARTS),
    ("Ai 0,20 euro della cedola ordinaria si aggiungono 0,50 euro di dividendo straordinario.", PARTS),
    ("Dei 0,70 euro distribuiti, 0,50 hanno carattere straordinario e 0,20 ordinario.", PARTS),
    ("Of the EUR 0.70 paid, EUR 0.50 is special and EUR 0.20 is the regular dividend.", PARTS),
    ("A special dividend of EUR 0.50 comes on top of the ordinary EUR 0.20.", PARTS),
    ("Il dividendo ordinario e straordinario ammonta a 0,70 euro.", {}),
    (
        "La distribuzione, in parte straordinaria, è di 0,70 euro, di cui 0,20 di dividendo ordinario.",
        euros(ordinary_dividend="0.20"),
    ),
    ("Ogni azione incasserà 0,50 euro, tratti dalle riserve, in via straordinaria.", euros(dividend="0.50")),
    ("The board has declared a one-off payout of 50 euro cents per share.", euros(dividend="0.50")),
]

LOTS = [
    ("Ciascun contratto, che oggi vale 500 azioni, ne comprenderà 531.", lots(500, 531)),
    ("Le azioni per contratto salgono a 531 dalle 500 di oggi.", lots(500, 531)),
    ("Un contratto darà diritto a 531 azioni anziché a 500.", lots(500, 531)),
    ("Each contract will cover 531 shares rather than 500.", lots(500, 531)),
    ("The contract size, now 500 shares, becomes 531.", lots(500, 531)),
    (
        "The size of the options goes up from 500 to 531 shares, while new series will have 500.",
        lots(500, 531),
    ),
    ("La dimensione del contratto (500 azioni) sarà divisa per K.", {"lot": "500"}),
    ("Dividendo per K il lotto di 500 azioni si ottiene un lotto di 531 azioni.", lots(500, 531)),
    ("Il lotto di 500 azioni diventa di 531; le scadenze introdotte poi ne avranno 1.000.", lots(500, 531)),
    ("Lotto: 500 → 531", lots(500, 531)),
    ("Lotto (prima / dopo): 500 / 531", lots(500, 531)),
    ("K porta il lotto da 500 a 531 azioni.", lots(500, 531)),
    ("I futures su Holding Adige, di 2.500 azioni, restano invariati.", {}),
    ("Il lotto è ricalcolato in 12 passaggi, come da Avviso n. 4120.", {}),
    ("Le opzioni con scadenza dicembre 2021 avranno un lotto di 531 azioni.", {"adjusted_lot": "531"}),
    ("Il lotto sarà rettificato per tutte le scadenze fino a dicembre 2022.", {}),
]

RATIOS = [
    ("Cinque azioni Officine Brenta saranno concambiate con otto azioni Holding Adige.", ratio(8, 5)),
    ("5 Officine Brenta shares will be exchanged for 8 Holding Adige shares.", ratio(8, 5)),
    ("Chi detiene 7 azioni ne può sottoscrivere 2.", ratio(2, 7)),
    ("Holders of seven shares may subscribe for two new ones.", ratio(2, 7)),
    ("Cento vecchie azioni diventano una nuova.", ratio(1, 100)),
    ("Un’azione gratuita spetta a ogni venticinque possedute.", ratio(1, 25)),
    ("Ciascun titolo viene diviso in tre.", ratio(3, 1)),
    ("Al posto di ogni azione ne circoleranno quattro.", ratio(4, 1)),
    ("Spetta un diritto per ogni azione, e si hanno 2 nuove azioni ogni 9 diritti.", ratio(2, 9)),
    ("Il rapporto è di 3 azioni nuove per 10 vecchie.", ratio(3, 10)),
    ("Il rapporto è di 2 ogni 7.", ratio(2, 7)),
    ("Il rapporto è di 3 nuove azioni ogni 20, anziché 1 nuova azione ogni 10.", ratio(3, 20)),
    ("Era stato indicato un rapporto di 1 azione ogni 10. Spettano invece 3 azioni ogni 20.", ratio(3, 20)),
    ("Ogni contratto da 500 azioni darà diritto a 800 azioni Holding Adige.", lots(500, 800)),
]

ROUNDINGS = [
    ("Per K si usano sei cifre dopo la virgola, per gli strike quattro.", BOTH),
    ("K is kept to six places and prices to four.", BOTH),
    ("Hanno quattro decimali i nuovi prezzi di esercizio.", {"price_decimals": 4}),
    (
        "Gli strike, moltiplicati per un fattore (K) noto, si fermano al quarto decimale.",
        {"price_decimals": 4},
    ),
    ("Decimali del coefficiente: 6", {"k_decimals": 6}),
    ("Gli strike sono arrotondati al decimillesimo.", {"price_decimals": 4}),
]


@pytest.mark.parametrize(("body", "expected"), DAYS + FIGURES + LOTS + RATIOS + ROUNDINGS)
def test_paraphrase(body, expected):
    read = {name: terms(idem(shape(body))) for name, shape in SHAPES.items()}
    assert read == dict.fromkeys(SHAPES, expected)


@pytest.mark.parametrize(
    ("body", "keys"),
    [
        ("Un successivo Avviso darà il coefficiente K e il nuovo lotto.", {"k", "adjusted_lot"}),
        ("A further notice will give K once the last price is known.", {"k"}),
        ("Dato che Pcum non è ancora noto, K sarà reso noto con successivo Avviso.", {"k"}),
        ("Si dà ora conto del dividendo straordinario, che era ancora da determinare.", set()),
        ("Per il valore di K si rinvia a un prossimo Avviso.", {"k"}),
        ("K and the new contract size will follow in a separate notice.", {"k", "adjusted_lot"}),
        (
            "K e la nuova dimensione del contratto saranno diffusi con un secondo Avviso.",
            {"k", "adjusted_lot"},
        ),
    ],
)
def test_a_later_notice_in_any_role_is_a_promise(body, keys):
    assert set(avvisi.parse_text(idem(body)).pending) == {f"/adjustment/{key}" for key in keys}


def table(*rows):
    head, *rest = (f"| {row} |" for row in rows)
    return "\n".join([head, "| --- " * (head.count("|") - 1) + "|", *rest])


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (
            ["Dato | Prima | Dopo", "Dimensione del contratto | 500 | 531", "Strike | 8,00 | 7,5294"],
            lots(500, 531),
        ),
        (
            ["Contratto | Vecchio lotto | Nuovo lotto | K", "Opzioni | 500 | 531 | 0,941176"],
            lots(500, 531) | K,
        ),
        (
            ["Product | Size before | Size after", "Options | 500 | 531", "Futures | 500 | 531"],
            lots(500, 531),
        ),
        (["Ultima seduta cum | Prima seduta ex", "14/05/2021 | 17/05/2021"], CUM | EX),
        (
            ["Quando | Che cosa", "14/05/2021 | ultima seduta cum", "17/05/2021 | stacco della cedola"],
            CUM | EX,
        ),
        (
            [
                "Cedola | Importo (euro) | Stacco",
                "ordinaria | 0,20 | 17/05/2021",
                "straordinaria | 0,50 | 17/05/2021",
            ],
            PARTS | EX,
        ),
        (
            [
                "Componente | Euro per azione",
                "Parte ordinaria | 0,20",
                "Parte straordinaria | 0,50",
                "Totale | 0,70",
            ],
            PARTS,
        ),
        (["Azioni nuove | Azioni possedute | K", "1 | 16 | 0,941176"], ratio(1, 16) | K),
        (["Voce | Valore", "Azioni vecchie (V) | 16", "Azioni nuove (N) | 1"], ratio(1, 16)),
    ],
)
def test_a_table_of_terms_in_any_orientation(rows, expected):
    assert terms(idem(table(*rows))) == expected


@pytest.mark.parametrize(
    "rows",
    [
        [
            "Cod. classe | Moltipl. | Gruppo prod. | Int. margine",
            "BRN1 | 531 | NRB | 9%",
            "BRN | 500 | NRB | 9%",
        ],
        [
            "Cod. classe | BRN1 | BRN",
            "Moltipl. | 531 | 500",
            "Gruppo prod. | NRB | NRB",
            "Int. margine | 9% | 9%",
        ],
    ],
)
def test_classes_under_shortened_headings(rows):
    shared = {"product_group": "NRB", "margin_interval": "9"}
    assert adjustment(clearing_house(table(*rows)))["classes"] == [
        {"symbol": "BRN1", "multiplier": "531", **shared},
        {"symbol": "BRN", "multiplier": "500", **shared},
    ]


@pytest.mark.parametrize(
    "title",
    [
        "RAGGRUPPAMENTO DELLE AZIONI CALCI E GESSI (CEG) - RIFLESSI SULLE OPZIONI",
        "CALCI E GESSI (CEG): RETTIFICA DELLE OPZIONI PER RAGGRUPPAMENTO",
        "REVERSE SPLIT OF CALCI E GESSI (CEG): ADJUSTMENT OF OPTIONS",
        "RETTIFICA DELLE OPZIONI CALCI E GESSI (CEG) PER RAGGRUPPAMENTO",
        "AUMENTO DI CAPITALE DI CALCI E GESSI (CEG): RETTIFICA DELLE OPZIONI",
        "DIVIDENDO STRAORDINARIO CALCI E GESSI (CEG): RETTIFICA DELLE OPZIONI",
    ],
)
def test_the_company_in_a_free_title(title):
    section = adjustment(clearing_house("Le posizioni sono rettificate.", title))
    assert section["underlying"] == {"name": "CALCI E GESSI", "ticker": "CEG"}


@pytest.mark.parametrize(
    ("body", "codes"),
    [
        ("L’azione (ISIN IT0009900017) quoterà ex.", {"isin": "IT0009900017"}),
        ("Officine Brenta (simbolo BRN; ISIN IT0009900017) paga.", {"ticker": "BRN", "isin": "IT0009900017"}),
        ("Officine Brenta, il cui codice ISIN è IT0009900017, paga.", {"isin": "IT0009900017"}),
        ("Le nuove azioni (ISIN IT0009900017) sono quotate.", {}),
    ],
)
def test_the_codes_of_the_share(body, codes):
    assert adjustment(idem(body))["underlying"] == {"name": "Officine Brenta", **codes}


@pytest.mark.parametrize(
    "body",
    [
        "La classe BRN1 avrà moltiplicatore 531 e tipo azione RETT; la classe BRN avrà moltiplicatore 500. "
        "Per tutte le classi l’intervallo del margine è del 9%.",
        "- BRN1: moltiplicatore 531, tipo RETT, intervallo di margine 9%;\n- BRN: moltiplicatore 500, "
        "intervallo di margine 9%.",
        "Class BRN1 has a multiplier of 531 and share type RETT. Class BRN has a multiplier of 500. "
        "For classes BRN1 and BRN the margin interval is 9%.",
    ],
)
def test_classes_in_prose(body):
    assert adjustment(clearing_house(body))["classes"] == [
        {"symbol": "BRN1", "multiplier": "531", "share_type": "RETT", "margin_interval": "9"},
        {"symbol": "BRN", "multiplier": "500", "margin_interval": "9"},
    ]


def test_a_value_before_its_class_is_given_to_none():
    body = "Il moltiplicatore è 531 per la classe BRN1 e il moltiplicatore è 500 per la classe BRN."
    assert "classes" not in adjustment(clearing_house(body))


def test_a_title_ends_before_a_paragraph_of_prose():
    text = clearing_house("Nulla cambia.").replace("Premessa", "Si informa di quanto segue.\n\nPremessa")
    assert avvisi.parse_text(text).subject.endswith("(BRN)")


def test_a_product_that_is_not_adjusted_is_left_out():
    text = idem("Sono rettificati i futures; non esistono opzioni sul titolo.", subject="IDEM - Stock split")
    assert adjustment(text)["products"] == ["futures"]


def test_a_name_ends_before_the_verb_of_its_title():
    text = idem("Nulla cambia.", subject="IDEM - Futures on Officine Brenta will be adjusted after a split")
    assert adjustment(text)["underlying"] == {"name": "Officine Brenta"}
