"""Empty databases of both kinds, and ways to fill and inspect them."""

import os
import sys
import uuid
from contextlib import contextmanager

import sqlalchemy as sa

from avvisi.store import schema
from avvisi.store.arrivals import Reading
from avvisi.store.location import locate
from avvisi.store.writer import write
from tests.support import require


@contextmanager
def new_database(backend, folder):
    name = f"test_{uuid.uuid4().hex}"
    if backend == "sqlite":
        yield str(folder / f"{name}.db")
        return
    server = os.environ.get("AVVISI_TEST_POSTGRES")
    require(server, "PostgreSQL ($AVVISI_TEST_POSTGRES, which .ci/postgres prints)")
    sql(server, f"CREATE SCHEMA {name}")
    try:
        yield f"{server}{'&' if '?' in server else '?'}options=-csearch_path%3D{name}"
    finally:
        sql(server, f"DROP SCHEMA {name} CASCADE")


@contextmanager
def connect(url):
    engine = sa.create_engine(locate(url).url, poolclass=sa.NullPool)
    with engine.begin() as connection:
        yield connection


def sql(url, statement):
    """Run a statement as an analyst would, with none of our column types."""
    with connect(url) as connection:
        result = connection.execute(sa.text(statement))
        return [tuple(row) for row in result] if result.returns_rows else None


def contents(url):
    """Every row of every table."""
    with connect(url) as connection:
        tables = {table.name: sa.select(table) for table in schema.metadata.sorted_tables}
        tables["search_index"] = sa.text("SELECT * FROM search_index")
        return {name: sorted(map(repr, connection.execute(query))) for name, query in tables.items()}


def command(*arguments):
    return [sys.executable, "-c", "from avvisi.cli import main; main()", *map(str, arguments)]


def reading(notice, text="", parser="test"):
    return Reading(notice.source.path, notice, text, parser)


def put(store, *notices, text="", parser="test"):
    """Store records as an ingest would, in one batch, with no need of a parser."""
    with store._database.writing() as connection:
        return write(connection, [reading(notice, text, parser) for notice in notices])


def replay(entries):
    """What a consumer of the feed ends up with. Each entry must fit the state before it."""
    state = {}
    for entry in entries:
        assert (entry.dossier_id in state) == (entry.event != "created")
        for change in entry.changes:
            assert _at(state[entry.dossier_id], change.path) == change.old
            assert _at(entry.dossier, change.path) == change.new
        if entry.dossier:
            state[entry.dossier_id] = entry.dossier
        else:
            del state[entry.dossier_id]
            assert entry.absorbed_into in state or entry.event == "removed"
    return state


def by_id(dossiers):
    return {dossier.id: dossier for dossier in dossiers}


def _at(dossier, pointer):
    value = dossier.model_dump(mode="json")
    for key in pointer.split("/")[1:]:
        value = value[int(key) if isinstance(value, list) else key]
    return value
