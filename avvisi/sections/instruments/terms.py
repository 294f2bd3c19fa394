"""Reads the value under one label of a security's terms, on a sheet or in a table."""

from collections.abc import Callable

from avvisi.reading.passage import Passage
from avvisi.sections.drafts.found import Draft, Found, Node, promised, unread
from avvisi.sections.drafts.labelled import (
    current_words,
    is_blank,
    labelled_choice,
    labelled_code,
    labelled_date,
    labelled_figure,
    labelled_isin,
    labelled_text,
    leading_amount,
    read_labelled,
)
from avvisi.sections.drafts.value_reader import Figure, ValueReader
from avvisi.sections.instruments.codes import read_codes
from avvisi.sections.instruments.names import read_company, read_title
from avvisi.sections.instruments.rates import read_floating, read_interest
from avvisi.sections.operators import read_operators
from avvisi.values.dates import Lean

UNIT = "unit"
"""No key of the record: the currency printed with an amount, which holds where no label gives one."""

_FIGURES: dict[str, Figure] = {
    **dict.fromkeys(("minimum_lot", "ems", "outstanding", "denomination", "quantity"), "quantity"),
    **dict.fromkeys(("face_value", "strike", "barrier", "parity"), "number"),
    **dict.fromkeys(("max_spread", "ter", "spread", "issue_price"), "rate"),
}
_AMOUNTS = ("face_value", "minimum_lot", "outstanding", "denomination")
_DATES: dict[str, Lean] = {
    "first_trading_date": "near",
    "last_trading_date": "near",
    "accrual_date": "near",
    "maturity_date": "future",
}
_CHOICES = ("type", "quotation", "coupon_frequency", "exercise_style")
_PAR = 100


def read_term(key: str, label: Passage, words: Passage, values: ValueReader) -> Draft:
    """The keys that the words fill: mostly just `key`, and none if they are blank."""
    rule = f"instrument.{key}"
    if not words.text:
        return {}
    if key in _FIGURES:
        return _figure(key, words, values)
    if key in ("coupon_rate", "minimum_coupon_rate"):
        return read_interest(label, words, key, values)
    if key in _SEVERAL:
        return _SEVERAL[key](words, values)
    node = _single(key, words, rule, values)
    return {key: node} if node else {}


def _single(key: str, words: Passage, rule: str, values: ValueReader) -> Node:
    if key in _DATES:
        found = labelled_date(values, words, rule, _DATES[key])
        return (
            None if found and found.value is None and values.grammar["term.no_date"].match(words) else found
        )
    if key in _CHOICES:
        return labelled_choice(values, words, rule, key)
    if key in ("instrument_id", "trading_code", "series"):
        code = labelled_code(values, words, rule)
        numeric = key != "instrument_id" or not code or not code.value or code.value.isdigit()
        return code if numeric else unread(words, rule, "an instrument ID")
    if key in ("issuer", "guarantor"):
        return read_labelled(values, words, rule, lambda words: read_company(words, rule, values))
    if key in ("currency", "denomination_currency"):
        return read_labelled(values, words, rule, lambda words: _currency(words, rule, values))
    if key == "day_count":
        return read_labelled(values, words, rule, lambda words: _day_count(words, rule, values))
    return labelled_text(values, words, rule) if key in ("short_name", "underlying") else None


def _figure(key: str, words: Passage, values: ValueReader) -> Draft:
    found = labelled_figure(values, words, f"instrument.{key}", _FIGURES[key])
    if found is None or (found.value is None and values.grammar["term.no_face_value"].search(words)):
        return {}
    draft: Draft = {key: found}
    if key in _AMOUNTS and not words.text.isdigit():
        amount = leading_amount(values, current_words(values, words))
        if amount and amount.group("currency"):
            draft[UNIT] = values.currency(amount["currency"], found.rule)
    if key in ("strike", "barrier") and found.words.text.endswith("%"):
        return {key: unread(words, found.rule, "a level: it is a percentage")}
    return draft


def _currency(words: Passage, rule: str, values: ValueReader) -> Found[str]:
    hit = values.grammar["value.currency"].match(words)
    return values.currency(hit.words, rule) if hit else unread(words, rule, "a currency")


def _day_count(words: Passage, rule: str, values: ValueReader) -> Found[str]:
    hit = values.grammar["term.day_count"].search(words)
    if hit is None or values.is_doubtful(hit.words):
        return unread(words, rule, "a day count")
    parts = [hit[name].folded.replace(" ", "").upper() for name in ("days", "year")]
    return Found("/".join(part if part[0].isdigit() else "ACT" for part in parts), hit.words, rule)


def _isin(words: Passage, values: ValueReader) -> Draft:
    if " " in words.folded and len(values.isins(words, "")) > 1 and values.grammar["premium"].search(words):
        return read_codes(words, values)
    found = labelled_isin(values, words, "instrument.isin")
    return {"isin": found} if found else {}


def _other_isins(words: Passage, values: ValueReader) -> Draft:
    found = labelled_isin(values, words, "instrument.other_isins")
    return {"other_isins": [found]} if found else {}


def _option_type(words: Passage, values: ValueReader) -> Draft:
    """`Tipologia` heads the class of security too."""
    for key in ("option_type", "type"):
        if hit := values.grammar[key].search(words):
            return {key: Found(hit.name, hit.words, hit.rule)}
    return {}


def _reference_rate(words: Passage, values: ValueReader) -> Draft:
    rule = "instrument.reference_rate"
    end = values.grammar["term.fixing"].search(words)
    name = labelled_text(values, end.before if end else words, rule)
    return {**read_floating(words, values), "reference_rate": name} if name else {}


def _redemption_price(words: Passage, values: ValueReader) -> Draft:
    rule = "instrument.redemption_price"
    amount = leading_amount(values, words)
    if not amount and (par := values.grammar["value.at_par"].search(words)):
        return {"redemption_price": Found(_PAR, par.words, par.rule)}
    if amount and amount.group("currency"):
        return {"redemption_price": unread(words, rule, "a price in percent")}
    return {"redemption_price": labelled_figure(values, words, rule, "rate")}


def _specialists(words: Passage, values: ValueReader) -> Draft:
    if is_blank(values, words):
        return {}
    if promise := values.grammar["value.promise"].search(words):
        return {"specialists": promised(promise.words, promise.rule)}
    rule = "instrument.specialists"
    operators: list[Node] = [draft for draft, _ in read_operators(current_words(values, words), values, rule)]
    return {"specialists": operators or unread(words, rule, "a specialist")}


_SEVERAL: dict[str, Callable[[Passage, ValueReader], Draft]] = {
    "name": read_title,
    "isin": _isin,
    "other_isins": _other_isins,
    "codes": read_codes,
    "option_type": _option_type,
    "reference_rate": _reference_rate,
    "redemption_price": _redemption_price,
    "specialists": _specialists,
}
