"""The tick tables of one half, wherever they stand, each once."""

import re

from avvisi.reading.passage import Passage
from avvisi.sections.amendment.outline import Part
from avvisi.sections.amendment.sheets import Sheet, sheets
from avvisi.sections.amendment.stacked_ticks import stacked_sheets
from avvisi.sections.amendment.tick_columns import Columns
from avvisi.sections.amendment.tick_prose import read_tick_prose
from avvisi.sections.amendment.tick_tables import Ticks, read_tick_table
from avvisi.sections.body import Body, Grid
from avvisi.sections.drafts.found import Doubt, Draft, Found, quote, value_of

_BARE_DECIMAL = re.compile(r"(?<!\S)0[.,]\d++(?! ?%)")
_FEWEST_LOST_TICKS = 3


def read_ticks(body: Body, parts: list[Part]) -> list[Draft]:
    """The articles prevail: the note only quotes them, with the old values beside the new."""
    tables = [ticks for part in parts if part.heading for ticks in _tables(body, part) or _prose(body, part)]
    notes = [part for part in parts if not part.heading]
    if not tables:
        tables = [ticks for part in notes for ticks in _tables(body, part)]
    if not tables and not any(body.grammar["tick.heading"].search(part.title) for part in parts):
        tables = [ticks for part in notes for ticks in _prose(body, part)]
    if not tables:
        _note_lost_tables(body, parts)
    return [
        {
            "title": body.values.text(ticks.title, "tick.heading") if ticks.title.text else None,
            "basis": ticks.basis,
            "rows": _with_implied_bounds(ticks.rows),
        }
        for ticks in tables
    ]


def _note_lost_tables(body: Body, parts: list[Part]) -> None:
    """Bands among bare decimals, where ticks are spoken of, are a table that has lost its shape."""
    if any(doubt.code == "unread_value" for doubt in body.doubts):
        return
    grammar = body.grammar
    for part in parts:
        texts = [part.title, *part.outside_tables()]
        if not any(_BARE_DECIMAL.search(text.folded) for text in texts):
            continue
        text = Passage.join(texts)
        cue = grammar["tick.heading"].search(text)
        if (
            cue
            and len(_BARE_DECIMAL.findall(text.folded, cue.end)) >= _FEWEST_LOST_TICKS
            and grammar["tick.band_in_prose"].search(text, cue.end)
        ):
            message = f"the table under {quote(cue.words)} has lost its rows"
            body.doubts.append(Doubt("unread_value", message))


def _with_implied_bounds(rows: list[Draft]) -> list[Draft]:
    """Of `fino a 2` and `fino a 10`, the second band begins where the first ends."""
    before: dict[tuple[object, ...], Draft] = {}
    for row in rows:
        key = tuple(value_of(row.get(name)) for name in ("scope", "trade", "liquidity_band"))
        last, before[key] = before.get(key, {}), row
        end, closed = value_of(last.get("upper")), last.get("upper_inclusive")
        if (
            "lower" not in row
            and isinstance(closed, Found)
            and end
            and end < (value_of(row.get("upper")) or 0)
        ):
            row["lower"], row["lower_inclusive"] = last["upper"], closed.giving(not closed.value)
    return rows


def _prose(body: Body, part: Part) -> list[Ticks]:
    # Prose that explains a table adds no rows, even if the table could not be read.
    if any(body.grammar["tick.flat_header"].search(block.text) for block in part.blocks):
        return []
    ticks = read_tick_prose(body, part)
    return [ticks] if ticks else []


def _tables(body: Body, part: Part) -> list[Ticks]:
    tables: list[Ticks] = []
    last: tuple[Sheet, Columns] | None = None
    for sheet in (*sheets(part, body.grammar), *stacked_sheets(part, body)):
        if any(isinstance(block.item, Grid) and block.item.claimed for block in sheet.blocks):
            continue
        above = last[1] if last and last[0].lead_in is sheet.lead_in else None
        found = read_tick_table(body, sheet, above)
        last = (sheet, found[1]) if found else None
        if not found:
            continue
        sheet.claim()
        ticks, columns = found
        # A table that runs over a page may repeat its header there.
        if above and [h.folded for h in above.headers] == [h.folded for h in columns.headers]:
            tables[-1].rows += ticks.rows
        else:
            tables.append(ticks)
    return tables
