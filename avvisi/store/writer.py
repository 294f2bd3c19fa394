"""Writes a batch of files, and all that follows from them, in the caller's transaction."""

from collections import defaultdict
from collections.abc import Sequence

import sqlalchemy as sa

from avvisi.linking import parent_ids
from avvisi.store import failures, words
from avvisi.store.arrivals import Arrival, Copy, Outcome, Reading, Refusal
from avvisi.store.families import Families
from avvisi.store.linker import Linker
from avvisi.store.lookup import delete_where, select_where
from avvisi.store.rows import Rows, add_notice
from avvisi.store.schema import OF_A_NOTICE, documents, files, notices

_STANDARD_INPUT = "-"


def write(connection: sa.Connection, arrivals: Sequence[Arrival]) -> list[Outcome]:
    """Store the files as if they came one at a time, and say what became of each."""
    batch = _Batch(connection, arrivals)
    outcomes = [batch.apply(arrival) for arrival in arrivals]
    batch.save()
    failures.record(connection, arrivals)
    return outcomes


class _Batch:
    """Loads what the files touch, changes it in memory, and saves it with a few statements.

    Everything is decided here, under the writer's lock: another ingest may have stored the same file
    since this one chose to parse it.
    """

    def __init__(self, connection: sa.Connection, arrivals: Sequence[Arrival]) -> None:
        self._connection = connection
        paths = {arrival.path for arrival in arrivals}
        self._contents: dict[str, str] = dict(select_where(connection, files.c.path, paths, files.c.sha256))
        contents = {arrival.sha256 for arrival in arrivals if arrival.sha256} | set(self._contents.values())
        self._paths: defaultdict[str, set[str]] = defaultdict(set)
        for sha256, path in select_where(connection, files.c.sha256, contents, files.c.path):
            self._paths[sha256].add(path)
        stored = list(
            select_where(connection, documents.c.sha256, contents, documents.c.notice_id, documents.c.parser)
        )
        self._notice_ids: dict[str, str] = {row.sha256: row.notice_id for row in stored}
        self._parsers: dict[str, str] = {row.sha256: row.parser for row in stored}

        concerned = set(self._notice_ids.values())
        for arrival in arrivals:
            if isinstance(arrival, Reading):
                concerned.update((arrival.notice.id, *parent_ids(arrival.notice)))
        self._families = Families(connection, concerned)
        self._linker = Linker(connection, self._families)

        self._moved: dict[str, str] = {}
        self._added: dict[str, Reading] = {}
        self._dropped: set[str] = set()
        self._touched: list[str] = []

    def apply(self, arrival: Arrival) -> Outcome:
        start = len(self._touched)
        if isinstance(arrival, Refusal):
            outcome = self._refuse(arrival)
        elif isinstance(arrival, Copy) or self._parsers.get(arrival.sha256) == arrival.parser:
            outcome = self._note_copy(arrival)
        else:
            outcome = self._keep(arrival)
        if touched := self._touched[start:]:
            self._linker.relink(touched, cause=touched[-1])
        return outcome

    def _refuse(self, refusal: Refusal) -> Outcome:
        # A later parser may know better. But a time-out or a crash is no reason to lose an earlier reading,
        # and neither is a run that has OCR switched off.
        if refusal.outcome == "not_a_notice" and refusal.sha256 in self._notice_ids:
            earlier = self._families.reading(self._notice_ids[refusal.sha256], refusal.sha256)
            if not earlier.source.ocr:
                self._drop(refusal.sha256)
        return refusal.outcome

    def _note_copy(self, copy: Copy | Reading) -> Outcome:
        if self._contents.get(copy.path) == copy.sha256:
            return "unchanged"
        self._move(copy.path, copy.sha256)
        return "duplicate"

    def _keep(self, reading: Reading) -> Outcome:
        notice = reading.notice
        others = len(self._families.readings([notice.id]))
        reparsed = reading.sha256 in self._notice_ids
        if reparsed:
            self._drop(reading.sha256)
        self._notice_ids[reading.sha256] = notice.id
        self._parsers[reading.sha256] = reading.parser
        self._added[reading.sha256] = reading
        self._families.add(notice)
        self._touched.append(notice.id)
        edited = self._move(reading.path, reading.sha256)
        if reparsed or edited:
            return "updated"
        return "duplicate" if others else "new"

    def _move(self, path: str, sha256: str) -> bool:
        """Note a path's content, and say whether it takes the place of a former state of the same notice.

        A file that was mended leaves no rival behind. A name reused for another notice loses none.
        """
        former = self._contents.get(path)
        if former == sha256:
            return False
        self._contents[path] = self._moved[path] = sha256
        self._paths[sha256].add(path)
        if former is None:
            return False
        self._paths[former].discard(path)
        same_notice = former in self._notice_ids and self._notice_ids[former] == self._notice_ids.get(sha256)
        replaces = same_notice and not self._paths[former] and path != _STANDARD_INPUT
        if replaces:
            self._drop(former)
        return replaces

    def _drop(self, sha256: str) -> None:
        notice_id = self._notice_ids.pop(sha256)
        del self._parsers[sha256]
        self._added.pop(sha256, None)
        self._dropped.add(sha256)
        self._families.remove(notice_id, sha256)
        self._touched.append(notice_id)

    def save(self) -> None:
        delete_where(self._connection, files.c.path, self._moved)
        delete_where(self._connection, files.c.sha256, self._dropped - self._notice_ids.keys())
        delete_where(self._connection, documents.c.sha256, self._dropped)
        rows = Rows()
        for path, sha256 in self._moved.items():
            if sha256 in self._notice_ids:
                rows.add(files, path=path, sha256=sha256)
        for sha256, reading in self._added.items():
            record = reading.notice.model_dump_json()
            rows.add(
                documents,
                sha256=sha256,
                notice_id=reading.notice.id,
                parser=reading.parser,
                record=record,
                text=reading.text,
            )
        rows.insert(self._connection)
        self._save_notices(list(dict.fromkeys(self._touched)))
        self._linker.save()

    def _save_notices(self, notice_ids: list[str]) -> None:
        connection = self._connection
        serials: dict[str, int] = dict(select_where(connection, notices.c.id, notice_ids, notices.c.serial))
        last_serial = connection.scalar(sa.select(sa.func.max(notices.c.serial))) or 0
        words.remove(connection, serials.values())
        delete_where(connection, notices.c.id, serials)
        for table in OF_A_NOTICE:
            delete_where(connection, table.c.notice_id, serials)

        best = [notice for notice in map(self._families.best_reading, notice_ids) if notice]
        texts = {sha256: reading.text for sha256, reading in self._added.items()}
        earlier = {notice.source.sha256 for notice in best} - texts.keys()
        texts.update(select_where(connection, documents.c.sha256, earlier, documents.c.text))
        rows = Rows()
        index = {}
        for notice in best:
            if notice.id not in serials:
                serials[notice.id] = last_serial = last_serial + 1
            add_notice(rows, notice, serials[notice.id], self._families.parents(notice.id))
            index[serials[notice.id]] = words.indexed_words(notice, texts[notice.source.sha256])
        rows.insert(connection)
        words.add(connection, index)
