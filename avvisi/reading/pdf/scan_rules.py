"""Finds the rules in a straightened scan, and erases them."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from avvisi.reading.pdf.drawings import THICKEST_RULE
from avvisi.reading.pdf.page import Rule

Mask = NDArray[np.bool_]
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


@dataclass(slots=True)
class _Bar:
    """A rule in pixels: its first row and the one after its last, and likewise its columns."""

    top: int
    bottom: int
    start: int
    end: int


def lift_rules(pixels: Pixels, threshold: int, paper: int, scale: float) -> tuple[list[Rule], list[Rule]]:
    """Erase the horizontal and vertical rules, and return them in points. `scale` is in pixels a point."""
    # Hairlines come out grey, so rules are looked for at a lighter threshold.
    faint = pixels < (threshold + paper) // 2
    across = _bars(faint, _SHORTEST_HORIZONTAL * scale, scale)
    uprights = _bars(_without_breaks(faint).T, _SHORTEST_VERTICAL * scale, scale)
    down = [bar for bar in uprights if _is_border(bar, across, scale)]
    for bar in down:
        place = np.s_[bar.start : bar.end, max(bar.top - 1, 0) : bar.bottom + 1]
        pixels[place], faint[place] = paper, False
    if down:
        across += _broken_rules(faint, down, scale)
    ink = pixels < threshold
    for bar in across:
        _erase(pixels, ink, bar, paper, scale)
    return [_rule(bar, scale) for bar in across], [_rule(bar, scale) for bar in down]


def _without_breaks(ink: Mask) -> Mask:
    """Close breaks of a pixel or two in upright strokes."""
    return ~_spread(~_spread(ink, 1, axis=0), 1, axis=0)


def _broken_rules(ink: Mask, down: list[_Bar], scale: float) -> list[_Bar]:
    """A one-bit scanner leaves only dashes and specks of a hairline. Join those in a row within a table."""
    clearance = round(_CLEARANCE * scale)
    # Thinning and thickening again leaves the stems of letters, and no hairline.
    letters = _spread(~_spread(~ink, clearance - 1, axis=0), clearance - 1, axis=0)
    bare = ink & ~_spread(_spread(letters, clearance - 1, axis=0), round(_LETTER_REACH * scale), axis=1)
    rules: list[_Bar] = []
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
            rules += [_Bar(rows.start + 1, rows.stop, start, end) for start, end in spans]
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


def _bars(ink: Mask, shortest: float, scale: float) -> list[_Bar]:
    """Long thin stretches of ink along the mask's rows."""
    padded = np.zeros((ink.shape[0], ink.shape[1] + 2), dtype=bool)
    padded[:, 1:-1] = ink
    # A straightened rule still wanders by a pixel.
    padded[1:, 1:-1] |= ink[:-1]
    flat = padded.ravel()
    changes = np.flatnonzero(flat[1:] != flat[:-1])
    starts, ends = changes[::2], changes[1::2]
    long = ends - starts >= shortest
    bars: list[_Bar] = []
    growing: list[_Bar] = []
    for first, last in zip(starts[long].tolist(), ends[long].tolist(), strict=True):
        row, start = divmod(first, padded.shape[1])
        end = start + last - first
        growing = [bar for bar in growing if bar.bottom >= row]
        bar = next((bar for bar in growing if bar.start < end and start < bar.end), None)
        if bar is None:
            bars.append(_Bar(row, row + 1, start, end))
            growing.append(bars[-1])
        else:
            bar.bottom, bar.start, bar.end = row + 1, min(bar.start, start), max(bar.end, end)
    return [bar for bar in bars if bar.bottom - bar.top <= THICKEST_RULE * scale]


def _is_border(upright: _Bar, across: list[_Bar], scale: float) -> bool:
    """Whether an upright stroke is a rule and no letter's stem: it is long, or runs from rule to rule."""
    if upright.end - upright.start > _TALLEST_LETTER * scale:
        return True
    reach = _MEETS * scale
    near = [bar for bar in across if bar.start - reach <= upright.bottom and upright.top <= bar.end + reach]
    return all(any(bar.top - 1 <= y <= bar.bottom + 1 for bar in near) for y in (upright.start, upright.end))


def _erase(pixels: Pixels, ink: Mask, bar: _Bar, paper: int, scale: float) -> None:
    """Erase a horizontal rule, except where a letter's stroke passes through it."""
    reach = round(_CLEARANCE * scale)
    columns = slice(max(bar.start - 1, 0), bar.end + 1)
    above, below = (
        ink[max(bar.top - reach, 0), columns],
        ink[min(bar.bottom + reach - 2, len(ink) - 1), columns],
    )
    pixels[max(bar.top - 1, 0) : bar.bottom, columns][:, ~(above & below)] = paper


def _rule(bar: _Bar, scale: float) -> Rule:
    return Rule((bar.top + bar.bottom - 1) / 2 / scale, bar.start / scale, bar.end / scale)
