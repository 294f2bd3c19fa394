"""Runs the command line in small batches, and kills it with SIGKILL at a chosen step.

python -m tests.store.dying STEP NTH ARGUMENT...

STEP is the start of a SQL statement, or COMMIT. The ids of the workers are printed just before the end.
"""

import os
import signal
import sys

import psutil
import sqlalchemy as sa

from avvisi.bulk import ingest
from avvisi.cli import main


def die_at(step, nth):
    seen = 0

    def notice(statement):
        nonlocal seen
        seen += statement.strip().startswith(step)
        if seen == nth:
            print(*(child.pid for child in psutil.Process().children(recursive=True)), flush=True)
            os.kill(os.getpid(), signal.SIGKILL)

    sa.event.listen(sa.Engine, "after_cursor_execute", lambda _c, _k, statement, *_: notice(statement))
    sa.event.listen(sa.Engine, "commit", lambda _connection: notice("COMMIT"))


if __name__ == "__main__":
    ingest.BATCH_FILES = 7
    die_at(sys.argv.pop(1), int(sys.argv.pop(1)))
    main()
