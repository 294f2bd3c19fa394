import pytest

from avvisi.records import Failure
from tests.builders import admission, bond, distribution, follow_up, notice
from tests.report.pages import at, evidence, is_within, marked, report

LOT, NAME, CODE = "/instruments/0/minimum_lot", "/instruments/0/name", "/instruments/0/instrument_id"
# Characters that a browser counts as two, as none, or as something else.
TEXT = "\n𝐀𝐕𝐕𝐈𝐒𝐎 😀\r\n\0&amp; 1.000\r" + "riga\r\n" * 200 + "Ferrovie\r\nLunari 700001\fLotto: 1.000 euro"
BOND = admission(
    evidence={
        NAME: evidence(TEXT, "Ferrovie\r\nLunari 700001"),
        CODE: evidence(TEXT, "700001"),
        LOT: evidence(TEXT, "1.000"),
    }
)
NOTICE, DOSSIER = "/notices/bit-2021-100.html", "/dossiers/bit-2021-100.html"


def fault(path, message):
    return {"code": "value_mismatch", "severity": "error", "message": message, "path": path}


@pytest.mark.parametrize("width", [1280, 375])
def test_a_chosen_value_marks_its_words_and_brings_them_into_view(page, tmp_path, width):
    page.set_viewport_size({"width": width, "height": 700})
    page.goto(report(tmp_path, [BOND], TEXT) + NOTICE)
    at(page, LOT).click()
    words = page.locator("#text .marked")
    assert marked(page) == "1.000"
    assert words.evaluate("mark => mark.previousSibling.textContent") == "\nLotto: "
    assert is_within(words, page.locator("#source"))
    assert is_within(page.locator("#source"), page.locator("html"))
    assert is_within(at(page, LOT), page.locator("#record"))


def test_the_keyboard_steps_through_values_whose_words_overlap(page, tmp_path):
    page.goto(report(tmp_path, [BOND], TEXT) + NOTICE)
    seen = []
    for key in ("ArrowDown", "ArrowDown", "ArrowDown", "ArrowUp", "Shift+Tab", "Enter"):
        page.keyboard.press(key)
        seen.append(marked(page))
    name = "Ferrovie\nLunari 700001"
    assert seen == [name, "700001", "1.000", "700001", "700001", name]


def test_words_in_the_source_lead_to_their_value(page, tmp_path):
    page.goto(report(tmp_path, [BOND], TEXT) + NOTICE)
    page.locator("#text span", has_text="700001").click()
    assert page.locator(".value[aria-current]").get_attribute("id") == CODE


def test_findings_stand_beside_their_values(page, tmp_path):
    findings = [
        fault("/instruments/0/maturity_date", "No such day."),
        fault(LOT, "Two lots."),
        fault("/events/0/date", "A Sunday."),
        fault(None, "Of no value."),
    ]
    page.goto(report(tmp_path, [admission(findings=findings)]) + NOTICE)
    assert "Two lots." in at(page, LOT).locator("..").text_content()
    assert "No such day." in page.locator(".field", has_text="Maturity date").text_content()
    assert "A Sunday." in at(page, "/events/0").locator("+ tr").text_content()
    assert page.locator("#findings .finding").count() == 4


def test_a_long_list_of_instruments_is_a_table_that_loses_no_value(page, tmp_path):
    bonds = [bond(1), bond(2, ems="1234567.5"), bond(3, specialists=[{"name": "Lunari SIM", "code": "0667"}])]
    page.goto(report(tmp_path, [admission(instruments=bonds, pending=["/instruments/0/ems"])]) + NOTICE)
    assert at(page, "/instruments").locator("th").all_text_contents() == [
        "ISIN",
        "Name",
        "EMS",
        "Specialists",
        "Type",
    ]
    pointers = ["0/ems", "1/ems", "2/specialists/0/code"]
    texts = [at(page, f"/instruments/{pointer}").text_content() for pointer in pointers]
    assert texts == ["promised for later", "1234567.5", "0667"]


def test_a_dossier_shows_its_timeline_its_changes_and_where_each_value_came_from(page, tmp_path):
    text = "La seconda fase termina il 24 febbraio 2021"
    parent = distribution(distribution={"phases": [{"number": 1}, {"number": 2, "end": "2021-02-26"}]})
    close = follow_up(
        "corrects",
        parent,
        150,
        "2021-02-23",
        distribution={"phases": [{"number": 2, "end": "2021-02-24"}]},
        evidence={"/distribution/phases/0/end": evidence(text, "24 febbraio 2021")},
    )
    page.goto(report(tmp_path, [close, parent], text) + NOTICE)
    page.get_by_role("link", name="current state").click()
    assert page.locator(".timeline time").all_text_contents() == ["2021-02-09", "2021-02-23"]
    assert page.locator(".timeline .relation").text_content() == "Corrects 2021/100"
    change = page.locator("#changes tbody tr", has_text="Phase 2").locator("td").all_text_contents()
    assert change == ["Distribution › Phase 2 › End", "2021-02-26", "2021-02-24", "2021/150"]
    assert page.locator(".stated", has=at(page, LOT)).locator(".origin").text_content() == "2021/100"
    page.locator(".stated", has=at(page, "/distribution/phases/1/end")).get_by_text("2021/150").click()
    page.wait_for_selector("#text .marked")
    assert marked(page) == "24 febbraio 2021"


def test_a_missing_parent_and_a_cancellation_are_plain_to_see(page, tmp_path):
    address = report(tmp_path, [follow_up("cancels", notice(100), 101)])
    page.goto(address + DOSSIER)
    assert "2021/100 Missing" in page.locator(".timeline").text_content()
    assert "missing_parent" in page.locator("#findings").text_content()
    page.goto(address + "/notices/bit-2021-101.html")
    assert "cancelled" in page.locator(".banner.error").text_content()


MARKUP = "</script><script>alert(1)</script><!--\"'><img src=x onerror=alert(2)>{{7*7}}</pre></title>"


@pytest.mark.parametrize("width", [1280, 360])
def test_markup_stays_text_and_nothing_is_wider_than_the_screen(page, tmp_path, width):
    parent = admission(
        subject=MARKUP,
        company=MARKUP,
        market={"name": MARKUP},
        instruments=[bond(name=MARKUP, issuer=MARKUP)],
        other_fields=[{"label": MARKUP, "value": MARKUP}],
        other_tables=[{"headers": [MARKUP], "rows": [[MARKUP]]}],
        findings=[fault(NAME, MARKUP)],
        evidence={NAME: evidence(MARKUP, MARKUP) | {"rule": MARKUP}},
        source={"path": MARKUP},
    )
    correction = follow_up("corrects", parent, 101, instruments=[bond(name=MARKUP, issuer=f"Nuova {MARKUP}")])
    failures = [Failure(path=MARKUP, error="crash", cause=MARKUP)]
    address = report(tmp_path, [parent, correction], MARKUP, failures=failures)
    page.set_viewport_size({"width": width, "height": 700})
    for name, shown_in in [("/index.html", "#rows"), (DOSSIER, "#changes"), (NOTICE, "#text")]:
        page.goto(address + name)
        assert MARKUP in page.locator(shown_in).text_content()
        assert page.locator("img, script:not([src], [id])").count() == 0
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    at(page, NAME).click()
    assert marked(page) == MARKUP
