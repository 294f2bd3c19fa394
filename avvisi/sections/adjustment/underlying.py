"""The share that the contracts or certificates are written on."""

from collections.abc import Iterator

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.drafts.found import Draft, Found, ambiguous
from avvisi.sections.drafts.labelled import labelled_isin

_MOST_WORDS_IN_A_NAME = 8


def read_underlying(statements: Statements) -> Draft:
    """On the cash market the share is an instrument, and its codes are read with those."""
    name = _name(statements)
    if statements.body.kind != "derivative_adjustment":
        return {"name": name} if name else {}
    codes = list(_codes(statements, name.words)) if name else []
    ticker = next((hit for hit in codes if hit.group("ticker")), None)
    draft: Draft = {
        "name": name,
        "ticker": statements.values.code(ticker["ticker"], ticker.rule) if ticker else None,
        "isin": _isin(statements, codes),
    }
    return {key: node for key, node in draft.items() if node}


def _name(statements: Statements) -> Found[str] | None:
    """The name that the contracts bear. In a merger, the company on the cover may be the other one."""
    values, head = statements.values, statements.body.head
    names = _contract_names(statements) if statements.body.kind == "derivative_adjustment" else iter(())
    named = next((hit for hit in names if _is_name(hit["name"])), None)
    for field in statements.fields("company"):
        company = statements.grammar["adjustment.company"].match(field.value)
        if company and _is_name(company["name"]):
            short = _without_legal_form(statements, company["name"]).folded
            if named is None or short == _without_legal_form(statements, named["name"]).folded:
                return values.text(company["name"], "adjustment.company")
    if named:
        return values.text(named["name"], named.rule)
    on_cover = head.publisher == "borsa_italiana" and any(map(str.isalpha, head.company.text))
    return values.text(head.company, "cover.company") if on_cover else None


def _contract_names(statements: Statements) -> Iterator[Hit]:
    grammar, subject = statements.grammar, statements.body.head.subject
    for text in [*(field.value for field in statements.fields("contracts")), subject]:
        yield from grammar["adjustment.underlying"].finditer(text)
    yield from grammar["adjustment.bare_underlying"].finditer(subject)
    for field in statements.fields("company"):
        yield from grammar["adjustment.underlying"].finditer(field.value)
    # In running text, where a name ends is less sure than on the cover.
    if not statements.fields("company") and not any(map(str.isalpha, statements.body.head.company.text)):
        yield from statements.hits("adjustment.underlying")


def _is_name(words: Passage) -> bool:
    return 0 < len(words.text.split()) <= _MOST_WORDS_IN_A_NAME


def _without_legal_form(statements: Statements, name: Passage) -> Passage:
    form = statements.grammar["adjustment.legal_form"].ending(name, len(name))
    return form.before if form else name


def _codes(statements: Statements, name: Passage) -> Iterator[Hit]:
    """What follows each mention of the share by name."""
    grammar, short = statements.grammar, _without_legal_form(statements, name).folded
    for text in [statements.body.head.subject, *(statement.text for statement in statements.all)]:
        start = text.folded.find(short)
        while start >= 0:
            end = start + len(short)
            codes = grammar["adjustment.codes"].match(text, end)
            has_code = codes and (codes.group("ticker") or codes.group("isin"))
            if (
                codes
                and has_code
                and (start == 0 or grammar["adjustment.before_underlying"].ending(text, start))
            ):
                yield codes
            start = text.folded.find(short, end)


def _isin(statements: Statements, codes: list[Hit]) -> Found[str] | None:
    values = statements.values
    for field in statements.fields("underlying_isin"):
        return labelled_isin(values, field.value, "adjustment.underlying_isin")
    isins = [isin for hit in codes for isin in values.isins(hit["isin"], hit.rule)]
    if statements.on_contracts and len({isin.value for isin in isins}) > 1:
        return ambiguous(isins[0].words, isins[0].rule, "the underlying, which is also given another ISIN")
    return isins[0] if isins else None
