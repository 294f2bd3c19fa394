"""Tells the Italian half of a notice from the English one."""

import re
from collections.abc import Iterable
from itertools import groupby

from avvisi.grammar import Grammar
from avvisi.reading.passage import Passage
from avvisi.sections.body import Field, Grid, Item, Prose
from avvisi.sections.sentences import sentences
from avvisi.values.numbers import Language

_WORD = re.compile(r"[a-z]+")
_QUOTED = re.compile(r'"[^"]{1,300}"')
# Function words. A name such as "Bank of the North" has two; a sentence has more.
_IN_A_SENTENCE = 3
_IN_A_TITLE = 2
_WORDS_IN_A_SENTENCE = 9


def assign_languages(items: list[Item], grammar: Grammar) -> tuple[list[Item], dict[Language, Passage]]:
    """Set each item's language, splitting a paragraph that has both; and give a sentence in each."""
    judged = [(part, *counts) for item in items for part, counts in _parts(item, grammar)]
    found: dict[Language, Passage] = {}
    for item, italian, english in judged:
        language = _verdict(italian, english, _IN_A_SENTENCE)
        if (
            language
            and not isinstance(item, Grid)
            and _is_prose(item)
            and _label_language(item, grammar) in (None, language)
        ):
            found.setdefault(language, item.text)
    current: Language = next(iter(found), "it")
    for item, italian, english in judged:
        if len(found) > 1:
            current = _label_language(item, grammar) or _verdict(italian, english, _IN_A_TITLE) or current
        item.language = current
    return [item for item, _, _ in judged], found


def _is_prose(item: Field | Prose) -> bool:
    """Not so a table's heading, such as `Series that will be generated`, in a table that lost its shape."""
    text = item.text.folded
    return text.endswith((".", ":")) or text.count(" ") >= _WORDS_IN_A_SENTENCE


def languages_of(texts: Iterable[Passage], grammar: Grammar) -> dict[Language, Passage]:
    found: dict[Language, Passage] = {}
    for text in texts:
        if language := _verdict(*_count(text, grammar), _IN_A_SENTENCE):
            found.setdefault(language, text)
    return found


def _parts(item: Item, grammar: Grammar) -> list[tuple[Item, tuple[int, int]]]:
    counts = (0, 0) if isinstance(item, Grid) else _count(item.text, grammar)
    if not isinstance(item, Prose) or min(counts) < _IN_A_SENTENCE:
        return [(item, counts)]
    runs = groupby(sentences(item.text), key=lambda sentence: _verdict(*_count(sentence, grammar), 1) == "en")
    texts = [Passage.join(run, "\n") for _, run in runs]
    return [(Prose(text, item.heading), _count(text, grammar)) for text in texts]


def _count(text: Passage, grammar: Grammar) -> tuple[int, int]:
    folded = text.folded
    words = _WORD.findall(_QUOTED.sub("", folded) if '"' in folded else folded)
    return sum(map(grammar.words["it"].__contains__, words)), sum(
        map(grammar.words["en"].__contains__, words)
    )


def _verdict(italian: int, english: int, enough: int) -> Language | None:
    if italian >= enough and italian > english:
        return "it"
    return "en" if english >= enough and english > italian else None


def _label_language(item: Item, grammar: Grammar) -> Language | None:
    label = grammar.labels.find(item.label.folded) if isinstance(item, Field) and item.keys else None
    if label is None or len(label.languages) > 1 or "both" in label.languages:
        return None
    return "it" if "it" in label.languages else "en"
