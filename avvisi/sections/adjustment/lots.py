"""A notice may have three lots: before the adjustment, after it, and that of the series listed next."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import cast

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.fitting import follows_operator, is_whole
from avvisi.sections.adjustment.naming import Named
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.adjustment.terms import Sentence
from avvisi.sections.adjustment.withdrawn import is_misstated
from avvisi.sections.drafts.found import Draft, Found, ambiguous

_ROUND_LOT = 50
_GROWS = {
    "extraordinary_dividend": True,
    "rights_issue": True,
    "bonus_issue": True,
    "split": True,
    "reverse_split": False,
}
_OPPOSITE = {"lot": "adjusted_lot", "adjusted_lot": "lot"}
# Characters between a lot and the words that say whose it is.
_REACH = 120
_CLAUSE_EDGE = re.compile(r"[;▪•]| (?:mentre|while|whereas) ")
_NEXT_ITEM = re.compile(r" (?:ed?|and) |, ")


def lots_in(sentence: Sentence, named: list[Named], grammar: Grammar) -> Iterator[tuple[str, Hit]]:
    """Each lot in a sentence, as `lot`, `adjusted_lot` or, where nothing tells, `any_lot`.

    `named` are the figures that a term has been found for. One that says which lot it is prevails.
    """
    text = sentence.text
    terms = {found.figure.start: found.term for found in named}
    cues = (
        list(grammar["contract_size"].finditer(text))
        if any(is_whole(amount.words) for amount in sentence.amounts)
        else []
    )
    figures = [
        amount
        for amount in sentence.amounts
        if (terms[amount.start].is_lot if amount.start in terms else _may_be_lot(amount, cues, grammar))
    ]
    counted = [figure for figure in figures if figure.start in terms or _is_counted(figure, cues, grammar)]
    if len(counted) != 1 or len(figures) != 2 or not any(_marked(figure, grammar) for figure in figures):
        figures = counted
    sides: list[tuple[str, Hit]] = []
    for place, figure in enumerate(figures):
        term = terms.get(figure.start)
        start, end = _clause(figures, place)
        if (
            term
            and (term.labelled or term.rule.startswith(("formula.", "term_after.")))
            and term.key != "any_lot"
        ):
            sides.append((term.key, figure))
        elif not _is_anothers(text, start, end, figure, grammar):
            exact = term.key if term and term.key != "any_lot" else None
            sides.append((_marked(figure, grammar) or exact or _implied(figure, start, grammar), figure))
    yield from _by_contrast(sides, grammar) if len(sides) == 2 else sides


def _by_contrast(sides: list[tuple[str, Hit]], grammar: Grammar) -> list[tuple[str, Hit]]:
    """Of two lots in a sentence, one may show what the other is."""
    (first, one), (second, other) = sides
    if first == "any_lot" and (second == "adjusted_lot" or _marked(other, grammar)):
        return [(_OPPOSITE[second], one), sides[1]]
    if second == "any_lot" and first != "any_lot":
        return [sides[0], ("adjusted_lot", other)] if first == "lot" else sides[:1]
    return [("lot", one), ("lot", other)] if {first, second} == {"any_lot", "lot"} else sides


def lots_in_phrases(statements: Statements) -> Iterator[tuple[str, Passage, str]]:
    """Lots that are divided by K, listed side by side, or delivered for a contract exercised before."""
    yield from (("lot", hit["lot"], hit.rule) for hit in statements.hits("adjustment.divided_lot"))
    for hit in statements.hits("adjustment.both_lots"):
        yield from ((key, hit[key], hit.rule) for key in _OPPOSITE)
    yield from (("cum_lot", hit["lot"], hit.rule) for hit in statements.hits("adjustment.cum_lot"))


def doubt_unlikely_lots(draft: Draft, event: str | None, is_vague: bool) -> None:
    """Withhold lots that have moved the wrong way, and an odd one that nothing calls the old lot."""
    lot, adjusted = (cast("Found[Decimal] | None", draft.get(key)) for key in _OPPOSITE)
    if lot is None or lot.value is None:
        return
    if adjusted is None or adjusted.value is None:
        if is_vague and lot.value > _ROUND_LOT and lot.value % _ROUND_LOT:
            draft["lot"] = ambiguous(lot.words, lot.rule, "the lot before the adjustment or after it")
    elif (
        lot.rule == "contract_size.named"
        and event in _GROWS
        and (adjusted.value > lot.value) != _GROWS[event]
    ):
        draft["lot"] = ambiguous(
            lot.words, lot.rule, "the lot before the adjustment, or that of other series"
        )


def _may_be_lot(amount: Hit, cues: list[Hit], grammar: Grammar) -> bool:
    text = amount.passage
    return (
        bool(cues)
        and is_whole(amount.words)
        and len(amount.words) <= len("100.000")
        and (len(amount.words) > 1 or _marked(amount, grammar) == "adjusted_lot")
        and not follows_operator(text, amount.start)
        and "=" not in text.folded[max(0, amount.start - 2) : amount.end + 2]
        and not grammar["term_unit.other"].match(text, amount.end)
        and not grammar["adjustment.no_count"].ending(text, amount.start)
        and not grammar["count_after"].match(text, amount.end)
        and not is_misstated(text, amount.start, amount.end, grammar)
    )


def _is_counted(figure: Hit, cues: list[Hit], grammar: Grammar) -> bool:
    """Whether it counts shares, or follows a word for the lot and counts nothing else."""
    text = figure.passage
    if grammar["term_unit.shares"].match(text, figure.end) or grammar["adjustment.named_shares"].match(
        text, figure.end
    ):
        return not grammar["adjustment.in_a_ratio"].match(text, figure.end)
    is_named = any(cue.name == "named" and 0 <= figure.start - cue.end <= _REACH for cue in cues)
    is_named = is_named or grammar["adjustment.of_them"].ending(text, figure.start) is not None
    return is_named and grammar["adjustment.after_bare_lot"].match(text, figure.end) is not None


def _clause(figures: list[Hit], place: int) -> tuple[int, int]:
    """Where the words about one figure begin and end."""
    figure = figures[place]
    folded = figure.passage.folded
    start, end = max(0, figure.start - _REACH), min(len(folded), figure.end + _REACH)
    if place:
        edge = _NEXT_ITEM.search(folded, figures[place - 1].end, figure.start)
        start = max(start, edge.start() if edge else figures[place - 1].end)
    if edge := _NEXT_ITEM.search(folded, figure.end, end):
        is_last = place == len(figures) - 1
        end = end if is_last and edge[0] == ", " and place == 0 else edge.start()
    start = max((edge.end() for edge in _CLAUSE_EDGE.finditer(folded, start, figure.start)), default=start)
    return start, edge.start() if (edge := _CLAUSE_EDGE.search(folded, figure.end, end)) else end


def _is_anothers(text: Passage, start: int, end: int, figure: Hit, grammar: Grammar) -> bool:
    """Whether it is the lot of new series, or of contracts that are left as they are."""
    if grammar["adjustment.outcome"].search(text, start, figure.start):
        last = list(grammar["adjustment.outcome"].finditer(text[start : figure.start]))[-1]
        if not last.words.folded.startswith(("nuov", "new")):
            start, end = start + last.start, figure.start
    if grammar["adjustment.new_series"].search(text, start, end):
        return True
    return (
        not _marked(figure, grammar) and grammar["adjustment.untouched"].search(text, start, end) is not None
    )


def _marked(figure: Hit, grammar: Grammar) -> str | None:
    """The side that the very next words give: `da 500`, `a 531`, `500 precedenti`."""
    text = figure.passage
    mark = grammar["lot_after"].match(text, figure.end) or grammar["lot_before"].ending(text, figure.start)
    return mark.name if mark else None


def _implied(figure: Hit, start: int, grammar: Grammar) -> str:
    text = figure.passage
    if grammar["adjustment.is_divided"].match(text, figure.end):
        return "lot"
    marks = list(grammar["lot_side"].finditer(text[start : figure.start]))
    # "Before the adjustment the lot will be ...": a word of time outweighs a tense.
    timed = [mark for mark in marks if mark.name != "future"]
    return timed[-1].name if timed else "adjusted_lot" if marks else "any_lot"
