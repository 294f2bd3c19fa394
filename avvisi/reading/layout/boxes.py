"""Three boxes side by side, with a date in the middle one: the head of a cover."""

from avvisi.reading.document import Table
from avvisi.reading.layout.columns import stacks_of
from avvisi.reading.layout.cues import shape
from avvisi.reading.layout.lines import Line, Run, wrapped

_TOP = 8  # Lines from the top of the first page.
_BOXES = 3
# Lines above and below the date.
_REACHES = [(2, 2), (1, 1)]
_HANGING = [(0, 1), (0, 0)]


def find_boxes(lines: list[Line]) -> tuple[int, int, Table] | None:
    """The lines that the boxes take up, and the boxes as a row."""
    for dated, line in enumerate(lines[:_TOP]):
        if line.page > 1 or not any(_is_dateline(run) for run in line.runs):
            continue
        for above, below in _REACHES if len(line.runs) < _BOXES else _REACHES + _HANGING:
            band = lines[max(0, dated - above) : dated + below + 1]
            if len(band) <= above + below or any(
                run.text.text[-1] == ":" for other in band for run in other.runs
            ):
                continue
            boxes = stacks_of([other.runs for other in band])
            if len(boxes) == _BOXES and len(boxes[1].runs) == 1 and _is_dateline(boxes[1].runs[0]):
                return dated - above, dated + below + 1, Table([[wrapped(box.runs) for box in boxes]])
    return None


def _is_dateline(run: Run) -> bool:
    """A date with its month in words: one in figures is a table's."""
    return shape(run.text.text) == "date" and " " in run.text.text
