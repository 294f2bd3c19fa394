"""Checks over many notices."""

from datetime import date

import pytest

from avvisi.checks.review import Review
from avvisi.grammar import load_grammar
from avvisi.linking import link
from tests.builders import admission, bond, distribution, follow_up, notice, reference


def review(*notices, today="2021-02-10", gaps=False):
    return list(
        Review(today=date.fromisoformat(today), gaps=gaps).findings(iter(notices), iter(link(notices)))
    )


@pytest.mark.parametrize(
    ("promising", "due", "overdue"),
    [
        (distribution(pending=["/instruments/0/coupon_rate"]), "2021-03-03", "2021-03-04"),
        (distribution(pending=["/instruments/0/instrument_id"]), "2021-02-15", "2021-02-16"),
        (distribution(pending=["/distribution/phases/0/isin"]), "2021-02-15", "2021-02-16"),
        (admission(pending=["/instruments/0/ems"]), "2021-02-15", "2021-02-16"),
        (
            notice(adjustment={"last_cum_date": "2021-02-12"}, pending=["/adjustment/k"]),
            "2021-02-12",
            "2021-02-13",
        ),
    ],
)
def test_pending_overdue(promising, due, overdue):
    assert review(promising, today=due) == []
    [found] = review(promising, today=overdue)
    assert (found.code, found.dossier, [found.path]) == ("pending_overdue", promising.id, promising.pending)
    assert due in found.message


def test_a_promise_that_is_kept_cancelled_or_undated_is_not_overdue():
    root = distribution(pending=["/instruments/0/coupon_rate", "/events"])
    kept = follow_up("supplements", root, 101, instruments=[{"coupon_rate": "3"}])
    assert review(root, kept, today="2030-01-01") == []
    assert review(root, follow_up("cancels", root, 101), today="2030-01-01") == []


def listing(number, code, day="2021-02-15", **fields):
    return admission(number, instruments=[bond(instrument_id=code, first_trading_date=day)], **fields)


FIRST = listing(100, "700001")


def test_instrument_id_conflict():
    [found] = review(FIRST, listing(101, "700002"), FIRST)
    assert (found.code, found.notice) == ("instrument_id_conflict", "bit:2021:101")
    assert found.message.endswith("700001 in bit:2021:100 and 700002 in bit:2021:101")


@pytest.mark.parametrize(
    "other",
    [
        listing(101, "700001"),
        listing(101, "700002", day="2021-02-16"),
        listing(101, "700002", market={"name": "EuroTLX", "mic": "ETLX"}),
        listing(101, "700002", references=[reference("corrects", FIRST)]),
        listing(101, "700002", references=[reference("replaces", FIRST)]),
    ],
)
def test_another_day_another_market_or_a_correction_is_no_conflict(other):
    assert review(FIRST, other) == []


def test_numbering_gaps_are_reported_on_request():
    notices = [notice(number) for number in (7, 8, 10, 14)] + [notice(900, "2020-05-05")]
    assert review(*notices) == []
    assert [(found.code, found.message) for found in review(*notices, gaps=True)] == [
        ("numbering_gap", "Notice 9 of 2021 is not held"),
        ("numbering_gap", "Notices 11 to 13 of 2021 are not held"),
    ]


def test_unclaimed_words_are_ranked_by_the_notices_that_use_them():
    def using(number, label):
        return notice(number, other_fields=[{"label": label, "value": "x"}] * 2)

    notices = [
        notice(1, other_tables=[{"headers": ["Giudizio", "", "Codice ISIN"]}]),
        using(2, "Località"),
        using(3, "LOCALITA :"),
    ]
    tally = Review(today=date(2021, 1, 1), gaps=False)
    assert list(tally.findings(notices * 2, [])) == []
    assert [
        (entry.place, entry.text, entry.notices, entry.example)
        for entry in tally.unclaimed.ranking(load_grammar(None))
    ] == [
        ("label", "Località", 2, "bit:2021:2"),
        ("header", "Giudizio", 1, "bit:2021:1"),
    ]
