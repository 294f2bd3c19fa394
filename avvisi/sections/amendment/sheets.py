"""The tables of a part, ruled or not, each with the words that introduce it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from avvisi.grammar import Grammar
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.outline import Block, Part
from avvisi.sections.body import Field, Grid, Prose
from avvisi.sections.sentences import sentences

Row = list[Passage]

_LEAD_IN_REACH = 600
"""Characters."""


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


def sheets(part: Part) -> Iterator[Sheet]:
    lead_in, title = EMPTY, part.title
    for kind, group in groupby(part.blocks, key=lambda block: type(block.item)):
        blocks = list(group)
        if kind is Prose:
            lead_in = last_sentence(blocks[-1].text)
            headings = [block.text for block in blocks if block.is_heading]
            title = headings[-1] if headings and not part.heading else title
        elif kind is Field:
            rows = [[block.item.label, block.item.value] for block in blocks if isinstance(block.item, Field)]
            yield Sheet(rows, blocks, lead_in, title)
            lead_in = last_sentence(blocks[-1].text)
        for block in blocks:
            if isinstance(block.item, Grid):
                yield Sheet(block.item.rows, [block], lead_in, title, block.item.merges_known)


def last_sentence(text: Passage) -> Passage:
    return sentences(text[-_LEAD_IN_REACH:])[-1]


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


def is_superseded(words: Passage, grammar: Grammar) -> bool:
    """Whether a header or a lead-in says that its values hold only until the amendment."""
    return bool(grammar["amendment.superseded"].search(words)) and not grammar[
        "amendment.superseding"
    ].search(words)
