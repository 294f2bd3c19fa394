"""Parses a command's paths, and says what went wrong with each bad file."""

from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import TYPE_CHECKING

import typer

from avvisi.cli.options import Reading
from avvisi.cli.output import complain
from avvisi.errors import UnreadableDocument

if TYPE_CHECKING:
    from avvisi.bulk import Input, Parsed
    from avvisi.records import Notice


class Files:
    """The notices in some paths. A bad file gets its line, and the others are still done."""

    def __init__(self, paths: list[str], reading: Reading) -> None:
        self._paths = paths
        self._reading = reading
        self.failures = 0

    def parsed(self) -> "Iterator[Parsed]":
        from avvisi.bulk import Parsed, find_inputs, parse_inputs

        reading, found = self._reading, False
        inputs = find_inputs(self._paths, reading.options.limits)
        with closing(
            parse_inputs(inputs, reading.options, jobs=reading.jobs, timeout=reading.timeout)
        ) as results:
            for result in results:
                found = True
                if isinstance(result, Parsed):
                    yield result
                else:
                    self.failures += 1
                    complain(f"{result.path}: {result.cause}")
        if not found:
            complain(f"{', '.join(self._paths)}: no files found")

    def notices(self) -> "Iterator[Notice]":
        return (result.notice for result in self.parsed())

    def exit_if_any_failed(self) -> None:
        if self.failures:
            raise typer.Exit(1)


def single_input(path: str, reading: Reading) -> "Input":
    """The one file that `path` names or holds."""
    from avvisi.bulk import Input, find_inputs

    match list(islice(find_inputs([path], reading.options.limits), 2)):
        case [Input() as only]:
            return only
        case [failure] if not isinstance(failure, Input):
            raise UnreadableDocument(failure.cause, failure.path)
        case [first, _]:
            complain(f"{path}: holds several files; name one, such as {first.path}")
            raise typer.Exit(2)
    raise UnreadableDocument("no files found", path)


def without_evidence(notice: "Notice") -> "Notice":
    """For notices that are kept only to be linked: evidence is most of their size."""
    return notice.model_copy(update={"evidence": {}})
