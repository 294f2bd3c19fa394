"""The one shape that every file format is read into."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, Protocol

from avvisi.reading.passage import Passage

Box = tuple[float, float, float, float]
Span = tuple[int, int]


@dataclass(slots=True)
class Heading:
    """Lines that are marked as a heading, or are short and wholly bold."""

    text: Passage


@dataclass(slots=True)
class Paragraph:
    """Running text, with its line breaks. `bold_lead` is the length of the bold words that open it."""

    text: Passage
    bold_lead: int = 0


@dataclass(slots=True)
class Pair:
    """A label with the value that stands beside it, in another column. Either may wrap over lines."""

    label: Passage
    value: Passage


@dataclass(slots=True)
class Table:
    """Rows of equal length, headers included.

    A merged cell is the same Passage object in each place that it covers. Text formats cannot tell a merged
    cell from an empty one: there `merges_known` is false, and such places may be empty.
    """

    rows: list[list[Passage]]
    merges_known: bool = False


Block = Heading | Paragraph | Pair | Table


def _nowhere(_start: int, _end: int) -> None:
    return None


@dataclass(slots=True)
class Document:
    """A file's text, and the blocks over it in reading order."""

    text: str
    """What evidence offsets refer to: for a text file, the decoded file itself."""
    format: Literal["text", "markdown", "html", "pdf"]
    blocks: list[Block]
    page_starts: list[int] = field(default_factory=list)
    """Offset of each page in `text`, where pages are known (a PDF, or form feeds)."""
    struck: list[Passage] = field(default_factory=list)
    """Each unbroken run of struck-out text. No block holds it."""
    ocr: bool = False
    doubtful: list[Span] = field(default_factory=list)
    """The words that OCR was not sure of, in order."""
    unread_pages: list[int] = field(default_factory=list)
    """Pages, from 1, that show something and gave no text."""
    locate: Callable[[int, int], tuple[int, Box] | None] = _nowhere
    """For a span of a PDF's text: the page on which it begins, and its box there."""


class Vocabulary(Protocol):
    """What a reader may ask about words, where geometry alone cannot decide."""

    def is_label(self, text: str) -> bool:
        """Whether the text is, as a whole, a known label or column header."""

    def begins_label(self, text: str) -> bool:
        """Whether the text is a known label or column header, or its first words."""

    def opens_attachment(self, page_text: str) -> bool:
        """Whether an attachment begins with this page, so that from here on bare text is enough."""
