"""Positioned lines in, blocks out: tables first, then labels with values, and what is left is prose."""

from avvisi.reading.document import Block, Table, Vocabulary
from avvisi.reading.layout.boxes import find_boxes
from avvisi.reading.layout.centred import find_centred
from avvisi.reading.layout.cues import shape
from avvisi.reading.layout.gaps import close_gaps
from avvisi.reading.layout.lines import PARAGRAPH_GAP, Line
from avvisi.reading.layout.pairs import read_sheet
from avvisi.reading.layout.prose import read_prose
from avvisi.reading.layout.regions import find_region, is_seed
from avvisi.reading.layout.sheets import find_sheet, wraps_to_colon
from avvisi.reading.layout.stacked import find_stacked
from avvisi.reading.layout.tables import read_table
from avvisi.reading.layout.two_columns import side_by_side


def arrange(lines: list[Line], vocabulary: Vocabulary) -> list[Block]:
    """The blocks that lines make up. The lines are in reading order, and may come from several pages."""
    lines = close_gaps(lines)
    if boxes := find_boxes(lines):
        start, stop, table = boxes
        found = [*_tables(lines[:start], vocabulary), table, *_tables(lines[stop:], vocabulary)]
    else:
        found = _tables(lines, vocabulary)
    blocks: list[Block] = []
    prose: list[Line] = []
    for item in found:
        if isinstance(item, Line):
            prose.append(item)
        else:
            blocks += [*read_prose(prose), item] if prose else [item]
            prose = []
    return blocks + read_prose(prose)


def _tables(lines: list[Line], vocabulary: Vocabulary) -> list[Block | Line]:
    found: list[Block | Line] = []
    done = seed = 0
    while seed < len(lines):
        if not is_seed(lines[seed]) or _within_value(lines, seed, done) or wraps_to_colon(lines, seed):
            seed += 1
            continue
        region = find_region(lines, seed, done, vocabulary)
        header, body = lines[region.start : region.body], lines[region.body : region.stop]
        several = sum(map(is_seed, lines[seed : region.stop])) > 1
        table = read_table(header, body, vocabulary) if several or seed < region.body else []
        # What looks like a table and cannot be read as one must not be taken for labels and values.
        if table or several:
            found += _sheets(lines[done : region.start], vocabulary)
            turns_page = region.start == done and lines[done - 1].page != lines[done].page
            _append_table(found, table or [*header, *body], turns_page)
            done = region.stop
        seed = max(done, seed + 1)
    return found + _sheets(lines[done:], vocabulary)


def _within_value(lines: list[Line], index: int, floor: int) -> bool:
    """Whether a line with gaps stands in the column of the values, under one that begins beside its label."""
    line = lines[index]
    for above, below in zip(
        lines[max(floor, index - 12) : index][::-1],
        lines[max(floor, index - 12) : index + 1][::-1],
        strict=False,
    ):
        if below.space_above > PARAGRAPH_GAP:
            return False
        if above.runs[0].right < line.runs[0].left - line.character_width:
            return len(above.runs) > 1 and (
                abs(above.runs[1].left - line.runs[0].left) < 2 * line.character_width
                and (len(above.runs) == 2 or not is_seed(above))
            )
    return False


def _sheets(lines: list[Line], vocabulary: Vocabulary) -> list[Block | Line]:
    found: list[Block | Line] = []
    done = seed = 0
    while seed < len(lines):
        if not _has_gap(lines, seed):
            seed += 1
            continue
        centred = find_centred(lines, seed, done)
        start, entries = centred or find_sheet(lines, seed, done, vocabulary)
        if entries:
            found += find_stacked(lines[done:start], vocabulary)
            found += side_by_side(entries, vocabulary) or read_sheet(entries, vocabulary, bool(centred))
            done = seed = start + len(entries)
        else:
            seed += 1
    return [*found, *find_stacked(lines[done:], vocabulary)]


def _has_gap(lines: list[Line], index: int) -> bool:
    runs = lines[index].runs
    return len(runs) > 1 or runs[0].left > lines[index - 1].runs[-1].right


def _append_table(found: list[Block | Line], table: list[Table | Line], turns_page: bool) -> None:
    """A table that repeats the header of the one before it, on a new page, is the rest of that one."""
    before, first = found[-1] if found else None, table[0]
    if turns_page and isinstance(before, Table) and isinstance(first, Table):
        repeated = 0
        for old, new in zip(before.rows, first.rows, strict=False):
            if [cell.plain for cell in old] != [cell.plain for cell in new] or any(
                shape(cell.text) != "words" for cell in new
            ):
                break
            repeated += 1
        if repeated:
            before.rows += first.rows[repeated:]
            table = table[1:]
    found += table
