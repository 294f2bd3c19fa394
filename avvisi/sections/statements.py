"""Labels that stand in a sentence: `il lotto minimo di negoziazione è pari a 1.000 euro`."""

import re
from collections.abc import Iterator

from avvisi.grammar import Grammar, Label
from avvisi.reading.passage import Passage
from avvisi.sections.body import Field

_WORD_START = re.compile(r"(?<![a-z0-9])[a-z]")
_CLAUSE_END = re.compile(r"[;:] | che |, (?:mentre|e|ed) | (?:e|ed) (?=il |la |l')")
_LONGEST_CLAUSE = 250
_LISTED = re.compile(r"(?:(?<=; )|(?<=, )|(?<=\())(?:[^;,()]|,(?=\d)|\([a-z ]+\)){4,120}(?=[;,)]|$)")


def stated_fields(sentences: list[Passage], grammar: Grammar) -> list[Field]:
    """A field for each statement. They are no items of the body, and their values may not read."""
    return [
        field
        for sentence in sentences
        if any(map(str.isdigit, sentence.text)) and not grammar["follow_up.hypothesis"].match(sentence)
        for field in _statements(sentence, grammar)
    ]


def listed_fields(sentences: list[Passage], grammar: Grammar) -> Iterator[Field]:
    """Labels and values in a row: `ISIN X; strike: 12,5; scad. 19/05/2017`, `(ISIN X, sigla ALF)`."""
    for sentence in sentences:
        for part in _LISTED.finditer(sentence.folded):
            words = sentence[part.start() : part.end()].strip(" \n.")
            head, colon, _ = words.folded.partition(": ")
            if colon:
                if label := grammar.labels.find(head):
                    yield Field(words[: len(head)], words[len(head) + 2 :], label.keys)
            elif (cut := head.rfind(" ")) > 0 and _is_code_or_figure(words.text[cut + 1 :]):
                label = grammar.labels.find(head[:cut])
                if label and label.value in ("code", "number", "date"):
                    yield Field(words[:cut], words[cut + 1 :], label.keys)


def _is_code_or_figure(word: str) -> bool:
    return word.isupper() or word[:1].isdigit()


def _statements(sentence: Passage, grammar: Grammar) -> Iterator[Field]:
    for hit in grammar["value.statement_first"].finditer(sentence):
        rest = hit.after.strip()
        if after := grammar.labels.longest_at(rest.folded):
            yield Field(rest[: after[0]], hit["value"], after[1].keys)
    free_from = 0
    for link in grammar["value.statement"].finditer(sentence):
        start = max(free_from, link.start - _LONGEST_CLAUSE)
        start = max([start, *(end.end() for end in _CLAUSE_END.finditer(sentence.folded, start, link.start))])
        if found := _first_label(sentence[start : link.start], grammar):
            end = _CLAUSE_END.search(sentence.folded, link.end + 1)
            value = sentence[link.end : end.start() if end else len(sentence)].strip(" \n:")
            yield Field(found[0], value, found[1].keys)
            free_from = link.end


def _first_label(clause: Passage, grammar: Grammar) -> tuple[Passage, Label] | None:
    """The clause's subject: the first label in it that takes a figure or a date."""
    free_from = 0
    for word in _WORD_START.finditer(clause.folded):
        if word.start() >= free_from and (found := grammar.labels.longest_at(clause.folded, word.start())):
            end, label = found
            takes_rate = "rate" in label.keys.get("instrument", "") or "rate" in label.keys.get("coupon", "")
            if (
                takes_rate
                or label.value in ("number", "date", "isin")
                or "instrument_id" in label.keys.values()
            ):
                return clause[word.start() : end], label
            free_from = end
    return None
