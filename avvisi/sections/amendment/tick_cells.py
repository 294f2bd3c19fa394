"""What the cells of a table look like, which tells its columns apart and which way round it is laid."""

from itertools import islice
from typing import Literal

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage
from avvisi.sections.amendment.bands import read_band_cell
from avvisi.sections.amendment.sheets import Row, is_omitted
from avvisi.sections.drafts.labelled import is_blank
from avvisi.sections.drafts.value_reader import ValueReader

Shape = Literal["figures", "percentages", "bands", "trades", "words", "mixed"]

_CELLS_SAMPLED = 3


def ticks_in(cell: Passage, grammar: Grammar) -> list[Hit]:
    """One tick, or one for each type of trade; nothing if the cell holds anything else."""
    if hit := grammar["tick.cell"].fullmatch(cell):
        return [hit]
    hits = list(grammar["tick.cell"].finditer(cell)) if cell.folded.startswith(("cob", "lis")) else []
    return hits if all(hit.group("trade") for hit in hits) else []


def shapes_of(rows: list[Row], values: ValueReader) -> list[Shape]:
    """For each column of a table's body, what most of its first cells are."""
    return [_shape(list(column), values) for column in zip(*rows, strict=True)]


def _shape(cells: Row, values: ValueReader) -> Shape:
    grammar = values.grammar
    filled = (cell for cell in cells if not is_omitted([cell], grammar) and not is_blank(values, cell))
    cells = list(islice(filled, _CELLS_SAMPLED))
    figures = [cell for cell in cells if ticks_in(cell, grammar)]
    if 2 * len(figures) > len(cells):
        return "percentages" if all("%" in cell.text for cell in figures) else "figures"
    if 2 * sum(read_band_cell(values, cell) is not None for cell in cells) > len(cells):
        return "bands"
    # Bands in unknown words must not pass for the names of instruments.
    if figures or all(_may_be_band(cell, grammar) for cell in cells):
        return "mixed"
    return "trades" if all(map(grammar["trade"].search, cells)) else "words"


def _may_be_band(cell: Passage, grammar: Grammar) -> bool:
    names = {term.name for term in grammar["band"].finditer(cell)} - {"filler"}
    return "figure" in names and len(names) > 1


def runs_across(rows: list[Row], values: ValueReader) -> bool:
    """Whether the bands or the instruments head the columns, and the ticks stand in rows."""
    if len(rows) < 2 or len(rows[0]) < 3:
        return False
    grammar = values.grammar
    side = [row[0] for row in rows[1:]]
    if _shape(side, values) in ("bands", "figures"):
        return False
    if any(_shape(row[1:], values) == "bands" for row in rows[:2]):
        is_named = all(map(grammar["tick.band_name"].search, side))
        return is_named or not any(map(grammar["tick.liquidity"].search, rows[0]))
    names_ticks = any(map(grammar["tick.word"].search, side)) or _shape(side, values) == "trades"
    heads = ("tick.word", "tick_column.price", "tick_column.premium", "tick_column.residual_life")
    return names_ticks and not any(grammar[rule].search(cell) for cell in rows[0][1:] for rule in heads)
