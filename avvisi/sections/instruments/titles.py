"""Compares a bond's maturity with the one in its title."""

import re

from avvisi.sections.drafts.found import Draft, Found, quote, value_of
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.values.dates import find_dates

_YEARS = re.compile(r"\b(?:19|20)\d\d ?[-/] ?((?:19|20|21)\d\d)\b")


def compare_title(instrument: Draft, values: ValueReader) -> None:
    name, maturity = instrument.get("name"), instrument.get("maturity_date")
    day = value_of(maturity)
    if not (isinstance(name, Found) and name.value and isinstance(maturity, Found) and day):
        return
    title = name.words
    dates = [
        values.date(title, printed, name.rule, "future").value
        for printed in find_dates(title.folded)
        if printed.year
    ]
    years = _YEARS.search(title.folded)
    # A lone date in a title may be the day of issue, unless it is more than a year away.
    matures = len(dates) > 1 or (
        dates and dates[0] and values.today and dates[0].year > values.today.year + 1
    )
    if (day not in dates and None not in dates) if matures else (years and int(years[1]) != day.year):
        message = f"the maturity is stated as {quote(maturity.words)}, and the title is {quote(title)}"
        instrument["maturity_date"] = maturity.doubted("value_mismatch", message)
