"""Mends the hairlines that a one-bit scanner breaks into pieces: in a table, a rule ends only at another."""

from dataclasses import replace
from itertools import pairwise

from avvisi.reading.pdf.scan_bars import Bar, Mask, find_bars

# In points.
_THICKEST = 0.65
_SHORTEST_PIECE = 12.0
"""Of a horizontal rule. Longer than a dash."""
_LONGEST_BREAK = 32.0
_TALLEST_ROW = 80.0
_MEETS = 1.2
_SAME_LEVEL = 0.8
_UNDERLINED = 1.7
"""Letters stand this close above their underline."""
_LEAST_LETTER = 2.2
"""A crossing rule or two take up less of a break."""

_MOST_TOUCHED = 0.2
"""The share of a rule's length at which letters may stand that close."""


def mend_hairlines(
    ink: Mask, across: list[Bar], uprights: list[Bar], scale: float
) -> tuple[list[Bar], list[Bar]]:
    """The hairlines of tables at their whole length, given the bars that were found in either direction."""
    pieces = [bar for bar in find_bars(ink, _SHORTEST_PIECE * scale, scale) if _is_bare(bar, ink, scale)]
    flat, upright = _Direction(ink, pieces, scale), _Direction(ink.T, uprights, scale)
    levels = flat.joined([]) + [bar for bar in across if _is_bare(bar, ink, scale)]
    # A piece that meets no horizontal is a letter's stem, unless it lies in line with one that does.
    posts = [piece for piece in upright.pieces if upright.crossings(piece, levels, piece.start, piece.end)]
    down = [bar for bar in upright.joined(levels) if any(holds(bar, post) for post in posts)]
    down = [upright.extended(bar, levels) for bar in down]
    down = [_completed(bar, ink, levels, down, scale) for bar in down]
    sides = down + [bar for bar in uprights if bar.end - bar.start > _LONGEST_BREAK * scale]
    mended = [flat.extended(bar, sides) for bar in flat.joined(sides)]
    return [bar for bar in mended if len(flat.crossings(bar, sides, bar.start, bar.end)) > 1], down


def holds(bar: Bar, piece: Bar) -> bool:
    return (
        bar.top < piece.bottom
        and piece.top < bar.bottom
        and bar.start <= piece.start
        and piece.end <= bar.end
    )


def _is_bare(bar: Bar, ink: Mask, scale: float) -> bool:
    """Whether a horizontal is neither an underline nor a strike-through."""
    above = ink[max(bar.top - round(_UNDERLINED * scale), 0) : max(bar.top - 1, 0), bar.start : bar.end]
    return bool(above.any(axis=0).mean() < _MOST_TOUCHED)


def _completed(post: Bar, ink: Mask, levels: list[Bar], posts: list[Bar], scale: float) -> Bar:
    """A break may begin just at a crossing. The rule goes on through each row that has a trace of it."""
    reach, meets = _LONGEST_BREAK * scale, round(_MEETS * scale)
    crossed = sorted(level.top for level in levels if level.start - reach <= post.top <= level.end + reach)
    rows = [
        (top, bottom) for top, bottom in pairwise(crossed) if 3 * meets < bottom - top < _TALLEST_ROW * scale
    ]
    post = replace(post)
    for top, bottom in rows + rows[::-1]:
        if top - 2 * meets < post.end < bottom - meets or top + 2 * meets < post.start < bottom + 2 * meets:
            xs = [other.top for other in posts if other.start - reach < bottom and top < other.end + reach]
            if _parts_row(post, ink[top + 2 * meets : bottom - meets], xs, scale):
                post.start, post.end = min(post.start, top), max(post.end, bottom + 1)
    return post


def _parts_row(post: Bar, row: Mask, xs: list[int], scale: float) -> bool:
    """Whether the row has remains of the rule, or a text on either side and none across it."""
    margin = round(_MEETS * scale)
    left, right = max(post.top - margin, 0), post.bottom + margin
    if row[:, left : max(post.top - 1, 0)].any() or row[:, post.bottom + 1 : right].any():
        return False
    before = max((x + 2 * margin for x in xs if x < left), default=left)
    after = min((x - margin for x in xs if x > right), default=right)
    return bool(row[:, left:right].any() or (row[:, before:left].any() and row[:, right:after].any()))


class _Direction:
    """The hairlines that run along a mask's rows."""

    def __init__(self, ink: Mask, bars: list[Bar], scale: float) -> None:
        self._ink, self._scale = ink, scale
        self.pieces = [
            bar
            for bar in bars
            if ink[bar.top : bar.bottom, bar.start : bar.end].sum()
            <= _THICKEST * scale * (bar.end - bar.start)
        ]

    def crossings(self, bar: Bar, others: list[Bar], start: float, end: float) -> list[Bar]:
        """The bars of the other direction that, if whole, would cross this one between two places."""
        reach, meets = _LONGEST_BREAK * self._scale, _MEETS * self._scale
        return [
            other
            for other in others
            if start - meets <= other.bottom
            and other.top <= end + meets
            and other.start - reach <= bar.top <= other.end + reach
        ]

    def joined(self, others: list[Bar]) -> list[Bar]:
        bars: list[Bar] = []
        for piece in sorted(self.pieces, key=lambda piece: piece.start):
            bar = next((bar for bar in bars if self._goes_on(bar, piece, others)), None)
            if bar is None:
                bars.append(replace(piece))
            else:
                bar.top, bar.bottom = min(bar.top, piece.top), max(bar.bottom, piece.bottom)
                bar.end = max(bar.end, piece.end)
        return bars

    def extended(self, bar: Bar, others: list[Bar]) -> Bar:
        reach, start, end = _LONGEST_BREAK * self._scale, bar.start, bar.end
        if not self.crossings(bar, others, start, start):
            start = max(
                (other.top for other in self.crossings(bar, others, start - reach, start)), default=start
            )
        if not self.crossings(bar, others, end, end):
            end = min((other.bottom for other in self.crossings(bar, others, end, end + reach)), default=end)
        return replace(
            bar,
            start=start if self._is_clear(bar, start, bar.start) else bar.start,
            end=end if self._is_clear(bar, bar.end, end) else bar.end,
        )

    def _goes_on(self, bar: Bar, piece: Bar, others: list[Bar]) -> bool:
        return (
            abs(bar.top + bar.bottom - piece.top - piece.bottom) <= 2 * _SAME_LEVEL * self._scale
            and piece.start - bar.end <= _LONGEST_BREAK * self._scale
            and self._is_clear(bar, bar.end, piece.start)
            # From one crossing to another, a gap is a merged cell or the space between two tables.
            and not (
                piece.start - bar.end > 2 * _MEETS * self._scale
                and all(self.crossings(bar, others, place, place) for place in (bar.end, piece.start))
            )
        )

    def _is_clear(self, bar: Bar, start: int, end: int) -> bool:
        """Whether no letter stands in a stretch of the bar's line."""
        margin = round(_SAME_LEVEL * self._scale)
        widths = self._ink[max(bar.top - margin, 0) : bar.bottom + margin, start:end].sum(axis=0)
        return bool((widths > _THICKEST * self._scale).sum() < _LEAST_LETTER * self._scale)
