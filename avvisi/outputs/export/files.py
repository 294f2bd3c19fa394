"""Choosing a format by the file's name, and replacing that file only with a complete one."""

import os
import secrets
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from avvisi.errors import AvvisiError
from avvisi.outputs.export.columns import Row
from avvisi.outputs.export.icalendar import calendar_rows, write_calendar
from avvisi.outputs.export.parquet import write_parquet
from avvisi.outputs.export.tables import TABLES, Records
from avvisi.outputs.export.text_formats import write_csv, write_json_lines
from avvisi.records import Dossier, Notice

_EXTENSIONS = (".jsonl", ".ndjson", ".csv", ".parquet", ".xlsx", ".ics")


def check_export(table: str, output: str | os.PathLike[str], *, italian_excel: bool = False) -> None:
    """Raise ValueError unless the table can be written to a file of that name."""
    extension = Path(output).suffix.lower()
    if table not in TABLES:
        raise ValueError(f"no table is named {table!r}: choose from {', '.join(TABLES)}")
    if extension not in _EXTENSIONS:
        raise ValueError(f"the name of the output must end in one of {', '.join(_EXTENSIONS)}")
    if extension == ".ics" and table != "events":
        raise ValueError("only the table events can be written as a calendar (.ics)")
    if italian_excel and extension != ".csv":
        raise ValueError("the form for Italian Excel applies only to .csv")


def export_table(
    table: str,
    output: str | os.PathLike[str],
    *,
    notices: Callable[[], Iterable[Notice]],
    dossiers: Callable[[], Iterable[Dossier]],
    italian_excel: bool = False,
) -> int:
    """Write a table in the format that the extension of `output` names, and return the number of rows.

    Raises ValueError for arguments that do not fit, MissingExtra, and AvvisiError if writing fails.
    """
    check_export(table, output, italian_excel=italian_excel)
    extension, columns = Path(output).suffix.lower(), TABLES[table].columns
    count = 0

    def rows() -> Iterator[Row]:
        nonlocal count
        records = Records(notices, dossiers)
        for row in calendar_rows(dossiers()) if extension == ".ics" else TABLES[table].rows(records):
            count += 1
            yield row

    with _replacing(output) as path:
        if extension == ".csv":
            write_csv(path, columns, rows(), italian_excel=italian_excel)
        elif extension == ".parquet":
            write_parquet(path, columns, rows())
        elif extension == ".xlsx":
            from avvisi.outputs.export.workbook import write_workbook

            write_workbook(path, columns, rows(), name=table)
        elif extension == ".ics":
            write_calendar(path, rows())
        else:
            write_json_lines(path, columns, rows())
    return count


@contextmanager
def _replacing(output: str | os.PathLike[str]) -> Iterator[Path]:
    # Beside the real file, so that a link to it stays a link and the rename stays on one file system.
    target = Path(os.path.realpath(output))
    draft = target.with_name(f".avvisi-{secrets.token_hex(6)}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        draft.touch(exist_ok=False)
        with suppress(FileNotFoundError):
            shutil.copymode(target, draft)
        yield draft
        with draft.open("rb+") as file:
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise AvvisiError(f"cannot be written: {cause}", os.fspath(output)) from error
    finally:
        with suppress(OSError):
            draft.unlink()
