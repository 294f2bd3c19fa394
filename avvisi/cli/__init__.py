"""The command line: argument handling only. Commands import what they need when they run."""

import atexit
import gc
import io
import os
import sys
from typing import NoReturn

from avvisi.errors import AvvisiError, GrammarError

_FAILED = 1
_WRONG_USAGE = 2
_INTERRUPTED = 130
_ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000


def main() -> None:
    """Run a command. Whatever goes wrong ends in one line on standard error, never in a traceback."""
    try:
        _use_utf8()
        _collect_less_often()
        _run()
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except BrokenPipeError:
        _discard_output()
        sys.exit(_FAILED)
    except AvvisiError as error:
        _stop(str(error), _WRONG_USAGE if isinstance(error, GrammarError) else _FAILED)
    except OSError as error:
        _discard_output()
        cause = (error.strerror or str(error)).lower()
        _stop(f"{error.filename}: {cause}" if error.filename else cause, _FAILED)
    except Exception as error:
        if os.environ.get("AVVISI_DEBUG"):
            raise
        _stop(f"unexpected {type(error).__name__}: {error} (AVVISI_DEBUG=1 shows where)", _FAILED)


def _run() -> None:
    from avvisi.cli.app import app

    try:
        app(prog_name="avvisi")
    finally:
        # Left to the interpreter's exit, a failure to write would be reported with a traceback.
        if sys.stdout:
            sys.stdout.flush()


def _use_utf8() -> None:
    # No translation of line ends, so that evidence offsets hold in what `avvisi text` writes.
    for stream, newline in ((sys.stdout, "\n"), (sys.stderr, None)):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline=newline)


def _collect_less_often() -> None:
    # A tenth of a short run goes to searching freshly imported modules for garbage, not least at exit.
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)


def _discard_output() -> None:
    """Keep the interpreter from trying again, as it exits, to write what could not be written."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def _stop(message: str, status: int) -> NoReturn:
    from avvisi.cli.output import complain

    complain(message)
    sys.exit(status)
