"""The decimals to which K and prices are said to be rounded. Printed digits are never counted."""

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.drafts.found import Draft, Found
from avvisi.sections.drafts.merging import offer

_K, _PRICES = "k_decimals", "price_decimals"
# How far back the thing that is rounded may be named, in characters and in sentences.
_REACH = 400
_SENTENCES_BACK = 3
# The method gives K six decimals or more, and prices four. That settles only what the wording leaves open.
_FEWEST_K_DECIMALS = 6
_FRACTIONS = (("ten_thousandth", 4), ("millionth", 6))


def read_rounding(statements: Statements) -> Draft:
    draft: Draft = {}
    grammar = statements.grammar
    for place in statements.places("adjustment.rounding_cue"):
        earlier = [
            before.text[-_REACH:] for before in statements.all[max(0, place - _SENTENCES_BACK) : place]
        ]
        for hit in _roundings(statements.all[place].text, grammar):
            counts = [statements.values.whole(words, hit.rule) for words in hit.groups("count")]
            counts += [Found(places, hit.words, hit.rule) for name, places in _FRACTIONS if hit.group(name)]
            start = hit.span("count")[0] if len(hit.groups("count")) == 1 else hit.start
            lead = hit.passage[max(0, start - _REACH) : start]
            if len(counts) > 1:  # "rispettivamente alla sesta e alla quarta cifra decimale"
                keys = list(dict.fromkeys(named.name for named in grammar["rounded"].finditer(lead)))
            else:
                likely = _K if (counts[0].value or 0) >= _FEWEST_K_DECIMALS else _PRICES
                keys = [_named_after(hit, grammar) or _named_around(hit, [*earlier, lead], grammar, likely)]
            for key, count in zip(keys, counts, strict=True) if len(keys) == len(counts) else ():
                if key in (_K, _PRICES):
                    statements.use(count)
                    offer(draft, key, count)
    return draft


def _roundings(text: Passage, grammar: Grammar) -> list[Hit]:
    hits = list(grammar["adjustment.decimals"].finditer(text))
    ends = [*(hit.start for hit in hits[1:]), len(text)]
    again = [
        grammar["adjustment.decimals_again"].search(text, hit.end, end)
        for hit, end in zip(hits, ends, strict=False)
    ]
    return sorted([*hits, *filter(None, again)], key=lambda hit: hit.start)


def _named_after(hit: Hit, grammar: Grammar) -> str | None:
    """`sei decimali per K`, `si arrotonda alla sesta cifra decimale il coefficiente`."""
    link = grammar["adjustment.rounding_of"].match(hit.passage, hit.end)
    named = grammar["rounded"].match(hit.passage, link.end) if link else None
    return named.name if named else None


def _named_around(hit: Hit, leads: list[Passage], grammar: Grammar, likely: str) -> str:
    """What was named last before a rounding; where both K and prices were, the likelier."""
    tail = hit.after[:_REACH]
    for words in (leads[-1], tail, *leads[-2::-1]):
        named = _subjects(words, grammar)
        names = {found.name for found in named}
        if words is tail:
            if likely in names:
                return likely
        elif named and named[-1].name not in (_K, _PRICES):
            return named[-1].name
        elif named:
            is_applied = named[-1].name == _K and grammar["adjustment.multiplied_by"].ending(
                words, named[-1].start
            )
            return likely if likely in names or is_applied else named[-1].name
    return _PRICES if likely == _PRICES and grammar["adjustment.rounding_label"].search(leads[-1]) else ""


def _subjects(lead: Passage, grammar: Grammar) -> list[Hit]:
    """Without the prices that only describe K: `il coefficiente K, da applicare ai prezzi, è arrotondato`."""
    named: list[Hit] = []
    for hit in grammar["rounded"].finditer(lead):
        describes_k = named and named[-1].name == _K and hit.name == _PRICES
        describes_k = describes_k and not grammar["adjustment.decimals"].search(
            lead, named[-1].end, hit.start
        )
        if not (describes_k and grammar["adjustment.complement"].ending(lead, hit.start)):
            named.append(hit)
    return named
