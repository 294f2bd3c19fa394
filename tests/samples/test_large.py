from tests.writing import isin, parse, table


def test_a_table_of_2000_certificates_gives_2000_instruments():
    series = range(1, 2001)
    headers = "Num. Serie | Codice Isin | Descrizione | Strike | Data Scadenza | Lotto Negoziazione"
    rows = [f"{n} | {isin(n)} | ALFA{n} | {n},5 | 15/12/27 | {n % 9 + 1}" for n in series]
    body = "Data di inizio negoziazioni: 12/04/2024\n\n" + table(headers, *rows)
    notice = parse(body, "Inizio negoziazione 'Investment Certificates' 'ALFA'", market="SeDeX")
    assert [(item.isin, str(item.strike), item.minimum_lot) for item in notice.instruments] == [
        (isin(n), f"{n}.5", n % 9 + 1) for n in series
    ]
    assert {str(item.first_trading_date) for item in notice.instruments} == {"2024-04-12"}
    assert (len(notice.isins), notice.findings) == (2000, [])
