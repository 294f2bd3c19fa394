"""Arguments and options that several commands share."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from avvisi.options import Limits, OcrMode, ParseOptions, PdfEngine

_PATHS_HELP = "Files, folders, zip archives, fsspec URLs, or - for standard input."
_READING = "Reading"
_LIMITS = "Limits"

Format = Literal["table", "json", "jsonl"]

Paths = Annotated[list[str], typer.Argument(metavar="PATH", help=_PATHS_HELP, show_default=False)]
OptionalPaths = Annotated[
    list[str] | None,
    typer.Argument(metavar="PATH", help=f"{_PATHS_HELP} Without any, the store.", show_default=False),
]
FormatOption = Annotated[
    Format | None, typer.Option("--format", help="Default: table on a terminal, jsonl in a pipe.")
]
DbOption = Annotated[
    str,
    typer.Option(
        "--db", envvar="AVVISI_DB", metavar="PATH_OR_URL", help="A SQLite file or a PostgreSQL URL."
    ),
]
DEFAULT_DB = "avvisi.db"


@dataclass(frozen=True)
class Reading:
    """How to read files. A command that has a `reading` parameter and `@reads_files` gets its options."""

    options: ParseOptions
    jobs: int | None
    timeout: float | None


def _limit(description: str, least: int = 1) -> Any:
    return typer.Option(min=least, metavar="N", help=description, rich_help_panel=_LIMITS)


def _reading(
    *,
    grammars: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="TOML files that add to the vocabulary.", rich_help_panel=_READING),
    ] = None,
    ocr: Annotated[
        OcrMode, typer.Option(help="When to read pages with Tesseract.", rich_help_panel=_READING)
    ] = "auto",
    pdf_engine: Annotated[
        PdfEngine, typer.Option(help="What reads a PDF's text.", rich_help_panel=_READING)
    ] = "auto",
    jobs: Annotated[
        int | None,
        typer.Option(
            "--jobs",
            "-j",
            min=1,
            metavar="N",
            help="Processes; default: one a core.",
            rich_help_panel=_READING,
        ),
    ] = None,
    timeout: Annotated[float, _limit("Seconds for one file; 0 for no limit.", least=0)] = 60,
    max_file_bytes: Annotated[int, _limit("Size of one file.")] = Limits.file_bytes,
    max_pages: Annotated[int, _limit("Pages of one PDF.")] = Limits.pages,
    max_text_characters: Annotated[int, _limit("Text of one document.")] = Limits.text_characters,
    max_ocr_page_pixels: Annotated[int, _limit("Size of a page for OCR.")] = Limits.ocr_page_pixels,
    max_archive_expansion: Annotated[int, _limit("Unpacked over packed size.")] = Limits.archive_expansion,
    max_archive_depth: Annotated[int, _limit("Archives within archives.")] = Limits.archive_depth,
) -> Reading:
    limits = Limits(
        file_bytes=max_file_bytes,
        pages=max_pages,
        text_characters=max_text_characters,
        ocr_page_pixels=max_ocr_page_pixels,
        archive_expansion=max_archive_expansion,
        archive_depth=max_archive_depth,
    )
    options = ParseOptions(grammars=grammars, ocr=ocr, pdf_engine=pdf_engine, limits=limits)
    return Reading(options, jobs, timeout if timeout > 0 else None)


def reads_files(command: Callable[..., None]) -> Callable[..., None]:
    """Offer the options of `Reading` in place of the command's `reading` parameter."""
    shared = inspect.signature(_reading).parameters
    own = [value for name, value in inspect.signature(command).parameters.items() if name != "reading"]

    @wraps(command)
    def run(**arguments: Any) -> None:
        reading = _reading(**{name: arguments.pop(name) for name in shared})
        command(reading=reading, **arguments)

    parameters = [*own, *shared.values()]
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run
