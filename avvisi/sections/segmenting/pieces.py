"""A document's blocks with their paragraphs taken apart, since a label may begin on any line."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from avvisi.reading.document import Block, Heading, Pair, Paragraph, Table
from avvisi.reading.passage import Passage
from avvisi.sections.sentences import with_colon


@dataclass(slots=True)
class Line:
    text: Passage
    opens: bool = True
    """Whether a block begins with it."""
    heading: bool = False
    bold_lead: int = 0


Piece = Line | Pair | Table


def pieces_of(blocks: Iterable[Block]) -> list[Piece]:
    pieces: list[Piece] = []
    for block in blocks:
        if isinstance(block, Heading | Paragraph):
            bold_lead = block.bold_lead if isinstance(block, Paragraph) else 0
            pieces += lines_of(block.text, heading=isinstance(block, Heading), bold_lead=bold_lead)
        elif isinstance(block, Pair) or (block.rows and block.rows[0]):
            pieces.append(block)
    return pieces


def lines_of(text: Passage, *, heading: bool = False, bold_lead: int = 0) -> list[Line]:
    lines: list[Line] = []
    for line in text.lines():
        lines.append(Line(line, not lines, heading, min(bold_lead, len(line))))
        bold_lead = max(0, bold_lead - len(line) - 1)
    return lines


def flatten(piece: Piece) -> Iterator[Line]:
    """A piece as bare lines; each cell of a table opens a block."""
    if isinstance(piece, Line):
        yield piece
    elif isinstance(piece, Pair):
        yield from lines_of(Passage.join([with_colon(piece.label), piece.value], "\n"))
    else:
        for cell in {id(cell): cell for row in piece.rows for cell in row}.values():
            yield from lines_of(cell)


def longest_line(pieces: list[Piece]) -> int:
    return max((len(piece.text) for piece in pieces if isinstance(piece, Line)), default=0)
