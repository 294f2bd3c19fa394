"""Findings: of one record, and of many with their summary."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from rich.console import RenderableType, group
from rich.table import Column, Table
from rich.text import Text

from avvisi.checks.review import Located
from avvisi.checks.unclaimed import Unclaimed
from avvisi.outputs.terminal.parts import section, table, text
from avvisi.records import Finding

# The gravest first.
_STYLES = {"error": "bold red", "warning": "yellow", "info": "blue"}


def findings_section(findings: Sequence[Finding], title: str = "Findings") -> Iterator[RenderableType]:
    if not findings:
        return
    grid = Table.grid(Column(no_wrap=True), Column(no_wrap=True), Column(), padding=(0, 2))
    for found in sorted(findings, key=lambda found: list(_STYLES).index(found.severity)):
        message = text(found.message)
        if found.path:
            message.append("\n").append(text(found.path, "dim"))
        grid.add_row(text(found.severity, _STYLES[found.severity]), text(found.code), message)
    yield section(title, grid)


@group()
def review_view(findings: Sequence[Located], notices: int, dossiers: int) -> Iterator[RenderableType]:
    """A summary by code, then the findings of each record."""
    checked = f"{_count(notices, 'notice')} and {_count(dossiers, 'dossier')}"
    yield text(f"{_count(len(findings), 'finding')} in {checked}", "bold")
    counts = Counter((found.severity, found.code) for found in findings)
    rows = [
        (text(severity, style), code, count)
        for severity, style in _STYLES.items()
        for (level, code), count in counts.most_common()
        if level == severity
    ]
    if rows:
        yield section("Summary", table(["Severity", "Code", "Count"], rows))
    for title, own in groupby(findings, _title):
        yield from findings_section(list(own), title)


@group()
def unclaimed_view(ranking: Sequence[Unclaimed], shown: int | None = None) -> Iterator[RenderableType]:
    rows = ((entry.notices, entry.place, entry.text, entry.example) for entry in ranking[:shown])
    yield section(
        "Labels and headers that no grammar claimed", table(["Notices", "As", "Text", "First in"], rows)
    )
    if shown is not None and len(ranking) > shown:
        yield Text(f"  and {len(ranking) - shown} more: see --unclaimed", "dim")


def _title(found: Located) -> str:
    if found.dossier:
        return f"Dossier {found.dossier}"
    return " · ".join(filter(None, (found.notice, found.file))) or "Archive"


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"
