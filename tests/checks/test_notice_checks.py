"""Each code, raised and nearly raised."""

import pytest

from avvisi.checks import check_notice
from avvisi.records.findings import finding
from tests.builders import admission, bond, distribution, follow_up, isin, notice

BAD_ISIN = isin()[:-1] + str((int(isin()[-1]) + 1) % 10)
EARLY, LATE = "2021-03-01", "2021-03-02"


def found(subject):
    return [(each.code, each.path) for each in check_notice(subject)]


@pytest.mark.parametrize("good", [admission(), distribution(), notice()])
def test_good_notices_are_quiet(good):
    assert check_notice(good) == []


@pytest.mark.parametrize(
    ("fields", "path"),
    [
        (lambda code: {"instruments": [{"isin": code}]}, "/instruments/0/isin"),
        (lambda code: {"instruments": [{"other_isins": [code]}]}, "/instruments/0/other_isins/0"),
        (
            lambda code: {"distribution": {"phases": [{"number": 2, "isin": code}]}},
            "/distribution/phases/0/isin",
        ),
        (lambda code: {"adjustment": {"underlying": {"isin": code}}}, "/adjustment/underlying/isin"),
    ],
)
def test_isin_check_digit(fields, path):
    [fault] = check_notice(notice(**fields(BAD_ISIN)))
    assert (fault.code, fault.severity, fault.path) == ("isin_check_digit", "error", path)
    assert BAD_ISIN in fault.message and fault.message.endswith(isin()[-1])
    assert found(notice(**fields(isin()))) == []
    assert found(notice(**fields("IT00099"))) == [("isin_check_digit", path)]


def phase(**fields):
    return [{"number": 1, **fields}]


@pytest.mark.parametrize(
    "fields",
    [
        lambda a, b: {"instruments": [{"accrual_date": a, "maturity_date": b}]},
        lambda a, b: {"instruments": [{"first_trading_date": a, "maturity_date": b}]},
        lambda a, b: {"instruments": [{"first_trading_date": a, "last_trading_date": b}]},
        lambda a, b: {"instruments": [{"coupons": [{"start": a, "end": b}]}]},
        lambda a, b: {"events": [{"action": "suspension", "date": a, "until": b}]},
        lambda a, b: {"distribution": {"start": a, "end": b, "phases": phase(start=a, end=b)}},
        lambda a, b: {"distribution": {"end": a, "settlement_date": b}},
        lambda a, b: {"distribution": {"phases": phase(start=a, end=b)}},
        lambda a, b: {"distribution": {"start": a, "end": "2021-04-01", "phases": phase(start=b)}},
        lambda a, b: {"distribution": {"start": "2021-02-01", "end": b, "phases": phase(end=a)}},
        lambda a, b: {"adjustment": {"last_cum_date": a, "ex_date": b}},
        lambda a, b: {"references": [{"relation": "cites", "date": a}], "date": b},
    ],
)
def test_date_order(fields):
    [fault] = check_notice(notice(**fields(LATE, EARLY)))
    assert fault.code == "date_order"
    assert EARLY in fault.message and LATE in fault.message
    assert found(notice(**fields(EARLY, LATE))) == found(notice(**fields(EARLY, EARLY))) == []


def test_hours_that_end_before_they_start():
    hours = {"phase": "continuous", "start": "09:00"}
    assert found(notice(trading_hours=[{**hours, "end": "05:30"}])) == [
        ("date_order", "/trading_hours/0/end")
    ]
    assert found(notice(trading_hours=[{**hours, "end": "17:30"}])) == []


DIVIDEND = {"event": "extraordinary_dividend", "dividend": "0.5", "last_price": "7"}
RIGHTS = {
    "event": "rights_issue",
    "old_shares": 4,
    "new_shares": 3,
    "last_price": "2",
    "subscription_price": 1,
}


@pytest.mark.parametrize(
    ("terms", "right", "wrong"),
    [
        (DIVIDEND, "0.928571", "0.928572"),
        (DIVIDEND, "0.93", "0.92"),
        ({**DIVIDEND, "ordinary_dividend": "1"}, "0.916667", "0.928571"),
        ({**DIVIDEND, "ordinary_dividend": "1"}, "0.916666", "0.916665"),
        (RIGHTS, "0.78571429", "0.78751429"),
        (RIGHTS, "0.785700", "0.785600"),
        ({**RIGHTS, "subscription_price": 3}, "1", "0.9"),
        ({"event": "bonus_issue", "old_shares": 10, "new_shares": 1}, "0.909091", "0.900000"),
        ({"event": "split", "old_shares": 1, "new_shares": 5}, "0.2", "5"),
        ({"event": "reverse_split", "old_shares": 10, "new_shares": 1}, "10", "0.1"),
        ({"event": "merger", "old_shares": 1, "new_shares": "1.25"}, "0.8", "1.25"),
    ],
)
def test_k_mismatch(terms, right, wrong):
    assert found(notice(adjustment={**terms, "k": right})) == []
    assert found(notice(adjustment={**terms, "k": wrong})) == [("k_mismatch", "/adjustment/k")]


def test_k_mismatch_states_both_figures():
    [fault] = check_notice(notice(adjustment={**DIVIDEND, "k": "0.982571"}))
    assert fault.message == "K is printed as 0.982571; the printed terms give 0.928571"


@pytest.mark.parametrize(
    "terms",
    [
        {"event": "demerger", "old_shares": 4, "new_shares": 1},
        {**RIGHTS, "last_price": None},
        {**DIVIDEND, "ordinary_dividend": "7"},
        {**DIVIDEND, "dividend": "7"},
        {"event": "split", "old_shares": 1, "new_shares": 0},
    ],
)
def test_k_is_not_judged_where_the_terms_do_not_give_it(terms):
    assert found(notice(adjustment={**terms, "k": "0.5", "lot": 100, "adjusted_lot": 200})) == []


@pytest.mark.parametrize("terms", [{"k": "0.928571"}, DIVIDEND])
def test_the_adjusted_lot_follows_from_k(terms):
    terms = {**terms, "lot": 1000}
    assert found(notice(adjustment={**terms, "adjusted_lot": 1077})) == []
    wrong = notice(adjustment={**terms, "adjusted_lot": 1076})
    assert found(wrong) == [("k_mismatch", "/adjustment/adjusted_lot")]


def band(text, tick="0.01", **fields):
    lower, upper = (bound.strip() or None for bound in text[1:-1].split(","))
    ends = {"lower_inclusive": lower and text[0] == "[", "upper_inclusive": upper and text[-1] == "]"}
    return {"lower": lower, "upper": upper, "tick": tick, **ends, **fields}


@pytest.mark.parametrize(
    ("rows", "codes"),
    [
        ([band("(, 2]"), band("[1.5, 5]")], ["tick_bands_overlap"]),
        ([band("(, 2]"), band("[2, 5]")], ["tick_bands_overlap"]),
        ([band("[0, 9]"), band("[1, 2]"), band("[5, 6]")], ["tick_bands_overlap"] * 2),
        ([band(b, liquidity_band=n) for b in ("[0, 2]", "[1, 5]") for n in (1, 2)], ["tick_bands_overlap"]),
        ([band("(2, )"), band("(, 2]")], []),
        ([band("[0, 2)"), band("[2, 5)")], []),
        ([band("[0, 2]", scope="a"), band("[1, 5]", scope="b")], []),
        ([band("[0, 2]", trade="order_book"), band("[1, 5]", trade="negotiated")], []),
        ([band("(, )"), band("(, )")], []),
        ([band("[100, 498]", "2"), band("[500, )", "1")], []),
        ([band("[100, 495]", "2"), band("[500, )", "5")], []),
        ([band("[100, 494]", "2"), band("[500, )", "5")], ["tick_bands_gap"]),
    ],
)
def test_tick_bands(rows, codes):
    assert [code for code, _ in found(notice(tick_tables=[{"basis": "price", "rows": rows}]))] == codes


def test_an_unread_bound_is_not_taken_for_an_open_end():
    doubt = finding("ambiguous_value", "2 3", "/tick_tables/0/rows/1/lower")
    assert found(notice(tick_tables=[{"rows": [band("(, 2]"), band("(, 5]")]}], findings=[doubt])) == []


@pytest.mark.parametrize(
    ("day", "reason"),
    [
        ("2021-02-13", "a Saturday"),
        ("2021-04-05", "Easter Monday"),
        ("2025-08-15", "Assumption Day"),
        ("2016-03-25", "Good Friday"),
        ("2021-06-02", None),  # A national holiday on which the exchange trades.
        ("1990-02-13", None),
    ],
)
def test_non_trading_day(day, reason):
    opening = notice(
        events=[{"action": "trading_start", "date": day}], instruments=[bond(first_trading_date=day)]
    )
    expected = [("non_trading_day", f"Trading starts on {day}, which is {reason}")] if reason else []
    assert [(each.code, each.message) for each in check_notice(opening)] == expected


def test_a_rule_may_enter_into_force_on_a_holiday():
    assert found(notice(events=[{"action": "in_force", "date": "2021-01-01"}])) == []


@pytest.mark.parametrize(
    ("build", "fields", "path"),
    [
        (admission, {"instruments": []}, "/instruments"),
        (admission, {"instruments": [bond(isin=None)]}, "/instruments/0/isin"),
        (admission, {"instruments": [bond()], "events": []}, "/instruments/0/first_trading_date"),
        (distribution, {"distribution": {"start": EARLY, "end": LATE}}, "/distribution/settlement_date"),
        (notice, {"kind": "coupon", "instruments": [bond()]}, "/instruments/0/coupons"),
        (notice, {"kind": "rule_amendment"}, "/events"),
        (notice, {"kind": "suspension"}, "/events"),
        (notice, {"kind": "corporate_action"}, "/adjustment/event"),
        (notice, {"kind": "derivative_adjustment", "adjustment": {"event": "split"}}, "/adjustment/ex_date"),
    ],
)
def test_missing_field(build, fields, path):
    assert found(build(**fields)) == [("missing_field", path)]
    assert found(build(**fields, pending=[path])) == []
    assert found(build(**fields, findings=[finding("invalid_date", "31 April", path)])) == []


def test_a_follow_up_need_not_repeat_its_parent():
    parent = distribution()
    assert found(follow_up("supplements", parent, 101, instruments=[{"coupon_rate": 4}])) == []
    assert found(follow_up("supplements", parent, 101)) == [("missing_field", "/references")]
    assert found(follow_up("cancels", parent, 101)) == []


def test_a_column_that_is_missing_for_many_instruments_is_one_finding():
    [fault] = check_notice(admission(instruments=[bond(isin=None)] * 40))
    assert "40 instruments" in fault.message
