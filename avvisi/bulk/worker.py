"""A worker process, seen from outside: started on need, and replaced when it dies or grows old."""

import mmap
import os
import pickle
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from itertools import islice
from pathlib import Path

from avvisi.bulk.results import File, Job, Reply, cause_of
from avvisi.bulk.serving import READY, RESULT
from avvisi.errors import AvvisiError, GrammarError
from avvisi.options import MEGABYTE
from avvisi.records import Failure

# Native libraries keep memory that they have used. A new worker costs about a second, so few are started.
FILES_IN_A_LIFE = 20_000
RESIDENT_BYTES = 400 * MEGABYTE

# Not multiprocessing: its workers import the user's script again, or inherit its threads and connections.
_PROGRAM = "import sys; sys.path[:] = sys.argv[1:]; from avvisi.bulk.serving import serve; serve()"
# The workers already fill the cores.
_ONE_THREAD = {"OMP_THREAD_LIMIT": "1", "OPENBLAS_NUM_THREADS": "1"}


class Worker:
    """Parses files in a process of its own.

    One long-lived thread must make all calls but `abort`: Linux ends the process along with that thread.
    """

    def __init__(self, job: Job) -> None:
        self._job = job
        self._process: _Process | None = None
        self._aborted = False
        self._lock = threading.Lock()

    def parse(self, files: list[File]) -> list[Reply]:
        """One result for each file, whatever the files do to the process."""
        results: list[Reply] = []
        while len(results) < len(files):
            process = self._process or self._start()
            results += process.parse(files[len(results) :])
            if len(results) < len(files):
                ending = self.stop()
                path = files[len(results)][0]
                if process.timed_out:
                    cause = f"not parsed within the limit of {self._job.timeout:g} seconds (timeout)"
                    results.append(Failure(path=path, error="timeout", cause=cause))
                elif process.files_done == 0:
                    # Only a new process convicts a file: an old one may have died of its past, or while idle.
                    results.append(Failure(path=path, error="crash", cause=f"its worker process {ending}"))
            elif process.is_worn():
                self.stop()
        return results

    def stop(self) -> str:
        """End the process, and say how it ended. The next file starts another."""
        with self._lock:
            process, self._process = self._process, None
        return process.end() if process else "was not running"

    def abort(self) -> None:
        """From any thread: end the process now, and let no other start."""
        with self._lock:
            self._aborted = True
            if self._process:
                self._process.kill()

    def _start(self) -> "_Process":
        with self._lock:
            if self._aborted:
                raise AvvisiError("parsing was stopped")
            process = self._process = _Process()
        if (complaint := process.prepare(self._job)) is not None:
            raise AvvisiError(f"a worker process {self.stop()} as it started. {complaint}".strip())
        return process


class _Process:
    def __init__(self) -> None:
        try:
            self._child = subprocess.Popen(
                [sys.executable, "-P", "-c", _PROGRAM, *map(str, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                env=_ONE_THREAD | dict(os.environ),
                # Its own group: Ctrl-C is for us to handle, and a Tesseract that it started ends with it.
                process_group=0 if os.name == "posix" else None,
            )
        except OSError as error:
            raise AvvisiError(f"cannot start a worker process: {cause_of(error)}") from error
        assert self._child.stdin and self._child.stdout
        self._requests, self._replies = self._child.stdin, self._child.stdout
        self.files_done = 0
        self.timed_out = False

    def prepare(self, job: Job) -> str | None:
        """Wait until the process is ready. If it dies instead, return its last words."""
        self._send(job)
        last_line = b""
        for line in self._replies:
            if line.endswith(READY):
                return None
            last_line = line
        return last_line.decode(errors="replace").strip()

    def parse(self, files: list[File]) -> list[Reply]:
        """The results of the files, up to the one during which the process died."""
        self._send(files)
        results: list[Reply] = []
        # All are read before any is raised, so that the process can serve again.
        answers = list(islice(iter(self._receive, None), len(files)))
        for answer in answers:
            if isinstance(answer, GrammarError):
                raise answer
            results.append(answer)
        self.files_done += len(results)
        return results

    def is_worn(self) -> bool:
        return self.files_done >= FILES_IN_A_LIFE or self._resident_bytes() > RESIDENT_BYTES

    def kill(self) -> None:
        with suppress(ProcessLookupError, PermissionError):
            if sys.platform == "win32":
                self._child.kill()
            else:
                os.killpg(self._child.pid, signal.SIGKILL)

    def end(self) -> str:
        self.kill()
        status = self._child.wait()
        self._replies.close()
        with suppress(OSError):
            self._requests.close()
        if status >= 0:
            return f"ended with status {status}"
        return f"was ended by signal {-status} ({signal.strsignal(-status)})"

    def _send(self, message: Job | list[File]) -> None:
        # If the process is dead, reading its reply will show it.
        with suppress(OSError):
            pickle.dump(message, self._requests, pickle.HIGHEST_PROTOCOL)
            self._requests.flush()

    def _receive(self) -> Reply | GrammarError | None:
        opening = self._replies.read(1)
        if opening != RESULT:
            self.timed_out = bool(opening)
            return None
        try:
            answer: Reply | GrammarError = pickle.load(self._replies)
        except (EOFError, pickle.UnpicklingError):
            return None
        return answer

    def _resident_bytes(self) -> int:
        try:
            return int(Path(f"/proc/{self._child.pid}/statm").read_bytes().split()[1]) * mmap.PAGESIZE
        except OSError:
            return 0
