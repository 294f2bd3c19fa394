"""What a person sees of an ingest: a progress bar, a line for each bad file, and a summary."""

import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from avvisi.cli.options import Format
from avvisi.cli.output import complain, resolve_format
from avvisi.options import Limits

if TYPE_CHECKING:
    from rich.progress import Progress

    from avvisi.records import Failure, IngestSummary


class Report:
    def __init__(self, bar: "Progress", total: int | None, watching: bool) -> None:
        from avvisi.records import IngestSummary

        self.summary = IngestSummary()
        self._bar = bar
        self._task = bar.add_task("Watching" if watching else "Ingesting", total=total, rate="")
        self._watching = watching
        self._began = time.monotonic()

    def count_files(self, paths: Sequence[str], limits: Limits) -> None:
        """Find the bar's total beside the ingest, so that a large archive need not be walked first."""
        from avvisi.bulk import find_inputs
        from avvisi.bulk.finding import is_url

        def count() -> None:
            self._bar.update(self._task, total=sum(1 for _ in find_inputs(paths, limits)))

        # A pipe can be read only once, and a remote folder costs a request for each file.
        if not self._bar.disable and not any(is_url(path) or _is_stream(path) for path in paths):
            threading.Thread(target=count, daemon=True).start()

    def progress(self, summary: "IngestSummary") -> None:
        if self._watching and summary != self.summary:
            print(f"{time.strftime('%F %T')}  {_in_words(summary)}", file=sys.stderr)
        self.summary = summary
        done = sum(summary.model_dump().values())
        seconds = time.monotonic() - self._began
        rate = f"{done / seconds:,.0f} files/s" if seconds and not self._watching else ""
        self._bar.update(self._task, completed=done, rate=rate)

    @staticmethod
    def failure(failure: "Failure") -> None:
        complain(f"{failure.path}: {failure.cause}")


@contextmanager
def reporting(form: Format | None, *, total: int | None = None, watching: bool = False) -> Iterator[Report]:
    """Show the bar, on a terminal, and close with the summary. Exits with 1 if any file gave no notice."""
    from rich import progress
    from rich.console import Console

    bar = progress.Progress(
        "{task.description}",
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        "{task.fields[rate]}",
        progress.TimeRemainingColumn(),
        console=Console(stderr=True),
        transient=True,
        disable=not sys.stderr.isatty(),
    )
    report = Report(bar, total, watching)
    try:
        with bar:
            yield report
    except KeyboardInterrupt:
        # That is how a watch ends. Any other run is left unfinished.
        if not watching:
            _write_summary(report.summary, form)
            raise
    _write_summary(report.summary, form)
    if report.summary.failed or report.summary.not_a_notice:
        raise typer.Exit(1)


def _write_summary(summary: "IngestSummary", form: Format | None) -> None:
    form = resolve_format(form)
    print(
        _in_words(summary)
        if form == "table"
        else summary.model_dump_json(indent=2 if form == "json" else None)
    )


def _in_words(summary: "IngestSummary") -> str:
    return ", ".join(f"{count:,} {name.replace('_', ' ')}" for name, count in summary)


def _is_stream(path: str) -> bool:
    return path == "-" or Path(path).is_fifo() or Path(path).is_char_device()
