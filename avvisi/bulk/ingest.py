"""Files into a store: skip what it knows, parse the rest, and commit in batches."""

import hashlib
import os
import time
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import astuple, dataclass, replace
from pathlib import Path

from avvisi.bulk.finding import find_inputs, is_url
from avvisi.bulk.inputs import Input, is_stray
from avvisi.bulk.many import parse_inputs
from avvisi.bulk.results import cause_of, failure_from
from avvisi.errors import AvvisiError, StoreError
from avvisi.grammar import load_grammar
from avvisi.options import MEGABYTE, ParseOptions
from avvisi.records import Failure, IngestSummary
from avvisi.store import failures
from avvisi.store.arrivals import Arrival, Copy, Outcome, Reading, Refusal
from avvisi.store.database import Database, RefusedValue
from avvisi.store.screening import Parser, screen
from avvisi.store.writer import write
from avvisi.version import __version__

# A batch shares the cost of its statements and of a flush to disk. It is also the most that a kill undoes.
BATCH_FILES = 200
_BATCH_CHARACTERS = 4 * MEGABYTE
_BATCH_SECONDS = 2.0
# Files are read and looked up in groups of this size.
_SCREENED_FILES = 500
_SCREENED_BYTES = 8 * MEGABYTE
_GONE = "no such file or directory"


@dataclass(frozen=True, slots=True)
class _Loaded:
    path: str
    data: bytes
    sha256: str


class Ingest:
    """One run, which may be fed several times.

    Files are committed in their order, so a run that is killed has stored a beginning of what an unbroken
    run stores, and the next one adds exactly the rest.
    """

    def __init__(
        self,
        database: Database,
        options: ParseOptions,
        *,
        jobs: int | None,
        timeout: float | None,
        scheduler: str | None,
        on_progress: Callable[[IngestSummary], None] | None,
        on_failure: Callable[[Failure], None] | None,
    ) -> None:
        self._database = database
        self._options = options
        self._jobs, self._timeout, self._scheduler = jobs, timeout, scheduler
        self._on_progress, self._on_failure = on_progress, on_failure
        self._parser = _parser(options, timeout)
        self._counts: Counter[str] = Counter()
        self._directories: dict[str, str | None] = {}
        self._batch: list[Arrival] = []
        self._batch_characters = 0
        self._batch_began = 0.0

    @property
    def summary(self) -> IngestSummary:
        return IngestSummary(**self._counts)

    def check_store_is_apart(self, paths: Iterable[str]) -> None:
        """A process that opens a SQLite file as an input loses its locks on it."""
        file = self._database.file
        if file is None or is_stray(file.name):
            return
        folders = (Path(path).resolve() for path in paths if os.path.isdir(path))  # noqa: PTH112 - never raises
        if any(map(file.resolve().is_relative_to, folders)):
            cause = "a store that lies among the notices needs a name that ends in .db"
            raise StoreError(cause, self._database.name)

    def feed(self, inputs: Iterable[Input | Failure], *, retrying: bool = False) -> None:
        hashes: deque[str | None] = deque()
        unknown = self._unknown(inputs, hashes, retrying)
        results = parse_inputs(
            unknown, self._options, jobs=self._jobs, timeout=self._timeout, scheduler=self._scheduler
        )
        with closing(results):
            for result in results:
                sha256 = hashes.popleft()
                if isinstance(result, Failure):
                    self._add(self._refusal(result, sha256))
                else:
                    path = result.notice.source.path or ""
                    self._add(Reading(path, result.notice, result.text, self._parser.of_readings))
                self._commit_if_due()
        self._commit()

    def retry(self) -> None:
        """Read the stored failures again. A file that is gone is reported once more, and forgotten."""
        with self._database.reading() as connection:
            refusals = failures.stored(connection)
        self._directories = {refusal.path: refusal.directory for refusal in refusals}
        self.feed((item for refusal in refusals for item in self._find_again(refusal)), retrying=True)
        with self._database.writing() as connection:
            gone = [refusal.path for refusal in failures.stored(connection) if refusal.failure.cause == _GONE]
            failures.forget(connection, gone)

    def _find_again(self, refusal: Refusal) -> Iterator[Input | Failure]:
        if refusal.path == "-" or refusal.path.startswith("-/"):
            yield Failure(path=refusal.path, error="unreadable", cause=_GONE)
            return
        start = refusal.directory.rstrip(os.sep) + os.sep if refusal.directory else ""
        for item in find_inputs([start + refusal.path], self._options.limits):
            path = item.path.removeprefix(start)
            self._directories[path] = refusal.directory
            yield (
                item.model_copy(update={"path": path})
                if isinstance(item, Failure)
                else replace(item, path=path)
            )

    def _unknown(
        self, inputs: Iterable[Input | Failure], hashes: deque[str | None], retrying: bool
    ) -> Iterator[Input | Failure]:
        """The inputs that need parsing; `hashes` gets an entry for each. The others are settled here."""
        for group in _groups(map(_load, inputs)):
            contents = [(item.path, item.sha256) for item in group if isinstance(item, _Loaded)]
            with self._database.reading() as connection:
                verdicts = iter(screen(connection, contents, self._parser))
            unknown: list[_Loaded | Failure] = []
            for item in group:
                if isinstance(item, Failure):
                    unknown.append(item)
                elif (verdict := next(verdicts)) == "unchanged":
                    self._counts["unchanged"] += 1
                elif verdict == "copy":
                    self._add(Copy(item.path, item.sha256))
                elif isinstance(verdict, Refusal) and not retrying:
                    self._count(verdict, verdict.outcome)
                else:
                    unknown.append(item)
            self._commit_if_due()
            self._report_progress()
            for item in unknown:
                hashes.append(None if isinstance(item, Failure) else item.sha256)
                yield item if isinstance(item, Failure) else _in_memory(item)

    def _refusal(self, failure: Failure, sha256: str | None) -> Refusal:
        path = failure.path
        if path in self._directories:
            directory = self._directories[path]
        else:
            directory = None if is_url(path) or Path(path).is_absolute() else _working_directory()
        return Refusal(failure, sha256, self._parser.of_failures, directory)

    def _add(self, arrival: Arrival) -> None:
        if not self._batch:
            self._batch_began = time.monotonic()
        self._batch.append(arrival)
        self._batch_characters += len(arrival.text) if isinstance(arrival, Reading) else 0

    def _commit_if_due(self) -> None:
        if (
            len(self._batch) >= BATCH_FILES
            or self._batch_characters >= _BATCH_CHARACTERS
            or time.monotonic() - self._batch_began >= _BATCH_SECONDS
        ):
            self._commit()

    def _commit(self) -> None:
        # Copies first, so that content which only moved to another name is not dropped as replaced.
        batch = sorted(self._batch, key=lambda arrival: not isinstance(arrival, Copy))
        self._batch, self._batch_characters = [], 0
        if batch:
            for arrival, outcome in self._write(batch):
                self._count(arrival, outcome)
            self._report_progress()

    def _write(self, batch: list[Arrival]) -> list[tuple[Arrival, Outcome]]:
        """Commit the batch. A record that cannot be linked or stored is found by halving, and fails alone."""
        try:
            with self._database.writing() as connection:
                return list(zip(batch, write(connection, batch), strict=True))
        except Exception as error:
            if isinstance(error, StoreError) and not isinstance(error, RefusedValue):
                raise
            if len(batch) > 1:
                return self._write(batch[: len(batch) // 2]) + self._write(batch[len(batch) // 2 :])
            if isinstance(batch[0], Refusal):
                raise
            cause = error.cause if isinstance(error, StoreError) else cause_of(error)
        failure = Failure(path=batch[0].path, error="crash", cause=f"its record cannot be stored: {cause}")
        return self._write([self._refusal(failure, batch[0].sha256)])

    def _count(self, arrival: Arrival, outcome: Outcome) -> None:
        self._counts[outcome] += 1
        if isinstance(arrival, Refusal) and self._on_failure:
            self._on_failure(arrival.failure)

    def _report_progress(self) -> None:
        if self._on_progress:
            self._on_progress(self.summary)


def _parser(options: ParseOptions, timeout: float | None) -> Parser:
    if options.grammars:
        # A program that ingests day after day must see that its grammars were edited.
        load_grammar.cache_clear()
    grammar = load_grammar(options.grammars).fingerprint
    name = f"avvisi={__version__} grammar={grammar} ocr={options.ocr} pdf_engine={options.pdf_engine}"
    limits = ",".join(map(str, astuple(options.limits)))
    return Parser(name, f"{name} timeout={timeout and float(timeout)} limits={limits}")


def _load(item: Input | Failure) -> _Loaded | Failure:
    if isinstance(item, Failure):
        return item
    try:
        data = item.read()
    except (AvvisiError, OSError) as error:
        return failure_from(error, item.path)
    return _Loaded(item.path, data, hashlib.sha256(data).hexdigest())


def _in_memory(file: _Loaded) -> Input:
    # The bytes that were hashed are the bytes that get parsed, even if the file changes meanwhile.
    return Input(file.path, len(file.data), None, lambda: file.data)


def _groups(items: Iterable[_Loaded | Failure]) -> Iterator[list[_Loaded | Failure]]:
    group: list[_Loaded | Failure] = []
    size = 0
    for item in items:
        group.append(item)
        size += len(item.data) if isinstance(item, _Loaded) else 0
        if len(group) >= _SCREENED_FILES or size >= _SCREENED_BYTES:
            yield group
            group, size = [], 0
    if group:
        yield group


def _working_directory() -> str | None:
    try:
        return os.fsencode(Path.cwd()).decode()
    except (OSError, UnicodeDecodeError):
        return None
