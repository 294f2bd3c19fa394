"""Titles of securities and names of companies."""

from avvisi.reading.passage import Passage
from avvisi.sections.body import Body
from avvisi.sections.drafts.found import Draft, Found, unread
from avvisi.sections.drafts.labelled import labelled_text
from avvisi.sections.drafts.value_reader import ValueReader

_LONGEST_COMPANY = 140
_LONGEST_TITLE = 400
_NAME_REACH = 100


def read_title(words: Passage, values: ValueReader) -> Draft:
    """An ISIN in brackets may follow a title, and is no part of it."""
    rule = "instrument.name"
    draft: Draft = {}
    isins = values.isins(words, rule)
    if len(isins) > 1:
        return {}  # A list: each is read where it is mentioned.
    if isins:
        draft["isin"] = isins[0]
        words = before_isin(words, words.offsets.index(isins[0].words.start), values)
    quoted = values.grammar["value.quoted"].match(words)
    if quoted and not values.grammar["value.quoted"].search(words, quoted.end):
        words = quoted.words
    name = (
        labelled_text(values, words, rule) if len(words) <= _LONGEST_TITLE else unread(words, rule, "a title")
    )
    return {**draft, "name": name} if name else draft


def before_isin(text: Passage, start: int, values: ValueReader) -> Passage:
    """The words before the ISIN at `start`, without `(codice ISIN`."""
    lead = values.grammar["term.before_isin"].ending(text, start)
    return text[: lead.start if lead else start].strip()


def read_company(words: Passage, rule: str, values: ValueReader) -> Found[str]:
    """All the words, unless something else follows the legal form: another line, or a sentence."""
    company = values.grammar["term.company"].match(words)
    if company and _ends_name(words, company.end):
        words = company["name"]
    if len(words) > _LONGEST_COMPANY or ": " in words.folded:
        return unread(words, rule, "a company's name")
    return values.text(words, rule)


def _ends_name(words: Passage, end: int) -> bool:
    rest = words.text[end:]
    return rest.startswith(("\n", " (")) or ":" in rest or len(rest) > _LONGEST_COMPANY // 3


def issuer_in_prose(body: Body) -> Found[str] | None:
    """`emesse da Alfa S.p.A.`, or `Alfa S.p.A. (l'"Emittente")`."""
    grammar, found = body.grammar, []
    for sentence in body.sentences():
        for hit in grammar["term.issued_by"].finditer(sentence):
            if company := grammar["term.company"].match(sentence, hit.end):
                found.append(body.values.text(company["name"], hit.rule))
        if defined := grammar["term.issuer_defined"].search(sentence):
            name = capitalised_end(sentence[max(0, defined.start - _NAME_REACH) : defined.start].strip())
            found += [body.values.text(name, defined.rule)] if name.text else []
    return found[0] if len({(name.value or "").casefold() for name in found}) == 1 else None


def capitalised_end(words: Passage) -> Passage:
    """The closing run of words with capitals; `di` and `&` may stand within it."""
    start = end = len(words)
    for word in reversed(words.plain.split(" ")):
        if word.endswith((",", ":")) or not (
            word[:1].isupper() or word[:1].isdigit() or word in ("di", "del", "&", "of", "plc")
        ):
            break
        end -= len(word) + 1
        start = end + 1 if word[:1].isupper() else start
    return words[start:]
