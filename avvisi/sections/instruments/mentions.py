"""Securities named in running text: `le azioni ordinarie (ISIN ...)`, `"title" (ISIN ...)`."""

import re
from dataclasses import dataclass

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.body import Body, Field, Prose
from avvisi.sections.drafts.found import Draft, Found
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.sections.instruments.names import before_isin, capitalised_end
from avvisi.sections.instruments.prose import read_prose_term
from avvisi.sections.sentences import sentences
from avvisi.values.isins import find_isins

# Characters before and after an ISIN that may describe its security.
_BEFORE = 420
_AFTER = 160
_OWN_TERMS = ("maturity_date", "redemption_price")
_LONGEST_BARE_NAME = 90
# In a list, the ISIN may come first: `IT0009900017 - azioni ordinarie`.
_OPENS_LINE = re.compile(r"(?:^|\n)(?:[-•▪] )?(?:ISIN:? )?\Z")
_REST_OF_LINE = re.compile(r" ?[-–—:] ([^\n]+)")


@dataclass(slots=True)
class Mention:
    terms: Draft
    before: Passage
    """The words that lead up to the ISIN, since the one before."""


def find_mentions(body: Body) -> list[Mention]:
    """Those of the body first: a subject is in capitals, and says less."""
    texts = [
        item.text
        for item in body.items
        if isinstance(item, Prose) or (isinstance(item, Field) and _may_mention(item))
    ]
    return [mention for text in (*texts, body.head.subject) for mention in _mentions(text, body.values)]


def _may_mention(field: Field) -> bool:
    return not field.claimed and (
        not field.keys or field.keys.get("instrument") == "name" or field.keys.get("segment") == "subject"
    )


def _mentions(text: Passage, values: ValueReader) -> list[Mention]:
    spans = list(find_isins(text.folded, scanned=values.document.ocr))
    mentions: list[Mention] = []
    done = 0
    for place, (start, end) in enumerate(spans):
        before = sentences(text[max(done, start - _BEFORE) : start])[-1]
        after = sentences(
            text[end : min([end + _AFTER, *(later for later, _ in spans[place + 1 : place + 2])])]
        )[0]
        done = end
        described = before_isin(before, len(before), values)
        if _OPENS_LINE.search(text.text, max(0, start - len("\n- ISIN: ")), start) and (
            rest := _REST_OF_LINE.match(after.text)
        ):
            described, after = after[rest.start(1) : rest.end(1)].strip(" ;."), after[:0]
            done += rest.end()
        types = list(values.grammar["type"].finditer(described))
        # An ISIN that no word leads up to is a cell of a table that lost its shape.
        introduced = bool(mentions or before.text.strip() or described.text or after.text[:1] == " ")
        if introduced and not _is_excluded(described, types, after, values):
            terms: Draft = {
                "isin": values.isin(text[start:end], "value.isin"),
                **_described(described, types, values),
            }
            for key in _OWN_TERMS:
                terms[key] = next(iter(read_prose_term(key, after, values)), None)
            mentions.append(Mention(terms, before))
    return mentions


def _is_excluded(described: Passage, types: list[Hit], after: Passage, values: ValueReader) -> bool:
    phrase = values.grammar["term.not_traded"]
    following = values.grammar["type"].search(after)
    start = max(0, (types[-1].start if types else len(described)) - len("attività sottostante le "))
    return bool(
        phrase.search(described, start) or phrase.search(after, 0, following.start if following else None)
    )


def _described(words: Passage, types: list[Hit], values: ValueReader) -> Draft:
    terms: Draft = {}
    title = _closing_title(words, values)
    # "diritti di opzione sulle azioni": the first word of the closest group names the security.
    group = [hit for hit in types if len(words) - hit.start <= _LONGEST_BARE_NAME + len(title or "")]
    clause = max(
        words.folded.rfind(mark, 0, len(words) - len(title or ""))
        for mark in (", ", "; ", " e i ", " e le ", " e dei ", " e delle ", ": ", " ogni ")
    )
    named = next((hit for hit in group if hit.start > clause), None)
    if named:
        terms["type"] = Found(named.name, named.words, named.rule)
    if title:
        terms["name"] = values.text(title, "value.quoted")
    elif named and not values.grammar["term.not_a_name"].search(words, named.end):
        terms["name"] = values.text(words[named.start :], named.rule)
    elif (name := capitalised_end(words)).text.isupper() and " " in name.folded and not words.text.isupper():
        terms["name"] = values.text(name, "term.before_isin")
    return terms


def _closing_title(words: Passage, values: ValueReader) -> Passage | None:
    *_, last = None, *values.grammar["value.quoted"].finditer(words)
    return (
        last.words
        if last and (last.end == len(words) or values.grammar["term.issued_by"].match(words, last.end + 1))
        else None
    )


def quoted_title(body: Body) -> Found[str] | None:
    """The title by which a follow-up names its bond, without any ISIN."""
    texts = [item.text for item in body.items if isinstance(item, Prose)]
    for text in (*texts, body.head.subject):
        for hit in body.grammar["value.quoted"].finditer(text):
            if any(map(str.isdigit, hit.words.text)) and body.grammar["term.before_title"].ending(
                text, hit.start
            ):
                return body.values.text(hit.words, hit.rule)
    return None
