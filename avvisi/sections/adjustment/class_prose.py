"""Classes that the clearing house describes in sentences or in a list, and not in its tables."""

import re
from collections.abc import Iterator

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.classes import class_value
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.drafts.found import Draft, value_of
from avvisi.sections.drafts.merging import offer

_SECOND_VALUE = re.compile(r"(?:,| e| and| a| al| to) \d")


def add_classes_in_prose(statements: Statements, tabled: list[Draft]) -> list[Draft]:
    """Prose fills what the tables leave open. What it says of all classes goes on each."""
    grammar, values = statements.grammar, statements.values
    classes = {value_of(draft.get("symbol")): draft for draft in tabled}
    shared: list[Hit] = []
    for place in statements.places("class_value"):
        text = statements.all[place].text
        facts = [hit for hit in grammar["class_value"].finditer(text) if _is_printed_as_one(hit)]
        openings = [hit for hit in grammar["adjustment.class_symbols"].finditer(text) if any(_symbols(hit))]
        if not openings and grammar["adjustment.all_classes"].search(text):
            shared += _unrepeated(facts)
        # With a value before the first symbol, each may belong to the symbol after it.
        if not openings or not facts or facts[0].start < openings[0].start:
            continue
        for opening, end in zip(openings, [*(hit.start for hit in openings[1:]), len(text)], strict=True):
            own = _unrepeated([fact for fact in facts if opening.end <= fact.start < end])
            for symbol in _symbols(opening) if own else ():
                found = values.code(symbol, "class.symbol")
                if found.value:
                    _fill(statements, classes.setdefault(found.value, {"symbol": found}), own)
    for draft in classes.values():
        _fill(statements, draft, shared)
    return list(classes.values())


def _symbols(opening: Hit) -> Iterator[Passage]:
    """Only capitals tell a symbol from a word."""
    return (
        symbol
        for symbol in opening.groups("symbol")
        if symbol.text.isupper() and not opening.passage.text.isupper()
    )


def _is_printed_as_one(fact: Hit) -> bool:
    return not fact.name.endswith("_group") or fact["value"].text.isupper()


def _unrepeated(facts: list[Hit]) -> list[Hit]:
    """Two values for one key are those before and after the event, or of two classes."""
    names = [fact.name for fact in facts]
    return [
        fact
        for fact in facts
        if names.count(fact.name) == 1 and not _SECOND_VALUE.match(fact.passage.folded, fact.end)
    ]


def _fill(statements: Statements, draft: Draft, facts: list[Hit]) -> None:
    for fact in facts:
        offer(draft, fact.name, class_value(statements.values, fact.name, fact["value"]))
