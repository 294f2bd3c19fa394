"""The decimals to which K and prices are said to be rounded. Printed digits are never counted."""

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.drafts.found import Draft
from avvisi.sections.drafts.merging import offer

_K, _PRICES = "k_decimals", "price_decimals"
# How far back the thing that is rounded may be named, in characters and in sentences.
_REACH = 400
_SENTENCES_BACK = 3
# The method gives K six decimals or more, and prices four. That settles only what the wording leaves open.
_FEWEST_K_DECIMALS = 6


def read_rounding(statements: Statements) -> Draft:
    draft: Draft = {}
    grammar = statements.grammar
    for place in statements.places("adjustment.decimals"):
        earlier = [
            before.text[-_REACH:] for before in statements.all[max(0, place - _SENTENCES_BACK) : place]
        ]
        hits = list(grammar["adjustment.decimals"].finditer(statements.all[place].text))
        for hit in hits:
            counts = [statements.values.whole(words, hit.rule) for words in hit.groups("count")]
            lead = hit.passage[max(0, hit.start - _REACH) : hit.start]
            if len(counts) > 1:  # "rispettivamente alla sesta e alla quarta cifra decimale"
                keys = list(dict.fromkeys(named.name for named in grammar["rounded"].finditer(lead)))
            else:
                likely = _K if (counts[0].value or 0) >= _FEWEST_K_DECIMALS else _PRICES
                keys = [_named_after(hit, grammar) or _named_before([*earlier, lead], grammar, likely)]
            for key, count in zip(keys, counts, strict=True) if len(keys) == len(counts) else ():
                if key in (_K, _PRICES):
                    statements.use(count)
                    offer(draft, key, count)
    return draft


def _named_after(hit: Hit, grammar: Grammar) -> str | None:
    """`sei decimali per K`, `si arrotonda alla sesta cifra decimale il coefficiente`."""
    link = grammar["adjustment.rounding_of"].match(hit.passage, hit.end)
    named = grammar["rounded"].match(hit.passage, link.end) if link else None
    return named.name if named else None


def _named_before(leads: list[Passage], grammar: Grammar, likely: str) -> str:
    """What was named last before a rounding, unless that is a K by which something is multiplied."""
    for lead in reversed(leads):
        named = _subjects(lead, grammar)
        if not named:
            continue
        last = named[-1]
        if last.name != _K or not grammar["adjustment.multiplied_by"].ending(lead, last.start):
            return last.name
        if lead is not leads[-1]:
            return likely
        if any(hit.name == _PRICES for hit in named):
            if grammar["adjustment.result_rounded"].search(lead, last.end):
                return _PRICES
            # "per il coefficiente K - arrotondato alla sesta cifra decimale -" speaks of K itself.
            return _K if lead.folded.count(" - ", last.end) == 1 else likely
        return likely
    return _PRICES if likely == _PRICES and grammar["adjustment.rounding_label"].search(leads[-1]) else ""


def _subjects(lead: Passage, grammar: Grammar) -> list[Hit]:
    """Without the prices that only describe K: `il coefficiente K, da applicare ai prezzi, è arrotondato`."""
    named: list[Hit] = []
    for hit in grammar["rounded"].finditer(lead):
        describes_k = named and named[-1].name == _K and hit.name == _PRICES
        if not (describes_k and grammar["adjustment.complement"].ending(lead, hit.start)):
            named.append(hit)
    return named
