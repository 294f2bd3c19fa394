"""XLSX, written row by row. No cell is ever a formula."""

import datetime
import logging
import tempfile
from collections.abc import Iterable
from decimal import Decimal
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from avvisi.outputs.export.columns import AS_TEXT, Columns, ColumnType, Row

ROWS_IN_A_SHEET = 1_048_575
"""Excel's limit, less the header."""
_CELL_CHARACTERS = 32_767
_EXACT_DIGITS = 15
# Excel counts a 29 February 1900, and has no earlier years.
_FIRST_SOUND_DAY = datetime.date(1900, 3, 1)
_WIDTHS: dict[ColumnType, int] = {"text": 22, "list": 28, "json": 28, "decimal": 14}
_NARROW = 11

_log = logging.getLogger("avvisi")


def write_workbook(path: Path, columns: Columns, rows: Iterable[Row], *, name: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        book = xlsxwriter.Workbook(path, {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
        try:
            sheets = _Sheets(book, columns, name)
            for row in rows:
                sheets.add(row)
        finally:
            # Also after a failure: nothing else closes its temporary files.
            try:
                book.close()
            except FileCreateError as error:
                raise error.args[0] from None


class _Sheets:
    """A sheet, and further ones when it is full."""

    def __init__(self, book: Any, columns: Columns, name: str) -> None:
        self._book, self._columns, self._name = book, columns, name
        self._header = book.add_format({"bold": True, "bottom": 1})
        # The quote prefix keeps "=1+1" and "0667" text also after somebody edits the cell.
        self._text = book.add_format({"quote_prefix": True})
        self._moments = {
            "date": book.add_format({"num_format": "yyyy-mm-dd"}),
            "time": book.add_format({"num_format": "hh:mm:ss"}),
        }
        self._numbers: dict[int, Any] = {}
        self._start_sheet()

    def add(self, row: Row) -> None:
        if self._line == ROWS_IN_A_SHEET:
            self._start_sheet()
        self._line += 1
        for place, (name, kind) in enumerate(self._columns.items()):
            if (value := row.get(name)) is not None and value != []:
                self._write(place, value, kind)

    def _start_sheet(self) -> None:
        number = len(self._book.worksheets()) + 1
        self._sheet = self._book.add_worksheet(self._name if number == 1 else f"{self._name} {number}")
        self._line = 0
        for place, (name, kind) in enumerate(self._columns.items()):
            self._sheet.set_column(place, place, max(len(name) + 4, _WIDTHS.get(kind, _NARROW)))
            self._sheet.write_string(0, place, name, self._header)
        self._sheet.freeze_panes(1, 0)
        self._sheet.autofilter(0, 0, 0, len(self._columns) - 1)

    def _write(self, place: int, value: Any, kind: ColumnType) -> None:
        if kind == "boolean":
            self._sheet.write_boolean(self._line, place, value)
        elif kind == "time" or (kind == "date" and value >= _FIRST_SOUND_DAY):
            self._sheet.write_datetime(self._line, place, value, self._moments[kind])
        elif kind in ("integer", "decimal") and len(Decimal(value).as_tuple().digits) <= _EXACT_DIGITS:
            self._sheet.write_number(self._line, place, value, self._number_format(Decimal(value)))
        else:
            self._write_text(place, AS_TEXT[kind](value))

    def _number_format(self, number: Decimal) -> Any:
        """Shows the decimals that were printed, where Excel would round or write 1E-07."""
        decimals = len(f"{number:f}".partition(".")[2])
        if decimals not in self._numbers:
            self._numbers[decimals] = self._book.add_format({"num_format": f"{0:.{decimals}f}"})
        return self._numbers[decimals]

    def _write_text(self, place: int, text: str) -> None:
        if len(text) > _CELL_CHARACTERS:
            column = list(self._columns)[place]
            _log.warning("%s is cut short in row %d: it is longer than a cell", column, self._line + 1)
            text = text[: _CELL_CHARACTERS - 1] + "…"
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter takes such a string for XML of its own making. In pieces it is escaped.
            self._sheet.write_rich_string(self._line, place, text[0], text[1], text[2:], self._text)
        else:
            self._sheet.write_string(self._line, place, text, self._text)
