"""The decimals to which K and prices are said to be rounded. Printed digits are never counted."""

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.drafts.found import Draft, Found
from avvisi.sections.drafts.merging import offer

_K, _PRICES = "k_decimals", "price_decimals"
# Characters: how far back the thing that is rounded may be named.
_REACH = 400
_SENTENCES_BACK = 3
# The method gives K six decimals or more, and prices four. That settles only what the wording leaves open.
_FEWEST_K_DECIMALS = 6


def read_rounding(statements: Statements) -> Draft:
    draft: Draft = {}
    for place in statements.places("adjustment.decimals"):
        earlier = [
            statement.text[-_REACH:] for statement in statements.all[max(0, place - _SENTENCES_BACK) : place]
        ]
        hits = list(statements.grammar["adjustment.decimals"].finditer(statements.all[place].text))
        for hit in hits:
            counts = [statements.values.whole(words, hit.rule) for words in hit.groups("count")]
            lead = hit.passage[max(0, hit.start - _REACH) : hit.start]
            if len(counts) > 1:  # "rispettivamente alla sesta e alla quarta cifra decimale"
                keys = list(
                    dict.fromkeys(named.name for named in statements.grammar["rounded"].finditer(lead))
                )
            else:
                keys = [_rounded(statements, [*earlier, lead], counts[0], last=hit is hits[-1])]
            for key, count in zip(keys, counts, strict=False):
                if key in (_K, _PRICES) and len(keys) == len(counts):
                    statements.use(count)
                    offer(draft, key, count)
    return draft


def _rounded(statements: Statements, leads: list[Passage], count: Found[int], *, last: bool) -> str:
    """What was named last before a rounding, unless that is a K by which prices are multiplied."""
    grammar = statements.grammar
    for lead in reversed(leads):
        named = list(grammar["rounded"].finditer(lead))
        if not named:
            continue
        if named[-1].name != _K or not _multiplies_prices(statements, named):
            return named[-1].name
        if lead is not leads[-1] or grammar["adjustment.result_rounded"].search(lead, named[-1].end):
            return _PRICES
        return _K if not last or (count.value or 0) >= _FEWEST_K_DECIMALS else _PRICES
    return ""


def _multiplies_prices(statements: Statements, named: list[Hit]) -> bool:
    applied = statements.grammar["adjustment.multiplied_by"].ending(named[-1].passage, named[-1].start)
    return applied is not None and any(hit.name == _PRICES for hit in named)
