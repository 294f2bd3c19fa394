"""The first lines of a document as one passage, whatever blocks a converter made of them."""

from bisect import bisect_right

from avvisi.reading.document import Table
from avvisi.reading.passage import Passage
from avvisi.sections.segmenting.pieces import Line, Piece, flatten

# A cover has fewer rows than this, however it is framed.
_MOST_ROWS = 20


class Window:
    def __init__(self, pieces: list[Piece], first: int, count: int) -> None:
        self.lines: list[Line] = []
        self.starts: list[int] = []
        self._pieces = pieces
        self._owners: list[int] = []
        length = 0
        for place, piece in enumerate(pieces[first : first + count], first):
            if isinstance(piece, Table) and len(piece.rows) > _MOST_ROWS:
                break
            for line in flatten(piece):
                self.lines.append(line)
                self.starts.append(length)
                self._owners.append(place)
                length += len(line.text) + 1
        self.text = Passage.join([line.text for line in self.lines], "\n")

    def line_at(self, position: int) -> int:
        return bisect_right(self.starts, position) - 1

    def end_of_line(self, position: int) -> int:
        place = self.line_at(position)
        return self.starts[place] + len(self.lines[place].text)

    def end_of_block(self, position: int) -> int:
        """The end of the block in which the next word stands."""
        folded = self.text.folded
        while position < len(folded) and folded[position] in " :":
            position += 1
        later = range(self.line_at(position) + 1, len(self.lines))
        return next((self.starts[place] - 1 for place in later if self.lines[place].opens), len(folded))

    def after(self, position: int) -> list[Piece]:
        """The document from this place on."""
        place = self.line_at(position)
        line, owner = self.lines[place], self._owners[place]
        if position == self.starts[place] and owner not in self._owners[:place]:
            return self._pieces[owner:]
        rest = line.text[position - self.starts[place] :].strip()
        same_piece = [
            self.lines[later] for later in range(place + 1, len(self.lines)) if self._owners[later] == owner
        ]
        return [*([Line(rest)] if rest.text else []), *same_piece, *self._pieces[owner + 1 :]]
