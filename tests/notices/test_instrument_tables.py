import pytest

from tests.writing import codes, differences, isin, parse, table

FIRST, SECOND, THIRD = isin(1), isin(2), isin(3)
CERTIFICATES = "Inizio negoziazione 'Investment Certificates' 'ALFA'"


def listed(body, subject=CERTIFICATES, market="SeDeX"):
    return parse(f"Data di inizio negoziazioni: 12/04/2024\n\n{body}", subject, market=market)


def test_every_column_of_a_series_fills_its_key():
    rows = table(
        "Serie | Isin | Sigla SIA | Descrizione | Sottostante | Cod. "
        "Isin Sottostante | Facoltà | Strike | Scad. | Multiplo | Ammontare | Lotto Neg. | N.Lotti M.M.",
        f"1 | {FIRST} | UA12 | ALF C 3,5 | Beta | {THIRD} | Call | 3,5 | 02/03/26 | 0,1 | 1000000 | 100 | "
        "250",
    )
    terms = {
        "isin": FIRST, "type": "covered_warrant", "trading_code": "UA12", "short_name": "ALF C 3,5",
        "option_type": "call", "strike": "3.5", "maturity_date": "2026-03-02", "parity": "0.1",
        "underlying": "Beta", "quantity": "1000000",
        "minimum_lot": "100", "ems": None, "exercise_style": "american", "first_trading_date": "2024-04-12",
    }  # fmt: skip
    notice = listed(
        f"Modalità di esercizio: americano\n\n{rows}",
        "Inizio negoziazione Covered Warrant Plain Vanilla 'ALFA'",
    )
    leftovers = [{"headers": ["Serie", "Cod. Isin Sottostante", "N.Lotti M.M."]}]
    assert (
        differences(notice, {"instruments": [terms], "isins": [FIRST, THIRD], "other_tables": leftovers})
        == []
    )


@pytest.mark.parametrize(
    ("header", "keys"),
    [("Num. Serie", ("1", "2")), ("Codice Isin", (FIRST, SECOND)), ("Descrizione", ("A 1", "A 2"))],
)
def test_the_halves_of_a_cut_table_join_on_their_key_and_not_on_position(header, keys):
    first = table("Num. Serie | Codice Isin | Descrizione", f"1 | {FIRST} | A 1", f"2 | {SECOND} | A 2")
    second = table(f"{header} | Strike | EMS", f"{keys[1]} | 20 | 200", f"{keys[0]} | 10 | 100")
    notice = listed(f"{first}(segue)\n\n{second}")
    assert [(item.isin, item.strike) for item in notice.instruments] == [(FIRST, 10), (SECOND, 20)]


def test_a_row_that_joins_nothing_is_reported():
    notice = listed(
        table("Num. Serie | Codice Isin | EMS", f"1 | {FIRST} | 5")
        + "(segue)\n\n"
        + table("Num. Serie | Strike | Parità", "7 | 10 | 1")
    )
    assert ([item.strike for item in notice.instruments], codes(notice)) == ([None], ["unread_value"])


def test_a_table_goes_on_without_its_headers():
    notice = listed(
        table("Codice Isin | Strike | EMS", f"{FIRST} | 10 | 5")
        + "Pagina 2\n\n"
        + table(f"{SECOND} | 20 | 5", f"{THIRD} | 30 | 5")
    )
    assert [item.strike for item in notice.instruments] == [10, 20, 30]


def test_a_column_for_each_security():
    rows = table(
        "Titolo | Azioni ordinarie | Warrant Alfa", f"Codice ISIN | {FIRST} | {SECOND}", "EMS | 1.500 | 5.000"
    )
    notice = listed(rows, "Inizio negoziazioni", "Euronext Growth Milan")
    assert [(item.type, item.isin, item.ems) for item in notice.instruments] == [
        ("share", FIRST, 1500),
        ("warrant", SECOND, 5000),
    ]


def test_a_value_scoped_to_some_series_stays_with_them():
    sheet = (
        "Modalità di esercizio: europeo limitatamente alle serie dalla 1 alla 2; "
        "americano limitatamente alla serie 3\n\n"
    )
    notice = listed(
        sheet + table("Serie | Isin | EMS", f"1 | {FIRST} | 5", f"2 | {SECOND} | 5", f"3 | {THIRD} | 5")
    )
    assert [item.exercise_style for item in notice.instruments] == ["european", "european", "american"]


def test_a_mixed_notice_types_each_fund_by_its_isin():
    sheet = (
        f"Tipo strumento: relativamente agli strumenti {FIRST} :ETC - Exchange Traded Commodity\n"
        f"relativamente agli strumenti {SECOND} :ETN - Exchange Traded Note\n\n"
    )
    rows = table(
        "Denominazione/Long Name | Codice ISIN | Valuta denominazione | Differenziale Massimo di prezzo | "
        "TER commissioni totali annue",
        f"ALFA ORO | {FIRST} | USD | 2,5 % | 0,2 %",
        f"ALFA CAMBI | {SECOND} | USD | 3 % | 0,39 %",
    )
    expected = [
        {"name": "ALFA ORO", "type": "etc", "currency": None, "max_spread": "2.5", "ter": "0.2"},
        {"type": "etn"},
    ]
    assert (
        differences(
            listed(sheet + rows, "Inizio negoziazioni ETC 'ALFA'", "ETFplus - ETC/ETN"),
            {"instruments": expected},
        )
        == []
    )


def test_rows_with_one_isin_are_the_coupons_of_one_bond():
    rows = table(
        "Codice ISIN / ISIN Code | N. cedola | Inizio godimento | Tasso annuo lordo | Importo lordo cedola",
        f"{FIRST} | 3 | 15/04/2024 | 4,1% | 10,25",
        f"{FIRST} | 4 | 15/07/2024 | 4,2% | 10,50",
    )
    coupons = [
        {"number": 3, "start": "2024-04-15", "rate": "4.1", "amount": "10.25"},
        {"number": 4, "rate": "4.2"},
    ]
    assert (
        differences(
            parse(rows, "Cedola"),
            {"instruments": [{"isin": FIRST, "accrual_date": None, "coupons": coupons}]},
        )
        == []
    )


def test_two_thousand_rows_give_two_thousand_instruments():
    notice = listed(
        table("Num. Serie | Codice Isin | Strike", *(f"{n} | {isin(n)} | {n},5" for n in range(1, 2001)))
    )
    assert len(notice.instruments) == len(notice.isins) == 2000
    assert str(notice.instruments[-1].strike) == "2000.5"
