"""Small tables that a converter left as lines, with one space between their cells."""

from collections.abc import Iterator

from avvisi.reading.document import Table
from avvisi.reading.passage import Passage
from avvisi.sections.segmenting.marks import LabelFinder
from avvisi.sections.segmenting.pieces import Line, Piece
from avvisi.values.isins import find_isins

Row = list[Passage]

_LONGEST_HEADER = 60


def with_flat_tables(pieces: list[Piece], finder: LabelFinder) -> Iterator[Piece]:
    place = 0
    while place < len(pieces):
        piece = pieces[place]
        short = isinstance(piece, Line) and len(piece.text) < _LONGEST_HEADER
        rows = _rows(_texts(pieces, place), finder) if short else []
        yield Table(rows) if len(rows) > 1 else piece
        place += len(rows) if len(rows) > 1 else 1


def _texts(pieces: list[Piece], start: int) -> Iterator[Passage]:
    for place in range(start, len(pieces)):
        piece = pieces[place]
        if not isinstance(piece, Line):
            return
        yield piece.text


def _rows(lines: Iterator[Passage], finder: LabelFinder) -> list[Row]:
    header = next(lines)
    if header.folded.endswith("isin") and (cells := _two_labels(header, finder)):
        return [cells, *_while_read(map(_name_and_isin, lines))]
    old = finder.grammar["column.old"].match(header)
    if old and finder.grammar["column.new"].fullmatch(old.after.strip()):
        rows = (_old_and_new(line, finder) for line in lines)
        return [[header[:0], old.words, old.after.strip()], *_while_read(rows)]
    return []


def _while_read(rows: Iterator[Row]) -> list[Row]:
    return list(iter(lambda: next(rows, []), []))


def _two_labels(header: Passage, finder: LabelFinder) -> Row:
    end, label = finder.grammar.labels.longest_at(header.folded) or (0, None)
    named = label and label.keys.get("instrument") in ("name", "short_name")
    return [header[:end], header[end:].strip()] if named and finder.known(header[end:].strip()) else []


def _name_and_isin(line: Passage) -> Row:
    spans = list(find_isins(line.folded))
    if len(spans) != 1 or spans[0][1] != len(line) or ":" in line.text:
        return []
    return [line[: spans[0][0]].strip(), line[spans[0][0] :]]


def _old_and_new(line: Passage, finder: LabelFinder) -> Row:
    """`STRIKE 380 95`, or `STRIKE 380 STRIKE 95`."""
    end, label = finder.grammar.labels.longest_at(line.folded) or (0, None)
    rest = line.folded[end:].replace(line.folded[:end], "").split()
    if not label or len(rest) != 2 or not all(word[-1].isdigit() for word in rest):
        return []
    return [line[:end], line[end + 1 : end + 1 + len(rest[0])], line[len(line) - len(rest[1]) :]]
