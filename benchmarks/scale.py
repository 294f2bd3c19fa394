"""How a store behaves as it grows: time, memory, re-runs, queries, and workers on PDFs.

python -m benchmarks.scale [--small 10000] [--large 100000] [--pdfs 1500] [--db URL]

One store is filled to the small size and measured, then to the large size and measured again. Each ingest
runs in a new process, and its time includes starting the workers. Exits with 1 if a target is missed.
"""

import argparse
import multiprocessing
import os
import random
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import psutil

from avvisi import Store
from benchmarks.corpus import Generated, generate, write_files
from benchmarks.targets import Targets

MEGABYTE = 1_000_000
SECONDS_BETWEEN_SAMPLES = 0.25
QUERIES_OF_EACH_KIND = 15
# Caches fill and allocators keep what they had, so "flat" allows this much for ten times the notices.
FLAT_MEMORY = 1.3


@dataclass(frozen=True)
class Run:
    seconds: float
    own_cpu_seconds: float
    worker_cpu_seconds: float
    counts: dict[str, int]
    own_megabytes: float
    worker_megabytes: float

    def __str__(self) -> str:
        files = sum(self.counts.values())
        own, workers = (seconds / files * 1000 for seconds in (self.own_cpu_seconds, self.worker_cpu_seconds))
        return (
            f"{files / self.seconds:,.0f} files a second; the writer takes {own:.2f} ms of CPU a file and "
            f"{self.own_megabytes:.0f} MB, a worker {workers:.2f} ms and {self.worker_megabytes:.0f} MB"
        )


def timed_ingest(
    db: str, folders: list[Path], jobs: int | None
) -> tuple[float, float, float, dict[str, int]]:
    with Store(db) as store:
        began, cpu_before = time.perf_counter(), time.process_time()
        summary = store.ingest(folders, jobs=jobs)
        seconds, own = time.perf_counter() - began, time.process_time() - cpu_before
    workers = os.times().children_user + os.times().children_system
    return seconds, own, workers, {name: count for name, count in summary if count}


def ingest(db: str, folders: list[Path], jobs: int | None, **expected: int) -> Run:
    """Ingest in a new process, and sample its memory and that of its workers."""
    own = workers = 0
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as executor:
        process = psutil.Process(executor.submit(os.getpid).result())
        future = executor.submit(timed_ingest, db, folders, jobs)
        while wait([future], SECONDS_BETWEEN_SAMPLES).not_done:
            with suppress(psutil.NoSuchProcess):
                own = max(own, process.memory_info().rss)
                workers = max([workers, *(child.memory_info().rss for child in process.children())])
        run = Run(*future.result(), own / MEGABYTE, workers / MEGABYTE)
    if run.counts != expected:
        sys.exit(f"the ingest gave {run.counts}, not {expected}")
    return run


def query_times(db: str, notices: list[Generated]) -> dict[str, float]:
    """The median milliseconds of each kind of query, each time about another notice."""
    with Store(db) as store:
        kinds: dict[str, Callable[[Generated], list[object]]] = {
            "show by id": lambda each: store.get(each.id),
            "show by ISIN": lambda each: store.get(each.isin),
            "show as of a day": lambda each: store.get(each.isin, each.date),
            "search a rare word": lambda each: store.search(each.company),
            "search words that all hold": lambda _: store.search("avviso borsa italiana"),
            "search by ISIN": lambda each: store.search(isin=each.isin),
            "search with filters": lambda each: store.search(
                "societa", kind="admission", market="MOT", date_to=each.date
            ),
        }
        chance = random.Random(0)
        return {
            name: statistics.median(
                milliseconds(query, each) for each in chance.sample(notices, QUERIES_OF_EACH_KIND)
            )
            for name, query in kinds.items()
        }


def milliseconds(query: Callable[[Generated], list[object]], notice: Generated) -> float:
    began = time.perf_counter()
    if not query(notice):
        sys.exit(f"a query about {notice.id} found nothing")
    return (time.perf_counter() - began) * 1000


def measure_growth(folder: Path, db: str, small: int, large: int, jobs: int | None, targets: Targets) -> None:
    stream, runs, folders, probes, chains = generate(), [], [], [], 0
    for size, count in ((small, small), (large, large - small)):
        folders.append(folder / f"up-to-{size}")
        for notice in islice(stream, count):
            write_files([notice], folders[-1])
            chains += notice.root_id is None
            if notice.root_id is None and notice.number % 10 == 0:
                probes.append(notice)
        run = ingest(db, folders[-1:], jobs, new=count)
        runs.append((run, run.seconds / count))
        print(f"Up to {size:,} notices: {run}")
        for name, median in query_times(db, probes).items():
            targets.at_most(name, median, 100, " ms")
    with Store(db) as store:
        if (dossiers := sum(1 for _ in store.dossiers())) != chains:
            sys.exit(f"{chains:,} chains were generated, and {dossiers:,} dossiers stored")

    again = ingest(db, folders, jobs, unchanged=large)
    (first, first_each), (later, later_each) = runs
    on_disk = f"; {Path(db).stat().st_size / large / 1000:.1f} kB a notice on disk" if "://" not in db else ""
    print(f"From {small:,} to {large:,}: a re-run takes {large / again.seconds:,.0f} files a second{on_disk}")
    targets.at_most("time per notice, later over first", later_each / first_each, 1.3, "x")
    targets.at_most(
        "writer's memory, later over first", later.own_megabytes / first.own_megabytes, FLAT_MEMORY, "x"
    )
    targets.at_most(
        "a worker's memory, later over first",
        later.worker_megabytes / first.worker_megabytes,
        FLAT_MEMORY,
        "x",
    )
    largest = max(max(run.own_megabytes, run.worker_megabytes) for run in (first, later, again))
    targets.at_most("largest process", largest, 500, " MB")
    targets.at_least(
        "first run over unchanged re-run", (first.seconds + later.seconds) / again.seconds, 20, "x"
    )


def measure_workers(folder: Path, count: int, targets: Targets) -> None:
    write_files(islice(generate(), count), folder / "pdfs", pdf=True)
    one, two = (
        ingest(str(folder / f"pdfs-{jobs}.db"), [folder / "pdfs"], jobs, new=count) for jobs in (1, 2)
    )
    print(f"{count:,} PDFs, one worker: {one}\n{count:,} PDFs, two workers: {two}")
    targets.at_least("two workers over one", one.seconds / two.seconds, 1.7, "x")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--small", type=int, default=10_000, help="at least 500")
    parser.add_argument("--large", type=int, default=100_000, help="0 leaves the growth out")
    parser.add_argument("--pdfs", type=int, default=1_500, help="0 leaves the PDFs out")
    parser.add_argument("--jobs", type=int, help="workers for the text notices; default: one a core")
    parser.add_argument("--db", help="the URL of an empty PostgreSQL database; default: a SQLite file")
    arguments = parser.parse_args()
    if arguments.large and not 500 <= arguments.small < arguments.large:
        parser.error("--small must be at least 500, and below --large")

    targets = Targets()
    with tempfile.TemporaryDirectory(prefix="avvisi-scale-") as name:
        folder = Path(name)
        if arguments.large:
            db = arguments.db or str(folder / "scale.db")
            measure_growth(folder, db, arguments.small, arguments.large, arguments.jobs, targets)
        if arguments.pdfs:
            measure_workers(folder, arguments.pdfs, targets)
    sys.exit(1 if targets.missed else 0)


if __name__ == "__main__":
    main()
