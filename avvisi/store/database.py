"""Connections and transactions, and the database's errors in plain words."""

import os
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager

import sqlalchemy as sa

from avvisi.errors import MissingExtra, StoreError
from avvisi.store import migrations
from avvisi.store.location import Location, locate

# Another ingest holds the lock for a fraction of a second; a migration or a VACUUM, for minutes.
LOCK_WAIT_SECONDS = 600
# SQLite cannot be interrupted while it waits, so it waits in steps that let Ctrl-C through.
_SQLITE_WAIT_STEP_SECONDS = 0.25
_WRITER_LOCK = int.from_bytes(b"avvisi")
# A server that vanishes without closing the connection is given up after about a minute.
_POSTGRES_DEFAULTS = {
    "connect_timeout": 10,
    "keepalives_idle": 30,
    "keepalives_interval": 10,
    "keepalives_count": 3,
    "tcp_user_timeout": 60_000,
    "client_encoding": "utf8",
    "application_name": "avvisi",
}
# Writers only look rows up by key. The planner's statistics lag behind a bulk load, and would have it scan.
_POSTGRES_WRITER = f"""
    SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
    SET LOCAL enable_seqscan = off; SET LOCAL jit = off; SET LOCAL plan_cache_mode = force_custom_plan;
    SET LOCAL lock_timeout = '{LOCK_WAIT_SECONDS}s';
    SELECT pg_advisory_xact_lock({_WRITER_LOCK})
"""
_POSTGRES_READER = """
    SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY;
    SET LOCAL jit = off; SET LOCAL plan_cache_mode = force_custom_plan
"""
_SQLITE_CAUSES = {
    sqlite3.SQLITE_FULL: "the disk is full",
    sqlite3.SQLITE_IOERR: "cannot be read or written: the disk is full or failing",
    sqlite3.SQLITE_NOTADB: "not an avvisi store: the file is no SQLite database",
    sqlite3.SQLITE_CORRUPT: "the database file is damaged",
    sqlite3.SQLITE_CANTOPEN: "cannot be opened: check that its folder exists and can be written to",
    sqlite3.SQLITE_READONLY: "the file or its folder cannot be written to",
    sqlite3.SQLITE_BUSY: "another program keeps the database locked",
}
_POSTGRES_DISK_FULL = "53100"


class RefusedValue(StoreError):
    """The database works, and will not take one of the values."""


class Database:
    """An open store, at this release's schema."""

    def __init__(self, path_or_url: str | os.PathLike[str], *, create: bool) -> None:
        location = locate(path_or_url)
        self.name = location.name
        self.file = location.file
        if self.file and not create and not self.file.exists():
            raise StoreError("no such store: `avvisi ingest` creates one", self.name)
        self._engine = _engine(location)
        try:
            self._prepare(create)
            self._opened = self.file.stat() if self.file else None
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def reading(self) -> Iterator[sa.Connection]:
        """One snapshot, which neither waits for a writer nor holds one up."""
        with self._connection() as connection:
            connection.exec_driver_sql("BEGIN" if self.file else _POSTGRES_READER)
            yield connection

    @contextmanager
    def writing(self) -> Iterator[sa.Connection]:
        """One transaction, kept whole or not at all.

        Writers take turns. So each links against all that came before it, and the feed's cursors become
        visible in their order, which a sequence would not ensure.
        """
        with self._locked() as connection:
            if not self._is_current(connection):
                raise StoreError("the store's tables were dropped or replaced while it was open", self.name)
            yield connection
            self._check_file_is_in_place()

    def _prepare(self, create: bool) -> None:
        with self.reading() as connection:
            if self._is_current(connection):
                return
            if migrations.revision_of(connection) is None:
                self._check_can_create(connection, create)
        if self.file:
            with self._connection() as connection:
                _when_unlocked(connection, "PRAGMA journal_mode = WAL")
        with self._locked() as connection:
            if not self._is_current(connection):
                migrations.upgrade(connection)

    def _check_can_create(self, connection: sa.Connection, create: bool) -> None:
        if self.file and sa.inspect(connection).get_table_names():
            raise StoreError("not an avvisi store: the database holds other tables", self.name)
        if not create:
            raise StoreError("holds no store yet: `avvisi ingest` creates one", self.name)

    def _is_current(self, connection: sa.Connection) -> bool:
        revision = migrations.revision_of(connection)
        if revision is not None and revision not in migrations.REVISIONS:
            raise StoreError(
                f"made by a newer release of avvisi, or by another program (its schema is {revision!r}, "
                f"and this release knows up to {migrations.REVISIONS[-1]!r}): upgrade avvisi",
                self.name,
            )
        return revision == migrations.REVISIONS[-1]

    def _check_file_is_in_place(self) -> None:
        # SQLite would go on writing to a deleted file.
        if self.file and self._opened:
            try:
                in_place = os.path.samestat(self._opened, self.file.stat())
            except OSError:
                in_place = False
            if not in_place:
                raise StoreError("the database file was moved or deleted while it was open", self.name)

    @contextmanager
    def _locked(self) -> Iterator[sa.Connection]:
        with self._connection() as connection:
            if self.file:
                _when_unlocked(connection, "BEGIN IMMEDIATE")
            else:
                connection.exec_driver_sql(_POSTGRES_WRITER)
            yield connection
            connection.commit()

    @contextmanager
    def _connection(self) -> Iterator[sa.Connection]:
        try:
            with self._engine.connect() as connection:
                yield connection
        except sa.exc.DBAPIError as error:
            kind = RefusedValue if isinstance(error, sa.exc.DataError) else StoreError
            # Not chained: the driver's error repeats the statement and its values.
            raise kind(_cause(error), self.name) from None


def _engine(location: Location) -> sa.Engine:
    if location.file:
        engine = sa.create_engine(location.url, connect_args={"isolation_level": None}, max_overflow=-1)
        sa.event.listen(engine, "connect", _configure_sqlite)
        return engine
    defaults = {key: value for key, value in _POSTGRES_DEFAULTS.items() if key not in location.url.query}
    try:
        return sa.create_engine(location.url, connect_args=defaults, pool_pre_ping=True, max_overflow=-1)
    except ImportError:
        raise MissingExtra('PostgreSQL needs the `postgres` extra: pip install "psycopg[binary]"') from None
    except sa.exc.ArgumentError:
        raise StoreError("the URL's options are not valid", location.name) from None


def _configure_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    # A commit that a power cut undid would give its feed cursors out twice.
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA cache_size = -16000")
    connection.execute("PRAGMA wal_autocheckpoint = 8000")


def _when_unlocked(connection: sa.Connection, statement: str) -> None:
    usual_wait = connection.exec_driver_sql("PRAGMA busy_timeout").scalar_one()
    connection.exec_driver_sql(f"PRAGMA busy_timeout = {_SQLITE_WAIT_STEP_SECONDS * 1000:.0f}")
    deadline = time.monotonic() + LOCK_WAIT_SECONDS
    while True:
        try:
            connection.exec_driver_sql(statement).close()
            break
        except sa.exc.OperationalError as error:
            if _sqlite_code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(_SQLITE_WAIT_STEP_SECONDS / 10)
    connection.exec_driver_sql(f"PRAGMA busy_timeout = {usual_wait}")


def _sqlite_code(error: sa.exc.DBAPIError) -> int:
    # The upper bits only refine the code.
    return getattr(error.orig, "sqlite_errorcode", 0) & 0xFF


def _cause(error: sa.exc.DBAPIError) -> str:
    if cause := _SQLITE_CAUSES.get(_sqlite_code(error)):
        return cause
    detail = str(error.orig).strip().partition("\n")[0]
    if getattr(error.orig, "sqlstate", None) == _POSTGRES_DISK_FULL:
        return f"the server's disk is full ({detail})"
    if error.connection_invalidated:
        return f"the connection to the database was lost ({detail})"
    return detail
