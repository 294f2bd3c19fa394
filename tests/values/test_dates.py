from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from avvisi.values.dates import find_dates
from avvisi.values.errors import InvalidDate
from avvisi.values.folding import fold
from avvisi.values.times import read_time
from tests.values.printing import DATE_STYLES, print_date
from tests.writing import isin, parse

DAYS = st.dates(date(1980, 1, 1), date(2099, 12, 31))
STYLES = st.sampled_from(DATE_STYLES)


@settings(max_examples=500)
@given(DAYS, STYLES, st.sampled_from([str, str.upper, str.title]), st.sampled_from(["", ".", ", ore 9", ")"]))
def test_a_date_comes_back_with_its_span(day, style, recase, after):
    printed = recase(print_date(day, *style))
    text = f"Avviso n. 12, data: {printed}{after}"
    (found,) = find_dates(fold(text))
    assert (found.resolve(None), text[found.start : found.end]) == (day, printed)
    assert found.weekday == (day.weekday() if "weekday" in style[1] else None)


@given(DAYS, st.integers(0, 90 * 365), st.sampled_from(["{d:02}/{m:02}/{yy}", "{d}-{month:.3}-{yy}"]))
def test_a_maturity_with_a_two_digit_year_lies_ahead(today, days, style):
    maturity = today + timedelta(days)
    (found,) = find_dates(print_date(maturity, "it", style))
    assert found.resolve(today, "future") == maturity


@given(DAYS, st.integers(-170, 170), st.sampled_from([("it", "{d} {month}"), ("en", "{month} {d}{th}")]))
def test_a_date_without_its_year_is_the_nearest(today, days, style):
    day = today + timedelta(days)
    (found,) = find_dates(fold(print_date(day, *style)))
    assert found.resolve(today) == day


@given(DAYS, st.integers(1, 30), st.sampled_from([("it", "dal {} al {}"), ("en", "from {} to {}")]))
def test_a_period_may_name_its_month_once(start, days, wording):
    language, frame = wording
    end = start + timedelta(days)
    first = start.day if start.month == end.month else print_date(start, language)
    found = find_dates(fold(frame.format(first, print_date(end, language))))
    assert [printed.resolve(None) for printed in found] == [start, end]


@pytest.mark.parametrize("text", ["31 aprile 2024", "29/02/2023", "february 30, 2024", "01/13/2024"])
def test_a_day_that_does_not_exist_is_refused(text):
    (found,) = find_dates(text)
    with pytest.raises(InvalidDate):
        found.resolve(None)


@given(st.times(), st.sampled_from(["%H.%M.%S", "%H:%M:%S", "%H.%M", "%H:%M", "%I.%M", "%I:%M "]))
def test_a_time_comes_back(moment, style):
    moment = moment.replace(microsecond=0, second=moment.second if "%S" in style else 0)
    half = ("am", "pm")[moment.hour >= 12] if "%I" in style else ""
    assert read_time(moment.strftime(style) + half) == moment


@given(DAYS, STYLES)
def test_a_date_comes_back_from_a_notice(day, style):
    label = {"it": "Data di scadenza", "en": "Maturity date"}[style[0]]
    body = f"Codice ISIN: {isin(1)}\n\n{label}: {print_date(day, *style)}"
    notice = parse(body, "Inizio negoziazioni obbligazioni", date=print_date(day - timedelta(400)).title())
    assert (notice.date, notice.instruments[0].maturity_date) == (day - timedelta(400), day)
