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
    judged = [part for item in items for part in _parts(item, grammar)]
    items = [item for item, _ in judged]
    hints = [_label_language(item, grammar) or _verdict(*counts, _IN_A_TITLE) for item, counts in judged]
    sure: list[Language | None] = []
    found: dict[Language, Passage] = {}
    for (item, counts), hint in zip(judged, hints, strict=True):
        sure.append(None)
        if (
            hint
            and hint == _verdict(*counts, _IN_A_SENTENCE)
            and not isinstance(item, Grid)
            and not _is_dated_field(item, grammar)
            and _is_prose(item.text, max(counts), grammar)
        ):
            sure[-1] = hint
            found.setdefault(hint, item.text)
    if len(found) > 1:
        _split_halves(items, hints, sure)
    else:
        for item in items:
            item.language = next(iter(found), "it")
    return items, found


def _split_halves(items: list[Item], hints: list[Language | None], sure: list[Language | None]) -> None:
    """Italian sheets have English labels too: one opens the English half only if English prose is next."""
    coming = sure.copy()
    for place in reversed(range(len(coming) - 1)):
        coming[place] = coming[place] or coming[place + 1]
    current: Language = "it"
    for item, hint, next_prose in zip(items, hints, coming, strict=True):
        if hint and hint == next_prose and not isinstance(item, Grid):
            current = hint
        item.language = "it" if hint == "it" else current


def _is_dated_field(item: Item, grammar: Grammar) -> bool:
    """The words after its date are a heading that has run into it."""
    return isinstance(item, Field) and grammar["segment.date_start"].match(item.value) is not None


def _is_prose(text: Passage, function_words: int, grammar: Grammar) -> bool:
    """Not so a table that lost its shape, with headings such as `Series that will be generated`."""
    if text.folded.endswith((".", ":")):
        return True
    words = text.folded.count(" ") + 1
    dense = function_words * _WORDS_IN_A_SENTENCE >= words
    return words > _WORDS_IN_A_SENTENCE and dense and not grammar["class_block"].search(text)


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
    """The language that a field's label, or most of a table's headers, belong to alone."""
    if isinstance(item, Prose):
        return None
    labels = map(
        grammar.labels.find,
        [words.folded for words in (item.rows[0] if isinstance(item, Grid) else [item.label])],
    )
    languages = [label.languages for label in labels if label]
    return _verdict(languages.count({"it"}), languages.count({"en"}), 1)
