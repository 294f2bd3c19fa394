"""The types that a column can have, and its values as text."""

import datetime
import json
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel

ColumnType = Literal["text", "integer", "decimal", "boolean", "date", "time", "list", "json"]
Columns = dict[str, ColumnType]
Row = dict[str, Any]
"""Values by column name. It may hold more keys than its table has columns."""

_SCALARS: dict[object, ColumnType] = {
    int: "integer",
    Decimal: "decimal",
    bool: "boolean",
    datetime.date: "date",
    datetime.time: "time",
}


def columns_of(model: type[BaseModel], names: str, prefix: str = "") -> Columns:
    """Columns for the named fields. They are named one by one, so that a new field moves no column."""
    return {prefix + name: _type_of(model.model_fields[name].annotation) for name in names.split()}


def values_of(record: BaseModel | None, prefix: str = "") -> Row:
    return {prefix + name: value for name, value in vars(record).items()} if record else {}


def _type_of(annotation: object) -> ColumnType:
    parts = list(_parts(annotation))
    if get_origin(annotation) is list:
        return "json" if any(isinstance(p, type) and issubclass(p, BaseModel) for p in parts) else "list"
    return next((_SCALARS[part] for part in parts if isinstance(part, type) and part in _SCALARS), "text")


def _parts(annotation: object) -> Iterator[object]:
    yield annotation
    for argument in get_args(annotation):
        yield from _parts(argument)


def as_json(records: list[BaseModel]) -> list[dict[str, Any]]:
    return [record.model_dump(mode="json") for record in records]


AS_TEXT: dict[ColumnType, Callable[[Any], str]] = {
    "text": str,
    "integer": str,
    "decimal": "{:f}".format,
    "boolean": lambda value: "true" if value else "false",
    "date": datetime.date.isoformat,
    "time": datetime.time.isoformat,
    # Lists hold only codes, ids and pointers, none of which has a space.
    "list": " ".join,
    "json": lambda records: json.dumps(as_json(records), ensure_ascii=False),
}
