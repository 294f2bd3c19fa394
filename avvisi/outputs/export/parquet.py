"""Parquet, with real decimal, date, time and list types."""

import logging
from collections.abc import Iterable
from decimal import Context, Decimal, DecimalException, Inexact, InvalidOperation
from itertools import islice
from pathlib import Path
from typing import Any

from avvisi.errors import MissingExtra
from avvisi.outputs.export.columns import AS_TEXT, Columns, ColumnType, Row

ROWS_IN_A_GROUP = 10_000
# The widest decimal that DuckDB, Spark and most warehouses read.
_DIGITS, _DECIMALS = 38, 18
_EXACTLY = Context(prec=_DIGITS, traps=[Inexact, InvalidOperation])
_STEP = Decimal(1).scaleb(-_DECIMALS)
_LARGEST_INTEGER = 2**63 - 1

_log = logging.getLogger("avvisi")


def write_parquet(path: Path, columns: Columns, rows: Iterable[Row]) -> None:
    try:
        import pyarrow as pa
        import pyarrow.parquet as pq
    except ImportError as error:
        raise MissingExtra("Parquet needs the extra `parquet`: pip install pyarrow") from error
    types = {
        "text": pa.string(),
        "integer": pa.int64(),
        "decimal": pa.decimal128(_DIGITS, _DECIMALS),
        "boolean": pa.bool_(),
        "date": pa.date32(),
        "time": pa.time64("us"),
        "list": pa.list_(pa.string()),
        "json": pa.string(),
    }
    schema = pa.schema([(name, types[kind]) for name, kind in columns.items()])
    # Reduced to their cells at once: a row may still hold its whole notice.
    cells = ([_cell(row.get(name), name, kind) for name, kind in columns.items()] for row in rows)
    with path.open("wb") as file, pq.ParquetWriter(file, schema) as writer:
        while group := list(islice(cells, ROWS_IN_A_GROUP)):
            writer.write_batch(pa.record_batch(list(zip(*group, strict=True)), schema=schema))


def _cell(value: Any, column: str, kind: ColumnType) -> Any:
    if kind == "list":
        return value or []
    if kind == "json":
        return AS_TEXT[kind](value or [])
    if value is None or kind not in ("decimal", "integer"):
        return value
    number = _fitted(value)
    if number is None:
        _log.warning("%s is left empty where it is %s: Parquet cannot hold that exactly", column, value)
    return number


def _fitted(number: Decimal | int) -> Decimal | int | None:
    if isinstance(number, int):
        return number if abs(number) <= _LARGEST_INTEGER else None
    try:
        return number.quantize(_STEP, context=_EXACTLY)
    except DecimalException:
        return None
