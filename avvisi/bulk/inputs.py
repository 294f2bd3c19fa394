"""A file to parse, wherever it is kept."""

from collections.abc import Callable
from dataclasses import dataclass, field

from avvisi.errors import LimitExceeded
from avvisi.options import Limits

_STRAY_NAMES = frozenset(
    {"__macosx", "desktop.ini", "icon\r", "$recycle.bin", "system volume information", "@eadir", "lost+found"}
)
# Hidden files (.DS_Store, .git, ._notice.pdf) and the lock files of office programs.
_STRAY_PREFIXES = (".", "~$")
_STRAY_SUFFIXES = (
    ":zone.identifier",
    ".crdownload",
    ".part",
    ".partial",
    # Thumbs.db, and a store kept beside the notices: merely opening that would drop our locks on it.
    *(base + side for base in (".db", ".sqlite", ".sqlite3") for side in ("", "-wal", "-shm", "-journal")),
)


@dataclass(frozen=True, slots=True)
class Input:
    """A file that has been found and not yet read."""

    path: str
    """As given, with the names of folders and archive members joined to it: `2020.zip/may/12934.pdf`."""
    size: int
    modified: float | None
    """Seconds since the epoch, where known. A member has the time of the archive that holds it."""
    read: Callable[[], bytes] = field(repr=False, compare=False)
    """Raises UnreadableDocument or LimitExceeded."""


def is_stray(name: str) -> bool:
    """Whether a file or folder is one that systems and programs leave among people's own."""
    name = name.lower()
    return name in _STRAY_NAMES or name.startswith(_STRAY_PREFIXES) or name.endswith(_STRAY_SUFFIXES)


def check_size(size: int, path: str, limits: Limits) -> None:
    if size > limits.file_bytes:
        raise LimitExceeded(f"larger than the limit of {limits.file_bytes:,} bytes (file_bytes)", path)
