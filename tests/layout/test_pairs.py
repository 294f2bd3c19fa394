import pytest

from tests.layout.outlines import arranged, outline, read

SETTLEMENT = "Data di regolamento dei contratti condizionati"


def test_values_wrap_and_keep_their_lines():
    assert read("""
        Emittente:          Tessile Brembana S.p.A.
        Codici:             prima fase:
                            ISIN IT0009900017

                            seconda fase: da comunicare
        EMS:                7.500
        Il prestito è ammesso alle negoziazioni dal giorno indicato.
    """) == [
        ("Emittente", "Tessile Brembana S.p.A."),
        ("Codici", "prima fase:\nISIN IT0009900017\nseconda fase: da comunicare"),
        ("EMS", "7.500"),
        "Il prestito è ammesso alle negoziazioni dal giorno indicato.",
    ]


@pytest.mark.parametrize("colon", [":", ""])
@pytest.mark.parametrize("valued", range(3))
def test_value_on_any_line_of_its_label(valued, colon):
    label = ["Data di regolamento", "dei contratti", f"condizionati{colon}"]
    label[valued] = f"{label[valued]:30}04/03/2024"
    lines = [f"{'EMS' + colon:30}500", *label, f"{'Valuta' + colon:30}EUR"]
    assert read("\n".join(lines)) == [("EMS", "500"), (SETTLEMENT, "04/03/2024"), ("Valuta", "EUR")]


def test_unknown_label_wraps_by_its_wording():
    assert read("""
        Soglia riservata agli
        investitori al dettaglio:    20.000
        Premio di fedeltà (per
        Lotto):                      4
    """) == [
        ("Soglia riservata agli investitori al dettaglio", "20.000"),
        ("Premio di fedeltà (per Lotto)", "4"),
    ]


def test_cover():
    assert read("""
             AVVISO                                    Euronext Access Milan -
                               03 Aprile 2024
              n.901                                    Segmento Professionale
        Mittente del comunicato   :   BORSA ITALIANA
        Societa' oggetto          :   CONSORZIO DELLE ACQUE DELLA BASSA
        dell'Avviso                   PIANURA
        Oggetto                   :   Inizio negoziazioni di tre
                                      prestiti
        Testo del comunicato
    """) == [
        [["AVVISO n.901", "03 Aprile 2024", "Euronext Access Milan - Segmento Professionale"]],
        ("Mittente del comunicato", "BORSA ITALIANA"),
        ("Societa' oggetto dell'Avviso", "CONSORZIO DELLE ACQUE DELLA BASSA\nPIANURA"),
        ("Oggetto", "Inizio negoziazioni di tre\nprestiti"),
        "Testo del comunicato",
    ]


def test_blank_value_takes_nothing_from_its_neighbours():
    assert read("""
        Mittente del comunicato : Borsa Italiana
        Societa' oggetto        :
        dell'Avviso
        Oggetto                 : Modifiche
    """)[-2:] == [("Societa' oggetto dell'Avviso", ""), ("Oggetto", "Modifiche")]


def test_heading_between_pairs_is_no_part_of_a_label():
    assert read("""
        EMS:                         500
        AZIONI DI RISPARMIO EMESSE
        Prezzo iniziale:             2,10
    """) == [("EMS", "500"), "AZIONI DI RISPARMIO EMESSE", ("Prezzo iniziale", "2,10")]


def test_labels_centred_on_their_values():
    assert read("""
        EMS                500
                           ISIN IT0009900017
        Codici             Instrument ID 700100
                           Trading code TB29
        Valuta             EUR
    """) == [
        ("EMS", "500"),
        ("Codici", "ISIN IT0009900017\nInstrument ID 700100\nTrading code TB29"),
        ("Valuta", "EUR"),
    ]


def test_value_alone_between_the_lines_of_its_label():
    assert read("""
        Data di regolamento dei
                                    04/03/2024
        contratti condizionati:
    """) == [(SETTLEMENT, "04/03/2024")]


@pytest.mark.parametrize(
    ("lines", "pair"),
    [
        (["Data di regolamento dei 04/03/2024", "contratti condizionati:"], (SETTLEMENT, "04/03/2024")),
        (["Valuta di negoziazione: Euro"], ("Valuta di negoziazione", "Euro")),
        (
            ["Ordini ammessi nella fase solo ordini senza limite di", "di raccolta               prezzo"],
            ("Ordini ammessi nella fase di raccolta", "solo ordini senza limite di\nprezzo"),
        ),
    ],
)
def test_one_space_between_label_and_value(lines, pair):
    assert read("\n".join(["EMS:                      500", *lines])) == [("EMS", "500"), pair]


def test_prose_is_not_cut_at_the_column_of_the_values():
    prose = "Le negoziazioni del Titolo avranno inizio il giorno successivo alla\nchiusura."
    assert read(f"EMS:                500\n{prose}") == [("EMS", "500"), prose]


def test_value_runs_over_a_page_with_other_columns():
    text = (
        "Modalità di distribuzione:        asta unica, con riparto in\n\n\n                 Pag. 1\n\f"
        "                           proporzione agli ordini\nEMS:                       500\n"
    )
    assert read(text) == [
        ("Modalità di distribuzione", "asta unica, con riparto in\nproporzione agli ordini"),
        ("EMS", "500"),
    ]


def test_two_pairs_on_one_line():
    assert read("Valuta:   EUR        Lotto minimo:   100\nEMS:      500") == [
        ("Valuta", "EUR"),
        ("Lotto minimo", "100"),
        ("EMS", "500"),
    ]


def test_values_aligned_on_the_right():
    assert read("""
        Lotto minimo:                      1
        EMS:                      12.500.000
    """) == [("Lotto minimo", "1"), ("EMS", "12.500.000")]


def test_list_inside_a_value():
    assert read("""
        Garante:         -   Alfa Holding
                         -   Beta Partecipazioni
        EMS:             500
    """) == [("Garante", "- Alfa Holding\n- Beta Partecipazioni"), ("EMS", "500")]


def test_space_between_rows_decides_where_a_value_begins():
    blocks = arranged(
        (1, (0, "EMS"), (200, "500")),
        (1.3, (200, "Banca Uno")),
        (1, (0, "Garante"), (200, "Banca Due")),
        (1.3, (0, "Valuta"), (200, "EUR")),
    )
    assert outline(blocks) == [("EMS", "500"), ("Garante", "Banca Uno\nBanca Due"), ("Valuta", "EUR")]


def test_justified_value_stays_one_value():
    blocks = arranged(
        (1, (0, "*Modalità"), (100, "asta"), (135, "unica"), (175, "con"), (205, "riparto")),
        (1, (100, "finale")),
        (1, (0, "*EMS"), (100, "500")),
    )
    assert outline(blocks) == [("Modalità", "asta unica con riparto\nfinale"), ("EMS", "500")]


def test_value_on_the_line_under_its_label():
    assert read("""
        EMITTENTE              ALFA S.P.A.
        DATA DI SCADENZA
                               01/02/2030
        LOTTO MINIMO           1.000
    """) == [("EMITTENTE", "ALFA S.P.A."), ("DATA DI SCADENZA", "01/02/2030"), ("LOTTO MINIMO", "1.000")]


def test_short_first_line_keeps_the_rest_of_its_value():
    assert read("""
        Garante:        Alfa
                        per il solo capitale e fino alla scadenza del prestito stesso
        Foro:           Milano
    """)[1] == ("Foro", "Milano")


def test_value_with_columns_of_its_own():
    assert read("""
        Operatore incaricato      BANCA UNO       (codice 0001)
        alla distribuzione:       BANCA DUE       (codice 0002)
        EMS:                      500
    """) == [
        ("Operatore incaricato alla distribuzione", "BANCA UNO (codice 0001)\nBANCA DUE (codice 0002)"),
        ("EMS", "500"),
    ]


def test_centred_title_is_no_part_of_the_value_above():
    assert read("""
        EMS:                500

                               DISPOSIZIONI FINALI
    """) == [("EMS", "500"), "DISPOSIZIONI FINALI"]


def test_bold_words_of_prose_above_a_sheet_are_no_label():
    blocks = arranged(
        (1, (0, "*Tessile Brembana 29,"), (103, "si comunica il tasso fissato con")),
        (1, (0, "delibera di ieri:")),
        (2, (0, "EMS:"), (107, "500")),
    )
    assert outline(blocks) == [
        "Tessile Brembana 29, si comunica il tasso fissato con\ndelibera di ieri:",
        ("EMS", "500"),
    ]


def test_numbered_label_does_not_go_on_from_the_one_above():
    assert read("""
        a) gli orari del MOT:         da domani, se le prove
                                      riescono;
        b) le nuove regole sugli      da lunedì.
        storni:
    """) == [
        ("a) gli orari del MOT", "da domani, se le prove\nriescono;"),
        ("b) le nuove regole sugli storni", "da lunedì."),
    ]


def test_row_in_lower_case_under_a_long_header():
    assert read("""
              Durata               Commissione massima per ordine
        fino a 12 mesi interi                  0,10%
           oltre 12 mesi                       0,25%
    """) == [
        [
            ["Durata", "Commissione massima per ordine"],
            ["fino a 12 mesi interi", "0,10%"],
            ["oltre 12 mesi", "0,25%"],
        ]
    ]


def test_header_on_a_new_page_is_no_value_of_the_page_before():
    blocks = read(
        "Oggetto:            Avvio\nEMS:                500\n\nNote\n"
        "\f                    Descrizione                   Codice ISIN\n"
        "                 ALFA LEVA TRE LONG               IT0009900017\n"
    )
    assert blocks[-1] == [["Descrizione", "Codice ISIN"], ["ALFA LEVA TRE LONG", "IT0009900017"]]


def test_label_with_a_line_in_capitals_wraps_to_its_colon():
    assert read("""
        Da domani le quote       il gestore ha fissato in via definitiva un
        FONDO ALFA               provento lordo di due euro.
        trattano ex cedola:
    """) == [
        (
            "Da domani le quote FONDO ALFA trattano ex cedola",
            "il gestore ha fissato in via definitiva un\nprovento lordo di due euro.",
        )
    ]
