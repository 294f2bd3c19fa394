"""What a person sees on a terminal."""

import io
import re

import pytest
from rich.console import Console

from avvisi.checks.review import Located
from avvisi.checks.unclaimed import Unclaimed
from avvisi.linking import link
from avvisi.outputs.terminal.dossiers import dossier_view
from avvisi.outputs.terminal.evidence import evidence_view
from avvisi.outputs.terminal.findings import review_view, unclaimed_view
from avvisi.outputs.terminal.notices import notice_view
from avvisi.records.findings import finding
from tests.builders import admission, bond, distribution, follow_up, isin, notice

AWKWARD = "[/x][red]:smile:\x1b[2J\x9b\u202e"
SHOWN = "[/x][red]:smile:␛[2J��"


def lines(view, width=100):
    """The lines of a view, with one space between words."""
    output = io.StringIO()
    Console(file=output, width=width, color_system=None).print(view)
    return [re.sub(" +", " ", line).strip() for line in output.getvalue().split("\n")]


def test_a_distribution_shows_its_phases_dealers_and_promises():
    shown = lines(notice_view(distribution()))
    assert shown[0].startswith("bit:2021:100 · 2021-02-09 · distribution")
    assert {"1 2021-02-15 2021-02-26", "1 BANCA AURORA S.P.A. IT9001 dealer"} <= set(shown)
    assert "Coupon rate promised" in shown


def test_ticks_have_a_line_for_each_band_and_a_column_for_each_trade():
    band = {"lower": "1", "upper": "100", "lower_inclusive": True, "upper_inclusive": False}
    rows = [{**band, "trade": "order_book", "tick": "2"}, {**band, "trade": "negotiated", "tick": "1E-7"}]
    shown = lines(notice_view(notice(tick_tables=[{"basis": "premium", "rows": rows}])))
    assert {"Premium Order book Negotiated", "[1, 100) 2 0.0000001"} <= set(shown)


def test_a_wide_table_is_cut_in_parts_that_keep_each_value_whole():
    bonds = [
        bond(n, issuer="Ferrovie Lunari", maturity_date=f"203{n}-01-01", outstanding=f"{n}50000000", ems=n)
        for n in range(1, 6)
    ]
    shown = lines(notice_view(admission(instruments=bonds)), width=60)
    assert shown.count("Issuer Ferrovie Lunari") == 1
    assert {f"{isin(5)} Ferrovie Lunari 5 2021-2027 5", f"{isin(5)} 2035-01-01 550000000"} <= set(shown)


def test_a_dossier_shows_what_each_follow_up_changed():
    root = distribution()
    rate = follow_up("supplements", root, 101, instruments=[{"coupon_rate": "3.35"}])
    close = follow_up("supplements", root, 102, distribution={"end": "2021-02-17"})
    shown = lines(dossier_view(link([root, rate, close])[0]))
    order = [
        "Changed by bit:2021:101",
        "Instrument › Coupon rate – 3.35",
        "Changed by bit:2021:102",
        "Phase 1 › End 2021-02-26 2021-02-17",
    ]
    assert [line for line in shown if line in order] == order


def evidence(document, start, end, value):
    entry = {
        "pointer": "/number",
        "value": value,
        "start": start,
        "end": end,
        "page": 2,
        "rule": "cover.number",
    }
    return evidence_view([entry], document)


def test_evidence_stands_in_its_line():
    shown = lines(evidence("Borsa\nAVVISO   n.100 MOT\nOggetto", 17, 20, 100))
    assert {"/number AVVISO n.⟦100⟧ MOT cover.number", "100 page 2, 17–20"} <= set(shown)


def test_a_review_sums_up_by_code_with_the_gravest_first():
    codes = ["missing_field", "missing_field", "date_order"]
    findings = [Located(**dict(finding(code, "Why")), notice="bit:2021:1", file="a.pdf") for code in codes]
    order = [
        "3 findings in 1 notice and 2 dossiers",
        "error date_order 1",
        "warning missing_field 2",
        "bit:2021:1 · a.pdf",
    ]
    assert [line for line in lines(review_view(findings, 1, 2)) if line in order] == order


def awkward_notice():
    return notice(
        subject=AWKWARD,
        market={"name": AWKWARD},
        instruments=[{"name": AWKWARD, "specialists": [{"name": AWKWARD}]}] * 3,
        tick_tables=[{"title": AWKWARD, "rows": [{"scope": AWKWARD, "tick": 1}]}],
        other_fields=[{"label": AWKWARD, "value": AWKWARD}],
        other_tables=[{"headers": [AWKWARD]}],
        findings=[finding("unread_value", AWKWARD, AWKWARD)],
        source={"path": AWKWARD},
    )


@pytest.mark.parametrize(
    "view",
    [
        lambda: notice_view(awkward_notice()),
        lambda: dossier_view(link([awkward_notice(), follow_up("replaces", notice(), 101)])[0]),
        lambda: evidence(AWKWARD * 3, len(AWKWARD), 2 * len(AWKWARD), AWKWARD),
        lambda: review_view([Located(**dict(finding("unread_value", AWKWARD)), file=AWKWARD)], 1, 1),
        lambda: unclaimed_view([Unclaimed("label", AWKWARD, 1, "bit:2021:1")]),
    ],
)
def test_markup_and_control_characters_stay_text(view):
    shown = " ".join(lines(view(), width=400))
    assert shown.isprintable()
    assert shown.count(SHOWN) == shown.count("[2J") > 0
