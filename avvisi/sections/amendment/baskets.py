"""Tables of the bonds that can be delivered against a future."""

from avvisi.reading.passage import Passage
from avvisi.sections.amendment.bands import in_years, read_band
from avvisi.sections.amendment.basket_prose import read_basket_prose
from avvisi.sections.amendment.outline import Part
from avvisi.sections.amendment.sheets import Row, filled_down, is_omitted
from avvisi.sections.body import Body, Grid
from avvisi.sections.drafts.found import Draft, unread
from avvisi.sections.drafts.labelled import is_blank, labelled_figure, labelled_text
from avvisi.sections.drafts.value_reader import ValueReader

# A table of ticks or price limits may have an instrument and a residual life too.
_TELLING_KEYS = frozenset({"issuer", "max_original_maturity", "notional_coupon", "minimum_outstanding"})
_FEWEST_COLUMNS = 3


def read_baskets(body: Body, parts: list[Part]) -> list[Draft]:
    """Those of the articles, if they have any: the note repeats them."""
    articles = _baskets(body, [part for part in parts if part.heading])
    noted = _baskets(body, [part for part in parts if not part.heading])
    return articles or noted or _told(body, parts)


def _told(body: Body, parts: list[Part]) -> list[Draft]:
    articles = [part for part in parts if part.heading]
    return [basket for part in articles or parts for basket in read_basket_prose(body, part)]


def _baskets(body: Body, parts: list[Part]) -> list[Draft]:
    baskets: dict[tuple[str, ...], Draft] = {}
    for grid in (block.item for part in parts for block in part.blocks if isinstance(block.item, Grid)):
        # The headers may run down the side, with a column for each basket.
        turned = [list(column) for column in zip(*grid.rows, strict=True)]
        table = max(grid.rows, turned, key=lambda rows: len(_columns(rows, body)))
        columns = _columns(table, body)
        if len(columns) < _FEWEST_COLUMNS or _TELLING_KEYS.isdisjoint(columns):
            continue
        if not any("life" in key or "maturity" in key for key in columns):
            continue
        if table is turned and any(map(body.grammar["contract_row.settlement"].fullmatch, table[0])):
            continue
        if table is turned and 0 not in columns.values():
            columns.setdefault("name", 0)
        grid.claimed.update(range(len(turned)) if table is turned else columns.values())
        header = [cell.folded for cell in table[0]]
        rows = [row for row in table[1:] if [cell.folded for cell in row] != header]
        rows = [row for row in rows if not is_omitted(row, body.grammar)]
        for row in rows if grid.merges_known else filled_down(rows):
            basket: Draft = {}
            for key, column in columns.items():
                basket.update(_cell(body.values, key, row[column], table[0][column]))
            baskets[tuple(row[column].folded for column in columns.values())] = basket
    return list(baskets.values())


def _columns(rows: list[Row], body: Body) -> dict[str, int]:
    columns: dict[str, int] = {}
    for column, header in enumerate(rows[0]):
        if hit := body.grammar["basket"].search(header):
            columns.setdefault(hit.name, column)
    # Beside a column of rates, "Coupon" says what kind of coupon; alone, it may hold the rate.
    coupon = columns.pop("coupon", None)
    if coupon is not None and rows[1:] and rows[1][coupon].text[:1].isdigit():
        columns.setdefault("notional_coupon", coupon)
    return columns


def _cell(values: ValueReader, key: str, cell: Passage, header: Passage) -> Draft:
    rule = f"basket.{key}"
    if not cell.text or is_blank(values, cell):
        return {}
    if key in ("name", "issuer"):
        return {key: labelled_text(values, cell, rule)}
    if key in ("notional_coupon", "minimum_outstanding"):
        return {key: labelled_figure(values, cell, rule, "rate" if key == "notional_coupon" else "number")}
    months = values.grammar["tick.months"].search(header) is not None
    if key != "residual_life":
        side = "lower" if key.startswith("min") else "upper"
        if bound := (read_band(values, cell, months=months) or {}).get(side):
            return {key: bound}
        figure = labelled_figure(values, cell.strip("≤≥<>= "), rule)
        months = months or values.grammar["tick.months"].search(cell) is not None
        return {key: in_years(figure) if figure and months else figure}
    band = read_band(values, cell, months=months) or {"lower": unread(cell, rule, "a range of years")}
    return {"min_residual_life": band.get("lower"), "max_residual_life": band.get("upper")}
