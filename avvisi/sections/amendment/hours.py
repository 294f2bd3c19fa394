"""The trading hours of one half, from tables, lists and sentences, each row once."""

from collections.abc import Iterator
from itertools import groupby

from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.hours_grids import read_hours_grid
from avvisi.sections.amendment.hours_lists import read_hours_lists
from avvisi.sections.amendment.hours_prose import read_hours_prose
from avvisi.sections.amendment.outline import Part
from avvisi.sections.amendment.random_ends import add_random_ends
from avvisi.sections.amendment.sheets import introduces_old_values, last_sentence
from avvisi.sections.amendment.timetables import Timetable, is_markets_own, named_scope
from avvisi.sections.body import Body, Field, Grid
from avvisi.sections.drafts.found import Draft, value_of

_KEYS = ("phase", "start", "end", "random_end_until", "applies", "scope")
_LONGEST_CAPTION = 80


def read_hours(body: Body, parts: list[Part]) -> list[Draft]:
    found: list[tuple[Part, Timetable]] = []
    for part in parts:
        tables = list(_timetables(body, part))
        add_random_ends(body, part, [row for table in tables for row in table.rows])
        found += [(part, table) for table in tables]
    # An article prevails over the note, and a list over a sentence: each adds only the phases still missing.
    kept: list[tuple[Part, Timetable]] = []
    phases: set[str] = set()
    for _, rank in groupby(sorted(found, key=_rank), key=_rank):
        for part, table in rank:
            table.rows = [row for row in table.rows if value_of(row["phase"]) not in phases]
            kept += [(part, table)] if table.rows else []
        phases.update(value_of(row["phase"]) for _, table in kept for row in table.rows)
    kept.sort(key=lambda entry: (entry[0].start, entry[1].start))
    scopes = _scopes(kept, body)
    rows: dict[tuple[object, ...], Draft] = {}
    for (_, table), scope in zip(kept, scopes, strict=True):
        for row in table.rows:
            row["scope"] = body.values.text(scope, "hours.scope") if scope.text else None
            rows.setdefault(tuple(value_of(row.get(key)) for key in _KEYS), row)
    return list(rows.values())


def _rank(entry: tuple[Part, Timetable]) -> tuple[bool, bool]:
    part, table = entry
    return table.in_prose, part.heading is None


def _timetables(body: Body, part: Part) -> Iterator[Timetable]:
    grammar, lead_in = body.grammar, EMPTY
    if grammar["hours.not_trading"].search(part.title):
        return
    for is_grid, group in groupby(part.blocks, key=lambda block: isinstance(block.item, Grid)):
        blocks = list(group)
        if is_grid:
            grids = [block.item for block in blocks if isinstance(block.item, Grid)]
            if is_markets_own(lead_in, grammar):
                yield from read_hours_grid(body, grids, lead_in)
            continue
        text = Passage.join([block.text for block in blocks], "\n")
        tables = [table for table in _in_text(body, text) if _introduces_hours(table.lead_in, body)]
        starts = {offset for table in tables for offset in table.offsets}
        for block in blocks:
            if isinstance(block.item, Field) and not starts.isdisjoint(block.text.offsets):
                block.item.claimed = True
        yield from tables
        lead_in = last_sentence(blocks[-1].text)
        if lead_in.folded.endswith(".") and grammar["hours.range"].search(lead_in):
            lead_in = EMPTY  # A sentence with hours of its own introduces no table.


def _in_text(body: Body, text: Passage) -> list[Timetable]:
    """A sentence that is no list, or only in part, is read as a whole."""
    lists = list(read_hours_lists(body, text))
    listed = {offset for table in lists if not table.in_prose for offset in table.offsets}
    told = list(read_hours_prose(body, text, listed))
    taken = {offset for table in told for offset in table.offsets}
    for table in lists:
        table.rows = [
            row for row, offset in zip(table.rows, table.offsets, strict=True) if offset not in taken
        ]
    return [table for table in (*lists, *told) if table.rows]


def _introduces_hours(lead_in: Passage, body: Body) -> bool:
    return is_markets_own(lead_in, body.grammar) and not introduces_old_values(lead_in, body.grammar)


def _scopes(tables: list[tuple[Part, Timetable]], body: Body) -> list[Passage]:
    """The market or product of each timetable, if they differ."""
    named = [table.scope if table.scope.text else _named(table, body) for _, table in tables]
    if len({scope.folded for scope in named} - {""}) > 1:
        return named
    titles = [part.title for part, _ in tables]
    if len({title.folded for title in titles} - {""}) > 1:
        return [scope if scope.text else title for scope, title in zip(named, titles, strict=True)]
    return [EMPTY] * len(tables)


def _named(table: Timetable, body: Body) -> Passage:
    grammar = body.grammar
    if (scope := named_scope(table.lead_in, grammar)).text or table.told:
        return scope
    line = (table.lead_in.lines() or [EMPTY])[-1]
    marker = grammar["amendment.topic_marker"].match(line)
    caption = (marker.after if marker else line).strip(" :")
    return (
        caption if len(caption) <= _LONGEST_CAPTION and not grammar["hours.word"].search(caption) else EMPTY
    )
