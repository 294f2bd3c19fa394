"""The clearing house's class table and margin table, joined on the class symbol."""

import re
from collections.abc import Mapping

from avvisi.grammar import Grammar
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.body import Body, Grid
from avvisi.sections.drafts.found import Doubt, Draft, Node, quote
from avvisi.sections.drafts.labelled import is_blank, labelled_figure
from avvisi.sections.drafts.merging import offer
from avvisi.sections.drafts.value_reader import ValueReader

Row = list[Passage]
Columns = dict[str, int]

_HEADER_ROWS = 3
_MOST_HEADINGS = 12
_SYMBOL = re.compile(r"\d?[a-z][a-z0-9]{0,7}")
_MULTIPLIER = re.compile(r"\d[\d.,]*(?: ?/ ?k\b)?")
_OF_A_CLASS = ("class_group", "product_group", "share_type", "margin_interval", "minimum_unit_margin")
_CLASS_WORD = re.compile("class|m[ou]ltipl")
_PERCENTAGES = ("margin_interval", "short_option_adjustment")


def read_classes(body: Body) -> list[Draft]:
    classes: dict[str, Draft] = {}
    columns: Columns = {}
    width = 0
    for grid in body.grids():
        table = _upright(grid, body.grammar)
        header = _header(table, body.grammar)
        if header:
            columns, width = header[1], len(table[0])
        elif len(grid.rows[0]) != width or not _symbol(_cells(grid.rows[0], columns, body.grammar)):
            width = 0
            continue  # Otherwise it is the rest of the last table, after a page break.
        rows = table[header[0] + 1 :] if header else table
        understood = [_add_row(body, classes, row, columns) for row in rows]
        if all(understood) and table is not grid.rows:
            grid.claimed.update(range(len(grid.rows[0])) if len(columns) == width else ())
        elif all(understood):
            grid.claimed.update(range(min(columns.values())) if "shares" in columns else (), columns.values())
    for draft in classes.values():
        offer(draft, "multiplier", draft.pop("shares", None))
    return list(classes.values())


def is_class_table(grid: Grid, grammar: Grammar) -> bool:
    return _header(_upright(grid, grammar), grammar) is not None


def _upright(grid: Grid, grammar: Grammar) -> list[Row]:
    """The rows, turned if each class has a column."""
    if len(grid.rows) > _MOST_HEADINGS or _header(grid.rows, grammar):
        return grid.rows
    turned = [list(column) for column in zip(*grid.rows, strict=True)]
    return turned if _header(turned[:1], grammar) else grid.rows


def _header(rows: list[Row], grammar: Grammar) -> tuple[int, Columns] | None:
    """The row of headings, and the columns that hold from the first ex day."""
    for place, row in enumerate(rows[:_HEADER_ROWS]):
        if not any(_key(cell, grammar, "class_heading.symbol") == "symbol" for cell in row):
            continue
        keys = [_key(cell, grammar) for cell in row]
        if len(set(keys) - {None}) < 2 or not _speaks_of_classes(row, keys):
            continue
        block = _ex_block(rows[: place + 1], keys, grammar)
        columns = {key: column for column in reversed(block) if (key := keys[column])}
        return (place, columns) if "symbol" in columns else None
    return None


def _speaks_of_classes(headings: Row, keys: list[str | None]) -> bool:
    """A code beside a description or a lot may as well be a series'."""
    return any(key in _OF_A_CLASS for key in keys) or any(
        _CLASS_WORD.search(cell.folded) for cell in headings
    )


def _key(cell: Passage, grammar: Grammar, stems: str = "class_heading") -> str | None:
    """A heading's key, also where the title of its block has run into it."""
    label = grammar.labels.find(cell.folded)
    if label is None and (block := grammar["class_block"].match(cell)):
        label = grammar.labels.find(block.after.folded)
    if label and "class" in label.keys:
        return label.keys["class"]
    heading = grammar[stems].fullmatch(cell)
    return heading.name if heading else None


def _ex_block(header_rows: list[Row], keys: list[str | None], grammar: Grammar) -> range:
    """The right block begins where headings repeat: in text, its title may stand anywhere above it."""
    if keys.count("symbol") > 1:
        return range(
            next(column for column, key in enumerate(keys) if key and key in keys[:column]), len(keys)
        )
    titles = {hit.name for row in header_rows for cell in row if (hit := grammar["class_block"].search(cell))}
    if titles == {"cum", "ex"}:  # One symbol column under two blocks: the table has lost its shape.
        return range(0)
    return range(0 if titles == {"cum"} else len(keys))


def _cells(row: Row, columns: Columns, grammar: Grammar) -> dict[str, Passage]:
    """A row's cells by key. Converters that drop a merged cell's width shift the rest of its row left."""
    first = min(columns.values(), default=0)
    if first and not row[-1].text and grammar["adjustment.new_series"].search(row[0]):
        filled = [cell for cell in row[1:] if cell.text and cell is not row[0]]
        if len(filled) == len(row) - first:
            row = [EMPTY] * first + filled
    return {key: row[column] for key, column in columns.items()}


def _symbol(cells: Mapping[str, Passage]) -> Passage | None:
    symbol = cells.get("symbol", EMPTY)
    return symbol if _SYMBOL.fullmatch(symbol.folded) else None


def _add_row(body: Body, classes: dict[str, Draft], row: Row, columns: Columns) -> bool:
    """Whether the row was understood."""
    cells = _cells(row, columns, body.grammar)
    is_title = len({cell.text for cell in row if cell.text}) <= 1
    if (
        is_title
        or _key(cells["symbol"], body.grammar, "class_heading.symbol") == "symbol"
        or body.grammar["class_block"].match(row[0])
    ):
        return True
    symbol = _symbol(cells)
    if symbol is None or body.values.is_doubtful(symbol):
        if is_blank(body.values, cells["symbol"]):  # A class that ends with the last cum day.
            return False
        body.doubts.append(
            Doubt("unread_value", f"the row {quote(Passage.join(row))} has no legible class symbol")
        )
        return False
    draft = classes.setdefault(symbol.folded, {})
    for key, cell in cells.items():
        if cell.text[:1].isdigit() or (cell.text and not is_blank(body.values, cell)):
            offer(draft, key, class_value(body.values, key, cell))
    return True


def class_value(values: ValueReader, key: str, cell: Passage) -> Node:
    rule = f"class.{key}"
    if key in _PERCENTAGES:
        return labelled_figure(values, cell, rule, "rate")
    if key == "minimum_unit_margin":
        return labelled_figure(values, cell, rule)
    if key == "description":
        return values.text(cell, rule)
    if key == "shares":
        multiplier = _MULTIPLIER.match(cell.folded)
        return values.code(cell[: multiplier.end()], rule) if multiplier else None
    return values.code(cell, rule)
