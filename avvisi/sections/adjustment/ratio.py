"""So many new shares for so many old ones."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.adjustment.withdrawn import is_withdrawn
from avvisi.sections.drafts.found import Draft, Found
from avvisi.sections.drafts.value_reader import ValueReader

# More than this are the shares of the whole company, and no ratio.
_MOST_SHARES = 100_000
_MOST_ON_BOTH_SIDES = 1000
# Near the word for a contract, counts from this size on are lots.
_SMALLEST_LOT = 50
# Characters between the two sides.
_REACH = 170
_NEW_CLAUSE = re.compile("[;▪•]")
_FOR = re.compile(r" (?:per|for)(?: n[or]?\.)? $")
_BY_SIZE = ("split", "reverse_split")
_ROUND_COUNTS = {
    "a": 1, "an": 1, "fifteen": 15, "venticinque": 25, "twenty-five": 25, "trenta": 30, "thirty": 30,
    "quaranta": 40, "forty": 40, "cinquanta": 50, "fifty": 50, "cento": 100, "hundred": 100,
    "mille": 1000, "thousand": 1000,
}  # fmt: skip


@dataclass(slots=True)
class _Side:
    """A count of shares. `age` is above zero where its words make it the old side, below for the new."""

    hit: Hit
    count: Found[Decimal]
    age: int


def read_ratio(statements: Statements, event: str | None) -> Draft:
    """The ratio whose sides are told apart most plainly; one beside its own label before any other."""
    if event == "dividend":
        return {}
    texts = [field.text for field in statements.fields("ratio")]
    cued = [statements.all[place].text for place in statements.places("adjustment.ratio_cue")]
    # A sentence that cites a notice may retell what that one said.
    texts += sorted(cued, key=lambda text: statements.grammar["citation.first"].search(text) is not None)
    texts.append(statements.body.head.subject)
    for text in texts:
        if worded := max(_worded(statements.values, text, event), key=lambda found: found[0], default=None):
            return worded[1]
    if labelled := _labelled(statements):
        return labelled
    for rule in ("ratio.terse", "ratio.unordered"):
        for text in texts:
            for hit in statements.grammar[rule].finditer(text):
                if ratio := _terse(statements.values, hit, event):
                    return ratio
    return {}


def _worded(values: ValueReader, text: Passage, event: str | None) -> Iterator[tuple[int, Draft]]:
    """Each two counts in a row that make a ratio, with how plainly they do."""
    grammar = values.grammar
    hits = list(grammar["share_count"].finditer(text)) if _may_count(text, grammar) else []
    sides = [side for hit in hits if (side := _side(values, hit))] if len(hits) > 1 else []
    for first, second in pairwise(sides):
        gap = text.folded[first.hit.end : _start(second.hit)]
        if len(gap) > _REACH or _NEW_CLAUSE.search(gap) or first.hit.name == second.hit.name == "one":
            continue
        fewest = min(first.count.value or 0, second.count.value or 0)
        if fewest > _MOST_ON_BOTH_SIDES or is_withdrawn(text, _start(first.hit), first.hit.end, grammar):
            continue
        lead = second.age - first.age or int(_FOR.search(gap) is not None)
        is_sure = max(first.age, second.age) > 0 and min(first.age, second.age) <= 0
        if (not is_sure or fewest >= _SMALLEST_LOT) and grammar["contract_size"].search(
            text, 0, _start(second.hit)
        ):
            continue
        if lead and first.age * second.age <= 0:
            new, old = (first, second) if lead > 0 else (second, first)
            yield abs(lead) + (old.hit.name != "one"), {"new_shares": new.count, "old_shares": old.count}
        elif event in _BY_SIZE and grammar["corporate_event"].search(text):
            yield 0, _by_size([first.count, second.count], event)


def _may_count(text: Passage, grammar: Grammar) -> bool:
    """Most sentences about new prices or new series speak of no shares, and are spared the search."""
    return grammar["adjustment.counted_thing"].search(text) is not None


def _side(values: ValueReader, hit: Hit) -> _Side | None:
    if hit.name == "one":
        return _Side(hit, Found(Decimal(1), hit.words, hit.rule), 2)
    count = _count(values, hit["count"], hit.rule)
    if (count.value or 0) > _MOST_SHARES or values.grammar["adjustment.whole_issue"].ending(
        hit.passage, _start(hit)
    ):
        return None
    return _Side(hit, count, _age(hit, values.grammar))


def _start(hit: Hit) -> int:
    """A bare count's hit opens with the word that introduces it."""
    return max(hit.start, hit.span("count")[0])


def _age(count: Hit, grammar: Grammar) -> int:
    before = grammar["count_before"].ending(count.passage, _start(count))
    after = grammar["count_after"].match(count.passage, count.span("count")[1])
    return (0 if not before else 3 if before.name == "old" else -1) + (
        0 if not after else 2 if after.name == "old" else -2
    )


def _labelled(statements: Statements) -> Draft:
    """The two sides in cells of their own."""
    sides = {
        hit.name: _count(statements.values, hit["count"], hit.rule) for hit in statements.hits("ratio_side")
    }
    return (
        dict(sides)
        if len(sides) == 2 and all(0 < (side.value or 0) <= _MOST_SHARES for side in sides.values())
        else {}
    )


def _terse(values: ValueReader, hit: Hit, event: str | None) -> Draft:
    if hit.name == "unordered":
        counts = [_count(values, hit[group], hit.rule) for group in ("first", "second")]
        return _by_size(counts, event) if event in _BY_SIZE else {}
    one = hit.group("one")
    old = Found(Decimal(1), one, hit.rule) if one else _count(values, hit["old"], hit.rule)
    return {"new_shares": _count(values, hit["new"], hit.rule), "old_shares": old}


def _by_size(counts: list[Found[Decimal]], event: str | None) -> Draft:
    """A split gives more shares than it takes, and a reverse split fewer."""
    if not all(count.value for count in counts):
        return {}
    new, old = sorted(counts, key=lambda count: count.value or 0, reverse=event == "split")
    return {"new_shares": new, "old_shares": old}


def _count(values: ValueReader, words: Passage, rule: str) -> Found[Decimal]:
    if words.text[0].isdigit():
        return values.figure(words, rule)
    if round_count := _ROUND_COUNTS.get(words.folded.rpartition(" ")[2]):
        return Found(Decimal(round_count), words, rule)
    whole = values.whole(words, rule)
    return Found(None if whole.value is None else Decimal(whole.value), words, rule, doubts=whole.doubts)
