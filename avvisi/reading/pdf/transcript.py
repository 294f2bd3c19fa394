"""The document's text as it is written run by run, and the way back from an offset to a box."""

from array import array
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, groupby, pairwise
from operator import attrgetter

from avvisi.reading.cleaning import clean, join_wrapped
from avvisi.reading.document import Box, Span
from avvisi.reading.passage import Passage
from avvisi.reading.pdf.page import Page, Word, enclose
from avvisi.reading.pdf.rows import Row, spell

_NARROW = frozenset(".,;:!'’()/-ijltfI")
_start = attrgetter("start")


@dataclass(slots=True)
class Piece:
    """One run. In the text, one separator follows it."""

    text: str
    words: Row
    start: int
    page: int
    line: int
    """Shared by the pieces of one line."""
    passage: int
    """Shared by the pieces of one paragraph or cell; 0 for running headers and footers."""
    cut: bool
    """Whether blocks leave out some of its words."""

    def spans(self) -> Iterator[tuple[Word, int, int]]:
        end = 0
        for word in self.words:
            start = self.text.index(word.text, end)
            end = start + len(word.text)
            yield word, self.start + start, self.start + end


class Transcript:
    def __init__(self, pages: list[Page]) -> None:
        self._pages = pages
        self._pieces: list[Piece] = []
        self._line = self._passage = 1
        self.page = 1
        self.length = 0

    def new_line(self, *, new_passage: bool) -> None:
        self._line += 1
        self._passage += new_passage

    def new_cell(self) -> None:
        self._passage += 1

    def write(self, words: Row, *, furniture: bool = False) -> Passage:
        """Add a run. Returns it without struck-out words and footnote marks."""
        text = spell(words)
        cut = False
        for word in words:
            if word.struck or word.footnote_mark:
                cut = True
        piece = Piece(text, words, self.length, self.page, self._line, 0 if furniture else self._passage, cut)
        self._pieces.append(piece)
        self.length += len(text) + 1
        return clean(_blank_out(piece) if cut else text, piece.start)

    def untangle(self, cells: list[Passage]) -> None:
        """Rewrite cells whose lines alternate, so that each stands whole, and move their offsets along."""
        cells = [cell for cell in {id(cell): cell for cell in cells}.values() if cell.text]
        if all(cell.end <= following.start for cell, following in pairwise(cells)):
            return
        first = bisect_right(self._pieces, min(cell.start for cell in cells), key=_start) - 1
        last = bisect_right(self._pieces, max(cell.end for cell in cells) - 1, key=_start)
        owners: dict[int, int] = {}
        for rank, cell in enumerate(cells):
            owners.update(dict.fromkeys(cell.offsets, rank))
        ranked, rank = [], 0
        for piece in self._pieces[first:last]:
            places = range(piece.start, piece.start + len(piece.text))
            rank = next((owners[place] for place in places if place in owners), rank)
            ranked.append((piece.page, rank, piece.start, piece))
        ranked.sort()
        moved: dict[int, int] = {}
        start = self._pieces[first].start
        for *_, piece in ranked:
            size = len(piece.text) + 1
            moved.update(zip(range(piece.start, piece.start + size), range(start, start + size), strict=True))
            piece.start = start
            start += size
        self._pieces[first:last] = [piece for *_, piece in ranked]
        for cell in cells:
            cell.offsets = array("I", map(moved.__getitem__, cell.offsets))

    def text(self) -> str:
        parts = []
        for piece, following in pairwise(self._pieces):
            parts += [piece.text, _separator(piece, following)]
        return "".join([*parts, self._pieces[-1].text, "\n"]) if self._pieces else ""

    def page_starts(self) -> list[int]:
        places = [
            bisect_right(self._pieces, before, key=attrgetter("page")) for before in range(len(self._pages))
        ]
        return [self._pieces[place].start if place < len(self._pieces) else self.length for place in places]

    def doubtful(self) -> list[Span]:
        pages = {number for number, page in enumerate(self._pages, 1) if page.has_doubts}
        pieces = (piece for piece in self._pieces if piece.page in pages)
        return [(start, end) for piece in pieces for word, start, end in piece.spans() if word.doubtful]

    def struck(self, text: str) -> list[Passage]:
        """The struck-out runs. One goes on over a line break, but not into another paragraph or cell."""
        touched = {piece.passage for piece in self._pieces if piece.cut} - {0}
        spans = [
            (piece.passage if word.struck else 0, piece.line, start, end)
            for piece in self._pieces
            if piece.passage in touched
            for word, start, end in piece.spans()
            if not word.footnote_mark
        ]
        runs = []
        for passage, run in groupby(spans, lambda span: span[0]):
            if passage:
                lines = [list(line) for _, line in groupby(run, lambda span: span[1])]
                runs.append(
                    join_wrapped([clean(text[line[0][2] : line[-1][3]], line[0][2]) for line in lines])
                )
        return runs

    def locate(self, start: int, end: int) -> tuple[int, Box] | None:
        first = max(bisect_right(self._pieces, start, key=_start) - 1, 0)
        boxes: list[Box] = []
        number = 0
        for piece in self._pieces[first : bisect_right(self._pieces, end - 1, first, key=_start)]:
            if boxes and piece.page != number:
                break
            number = piece.page
            for word, left, right in piece.spans():
                if left >= end:
                    break
                if right > start:
                    boxes.append(_part_of_box(word, start - left, end - left))
        return (number, self._pages[number - 1].displayed(enclose(boxes))) if boxes else None


def _part_of_box(word: Word, start: int, end: int) -> Box:
    """The share of a word's box that some of its letters take, by an estimate of their widths."""
    if start <= 0 and end >= len(word.text):
        return word.box
    left, top, right, bottom = word.box
    edges = [0, *accumulate(1 if letter in _NARROW else 2 for letter in word.text)]
    step = (right - left) / edges[-1]
    return left + step * edges[max(start, 0)], top, left + step * edges[min(end, len(word.text))], bottom


def _blank_out(piece: Piece) -> str:
    """Put what cleaning removes in place of the words that blocks leave out, so that offsets hold."""
    characters = list(piece.text)
    for word, start, end in piece.spans():
        if word.struck or word.footnote_mark:
            characters[start - piece.start : end - piece.start] = "\0" * (end - start)
    return "".join(characters)


def _separator(piece: Piece, following: Piece) -> str:
    if piece.line != following.line:
        return "\n"
    last = piece.words[-1]
    apart = piece.passage != following.passage or following.words[0].left - last.right > last.size
    return "\t" if apart else " "
