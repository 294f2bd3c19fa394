"""Bands of a tick table that overlap, or leave prices uncovered."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from avvisi.checks.pointers import is_within
from avvisi.records import Finding, Terms, TickRow, TickTable
from avvisi.records.findings import finding

_OPEN = Decimal("Infinity")


class _Neighbours(NamedTuple):
    below: TickRow
    above: TickRow
    table: TickTable
    path: str

    @property
    def distance(self) -> Decimal:
        return _lower(self.above) - _upper(self.below)

    def __str__(self) -> str:
        scope = f" of {self.above.scope}" if self.above.scope else ""
        return f"The bands {interval(self.below)} and {interval(self.above)}{scope}"


def tick_bands_overlap(terms: Terms, known: list[Finding]) -> Iterator[Finding]:
    for pair in _neighbours(terms, known):
        share_a_bound = pair.distance == 0 and pair.below.upper_inclusive and pair.above.lower_inclusive
        if pair.distance < 0 or share_a_bound:
            yield finding("tick_bands_overlap", f"{pair} overlap", pair.path)


def tick_bands_gap(terms: Terms, known: list[Finding]) -> Iterator[Finding]:
    for pair in _neighbours(terms, known):
        if pair.below.tick is None or pair.above.tick is None:
            continue
        # Closed bands step by a tick of either neighbour. Years do not step by ticks.
        step = 0 if pair.table.basis == "residual_life" else max(pair.below.tick, pair.above.tick)
        if pair.distance > step:
            yield finding("tick_bands_gap", f"{pair} are {pair.distance:f} apart", pair.path)


def interval(row: TickRow) -> str:
    """A band in interval notation.

    >>> interval(TickRow(lower=Decimal(2), upper=Decimal(5), lower_inclusive=False, upper_inclusive=True))
    '(2, 5]'
    """
    lower = "-∞" if row.lower is None else f"{row.lower:f}"
    upper = "∞" if row.upper is None else f"{row.upper:f}"
    return f"{'[' if row.lower_inclusive else '('}{lower}, {upper}{']' if row.upper_inclusive else ')'}"


def _neighbours(terms: Terms, known: list[Finding]) -> Iterator[_Neighbours]:
    """Each band with the one that reaches highest among those below it; once for all tick columns."""
    for number, table in enumerate(terms.tick_tables):
        path = f"/tick_tables/{number}"
        if _has_unread_bounds(path, known):
            continue
        seen = set()
        for column in _columns(table):
            below = column[0][1]
            for index, above in column[1:]:
                pair = _Neighbours(below, above, table, f"{path}/rows/{index}")
                if (key := (above.scope, _upper(below), _lower(above), _upper(above))) not in seen:
                    seen.add(key)
                    yield pair
                below = max(above, below, key=_upper)


def _has_unread_bounds(table_path: str, known: list[Finding]) -> bool:
    # A bound that could not be read is null, just as an open end is.
    return any(
        doubt.code in ("ambiguous_value", "unread_value")
        and doubt.path is not None
        and is_within(doubt.path, table_path)
        and not doubt.path.endswith("/tick")
        for doubt in known
    )


def _columns(table: TickTable) -> list[list[tuple[int, TickRow]]]:
    columns = defaultdict(list)
    for index, row in enumerate(table.rows):
        if row.lower is not None or row.upper is not None:
            columns[row.scope, row.trade, row.liquidity_band].append((index, row))
    return [
        sorted(column, key=lambda entry: (_lower(entry[1]), _upper(entry[1]))) for column in columns.values()
    ]


def _lower(row: TickRow) -> Decimal:
    return -_OPEN if row.lower is None else row.lower


def _upper(row: TickRow) -> Decimal:
    return _OPEN if row.upper is None else row.upper
