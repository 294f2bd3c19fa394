"""Files as they arrive in a folder, once they have stopped changing."""

import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NoReturn

from avvisi.bulk.finding import find_inputs
from avvisi.bulk.inputs import Input
from avvisi.options import Limits
from avvisi.records import Failure

DEFAULT_SETTLE_SECONDS = 5.0
_LONGEST_PAUSE_SECONDS = 1.0
_SHORTEST_PAUSE_SECONDS = 0.05
# Looking through a large folder may take a fifth of the time.
_PAUSE_PER_SECOND_OF_LOOKING = 4

_State = tuple[object, ...]


class Watcher:
    """Looks at the paths again and again. Unlike notifications, that also works on remote folders."""

    def __init__(self, paths: Sequence[str], limits: Limits, settle: float) -> None:
        if "-" in paths:
            raise ValueError("standard input cannot be watched")
        self._paths = paths
        self._limits = limits
        self._settle = settle
        self._handed_on = False
        self._seen: dict[str, tuple[_State, float | None]] = {}
        """Each file's state, and since when it has had it; None once it was handed on."""

    def run(self, feed: Callable[[Iterator[Input | Failure]], None]) -> NoReturn:
        pause = min(max(self._settle / 2, _SHORTEST_PAUSE_SECONDS), _LONGEST_PAUSE_SECONDS)
        while True:
            began, self._handed_on = time.monotonic(), False
            feed(self.settled())
            looking = 0 if self._handed_on else time.monotonic() - began
            time.sleep(max(pause, looking * _PAUSE_PER_SECOND_OF_LOOKING))

    def settled(self) -> Iterator[Input | Failure]:
        """The files that are new or changed, and that have now kept their size and time for long enough."""
        seen: dict[str, tuple[_State, float | None]] = {}
        for item in find_inputs(self._paths, self._limits):
            state, now = _state(item), time.monotonic()
            former, since = self._seen.get(item.path, (None, None))
            if state != former:
                since = now
            elif since is not None and now - since >= self._settle:
                since, self._handed_on = None, True
                yield item
            seen[item.path] = state, since
        self._seen = seen


def _state(item: Input | Failure) -> _State:
    if isinstance(item, Input):
        return item.size, item.modified
    # A zip archive that is still being written is a failure, and it grows.
    try:
        status = Path(item.path).stat()
    except (OSError, ValueError):
        return (item.cause,)
    return item.cause, status.st_size, status.st_mtime
