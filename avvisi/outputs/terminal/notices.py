"""A notice, to be taken in at a glance."""

from collections.abc import Iterator

from rich.console import RenderableType, group
from rich.text import Text

from avvisi.outputs.terminal.findings import findings_section
from avvisi.outputs.terminal.parts import Records, banner, pairs, section, sheet, text
from avvisi.outputs.terminal.terms import terms_sections
from avvisi.records import Notice


@group()
def notice_view(notice: Notice) -> Iterator[RenderableType]:
    yield banner(notice.id, notice.date, notice.kind.replace("_", " "))
    market = notice.market and notice.market.name + (f" ({notice.market.mic})" if notice.market.mic else "")
    yield sheet(
        {
            "subject": notice.subject,
            "market": market,
            "company": notice.company,
            "sender": notice.sender,
            "languages": notice.languages,
            "file": notice.source.path,
            "scanned": notice.source.ocr or None,
        }
    )
    yield from findings_section(notice.findings)
    if notice.references:
        references = [
            {"relation": r.relation, "notice": r.id or r.number, "date": r.date} for r in notice.references
        ]
        yield section("References", Records(references))
    yield from terms_sections(notice)
    if notice.other_fields:
        yield section("Other fields", pairs((field.label, field.value) for field in notice.other_fields))
    if notice.other_tables:
        lines = (f"{len(other.rows)} × {' | '.join(other.headers)}" for other in notice.other_tables)
        yield section("Other tables", *map(text, lines))
    yield Text()
