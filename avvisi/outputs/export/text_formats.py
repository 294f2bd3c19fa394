"""JSON Lines and CSV."""

import csv
import json
import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from avvisi.outputs.export.columns import AS_TEXT, Columns, ColumnType, Row, as_json

_FORMULA = re.compile(r"[\t\r]|[\s\x00-\x1f]*[=+\-@＝＋－＠]")
# Text that Excel would turn into another number: 0667, 12E3, or more digits than it shows.
_MISREAD_CODE = re.compile(r"0[0-9]{1,99}|[0-9]{12,99}|[0-9]{1,99}[Ee][0-9]{1,3}")


def write_json_lines(path: Path, columns: Columns, rows: Iterable[Row]) -> None:
    with path.open("w", encoding="utf-8", newline="\n") as file:
        for row in rows:
            values = {name: _json_value(row.get(name), kind) for name, kind in columns.items()}
            file.write(json.dumps(values, ensure_ascii=False, separators=(",", ":")) + "\n")


def _json_value(value: Any, kind: ColumnType) -> Any:
    if kind == "list":
        return value or []
    if kind == "json":
        return as_json(value or [])
    return value if value is None or kind in ("integer", "boolean") else AS_TEXT[kind](value)


def _inert(text: str) -> str:
    """The text, behind an apostrophe if a spreadsheet would run it."""
    return f"'{text}" if _FORMULA.match(text) else text


def _for_excel(text: str) -> str:
    # The only way for a CSV file to tell Excel that digits are text. Nothing but the code is in the formula.
    return f'="{text}"' if _MISREAD_CODE.fullmatch(text) else _inert(text)


_Cells = dict[ColumnType, Callable[[Any], str]]
_STANDARD: _Cells = {**AS_TEXT, "text": _inert, "list": lambda items: _inert(" ".join(items))}
_ITALIAN: _Cells = {
    **_STANDARD,
    "text": _for_excel,
    "decimal": lambda number: f"{number:f}".replace(".", ","),
    "boolean": lambda value: "VERO" if value else "FALSO",
    "date": lambda day: f"{day.day:02}/{day.month:02}/{day.year:04}",
}


def write_csv(path: Path, columns: Columns, rows: Iterable[Row], *, italian_excel: bool) -> None:
    cells = _ITALIAN if italian_excel else _STANDARD
    # Without a byte order mark, Excel takes UTF-8 for Windows-1252.
    with path.open("w", encoding="utf-8-sig" if italian_excel else "utf-8", newline="") as file:
        writer = csv.writer(file, delimiter=";" if italian_excel else ",")
        writer.writerow(columns)
        for row in rows:
            writer.writerow(
                "" if (value := row.get(name)) is None or value == [] else cells[kind](value)
                for name, kind in columns.items()
            )
