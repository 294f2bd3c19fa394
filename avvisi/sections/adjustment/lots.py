"""A notice may have three lots: before the adjustment, after it, and that of the series listed next."""

from collections.abc import Iterator

from avvisi.grammar import Grammar, Hit
from avvisi.sections.adjustment.naming import Named
from avvisi.sections.adjustment.statements import Statements

# Characters between a lot and the words that say whose it is.
_REACH = 120


def which_lot(named: Named, grammar: Grammar) -> str:
    """The term that a lot's sentence makes of it; `other` for the lot of new series."""
    term, figure, text = named.term, named.figure, named.figure.passage
    if term.rule.startswith(("formula.", "term_after.")):
        return term.key
    vague = not term.labelled and grammar["adjustment.vague_lot"].fullmatch(text[term.start : term.end])
    start = max(0, term.start - _REACH) if vague else term.end
    end = min(len(text), figure.end + _REACH) if vague and term.key == "any_lot" else figure.start
    if grammar["adjustment.new_series"].search(text, start, end):
        return "other"
    if term.key == "any_lot" and (
        grammar["adjustment.afterwards"].search(text, start, figure.start)
        or grammar["adjustment.resulting"].search(text, term.end, figure.start)
    ):
        return "adjusted_lot"
    return term.key


def former_lot(adjusted: Named, statements: Statements) -> Hit | None:
    """`578 azioni (in precedenza 500)`, unless the notice corrects another."""
    former = statements.grammar["adjustment.former_lot"].match(adjusted.figure.passage, adjusted.figure.end)
    return None if former is None or statements.corrects else former


def lots_in_phrases(statements: Statements) -> Iterator[tuple[str, Hit, str]]:
    """Lots that no term names: for each, what it is, its phrase, and the group that holds its figure."""
    for hit in statements.hits("adjustment.lot_change"):
        start = max(0, hit.start - _REACH)
        if not statements.grammar["adjustment.new_series"].search(hit.passage, start, hit.end):
            yield from (("lot", hit, "lot"), ("adjusted_lot", hit, "adjusted_lot"))
    yield from (("lot", hit, "lot") for hit in statements.hits("adjustment.divided_lot"))
    yield from (("cum_lot", hit, "lot") for hit in statements.hits("adjustment.cum_lot"))
