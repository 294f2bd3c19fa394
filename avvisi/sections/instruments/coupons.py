"""The terms of a coupon, under their labels or in a table's columns."""

from avvisi.reading.passage import Passage
from avvisi.sections.drafts.found import Draft, Found, unread
from avvisi.sections.drafts.labelled import labelled_date, labelled_figure, read_labelled
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.values.dates import find_dates


def read_coupon_term(key: str, words: Passage, values: ValueReader) -> Draft:
    rule = f"coupon.{key}"
    if key == "period":
        dates = find_dates(words.folded)
        if len(dates) != 2:
            return {"start": unread(words, rule, "a period")} if words.text else {}
        return {"start": values.date(words, dates[0], rule), "end": values.date(words, dates[1], rule)}
    if key == "number":
        return {key: read_labelled(values, words, rule, lambda words: _number(words, rule, values))}
    if key in ("start", "end", "payment_date"):
        return {key: labelled_date(values, words, rule)}
    return {key: labelled_figure(values, words, rule, "number" if key == "amount" else "rate")}


def _number(words: Passage, rule: str, values: ValueReader) -> Found[int]:
    return values.whole(words[len("n.") :].strip() if words.folded.startswith("n.") else words, rule)
