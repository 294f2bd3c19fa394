"""The `avvisi` command, and the list of its subcommands."""

from typing import Annotated

import typer

from avvisi.cli import check, export, files, inspection, report, store
from avvisi.version import __version__

app = typer.Typer(
    help="Typed, traceable records from Borsa Italiana notices.",
    epilog="Exit status: 0 all well; 1 some input failed, or a check reached its threshold; 2 wrong usage.",
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"avvisi {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version and exit.", callback=_show_version, is_eager=True),
    ] = False,
) -> None:
    pass


app.command()(files.parse)
app.command()(files.link)
app.command()(check.check)
app.command()(inspection.explain)
app.command()(inspection.text)
app.command()(inspection.schema)
app.command()(store.ingest)
app.command()(store.failures)
app.command()(store.show)
app.command()(store.search)
app.command()(export.export)
app.command()(store.changes)
app.command()(report.report)
