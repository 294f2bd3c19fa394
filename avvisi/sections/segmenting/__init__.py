"""Cuts what follows the cover into fields, prose and grids, each with its language."""

from dataclasses import dataclass

from avvisi.grammar import Grammar
from avvisi.reading.document import Document
from avvisi.reading.passage import Passage
from avvisi.sections.body import Field, Item, Prose
from avvisi.sections.segmenting.attachments import split_attachments
from avvisi.sections.segmenting.errata import apply_errata
from avvisi.sections.segmenting.fields import read_items
from avvisi.sections.segmenting.languages import assign_languages, languages_of
from avvisi.sections.segmenting.marks import LabelFinder
from avvisi.sections.segmenting.pieces import Piece, flatten, longest_line
from avvisi.values.numbers import Language

# Enough of an attachment to tell its language.
_SAMPLE_PIECES = 60
_SAMPLE_CHARACTERS = 20_000
_LONGEST_PARAGRAPH = 1500


@dataclass(slots=True)
class Segments:
    items: list[Item]
    attached: list[Piece]
    languages: dict[Language, Passage]
    """A sentence in each language of the annex."""


def segment(pieces: list[Piece], document: Document, grammar: Grammar) -> Segments:
    own, attached = split_attachments(pieces, grammar)
    sample = document.text[:_SAMPLE_CHARACTERS]
    cased = not (sample.isupper() or sample.islower())
    run_on = longest_line(own) > _LONGEST_PARAGRAPH or len(sample.strip().splitlines()) < 2
    finder = LabelFinder(grammar, cased, document.ocr, run_on)
    items = [item for item in apply_errata(read_items(own, finder)) if not _is_pointer(item, grammar)]
    items, languages = assign_languages(items, grammar)
    if len(languages) > 1 and (annex := _annex(items, grammar)):
        in_annex = {item.language for item in annex}
        languages = {language: text for language, text in languages.items() if language in in_annex}
    if not languages:
        texts = [
            item.value if isinstance(item, Field) else item.text
            for item in items
            if isinstance(item, Field | Prose)
        ]
        texts += [line.text for piece in attached[:_SAMPLE_PIECES] for line in flatten(piece)]
        languages = languages_of(texts, grammar) or languages_of([Passage.join(texts)], grammar)
    return Segments(items, attached, languages)


def _is_pointer(item: Item, grammar: Grammar) -> bool:
    """`Si veda l'allegato/see the annex` is in no language."""
    return isinstance(item, Prose) and grammar["cover.pointer"].fullmatch(item.text) is not None


def _annex(items: list[Item], grammar: Grammar) -> list[Item]:
    """What follows the cover's last heading, unless that is only an order below the notice's text."""
    for place, item in enumerate(items):
        if isinstance(item, Prose) and item.heading and grammar["cover.orders"].fullmatch(item.text):
            return items[place + 1 :] if _length(items[place + 1 :]) > _length(items[:place]) else []
    return []


def _length(items: list[Item]) -> int:
    return sum(len(item.text) for item in items if isinstance(item, Field | Prose))
