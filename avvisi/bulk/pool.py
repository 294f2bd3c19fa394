"""Worker processes on this machine."""

import os
import queue
import threading
from collections.abc import Callable
from concurrent.futures import Future

from avvisi.bulk.results import File, Job, Reply
from avvisi.bulk.worker import Worker

_Task = tuple[list[File], Future[list[Reply]]]


class Pool:
    """Up to `jobs` workers, each fed by a thread of its own and started when there is work for it."""

    def __init__(self, job: Job, jobs: int | None) -> None:
        self._job = job
        self._jobs = jobs or _usable_cores()
        self._tasks: queue.SimpleQueue[_Task | None] = queue.SimpleQueue()
        self._crew: list[tuple[Worker, threading.Thread]] = []

    def width(self) -> int:
        return self._jobs

    def submit(self, files: list[File]) -> Callable[[], list[Reply]]:
        future: Future[list[Reply]] = Future()
        self._tasks.put((files, future))
        if len(self._crew) < self._jobs:
            worker = Worker(self._job)
            # A daemon, unlike an executor's threads: a script that stops reading results can exit at once.
            thread = threading.Thread(target=self._feed, args=(worker,), name="avvisi-worker", daemon=True)
            self._crew.append((worker, thread))
            thread.start()
        return future.result

    def close(self) -> None:
        for worker, _ in self._crew:
            worker.abort()
            self._tasks.put(None)
        # Once the interpreter is shutting down, daemon threads no longer run.
        if threading.main_thread().is_alive():
            for _, thread in self._crew:
                thread.join()

    def _feed(self, worker: Worker) -> None:
        while (task := self._tasks.get()) is not None:
            files, future = task
            try:
                future.set_result(worker.parse(files))
            except Exception as error:
                future.set_exception(error)
        worker.stop()


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
