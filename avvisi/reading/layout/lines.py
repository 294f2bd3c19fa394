"""Words at positions: what a PDF page, a scan and columned text have in common."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import ceil
from typing import Protocol

from avvisi.reading.cleaning import join_wrapped
from avvisi.reading.passage import EMPTY, Passage

PARAGRAPH_GAP = 1.35
"""Line heights. More space than this above a line sets it apart from the line before."""
OFFSET_LINE = 0.75
"""Line heights. Only a cell that is centred on its neighbour comes closer to the line before."""
EXACT = 0.5
"""Character widths. Edges this close are the same edge."""
ALIGNED = 1.5
"""Character widths. Centring, rounding and estimated word positions move an edge by this much."""
DRIFT = 3.5
"""Character widths. `pdftotext -layout` shifts a column by this much from one paragraph to the next."""


class Extent(Protocol):
    left: float
    right: float


@dataclass(slots=True)
class Run:
    """Words of one line that follow each other at ordinary spacing, in one weight.

    `left` and `right` are in points for a PDF, and in characters for columned text.
    """

    text: Passage
    left: float
    right: float
    bold: bool = False
    bold_lead: int = 0
    """Where runs of two weights were joined: the length of the bold words that open this one."""


@dataclass(slots=True)
class Line:
    """The runs on one baseline, from left to right."""

    runs: list[Run]
    character_width: float
    """Width of an average character, in the unit of the runs."""
    space_above: float
    """Distance from the line before, in line heights: about 1 in a paragraph, 2 after a blank line."""
    page: int


def joined(runs: list[Run]) -> Run:
    """Neighbours on a line as one run."""
    if len(runs) == 1:
        return runs[0]
    parts, lead, in_lead = [runs[0].text], 0, True
    for before, run in pairwise(runs):
        if in_lead:
            in_lead = before.bold
            lead = sum(map(len, parts)) if in_lead else lead or before.bold_lead
        # A change of weight may fall inside a word, or before its comma.
        if run.text.start != before.text.end:
            parts.append(Passage(" ", before.text.offsets[-1:]))
        parts.append(run.text)
    return Run(Passage.join(parts, ""), runs[0].left, runs[-1].right, in_lead and runs[-1].bold, lead)


def wrapped(runs: list[Run]) -> Passage:
    """The lines of one cell, label or value."""
    if len(runs) == 1:
        return runs[0].text
    return join_wrapped([run.text for run in runs]) if runs else EMPTY


def word_starts(run: Run, low: float, high: float) -> Iterator[tuple[int, float]]:
    """The index and position of each word but the first that begins between two positions.

    Positions are exact in columned text, and estimates in proportional type.
    """
    text = run.text.text
    step = (run.right - run.left) / len(text)
    if step <= 0:
        return
    stop = int((high - run.left) / step)
    space = text.find(" ", max(0, ceil((low - run.left) / step) - 1), max(0, stop))
    while space >= 0:
        yield space + 1, run.left + (space + 1) * step
        space = text.find(" ", space + 1, stop)


def cut(run: Run, index: int) -> tuple[Run, Run]:
    """The words before and from `index`, where a word begins."""
    step = (run.right - run.left) / len(run.text)
    return (
        Run(
            run.text[: index - 1],
            run.left,
            run.left + (index - 1) * step,
            run.bold or run.bold_lead >= index - 1,
        ),
        Run(run.text[index:], run.left + index * step, run.right, run.bold),
    )


def misalignment(run: Run, left: float, right: float) -> float:
    """How far a run is from sharing its left edge, its right edge or its centre with an extent."""
    at_left, at_right = run.left - left, run.right - right
    return min(abs(at_left), abs(at_right), abs(at_left + at_right) / 2)


def had_room(above: Run, below: Run, width: float) -> bool:
    """Whether the first word below would have fitted above, so that it is not there for lack of room."""
    text = below.text.text
    word = text.find(" ") if " " in text else len(text)
    return above.right - above.left + (below.right - below.left) * (word + 1) / len(text) <= width


def overlap(one: Extent, other: Extent) -> bool:
    return one.left < other.right and other.left < one.right


def under(extent: Extent, runs: list[Run]) -> list[Run]:
    """The runs of another line that share some of an extent's width."""
    left, right = extent.left, extent.right
    return [run for run in runs if left < run.right and run.left < right]
