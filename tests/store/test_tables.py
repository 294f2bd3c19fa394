"""The plain tables, as an analyst sees them."""

import re
from decimal import Decimal

from avvisi.store import schema
from tests.builders import bond, distribution, follow_up, isin, notice
from tests.store.stores import put, sql
from tests.support import ROOT


def texts(url, statement):
    return [tuple(None if cell is None else str(cell) for cell in row) for row in sql(url, statement)]


def test_decimals_keep_every_digit(store, url):
    figures = {"outstanding": "12345678901234567890.123456789", "parity": "0.0000001", "coupon_rate": "3.10"}
    put(store, notice(instruments=[bond(instrument_id="007", **figures)]))

    ((code, *stored),) = sql(url, "SELECT instrument_id, outstanding, parity, coupon_rate FROM instruments")
    assert code == "007"
    assert [f"{Decimal(value):f}" for value in stored] == list(figures.values())


def test_tables_hold_the_merged_terms(store, url):
    parent = distribution()
    put(store, parent, follow_up("supplements", parent, 110, instruments=[bond(coupon_rate="3.35")]))

    assert texts(url, "SELECT dossier_id, isin, coupon_rate, maturity_date FROM instruments") == [
        (parent.id, isin(), "3.35", "2027-03-03")
    ]
    assert texts(
        url,
        """SELECT d.issue_price, p.number, p."end", x.code FROM distributions d
        JOIN phases p ON p.dossier_id = d.dossier_id
        JOIN dealers x ON x.dossier_id = p.dossier_id AND x.phase = p.position""",
    ) == [("99.5", "1", "2021-02-26", "IT9001")]
    assert sql(url, "SELECT notice_id, relation, id FROM notice_references") == [
        ("bit:2021:110", "supplements", parent.id)
    ]


def test_every_section_reaches_its_table(store, url):
    sections = {
        "instruments": [bond(coupons=[{"number": 3, "rate": "1.5"}], other_isins=[isin(2), isin(3)])],
        "adjustment": {"k": "0.941200", "underlying": {"ticker": "LUN"}, "products": ["options"]},
        "tick_tables": [{"basis": "price", "rows": [{"upper": "2", "tick": "0.0005"}]}],
        "trading_hours": [{"phase": "continuous", "start": "09:00:00"}],
        "events": [{"action": "ex_date", "date": "2021-03-01"}],
        "findings": [{"code": "k_mismatch", "severity": "error", "message": "K differs"}],
    }
    put(store, notice(**sections))

    assert texts(url, "SELECT other_isins FROM instruments") == [(f"{isin(2)},{isin(3)}",)]
    assert texts(url, "SELECT instrument, number, rate FROM coupons") == [("0", "3", "1.5")]
    assert texts(url, "SELECT k, underlying_ticker, products FROM adjustments") == [
        ("0.941200", "LUN", "options")
    ]
    assert texts(url, "SELECT basis, lower, upper, tick FROM ticks") == [("price", None, "2", "0.0005")]
    assert texts(url, "SELECT phase, start FROM hours") == [("continuous", "09:00:00")]
    assert texts(url, "SELECT action FROM events WHERE date = '2021-03-01'") == [("ex_date",)]
    assert texts(url, "SELECT code FROM notice_findings") == [("k_mismatch",)]


def test_the_json_can_be_queried_in_sql(store, url, backend):
    put(store, notice(subject="Più d'uno"))
    subject = "json_extract(record, '$.subject')" if backend == "sqlite" else "record ->> 'subject'"
    assert sql(url, f"SELECT {subject} FROM notices JOIN documents USING (sha256)") == [("Più d'uno",)]


def test_a_nul_in_a_value_stays_in_the_record(store, url):
    odd = notice(subject="a\0b")
    put(store, odd)
    assert store.search() == [odd]
    assert sql(url, "SELECT subject FROM notices") == [("a\ufffdb",)]


def test_the_docs_name_every_table_and_column():
    lines = (ROOT / "docs" / "store.md").read_text(encoding="utf-8").splitlines()
    for table in schema.metadata.sorted_tables:
        (line,) = (line for line in lines if line.startswith(f"| `{table.name}` |"))
        assert set(table.columns.keys()) <= set(re.findall(r"`(\w+)`", line)), table.name
