"""The share that the contracts or certificates are written on."""

from collections.abc import Iterator

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.cover.head import Head
from avvisi.sections.drafts.found import Draft, Found, ambiguous
from avvisi.sections.drafts.labelled import labelled_isin

_MOST_WORDS_IN_A_NAME = 8


def read_underlying(statements: Statements) -> Draft:
    """On the cash market the share is an instrument, and its codes are read with those."""
    name = _name(statements)
    of_warrants = name is not None and name.rule == "adjustment.of_warrants"
    if statements.body.kind != "derivative_adjustment" and not of_warrants:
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
    # An issuer that restates its warrants is the company on the cover, and not their underlying.
    if of_warrants := statements.grammar["adjustment.of_warrants"].search(head.subject):
        return values.text(of_warrants["name"], of_warrants.rule) if of_warrants.group("name") else None
    return values.text(head.company, "cover.company") if _has_company(head) else None


def _has_company(head: Head) -> bool:
    """On Euronext's form the company is the issuer of the certificates."""
    return head.publisher == "borsa_italiana" and any(map(str.isalpha, head.company.text))


def _contract_names(statements: Statements) -> Iterator[Hit]:
    grammar, subject = statements.grammar, statements.body.head.subject
    for text in [*(field.value for field in statements.fields("contracts")), subject]:
        yield from grammar["adjustment.underlying"].finditer(text)
    yield from grammar["adjustment.bare_underlying"].finditer(subject)
    for field in statements.fields("company"):
        yield from grammar["adjustment.underlying"].finditer(field.value)
    # In running text, where a name ends is less sure than on the cover.
    head = statements.body.head
    if not statements.fields("company") and not _has_company(head):
        yield from grammar["adjustment.titled_share"].finditer(subject)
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
            opens_word = not text.folded[start - 1 : start].isalnum()
            if codes and has_code and opens_word and not _is_anothers(text, start, grammar):
                yield codes
            start = text.folded.find(short, end)


def _is_anothers(text: Passage, start: int, grammar: Grammar) -> bool:
    """Whether the name is that of the rights or the new shares, or the tail of a longer one."""
    last = text.text[:start].rstrip(" ").rpartition(" ")
    is_tail = last[0][-1:].islower() and last[2].istitle() and last[2].isalpha() and last[2] != "Azioni"
    return is_tail or grammar["adjustment.not_the_share"].ending(text, start) is not None


def _isin(statements: Statements, codes: list[Hit]) -> Found[str] | None:
    values = statements.values
    for field in statements.fields("underlying_isin"):
        return labelled_isin(values, field.value, "adjustment.underlying_isin")
    named = [hit for hit in codes if hit.group("isin")] or [
        hit
        for hit in statements.hits("adjustment.the_share")
        if not statements.grammar["adjustment.not_the_share"].ending(hit.passage, hit.start)
    ]
    isins = [isin for hit in named for isin in values.isins(hit["isin"], hit.rule)]
    if statements.on_contracts and len({isin.value for isin in isins}) > 1:
        return ambiguous(isins[0].words, isins[0].rule, "the underlying, which is also given another ISIN")
    return isins[0] if isins else None
