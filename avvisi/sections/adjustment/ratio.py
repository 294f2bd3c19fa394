"""So many new shares for so many old ones."""

from decimal import Decimal

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.drafts.found import Draft, Found, value_of
from avvisi.sections.drafts.value_reader import ValueReader

_WORDINGS = ("ratio.stated", "ratio.reversed", "ratio.terse", "ratio.unordered")
# More than this are the shares of the whole company, and no ratio.
_MOST_SHARES = 100_000


def read_ratio(statements: Statements, event: str | None) -> Draft:
    """The first ratio in the plainest wording; one beside its own label before any other."""
    if event == "dividend":
        return {}
    texts = [field.text for field in statements.fields("ratio")]
    texts += [statements.all[place].text for place in statements.places("adjustment.ratio_cue")]
    texts.append(statements.body.head.subject)
    for rule in _WORDINGS:
        for text in texts:
            for hit in statements.grammar[rule].finditer(text):
                whole_issue = statements.grammar["adjustment.whole_issue"].ending(text, hit.start)
                ratio = {} if whole_issue else _ratio(statements.values, hit, event)
                if ratio and all((value_of(count) or 0) <= _MOST_SHARES for count in ratio.values()):
                    return ratio
    return {}


def _ratio(values: ValueReader, hit: Hit, event: str | None) -> Draft:
    if hit.name != "unordered":
        one = hit.group("one")
        old = Found(Decimal(1), one, hit.rule) if one else _count(values, hit["old"], hit.rule)
        return {"new_shares": _count(values, hit["new"], hit.rule), "old_shares": old}
    counts = [_count(values, hit[group], hit.rule) for group in ("first", "second")]
    if event not in ("split", "reverse_split") or not all(count.value for count in counts):
        return {}
    new, old = sorted(counts, key=lambda count: count.value or 0, reverse=event == "split")
    return {"new_shares": new, "old_shares": old}


def _count(values: ValueReader, words: Passage, rule: str) -> Found[Decimal]:
    if words.text[0].isdigit():
        return values.figure(words, rule)
    whole = values.whole(words, rule)
    return Found(None if whole.value is None else Decimal(whole.value), words, rule, doubts=whole.doubts)
