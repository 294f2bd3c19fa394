"""A notice's body as the section parsers see it: fields, prose and grids, in reading order."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from avvisi.grammar import Grammar
from avvisi.reading.passage import Passage
from avvisi.records.notice import Kind
from avvisi.sections.cover.head import Head
from avvisi.sections.drafts.found import Doubt
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.sections.sentences import sentences, with_colon, without_titles
from avvisi.values.numbers import Language

VOID = {"segment": "errata"}
"""The keys of a field whose value no longer holds: it is still printed, so it stays in `other_fields`."""
LOST_TABLE = {"segment": "lost_table"}
"""The keys of a field that holds the headers and the cells of a table whose line breaks are gone."""


@dataclass(slots=True, eq=False)
class Field:
    """A label and its value. One that no parser marks as `claimed` goes to `other_fields`."""

    label: Passage
    value: Passage
    keys: Mapping[str, str]
    """For each section of the grammar that knows the label, its key there."""
    language: Language = "it"
    claimed: bool = False
    paired: bool = True
    """False where flat text does not show which value is this label's; `value` is then empty."""
    previous: Passage | None = None
    """The value that no longer holds, in a table of old and new."""
    _text: Passage | None = None

    @property
    def text(self) -> Passage:
        """`Label: value`, for phrases that may stand in either."""
        if self._text is None:
            self._text = Passage.join([with_colon(self.label), self.value])
        return self._text


@dataclass(slots=True, eq=False)
class Prose:
    """A paragraph or a heading, with its line breaks."""

    text: Passage
    heading: bool = False
    language: Language = "it"
    stock: bool = False
    """A heading that any notice may have, such as `Disposizioni della Borsa`."""


@dataclass(slots=True, eq=False)
class Grid:
    """A table, headers included. The columns that no parser marks as `claimed` go to `other_tables`."""

    rows: list[list[Passage]]
    merges_known: bool = False
    language: Language = "it"
    claimed: set[int] = field(default_factory=set)

    def claim_all(self) -> None:
        self.claimed.update(range(len(self.rows[0])))


Item = Field | Prose | Grid


@dataclass(slots=True)
class Body:
    """The items of one language; a bilingual notice has two bodies."""

    items: list[Item]
    values: ValueReader
    head: Head
    kind: Kind
    follows_up: bool
    """Whether the notice supplements, corrects or cancels another, and so states only part of the terms."""
    doubts: list[Doubt]
    """Findings that concern no single value."""
    _sentences: list[Passage] | None = None

    @property
    def grammar(self) -> Grammar:
        return self.values.grammar

    def fields(self, section: str, key: str) -> list[Field]:
        return [item for item in self.items if isinstance(item, Field) and item.keys.get(section) == key]

    def grids(self) -> list[Grid]:
        return [item for item in self.items if isinstance(item, Grid)]

    def texts(self) -> list[Passage]:
        """The text of all prose and fields."""
        return [item.text for item in self.items if not isinstance(item, Grid) and not _is_void(item)]

    def free_texts(self) -> list[Passage]:
        """The prose, and the fields whose label is unknown."""
        return [item.text for item in self.items if not isinstance(item, Grid) and _is_free(item)]

    def sentences(self) -> list[Passage]:
        """The sentences of the free texts, with quoted titles blanked out."""
        if self._sentences is None:
            self._sentences = [part for text in self.free_texts() for part in sentences(without_titles(text))]
        return self._sentences


def _is_free(item: Field | Prose) -> bool:
    if isinstance(item, Prose):
        return not item.stock
    known = item.keys.keys() & {"instrument", "distribution", "unclaimed", "event"}
    return not known and not _is_void(item)


def _is_void(item: Field | Prose) -> bool:
    return isinstance(item, Field) and item.keys in (VOID, LOST_TABLE)


def passages(item: Item) -> Iterator[Passage]:
    """All the words of an item; a merged cell once."""
    if isinstance(item, Grid):
        yield from {id(cell): cell for row in item.rows for cell in row if cell.text}.values()
    else:
        yield item.text
