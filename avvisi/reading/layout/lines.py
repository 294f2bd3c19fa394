"""Words at positions: what a PDF page, a scan and columned text have in common."""

from dataclasses import dataclass

from avvisi.reading.passage import Passage


@dataclass(slots=True)
class Run:
    """Words of one line that follow each other at ordinary spacing, in one weight.

    `left` and `right` are in points for a PDF, and in characters for columned text.
    """

    text: Passage
    left: float
    right: float
    bold: bool = False


@dataclass(slots=True)
class Line:
    """The runs on one baseline, from left to right."""

    runs: list[Run]
    character_width: float
    """Width of an average character, in the unit of the runs."""
    space_above: float
    """Distance from the line before, in ordinary line heights: about 1 in a paragraph, 2 after a blank line."""
    page: int
