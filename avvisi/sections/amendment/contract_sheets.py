"""Contracts in a table of features: `Caratteristica` and `Descrizione`, or a column or a row for each."""

from itertools import pairwise

from avvisi.grammar import Grammar
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.contract_terms import read_money, read_months, settlements
from avvisi.sections.amendment.outline import Part
from avvisi.sections.amendment.sheets import Row, Sheet, cells_of
from avvisi.sections.body import Body, Grid
from avvisi.sections.drafts.found import Draft, Found, ambiguous, is_stated, unread
from avvisi.sections.drafts.labelled import current_words, is_blank
from avvisi.sections.drafts.merging import offer
from avvisi.sections.drafts.value_reader import ValueReader

_AMOUNTS = ("size", "multiplier")
_LONGEST_LABEL = 60
_MOST_LABEL_WORDS = 7


def read_contract_sheet(body: Body, sheet: Sheet) -> list[Draft]:
    grammar, rows = body.grammar, sheet.rows
    if any(isinstance(block.item, Grid) and block.item.claimed for block in sheet.blocks):
        return []
    is_upright = _count_keys(rows[0], grammar) <= _count_keys([row[0] for row in rows], grammar)
    if not is_upright:
        rows = [list(column) for column in zip(*rows, strict=True)]
    keys = {place: key for place, row in enumerate(rows) if (key := _row_key(row, grammar))}
    if not set(keys.values()).intersection(_AMOUNTS) and not {"settlement", "expiry_months"} <= {
        *keys.values()
    }:
        return []
    # One amount beside a name may as well be a bond's, or a market maker's.
    about = Passage.join([sheet.title, sheet.lead_in, *(cell for row in rows for cell in row)])
    if len(set(keys.values()) - {"name"}) < 2 and not grammar["contract.mentioned"].search(about):
        return []
    contracts = []
    for column in range(1, len(rows[0])):
        contract: Draft = {}
        for place, key in keys.items():
            # In text, a value that spans the contracts stands under the first.
            cell = next((cell for cell in rows[place][column:0:-1] if cell.text), rows[place][column])
            for filled, node in _read(body.values, key, cell).items():
                offer(contract, filled, node)
            if (
                key in _AMOUNTS
                and key in contract
                and (unit := grammar["contract.currency"].search(rows[place][0]))
            ):
                offer(contract, "currency", body.values.currency(unit.words, unit.rule))
        is_name = len(rows[0]) > 2 or grammar["contract.mentioned"].search(rows[0][column])
        name = rows[0][column] if is_name and 0 not in keys else sheet.title
        if is_stated(contract):
            offer(contract, "name", body.values.text(name, "contract.title") if name.text else None)
            contracts.append(contract)
    # A grid stays in `other_tables` if it has features that the record has no key for.
    if contracts and (len(sheet.blocks) > 1 or len(keys) + 1 >= len(rows)):
        sheet.claim(list(keys))
    return contracts


def stacked_features(part: Part, grammar: Grammar) -> Sheet | None:
    """A sheet that a converter has left as one cell to a line, each value under its label."""
    texts = part.outside_tables()
    cells = [cell for text in texts for line in text.lines() for cell in cells_of(line)]
    keyed = [_may_be_label(cell) and _key(cell, grammar) is not None for cell in cells]
    # Two labels in a row show that the values come only after all of them.
    if not any(keyed) or any(map(all, pairwise(keyed))):
        return None
    rows: list[Row] = []
    for place in (place for place, is_key in enumerate(keyed[:-1]) if is_key):
        value = cells[place + 1 : place + 3]
        wraps = (
            len(value) > 1 and not keyed[place + 2] and grammar["contract.months"].search(Passage.join(value))
        )
        rows.append([cells[place], Passage.join(value if wraps else value[:1])])
    return Sheet(rows, [], EMPTY, part.title) if rows else None


def _may_be_label(line: Passage) -> bool:
    """Not so a line of a wrapped sentence."""
    return (
        line.text.count(" ") < _MOST_LABEL_WORDS
        and line.text[:1].isupper()
        and not any(map(str.isdigit, line.text))
    )


def _key(label: Passage, grammar: Grammar) -> str | None:
    hit = grammar["contract_row"].match(label)
    rest = hit.after.folded.strip(" :") if hit else ""
    if hit and (not rest or rest.startswith(("(", "/"))):
        return hit.name
    # Of several cues the last is the narrowest: "Valore nominale di un punto".
    cues = (
        [cue.name for cue in grammar["contract_amount"].finditer(label)]
        if len(label) <= _LONGEST_LABEL
        else []
    )
    return cues[-1] if cues and "other" not in cues else None


def _row_key(row: Row, grammar: Grammar) -> str | None:
    """By its label or, where that is unknown, by what all its cells say."""
    if key := _key(row[0], grammar):
        return key
    cells = [cell for cell in row[1:] if cell.text]
    if not cells or grammar["contract.other_row"].search(row[0]):
        return None
    if all(map(grammar["contract.months"].search, cells)):
        return "expiry_months"
    return "settlement" if all(settlements(cell, grammar) for cell in cells) else None


def _count_keys(cells: Row, grammar: Grammar) -> int:
    return sum(_key(cell, grammar) is not None for cell in cells)


def _read(values: ValueReader, key: str, cell: Passage) -> Draft:
    grammar, rule = values.grammar, f"contract_row.{key}"
    cell = current_words(values, cell)
    if not cell.text or is_blank(values, cell):
        return {}
    if key == "name":
        is_header = grammar["contract.sheet_header"].fullmatch(cell)
        return {} if is_header else {key: values.text(cell, rule)}
    if key == "currency":
        currency = grammar["contract.currency"].search(cell)
        return {key: values.currency(currency.words, rule) if currency else unread(cell, rule, "a currency")}
    if key == "settlement":
        ways = settlements(cell, grammar)
        return {key: Found(ways[0].name, ways[0].words, ways[0].rule)} if ways else {}
    if key == "expiry_months":
        months = grammar["contract.months"].search(cell)
        return {key: read_months(months)} if months else {}
    return _amount(values, key, cell)


def _amount(values: ValueReader, key: str, cell: Passage) -> Draft:
    grammar, rule = values.grammar, f"contract_row.{key}"
    amounts = list(grammar["value.amount"].finditer(cell))
    if len(amounts) > 1 and amounts[1].start - amounts[0].end <= 1:
        return {key: ambiguous(cell, rule, "either figure")}
    money = [amount for amount in amounts if amount.group("currency") or len(amount.words) == len(cell)]
    if not money:
        return {}
    # An index future's size is given as a formula, whose only figure is the value of a point.
    per_point = grammar["contract_amount.multiplier"].search(cell) or grammar["contract.formula"].search(cell)
    return read_money(values, money[0], "multiplier" if per_point else key)
