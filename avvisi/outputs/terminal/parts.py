"""What views are made of. Every value becomes a `Text`, so that rich never takes it for markup."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import time
from decimal import Decimal
from typing import Any

from rich import box
from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult
from rich.padding import Padding
from rich.rule import Rule
from rich.table import Column, Table
from rich.text import Text

from avvisi.outputs.terminal.harmless import harmless

_CAPITALS = {"isin": "ISIN", "isins": "ISINs", "id": "ID", "ems": "EMS", "ter": "TER", "ccp": "CCP", "k": "K"}
_NOTHING = "–"
# In terminal cells: where a long value wraps in a table, and the space between columns.
_WIDEST_COLUMN = 36
_GUTTER = 2
# So many records can stand side by side, a column each.
_MOST_SIDE_BY_SIDE = 3

Row = Mapping[str, Any]


def written(value: Any) -> str:
    """A value of a dumped record, as a person reads it."""
    match value:
        case None | []:
            return _NOTHING
        case bool():
            return "yes" if value else "no"
        case Decimal():
            return f"{value:f}"
        case time() if not value.second:
            return f"{value:%H:%M}"
        case list():
            return _listed(value)
        case dict():
            return ", ".join(f"{key} {written(item)}" for key, item in value.items() if is_stated(item))
    return harmless(" ".join(str(value).split()))


def _listed(items: list[Any]) -> str:
    """Codes on one line; records, pointers and text with commas of its own, a line each.

    >>> _listed(["FOK", "IOC"]), _listed(["0,01", "0.01"])
    ('FOK, IOC', '0,01\\n0.01')
    """
    texts = [written(item) for item in items]
    apart = isinstance(items[0], dict) or any("," in each or each.startswith("/") for each in texts)
    return ("\n" if apart else ", ").join(texts)


def text(value: Any, style: str = "") -> Text:
    return value if isinstance(value, Text) else Text(written(value), style, overflow="fold")


def label(key: str) -> str:
    """A record's key, in words.

    >>> label("instrument_id")
    'Instrument ID'
    """
    words = " ".join(_CAPITALS.get(word, word) for word in key.split("_"))
    return words[:1].upper() + words[1:]


def is_stated(value: Any) -> bool:
    return value is not None and value != []


def banner(*titles: Any) -> Rule:
    return Rule(Text(" · ".join(written(title) for title in titles if title), "bold"), align="left")


def section(title: str, *contents: RenderableType) -> Group:
    return Group(Text(), text(title, "bold cyan"), Padding(Group(*contents), (0, 0, 0, 2), expand=False))


def sheet(fields: Row) -> Table:
    """The stated values of one record, each beside its key."""
    return pairs((label(key), value) for key, value in fields.items() if is_stated(value))


def pairs(rows: Iterable[tuple[str, Any]]) -> Table:
    grid = Table.grid(Column(style="dim", max_width=_WIDEST_COLUMN), Column(), padding=(0, _GUTTER))
    for name, value in rows:
        grid.add_row(text(name), text(value))
    return grid


def table(headers: Sequence[str], rows: Iterable[Iterable[Any]]) -> Table:
    """A table that wraps its cells, and never cuts a value short."""
    columns = (Column(text(header), overflow="fold") for header in headers)
    result = Table(*columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for row in rows:
        result.add_row(*map(text, row))
    return result


@dataclass
class Records:
    """Records with the same keys, laid out for the terminal's width. The first key stated names each."""

    rows: Sequence[Row]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        rows = self.rows
        keys = [key for key in rows[0] if any(is_stated(row[key]) for row in rows)]
        widths = {key: self._width(key) for key in keys}
        if sum(widths.values()) <= options.max_width:
            yield self._table(keys)
        elif len(rows) == 1:
            yield sheet(rows[0])
        elif len(rows) <= _MOST_SIDE_BY_SIDE:
            lines = ([text(label(key), "dim"), *(row[key] for row in rows)] for key in keys[1:])
            yield table([label(keys[0]), *(written(row[keys[0]]) for row in rows)], lines)
        else:
            shared = {key: rows[0][key] for key in keys[1:] if all(row[key] == rows[0][key] for row in rows)}
            if shared:
                yield sheet(shared)
            for part in _parts([key for key in keys if key not in shared], widths, options.max_width):
                yield Text()
                yield self._table(part)

    def _table(self, keys: list[str]) -> Table:
        return table([label(key) for key in keys], ([row[key] for key in keys] for row in self.rows))

    def _width(self, key: str) -> int:
        lines = [label(key), *(line for row in self.rows for line in text(row[key]).plain.split("\n"))]
        return min(max(map(cell_len, lines)), _WIDEST_COLUMN) + _GUTTER


def _parts(keys: list[str], widths: dict[str, int], available: int) -> list[list[str]]:
    """Cut a wide table into tables that fit, each repeating the first column."""
    parts = [keys[:2]]
    for key in keys[2:]:
        if sum(widths[other] for other in (*parts[-1], key)) > available:
            parts.append(keys[:1])
        parts[-1].append(key)
    return parts
