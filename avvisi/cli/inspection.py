"""`explain`, `text` and `schema`: what lies behind a record."""

import json
import sys
from typing import Annotated, Literal

import typer

from avvisi.cli.inputs import single_input
from avvisi.cli.options import FormatOption, Reading, reads_files
from avvisi.cli.output import resolve_format, show, write_json
from avvisi.errors import AvvisiError
from avvisi.outputs.terminal.harmless import harmless

File = Annotated[str, typer.Argument(metavar="FILE", help="One file, or - for standard input.")]


@reads_files
def explain(
    file: File,
    reading: Reading,
    pointer: Annotated[
        str,
        typer.Argument(
            metavar="POINTER", help="Only this value or section: /instruments/0/isin.", show_default=False
        ),
    ] = "",
    form: FormatOption = None,
) -> None:
    """Show each value beside the words that it came from, and the rule that read it."""
    from avvisi.bulk import Parsed, parse_inputs
    from avvisi.checks.pointers import is_within, resolve

    [result] = parse_inputs([single_input(file, reading)], reading.options, jobs=1, timeout=reading.timeout)
    if not isinstance(result, Parsed):
        raise AvvisiError(result.cause, result.path)
    record = result.notice.model_dump(mode="json")
    wanted = f"/{pointer.strip('/')}".rstrip("/")
    entries = [
        {"pointer": path, "value": resolve(record, path), **evidence}
        for path, evidence in record["evidence"].items()
        if is_within(path, wanted) or (is_within(wanted, path) and resolve(record, wanted) is not None)
    ]
    if wanted and not entries:
        raise AvvisiError(f"no value was read at {wanted}", file)
    form = resolve_format(form)
    if form == "table":
        from avvisi.outputs.terminal.evidence import evidence_view

        show(evidence_view(entries, result.text))
    else:
        write_json(entries, form)


@reads_files
def text(file: File, reading: Reading) -> None:
    """Print the text that evidence offsets refer to. The document need not be a notice."""
    from avvisi.grammar import load_grammar
    from avvisi.reading import read

    source, grammar = single_input(file, reading), load_grammar(reading.options.grammars)
    try:
        content = read(source.read(), grammar, reading.options).text
    except AvvisiError as error:
        raise type(error)(error.cause, source.path) from error
    if sys.stdout.isatty():
        print(harmless("\n".join(content.splitlines()), keep="\n\t"))
    else:
        # Character for character, so that offsets hold.
        sys.stdout.write(harmless(content, keep="\n\t\r\f"))


def schema(
    record: Annotated[Literal["notice", "dossier"], typer.Argument(help="Which record.")] = "notice",
) -> None:
    """Print the JSON Schema of a notice or a dossier."""
    from avvisi.records import Dossier, Notice

    definition = (Notice if record == "notice" else Dossier).model_json_schema(mode="serialization")
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    print(json.dumps(dialect | definition, indent=2, ensure_ascii=False))
