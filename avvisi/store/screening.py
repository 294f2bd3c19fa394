"""Tells, by content, which files need parsing."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import sqlalchemy as sa

from avvisi.store.arrivals import Refusal
from avvisi.store.failures import as_refusal
from avvisi.store.lookup import select_where
from avvisi.store.schema import documents, failures, files

Verdict = Literal["unchanged", "copy", "parse"] | Refusal


@dataclass(frozen=True)
class Parser:
    """Names for all that decides a file's fate besides its bytes. When one changes, it is read again."""

    of_readings: str
    of_failures: str
    """Also names the limits and the time-out, which can fail a file and cannot change its record."""


def screen(connection: sa.Connection, contents: Sequence[tuple[str, str]], parser: Parser) -> list[Verdict]:
    """For each path and SHA-256: what is left to do, or how the same content failed before."""
    paths, hashes = {path for path, _ in contents}, {sha256 for _, sha256 in contents}
    held = dict(select_where(connection, files.c.path, paths, files.c.sha256))
    parsers = dict(select_where(connection, documents.c.sha256, hashes, documents.c.parser))
    failed = {
        row.path: as_refusal(row) for row in select_where(connection, failures.c.path, paths, *failures.c)
    }

    def verdict(path: str, sha256: str) -> Verdict:
        refusal = failed.get(path)
        if parsers.get(sha256) == parser.of_readings:
            return "unchanged" if held.get(path) == sha256 and refusal is None else "copy"
        if refusal and (refusal.sha256, refusal.parser) == (sha256, parser.of_failures):
            return refusal
        return "parse"

    return [verdict(path, sha256) for path, sha256 in contents]
