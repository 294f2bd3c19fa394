"""Notices parsed for a report alone, with no store to keep them."""

import pickle
import tempfile
from collections.abc import Iterable, Iterator
from typing import Self

from avvisi.bulk import Input, Parsed
from avvisi.bulk.finding import is_url
from avvisi.linking import link, preferred
from avvisi.outputs.report.originals import original_on_disk, verified
from avvisi.records import Dossier, Failure, Notice


class Gathering:
    """Holds each notice's terms in memory for linking, and its text and evidence in a temporary file."""

    def __init__(self) -> None:
        self._spool = tempfile.TemporaryFile()  # noqa: SIM115 - closed in __exit__
        self._readings: list[Notice] = []
        self._best: dict[str, tuple[Notice, int]] = {}
        self._not_on_disk: dict[str, Input] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self._spool.close()

    def noting(self, inputs: Iterable[Input | Failure]) -> Iterator[Input | Failure]:
        """Pass the inputs on, keeping those that their path will not find again: pipes and URLs."""
        for item in inputs:
            if isinstance(item, Input) and (item.modified is None or is_url(item.path)):
                self._not_on_disk[item.path] = item
            yield item

    def add(self, parsed: Parsed) -> None:
        notice = parsed.notice.model_copy(update={"evidence": {}, "other_fields": [], "other_tables": []})
        self._readings.append(notice)
        if notice.id not in self._best or preferred(self._best[notice.id][0], notice) is notice:
            self._best[notice.id] = notice, self._spool.tell()
            pickle.dump(parsed, self._spool)

    def dossiers(self) -> list[Dossier]:
        return link(self._readings)

    def notices(self) -> Iterator[Parsed]:
        """Each notice once, in the reading that its dossier uses. Call it after the last `add`."""
        for _, place in self._best.values():
            self._spool.seek(place)
            yield pickle.load(self._spool)

    def original(self, notice: Notice) -> bytes | None:
        kept = self._not_on_disk.get(notice.source.path or "")
        return verified(kept, notice) if kept else original_on_disk(notice)
