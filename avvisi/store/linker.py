"""Keeps the stored dossiers, and the feed, in step with the notices."""

from collections.abc import Iterable

import sqlalchemy as sa

from avvisi.linking import link
from avvisi.records import Dossier, FeedEntry
from avvisi.store import schema
from avvisi.store.families import Families
from avvisi.store.feed import entries_between
from avvisi.store.lookup import delete_where, select_where
from avvisi.store.queries import last_cursor
from avvisi.store.rows import Rows, add_dossier


class Linker:
    """Links families again in memory, and then writes the dossiers that came out differently.

    It is called for each notice, not for each batch, so the feed is the same wherever batches happen to end.
    """

    def __init__(self, connection: sa.Connection, families: Families) -> None:
        self._connection = connection
        self._families = families
        # A dossier has the id of a member of its family.
        stored = select_where(connection, schema.dossiers.c.id, families.ids, schema.dossiers.c.record)
        self._records: dict[str, str] = dict(stored)
        self._stored = set(self._records)
        self._changed: dict[str, Dossier | None] = {}
        self._entries: list[FeedEntry] = []
        self._last_cursor = last_cursor(connection)

    def relink(self, notice_ids: Iterable[str], cause: str) -> None:
        family = self._families.family_of(notice_ids)
        linked = {dossier.id: dossier for dossier in link(self._families.readings(family))}
        records = {key: dossier.model_dump_json() for key, dossier in linked.items()}
        differing = sorted(key for key in family if records.get(key) != self._records.get(key))
        before = {key: self._dossier(key) if key in self._records else None for key in differing}
        self._entries += entries_between(before, linked, cause, self._last_cursor + len(self._entries))
        for key in differing:
            self._changed[key] = linked.get(key)
            if key in records:
                self._records[key] = records[key]
            else:
                del self._records[key]

    def save(self) -> None:
        outdated = self._stored & self._changed.keys()
        delete_where(self._connection, schema.dossiers.c.id, outdated)
        for table in schema.OF_A_DOSSIER:
            delete_where(self._connection, table.c.dossier_id, outdated)
        rows = Rows()
        for key, dossier in self._changed.items():
            if dossier:
                add_dossier(rows, dossier, self._records[key])
        for entry in self._entries:
            rows.add(schema.feed, entry, entry=entry.model_dump_json())
        rows.insert(self._connection)

    def _dossier(self, key: str) -> Dossier:
        return self._changed.get(key) or Dossier.model_validate_json(self._records[key])
