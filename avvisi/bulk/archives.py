"""The members of zip archives, read as streams. Nothing is unpacked to disk."""

import io
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import IO

from avvisi.bulk.inputs import Input, check_size, is_stray
from avvisi.bulk.results import cause_of, failure_from
from avvisi.errors import AvvisiError, LimitExceeded, UnreadableDocument
from avvisi.options import MEGABYTE, Limits
from avvisi.records import Failure

SIGNATURE_LENGTH = 4
_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06")
# Padded text can shrink a thousand times; up to this size that does no harm.
_HARMLESS_BYTES = MEGABYTE
# Word, Excel and OpenDocument files are zip archives too.
_OFFICE_MEMBERS = ("[Content_Types].xml", "mimetype")
_ENCRYPTED_FLAG = 1
# zipfile unpacks all that it reads of a bzip2 or LZMA member, whatever size the member declares.
# Read in steps of these many bytes, one that lies yields some 50 MB at most before it is caught.
_READ_STEPS = {zipfile.ZIP_BZIP2: 32, zipfile.ZIP_LZMA: 4096}


def is_archive(head: bytes) -> bool:
    return head.startswith(_SIGNATURES)


def members(
    source: str | IO[bytes], archive: Input, limits: Limits, wanted: str | None = None
) -> Iterator[Input | Failure]:
    """The files in an archive and in those within it, by name; with `wanted`, those at or under that path."""
    allowance = max(archive.size * limits.archive_expansion, _HARMLESS_BYTES)
    try:
        yield from _Unpacking(limits, archive.modified, wanted, allowance).members(source, archive.path, 1)
    except LimitExceeded as error:
        yield failure_from(error, archive.path)


@dataclass
class _Unpacking:
    limits: Limits
    modified: float | None
    wanted: str | None
    allowance: int
    """Bytes that may still be unpacked. Inner archives share it, so that nesting cannot multiply it."""

    def members(self, source: str | IO[bytes], path: str, depth: int) -> Iterator[Input | Failure]:
        try:
            archive = self._open(source, depth)
        except AvvisiError as error:
            yield failure_from(error, path)
            return
        files = sorted(((_parts(info), info) for info in archive.infolist()), key=lambda file: file[0])
        files = [(parts, info) for parts, info in files if parts and not any(map(is_stray, parts))]
        if not files:
            yield Failure(path=path, error="unreadable", cause="the zip archive holds no files")
        for parts, info in files:
            member = "/".join([path, *parts])
            if self.wanted is None or _within(member, self.wanted) or _within(self.wanted, member):
                yield from self._member(archive, info, member, depth)

    def _open(self, source: str | IO[bytes], depth: int) -> zipfile.ZipFile:
        if depth > self.limits.archive_depth:
            raise LimitExceeded(
                f"archives nested deeper than the limit of {self.limits.archive_depth} (archive_depth)"
            )
        try:
            # Left open: its members may be read later, and it closes when the last of them is dropped.
            archive = zipfile.ZipFile(source)
        except Exception as error:
            raise UnreadableDocument(f"the zip archive is truncated or damaged: {cause_of(error)}") from error
        if any(name in archive.NameToInfo for name in _OFFICE_MEMBERS):
            raise UnreadableDocument("an office document, which cannot be read: save it as PDF or as text")
        return archive

    def _member(
        self, archive: zipfile.ZipFile, info: zipfile.ZipInfo, path: str, depth: int
    ) -> Iterator[Input | Failure]:
        try:
            self._check(info, path)
            head = _unpack(archive, info, path, SIGNATURE_LENGTH)
        except AvvisiError as error:
            yield failure_from(error, path)
            return
        self.allowance -= info.file_size
        if self.allowance < 0:
            raise self._expands_too_much()
        read = partial(_unpack, archive, info, path, info.file_size + 1)
        if not is_archive(head):
            yield Input(path, info.file_size, self.modified, read)
            return
        try:
            # A zip is read from its end, and a packed stream cannot seek.
            inner = io.BytesIO(read())
        except AvvisiError as error:
            yield failure_from(error, path)
            return
        yield from self.members(inner, path, depth + 1)

    def _check(self, info: zipfile.ZipInfo, path: str) -> None:
        if info.flag_bits & _ENCRYPTED_FLAG:
            raise UnreadableDocument("protected by a password in its zip archive")
        if info.file_size > max(info.compress_size * self.limits.archive_expansion, _HARMLESS_BYTES):
            raise self._expands_too_much()
        check_size(info.file_size, path, self.limits)

    def _expands_too_much(self) -> LimitExceeded:
        times = self.limits.archive_expansion
        return LimitExceeded(f"unpacks to more than {times:,} times its packed size (archive_expansion)")


def _parts(info: zipfile.ZipInfo) -> list[str]:
    """The names on a file's path; none for a folder. Some Windows programs write backslashes."""
    name = info.filename.replace("\\", "/")
    return [] if name.endswith("/") else [part for part in name.split("/") if part not in ("", ".", "..")]


def _within(path: str, folder: str) -> bool:
    return f"{path}/".startswith(f"{folder}/")


def _unpack(archive: zipfile.ZipFile, info: zipfile.ZipInfo, path: str, most: int) -> bytes:
    try:
        with archive.open(info) as file:
            step = _READ_STEPS.get(info.compress_type)
            if step is None:
                return file.read(most)
            file.MIN_READ_SIZE = step  # type: ignore[attr-defined]
            data = bytearray()
            while len(data) < most and (chunk := file.read(step)):
                data += chunk
            return bytes(data)
    except NotImplementedError as error:
        raise UnreadableDocument("packed by a method that cannot be read: use Deflate", path) from error
    except Exception as error:
        # Each decompressor has errors of its own.
        raise UnreadableDocument(f"damaged in its zip archive: {cause_of(error)}", path) from error
