"""A body as a run of sentences, whether they were printed as prose, beside labels or in a small table."""

import datetime
import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from avvisi.grammar import Hit
from avvisi.grammar.clues import clues_in
from avvisi.grammar.labels import LINK_WORDS
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.classes import is_class_table
from avvisi.sections.body import VOID, Body, Field, Grid, Prose
from avvisi.sections.drafts.found import Found, Node
from avvisi.sections.sentences import sentences, with_colon
from avvisi.values.dates import find_dates

# A table of terms has a few rows and columns, or more rows that words open; any other lists series.
_MOST_ROWS = 8
_MOST_WORDED_ROWS = 30
_MOST_COLUMNS = 8
# Characters. Text that runs on for longer is cut, so that the work on each sentence is bounded.
_LONGEST_SENTENCE = 2000
# A row's heading that only qualifies the corner's: "Dividendo", and under it "ordinario".
_KIND_OF = re.compile(r"(?:stra|extra)?ordinar[a-z]+")
_WORD = re.compile(r"\b(?:[a-z]{3,}|k)\b")


@dataclass(slots=True, eq=False)
class Statement:
    """One sentence. `field` is the field whose label opens it."""

    text: Passage
    field: Field | None = None

    @property
    def key(self) -> str | None:
        return self.field.keys.get("adjustment") if self.field else None


class Statements:
    """The sentences of a body, and a note of the words that values were read from."""

    def __init__(self, body: Body) -> None:
        self.body = body
        self.grammar = body.grammar
        self.values = body.values
        self.all = [
            Statement(sentence, field if place == 0 else None)
            for text, field in _passages(body)
            for place, sentence in enumerate(_bounded_sentences(text))
        ]
        self._clues = [clues_in(statement.text.folded) for statement in self.all]
        self._used: list[int] = []

    @property
    def on_contracts(self) -> bool:
        """Whether options or futures are adjusted, and not shares or Euronext's certificates."""
        return self.body.kind == "derivative_adjustment" and self.body.head.publisher != "euronext"

    @cached_property
    def corrects(self) -> bool:
        """Whether the notice corrects another, so that a former value is a misprint."""
        citations = [
            *self.grammar["citation.first"].finditer(self.body.head.subject),
            *self.hits("citation.first"),
        ]
        return any(self.grammar["relation.corrects"].ending(hit.passage, hit.start) for hit in citations)

    def is_past(self, day: Found[datetime.date]) -> bool:
        """A day before the notice's own is most often that of a resolution, or of an earlier event."""
        today = self.values.today
        return today is not None and day.value is not None and day.value < today

    def fields(self, key: str) -> list[Field]:
        return [field for field in self.body.fields("adjustment", key) if field.value.text]

    def places(self, rule: str) -> list[int]:
        """The sentences that may hold a phrase."""
        return self.grammar[rule].likely_among(self._clues)

    def hits(self, rule: str, *, dated: bool = False) -> Iterator[Hit]:
        """A phrase wherever it stands. `dated` spares the sentences that have no date."""
        phrase = self.grammar[rule]
        for place in self.places(rule):
            text = self.all[place].text
            if not dated or find_dates(text.folded):
                yield from phrase.finditer(text)

    def use(self, node: Node) -> None:
        """Note that these values were read, also where another statement of them is the one kept."""
        if isinstance(node, Found):
            if node.words.text and (node.value is not None or node.promised):
                self._used.append(node.words.offsets[-1])
        else:
            for part in node.values() if isinstance(node, Mapping) else node or ():
                self.use(part)

    def claim(self, draft: Node) -> None:
        """Claim each field that gave a value, and each column of a table of terms all of whose cells did."""
        self.use(draft)
        self._used.sort()
        for item in self.body.items:
            if isinstance(item, Field):
                item.claimed = item.claimed or self._gave_value(item.value)
            elif isinstance(item, Grid) and len(item.rows) > 1 and _holds_terms(item):
                columns = enumerate(zip(*item.rows[1:], strict=True))
                item.claimed.update(place for place, cells in columns if all(map(self._gave_value, cells)))

    def _gave_value(self, words: Passage) -> bool:
        if not words.text:
            return False
        return bisect_left(self._used, words.start) < bisect_left(self._used, words.end)


def _passages(body: Body) -> Iterator[tuple[Passage, Field | None]]:
    """Fields and paragraphs. Prose joins an unfinished sentence, as in text without line breaks."""
    run: list[Passage] = []
    field: Field | None = None
    unfinished = False
    for item in body.items:
        if isinstance(item, Field) and item.keys == VOID:
            continue
        if unfinished and not isinstance(item, Grid) and _carries_on(run[-1], item):
            run.append(item.text)
        else:
            if run:
                yield Passage.join(run, "\n"), field
            run, field = (
                [] if isinstance(item, Grid) else [item.text],
                item if isinstance(item, Field) else None,
            )
        if isinstance(item, Grid):
            yield from ((text, None) for text in _cells(item, body))
        has_text = (
            item.value.text if isinstance(item, Field) else isinstance(item, Prose) and not item.heading
        )
        is_row = isinstance(item, Field) and item.previous is not None
        unfinished = bool(has_text) and not is_row and not run[-1].text.endswith(".")
    if run:
        yield Passage.join(run, "\n"), field


def _bounded_sentences(text: Passage) -> Iterator[Passage]:
    for sentence in sentences(text):
        start = 0
        while len(sentence) - start > _LONGEST_SENTENCE:
            limit = start + _LONGEST_SENTENCE
            end = sentence.folded.rfind(" ", start, limit) + 1 or limit
            yield sentence[start:end]
            start = end
        yield sentence[start:] if start else sentence


def _carries_on(text: Passage, item: Field | Prose) -> bool:
    """After an article or a preposition, even a label is just the next words of the sentence."""
    if isinstance(item, Prose):
        return not item.heading
    last = text.folded.rpartition(" ")[2]
    return len(last) > 1 and last in LINK_WORDS


def _cells(grid: Grid, body: Body) -> Iterator[Passage]:
    """Each cell of a small table after its two headings: `Prezzo Last Cum diritto: 2,48`."""
    header, *rows = grid.rows
    if not _holds_terms(grid) or is_class_table(grid, body.grammar):
        return
    term = body.grammar["named_figure"]
    if len(header) == 2 and not (body.grammar.is_label(header[1].text) or _are_headings(grid)):
        unit = header[1] if body.grammar["adjustment.currency"].search(header[1]) else header[1][:0]
        for label, value in grid.rows:
            if label.text[:1].isalpha():
                bare = unit.text and not any(map(str.isdigit, unit.text)) and value is not unit
                yield Passage.join([with_colon(Passage.join([label, unit]) if bare else label), value])
        return
    for row in rows:
        if find_dates(row[0].folded) and not find_dates(Passage.join(row[1:]).folded):  # A calendar.
            yield from (
                Passage.join([with_colon(cell), row[0]]) for cell in row[1:] if cell.text[:1].isalpha()
            )
            continue
        side = row[0] if row[0].text[:1].isalpha() else row[0][:0]
        if side.text and _KIND_OF.fullmatch(side.folded):
            side = Passage.join([header[0], side])
        names_term = bool(side.text and term.search(side))
        for top, cell in zip(header, row, strict=True):
            if cell.text and not (cell is row[0] and side.text):
                yield Passage.join(
                    [with_colon(Passage.join([side, top] if names_term else [top, side])), cell]
                )


def _are_headings(grid: Grid) -> bool:
    """Whether the first row names two columns of figures or dates."""
    firsts = [row[0].text for row in grid.rows[1:]]
    return bool(firsts) and all(text[:1].isdigit() for text in firsts)


def _holds_terms(grid: Grid) -> bool:
    header, *rows = grid.rows
    if len(header) > _MOST_COLUMNS or len(rows) > _MOST_WORDED_ROWS:
        return False
    return len(rows) <= _MOST_ROWS or all(_WORD.search(row[0].folded) for row in rows[:_MOST_ROWS:2])
