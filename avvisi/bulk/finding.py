"""From the paths that a user gives to the files that they stand for."""

import io
import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import IO

from avvisi.bulk.archives import SIGNATURE_LENGTH, is_archive, members
from avvisi.bulk.inputs import Input, check_size, is_stray
from avvisi.bulk.results import cause_of, failure_from
from avvisi.errors import LimitExceeded, UnreadableDocument
from avvisi.options import Limits
from avvisi.records import Failure

PathLike = str | os.PathLike[str]

# Two letters at least, so that C://notices stays a Windows path. fsspec chains protocols with "::".
_URL = re.compile(r"[A-Za-z][\w+.-]+(?:::[\w+.-]+)*://")
# An archive up to this size is held in memory, so that a folder of zipped notices keeps no files open.
_SMALL_ARCHIVE_BYTES = 256_000


def is_url(path: str) -> bool:
    return _URL.match(path) is not None


def find_inputs(paths: Iterable[PathLike], limits: Limits) -> Iterator[Input | Failure]:
    """The files that `paths` name or hold, lazily: the paths in their order, and what each holds by name.

    A path is a file, a folder, a zip archive, a path within one, an fsspec URL, or `-` for standard input.
    """
    for path in (os.fspath(given) for given in paths):
        if path == "-":
            yield from _from_standard_input(limits)
        elif is_url(path):
            from avvisi.bulk.remote import find_remote

            yield from find_remote(path, limits)
        elif "\0" in path:
            yield Failure(path=_printable(path), error="unreadable", cause="no such file or directory")
        else:
            yield from _from_disk(path, limits, ())


def _from_disk(path: str, limits: Limits, above: tuple[os.stat_result, ...]) -> Iterator[Input | Failure]:
    """`above` holds the folders that led here; it is empty for a path that the user gave."""
    try:
        status = os.stat(path)  # noqa: PTH116 - a Path costs more than the call itself
        if stat.S_ISREG(status.st_mode):
            yield from _from_file(path, status, limits)
        elif stat.S_ISDIR(status.st_mode):
            yield from _from_folder(path, status, limits, above)
        elif not above:
            with Path(path).open("rb") as pipe:
                yield from _from_stream(pipe, _printable(path), limits)
    except OSError as error:
        yield from _from_within_archive(path, limits) or [failure_from(error, _printable(path))]


def _from_folder(
    path: str, status: os.stat_result, limits: Limits, above: tuple[os.stat_result, ...]
) -> Iterator[Input | Failure]:
    if any(os.path.samestat(status, folder) for folder in above):
        return  # A link back to a folder that is being read.
    prefix = path if path.endswith(("/", os.sep)) else path + os.sep
    for name in sorted(os.listdir(path)):  # noqa: PTH208
        if not is_stray(name):
            yield from _from_disk(prefix + name, limits, (*above, status))


def _from_file(
    path: str, status: os.stat_result, limits: Limits, wanted: str | None = None
) -> Iterator[Input | Failure]:
    found = Input(_printable(path), status.st_size, status.st_mtime, partial(_read, path, limits))
    with io.FileIO(path) as file:
        head = file.read(SIGNATURE_LENGTH)
        small = is_archive(head) and found.size <= _SMALL_ARCHIVE_BYTES
        source = io.BytesIO(head + file.readall()) if small else path
    if is_archive(head):
        yield from members(source, found, limits, wanted)
    else:
        yield found


def _from_within_archive(path: str, limits: Limits) -> list[Input | Failure]:
    """What a path such as `2020.zip/may` names, so that every path that we report can be given back to us."""
    try:
        file = next(parent for parent in Path(path).parents if parent.is_file())
        inside = Path(path).relative_to(file).as_posix()
        wanted = path.rstrip("/")
        archive = wanted[: -len(inside) - 1]
        wanted = _printable(f"{archive}/{inside}")
        found = _from_file(archive, file.stat(), limits, wanted)
        return [item for item in found if isinstance(item, Failure) or item.path.startswith(wanted)]
    except (StopIteration, OSError):
        return []


def _from_standard_input(limits: Limits) -> Iterator[Input | Failure]:
    if sys.stdin is None:
        yield Failure(path="-", error="unreadable", cause="standard input is closed")
    else:
        yield from _from_stream(sys.stdin.buffer, "-", limits)


def _from_stream(stream: IO[bytes], path: str, limits: Limits) -> Iterator[Input | Failure]:
    try:
        data = stream.read(limits.file_bytes + 1)
        check_size(len(data), path, limits)
    except (OSError, LimitExceeded) as error:
        yield failure_from(error, path)
        return
    found = Input(path, len(data), None, lambda: data)
    yield from members(io.BytesIO(data), found, limits) if is_archive(data) else [found]


def _read(path: str, limits: Limits) -> bytes:
    try:
        with io.FileIO(path) as file:
            check_size(os.fstat(file.fileno()).st_size, _printable(path), limits)
            return file.readall()
    except OSError as error:
        raise UnreadableDocument(cause_of(error), _printable(path)) from error


def _printable(path: str) -> str:
    """The path, with bytes that are not UTF-8 escaped: JSON and databases cannot hold them."""
    return path if path.isascii() else os.fsencode(path).decode(errors="backslashreplace")
