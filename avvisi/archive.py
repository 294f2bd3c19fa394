"""The public `Store`."""

import datetime
import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Self

from avvisi.bulk import DEFAULT_TIMEOUT, find_inputs
from avvisi.bulk.ingest import Ingest
from avvisi.bulk.watch import DEFAULT_SETTLE_SECONDS, Watcher
from avvisi.errors import StoreError
from avvisi.options import Limits, OcrMode, ParseOptions, PdfEngine
from avvisi.records import Dossier, Failure, FeedEntry, IngestSummary, Notice
from avvisi.store import failures, queries
from avvisi.store.database import Database
from avvisi.store.queries import Filters

PathLike = str | os.PathLike[str]
Day = datetime.date | str

DEFAULT_LIMIT = 50


class Store:
    """Notices, their dossiers and a feed of changes, in a SQLite file or a PostgreSQL database.

    A store that does not exist is created, unless `create` is false; an older one is migrated.
    Whatever goes wrong in the database raises StoreError. Dates may be given as ISO strings.
    """

    def __init__(self, path_or_url: PathLike = "avvisi.db", *, create: bool = True) -> None:
        self._database = Database(path_or_url, create=create)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Store({self._database.name!r})"

    def close(self) -> None:
        self._database.close()

    def ingest(
        self,
        paths: PathLike | Iterable[PathLike],
        *,
        jobs: int | None = None,
        timeout: float | None = DEFAULT_TIMEOUT,
        scheduler: str | None = None,
        grammars: PathLike | None = None,
        ocr: OcrMode = "auto",
        pdf_engine: PdfEngine = "auto",
        limits: Limits | None = None,
        watch: bool = False,
        settle: float = DEFAULT_SETTLE_SECONDS,
        on_progress: Callable[[IngestSummary], None] | None = None,
        on_failure: Callable[[Failure], None] | None = None,
    ) -> IngestSummary:
        """Parse, link and store the files, skipping those already read. The options are `parse_many`'s.

        With `watch` it goes on until it is interrupted, and takes each file that has not changed for `settle`
        seconds. `on_progress` gets the counts so far, and `on_failure` each file that gives no notice.
        """
        options = _options(grammars, ocr, pdf_engine, limits)
        run = Ingest(
            self._database,
            options,
            jobs=jobs,
            timeout=timeout,
            scheduler=scheduler,
            on_progress=on_progress,
            on_failure=on_failure,
        )
        given = [os.fspath(path) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths)]
        run.check_store_is_apart(given)
        if watch:
            Watcher(given, options.limits, settle).run(run.feed)
        run.feed(find_inputs(given, options.limits))
        return run.summary

    def failures(self) -> list[Failure]:
        """The files that gave no notice when they were last tried, by path."""
        with self._database.reading() as connection:
            return [refusal.failure for refusal in failures.stored(connection)]

    def retry(
        self,
        *,
        jobs: int | None = None,
        timeout: float | None = DEFAULT_TIMEOUT,
        grammars: PathLike | None = None,
        ocr: OcrMode = "auto",
        pdf_engine: PdfEngine = "auto",
        limits: Limits | None = None,
        on_progress: Callable[[IngestSummary], None] | None = None,
        on_failure: Callable[[Failure], None] | None = None,
    ) -> IngestSummary:
        """Ingest the stored failures again. A file that is gone is reported once more, and forgotten."""
        run = Ingest(
            self._database,
            _options(grammars, ocr, pdf_engine, limits),
            jobs=jobs,
            timeout=timeout,
            scheduler=None,
            on_progress=on_progress,
            on_failure=on_failure,
        )
        run.retry()
        return run.summary

    def get(self, id_or_isin: str, as_of: Day | None = None) -> list[Dossier]:
        """The dossiers of a notice (`bit:2020:12934`, `2020/12934`), or of the notices that name an ISIN.

        With `as_of`, they are linked from the notices published up to and including that day.
        """
        with self._database.reading() as connection:
            return queries.get(connection, id_or_isin, _day(as_of))

    def text(self, notice_id: str) -> str | None:
        """The text that a notice's evidence refers to, or None if the store does not hold the notice."""
        with self._database.reading() as connection:
            return queries.text(connection, notice_id)

    def search(
        self,
        words: str | None = None,
        *,
        isin: str | None = None,
        kind: str | None = None,
        market: str | None = None,
        date_from: Day | None = None,
        date_to: Day | None = None,
        limit: int | None = DEFAULT_LIMIT,
    ) -> list[Notice]:
        """The notices that hold all the words, in any case and with any accents, newest first.

        `market` is a MIC, or words of the market's name. Both dates are included.
        """
        if limit is not None and limit < 0:
            raise ValueError(f"limit must be 0 or more, not {limit}")
        filters = Filters(words, isin, kind, market, _day(date_from), _day(date_to))
        with self._database.reading() as connection:
            return queries.search(connection, filters, limit)

    def notices(
        self,
        words: str | None = None,
        *,
        isin: str | None = None,
        kind: str | None = None,
        market: str | None = None,
        date_from: Day | None = None,
        date_to: Day | None = None,
    ) -> Iterator[Notice]:
        """Stream all that `search` would find, oldest first, from one snapshot of the store."""
        filters = Filters(words, isin, kind, market, _day(date_from), _day(date_to))
        with self._database.reading() as connection:
            yield from queries.notices(connection, filters)

    def dossiers(
        self,
        words: str | None = None,
        *,
        isin: str | None = None,
        kind: str | None = None,
        market: str | None = None,
        date_from: Day | None = None,
        date_to: Day | None = None,
    ) -> Iterator[Dossier]:
        """Stream the dossiers that hold a notice which `search` would find, oldest first."""
        filters = Filters(words, isin, kind, market, _day(date_from), _day(date_to))
        with self._database.reading() as connection:
            yield from queries.dossiers(connection, filters)

    def changes(self, since: int = 0) -> Iterator[FeedEntry]:
        """Stream the feed's entries after a cursor, in order. Cursor 0 is the beginning."""
        if since < 0:
            raise ValueError(f"a cursor is 0 or more, not {since}")
        with self._database.reading() as connection:
            last = queries.last_cursor(connection)
        if since > last:
            # Answering "nothing new" would make the consumer miss all entries up to its cursor.
            cause = (
                f"cursor {since} is beyond the feed's end, {last}: is it from another store, or a later copy?"
            )
            raise StoreError(cause, self._database.name)
        while since < last:
            # Entries never change, so a slow consumer need not hold a transaction open.
            with self._database.reading() as connection:
                entries = queries.next_entries(connection, since)
            yield from entries
            since = entries[-1].cursor if entries else last

    def export(
        self,
        table: str,
        output: PathLike,
        words: str | None = None,
        *,
        isin: str | None = None,
        kind: str | None = None,
        market: str | None = None,
        date_from: Day | None = None,
        date_to: Day | None = None,
        italian_excel: bool = False,
    ) -> int:
        """Write a flat table, from one snapshot, and count its rows. The format follows the extension."""
        from avvisi.outputs.export import export_table

        filters = Filters(words, isin, kind, market, _day(date_from), _day(date_to))
        with self._database.reading() as connection:
            return export_table(
                table,
                Path(output),
                notices=lambda: queries.notices(connection, filters),
                dossiers=lambda: queries.dossiers(connection, filters),
                italian_excel=italian_excel,
            )


def _options(
    grammars: PathLike | None, ocr: OcrMode, engine: PdfEngine, limits: Limits | None
) -> ParseOptions:
    folder = Path(grammars) if grammars else None
    return ParseOptions(grammars=folder, ocr=ocr, pdf_engine=engine, limits=limits or Limits())


def _day(day: Day | None) -> datetime.date | None:
    if isinstance(day, datetime.datetime):
        return day.date()
    return datetime.date.fromisoformat(day) if isinstance(day, str) else day
