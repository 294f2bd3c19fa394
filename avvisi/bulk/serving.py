"""The inside of a worker process: files come in on standard input, and results go out on standard output."""

import ctypes
import faulthandler
import os
import pickle
import signal
import sys

from avvisi.bulk.results import File, Job, Reply
from avvisi.errors import GrammarError

READY = b"avvisi worker ready\n"
RESULT = b"\x01"
"""Opens each result. Anything else in its place is the watchdog's report that the time ran out."""

_PR_SET_PDEATHSIG = 1


def serve() -> None:
    _die_with_parent()
    requests = os.fdopen(os.dup(0), "rb")
    replies = os.fdopen(os.dup(1), "wb")
    # Neither a library that prints nor a program that we start may touch the two pipes.
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1, 2):
        os.dup2(nowhere, descriptor)
    job: Job = pickle.load(requests)
    # An empty file loads the parser and the grammar, which should not count against the first deadline.
    _answer(job, "", b"")
    replies.write(READY)
    replies.flush()
    while requests.peek(1):
        files: list[File] = pickle.load(requests)
        for path, data in files:
            if job.timeout is not None:
                # This watchdog is a C thread: it also ends native code that holds the interpreter's lock.
                faulthandler.dump_traceback_later(job.timeout, exit=True, file=replies)
            answer = _answer(job, path, data)
            faulthandler.cancel_dump_traceback_later()
            replies.write(RESULT + pickle.dumps(answer, pickle.HIGHEST_PROTOCOL))
            replies.flush()


def _answer(job: Job, path: str, data: bytes) -> Reply | GrammarError:
    try:
        return job.reply(path, data)
    except GrammarError as error:
        return error


def _die_with_parent() -> None:
    # Elsewhere a worker ends at its next use of the broken pipes, or at its deadline.
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
