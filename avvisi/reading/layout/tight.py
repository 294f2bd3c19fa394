"""A label that fills its column, so that one space is all that parts it from its value."""

from avvisi.reading.document import Vocabulary
from avvisi.reading.layout.cues import LONGEST_LABEL, WHOLE, ends_open, go_together, shape, starts_midway
from avvisi.reading.layout.lines import ALIGNED, DRIFT, EXACT, PARAGRAPH_GAP, Line, Run, cut, word_starts

TALLEST_LABEL = 5
"""Lines."""
# Character widths. `pdftotext -layout` pulls the value of such a line towards its label.
_PULL = 16


def part_tight(
    line: Line, edge: float, above: str, following: list[Line], vocabulary: Vocabulary
) -> tuple[Run, Run] | None:
    """The label and the value of a line with one run, if that is what it holds.

    `edge` is where values nearby begin, and `above` the lines of a label that may go on here.
    """
    run, width = line.runs[0], line.character_width
    if run.right < edge - _PULL * width or run.left > edge - DRIFT * width:
        return None
    below = _label_lines(run, edge, following)
    crosses = run.right > edge
    in_sheet = any(abs(other.runs[-1].left - edge) <= ALIGNED * width for other in following[:1])
    starts = word_starts(run, edge - _PULL * width, edge + DRIFT * width)
    for index, position in sorted(starts, key=lambda start: abs(start[1] - edge)):
        text, rest = run.text.text[: index - 1], run.text.text[index : index + LONGEST_LABEL]
        near, within_drift = (abs(position - edge) <= reach * width for reach in (ALIGNED, DRIFT))
        # "Il" begins a value, and a last "di" is none.
        if (text.rpartition(" ")[2].istitle() and ends_open(text)) or (
            " " not in rest and ends_open(f"{text} {rest}")
        ):
            continue
        if text[-1] == ":" or run.bold_lead == index - 1:
            # Prose too has colons and bold words, and sooner or later one ends at the edge.
            is_label = shape(rest) in WHOLE or (text[-1] == ":" and (text[0].isupper() or bool(above)))
            found = near and (in_sheet or is_label or vocabulary.begins_label(text))
            found = found or (crosses and within_drift and in_sheet and bool(below))
        else:
            found = crosses and within_drift and _looks_parted(text, rest, near, below, following)
        if found or _interrupts(text, rest, below):
            return cut(run, index)
        if (crosses or not rest[0].islower()) and _ends_known(above, text, rest, below, near, vocabulary):
            return cut(run, index)
    return None


def _label_lines(run: Run, edge: float, following: list[Line]) -> list[str]:
    """What stands in the column of the labels on the next lines, as far as a colon."""
    texts = []
    for line in following:
        label, reach = line.runs[0], EXACT * line.character_width
        if line.space_above > PARAGRAPH_GAP or label.left > run.right:
            break
        if label.right < edge:
            texts.append(label.text.text)
        elif starts := list(word_starts(label, edge - reach, edge + reach)):
            texts.append(label.text.text[: starts[0][0] - 1])
        else:
            break
        if texts[-1][-1] == ":":
            break
    return texts


def _interrupts(text: str, rest: str, below: list[str]) -> bool:
    """Whether a figure stands between two lines of a label that ends with a colon."""
    is_whole = shape(rest) in ("date", "long code") or (shape(rest) == "number" and not rest.isdigit())
    return is_whole and bool(below) and below[0][0].islower() and below[-1][-1] == ":" and text[0].isupper()


def _looks_parted(text: str, rest: str, near: bool, below: list[str], following: list[Line]) -> bool:
    if not below:
        return False
    # A timetable's left column has no letters.
    if rest[0].isalpha() and all(
        part[0].isdigit() and not any(map(str.isalpha, part)) for part in (text, below[0])
    ):
        return " " in text
    if not near:
        return False
    beside_value = len(following[0].runs) == 2
    if text.isupper() and below[0].isupper() and not rest.partition(" ")[0].isupper():
        return beside_value or rest[0].isdigit()
    if text[0].islower() or not starts_midway(below[0], text):
        return False
    return beside_value or (below[-1][-1] == ":" and shape(rest) in ("number", "date", "amount"))


def _ends_known(
    above: str, text: str, rest: str, below: list[str], near: bool, vocabulary: Vocabulary
) -> bool:
    """Whether the text, with the lines round it, is a known label, and the next word is no part of that."""
    if above and go_together(above, text, vocabulary):
        text = f"{above} {text}"
    elif not vocabulary.begins_label(text):
        return False
    else:
        above = ""
    longer = f"{text} {rest.partition(' ')[0]}"
    for count in range(len(below), 0, -1):
        more = " ".join(below[:count])
        if vocabulary.is_label(f"{text} {more}") and not vocabulary.is_label(more):
            return near or not vocabulary.is_label(f"{longer} {more}")
    whole = (near or bool(above) or text[-1] == ":" or shape(rest) in WHOLE) and vocabulary.is_label(text)
    return (whole or (near and bool(above))) and not (text[-1] != ":" and vocabulary.begins_label(longer))
