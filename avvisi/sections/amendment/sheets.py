"""The tables of a part, ruled or not, each with the words that introduce it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, takewhile

from avvisi.grammar import Grammar
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.outline import Block, Part, is_stock_heading
from avvisi.sections.body import Field, Grid, Prose
from avvisi.sections.sentences import sentences

Row = list[Passage]

_LEAD_IN_REACH = 600
"""Characters."""
_LONGEST_CAPTION = 80
_MOST_CAPTIONS = 2


@dataclass(slots=True)
class Sheet:
    """A grid, or a run of fields as a table of two columns."""

    rows: list[Row]
    blocks: list[Block]
    lead_in: Passage
    title: Passage
    merges_known: bool = True

    def claim(self, rows: Sequence[int] | None = None) -> None:
        """Mark it as read. Of a run of fields, only the rows given."""
        for place, block in enumerate(self.blocks):
            if isinstance(block.item, Grid):
                block.item.claim_all()
            elif isinstance(block.item, Field) and (rows is None or place in rows):
                block.item.claimed = True


def sheets(part: Part, grammar: Grammar) -> Iterator[Sheet]:
    if all(isinstance(block.item, Prose) for block in part.blocks):
        return
    lead_in, title = EMPTY, part.title
    for kind, group in groupby(part.blocks, key=lambda block: type(block.item)):
        blocks = list(group)
        if kind is Prose:
            lead_in = _lead_in(blocks)
            headings = [b.text for b in blocks if b.is_heading and not is_stock_heading(b, grammar)]
            title = headings[-1] if headings and not part.heading else title
        elif kind is Field:
            rows = [[block.item.label, block.item.value] for block in blocks if isinstance(block.item, Field)]
            yield Sheet(rows, blocks, lead_in, title)
            lead_in = last_sentence(blocks[-1].text)
        for block in blocks:
            if isinstance(block.item, Grid):
                yield Sheet(block.item.rows, [block], lead_in, title, block.item.merges_known)


def _lead_in(blocks: list[Block]) -> Passage:
    """The last sentence; or the captions after it, which in text may be the table's top headers."""
    captions = [*takewhile(_is_caption, (block.text for block in blocks[: -_MOST_CAPTIONS - 1 : -1]))]
    return Passage.join(reversed(captions), "\n") if captions else last_sentence(blocks[-1].text)


def _is_caption(text: Passage) -> bool:
    return len(text) <= _LONGEST_CAPTION and not text.folded.endswith((".", ":", ";"))


def last_sentence(text: Passage) -> Passage:
    return sentences(text[-_LEAD_IN_REACH:])[-1]


def cells_of(line: Passage) -> Row:
    """A line of stacked cells, or the two that the segmenter has taken for a label and its value."""
    label, colon, _ = line.text.partition(":")
    cells = (
        [line[: len(label)], line[len(label) + 1 :].strip()]
        if colon and len(line) <= _LONGEST_CAPTION
        else [line]
    )
    return [cell for cell in cells if cell.text]


def is_omitted(row: Row, grammar: Grammar) -> bool:
    """Whether the row is empty, or stands for rows that are left out."""
    return all(grammar["amendment.omissis"].fullmatch(cell) for cell in row if cell.text)


def filled_down(rows: list[Row]) -> list[Row]:
    """In text, an empty cell under a value is the rest of a merged cell."""
    filled: list[Row] = []
    for row in rows:
        above = filled[-1] if filled else row
        filled.append([cell if cell.text else upper for cell, upper in zip(row, above, strict=True)])
    return filled


def is_superseded(header: Passage, grammar: Grammar) -> bool:
    """Whether a column's values hold only until the amendment."""
    old, new = grammar["amendment.old_column"], grammar["amendment.superseding"]
    return old.search(header) is not None and new.search(header) is None


def introduces_old_values(lead_in: Passage, grammar: Grammar) -> bool:
    """Like `is_superseded`, of a sentence. Its last line may be a caption of its own."""
    old, new = grammar["amendment.old_values"], grammar["amendment.superseding"]
    captions = [line for line in lead_in.lines()[-1:] if old.match(line) or new.match(line)]
    words = captions[0] if captions else lead_in
    return old.search(words) is not None and new.search(words) is None
