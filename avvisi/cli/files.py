"""`parse` and `link`: from files straight to records."""

from typing import Annotated

import typer

from avvisi.cli.inputs import Files, without_evidence
from avvisi.cli.options import FormatOption, Paths, Reading, reads_files
from avvisi.cli.output import write_dossiers, write_notices


@reads_files
def parse(
    paths: Paths,
    reading: Reading,
    form: FormatOption = None,
    no_evidence: Annotated[bool, typer.Option("--no-evidence", help="Leave `evidence` out.")] = False,
) -> None:
    """Print one record for each notice."""
    files = Files(paths, reading)
    write_notices(files.notices(), form, evidence=not no_evidence)
    files.exit_if_any_failed()


@reads_files
def link(paths: Paths, reading: Reading, form: FormatOption = None) -> None:
    """Print one dossier for each root notice, with its follow-ups merged in."""
    from avvisi import linking

    files = Files(paths, reading)
    write_dossiers(linking.link(map(without_evidence, files.notices())), form)
    files.exit_if_any_failed()
