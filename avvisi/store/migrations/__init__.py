"""Alembic migrations. A released one never changes: add another, and name it in REVISIONS."""

import threading
from pathlib import Path

import sqlalchemy as sa

# Oldest first. Listed here so that opening a store that is up to date need not import Alembic.
REVISIONS = ("0001",)

# Alembic keeps the running migration in module globals.
_ALEMBIC = threading.Lock()


def revision_of(connection: sa.Connection) -> str | None:
    """The store's schema version, or None for a database without a store."""
    if not sa.inspect(connection).has_table("alembic_version"):
        return None
    return connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()


def upgrade(connection: sa.Connection) -> None:
    """Bring the schema up to date, within the caller's transaction."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    with _ALEMBIC:
        command.upgrade(config, "head")
