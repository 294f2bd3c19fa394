"""Finds the figure that ends an equation: `K = V / (V + N) = 0,961538`, `Aex = A × 1/K = 200`.

Line breaks cannot be relied on, so `K = Pex / Pcum Pcum = 2,48` has to be told apart by its shape.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage

_MOST_SIDES = 4
# Characters.
_LONGEST_SIDE = 200
_OPERATOR = re.compile(r"[/×*+÷]|(?<![a-z]{2})-|-(?![a-z]{2})|(?<= )x(?= )")
_BAR = re.compile("[/÷]")
_WORD = re.compile(r"[a-z]{2,}")


@dataclass(slots=True)
class Equation:
    """`key` equals `result`. The terms between `start` and the result are operands, and name no figure."""

    key: str
    start: int
    result: Hit


def find_equations(text: Passage, grammar: Grammar) -> Iterator[Equation]:
    done = 0
    for head in grammar["formula"].finditer(text) if "=" in text.text else ():
        if head.end >= done and (result := _result(text, head.end, grammar)):
            done = result.end
            yield Equation(head.name, head.start, result)


def _result(text: Passage, start: int, grammar: Grammar) -> Hit | None:
    folded = text.folded
    for _ in range(_MOST_SIDES):
        start += folded.startswith(" ", start)
        figure = grammar["value.amount"].match(text, start)
        if (
            figure
            and not grammar["term_unit.other"].match(text, figure.end)
            and not _goes_on(folded, figure.end)
        ):
            if rounding := grammar["adjustment.rounded_to"].match(text, figure.end):
                return grammar["value.amount"].match(text, rounding.end)
            return None if figure.group("currency") or figure.group("percent") else figure
        equals = folded.find("=", start, start + _LONGEST_SIDE)
        if equals < 0 or not _is_expression(text[start:equals].strip(), grammar):
            return None
        start = equals + 1
    return None


def _goes_on(folded: str, end: int) -> bool:
    """Whether the figure is an operand: of a difference, or of a fraction that has lost its bar."""
    return re.match(r" ?- ?\d| ?(?:k|[\d.,]+)? ?=| [a-z ]{1,30}/", folded[end : end + 40]) is not None


def _is_expression(side: Passage, grammar: Grammar) -> bool:
    """Whether the words are one expression, and not its end followed by the name of something else."""
    if not side.text:
        return True
    if grammar["adjustment.formula_end"].search(side):
        return False
    cuts = [0, *(edge for operator in _OPERATOR.finditer(side.folded) for edge in operator.span()), len(side)]
    operands = [side[start:end].strip(" \n()[]") for start, end in list(pairwise(cuts))[::2]]
    counts = [_quantities(operand, grammar) for operand in operands]
    lost_bars = sum(counts) - len(counts)
    if _BAR.search(side.folded):
        return lost_bars <= 0
    return lost_bars == 1 or (lost_bars == 0 and len(counts) > 1)


def _quantities(operand: Passage, grammar: Grammar) -> int:
    """How many quantities stand side by side. A symbol after words opens another line, and counts for two."""
    symbols = list(grammar["adjustment.formula_symbol"].finditer(operand))
    words = operand.folded
    for symbol in reversed(symbols):
        words = words[: symbol.start] + words[symbol.end :]
    if not _WORD.search(words):
        return len(symbols) + len(re.findall(r"\d[\d.,]*", words))
    if symbols and (symbols[-1].end == len(operand) or symbols[0].start == 0):
        return 3
    return 2 if grammar["adjustment.two_quantities"].search(operand) else 1
