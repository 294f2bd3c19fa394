"""The notices that linking must see together."""

from collections import defaultdict
from collections.abc import Iterable
from functools import reduce

import sqlalchemy as sa

from avvisi.linking import parent_ids, preferred
from avvisi.records import Notice
from avvisi.store.lookup import select_where
from avvisi.store.schema import documents, notice_parents


class Families:
    """Some notices, with all that is tied to them as parent or follow-up, at any distance.

    No dossier reaches beyond a family, so linking one family gives the same dossiers as linking everything.
    """

    def __init__(self, connection: sa.Connection, notice_ids: Iterable[str]) -> None:
        self._ties: defaultdict[str, set[str]] = defaultdict(set)
        self._readings: defaultdict[str, dict[str, Notice]] = defaultdict(dict)
        self.ids = set(notice_ids)
        """The ids of all members, held or missing."""
        reached = set(self.ids)
        child, parent = notice_parents.c.notice_id, notice_parents.c.parent_id
        while reached:
            ties = [
                *select_where(connection, child, reached, parent),
                *select_where(connection, parent, reached, child),
            ]
            for first, second in ties:
                self._tie(first, second)
            reached = {second for _, second in ties} - self.ids
            self.ids |= reached
        for _, record in select_where(connection, documents.c.notice_id, self.ids, documents.c.record):
            self.add(Notice.model_validate_json(record))

    def add(self, notice: Notice) -> None:
        self._readings[notice.id][notice.source.sha256] = notice
        for parent in parent_ids(notice):
            self._tie(notice.id, parent)

    def remove(self, notice_id: str, sha256: str) -> None:
        # Its ties stay, since the dossiers that they led to must be linked again.
        del self._readings[notice_id][sha256]

    def family_of(self, notice_ids: Iterable[str]) -> set[str]:
        family: set[str] = set()
        reached = set(notice_ids)
        while reached:
            family |= reached
            reached = {tied for member in reached for tied in self._ties.get(member, ())} - family
        return family

    def reading(self, notice_id: str, sha256: str) -> Notice:
        return self._readings[notice_id][sha256]

    def readings(self, notice_ids: Iterable[str]) -> list[Notice]:
        """Every reading held of these notices: one for each distinct file."""
        return [
            notice
            for notice_id in sorted(notice_ids)
            for _, notice in sorted(self._readings.get(notice_id, {}).items())
        ]

    def best_reading(self, notice_id: str) -> Notice | None:
        readings = self.readings([notice_id])
        return reduce(preferred, readings) if readings else None

    def parents(self, notice_id: str) -> set[str]:
        return {parent for notice in self.readings([notice_id]) for parent in parent_ids(notice)}

    def _tie(self, first: str, second: str) -> None:
        self._ties[first].add(second)
        self._ties[second].add(first)
