"""Parsing a stream of files in order, with a bounded number of them in hand."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path
from typing import Protocol

from avvisi.bulk.finding import PathLike, find_inputs
from avvisi.bulk.inputs import Input
from avvisi.bulk.results import File, Job, Packed, Parsed, Parser, Reply, Result, failure_from, parse_file
from avvisi.errors import AvvisiError
from avvisi.options import MEGABYTE, Limits, OcrMode, ParseOptions, PdfEngine
from avvisi.records import Failure, Notice

DEFAULT_TIMEOUT = 60.0

# Text notices travel by the dozen, to share the cost of a message. A PDF is work enough to travel alone.
BATCH_FILES = 16
_BATCH_BYTES = 100_000
# Enough queued work that one slow file leaves no other worker idle, and little enough for flat memory.
BATCHES_PER_WORKER = 6
_BYTES_IN_FLIGHT = 100 * MEGABYTE
# A wait of a year is none; the watchdog cannot count much further.
_LONGEST_TIMEOUT = 365 * 24 * 3600.0


class _Workers(Protocol):
    def width(self) -> int:
        """How many batches can be parsed at once."""

    def submit(self, files: list[File]) -> Callable[[], list[Reply]]:
        """Start on the files. The function returned waits for their results."""

    def close(self) -> None: ...


def parse_many(
    paths: PathLike | Iterable[PathLike],
    *,
    jobs: int | None = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    scheduler: str | None = None,
    grammars: PathLike | None = None,
    ocr: OcrMode = "auto",
    pdf_engine: PdfEngine = "auto",
    limits: Limits | None = None,
) -> Iterator[Notice | Failure]:
    """Parse files, folders, zip archives and fsspec URLs, giving one Notice or Failure a file, in order.

    The work is done by `jobs` processes (default: one a core), or by the Dask cluster at `scheduler`.
    A file that takes more than `timeout` seconds, or kills its process, fails alone.
    The other arguments are those of `parse`.
    """
    options = ParseOptions(
        grammars=Path(grammars) if grammars else None,
        ocr=ocr,
        pdf_engine=pdf_engine,
        limits=limits or Limits(),
    )
    inputs = find_inputs([paths] if isinstance(paths, str | os.PathLike) else paths, options.limits)
    results = parse_inputs(inputs, options, jobs=jobs, timeout=timeout, scheduler=scheduler)
    return (result.notice if isinstance(result, Parsed) else result for result in results)


def parse_inputs(
    inputs: Iterable[Input | Failure],
    options: ParseOptions,
    *,
    jobs: int | None = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    scheduler: str | None = None,
    parser: Parser = parse_file,
) -> Generator[Parsed | Failure, None, None]:
    """Exactly one result for each input, in order. Closing or dropping the generator ends its workers.

    Inputs are drawn and read in the caller's thread, some way ahead of the results.
    Raises GrammarError, MissingExtra, or AvvisiError if no worker can be had.
    """
    if jobs is not None and jobs < 1:
        raise ValueError(f"jobs must be at least 1, not {jobs}")
    if timeout is not None and not timeout > 0:
        raise ValueError(f"timeout must be above 0 seconds, not {timeout}")
    job = Job(parser, options, timeout and min(timeout, _LONGEST_TIMEOUT))
    return _parse(map(_load, inputs), job, jobs, scheduler)


def _parse(
    items: Iterator[File | Failure], job: Job, jobs: int | None, scheduler: str | None
) -> Generator[Result, None, None]:
    first = list(islice(items, 2))
    if scheduler is None and len(first) < 2 and all(map(_is_quick, first)):
        yield from (item if isinstance(item, Failure) else job.run(*item) for item in first)
        return
    # Through an iterator, which lets go of the first files once it is spent.
    batches = _batches(chain(iter(first), items))
    del first
    with closing(_workers(job, jobs, scheduler)) as workers:
        yield from _in_order(batches, workers)


def _workers(job: Job, jobs: int | None, scheduler: str | None) -> _Workers:
    if scheduler is not None:
        from avvisi.bulk.cluster import Cluster

        return Cluster(job, scheduler)
    from avvisi.bulk.pool import Pool

    return Pool(job, jobs)


def _load(item: Input | Failure) -> File | Failure:
    if isinstance(item, Failure):
        return item
    try:
        return item.path, item.read()
    except (AvvisiError, OSError) as error:
        return failure_from(error, item.path)


def _is_quick(item: File | Failure) -> bool:
    """Whether it takes less time than starting a process does, and runs no native code that could crash."""
    return isinstance(item, Failure) or (len(item[1]) < _BATCH_BYTES and b"%PDF-" not in item[1])


@dataclass
class _Batch:
    files: list[File] = field(default_factory=list)
    places: list[Failure | None] = field(default_factory=list)
    """For each input, the failure that it already is, or None where a file's result belongs."""
    size: int = 0


def _batches(items: Iterator[File | Failure]) -> Iterator[_Batch]:
    batch = _Batch()
    for item in items:
        if isinstance(item, Failure):
            batch.places.append(item)
        else:
            batch.places.append(None)
            batch.files.append(item)
            batch.size += len(item[1])
        if len(batch.places) == BATCH_FILES or batch.size >= _BATCH_BYTES or not _is_quick(item):
            yield batch
            batch = _Batch()
    if batch.places:
        yield batch


def _in_order(batches: Iterator[_Batch], workers: _Workers) -> Iterator[Result]:
    in_flight: deque[tuple[_Batch, Callable[[], list[Reply]]]] = deque()
    size = 0
    for batch in batches:
        in_flight.append((batch, workers.submit(batch.files) if batch.files else list))
        size += batch.size
        while len(in_flight) >= workers.width() * BATCHES_PER_WORKER or size > _BYTES_IN_FLIGHT:
            size -= in_flight[0][0].size
            yield from _results(*in_flight.popleft())
    while in_flight:
        yield from _results(*in_flight.popleft())


def _results(batch: _Batch, wait: Callable[[], list[Reply]]) -> Iterator[Result]:
    replies = iter(wait())
    for place in batch.places:
        reply = next(replies) if place is None else place
        yield reply.unpack() if isinstance(reply, Packed) else reply
