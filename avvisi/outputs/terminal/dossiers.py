"""A dossier: what each follow-up did, and the terms as they now stand."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from rich.console import RenderableType, group
from rich.text import Text

from avvisi.checks.pointers import is_within, resolve
from avvisi.outputs.terminal.findings import findings_section
from avvisi.outputs.terminal.parts import banner, label, section, sheet, table, text
from avvisi.outputs.terminal.terms import terms_sections
from avvisi.records import Dossier

_ITEM_NAMES = {"classes": "class", "trading_hours": "hours"}


@group()
def dossier_view(dossier: Dossier) -> Iterator[RenderableType]:
    yield banner(f"Dossier {dossier.id}", dossier.current.kind.replace("_", " "))
    yield sheet(
        {
            "status": text(dossier.status, "bold red" if dossier.status == "cancelled" else "green"),
            "notices": dossier.notices,
            "missing": text(dossier.missing, "yellow") if dossier.missing else None,
        }
    )
    yield from findings_section(dossier.findings)
    for notice_id, rows in _contributions(dossier).items():
        yield section(f"Changed by {notice_id}", table(["Value", "Was", "Became"], rows))
    yield from terms_sections(dossier.current)
    yield Text()


def _contributions(dossier: Dossier) -> dict[str, list[list[Any]]]:
    """For each follow-up, the values that it replaced and the gaps that it filled."""
    current = dossier.current.model_dump()
    rows, changed = defaultdict(list), defaultdict(list)
    for change in dossier.changes:
        changed[change.notice].append(change.path)
        rows[change.notice].append([_name(change.path, current), text(change.old, "red"), change.new])
    # What the root or its replacement set is all in the terms below.
    base = dossier.origins.get("/kind")
    for pointer, notice_id in dossier.origins.items():
        is_news = notice_id != base and not is_within(pointer, "/pending")
        if is_news and not any(is_within(pointer, path) for path in changed[notice_id]):
            rows[notice_id].append([_name(pointer, current), None, resolve(current, pointer)])
    return {notice_id: rows[notice_id] for notice_id in dossier.notices if notice_id in rows}


def _name(pointer: str, current: dict[str, Any]) -> str:
    """A pointer in words: `/distribution/phases/1/isin` is `Phase 2 › ISIN`."""
    words: list[str] = []
    node: Any = current
    for step in pointer.split("/")[1:]:
        siblings, node = node, resolve(node, f"/{step}")
        if not step.isdecimal():
            words.append(step)
        elif isinstance(node, dict):
            name = node.get("action") or node.get("number") or (int(step) + 1 if len(siblings) > 1 else "")
            words[-1] = f"{_ITEM_NAMES.get(words[-1], words[-1].removesuffix('s'))} {name}".strip()
    is_phase = len(words) > 1 and words[1].startswith("phase ")
    return " › ".join(map(label, words[is_phase:]))
