"""Files behind fsspec URLs: object stores, FTP, SFTP and the like."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import fsspec

from avvisi.bulk.archives import SIGNATURE_LENGTH, is_archive, members
from avvisi.bulk.inputs import Input, check_size, is_stray
from avvisi.bulk.results import cause_of
from avvisi.errors import UnreadableDocument
from avvisi.options import Limits
from avvisi.records import Failure

_PASSWORD = re.compile(r"(://[^/:@]*):[^/]*@")
# Each file system has its own name for the time of the last change.
_TIME_KEYS = ("mtime", "LastModified", "last_modified", "updated")


def find_remote(url: str, limits: Limits) -> Iterator[Input | Failure]:
    """The files at or under a URL. A password in it is left out of their paths, which get stored."""
    shown = _PASSWORD.sub(r"\1@", url)
    try:
        system, root = fsspec.core.url_to_fs(url)
        entry = system.info(root)
    except Exception as error:
        # Each file system has errors of its own. For a missing one, fsspec's says what to install.
        yield _unreadable(error, shown)
        return
    yield from _Remote(system, limits).find(entry, shown)


@dataclass
class _Remote:
    system: Any
    limits: Limits

    def find(self, entry: dict[str, Any], shown: str) -> Iterator[Input | Failure]:
        try:
            yield from (self._folder if entry["type"] == "directory" else self._file)(entry, shown)
        except Exception as error:
            yield _unreadable(error, shown)

    def _folder(self, folder: dict[str, Any], shown: str) -> Iterator[Input | Failure]:
        own_name = folder["name"].strip("/")
        for entry in sorted(self.system.ls(folder["name"], detail=True), key=lambda entry: entry["name"]):
            full_name = entry["name"].strip("/")
            name = full_name.rpartition("/")[2]
            # Object stores list a folder's own marker among its contents.
            if full_name != own_name and not is_stray(name):
                yield from self.find(entry, f"{shown.removesuffix('/')}/{name}")

    def _file(self, entry: dict[str, Any], shown: str) -> Iterator[Input | Failure]:
        name, size = entry["name"], int(entry.get("size") or 0)
        found = Input(shown, size, _modified(entry), partial(self._read, name, size, shown))
        if size and is_archive(self.system.cat_file(name, start=0, end=SIGNATURE_LENGTH)):
            yield from members(self.system.open(name, "rb"), found, self.limits)
        else:
            yield found

    def _read(self, name: str, size: int, shown: str) -> bytes:
        check_size(size, shown, self.limits)
        try:
            with self.system.open(name, "rb") as file:
                data: bytes = file.read(self.limits.file_bytes + 1)
        except Exception as error:
            raise UnreadableDocument(_cause(error), shown) from error
        check_size(len(data), shown, self.limits)
        return data


def _modified(entry: dict[str, Any]) -> float | None:
    for time in map(entry.get, _TIME_KEYS):
        if isinstance(time, datetime.datetime):
            return time.timestamp()
        if isinstance(time, int | float):
            return float(time)
    return None


def _cause(error: Exception) -> str:
    return _PASSWORD.sub(r"\1@", cause_of(error))


def _unreadable(error: Exception, shown: str) -> Failure:
    return Failure(path=shown, error="unreadable", cause=_cause(error))
