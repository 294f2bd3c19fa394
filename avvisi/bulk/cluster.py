"""Parsing on a Dask cluster."""

import threading
import time
import uuid
from collections.abc import Callable
from concurrent.futures import CancelledError
from functools import partial
from typing import Any

from avvisi.bulk.results import File, Job, Reply, cause_of
from avvisi.bulk.worker import Worker
from avvisi.errors import AvvisiError, MissingExtra
from avvisi.records import Failure
from avvisi.version import __version__

# A cluster may grow or shrink during a run.
_SECONDS_BETWEEN_COUNTS = 5.0

_of_this_thread = threading.local()


class Cluster:
    """The threads of a Dask cluster, each of which drives a `Worker` on its machine.

    Files are read here and sent with the tasks, so the cluster needs no access to them.
    """

    def __init__(self, job: Job, address: str) -> None:
        try:
            import distributed
        except ImportError as error:
            raise MissingExtra('a cluster needs the extra `dask`: pip install "dask[distributed]"') from error
        self._dask: Any = distributed
        self._address = address
        self._job = job
        # A process reads a user's grammars once, so it must not serve a later run, after they were edited.
        self._run = uuid.uuid4().hex if job.options.grammars else ""
        self._threads, self._counted_at = 1, -_SECONDS_BETWEEN_COUNTS
        try:
            self._client = self._dask.Client(address, set_as_default=False)
        except (OSError, ValueError) as error:
            raise AvvisiError(f"cannot reach the Dask scheduler: {cause_of(error)}", address) from error

    def width(self) -> int:
        if time.monotonic() - self._counted_at >= _SECONDS_BETWEEN_COUNTS:
            self._threads = max(1, sum(self._ask(self._client.nthreads).values()))
            self._counted_at = time.monotonic()
        return self._threads

    def submit(self, files: list[File]) -> Callable[[], list[Reply]]:
        # Bound beforehand, since Dask would search plain arguments for keys and nested tasks.
        task = partial(_parse_on_cluster, files, self._job, self._run, __version__)
        future = self._ask(partial(self._client.submit, task, key=f"avvisi-{uuid.uuid4().hex}"))
        return partial(self._collect, future, [path for path, _ in files])

    def close(self) -> None:
        self._client.close()

    def _collect(self, future: Any, paths: list[str]) -> list[Reply]:
        try:
            results: list[Reply] = self._ask(future.result)
        except self._dask.KilledWorker:
            # Dask has already tried them on several workers.
            cause = "each Dask worker that took it was lost"
            return [Failure(path=path, error="crash", cause=cause) for path in paths]
        return results

    def _ask(self, question: Callable[[], Any]) -> Any:
        try:
            return question()
        except (AvvisiError, self._dask.KilledWorker):
            raise
        except (Exception, CancelledError) as error:
            raise AvvisiError(f"the Dask cluster failed: {cause_of(error)}", self._address) from error


def _parse_on_cluster(files: list[File], job: Job, run: str, version: str) -> list[Reply]:
    """Dask's own threads cannot parse: they cannot be stopped, and pdfium is not thread-safe."""
    if version != __version__:
        raise AvvisiError(f"the cluster has avvisi {__version__} and this machine has {version}")
    if getattr(_of_this_thread, "purpose", None) != (job, run):
        if hasattr(_of_this_thread, "worker"):
            _of_this_thread.worker.stop()
        _of_this_thread.purpose, _of_this_thread.worker = (job, run), Worker(job)
    worker: Worker = _of_this_thread.worker
    return worker.parse(files)
