"""Breaks a line before each label within it: text copied from a viewer has lost its line breaks."""

import re
from collections.abc import Iterator
from itertools import pairwise

from avvisi.grammar import Grammar
from avvisi.grammar.labels import LINK_WORDS, LONGEST_LABEL
from avvisi.reading.passage import Passage
from avvisi.sections.segmenting.pieces import Line

_WORD_START = re.compile(r"(?<= )[a-z]")
_COLON = re.compile(r":(?= |$)")
# Without a colon, only a label of several words cannot be part of a sentence.
_FEWEST_BARE_WORDS = 4
_NO_LINE_BREAKS = 700
"""Characters: more than most paragraphs have."""


def split_run_on(line: Line, grammar: Grammar, cased: bool) -> list[Line]:
    text = line.text
    cuts = set(_before_colon_labels(text, grammar, cased))
    if len(text) > _NO_LINE_BREAKS and cased:
        cuts.update(_round_bare_labels(text, grammar))
    if not cuts:
        return [line]
    parts = [text[start:end].strip() for start, end in pairwise([0, *sorted(cuts), len(text)])]
    first = Line(parts[0], line.opens, line.heading, min(line.bold_lead, len(parts[0])))
    return [line for line in (first, *map(Line, parts[1:])) if line.text.text]


def _before_colon_labels(text: Passage, grammar: Grammar, cased: bool) -> Iterator[int]:
    folded, free_from = text.folded, 0
    for colon in _COLON.finditer(folded):
        end = colon.start()
        reach = max(free_from, end - LONGEST_LABEL)
        at_start = reach == 0 and grammar.labels.find(folded[:end])
        for word in () if at_start else _WORD_START.finditer(folded, reach, end):
            start = word.start()
            if _may_open_label(text, start, cased) and grammar.labels.find(folded[start:end]):
                yield start
                break
        free_from = end + 1


def _round_bare_labels(text: Passage, grammar: Grammar) -> Iterator[int]:
    folded, free_from = text.folded, 0
    for word in _WORD_START.finditer(folded):
        start = word.start()
        if start < free_from or not _may_open_label(text, start, cased=True):
            continue
        end, label = grammar.labels.longest_at(folded, start) or (start, None)
        words = text.text[start:end]
        keys = label.keys if label else {}
        if keys.get("segment") == "heading":
            yield from (start, end) if words.isupper() or words.startswith(("Disp", "Testo")) else ()
        elif keys and (
            keys.get("instrument") == "codes" if words.isupper() else len(words.split()) >= _FEWEST_BARE_WORDS
        ):
            yield start
        free_from = end


def _may_open_label(text: Passage, start: int, cased: bool) -> bool:
    """A label opens with a capital, and follows no preposition as in `del Periodo di offerta:`."""
    if cased and not text.text[start].isupper():
        return False
    folded = text.folded
    before = folded[max(0, start - LONGEST_LABEL) : start - 1].rpartition(" ")[2]
    first = folded[start : start + LONGEST_LABEL].partition(" ")[0]
    return before not in LINK_WORDS and first not in LINK_WORDS and not before.startswith("(")
