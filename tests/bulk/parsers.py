"""A parser that does what each file says, to show how the workers bear it."""

import ctypes
import os
import re
import signal
import subprocess
import time
from pathlib import Path

from avvisi.bulk import Input
from avvisi.errors import GrammarError, NotANotice
from avvisi.records import Notice, Source


def obey(data, path, options):
    order, _, argument = data.decode().partition(" ")
    match order:
        case "sleep":
            time.sleep(float(argument))
        case "spin":
            if argument:
                Path(argument).write_text(str(os.getpid()))
            # Native code that never lets go of the interpreter's lock.
            ctypes.PyDLL(None).sleep(600)
        case "backtrack":
            re.fullmatch(r"(a+)+", "a" * 80 + "b")
        case "spawn":
            child = subprocess.Popen(["sleep", "600"])
            Path(argument).write_text(str(child.pid))
            child.wait()
        case "die":
            os.kill(os.getpid(), signal.SIGKILL)
        case "exit":
            os._exit(3)
        case "raise":
            raise KeyError("a bug")
        case "refuse":
            raise NotANotice("no cover", path)
        case "grammar":
            raise GrammarError("bad entry", "mine.toml")
        case "print":
            os.write(1, b"noise\n")
    source = Source(path=path, sha256="0" * 64, format="text")
    return Notice(id=path, publisher="borsa_italiana", kind="other", source=source), str(os.getpid())


def orders(*texts):
    return [Input(str(place), len(text), None, text.encode) for place, text in enumerate(texts)]


def outcomes(results):
    return [getattr(result, "error", "parsed") for result in results]
