"""`check`: the findings of files or of a store, as a report or as a gate."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict
from datetime import date
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from avvisi.cli.inputs import Files, without_evidence
from avvisi.cli.options import DEFAULT_DB, DbOption, Format, FormatOption, OptionalPaths, Reading, reads_files
from avvisi.cli.output import resolve_format, show, write_json

if TYPE_CHECKING:
    from avvisi.checks.review import Located, Review
    from avvisi.grammar import Grammar
    from avvisi.records import Dossier, Notice

_Records = tuple[Iterable["Notice"], Iterable["Dossier"]]

_FAILING = {"error": {"error"}, "warning": {"error", "warning"}, "never": set()}
_UNCLAIMED_SHOWN = 15


@reads_files
def check(
    reading: Reading,
    paths: OptionalPaths = None,
    db: DbOption = DEFAULT_DB,
    fail_on: Annotated[
        Literal["error", "warning", "never"],
        typer.Option(help="Exit with 1 on a finding at least this grave."),
    ] = "error",
    ignore: Annotated[
        list[str] | None, typer.Option(metavar="CODE", help="Leave this code out. Repeat it, or use commas.")
    ] = None,
    gaps: Annotated[bool, typer.Option("--gaps", help="Also report gaps in each year's numbering.")] = False,
    unclaimed: Annotated[
        bool, typer.Option("--unclaimed", help="Print only the ranking of unclaimed labels and headers.")
    ] = False,
    form: FormatOption = None,
) -> None:
    """Report the findings of files or of a store, and the labels that no grammar claimed."""
    from avvisi.checks.review import Review
    from avvisi.grammar import load_grammar

    ignored = _known_codes(ignore or [])
    review, files = Review(today=date.today(), gaps=gaps), Files(paths or [], reading)
    severities = set()

    def reported(findings: "Iterator[Located]") -> "Iterator[Located]":
        for found in findings:
            if found.code not in ignored:
                severities.add(found.severity)
                yield found

    with _from_files(files) if paths else _from_store(db) as records:
        write = _write_unclaimed if unclaimed else _write_findings
        write(
            reported(review.findings(*records)),
            review,
            resolve_format(form),
            load_grammar(reading.options.grammars),
        )
    files.exit_if_any_failed()
    if severities & _FAILING[fail_on]:
        raise typer.Exit(1)


def _known_codes(given: list[str]) -> set[str]:
    from avvisi.records.findings import SEVERITIES

    codes = {code for entry in given for code in entry.replace(",", " ").split()}
    if unknown := sorted(codes - SEVERITIES.keys()):
        message = f"{unknown[0]!r} is not one of {', '.join(sorted(SEVERITIES))}"
        raise typer.BadParameter(message, param_hint="--ignore")
    return codes


@contextmanager
def _from_files(files: Files) -> Iterator[_Records]:
    from avvisi.linking import link

    notices = [without_evidence(notice) for notice in files.notices()]
    yield notices, link(notices)


@contextmanager
def _from_store(db: str) -> Iterator[_Records]:
    from avvisi.archive import Store

    with Store(db, create=False) as store:
        yield store.notices(), store.dossiers()


def _write_findings(
    findings: "Iterator[Located]", review: "Review", form: Format, grammar: "Grammar"
) -> None:
    if form != "table":
        write_json(findings, form)
        return
    from avvisi.outputs.terminal.findings import review_view, unclaimed_view

    show(review_view(list(findings), len(review.notice_ids), review.dossier_count))
    if ranking := review.unclaimed.ranking(grammar):
        show(unclaimed_view(ranking, _UNCLAIMED_SHOWN))


def _write_unclaimed(
    findings: "Iterator[Located]", review: "Review", form: Format, grammar: "Grammar"
) -> None:
    for _ in findings:
        pass  # The ranking is made on the way.
    if form != "table":
        write_json(map(asdict, review.unclaimed.ranking(grammar)), form)
        return
    from avvisi.outputs.terminal.findings import unclaimed_view

    show(unclaimed_view(review.unclaimed.ranking(grammar)))
