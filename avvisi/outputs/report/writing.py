"""Writing the pages, one record at a time."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import get_args

from avvisi.bulk import Parsed
from avvisi.outputs.export.titles import title_of
from avvisi.outputs.report.folder import Folder, file_name, report_folder
from avvisi.outputs.report.layout import Layout
from avvisi.outputs.report.originals import original_on_disk
from avvisi.outputs.report.rendering import render
from avvisi.outputs.report.source import draw_pages, pieces
from avvisi.outputs.report.summaries import Membership, Summary, events_for_index, tally
from avvisi.outputs.report.wording import label
from avvisi.records import Dossier, Failure, Notice, Terms
from avvisi.records.notice import Cover, Kind

_TERMS = [key for key in Terms.model_fields if key != "pending"]
_COVER = [key for key in Cover.model_fields if key != "schema_version"]


@dataclass(frozen=True)
class Written:
    index: Path
    notices: int
    dossiers: int


def write_report(
    output: Path,
    *,
    notices: Iterable[Parsed],
    dossiers: Callable[[], Iterable[Dossier]],
    failures: Sequence[Failure] = (),
    original: Callable[[Notice], bytes | None] = original_on_disk,
) -> Written:
    """Write the report into a folder, in place of any earlier one.

    `dossiers` is called twice, before and after the notices. `original` gives the file of a PDF notice.
    """
    with report_folder(output) as folder:
        for asset in files(__package__).joinpath("static").iterdir():
            folder.write(f"assets/{asset.name}", asset.read_bytes())
        members = _memberships(dossiers())
        summaries: dict[str, Summary] = {}
        for parsed in notices:
            notice = parsed.notice
            data = original(notice) if notice.source.format == "pdf" else None
            _write_notice(folder, parsed, data, members.get(notice.id))
            summaries[notice.id] = Summary.of(notice)
        events: list[dict[str, object]] = []
        count = 0
        for dossier in dossiers():
            _write_dossier(folder, dossier, summaries)
            events += events_for_index(dossier)
            count += 1
        newest_first = sorted(summaries.values(), key=_age, reverse=True)
        contents = {
            "notices": [summary.for_index(members.get(summary.id)) for summary in newest_first],
            "events": sorted(events, key=lambda event: str(event["date"])),
            "kinds": {kind: label(kind) for kind in get_args(Kind)},
        }
        folder.write("index.html", render("index.html", contents=contents, dossiers=count, failures=failures))
    return Written(output / "index.html", len(summaries), count)


def _age(summary: Summary) -> tuple[str, int, str]:
    # Of two numbers, the longer is the later.
    return str(summary.date or ""), len(summary.id), summary.id


def _memberships(dossiers: Iterable[Dossier]) -> dict[str, Membership]:
    members: dict[str, Membership] = {}
    for dossier in dossiers:
        member = Membership(
            dossier.id, dossier.notices, dossier.status == "cancelled", tally(dossier.findings)
        )
        members.update(dict.fromkeys(dossier.notices, member))
    return members


def _write_notice(folder: Folder, parsed: Parsed, data: bytes | None, member: Membership | None) -> None:
    notice = parsed.notice
    page = render(
        "notice.html",
        notice=notice,
        member=member,
        sections=Layout(notice.findings, notice.pending).sections(notice, "Cover", _COVER + _TERMS),
        pieces=pieces(parsed.text, notice),
        pages=draw_pages(data, notice, folder) if data else [],
        evidence={
            pointer: [found.start, found.end, found.page, found.box, found.rule]
            for pointer, found in notice.evidence.items()
        },
    )
    folder.write(f"notices/{file_name(notice.id)}", page)


def _write_dossier(folder: Folder, dossier: Dossier, summaries: dict[str, Summary]) -> None:
    terms = dossier.current
    first = next((summaries[held] for held in dossier.notices if held in summaries), None)
    page = render(
        "dossier.html",
        dossier=dossier,
        title=title_of(terms) or (first and first.subject) or label(terms.kind),
        summaries=summaries,
        sections=Layout(dossier.findings, terms.pending).sections(terms, "Overview", _TERMS),
        origins=dossier.origins | _promises(dossier),
        values_set=Counter(by for path, by in dossier.origins.items() if not path.startswith("/pending/")),
        changes_made=Counter(change.notice for change in dossier.changes),
        last_changes={change.path: change for change in dossier.changes},
    )
    folder.write(f"dossiers/{file_name(dossier.id)}", page)


def _promises(dossier: Dossier) -> dict[str, str]:
    """For each pending value, the notice that promised it."""
    promises = enumerate(dossier.current.pending)
    return {path: by for place, path in promises if (by := dossier.origins.get(f"/pending/{place}"))}
