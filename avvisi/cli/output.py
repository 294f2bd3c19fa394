"""Data to standard output, and complaints to standard error."""

import json
import os
import sys
from collections.abc import Callable, Iterable
from textwrap import indent
from typing import TYPE_CHECKING, Any, TypeVar

from avvisi.cli.options import Format
from avvisi.outputs.terminal.harmless import harmless, harmless_json

if TYPE_CHECKING:
    from pydantic import BaseModel
    from rich.console import RenderableType

    from avvisi.records import Dossier, Notice

_Item = TypeVar("_Item")

# Columns for a table that goes to a file or a pipe.
_PIPE_WIDTH = 120


def resolve_format(given: Format | None) -> Format:
    return given or ("table" if sys.stdout.isatty() else "jsonl")


def complain(message: str) -> None:
    """One line on standard error."""
    print(f"avvisi: {harmless(message)}", file=sys.stderr)


def show(view: "RenderableType") -> None:
    from rich.console import Console

    width = None if sys.stdout.isatty() or "COLUMNS" in os.environ else _PIPE_WIDTH
    Console(width=width, markup=False, emoji=False, highlight=False).print(view)


def write_json(
    items: "Iterable[BaseModel | dict[str, Any]]", form: Format, *, exclude: set[str] | None = None
) -> None:
    """Stream the items: a line each, or for `json` one indented array. `exclude` names keys of models."""
    spaces = 2 if form == "json" else None
    count = 0
    for count, item in enumerate(items, 1):
        if isinstance(item, dict):
            document = json.dumps(
                item, ensure_ascii=False, indent=spaces, separators=None if spaces else (",", ":")
            )
        else:
            document = item.model_dump_json(indent=spaces, exclude=exclude)
        document = harmless_json(document)
        if spaces:
            sys.stdout.write(("[\n" if count == 1 else ",\n") + indent(document, " " * spaces))
        else:
            print(document, flush=True)
    if spaces:
        print("\n]" if count else "[]")


def write_notices(notices: "Iterable[Notice]", given: Format | None, *, evidence: bool = True) -> None:
    form = resolve_format(given)
    if form == "table":
        from avvisi.outputs.terminal.notices import notice_view

        _show_each(notices, notice_view)
    else:
        write_json(notices, form, exclude=None if evidence else {"evidence"})


def write_dossiers(dossiers: "Iterable[Dossier]", given: Format | None) -> None:
    form = resolve_format(given)
    if form == "table":
        from avvisi.outputs.terminal.dossiers import dossier_view

        _show_each(dossiers, dossier_view)
    else:
        write_json(dossiers, form)


def _show_each(items: Iterable[_Item], view: "Callable[[_Item], RenderableType]") -> None:
    for item in items:
        show(view(item))
