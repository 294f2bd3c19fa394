"""The folder of a report. Only files that a report wrote are ever replaced or removed."""

import hashlib
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from avvisi.errors import AvvisiError

_LISTING = ".avvisi-report"
_OUR_NAME = re.compile(r"(?:assets|dossiers|images|notices)/[\w.-]+|index\.html")
_PLAIN_ID = re.compile(r"[a-z]{3}(?::[\w-]{1,40}){1,2}", re.ASCII)


def file_name(record_id: str) -> str:
    """The name of a notice's or a dossier's page.

    >>> file_name("bit:2020:12934"), file_name("../a b")
    ('bit-2020-12934.html', 'id-2c2c791a0618990c.html')
    """
    if _PLAIN_ID.fullmatch(record_id):
        return f"{record_id.replace(':', '-')}.html"
    return f"id-{hashlib.sha256(record_id.encode(errors='replace')).hexdigest()[:16]}.html"


class Folder:
    def __init__(self, root: Path, listing: TextIO, earlier: set[str]) -> None:
        self._root, self._listing, self._earlier = root, listing, earlier
        self.written: set[str] = set()

    def check(self, name: str) -> None:
        if name not in self._earlier and name not in self.written and (self._root / name).exists():
            cause = "is not part of a report, and would be overwritten: choose another folder"
            raise AvvisiError(cause, str(self._root / name))

    def write(self, name: str, content: bytes) -> None:
        self.check(name)
        # Listed first, so that a run that is killed leaves nothing that the next would take for a stranger's.
        print(name, file=self._listing, flush=True)
        self.written.add(name)
        path = self._root / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content)


@contextmanager
def report_folder(root: Path) -> Iterator[Folder]:
    """A folder to write into. On success, what is left of an earlier report is removed."""
    listing = root / _LISTING
    try:
        root.mkdir(parents=True, exist_ok=True)
        with listing.open("a+", encoding="ascii", errors="replace") as file:
            file.seek(0)
            earlier = set(filter(_OUR_NAME.fullmatch, file.read().splitlines()))
            folder = Folder(root, file, earlier)
            folder.check("index.html")
            yield folder
        for name in earlier - folder.written:
            (root / name).unlink(missing_ok=True)
        listing.write_text("".join(f"{name}\n" for name in sorted(folder.written)), encoding="ascii")
    except OSError as error:
        cause = "not a folder" if isinstance(error, FileExistsError) else error.strerror or str(error)
        raise AvvisiError(f"cannot be written: {cause.lower()}", str(error.filename or root)) from error
