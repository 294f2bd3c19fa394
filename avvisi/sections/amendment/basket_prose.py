"""Deliverable bonds told in sentences: one basket for each clause that has a residual life."""

from collections.abc import Iterator

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.amendment.bands import in_years, read_band
from avvisi.sections.amendment.outline import Part
from avvisi.sections.body import Body, Grid
from avvisi.sections.drafts.found import Draft
from avvisi.sections.drafts.merging import offer
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.sections.sentences import sentences

# Characters between a cue and its figure.
_REACH = 40


def read_basket_prose(body: Body, part: Part) -> list[Draft]:
    grammar = body.grammar
    baskets: list[Draft] = []
    announced = False
    for block in part.blocks:
        if isinstance(block.item, Grid):
            continue
        cue = grammar["deliverable.cue"].search(block.text)
        if cue or (announced and grammar["amendment.topic_marker"].match(block.text)):
            baskets += _in_paragraph(body.values, block.text)
            announced = block.text.folded.endswith((":", ";"))
    return baskets


def _in_paragraph(values: ValueReader, text: Passage) -> list[Draft]:
    """What another clause says belongs to the basket, if the paragraph has only one."""
    baskets: list[Draft] = []
    others: list[Draft] = []
    for clause in _clauses(text):
        cues = list(values.grammar["basket"].finditer(clause))
        lives = [cue for cue in cues if cue.name == "residual_life"]
        if len(lives) > 1 or values.grammar["tick.word"].search(clause):
            return []
        terms = _terms(values, clause, cues)
        (baskets if {"min_residual_life", "max_residual_life"} & terms.keys() else others).append(terms)
    for terms in others if len(baskets) == 1 else ():
        for key, node in terms.items():
            offer(baskets[0], key, node)
    return baskets


def _clauses(text: Passage) -> Iterator[Passage]:
    for sentence in sentences(text):
        start = 0
        for piece in sentence.text.split(";"):
            yield sentence[start : start + len(piece)]
            start += len(piece) + 1


def _terms(values: ValueReader, clause: Passage, cues: list[Hit]) -> Draft:
    grammar = values.grammar
    terms: Draft = {}
    if len(names := list(grammar["deliverable.name"].finditer(clause))) == 1:
        terms["name"] = values.text(names[0].words, names[0].rule)
    if issuer := grammar["deliverable.issuer"].search(clause):
        terms["issuer"] = values.text(issuer["issuer"], issuer.rule)
    amounts = list(grammar["value.amount"].finditer(clause))
    for cue in cues:
        near = [a for a in amounts if max(a.start - cue.end, cue.start - a.end) <= _REACH]
        if cue.name in ("notional_coupon", "coupon"):
            if rates := [amount for amount in near if amount.group("percent")]:
                terms["notional_coupon"] = values.amount(rates[0], cue.rule, "rate")
        elif cue.name == "minimum_outstanding":
            if sums := [amount for amount in near if amount.group("scale")]:
                terms[cue.name] = values.amount(sums[0], cue.rule)
        elif "life" in cue.name or "maturity" in cue.name:
            terms |= _years(values, cue, next((a for a in near if a.start > cue.end), None))
    return terms


def _years(values: ValueReader, cue: Hit, figure: Hit | None) -> Draft:
    hit = values.grammar["tick.band_in_prose"].search(cue.passage, cue.end)
    band = read_band(values, hit["band"]) if hit and hit.start - cue.end <= _REACH else None
    if cue.name == "residual_life":
        bounds = {"min_residual_life": "lower", "max_residual_life": "upper"}
        return {key: band[side] for key, side in bounds.items() if band and side in band}
    unit = values.grammar["tick.years"].match(cue.passage, figure.end + 1) if figure else None
    if not figure or not unit:
        return {}
    years = values.amount(figure, cue.rule)
    return {cue.name: in_years(years) if values.grammar["tick.months"].match(unit.words) else years}
