"""Values that a sentence names only to take them back: `anziché 513`, `non è il 24 ma il 17 maggio`."""

from avvisi.grammar import Grammar
from avvisi.reading.passage import Passage

# Characters between a value and the word that corrects it.
_REACH = 200


def is_misstated(text: Passage, start: int, end: int, grammar: Grammar) -> bool:
    """Whether the value at a place was never right, or is only supposed."""
    later = grammar["value.new_follows"].search(text, end, min(len(text), end + _REACH))
    if later or grammar["adjustment.corrected"].match(text, end):
        return True
    return _is_after("adjustment.misstated", text, start, grammar)


def is_withdrawn(text: Passage, start: int, end: int, grammar: Grammar) -> bool:
    """Whether it is misstated, or has given way to another."""
    return is_misstated(text, start, end, grammar) or _is_after("adjustment.given_up", text, start, grammar)


def _is_after(rule: str, text: Passage, start: int, grammar: Grammar) -> bool:
    if not grammar[rule].ending(text, start):
        return False
    return not grammar["value.new_follows"].search(text, max(0, start - _REACH), start)
