"""A body as a run of sentences, whether they were printed as prose, beside labels or in a small table."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from avvisi.grammar import Hit
from avvisi.grammar.clues import clues_in
from avvisi.grammar.labels import LINK_WORDS
from avvisi.reading.passage import Passage
from avvisi.sections.body import VOID, Body, Field, Grid, Prose
from avvisi.sections.drafts.found import Found, Node
from avvisi.sections.sentences import sentences, with_colon
from avvisi.values.dates import find_dates

# A table of terms has a few rows and columns; a larger one lists series.
_MOST_ROWS = 8
_MOST_COLUMNS = 8
# Characters. Text that runs on for longer is cut, so that the work on each sentence is bounded.
_LONGEST_SENTENCE = 2000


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
            elif isinstance(item, Grid) and 1 < len(item.rows) <= _MOST_ROWS:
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
        unfinished = bool(has_text) and not run[-1].text.endswith(".")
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
    if len(rows) > _MOST_ROWS or len(header) > _MOST_COLUMNS or _is_class_table(grid, body):
        return
    term = body.grammar["named_figure"]
    if len(header) == 2 and not any(map(body.grammar.is_label, (cell.text for cell in header[1:]))):
        yield from (
            Passage.join([with_colon(label), value]) for label, value in grid.rows if label.text[:1].isalpha()
        )
        return
    for row in rows:
        side = row[0] if row[0].text[:1].isalpha() else row[0][:0]
        names_term = bool(side.text and term.search(side))
        for top, cell in zip(header, row, strict=True):
            if cell is not side and cell.text:
                yield Passage.join(
                    [with_colon(Passage.join([side, top] if names_term else [top, side])), cell]
                )


def _is_class_table(grid: Grid, body: Body) -> bool:
    labels = (body.grammar.labels.find(cell.folded) for row in grid.rows[:2] for cell in row)
    return any(label and label.keys.get("class") == "symbol" for label in labels)
