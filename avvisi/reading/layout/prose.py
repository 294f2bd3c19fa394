"""Lines of running text as headings and paragraphs."""

import re

from avvisi.reading.document import Heading, Paragraph
from avvisi.reading.layout.cues import ends_open, opens_item
from avvisi.reading.layout.lines import PARAGRAPH_GAP, Line, Run, had_room, joined, wrapped

_LONGEST_HEADING = 200  # Characters: three lines of capitals.
_FULL_LINE = 55  # Characters. Shorter lines were not broken by a margin.
_SET_APART = 12  # Characters of indentation, more than any first line or list item has.
# Not "S.p.A." or "art.", after which a sentence or a list of names may go on.
_SENTENCE_END = re.compile(r"(?:[a-zà-ù]{4}|[à-ù\d)\"”%])[.!?]$")


def read_prose(lines: list[Line]) -> list[Heading | Paragraph]:
    runs = [joined(line.runs) for line in lines]
    width = max([run.right - run.left for run in runs], default=0)
    blocks = []
    start = 0
    for index in range(1, len(runs)):
        if _opens_block(runs[index - 1], runs[index], lines[index - 1], lines[index], width):
            blocks.append(_block(runs[start:index]))
            start = index
    return [*blocks, _block(runs[start:])] if runs else []


def _opens_block(above: Run, run: Run, line_above: Line, line: Line, width: float) -> bool:
    before, text = above.text.text, run.text.text
    if line.page != line_above.page:
        if ends_open(before):
            return above.bold != run.bold
        goes_on = text[0].islower() or not had_room(above, run, width)
        return not goes_on or len(before) < _FULL_LINE or before[-1] in ".:;!?" or above.bold != run.bold
    if line.space_above > PARAGRAPH_GAP:
        return True
    if before[-1] in ".;" and opens_item(text) and len(before) >= _FULL_LINE:
        return True
    if text[0].islower() or ends_open(before):
        return False
    if before.isupper() and len(text) >= _FULL_LINE and not text.isupper() and had_room(above, run, width):
        return True
    if above.bold != run.bold:
        return before[-1] in ".:" or had_room(above, run, width) or (above.bold and before.isupper())
    if abs(run.left - above.left) > _SET_APART * line.character_width:
        return not (before.isupper() and text.isupper()) or had_room(above, run, width)
    return (
        width >= _FULL_LINE * line.character_width
        and _SENTENCE_END.search(before[-5:]) is not None
        and had_room(above, run, width)
    )


def _block(runs: list[Run]) -> Heading | Paragraph:
    text = wrapped(runs)
    lead = 0
    for run in runs:
        if not run.bold:
            return Paragraph(
                text, min(len(text), lead + run.bold_lead if run.bold_lead else max(0, lead - 1))
            )
        lead += len(run.text) + 1
    return Heading(text) if len(text) <= _LONGEST_HEADING else Paragraph(text, len(text))
