"""Statements over many keys at once."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, TypeVar

import sqlalchemy as sa

T = TypeVar("T")

# Older builds of SQLite take 999 parameters in a statement.
_KEYS_PER_STATEMENT = 900


def chunks(items: Iterable[T], size: int) -> Iterator[list[T]]:
    """
    >>> list(chunks("abc", 2))
    [['a', 'b'], ['c']]
    """
    remaining = iter(items)
    while chunk := list(islice(remaining, size)):
        yield chunk


def select_where(
    connection: sa.Connection,
    key: sa.ColumnElement[Any],
    values: Iterable[Any],
    *columns: sa.ColumnElement[Any],
) -> Iterator[Any]:
    """The key and the columns, of each row whose key is among the values."""
    for chunk in chunks(values, _KEYS_PER_STATEMENT):
        yield from connection.execute(sa.select(key, *columns).where(key.in_(chunk))).all()


def delete_where(connection: sa.Connection, key: sa.ColumnClause[Any], values: Iterable[Any]) -> None:
    assert isinstance(key.table, sa.TableClause)
    for chunk in chunks(values, _KEYS_PER_STATEMENT):
        connection.execute(sa.delete(key.table).where(key.in_(chunk)))
