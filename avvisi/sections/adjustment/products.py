"""Whether options are adjusted, or futures, or both."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.drafts.found import Found

_CLAUSE_EDGE = re.compile(r"; |, (?=(?:mentre|ma|poiche|while|but|as|since) )")


def read_products(statements: Statements) -> list[Found[str]]:
    """Those listed in the subject and in their own field; failing that, in the title, or else anywhere."""
    grammar = statements.grammar
    listed = [field.value for key in ("contracts", "company") for field in statements.fields(key)]
    return (
        _named(statements, [statements.body.head.subject, *listed])
        or _named(statements, (hit.after for hit in statements.hits("adjustment.title")))
        or _named(
            statements,
            (text for text in _clauses(statements) if not grammar["adjustment.elsewhere"].search(text)),
        )
    )


def _clauses(statements: Statements) -> Iterator[Passage]:
    """`Sono rettificati i futures; non esistono opzioni`: a negation holds for its own clause."""
    for statement in statements.all:
        text = statement.text
        edges = [0, *(edge.end() for edge in _CLAUSE_EDGE.finditer(text.folded)), len(text)]
        yield from (text[start:end] for start, end in pairwise(edges))


def _named(statements: Statements, texts: Iterable[Passage]) -> list[Found[str]]:
    products: dict[str, Found[str]] = {}
    for text in texts:
        for hit in statements.grammar["product"].finditer(text):
            products.setdefault(hit.name, Found(hit.name, hit.words, hit.rule))
    return list(products.values())
