"""Prose set in columns, which is read one column after the other and not across."""

from statistics import median

from avvisi.reading.pdf.rows import Row, group_rows

_FEWEST_LINES = 6
_FEWEST_WORDS = 5
"""In a full line of prose. A label has fewer, and then the two sides are labels and values."""
_FULL = 0.8
"""A line of prose fills this share of its column."""
_PROSE = 0.55
"""The share of a column's lines that are full."""
_GUTTER = 0.9
"""In ems."""


def read_columns_in_turn(rows: list[Row]) -> list[Row]:
    if len(rows) < _FEWEST_LINES:
        return rows
    for x in _gutters(rows):
        first, last = _longest_band(rows, x)
        words = [word for row in rows[first:last] for word in row]
        left = group_rows([word for word in words if word.left < x])
        if not _is_prose(left):
            continue
        right = group_rows([word for word in words if word.left >= x])
        if _is_prose(right):
            parts = rows[:first], left, right, rows[last:]
            return [row for part in parts for row in read_columns_in_turn(part)]
    return rows


def _gutters(rows: list[Row]) -> list[float]:
    """Places just left of where several lines begin, with a line of prose on their other side."""
    margin = min(row[0].left for row in rows)
    starts: dict[int, int] = {}
    for row in rows:
        if len(row) < _FEWEST_WORDS:
            continue
        if row[0].left - margin > 2 * _FEWEST_WORDS * row[0].size:
            starts[round(row[0].left)] = starts.get(round(row[0].left), 0) + 1
        right = row[_FEWEST_WORDS - 1].right
        for word in row[_FEWEST_WORDS:]:
            if not word.spaced and word.left - right > _GUTTER * word.size:
                starts[round(word.left)] = starts.get(round(word.left), 0) + 1
            right = word.right
    common = sorted((x for x in starts if starts[x] >= _FEWEST_LINES / 2), key=lambda x: -starts[x])
    return [x - _GUTTER * rows[0][0].size / 2 for x in common[:3]]


def _longest_band(rows: list[Row], x: float) -> tuple[int, int]:
    """The longest stretch of rows in which no word lies across `x`."""
    best, first = (0, 0), 0
    for place, row in enumerate(rows):
        if row[0].left < x < row[-1].right and _crosses(row, x):
            first = place + 1
        elif place + 1 - first > best[1] - best[0]:
            best = first, place + 1
    return best


def _crosses(row: Row, x: float) -> bool:
    after = next(place for place, word in enumerate(row) if word.right > x)
    return row[after].left < x or row[after].left - row[after - 1].right < _GUTTER * row[after].size


def _is_prose(rows: list[Row]) -> bool:
    if len(rows) < _FEWEST_LINES:
        return False
    widths = sorted(row[-1].right - row[0].left for row in rows)
    full = _FULL * median(widths[len(widths) // 2 :])
    lines = [row for row in rows if len(row) >= _FEWEST_WORDS and row[-1].right - row[0].left >= full]
    # Sentences run on from line to line, where labels and table rows each begin anew.
    running_on = sum(row[0].text[0].islower() for row in rows)
    return len(lines) >= _PROSE * len(rows) and running_on >= len(rows) / 3
