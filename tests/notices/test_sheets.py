"""Securities described by labels and values."""

import pytest

from tests.writing import codes, differences, isin, parse, table

FIRST, SECOND = isin(1), isin(2)
ADMISSION = "Inizio negoziazioni obbligazioni"


def bond(lines, **cover):
    return parse(
        f"Codice ISIN: {FIRST}\nData inizio negoziazioni: 12 aprile 2024\n{lines}", ADMISSION, **cover
    )


@pytest.mark.parametrize(
    ("lines", "terms"),
    [
        (
            "Società emittente: Alfa S.p.A.\nGarante: Beta N.V.",
            {"issuer": "Alfa S.p.A.", "guarantor": "Beta N.V."},
        ),
        (
            "Denominazione di listino: ALFA 3% AP30\nCodice TIDM: B1X2",
            {"short_name": "ALFA 3% AP30", "trading_code": "B1X2"},
        ),
        ("Valore nominale unitario: 0,895 Euro", {"face_value": "0.895", "currency": "EUR"}),
        ("Ammontare totale emesso: 2.500 milioni di Euro", {"outstanding": "2500000000"}),
        ("Divisa: USD\nTaglio: € 1.000", {"currency": "USD", "denomination": "1000"}),
        ("Valuta di denominazione: GBP", {"currency": "GBP"}),
        (
            "Tasso cedola: 3.375\nFrequenza cedola: Mensile",
            {"coupon_rate": "3.375", "coupon_frequency": "monthly"},
        ),
        (
            "Interessi: cedole trimestrali pari all'Euribor 3 mesi maggiorato di uno spread dello 0,80%",
            {
                "coupon_rate": None,
                "reference_rate": "Euribor 3 mesi",
                "spread": "0.80",
                "coupon_frequency": "quarterly",
            },
        ),
        (
            "Parametro di indicizzazione: Euribor 6M\nSpread: 45 bps",
            {"reference_rate": "Euribor 6M", "spread": "0.45"},
        ),
        (
            "Tasso della cedola in corso: 1,2%\nData stacco prima cedola: 01/07/24",
            {"coupon_rate": None, "accrual_date": None},
        ),
        (
            "Calcolo ratei: Actual/Actual (ICMA)\nCorso: tel quel",
            {"day_count": "ACT/ACT", "quotation": "dirty"},
        ),
        (
            "Data godimento: 22-gen-98\nData scadenza: 22.01.68",
            {"accrual_date": "1998-01-22", "maturity_date": "2068-01-22"},
        ),
        ("Prezzo di emissione: 99,85\nEMS: n.a.", {"issue_price": "99.85", "ems": None}),
        (
            "Valore nominale complessivo delle 62.000.000 Euro\nobbligazioni in circolazione:",
            {"outstanding": "62000000"},
        ),
        ("Lotto (Importo) minimo di\nnegoziazione:\n\n2.000 Euro", {"minimum_lot": "2000"}),
        (
            "Specialista: Beta SIM S.p.A.\nCodice specialist: 0580",
            {"specialists": [{"name": "Beta SIM S.p.A.", "code": "0580"}]},
        ),
        (
            "Operatore Specialista: Beta Bank AGMember ID Specialist: MM4690",
            {"specialists": [{"name": "Beta Bank AG", "code": "MM4690"}]},
        ),
        ("EMS: 25.000 Lotto minimo: 1.000", {"ems": "25000", "minimum_lot": "1000"}),
    ],
)
def test_each_wording_fills_its_key(lines, terms):
    assert differences(bond(lines), {"instruments": [terms]}) == []


@pytest.mark.parametrize(
    ("line", "key", "code"),
    [
        ("EMS: da concordare", "ems", "unread_value"),
        ("EMS: 25.000 50.000", "ems", "ambiguous_value"),
        ("EMS: 25,000", "ems", "ambiguous_value"),
        ("Scadenza: 31 aprile 2030", "maturity_date", "invalid_date"),
    ],
)
def test_a_doubtful_value_is_left_out_and_reported_at_its_place(line, key, code):
    notice = bond(line)
    assert getattr(notice.instruments[0], key) is None
    assert [(finding.code, finding.path) for finding in notice.findings] == [(code, f"/instruments/0/{key}")]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ('Titolo: "Alfa 3% 2024-2030"\nScadenza: 12 aprile 2031', ["value_mismatch"]),
        ('Titolo: "Alfa 3% 2024-2030"\nScadenza: 12 aprile 2030', []),
        ("\nDal giorno 15 aprile 2024 il prestito verrà iscritto nel Listino Ufficiale.", ["value_mismatch"]),
        ("\nDal giorno 12 aprile 2024 il prestito verrà iscritto nel Listino Ufficiale.", []),
    ],
)
def test_one_fact_stated_twice_must_agree_and_the_label_stays(lines, expected):
    notice = bond(lines)
    assert (codes(notice), [event.date.day for event in notice.events]) == (expected, [12])


def test_one_head_serves_several_sheets():
    body = (
        "Emittente: Ministero del Tesoro\nData di inizio delle negoziazioni: a partire dal 12 aprile 2024\n\n"
        f"Titolo: BTP 3,5% 2029\nCODICI: ISIN {FIRST}\nSIA 506711\nPrezzo di emissione: 99,1\n\n"
        f"Titolo: BOT 14 aprile 2025\nCODICI: ISIN {SECOND} Instrument ID 901234\n"
    )
    shared = {"issuer": "Ministero del Tesoro", "first_trading_date": "2024-04-12", "type": "bond"}
    instruments = [
        {"name": "BTP 3,5% 2029", "isin": FIRST, "trading_code": "506711", "issue_price": "99.1", **shared},
        {
            "name": "BOT 14 aprile 2025",
            "isin": SECOND,
            "instrument_id": "901234",
            "issue_price": None,
            **shared,
        },
    ]
    assert differences(parse(body, ADMISSION), {"instruments": instruments, "distribution": None}) == []


def test_stacked_labels_are_paired_where_only_one_reading_fits():
    body = f"Emittente:\nCodice ISIN:\nScadenza:\nEMS:\n\nAlfa S.p.A.\n{FIRST}\n12 aprile 2030\n25.000\n"
    terms = {"issuer": "Alfa S.p.A.", "isin": FIRST, "maturity_date": "2030-04-12", "ems": "25000"}
    assert differences(parse(body, ADMISSION), {"instruments": [terms]}) == []


def test_stacked_labels_with_a_value_missing_are_left_unread():
    notice = bond("\nTaglio:\nLotto minimo:\nEMS:\n\n1.000\n25.000\n")
    assert (
        differences(
            notice,
            {
                "instruments": [{"denomination": None, "minimum_lot": None, "ems": None}],
                "findings": ["unread_value"],
            },
        )
        == []
    )


def test_an_attachment_gives_only_its_isins():
    notice = bond(
        f"\nCONDIZIONI DEFINITIVE\n\nScadenza: 12 aprile 2030\nCodice ISIN: {SECOND}\nSi veda l'Avviso n. "
        "5 del 3 gennaio 2024."
    )
    assert (
        differences(
            notice, {"instruments": [{"maturity_date": None}], "references": [], "isins": [FIRST, SECOND]}
        )
        == []
    )


def test_a_sheet_in_a_ruled_frame_is_a_sheet():
    notice = parse(table("Emittente | Alfa S.p.A.", f"Codice ISIN | {FIRST}", "Agente | Beta"), ADMISSION)
    assert (
        differences(
            notice, {"instruments": [{"issuer": "Alfa S.p.A."}], "other_fields": [{"label": "Agente"}]}
        )
        == []
    )


def test_a_coupon_in_sentences():
    body = (
        f'Per il prestito "Alfa TV 2020/2026" (ISIN {FIRST}) la cedola n. 9, '
        "relativa al periodo dal 15/04/2024 al 15/07/2024, "
        "è pagabile il 15/07/2024. Il tasso annuo lordo è pari al 4,12% e il tasso periodale lordo è pari "
        "all'1,04144%."
    )
    coupon = {
        "number": 9,
        "start": "2024-04-15",
        "end": "2024-07-15",
        "payment_date": "2024-07-15",
        "rate": "4.12",
        "period_rate": "1.04144",
    }
    expected = {"kind": "coupon", "instruments": [{"isin": FIRST, "coupon_rate": None, "coupons": [coupon]}]}
    assert differences(parse(body, "Tasso cedola", sender="ALFA"), expected) == []


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('Titolo: "Alfa S.p.A.\nTasso Fisso 4% 2024-2029"', {"name": "Alfa S.p.A. Tasso Fisso 4% 2024-2029"}),
        ("**Valore nominale complessivo delle\nobbligazioni** pari a 5.000 EUR", {"outstanding": 5000}),
    ],
    ids=["a label's words within quotes", "a bold label that wraps"],
)
def test_a_line_break_does_not_end_a_field(body, expected):
    notice = parse(f"{body}\n\nCodice ISIN: {isin(1)}", "Inizio negoziazioni")
    assert not differences(notice, {"instruments": [expected]})
