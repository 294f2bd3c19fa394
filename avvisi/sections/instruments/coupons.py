"""The coupons that a coupon notice announces."""

from avvisi.reading.passage import Passage
from avvisi.sections.body import Body
from avvisi.sections.drafts.found import Draft, Found, unread
from avvisi.sections.drafts.labelled import labelled_date, labelled_figure, read_labelled
from avvisi.sections.drafts.merging import offer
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


def coupon_in_prose(body: Body) -> Draft:
    """The number, period and day of payment, where sentences give them for one coupon."""
    grammar, values = body.grammar, body.values
    coupon: Draft = {}
    for sentence in body.sentences():
        for hit in grammar["coupon_prose"].finditer(sentence):
            offer(
                coupon,
                hit.name,
                values.date_in(hit) if hit.group("date") else values.whole(hit["number"], hit.rule),
            )
        if "period" in sentence.folded and (period := grammar["distribution.period"].search(sentence)):
            offer(coupon, "start", values.date_in(period, "start"))
            offer(coupon, "end", values.date_in(period, "end"))
    return coupon
