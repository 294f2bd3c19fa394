import datetime
import json
import re

import pytest

from avvisi.records import Failure
from tests.builders import admission, distribution, follow_up, isin, notice
from tests.report.pages import report

ERROR = {"code": "date_order", "severity": "error", "message": "Too early."}
PARENT = distribution(9, "2021-02-09", company="Società Lunari", isins=[isin(7)])
NOTICES = [
    PARENT,
    follow_up("supplements", PARENT, 10, subject="Tasso definitivo"),
    admission(30, "2021-04-01", findings=[ERROR], market={"name": "EuroTLX"}),
    follow_up("supplements", notice(1), 40, "2021-04-30", kind="coupon"),
]


def listed(page):
    return [int(name.partition("/")[2]) for name in page.locator("#rows .name").all_text_contents()]


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    failures = [Failure(path="broken.pdf", error="unreadable", cause="the PDF is truncated")]
    return report(tmp_path_factory.mktemp("report"), NOTICES, failures=failures) + "/index.html"


def test_each_filter_narrows_the_list(page, index):
    page.goto(index)
    for name, value, expected in [
        ("words", "SOCIETA lunari", [9]),
        ("words", isin(7), [9]),
        ("words", "2021/30", [30]),
        ("words", "(.*", []),
        ("kind", "distribution", [10, 9]),
        ("market", "EuroTLX", [30]),
        ("from", "2021-04-01", [40, 30]),
        ("to", "2021-04-01", [30, 10, 9]),
        ("severity", "error", [30]),
        ("severity", "warning", [40, 30]),
        ("severity", "none", [10, 9]),
    ]:
        assert listed(page) == [40, 30, 10, 9]
        field = page.locator(f"[name={name}]")
        field.fill(value) if name in ("words", "from", "to") else field.select_option(value)
        assert listed(page) == expected, (name, value)
        page.get_by_role("button", name="Clear").click()


def test_a_notice_opens_and_back_returns_to_the_filtered_list(page, index):
    page.goto(index)
    page.get_by_label("Search").fill("tasso")
    page.get_by_role("link", name="2021/10").click()
    assert page.locator("h1").text_content() == "Tasso definitivo"
    page.go_back()
    assert listed(page) == [10]


def test_the_chart_counts_by_month_and_kind_and_a_bar_chooses_its_month(page, index):
    page.goto(index)
    titles = page.locator("#chart .month title").all_text_contents()
    assert titles == ["2021-02\nDistribution: 2", "2021-04\nAdmission: 1\nCoupon: 1"]
    two, one, _ = (float(bar.get_attribute("height")) for bar in page.locator("#chart rect").all())
    assert two == pytest.approx(2 * one)
    page.locator('[data-month="2021-04"]').click()
    assert listed(page) == [40, 30]


def test_coming_events_go_by_the_readers_clock(page, tmp_path):
    days = ["2021-03-01", "2021-03-02", "2021-03-03"]
    notices = [notice(n, events=[{"action": "delisting", "date": day}]) for n, day in enumerate(days, 1)]
    index = report(tmp_path, [*notices, follow_up("cancels", notices[2], 4)]) + "/index.html"
    for now, expected, note in [((2021, 3, 2, 12), days[1:2], ""), ((2022, 1, 1), days[1::-1], "None from")]:
        page.clock.set_fixed_time(datetime.datetime(*now, tzinfo=datetime.UTC))
        page.goto("about:blank")
        page.goto(index)
        assert page.locator("#events time").all_text_contents() == expected
        assert page.locator("#events-note").text_content()[:9] == note


def test_files_that_were_not_read_are_listed(page, index):
    page.goto(index)
    assert page.locator("#failures .field").text_content() == "broken.pdfthe PDF is truncated"


def test_ten_thousand_notices_are_shown_a_page_at_a_time(page, tmp_path):
    index = report(tmp_path, NOTICES[:1]) + "/index.html"
    html = (tmp_path / "index.html").read_text()
    data = re.search(r'id="contents">(.*?)</script>', html)[1]
    contents = json.loads(data)
    contents["notices"] = [contents["notices"][0] | {"name": f"2021/{n}"} for n in range(10_000)]
    (tmp_path / "index.html").write_text(html.replace(data, json.dumps(contents)))
    page.goto(index)
    assert page.locator("#count").text_content() == "10,000 notices"
    assert page.locator("*").count() < 2_000
    page.get_by_role("button", name="Older").click()
    assert listed(page) == list(range(100, 200))
    page.get_by_label("Search").fill("2021/9999")
    assert listed(page) == [9999]


def test_an_empty_report_opens(page, tmp_path):
    page.goto(report(tmp_path, []) + "/index.html")
    assert page.locator("#count").text_content() == "0 notices"
