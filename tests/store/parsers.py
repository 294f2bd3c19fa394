"""The real parser, but for files that ask to hang or to kill their worker."""

import os
import signal
import time

from avvisi.parsing import parse_bytes


def fragile(data, path, options):
    if data.endswith(b"HANG"):
        time.sleep(600)
    if data.endswith(b"DIE"):
        os.kill(os.getpid(), signal.SIGKILL)
    return parse_bytes(data, path, options)
