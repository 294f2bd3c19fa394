"""`ingest`, `failures`, `show`, `search` and `changes`: the commands of a store."""

import datetime
import gc
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Annotated, Any

import typer

from avvisi.cli import output
from avvisi.cli.filters import Filters, Words, day_option, takes_filters
from avvisi.cli.options import DEFAULT_DB, DbOption, FormatOption, Paths, Reading, reads_files
from avvisi.cli.progress import reporting
from avvisi.errors import AvvisiError

if TYPE_CHECKING:
    from avvisi.archive import Store

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


@reads_files
def ingest(
    paths: Paths,
    reading: Reading,
    db: DbOption = DEFAULT_DB,
    watch: Annotated[bool, typer.Option("--watch", help="Go on with what arrives, until Ctrl-C.")] = False,
    settle: Annotated[
        float,
        typer.Option(min=0, metavar="SECONDS", help="With --watch: how long a file must stay as it is."),
    ] = 5,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Parse on the Dask cluster of this scheduler.")
    ] = None,
    form: FormatOption = None,
) -> None:
    """Parse, check, link and store notices. Files that the store has read before are skipped."""
    from avvisi.archive import Store
    from avvisi.grammar import load_grammar

    load_grammar(reading.options.grammars)  # A bad grammar must not leave an empty store behind.
    if watch and "-" in paths:
        raise typer.BadParameter("standard input cannot be watched", param_hint="--watch")
    # Records hold no cycles, and looking for some among a batch takes a quarter of the writer's time.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    with Store(db) as store, reporting(form, watching=watch) as report:
        if not watch:
            report.count_files(paths, reading.options.limits)
        summary = store.ingest(
            paths,
            **_arguments(reading),
            scheduler=scheduler,
            watch=watch,
            settle=settle,
            on_progress=report.progress,
            on_failure=report.failure,
        )
        if not any(summary.model_dump().values()):
            output.complain("no files found")


@reads_files
def failures(
    reading: Reading,
    db: DbOption = DEFAULT_DB,
    retry: Annotated[
        bool, typer.Option("--retry", help="Ingest them again, with the options below.")
    ] = False,
    form: FormatOption = None,
) -> None:
    """List the files that gave no notice, each with its cause."""
    with _existing(db) as store:
        failed = store.failures()
        if retry:
            with reporting(form, total=len(failed)) as report:
                store.retry(**_arguments(reading), on_progress=report.progress, on_failure=report.failure)
        elif (form := output.resolve_format(form)) == "table":
            rows = [(each.path, each.error, each.cause) for each in failed]
            _show_table(["File", "Error", "Cause"], rows, "No failures.")
        else:
            output.write_json(failed, form)


def show(
    id_or_isin: Annotated[
        str, typer.Argument(metavar="ID_OR_ISIN", help="bit:2020:12934, 2020/12934 or an ISIN.")
    ],
    db: DbOption = DEFAULT_DB,
    as_of: Annotated[datetime.date | None, day_option("--as-of", "What had been published by then.")] = None,
    form: FormatOption = None,
) -> None:
    """Print the dossiers of a notice or an ISIN."""
    with _existing(db) as store:
        dossiers = store.get(id_or_isin, as_of)
    if not dossiers:
        hint = "; a notice's number needs its year, as in 2020/12934" if id_or_isin.isdigit() else ""
        raise AvvisiError(f"no dossier in the store{f' as of {as_of}' if as_of else ''}{hint}", id_or_isin)
    output.write_dossiers(dossiers, form)


@takes_filters
def search(
    filters: Filters,
    words: Words = None,
    db: DbOption = DEFAULT_DB,
    limit: Annotated[int, typer.Option(min=0, metavar="N", help="At most so many; 0 for all.")] = 50,
    form: FormatOption = None,
    no_evidence: Annotated[bool, typer.Option("--no-evidence", help="Leave `evidence` out.")] = False,
) -> None:
    """Find notices by their words, whatever the case and accents, and by filters. Newest first."""
    with _existing(db) as store:
        found = store.search(" ".join(words or []), **filters, limit=limit + 1 if limit else None)
    shown = found[: limit or None]
    if (form := output.resolve_format(form)) == "table":
        rows = [
            (each.id, each.date, each.kind, each.market and each.market.mic, each.company, each.subject)
            for each in shown
        ]
        _show_table(["Notice", "Date", "Kind", "MIC", "Company", "Subject"], rows, "No notice matches.")
    else:
        output.write_notices(shown, form, evidence=not no_evidence)
    if len(found) > len(shown):
        output.complain(f"these are the newest {limit} matches; --limit 0 gives all")


def changes(
    since: Annotated[
        int, typer.Option(min=0, metavar="CURSOR", help="The last cursor handled; 0 is the beginning.")
    ] = 0,
    db: DbOption = DEFAULT_DB,
    form: FormatOption = None,
) -> None:
    """Print the feed of dossiers created, changed, cancelled or absorbed, in order."""
    with _existing(db) as store:
        entries = store.changes(since)
        if (form := output.resolve_format(form)) == "table":
            rows = [
                (
                    each.cursor,
                    f"absorbed into {each.absorbed_into}" if each.absorbed_into else each.event,
                    each.dossier_id,
                    each.notice_id,
                    [change.path for change in each.changes],
                )
                for each in entries
            ]
            _show_table(["Cursor", "Event", "Dossier", "By notice", "Changed"], rows, "Nothing new.")
        else:
            output.write_json(entries, form)


def _existing(db: str) -> "Store":
    from avvisi.archive import Store

    return Store(db, create=False)


def _arguments(reading: Reading) -> dict[str, Any]:
    return {"jobs": reading.jobs, "timeout": reading.timeout, **vars(reading.options)}


def _show_table(headers: Sequence[str], rows: Sequence[Iterable[object]], when_empty: str) -> None:
    from avvisi.outputs.terminal.parts import table

    output.show(table(headers, rows) if rows else when_empty)
