"""Builds a table from the lines that it takes up."""

from collections import Counter
from itertools import groupby, pairwise

from avvisi.reading.cleaning import join_wrapped
from avvisi.reading.document import Table, Vocabulary
from avvisi.reading.layout.columns import Column, Placed, place
from avvisi.reading.layout.cues import WHOLE, ends_open, is_broken, is_figure, shape, starts_midway
from avvisi.reading.layout.fused import part_fused
from avvisi.reading.layout.headers import divide_header
from avvisi.reading.layout.lines import PARAGRAPH_GAP, Line, Run, wrapped
from avvisi.reading.layout.matching import match_headers, spanned
from avvisi.reading.layout.rows import Anchor, Odds, Strip, share_out
from avvisi.reading.passage import EMPTY, Passage

_ODDS = Odds(centred=0.3, standing=0.45)


def read_table(header: list[Line], body: list[Line], vocabulary: Vocabulary) -> list[Table | Line]:
    """The table, then any line that fits its columns in more than one way. Empty if it is no table."""
    if not body:
        return []

    spanning, stacks = divide_header(header, body, vocabulary) if header else ([], [])
    body = part_fused(body, stacks)
    columns, placed = place(body, stacks)
    kept = [(line, cells) for line, cells in zip(body, placed, strict=True) if cells]
    matched = (
        match_headers(stacks, columns, any(len(cells) == len(columns) for cells in placed))
        if stacks
        else [(None, number) for number in range(len(columns))]
    )
    if matched is None or 2 * len(kept) < len(body) or not (stacks or _is_tabular(columns)):
        return []
    cells = _cells([line for line, _ in kept], [cells for _, cells in kept], len(columns))
    extents = [_extent(stacks, columns, *both) for both in matched]
    rows = [[run.text if run else EMPTY for run in spanned(line, extents)] for line in spanning]
    if len({id(cell) for row in rows for cell in row if cell}) < sum(len(line.runs) for line in spanning):
        return []
    if stacks:
        rows.append([EMPTY if number is None else wrapped(stacks[number].runs) for number, _ in matched])
    blank = [EMPTY] * len(cells[0])
    rows += map(
        list, zip(*(blank if number is None else cells[number] for _, number in matched), strict=True)
    )
    return [Table(rows), *(line for line, cells in zip(body, placed, strict=True) if not cells)]


def _is_tabular(columns: list[Column]) -> bool:
    """Whether columns without a header are more than the chance gaps of some lines of prose."""
    texts = [run.text.text for column in columns for run in column.runs]
    return 3 * sum(text[0].islower() and " " in text for text in texts) < len(texts) or any(
        len(column.runs) > 1 and all(is_figure(run.text.text) for run in column.runs) for column in columns
    )


def _extent(stacks: list[Column], columns: list[Column], stack: int | None, column: int | None) -> Column:
    parts = [group[number] for group, number in ((stacks, stack), (columns, column)) if number is not None]
    return Column(min(part.left for part in parts), max(part.right for part in parts))


def _cells(lines: list[Line], placed: list[Placed], count: int) -> list[list[Passage]]:
    """The cells of each column, one for each row."""
    strips = [Strip([], []) for _ in range(count)]
    for index, cells in enumerate(placed):
        for number, run in cells.items():
            strips[number].runs.append(run)
            strips[number].places.append(index)
    anchors = _broken_codes(strips) or [
        (line, line)
        for line in sorted({*_with_titles(_anchors(strips, placed), lines, placed), *_omissions(placed)})
    ]
    if len(anchors) == len(lines) and all(len(strip.runs) == len(lines) for strip in strips):
        return [[run.text for run in strip.runs] for strip in strips]
    shares = share_out(strips, anchors, lines, _ODDS)
    columns: list[list[Passage]] = []
    leading = True
    for strip, cuts in zip(strips, shares, strict=True):
        column = [_cell(strip.runs[low:high]) for low, high in pairwise(cuts)]
        merged = _spread(column, strip, cuts, [first for first, _ in anchors]) if leading else None
        if leading and columns and not merged:
            column = _rejoined(column, columns[-1])
        leading = merged is not None
        columns.append(merged or column)
    return columns


def _rejoined(column: list[Passage], beside: list[Passage]) -> list[Passage]:
    """Beside a cell that covers several rows, lines that read as one text cover those rows too."""
    cells: list[Passage] = []
    for _, group in groupby(zip(beside, column, strict=True), lambda both: id(both[0])):
        parts = [cell for _, cell in group]
        is_one = (
            len(parts) > 1
            and all(parts)
            and all(
                ends_open(above.text) or starts_midway(below.text, parts[0].text)
                for above, below in pairwise(parts)
            )
        )
        cells += [join_wrapped(parts)] * len(parts) if is_one else parts
    return cells


def _cell(runs: list[Run]) -> Passage:
    if len(runs) == 2 and is_broken(runs[0].text.text, runs[1].text.text):
        return Passage.join([run.text for run in runs], "")
    return wrapped(runs)


def _broken_codes(strips: list[Strip]) -> list[Anchor]:
    """The lines of each code, in a column too narrow for its codes. Other figures may then be broken too."""
    for strip in strips:
        if shape(strip.runs[0].text.text) not in ("code", "long code") if strip.runs else True:
            continue
        anchors: list[Anchor] = []
        above = ""
        for run, line in zip(strip.runs, strip.places, strict=True):
            if is_broken(above, run.text.text):
                anchors[-1], above = (anchors[-1][0], line), ""
            else:
                anchors.append((line, line))
                above = run.text.text
        if len(anchors) < len(strip.runs):
            return anchors
    return []


def _anchors(strips: list[Strip], placed: list[Placed]) -> list[int]:
    """One line of each row: that of its figures, which do not wrap."""
    keys = [key for strip in strips if (key := _whole_cells(strip))]
    if not keys:
        return _anchors_of_words(strips, placed)
    anchors = set(max(Counter(keys).items(), key=lambda both: (both[1], len(both[0])))[0])
    typical = sorted(len(placed[index]) for index in anchors)[len(anchors) // 2]
    votes = Counter(index for key in keys for index in key)
    for index, cells in enumerate(placed):
        if index in anchors:
            continue
        full = 2 * len(cells) > len(strips) and len(cells) >= typical
        firm = votes[index] and any(shape(run.text.text) in ("long code", "date") for run in cells.values())
        if (
            votes[index] > 1
            or firm
            or (votes[index] and 2 * len(cells) > len(strips) and _begins_afresh(placed, index, anchors))
            or (full and (votes[index] or _all_begin(cells) or _under_figures(placed, index)))
        ):
            anchors.add(index)
    return sorted(anchors)


def _begins_afresh(placed: list[Placed], index: int, anchors: set[int]) -> bool:
    """Whether a line right under a row has a first cell, and nothing that goes on from that row."""
    return (
        index - 1 in anchors and 0 in placed[index] and not _signs_of_wrap(placed[index - 1], placed[index])
    )


def _omissions(placed: list[Placed]) -> list[int]:
    """The lines that stand for rows left out."""
    return [
        index
        for index, cells in enumerate(placed)
        if list(cells) == [0] and cells[0].text.folded == "omissis"
    ]


def _with_titles(anchors: list[int], lines: list[Line], placed: list[Placed]) -> list[int]:
    """A bold line, alone and set apart among plain rows, is the title of a section and a row of its own."""
    if any(0 in placed[index] and placed[index][0].bold for index in anchors):
        return anchors
    titles = [
        index
        for index, cells in enumerate(placed)
        if list(cells) == [0] and cells[0].bold and lines[index].space_above > PARAGRAPH_GAP
    ]
    return sorted({*anchors, *titles}) if titles else anchors


def _whole_cells(strip: Strip) -> tuple[int, ...]:
    """In a column of figures, the lines on which one stands that is not part of something longer."""
    texts = [run.text.text for run in strip.runs]
    places = []
    for line, text, above in zip(strip.places, texts, ["", *texts], strict=False):
        if (kind := shape(text)) == "words" or (kind == "amount" and ends_open(text)):
            continue
        if is_broken(above, text):
            return ()
        if not (" " in above and ends_open(above)):
            places.append(line)
    return tuple(places) if 3 * len(places) > 2 * len(texts) else ()


def _under_figures(placed: list[Placed], index: int) -> bool:
    """Whether most of a line's runs stand under figures, of which they cannot be the rest."""
    above = placed[index - 1] if index else {}
    return 2 * sum(
        number in above and shape(above[number].text.text) in WHOLE for number in placed[index]
    ) > len(placed[index])


def _all_begin(cells: Placed) -> bool:
    return not any(starts_midway(run.text.text, "A") for run in cells.values())


def _anchors_of_words(strips: list[Strip], placed: list[Placed]) -> list[int]:
    most = max(map(len, placed))
    anchors: list[int] = []
    for index, cells in enumerate(placed):
        goes_on = anchors and 2 * _signs_of_wrap(placed[index - 1], cells) > len(cells)
        if (len(cells) == most and (not goes_on or _under_figures(placed, index))) or _is_flanked(
            placed, index, most
        ):
            anchors.append(index)
    return anchors


def _is_flanked(placed: list[Placed], index: int, most: int) -> bool:
    """Whether a line is a full row with the cells that have one line above it and one below."""
    if not 0 < index < len(placed) - 1:
        return False
    above, cells, below = (other.keys() for other in placed[index - 1 : index + 2])
    return above == below and above.isdisjoint(cells) and len(above) < len(cells) >= most - len(above)


def _signs_of_wrap(above: Placed, cells: Placed) -> int:
    return sum(
        number in above
        and (ends_open(above[number].text.text) or starts_midway(run.text.text, above[number].text.text))
        for number, run in cells.items()
    )


def _spread(column: list[Passage], strip: Strip, cuts: list[int], anchors: list[int]) -> list[Passage] | None:
    """The column with each cell in every row that it covers, if its cells are centred on groups of rows."""
    if all(column):
        return None
    spread: list[Passage] = []
    for row, cell in enumerate(column):
        if not cell:
            continue
        ends = strip.places[cuts[row]], strip.places[cuts[row + 1] - 1]
        # Counted in half rows, a cell's middle is the sum of its first and last row.
        middle = (
            2 * row + (sum(ends) > 2 * anchors[row] and ends[0] > anchors[row]) - (ends[1] < anchors[row])
        )
        last = middle - len(spread)
        if shape(cell.text) in WHOLE or last < row or any(column[row + 1 : last + 1]):
            return None
        spread += [cell] * (last + 1 - len(spread))
    return spread if len(spread) == len(column) else None
