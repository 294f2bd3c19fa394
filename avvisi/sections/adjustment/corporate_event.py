"""What the company does: a dividend, a rights issue, a split."""

from collections.abc import Iterator

from avvisi.grammar import Hit
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.drafts.found import Found

# A general word, what it means alone, and the events that it may turn out to be.
_GENERAL = {
    "capital_increase": ("rights_issue", ("rights_issue", "bonus_issue")),
    "dividend": ("dividend", ("extraordinary_dividend",)),
}


def read_event(statements: Statements) -> Found[str] | None:
    """The first event named, made exact by the rest: a subject's `capital increase` may be a free one."""
    mentions = _mentions(statements)
    first = next(mentions, None)
    if first is None:
        return None
    if first.name not in _GENERAL:
        return Found(first.name, first.words, first.rule)
    alone, exact = _GENERAL[first.name]
    closer = next((hit for hit in mentions if hit.name in exact), None)
    return Found(closer.name, closer.words, closer.rule) if closer else Found(alone, first.words, first.rule)


def _mentions(statements: Statements) -> Iterator[Hit]:
    """Events as named in their own field, in the subject, and then anywhere."""
    phrase = statements.grammar["corporate_event"]
    for field in statements.fields("event"):
        yield from phrase.finditer(field.value)
    yield from phrase.finditer(statements.body.head.subject)
    yield from statements.hits("corporate_event")
