"""What supplements and corrections do to the terms."""

import pytest

from avvisi.checks.pointers import resolve
from avvisi.linking import link
from tests.builders import bond, distribution, follow_up, isin, notice

ROOT = distribution(100)
TWO_PHASES = distribution(
    100,
    distribution={
        "start": "2021-02-15",
        "end": "2021-02-19",
        "phases": [
            {"number": 1, "start": "2021-02-15", "end": "2021-02-17", "isin": isin()},
            {"number": 2, "start": "2021-02-18", "end": "2021-02-19"},
        ],
    },
    pending=["/distribution/phases/1/isin", "/distribution/phases/1/dealers"],
)
TWO_BONDS = notice(100, instruments=[bond(1, ems="1"), bond(2, ems="2")])
AURORA = {"name": "Banca Aurora S.p.A.", "code": "IT9001", "role": "dealer"}
BOREALE = {"name": "Banca Boreale", "code": "IT9002", "role": "dealer"}


def merged(root, relation="supplements", **fields):
    [dossier] = link([root, follow_up(relation, root, 101, **fields)])
    return dossier


def at(dossier, pointer):
    return resolve(dossier.current.model_dump(mode="json"), pointer)


def changes(dossier):
    return [(change.path, change.old, change.new) for change in dossier.changes]


def codes(dossier):
    return [found.code for found in dossier.findings]


def test_a_supplement_fills_a_gap_and_settles_its_promise():
    dossier = merged(ROOT, instruments=[{"coupon_rate": "3.35"}])
    assert at(dossier, "/instruments/0/coupon_rate") == "3.35"
    assert dossier.current.pending == ["/instruments/0/first_trading_date"]
    assert dossier.origins["/instruments/0/coupon_rate"] == "bit:2021:101"
    assert dossier.origins["/instruments/0/minimum_lot"] == ROOT.id
    assert dossier.changes == dossier.findings == []


@pytest.mark.parametrize("relation", ["supplements", "corrects"])
def test_the_later_value_wins_and_the_old_one_is_kept(relation):
    dossier = merged(ROOT, relation, instruments=[{"minimum_lot": "1000"}])
    assert changes(dossier) == [("/instruments/0/minimum_lot", "10000", "1000")]


def test_zero_and_false_are_values():
    dossier = merged(ROOT, instruments=[{"coupon_rate": "0"}], distribution={"ccp_guaranteed": False})
    assert at(dossier, "/instruments/0/coupon_rate") == "0"
    assert at(dossier, "/distribution/ccp_guaranteed") is False


@pytest.mark.parametrize("name", ["FERROVIE LUNARI 1 2021–2027", "Ferrovie Lunari"])
def test_saying_the_same_again_changes_nothing(name):
    dossier = merged(ROOT, kind="admission", instruments=[bond(name=name, minimum_coupon_rate="3")])
    assert dossier.current == link([ROOT])[0].current
    assert set(dossier.origins.values()) == {ROOT.id}


def test_instruments_match_by_isin():
    dossier = merged(TWO_BONDS, instruments=[{"isin": isin(2), "ems": "9"}])
    assert changes(dossier) == [("/instruments/1/ems", "2", "9")]


@pytest.mark.parametrize("stated", [{"ems": "9"}, bond(3, ems="9")])
def test_an_instrument_without_a_single_match_is_reported_and_not_merged(stated):
    dossier = merged(TWO_BONDS, instruments=[stated], pending=["/instruments/0/coupon_rate"])
    assert (dossier.current.instruments, dossier.current.pending) == (TWO_BONDS.instruments, [])
    assert codes(dossier) == ["unmatched_follow_up"]


def test_a_warrant_is_not_merged_into_the_only_bond():
    assert codes(merged(ROOT, instruments=[bond(2, type="warrant")])) == ["unmatched_follow_up"]


def test_without_the_parent_each_identified_instrument_is_kept():
    first = follow_up("supplements", ROOT, 101, instruments=[bond(1), bond(2)])
    [dossier] = link([first, follow_up("supplements", ROOT, 102, instruments=[bond(3)])])
    assert [instrument.isin for instrument in dossier.current.instruments] == [isin(1), isin(2), isin(3)]


def test_a_supplements_new_isin_joins_the_others():
    dossier = merged(ROOT, isins=[isin(2)], instruments=[{"isin": isin(2)}])
    assert at(dossier, "/instruments/0/isin") == isin(1)
    assert at(dossier, "/instruments/0/other_isins") == [isin(2)]
    assert dossier.current.isins == [isin(1), isin(2)]


def test_a_correction_overwrites_the_isin_wherever_it_stands():
    stated = {"isin": isin(2), "other_isins": [isin(1)]}
    dossier = merged(TWO_PHASES, "corrects", isins=[isin(1), isin(2)], instruments=[stated])
    assert at(dossier, "/instruments/0/isin") == at(dossier, "/distribution/phases/0/isin") == isin(2)
    assert (dossier.current.isins, at(dossier, "/instruments/0/other_isins")) == ([isin(2)], [])
    assert dossier.origins["/isins/0"] == "bit:2021:101"


def test_a_correction_that_names_the_bond_by_another_of_its_codes_keeps_the_isin():
    root = notice(100, instruments=[bond(other_isins=[isin(2)])])
    assert merged(root, "corrects", instruments=[{"isin": isin(2)}]).changes == []


def test_a_supplement_cannot_overwrite_the_isin_of_a_phase():
    dossier = merged(TWO_PHASES, distribution={"phases": [{"number": 1, "isin": isin(2)}]})
    assert (at(dossier, "/distribution/phases/0/isin"), codes(dossier)) == (isin(1), ["unmatched_follow_up"])


def test_phases_match_by_number_and_promises_follow_them():
    phase = {"number": 2, "isin": isin(2), "minimum_lot": "100000", "dealers": [BOREALE]}
    dossier = merged(TWO_PHASES, distribution={"phases": [phase]}, pending=["/distribution/phases/0/ems"])
    assert at(dossier, "/distribution/phases/1/minimum_lot") == "100000"
    assert at(dossier, "/instruments/0/minimum_lot") == "10000"
    assert dossier.current.pending == ["/distribution/phases/1/ems"]


def test_a_value_already_given_is_not_promised_again():
    assert merged(TWO_BONDS, instruments=[bond(2)], pending=["/instruments/0/ems"]).current.pending == []


def test_a_phase_that_the_parent_lacks_is_reported():
    dossier = merged(TWO_PHASES, distribution={"phases": [{"number": 3}]})
    assert (len(dossier.current.distribution.phases), codes(dossier)) == (2, ["unmatched_follow_up"])


def test_without_the_parent_phases_stand_in_their_order():
    second, first = (
        follow_up("supplements", ROOT, 103 - number, distribution={"phases": [{"number": number}]})
        for number in (2, 1)
    )
    [dossier] = link([first, second])
    assert [phase.number for phase in dossier.current.distribution.phases] == [1, 2]
    assert dossier.origins["/distribution/phases/1/number"] == second.id


@pytest.mark.parametrize(
    ("root", "stated", "ends"),
    [
        (ROOT, {"end": "2021-02-17"}, ["02-17", "02-17"]),
        (ROOT, {"end": "2021-03-01"}, ["03-01", "03-01"]),
        (ROOT, {"phases": [{"number": 1, "end": "2021-02-17"}]}, ["02-17", "02-17"]),
        (TWO_PHASES, {"end": "2021-02-18"}, ["02-18", "02-17", "02-18"]),
        (TWO_PHASES, {"phases": [{"number": 1, "end": "2021-02-16"}]}, ["02-19", "02-16", "02-19"]),
        (
            TWO_PHASES,
            {"end": "2021-02-16", "phases": [{"number": 1, "end": "2021-02-16"}]},
            ["02-19", "02-16", "02-19"],
        ),
    ],
)
def test_a_new_close_moves_the_period_and_the_phase_concerned(root, stated, ends):
    dossier = merged(root, distribution=stated)
    period = dossier.current.distribution
    assert [f"{part.end:%m-%d}" for part in (period, *period.phases)] == ends
    assert dossier.findings == []


def test_a_close_before_the_last_phase_that_names_no_phase_is_reported():
    dossier = merged(TWO_PHASES, distribution={"end": "2021-02-16"})
    assert (dossier.changes, codes(dossier)) == ([], ["unmatched_follow_up"])


@pytest.mark.parametrize(
    ("relation", "stated", "result"),
    [
        ("supplements", [AURORA], ["IT9001", "IT9002"]),
        ("supplements", [{"code": "IT9003", "role": "co_dealer"}], ["IT9001", "IT9002", "IT9003"]),
        ("supplements", [{"code": "IT9003", "role": "dealer"}], ["IT9003"]),
        ("corrects", [{**BOREALE, "code": "IT9020"}], ["IT9001", "IT9020"]),
        ("corrects", [BOREALE], ["IT9002"]),
    ],
)
def test_dealers(relation, stated, result):
    root = notice(100, distribution={"phases": [{"number": 1, "dealers": [AURORA, BOREALE]}]})
    dossier = merged(root, relation, distribution={"phases": [{"number": 1, "dealers": stated}]})
    assert [dealer.code for dealer in dossier.current.distribution.phases[0].dealers] == result


def steps(key, *rates):
    return [{"first_year": 2 * n + 1, "last_year": 2 * n + 2, key: rate} for n, rate in enumerate(rates)]


STEP_UP = notice(
    100,
    instruments=[bond(coupon_steps=steps("minimum_rate", "1", "2"))],
    pending=["/instruments/0/coupon_steps"],
)


def test_final_rates_join_the_minimum_rates():
    dossier = merged(STEP_UP, instruments=[{"coupon_steps": steps("rate", "3", "4")}])
    assert [(s.minimum_rate, s.rate) for s in dossier.current.instruments[0].coupon_steps] == [(1, 3), (2, 4)]
    assert dossier.current.pending == dossier.changes == []


def test_a_corrected_minimum_leaves_the_final_rates_promised():
    dossier = merged(STEP_UP, "corrects", instruments=[{"coupon_steps": steps("minimum_rate", "1.5")}])
    assert changes(dossier) == [("/instruments/0/coupon_steps/0/minimum_rate", "1", "1.5")]
    assert dossier.current.pending == STEP_UP.pending


def test_coupons_match_by_number_and_new_ones_are_added():
    root = notice(100, instruments=[bond(coupons=[{"number": 4, "rate": "1"}])])
    dossier = merged(
        root, instruments=[{"coupons": [{"number": 5, "rate": "3"}, {"number": 4, "rate": "2"}]}]
    )
    assert [(c.number, c.rate) for c in dossier.current.instruments[0].coupons] == [(4, 2), (5, 3)]


def test_a_basket_is_told_from_its_namesake_by_its_other_values():
    baskets = [{"name": "BTP", "min_residual_life": life, "notional_coupon": "6"} for life in ("8", "24")]
    stated = {"baskets": [{**baskets[1], "notional_coupon": "4"}], "rulebooks": ["rules"]}
    dossier = merged(
        notice(100, amendment={"baskets": baskets, "rulebooks": ["instructions"]}), amendment=stated
    )
    assert changes(dossier) == [("/amendment/baskets/1/notional_coupon", "6", "4")]
    assert dossier.current.amendment.rulebooks == ["instructions", "rules"]


def ticks(*bands):
    return [
        {"basis": "price", "rows": [dict(zip(("lower", "upper", "tick"), b, strict=True)) for b in bands]}
    ]


@pytest.mark.parametrize(
    ("stated", "result"),
    [
        (ticks((2, None, 5)), ticks((None, 2, 1), (2, None, 5))),
        (ticks((None, 3, 1), (3, 9, 2), (9, None, 3)), ticks((None, 3, 1), (3, 9, 2), (9, None, 3))),
    ],
)
def test_a_tick_changes_alone_and_new_bands_replace_the_old(stated, result):
    root = notice(100, tick_tables=ticks((None, 2, 1), (2, None, 2)))
    assert (
        merged(root, "corrects", tick_tables=stated).current.tick_tables
        == notice(tick_tables=result).tick_tables
    )


def test_a_moved_end_takes_its_random_end_with_it():
    hours = [
        {"phase": "opening_auction", "start": "08:00", "end": "09:00", "random_end_until": "09:00:59"},
        {"phase": "continuous", "start": "09:00", "end": "17:30"},
    ]
    dossier = merged(
        notice(100, trading_hours=hours), trading_hours=[{"phase": "opening_auction", "end": "08:50"}]
    )
    assert changes(dossier) == [
        ("/trading_hours/0/random_end_until", "09:00:59", None),
        ("/trading_hours/0/end", "09:00:00", "08:50:00"),
    ]


def test_a_conflict_that_the_merge_makes_is_a_finding_of_the_dossier():
    assert codes(merged(ROOT, distribution={"end": "2021-03-10"})) == ["date_order"]
    split = notice(100, adjustment={"event": "split", "old_shares": 1, "new_shares": 4})
    assert codes(merged(split, adjustment={"k": "0.5"})) == ["k_mismatch"]
    assert codes(merged(split, adjustment={"k": "0.25", "event": "other"})) == []


def test_a_conflict_within_one_notice_is_not_repeated_on_the_dossier():
    root = notice(100, adjustment={"event": "split", "old_shares": 1, "new_shares": 4, "k": "0.5"})
    assert codes(merged(root, adjustment={"price_decimals": 4})) == []


def test_notices_never_change():
    notices = [
        ROOT,
        follow_up("corrects", ROOT, 101, instruments=[bond(2)], distribution={"end": "2021-02-17"}),
    ]
    before = [each.model_dump_json() for each in notices]
    link(notices)
    assert [each.model_dump_json() for each in notices] == before
