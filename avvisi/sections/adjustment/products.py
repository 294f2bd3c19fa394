"""Whether options are adjusted, or futures, or both."""

from collections.abc import Iterable

from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.drafts.found import Found


def read_products(statements: Statements) -> list[Found[str]]:
    """Those listed in the subject and in their own field; failing that, in the title, or else anywhere."""
    grammar = statements.grammar
    listed = [field.value for key in ("contracts", "company") for field in statements.fields(key)]
    return (
        _named(statements, [statements.body.head.subject, *listed])
        or _named(statements, (hit.after for hit in statements.hits("adjustment.title")))
        or _named(
            statements, (s.text for s in statements.all if not grammar["adjustment.elsewhere"].search(s.text))
        )
    )


def _named(statements: Statements, texts: Iterable[Passage]) -> list[Found[str]]:
    products: dict[str, Found[str]] = {}
    for text in texts:
        for hit in statements.grammar["product"].finditer(text):
            products.setdefault(hit.name, Found(hit.name, hit.words, hit.rule))
    return list(products.values())
