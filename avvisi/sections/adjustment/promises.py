"""The values that a notice names in `sarà comunicato con successivo Avviso`."""

import re
from collections.abc import Iterator

from avvisi.grammar import Grammar, Hit
from avvisi.sections.adjustment.statements import Statement, Statements
from avvisi.sections.adjustment.terms import Term, find_terms, is_complement
from avvisi.sections.drafts.found import Draft, promised

_KEYS = {
    "k": ("k",),
    "adjusted_lot": ("adjusted_lot",),
    "any_lot": ("adjusted_lot",),
    "dividend": ("dividend",),
    "subscription_price": ("subscription_price",),
    "offer_price": ("subscription_price",),
    "last_price": ("last_price",),
    "ratio": ("new_shares", "old_shares"),
    "ex_date": ("ex_date",),
}
_RESULTS = ("k", "adjusted_lot", "any_lot")
# Characters on either side of a promise.
_REACH = 250
_CLAUSE_EDGE = re.compile("[=;▪•]")
_COORDINATED = re.compile(
    r"(?:,| e| ed| and| nonche'?)(?: quell[oa]| that)? (?:de[il] |dell' ?|di |of (?:the )?)$"
)


def read_promises(statements: Statements) -> Draft:
    draft: Draft = {}
    for place in statements.places("adjustment.promise_cue"):
        statement = statements.all[place]
        hits = list(statements.grammar["value.promise"].finditer(statement.text))
        for hit in hits or statements.grammar["adjustment.promise"].finditer(statement.text):
            if statements.grammar["adjustment.retold"].ending(statement.text, hit.start):
                continue
            names = list(_named(statement, hit, statements.grammar))
            if not names and _refers_to_k(statements, place, hit):
                names = ["k"]
            for key in (key for name in names for key in _KEYS.get(name, ())):
                if statements.on_contracts or key != "adjusted_lot":
                    draft.setdefault(key, promised(hit.words, hit.rule))
    return draft


def _named(statement: Statement, promise: Hit, grammar: Grammar) -> Iterator[str]:
    """The terms that are promised, and not those that only say how they will be worked out."""
    text = statement.text
    start, end = max(0, promise.start - _REACH), min(len(text), promise.end + _REACH)
    start = max(
        (edge.end() for edge in _CLAUSE_EDGE.finditer(text.folded, start, promise.start)), default=start
    )
    end = edge.start() if (edge := _CLAUSE_EDGE.search(text.folded, promise.end, end)) else end
    clause = Statement(text[start:end], statement.field if start == 0 else None)
    terms = find_terms(clause, grammar)
    terms += [
        Term(hit.name, hit.start, hit.end, hit.rule) for hit in grammar["promised_term"].finditer(clause.text)
    ]
    for reason in grammar["adjustment.reason"].finditer(clause.text):
        if not reason.start <= promise.start - start < reason.end:
            terms = [term for term in terms if not reason.start <= term.start < reason.end]
    defines = text.folded[start - 1 : start] == "="
    counted = False
    for term in sorted(terms, key=lambda term: term.start):
        # The clause may open with the formula's last line: "Pcum = prezzo cum diritto".
        if defines and not (term.key in _RESULTS and clause.text.folded[: term.start].strip(' "')):
            continue
        coordinated = counted and _COORDINATED.search(clause.text.folded, 0, term.start) is not None
        counted = coordinated or not is_complement(clause.text, term, grammar)
        if counted:
            yield term.key


def _refers_to_k(statements: Statements, place: int, promise: Hit) -> bool:
    """`Il suo valore sarà comunicato`, after the sentence that defines K."""
    grammar, text = statements.grammar, promise.passage
    if not grammar["adjustment.its_value"].ending(text, promise.start):
        return False
    leads = [
        text[max(0, promise.start - _REACH) : promise.start],
        *(s.text for s in statements.all[place - 1 : place]),
    ]
    return any(
        grammar["formula.k"].search(lead) or grammar["named_figure.k"].match(lead, len("il "))
        for lead in leads
    )
