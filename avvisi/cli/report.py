"""`report`: review pages, from files or from a store."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer

from avvisi.cli.filters import Filters, WordsOption, takes_filters
from avvisi.cli.options import DEFAULT_DB, DbOption, OptionalPaths, Reading, reads_files
from avvisi.cli.output import complain
from avvisi.outputs.terminal.harmless import harmless

if TYPE_CHECKING:
    from avvisi.outputs.report import Written
    from avvisi.records import Failure

_Item = TypeVar("_Item")


@reads_files
@takes_filters
def report(
    reading: Reading,
    filters: Filters,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder for the pages.")],
    paths: OptionalPaths = None,
    db: DbOption = DEFAULT_DB,
    words: WordsOption = None,
) -> None:
    """Write review pages that show each value in its source. They open from disk."""
    if paths and (words or any(filters.values())):
        raise typer.BadParameter("filters choose notices from a store, and cannot be used with a PATH")
    failures: list[Failure] = []
    written = (
        _from_files(paths, reading, output, failures) if paths else _from_store(db, words, filters, output)
    )
    counts = f"{_counted(written.notices, 'notice')} and {_counted(written.dossiers, 'dossier')}"
    print(f"{counts}: open {harmless(str(written.index))}", file=sys.stderr)
    if failures:
        raise typer.Exit(1)


def _from_files(paths: list[str], reading: Reading, output: Path, failures: "list[Failure]") -> "Written":
    from avvisi.bulk import Parsed, find_inputs, parse_inputs
    from avvisi.outputs.report import Gathering, write_report

    with Gathering() as gathering:
        inputs = gathering.noting(find_inputs(paths, reading.options.limits))
        results = parse_inputs(inputs, reading.options, jobs=reading.jobs, timeout=reading.timeout)
        with closing(results):
            for result in _with_progress(results, "Reading files"):
                if isinstance(result, Parsed):
                    gathering.add(result)
                else:
                    failures.append(result)
                    complain(f"{result.path}: {result.cause}")
        dossiers = gathering.dossiers()
        return write_report(
            output,
            notices=_with_progress(gathering.notices(), "Writing pages"),
            dossiers=lambda: dossiers,
            failures=failures,
            original=gathering.original,
        )


def _from_store(db: str, words: str | None, filters: Filters, output: Path) -> "Written":
    from avvisi.archive import Store
    from avvisi.bulk import Parsed
    from avvisi.outputs.report import write_report

    with Store(db, create=False) as store:
        notices = (Parsed(notice, store.text(notice.id) or "") for notice in store.notices(words, **filters))
        return write_report(
            output,
            notices=_with_progress(notices, "Writing pages"),
            dossiers=lambda: store.dossiers(words, **filters),
            # A file that was not read matches no filter.
            failures=[] if words or any(filters.values()) else store.failures(),
        )


def _with_progress(items: Iterable[_Item], doing: str) -> Iterator[_Item]:
    if not sys.stderr.isatty():
        yield from items
        return
    from rich.console import Console

    with Console(stderr=True).status(doing) as status:
        for count, item in enumerate(items, 1):
            status.update(f"{doing}: {count:,}")
            yield item


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"
