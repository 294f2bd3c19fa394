"""Hours in a ruled table: one column of times, a start and an end, old and new, or one for each market."""

from collections.abc import Iterator

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.hours_lists import read_hours_lists
from avvisi.sections.amendment.sheets import Row, introduces_old_values, is_superseded
from avvisi.sections.amendment.timetables import Timetable, hours_row, phases_in
from avvisi.sections.body import Body, Grid
from avvisi.sections.drafts.found import Found


def read_hours_grid(body: Body, grids: list[Grid], lead_in: Passage) -> Iterator[Timetable]:
    """`grids` follow each other with nothing between: a converter may have made a table of each row."""
    tables: dict[str, Timetable] = {}
    for grid in grids:
        if grid.claimed or not any(
            body.grammar["trading_phase"].search(cell) for row in grid.rows for cell in row
        ):
            continue
        # A contract's sheet may have a whole list in one cell.
        if lists := [cell for row in grid.rows for cell in row if _holds_list(cell, row, body.grammar)]:
            yield from (table for cell in lists for table in read_hours_lists(body, cell))
            continue
        rows = _phases_down_the_side(grid.rows, body.grammar)
        has_header = not any(map(body.grammar["hours.range"].search, rows[0])) and not _clocks(
            rows[0], body.grammar
        )
        header = rows[0] if has_header else [EMPTY] * len(rows[0])
        if any(map(body.grammar["hours.not_trading"].search, header)):
            continue
        compares = any(is_superseded(cell, body.grammar) for cell in header)
        if not compares and introduces_old_values(lead_in, body.grammar):
            continue
        # Where the phases ran across, the markets now do, also in a row that only one of them fills.
        by_market = rows is not grid.rows and not any(map(body.grammar["hours_edge"].search, header))
        by_market = by_market and len(header) > 2 and not compares
        scope = EMPTY
        for row in rows[has_header:]:
            scope = _row_scope(row, header, body.grammar) or scope
            for column_scope, times, description in _entries(row, header, by_market, body.grammar):
                if phase := _phase(description, body.grammar):
                    days = _days(row, header, column_scope, body.grammar)
                    words = Passage.join([scope, EMPTY if days is column_scope else column_scope])
                    table = tables.setdefault(words.folded, Timetable(lead_in, scope=words))
                    table.rows.append(hours_row(body.values, phase, times, description))
                    if days.text:
                        table.rows[-1]["applies"] = body.values.text(days, "hours.days")
                    grid.claim_all()
    yield from tables.values()


def _holds_list(cell: Passage, row: Row, grammar: Grammar) -> bool:
    others = [other for other in row if other is not cell and other.text]
    is_labelled = bool(others) and not any(
        grammar["hours.time"].search(o) or phases_in(o, grammar) for o in others
    )
    return is_labelled and bool(grammar["hours.range"].search(cell) and phases_in(cell, grammar))


def _phases_down_the_side(rows: list[Row], grammar: Grammar) -> list[Row]:
    across = sum(bool(phases_in(cell, grammar)) for cell in rows[0]) > 1 and rows[0][0] is not rows[0][-1]
    return [list(column) for column in zip(*rows, strict=True)] if across else rows


def _clocks(row: Row, grammar: Grammar) -> list[int]:
    return [place for place, cell in enumerate(row) if grammar["hours.time"].fullmatch(cell)]


def _row_scope(row: Row, header: Row, grammar: Grammar) -> Passage:
    """The market in a column of its own, or in a row that spans the table."""
    filled = {id(cell): cell for cell in row if cell.text}
    if len(filled) == 1 and row[0].text and not grammar["hours.time"].search(row[0]):
        return (
            EMPTY if phases_in(row[0], grammar) or grammar["amendment.omissis"].fullmatch(row[0]) else row[0]
        )
    named = (
        cell for cell, name in zip(row, header, strict=True) if grammar["tick_column.instrument"].match(name)
    )
    return next(
        (c for c in named if not grammar["hours.time"].search(c) and not phases_in(c, grammar)), EMPTY
    )


def _days(row: Row, header: Row, column_name: Passage, grammar: Grammar) -> Passage:
    """The days that head a column of hours, or that stand in a column of their own."""
    names_days = grammar["hours.days"].search
    if names_days(column_name):
        return column_name
    cells = (cell for cell, name in zip(row, header, strict=True) if names_days(name or cell))
    return next(
        (c for c in cells if not grammar["hours.time"].search(c) and not phases_in(c, grammar)), EMPTY
    )


def _entries(
    row: Row, header: Row, by_market: bool, grammar: Grammar
) -> Iterator[tuple[Passage, list[Hit], Passage]]:
    """For each column of hours that hold from now on: its market, its times and the rest of the row."""
    timed = [place for place, cell in enumerate(row) if grammar["hours.time"].search(cell)]
    current = [place for place in timed if not is_superseded(header[place], grammar)]
    if len(current) > 1:
        current = [place for place in current if not grammar["hours.random"].search(header[place])]
    words = Passage.join({id(c): c for place, c in enumerate(row) if place not in timed}.values())
    clocks = [place for place in _clocks(row, grammar) if place in current]
    if len(clocks) == 2 and len(current) == 2:
        edge = grammar["hours_edge"].search(header[clocks[0]])
        start, end = (row[place] for place in clocks[:: -1 if edge and edge.name == "end" else 1])
        texts = [(EMPTY, Passage.join([start, Passage.at("-", start.end - 1), end]))]
    elif (
        len(current) == 2
        and clocks == current[:1]
        and (window := grammar["hours.range"].search(row[current[1]]))
    ):
        # An end that is itself a range is a random one.
        first, last, at = window["start"], window["end"], window.words.start
        dash = Passage.at("-", at)
        bracket = [Passage.at("(", at), first, dash, last, Passage.at(")", last.end - 1)]
        texts = [(EMPTY, Passage.join([row[clocks[0]], dash, first, *bracket]))]
    elif (len(current) > 1 or by_market) and all(header[place].text for place in current):
        texts = [(header[place], row[place]) for place in current]
    else:
        texts = [(EMPTY, Passage.join({id(row[place]): row[place] for place in current}.values()))]
    if len(texts) > 1 and any(grammar["hours.header"].fullmatch(name) for name, _ in texts):
        texts = [(EMPTY, Passage.join(text for _, text in texts))]
    for scope, text in texts:
        if ranges := list(grammar["hours.range"].finditer(text)):
            yield scope, ranges, Passage.join([ranges[0].before, words, ranges[-1].after])


def _phase(description: Passage, grammar: Grammar) -> Found[str] | None:
    if phases := phases_in(description, grammar):
        whole, *parts = phases
        phase = parts[0] if parts and parts[0].name.startswith(f"{whole.name}_") else whole
        return Found(phase.name, phase.words, phase.rule)
    is_phase = description.text.strip() and not grammar["hours.step"].search(description)
    return (
        Found("other", description.strip(), "hours.range")
        if is_phase and not grammar["hours.not_trading"].search(description)
        else None
    )
