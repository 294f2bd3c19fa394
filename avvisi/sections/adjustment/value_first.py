"""Text taken from Euronext's form can put a value before its label: `: 0,797531 FATTORE DI RETTIFICA`."""

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.statements import Statements


def value_before_label(statements: Statements, group: str) -> Hit | None:
    """The first such value that fills the named group, wherever the lines between it and its label break."""
    if statements.body.head.publisher != "euronext":
        return None
    hits = statements.grammar["adjustment.value_first"].finditer(Passage.join(statements.body.texts()))
    return next((hit for hit in hits if hit.group(group)), None)
