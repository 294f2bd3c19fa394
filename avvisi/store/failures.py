"""The files that gave no notice, each with its cause."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import sqlalchemy as sa

from avvisi.records import Failure
from avvisi.store.arrivals import Arrival, Refusal
from avvisi.store.lookup import delete_where
from avvisi.store.rows import Rows
from avvisi.store.schema import failures


def record(connection: sa.Connection, arrivals: Sequence[Arrival]) -> None:
    """Keep the last word on each path. A file that is read also clears the folder or archive around it."""
    latest = {arrival.path: arrival for arrival in arrivals}
    forget(connection, {place for path in latest for place in (path, *containers_of(path))})
    rows = Rows()
    for last in latest.values():
        if isinstance(last, Refusal):
            rows.add(failures, last.failure, sha256=last.sha256, parser=last.parser, directory=last.directory)
    rows.insert(connection)


def forget(connection: sa.Connection, paths: Iterable[str]) -> None:
    delete_where(connection, failures.c.path, paths)


def stored(connection: sa.Connection) -> list[Refusal]:
    return [as_refusal(row) for row in connection.execute(sa.select(failures).order_by(failures.c.path))]


def as_refusal(row: Any) -> Refusal:
    failure = Failure(path=row.path, error=row.error, cause=row.cause)
    return Refusal(failure, row.sha256, row.parser, row.directory)


def containers_of(path: str) -> Iterator[str]:
    """
    >>> list(containers_of("in/2020.zip/a.pdf"))
    ['in/2020.zip', 'in']
    """
    while path := path.rpartition("/")[0]:
        yield path
