"""Finds the rules in a straightened scan, and erases them."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from avvisi.reading.pdf.page import Rule
from avvisi.reading.pdf.scan_bars import Bar, Mask, find_bars
from avvisi.reading.pdf.scan_hairlines import holds, mend_hairlines

Pixels = NDArray[np.uint8]

# In points.
_SHORTEST_HORIZONTAL = 22.0
"""No letters run together for longer."""
_SHORTEST_VERTICAL = 7.5
_TALLEST_LETTER = 30.0
_MEETS = 1.2
_CLEARANCE = 0.7
"""How far beside a rule ink is looked for, to tell where a letter touches it."""
_SHORTEST_DASH = 4.5
"""Longer than a hyphen."""
_LEAST_REMAINS = 6.0
_LOWEST_ROW = 4.0
_LETTER_REACH = 2.5
"""The thin strokes of a letter lie this close to its stems."""

_FEWEST_DASHES = 3
_DASHED_SHARE = 0.4
"""A broken rule spans this much of its table; dashes that stand for empty cells seldom do."""


def lift_rules(pixels: Pixels, threshold: int, paper: int, scale: float) -> tuple[list[Rule], list[Rule]]:
    """Erase the horizontal and vertical rules, and return them in points. `scale` is in pixels a point."""
    # Hairlines come out grey, so rules are looked for at a lighter threshold.
    faint = pixels < (threshold + paper) // 2
    across = find_bars(faint, _SHORTEST_HORIZONTAL * scale, scale)
    uprights = find_bars(_without_breaks(faint).T, _SHORTEST_VERTICAL * scale, scale)
    mended_across, mended_down = mend_hairlines(faint, across, uprights, scale)
    across = _with_mended(across, mended_across)
    down = _with_mended([bar for bar in uprights if _is_border(bar, across, scale)], mended_down)
    for bar in down:
        place = np.s_[bar.start : bar.end, max(bar.top - 1, 0) : bar.bottom + 1]
        pixels[place], faint[place] = paper, False
    if down:
        across += _broken_rules(faint, down, scale)
    ink = pixels < threshold
    for bar in across:
        _erase(pixels, ink, bar, paper, scale)
    return [_rule(bar, scale) for bar in across], [_rule(bar, scale) for bar in down]


def _with_mended(bars: list[Bar], mended: list[Bar]) -> list[Bar]:
    return [bar for bar in bars if not any(holds(whole, bar) for whole in mended)] + mended


def _without_breaks(ink: Mask) -> Mask:
    """Close breaks of a pixel or two in upright strokes."""
    return ~_spread(~_spread(ink, 1, axis=0), 1, axis=0)


def _broken_rules(ink: Mask, down: list[Bar], scale: float) -> list[Bar]:
    """A one-bit scanner leaves only dashes and specks of a hairline. Join those in a row within a table."""
    clearance = round(_CLEARANCE * scale)
    # Thinning and thickening again leaves the stems of letters, and no hairline.
    letters = _spread(~_spread(~ink, clearance - 1, axis=0), clearance - 1, axis=0)
    bare = ink & ~_spread(_spread(letters, clearance - 1, axis=0), round(_LETTER_REACH * scale), axis=1)
    rules: list[Bar] = []
    tried: list[int] = []
    counts = np.convolve(bare.sum(axis=1), np.ones(clearance), "same")
    for row in np.argsort(-counts)[: int((counts >= _LEAST_REMAINS * scale).sum())].tolist():
        if any(abs(row - other) <= _LOWEST_ROW * scale for other in tried):
            continue
        tried.append(row)
        posts = sorted(bar.top for bar in down if bar.start - clearance <= row <= bar.end + clearance)
        rows = slice(max(row - clearance + 1, 0), row + clearance)
        if len(posts) > 1:
            spans = _ruled_spans(bare[rows].max(axis=0), letters[rows].max(axis=0), posts, scale)
            rules += [Bar(rows.start + 1, rows.stop, start, end) for start, end in spans]
    return rules


def _spread(mask: Mask, reach: int, axis: int) -> Mask:
    spread = mask.copy()
    for step in range(1, reach + 1):
        spread |= np.roll(mask, step, axis) | np.roll(mask, -step, axis)
    return spread


def _ruled_spans(remains: Mask, letters: Mask, posts: list[int], scale: float) -> list[tuple[int, int]]:
    """The columns that a broken rule crosses, given where its level has thin ink and where it has letters."""
    spans = [
        (start, end) for start, end in pairwise(posts) if letters[start + 1 : end].sum() < _MEETS * scale
    ]
    free = np.zeros_like(remains)
    for start, end in spans:
        free[start + 1 : end] = True
    edges = np.flatnonzero(np.diff(remains & free, prepend=False, append=False))
    starts, ends = edges[::2], edges[1::2]
    # Beside letters, short marks are the dashes of empty cells. A rule passes letters only at a merged cell.
    shortest = _SHORTEST_DASH * scale if len(spans) < len(posts) - 1 else 0
    if (ends - starts >= shortest).sum() < _FEWEST_DASHES or (ends - starts).sum() < _LEAST_REMAINS * scale:
        return []
    if ends[-1] - starts[0] < _DASHED_SHARE * (posts[-1] - posts[0]):
        return []
    # A column with no trace, though wider than any break within the others, holds a merged cell.
    longest_break = (
        int((starts[1:] - ends[:-1]).max()) if shortest == 0 else int(np.median(starts[1:] - ends[:-1]))
    )
    return [
        (start, end) for start, end in spans if remains[start:end].any() or end - start <= 2 * longest_break
    ]


def _is_border(upright: Bar, across: list[Bar], scale: float) -> bool:
    """Whether an upright stroke is a rule and no letter's stem: it is long, or runs from rule to rule."""
    if upright.end - upright.start > _TALLEST_LETTER * scale:
        return True
    reach = _MEETS * scale
    near = [bar for bar in across if bar.start - reach <= upright.bottom and upright.top <= bar.end + reach]
    return all(any(bar.top - 1 <= y <= bar.bottom + 1 for bar in near) for y in (upright.start, upright.end))


def _erase(pixels: Pixels, ink: Mask, bar: Bar, paper: int, scale: float) -> None:
    """Erase a horizontal rule, except where a letter's stroke passes through it."""
    reach = round(_CLEARANCE * scale)
    columns = slice(max(bar.start - 1, 0), bar.end + 1)
    above, below = (
        ink[max(bar.top - reach, 0), columns],
        ink[min(bar.bottom + reach - 2, len(ink) - 1), columns],
    )
    pixels[max(bar.top - 1, 0) : bar.bottom, columns][:, ~(above & below)] = paper


def _rule(bar: Bar, scale: float) -> Rule:
    return Rule((bar.top + bar.bottom - 1) / 2 / scale, bar.start / scale, bar.end / scale)
