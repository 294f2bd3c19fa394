"""Divides prose between the securities: a paragraph or a list item with one ISIN speaks of that one."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from avvisi.reading.passage import Passage
from avvisi.sections.body import Body
from avvisi.sections.sentences import sentences, without_titles

_BEFORE_AN_ITEM = re.compile(r"\n|[;:] ")


@dataclass(slots=True)
class Stretches:
    general: list[Passage] = field(default_factory=list)
    own: dict[str, list[Passage]] = field(default_factory=dict)
    """The sentences about one security, by its ISIN."""


def divide_prose(body: Body, isins: set[str]) -> Stretches:
    """Only where several have prose of their own: a lone paragraph may speak for a table's rows too."""
    stretches = Stretches()
    for text in body.free_texts() if len(isins) > 1 else ():
        for item in _list_items(text, body):
            named = isins.intersection(found.value for found in body.values.isins(item, ""))
            target = stretches.own.setdefault(named.pop(), []) if len(named) == 1 else stretches.general
            target += sentences(without_titles(item))
    return stretches if len(stretches.own) > 1 else Stretches(body.sentences())


def _list_items(text: Passage, body: Body) -> list[Passage]:
    marker = body.grammar["segment.list_marker"]
    starts = [mark.end() for mark in _BEFORE_AN_ITEM.finditer(text.text) if marker.match(text, mark.end())]
    return [text[start:end].strip() for start, end in pairwise([0, *starts, len(text)])]
