"""Decides which of the lines after a label, or after a stack of labels, are its value."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from avvisi.grammar import Grammar
from avvisi.grammar.labels import LINK_WORDS
from avvisi.reading.passage import Passage
from avvisi.sections.segmenting.marks import Mark
from avvisi.sections.segmenting.pieces import Line
from avvisi.sections.sentences import ends_sentence

# Characters. A value's column is seldom narrower than the first, and prose than the second.
_NARROWEST_COLUMN = 38
_PROSE_LINE = 72
_MOST_STACKED = 40
_MOST_LINES_A_VALUE = 14
_NEVER_LAST = LINK_WORDS | {"da", "dal", "dalla", "dalle", "con", "tra", "un", "una", "by", "to"}
_SHAPES = {
    "number": re.compile(
        r"(?:\D{0,12} )?[-+€]?\d[\d.,]*(?![\d/.,]| ?(?:gen|feb|mar|apr|mag|giu|lug|ago|set|ott|nov|dic))"
    ),
    "isin": re.compile(r"[a-z]{2}[a-z0-9]{9}\d\b"),
    "code": re.compile(r"\S{1,20}$"),
}


@dataclass(frozen=True, slots=True)
class Extents:
    grammar: Grammar
    cased: bool
    margin: int
    """The length of the longest line."""

    def of_value(self, mark: Mark, lines: Sequence[Line]) -> int:
        """How many of the lines belong to the mark's value."""
        taken = 0 if mark.whole else self._paragraph(mark, lines)
        if not mark.known or "segment" in mark.known.keys:
            return taken
        # Phases, dealers and codes may each have a paragraph of their own.
        for place in range(taken, len(lines)):
            line = lines[place]
            if self.grammar["phase.marker"].match(line.text):
                rest = Mark(mark.label, mark.known, self._after_marker(line.text), width=len(line.text))
                if rest.value.text or lines[place + 1 :]:
                    taken = max(
                        taken, place + 1 + self._paragraph(rest, lines[place + 1 : place + _MOST_STACKED])
                    )
            elif line.heading and place >= taken:
                break
            elif (
                place == taken
                and mark.known.value == "lines"
                and self.grammar["segment.list_item"].search(line.text)
            ):
                taken += 1
        return taken

    def _after_marker(self, text: Passage) -> Passage:
        marker = self.grammar["phase.marker"].match(text)
        return marker.after.strip() if marker else text

    def _paragraph(self, mark: Mark, lines: Sequence[Line]) -> int:
        last, width, quotes = mark.value, mark.width, mark.value.folded.count('"')
        for count, line in enumerate(lines):
            if last.text and not self._awaits_more(last):
                if line.opens or not (quotes % 2 or self._wraps(mark, last, width, line.text)):
                    return count
            elif line.heading and line.opens and not self._fits(mark, line.text, strictly=True):
                return count
            last, width, quotes = line.text, len(line.text), quotes + line.text.folded.count('"')
        return len(lines)

    def _awaits_more(self, text: Passage) -> bool:
        return text.folded.endswith(":") and len(text) < _NARROWEST_COLUMN

    def _wraps(self, mark: Mark, last: Passage, width: int, line: Passage) -> bool:
        """Whether a line of the same paragraph carries on from the last."""
        if self._must_join(last, line) or (self.cased and not line.text[0].isupper()):
            return True
        kind = mark.known.value if mark.known else "lines"
        full = width + len(line.text.partition(" ")[0]) >= self.margin
        finished = last.folded.endswith((".", '"', ")")) or (width < _NARROWEST_COLUMN and not full)
        if kind == "lines":
            return not (finished and len(line) > max(_PROSE_LINE, width + len("   ")))
        is_text = kind == "text" or (len(last) > _PROSE_LINE and not self._fits(mark, last))
        return is_text and not finished and len(line) <= max(width, _PROSE_LINE)

    def _must_join(self, last: Passage, line: Passage) -> bool:
        return (
            last.folded.endswith((",", "-"))
            or last.folded.rpartition(" ")[2] in _NEVER_LAST
            or line.text[0] == "("
        )

    def is_column(self, mark: Mark, lines: Sequence[Line]) -> bool:
        """Whether the label heads a column of a table that lost its shape."""
        if mark.colon or mark.value.text or len(lines) < 2 or not mark.known:
            return False
        kind = mark.known.value
        if kind == "text":
            return len(lines[0].text) < _NARROWEST_COLUMN and not lines[1].opens
        return kind != "lines" and all(self._fits(mark, line.text) for line in lines[:2])

    def of_stack(
        self, marks: Sequence[Mark], lines: Sequence[Line]
    ) -> tuple[list[tuple[int, int] | None], int]:
        """For labels that precede all their values: the lines of each, where every reading agrees on them.

        Also gives the number of lines that are values in every reading.
        """
        if len(marks) > _MOST_STACKED:
            return [None] * len(marks), 0

        @cache
        def ends(place: int, start: int) -> list[int]:
            """Where the value that starts here can end, with the rest of the stack still finding theirs."""
            stops = self._stops(marks[place], lines, start)
            if place + 1 < len(marks):
                return [stop for stop in stops if ends(place + 1, stop)]
            return [stop for stop in stops if self._is_boundary(lines, stop, marks[place].colon)]

        spans: list[tuple[int, int] | None] = []
        starts = {0}
        for place, mark in enumerate(marks):
            readings = {(start, stop) for start in starts for stop in ends(place, start)}
            starts = {stop for _, stop in readings}
            typed = mark.known and mark.known.value not in ("text", "lines")
            agreed = len(readings) == 1 or (typed and len({start for start, _ in readings}) == 1)
            spans.append(min(readings) if agreed else None)
        return spans, min(starts, default=0)

    def _stops(self, mark: Mark, lines: Sequence[Line], start: int) -> list[int]:
        if start >= len(lines) or not self._fits(mark, lines[start].text):
            return []
        stops, quotes = [], 0
        for stop in range(start + 1, min(len(lines), start + _MOST_LINES_A_VALUE) + 1):
            last = lines[stop - 1].text
            quotes += last.folded.count('"')
            line = lines[stop].text if stop < len(lines) else None
            joined = line is not None and bool(quotes % 2 or self._must_join(last, line))
            if not joined:
                stops.append(stop)
            if line is None or not (joined or self._may_join(mark, last, lines[stop])):
                break
        return stops

    def _may_join(self, mark: Mark, last: Passage, line: Line) -> bool:
        if mark.known and mark.known.value == "lines":
            return not line.opens or any(map(self.grammar["phase.marker"].match, (last, line.text)))
        return not line.opens and len(last) + len(
            line.text.text.partition(" ")[0]
        ) >= _NARROWEST_COLUMN + len("   ")

    def _is_boundary(self, lines: Sequence[Line], stop: int, colon: bool) -> bool:
        if stop == len(lines):
            return True
        if not colon:
            # The labels may be a table's headers, with further rows to come.
            return lines[stop].heading or len(lines[stop].text) > _PROSE_LINE
        if lines[stop].opens:
            return True
        last, line = lines[stop - 1].text, lines[stop].text
        closed = len(last) < _NARROWEST_COLUMN or (
            last.folded[-1] == "." and ends_sentence(last.folded, len(last) - 1)
        )
        return (closed or last.folded[-1] in '")') and (len(line) > _PROSE_LINE or line.text.isupper())

    def _fits(self, mark: Mark, text: Passage, strictly: bool = False) -> bool:
        """Whether a value of the label's type can begin so."""
        kind = mark.known.value if mark.known else "text"
        starts_value = self.grammar["segment.value_start"].match(text)
        if strictly:
            return starts_value is not None or (kind == "text" and mark.colon and mark.known is not None)
        if self.grammar["value.blank"].fullmatch(text) or self.grammar["segment.no_value_yet"].match(text):
            return True
        dated = self.grammar["segment.date_start"].match(text) is not None
        if kind in _SHAPES:
            return not dated and _SHAPES[kind].match(text.folded) is not None
        if kind == "date":
            return dated
        return kind == "lines" or not (_SHAPES["isin"].fullmatch(text.folded) or (dated and _fills_key(mark)))


def _fills_key(mark: Mark) -> bool:
    return mark.known is not None and "unclaimed" not in mark.known.keys
