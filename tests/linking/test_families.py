"""Which notices make which dossiers."""

from avvisi.linking import link, parent_ids
from tests.builders import admission, bond, distribution, follow_up, isin, notice, reference

ROOT = distribution(100)


def rate(relation, parent, number, value, **fields):
    return follow_up(relation, parent, number, instruments=[{"coupon_rate": value}], **fields)


def codes(dossier):
    return [found.code for found in dossier.findings]


def rate_of(dossier):
    return str(dossier.current.instruments[0].coupon_rate)


def test_a_notice_alone_is_its_own_dossier():
    [dossier] = link([ROOT])
    assert (dossier.id, dossier.notices, dossier.status) == (ROOT.id, [ROOT.id], "current")
    assert dossier.current.distribution == ROOT.distribution
    assert dossier.current.pending == ROOT.pending
    assert set(dossier.origins.values()) == {ROOT.id}
    assert dossier.missing == dossier.changes == dossier.findings == []


def test_dossiers_come_by_year_and_number():
    notices = [notice(9), notice(10), notice(50_000, "2020-12-30")]
    assert [dossier.id for dossier in link(notices)] == ["bit:2020:50000", "bit:2021:9", "bit:2021:10"]


def test_a_citation_makes_no_parent():
    citing = rate("cites", ROOT, 101, "4")
    assert parent_ids(citing) == []
    assert [(d.notices, d.missing) for d in link([ROOT, citing])] == [([ROOT.id], []), ([citing.id], [])]


def test_follow_ups_apply_by_date_and_then_number():
    december = distribution(49_000, "2020-12-29")
    ninth, tenth = (rate("supplements", december, n, str(n), date="2021-01-04") for n in (9, 10))
    first = rate("supplements", december, 49_500, "1")
    [dossier] = link([tenth, ninth, first, december])
    assert dossier.notices == [december.id, first.id, ninth.id, tenth.id]
    assert rate_of(dossier) == "10"


def test_a_follow_up_without_its_parent_gets_the_parents_dossier():
    [dossier] = link([rate("supplements", ROOT, 101, "4"), follow_up("corrects", ROOT, 102)])
    assert (dossier.id, dossier.missing, codes(dossier)) == (ROOT.id, [ROOT.id], ["missing_parent"])
    assert (dossier.current.kind, rate_of(dossier)) == ("distribution", "4")


def test_a_parent_without_an_id_is_reported():
    [dossier] = link([notice(101, references=[{"relation": "supplements"}])])
    assert (dossier.id, codes(dossier)) == ("bit:2021:101", ["missing_parent"])


def test_a_follow_up_of_a_follow_up_joins_the_root():
    first = rate("supplements", ROOT, 101, "4")
    [dossier] = link([ROOT, first, rate("corrects", first, 102, "4.5")])
    assert (dossier.id, rate_of(dossier), codes(dossier)) == (ROOT.id, "4.5", [])


def test_a_long_chain_needs_no_recursion():
    chain = [ROOT]
    for number in range(101, 1300):
        chain.append(follow_up("supplements", chain[-1], number))
    [dossier] = link(reversed(chain))
    assert dossier.notices == [member.id for member in chain]


def test_a_follow_up_of_two_roots_is_in_both_dossiers():
    other = admission(101)
    both = follow_up("cancels", ROOT, 102, references=[reference("cancels", other)])
    assert [(d.notices, d.status) for d in link([ROOT, other, both])] == [
        ([ROOT.id, both.id], "cancelled"),
        ([other.id, both.id], "cancelled"),
    ]


def test_an_absent_sibling_is_missing_and_no_root():
    absent = rate("supplements", ROOT, 101, "4")
    again = rate("replaces", absent, 102, "5", references=[reference("supplements", ROOT)])
    [dossier] = link([ROOT, again])
    assert (dossier.id, dossier.missing, rate_of(dossier)) == (ROOT.id, [absent.id], "5")


def test_a_self_citation_is_reported_and_ignored():
    [dossier] = link([follow_up("cancels", ROOT, ROOT.number)])
    assert (dossier.status, dossier.missing, codes(dossier)) == ("current", [], ["unmatched_follow_up"])


def test_a_cycle_is_reported_and_rooted_at_its_earliest_notice():
    second = follow_up("supplements", ROOT, 101)
    first = distribution(100, references=[reference("supplements", second)])
    [dossier] = link([follow_up("supplements", first, 102), second, first])
    assert (dossier.id, len(dossier.notices), codes(dossier)) == (first.id, 3, ["unmatched_follow_up"])


def test_a_parent_with_another_date_than_cited_is_reported():
    [dossier] = link([ROOT, follow_up("supplements", notice(100, "2021-02-08"), 101, "2021-02-10")])
    assert codes(dossier) == ["reference_mismatch"]
    assert "2021-02-08" in dossier.findings[0].message and "2021-02-09" in dossier.findings[0].message


def test_a_parent_cited_without_a_date_is_no_mismatch():
    [dossier] = link([ROOT, notice(101, references=[{"relation": "supplements", "id": ROOT.id}])])
    assert codes(dossier) == []


def test_a_replacement_stands_in_whole_and_what_it_omits_lapses():
    again = follow_up("replaces", ROOT, 101, instruments=[bond(minimum_lot="500")])
    [dossier] = link([ROOT, again])
    assert (dossier.id, dossier.notices) == (ROOT.id, [ROOT.id, again.id])
    assert (dossier.current.distribution, dossier.current.pending) == (None, [])
    assert set(dossier.origins.values()) == {again.id}
    changes = {change.path: (change.old, change.new) for change in dossier.changes}
    assert changes["/instruments/0/minimum_lot"] == ("10000", "500")
    assert changes["/instruments/0/minimum_coupon_rate"] == ("3.00", None)


def test_earlier_follow_ups_fill_a_replacement_and_do_not_overrule_it():
    first = follow_up("supplements", ROOT, 101, instruments=[{"coupon_rate": "4", "minimum_lot": "1"}])
    again = distribution(102, references=[reference("replaces", ROOT)])
    [dossier] = link([ROOT, first, again])
    assert (rate_of(dossier), dossier.current.instruments[0].minimum_lot) == ("4", 10_000)
    assert dossier.current.pending == ["/instruments/0/first_trading_date"]
    assert [(c.notice, c.old, c.new) for c in dossier.changes] == [
        (first.id, "10000", "1"),
        (again.id, "1", "10000"),
    ]


def test_a_replaced_follow_up_gives_way_whole():
    first = follow_up("supplements", ROOT, 101, instruments=[{"coupon_rate": "4", "ems": "7"}])
    again = rate("replaces", first, 102, "4.25")
    [dossier] = link([ROOT, first, again])
    assert (rate_of(dossier), dossier.current.instruments[0].ems) == ("4.25", None)
    assert dossier.current.distribution == ROOT.distribution
    assert (again.id, "4", "4.25") in [(c.notice, c.old, c.new) for c in dossier.changes]


def test_the_replacement_of_a_correction_corrects():
    first = follow_up("corrects", ROOT, 101, instruments=[bond(2)])
    [dossier] = link([ROOT, first, follow_up("replaces", first, 102, instruments=[bond(3)])])
    assert dossier.current.instruments[0].isin == isin(3)


def test_a_cancelled_root_keeps_its_terms():
    [dossier] = link([ROOT, rate("cancels", ROOT, 101, "9")])
    assert (dossier.status, dossier.current.instruments) == ("cancelled", ROOT.instruments)


def test_a_cancellation_alone_tells_what_was_cancelled():
    [dossier] = link([follow_up("cancels", ROOT, 101, isins=[isin()])])
    assert (dossier.status, dossier.current.kind) == ("cancelled", "distribution")
    assert dossier.current.isins == [isin()]


def test_a_cancelled_follow_up_is_listed_and_not_applied():
    first = rate("supplements", ROOT, 101, "4")
    [dossier] = link([ROOT, first, follow_up("cancels", first, 102)])
    assert (dossier.status, len(dossier.notices)) == ("current", 3)
    assert dossier.current == link([ROOT])[0].current


def test_a_cancelled_cancellation_restores_the_root():
    cancellation = follow_up("cancels", ROOT, 101)
    assert link([ROOT, cancellation, follow_up("cancels", cancellation, 102)])[0].status == "current"


def test_cancelling_a_replacement_cancels_what_it_stands_for():
    again = follow_up("replaces", ROOT, 101)
    assert link([ROOT, again, follow_up("cancels", again, 102)])[0].status == "cancelled"


def test_a_replacement_after_a_cancellation_is_current():
    notices = [ROOT, follow_up("cancels", ROOT, 101), follow_up("replaces", ROOT, 102)]
    assert link(notices)[0].status == "current"
