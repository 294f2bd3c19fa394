import pytest

from avvisi.outputs.export import TABLES, export_table
from avvisi.records import Instrument
from tests.builders import admission, bond, distribution, follow_up, isin, notice
from tests.export.reading import rows

CUM, EX = isin(1), isin(2)
CODES = "isin instrument_id ems minimum_lot"


def in_two_phases(first, second, pending=(), **of_the_bond):
    return distribution(
        instruments=[bond(minimum_lot="1000", maturity_date="2027-03-03", **of_the_bond)],
        distribution={"issue_price": "100", "phases": [{"number": 1, **first}, {"number": 2, **second}]},
        pending=[f"/distribution/phases/1/{name}" for name in pending],
    )


def with_an_ex_premium_phase():
    first = {"isin": CUM, "instrument_id": "700001", "ems": "200000"}
    parent = in_two_phases(first, {"ems": "90000000"}, ["isin", "instrument_id"])
    second = {"number": 2, "isin": EX, "instrument_id": "700002", "premium": "ex", "minimum_lot": "100000"}
    second["dealers"] = [{"name": "BANCA AURORA", "code": "0667", "role": "co_dealer"}]
    return [parent, follow_up("supplements", parent, 101, distribution={"phases": [second]})]


def test_a_phase_inherits_what_it_leaves_null(tmp_path):
    parent = in_two_phases({}, {"minimum_lot": "100000"}, instrument_id="700001", ems="5000")
    assert rows(tmp_path, "phases", [parent], f"{CODES} distribution_issue_price") == [
        (CUM, "700001", "5000", "1000", "100"),
        (CUM, "700001", "5000", "100000", "100"),
    ]


@pytest.mark.parametrize(
    ("second", "pending", "expected"),
    [
        ({}, ["isin"], (None, None, "5000", "1000")),
        ({}, ["instrument_id", "ems"], (CUM, None, None, "1000")),
        ({"premium": "ex"}, [], (None, None, "5000", "1000")),
        ({"isin": EX}, [], (EX, None, "5000", "1000")),
    ],
)
def test_a_phase_inherits_nothing_promised_and_no_code_of_another_isin(tmp_path, second, pending, expected):
    parent = in_two_phases({}, second, pending, instrument_id="700001", ems="5000")
    assert rows(tmp_path, "phases", [parent], CODES)[1] == expected


def test_a_phase_inherits_nothing_where_two_bonds_could_be_meant(tmp_path):
    parent = distribution(instruments=[bond(1, ems="1"), bond(2, ems="2")])
    assert rows(tmp_path, "phases", [parent], CODES) == [(None, None, None, None)]


def test_each_isin_of_a_distribution_has_a_row_with_its_own_codes(tmp_path):
    assert rows(
        tmp_path, "instruments", with_an_ex_premium_phase(), f"{CODES} premium phase maturity_date"
    ) == [
        (CUM, "700001", "200000", "1000", None, 1, "2027-03-03"),
        (EX, "700002", "90000000", "100000", "ex", 2, "2027-03-03"),
    ]


def test_phases_that_differ_on_one_isin_leave_the_bonds_values_alone(tmp_path):
    parent = in_two_phases({"ems": "1"}, {"ems": "2", "minimum_lot": "100000"})
    assert rows(tmp_path, "instruments", [parent], f"{CODES} phase") == [(CUM, None, None, "1000", None)]


def test_an_isin_in_several_dossiers_has_one_row_with_the_latest_values(tmp_path):
    first = admission(900, instruments=[bond(minimum_lot="1000", ems="10", coupons=[{"number": 1}]), bond(2)])
    later = notice(1000, instruments=[bond(minimum_lot="2000", ems="20", coupons=[{"number": 2}])])
    correction = follow_up("corrects", first, 5, "2022-01-04", instruments=[bond(ems="30")])
    columns = "isin minimum_lot ems dossier_ids conflicts coupons"
    merged, other = rows(tmp_path, "instruments", [later, correction, first], columns)
    assert merged[:5] == (CUM, "2000", "30", [first.id, later.id], ["minimum_lot", "ems"])
    assert [coupon["number"] for coupon in merged[5]] == [1, 2]
    assert other == (EX, None, None, [first.id], [], [])


def test_a_conflict_that_ids_cannot_order_gives_no_value(tmp_path):
    other = notice(id="enx:MIL_20210402_07431_TLX", instruments=[bond(minimum_lot="5", ems="7")])
    found = rows(tmp_path, "instruments", [admission(), other], "minimum_lot ems conflicts")
    assert found == [(None, "7", ["minimum_lot"])]


def test_every_field_of_an_instrument_is_a_column():
    assert set(Instrument.model_fields) <= set(TABLES["instruments"].columns)


def test_dealers_carry_their_phase_and_isin(tmp_path):
    found = rows(tmp_path, "dealers", with_an_ex_premium_phase(), "dossier_id phase isin code role")
    assert found == [("bit:2021:100", 2, EX, "0667", "co_dealer")]


@pytest.mark.parametrize("table", ["instruments", "phases", "dealers", "events"])
def test_cancelled_terms_are_left_out(tmp_path, table):
    parent = distribution()
    assert rows(tmp_path, table, [parent], "") == [()]
    assert rows(tmp_path, table, [parent, follow_up("cancels", parent, 101)], "") == []


def test_notices_dossiers_references_and_findings(tmp_path):
    fault = {"code": "date_order", "severity": "error", "message": "Too early.", "path": "/date"}
    parent = admission(findings=[fault])
    notices = [parent, follow_up("cancels", parent, 101), follow_up("supplements", notice(7), 102)]
    assert rows(tmp_path, "notices", notices, "id market_mic errors isins source_path")[:2] == [
        (parent.id, "MOTX", 1, [CUM], "100.txt"),
        ("bit:2021:101", None, 0, [], "101.txt"),
    ]
    assert rows(tmp_path, "references", notices, "notice_id relation id date") == [
        ("bit:2021:101", "cancels", parent.id, "2021-02-09"),
        ("bit:2021:102", "supplements", "bit:2021:7", "2021-02-09"),
    ]
    assert rows(tmp_path, "findings", notices, "notice_id dossier_id code") == [
        (parent.id, None, "date_order"),
        (None, "bit:2021:7", "missing_parent"),
    ]
    assert sorted(rows(tmp_path, "dossiers", notices, "id status notices missing warnings")) == [
        (parent.id, "cancelled", [parent.id, "bit:2021:101"], [], 0),
        ("bit:2021:7", "current", ["bit:2021:102"], ["bit:2021:7"], 1),
    ]


def test_adjustments_ticks_and_hours(tmp_path):
    ticks = [{"upper": "2", "upper_inclusive": False, "tick": "0.0000001"}, {"lower": "2", "tick": "0.010"}]
    terms = notice(
        adjustment={"underlying": {"ticker": "LUN"}, "k": "0.914200", "classes": [{"symbol": "LUN1"}]},
        tick_tables=[{"title": "Opzioni", "basis": "premium", "rows": ticks}],
        trading_hours=[{"phase": "continuous", "start": "09:00:00"}],
    )
    ((ticker, k, classes),) = rows(tmp_path, "adjustments", [terms], "underlying_ticker k classes")
    assert (ticker, k, classes[0]["symbol"]) == ("LUN", "0.914200", "LUN1")
    assert rows(tmp_path, "ticks", [terms], "tick_table title upper_inclusive tick") == [
        (1, "Opzioni", False, "0.0000001"),
        (1, "Opzioni", None, "0.010"),
    ]
    assert rows(tmp_path, "hours", [terms], "phase start end") == [("continuous", "09:00:00", None)]


@pytest.mark.parametrize("table", sorted(TABLES.keys() - {"findings"}))
def test_only_what_a_table_needs_is_read(tmp_path, table):
    unneeded = "dossiers" if table in ("notices", "references") else "notices"
    sources = {"notices": list, "dossiers": list, unneeded: lambda: pytest.fail(f"read the {unneeded}")}
    assert export_table(table, tmp_path / "out.csv", **sources) == 0
