"""`export`: a flat table from a store."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from avvisi.cli.filters import Filters, Words, takes_filters
from avvisi.cli.options import DEFAULT_DB, DbOption
from avvisi.outputs.terminal.harmless import harmless

# Spelt out, so that `--help` need not import the records.
_TABLES = (
    "notices, instruments, phases, dealers, events, adjustments, ticks, hours, references, findings, dossiers"
)


@takes_filters
def export(
    filters: Filters,
    table: Annotated[str, typer.Argument(metavar="TABLE", help=f"{_TABLES}.", show_default=False)],
    output: Annotated[
        Path,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="A .jsonl, .csv, .parquet or .xlsx file; for events, also .ics.",
        ),
    ],
    words: Words = None,
    db: DbOption = DEFAULT_DB,
    italian_excel: Annotated[
        bool, typer.Option("--italian-excel", help="CSV with semicolons, decimal commas and Italian dates.")
    ] = False,
) -> None:
    """Write a flat table from the store, in the format of the file's extension."""
    from avvisi.archive import Store
    from avvisi.outputs.export import check_export

    try:
        check_export(table, output, italian_excel=italian_excel)
    except ValueError as error:
        raise typer.BadParameter(str(error)) from None
    with Store(db, create=False) as store:
        count = store.export(
            table, output, " ".join(words or []) or None, italian_excel=italian_excel, **filters
        )
    print(f"{count:,} {'row' if count == 1 else 'rows'} written to {harmless(str(output))}", file=sys.stderr)
