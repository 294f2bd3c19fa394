"""The values of a contract, in a cell or in a sentence."""

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage
from avvisi.sections.drafts.found import Draft, Found
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.values.dates import MONTHS

_MONTH_NUMBERS = {name[:3]: number for name, number in MONTHS.items()}


def read_money(values: ValueReader, amount: Hit, key: str) -> Draft:
    """A `value.amount` hit as the contract's `size` or `multiplier`, with its currency."""
    rule, currency = f"contract_amount.{key}", amount.group("currency")
    return {
        key: values.amount(amount, rule, "quantity" if key == "size" else "number"),
        "currency": values.currency(currency, rule) if currency else None,
    }


def read_months(hit: Hit) -> list[Found[int]]:
    """The months of a `contract.months` hit."""
    return [Found(_MONTH_NUMBERS[month.folded[:3]], month, hit.rule) for month in hit.groups("month")]


def settlements(words: Passage, grammar: Grammar) -> list[Hit]:
    """The ways of settling that the words affirm: not `non prevede la consegna`."""
    hits = grammar["contract_settlement"].finditer(words)
    return [hit for hit in hits if not grammar["contract.negation"].ending(words, hit.start)]
