"""Some tables are sheets of labels and values in a ruled frame: this takes those apart."""

from collections.abc import Sequence

from avvisi.grammar import Label
from avvisi.reading.document import Pair, Table
from avvisi.reading.passage import Passage
from avvisi.sections.body import VOID
from avvisi.sections.segmenting.marks import LabelFinder, Mark
from avvisi.sections.segmenting.pieces import Line, lines_of
from avvisi.sections.sentences import with_colon

Row = list[Passage]

_LONGEST_UNKNOWN_LABEL = 12
"""Words."""


def unframe(table: Table, finder: LabelFinder) -> Sequence[Line | Mark | Table]:
    rows = _without_idle_columns(table.rows)
    if not rows or not rows[0]:
        return []
    width = len(rows[0])
    if width == 1:
        return [line for (cell,) in rows for line in lines_of(cell)]
    if (
        rows[0][0].text
        and all(row[0].text.endswith(":") for row in rows if row[0].text)
        and width > 2
        and not _side_by_side(rows, finder)
    ):
        rows, width = (
            [[row[0], Passage.join({id(cell): cell for cell in row[1:]}.values())] for row in rows],
            2,
        )
    labels = [_is_label(row[0], finder) for row in rows]
    if width > 2 and (marks := _by_phase(rows, finder)):
        return marks
    heads_columns = labels[0] and sum(_is_label(cell, finder) for cell in rows[0][1:]) * 2 >= width - 1
    if sum(labels) * 3 < sum(bool(row[0].text) for row in rows) or (
        heads_columns and not any(labels[1:2]) and rows[0][0] is not rows[0][1]
    ):
        return [Table(rows, table.merges_known)]
    if width == 2:
        return [piece for pair in _whole_pairs(rows, finder) for piece in pair_pieces(pair, finder)]
    return (
        _old_and_new(rows, finder)
        or _side_by_side(rows, finder)
        or [
            _transposed(rows, table)
            if sum(labels[1:]) > 1 and not heads_columns
            else Table(rows, table.merges_known)
        ]
    )


def pair_pieces(pair: Pair, finder: LabelFinder) -> Sequence[Line | Mark]:
    """A pair as a mark; as lines where its left side is no label."""
    label, value = finder.without_marker(pair.label).strip(" \n:"), pair.value
    if value is pair.label:
        return lines_of(value)
    if value.text.startswith(":"):
        value = value[1:].strip()
    known = finder.known(label)
    if known:
        return [Mark(label, known, value, whole=bool(value.text))]
    if finder.grammar["phase.marker"].match(pair.label):
        return lines_of(Passage.join([with_colon(pair.label), value]))
    if not value.text or len(label) < 3 or len(label.text.split()) > _LONGEST_UNKNOWN_LABEL:
        return lines_of(Passage.join([pair.label, value]))
    return [Mark(label, None, value, whole=True)]


def _whole_pairs(rows: list[Row], finder: LabelFinder) -> list[Pair]:
    """A converter may give each line of a wrapped label or value a row of its own."""
    pairs: list[Pair] = []
    for label, value in rows:
        last = pairs[-1] if pairs and pairs[-1].label is not pairs[-1].value else None
        joined = Passage.join([last.label, label]) if last else label
        if last and (not label.text or (not last.label.text.endswith(":") and finder.known(joined))):
            pairs[-1] = Pair(joined, Passage.join([last.value, value], "\n"))
        else:
            pairs.append(Pair(label, value))
    return pairs


def _without_idle_columns(rows: list[Row]) -> list[Row]:
    """Without the columns that are empty, or hold only the colons between labels and values."""
    kept = [
        column for column in range(len(rows[0])) if any(row[column].text not in ("", ":") for row in rows)
    ]
    rows = [row for row in rows if any(cell.text for cell in row)]
    return (
        rows if not rows or len(kept) == len(rows[0]) else [[row[column] for column in kept] for row in rows]
    )


def _is_label(cell: Passage, finder: LabelFinder) -> bool:
    return cell.text.endswith(":") or (cell.text[:1].isalpha() and finder.grammar.is_label(cell.text))


def _old_and_new(rows: list[Row], finder: LabelFinder) -> list[Line | Mark]:
    """`VALORI CORRENTI` beside `VALORI POST RETTIFICA`: each label with its new value."""
    sides = [finder.grammar["column"].match(cell) for cell in rows[0]]
    columns: dict[str, int] = {}
    side = None
    for column, hit in enumerate(sides):
        # A header spans the columns after it, of which the last holds the values.
        if side := hit.name if hit else None if rows[0][column].text else side:
            columns[side] = column
    if len(columns) < 2:
        return []
    marks: list[Line | Mark] = []
    old_header = next(hit.words for hit in sides if hit and hit.name == "old")
    for row in rows[1:]:
        label, old, new = row[0].strip(" :"), row[columns["old"]], row[columns["new"]]
        marks.append(Mark(label, finder.known(label), new, whole=True, previous=old))
        marks.append(Mark(Passage.join([old_header, label]), Label(VOID), old, whole=True))
    return marks


def _by_phase(rows: list[Row], finder: LabelFinder) -> list[Line | Mark]:
    """A column for each phase: the same as `prima fase: ...` and `seconda fase: ...` within one value."""
    heads = rows[0][1:]
    if not all(finder.grammar["phase.marker"].fullmatch(head) for head in heads):
        return []
    marks: list[Line | Mark] = []
    for label, *cells in rows[1:]:
        parts = [
            Passage.join([with_colon(head), cell])
            for head, cell in zip(heads, cells, strict=True)
            if cell.text
        ]
        marks.append(Mark(label.strip(" :"), finder.known(label), Passage.join(parts, "\n"), whole=True))
    return marks


def _side_by_side(rows: list[Row], finder: LabelFinder) -> list[Line | Mark]:
    """Label, value, label, value."""
    if len(rows[0]) != 4 or any(_is_label(row[1], finder) or _is_label(row[3], finder) for row in rows):
        return []
    if sum(_is_label(row[2], finder) for row in rows) * 2 < len(rows):
        return []
    pairs = [Pair(*row[side : side + 2]) for row in rows for side in (0, 2)]
    return [piece for pair in pairs for piece in pair_pieces(pair, finder)]


def _transposed(rows: list[Row], table: Table) -> Table:
    """Labels down the side, and a column for each instrument."""
    return Table([list(column) for column in zip(*rows, strict=True)], table.merges_known)
