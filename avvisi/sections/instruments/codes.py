"""The value of `CODICI`: an ISIN, an instrument ID and older codes, each behind its own small label."""

from avvisi.reading.passage import Passage
from avvisi.sections.drafts.found import Draft, Found, promised, unread
from avvisi.sections.drafts.labelled import is_blank
from avvisi.sections.drafts.value_reader import ValueReader

PREMIUM = "premium"
"""A phase's key, which an instrument does not have."""


def read_codes(words: Passage, values: ValueReader) -> Draft:
    grammar, rule = values.grammar, "instrument.codes"
    draft: Draft = {}
    isins = values.isins(words, rule)
    premiums = list(grammar["premium"].finditer(words))
    if len(isins) == 1 or (isins and len(premiums) == len(isins)):
        first = next((place for place, hit in enumerate(premiums[: len(isins)]) if hit.name == "cum"), 0)
        draft["isin"] = isins.pop(first)
        draft["other_isins"] = list(isins)
        if premiums:
            draft[PREMIUM] = Found(premiums[first].name, premiums[first].words, premiums[first].rule)
    elif isins:
        corrected = grammar["value.old_follows"].search(words)
        draft["isin"] = isins[0] if corrected and len(isins) == 2 else unread(words, rule, "one ISIN")
    for hit in grammar["code"].finditer(words):
        draft.setdefault(hit.name, values.code(hit["code"], hit.rule))
    if promise := grammar["value.promise"].search(words):
        for key in ("isin", "instrument_id"):
            draft.setdefault(key, promised(promise.words, promise.rule))
    return draft if draft or is_blank(values, words) else {"isin": unread(words, rule, "codes")}
