"""Document in, Notice out. Section parsers know finance, and nothing of file formats."""

from dataclasses import replace
from typing import cast

from avvisi.grammar import Grammar
from avvisi.reading.document import Document
from avvisi.records import Notice, Source
from avvisi.records.findings import finding
from avvisi.records.notice import Kind
from avvisi.sections.body import Body, Field, passages
from avvisi.sections.cover.head import Head
from avvisi.sections.cover.publishers import read_head
from avvisi.sections.drafts.assembling import Assembly
from avvisi.sections.drafts.found import Doubt, Draft, Found
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.sections.isins import all_isins, misprinted_isins
from avvisi.sections.kinds import read_kind
from avvisi.sections.leftovers import lost_values, other_fields, other_tables, weekday_mismatches
from avvisi.sections.references import gather_citations, reference_drafts, settle_bare_date, settle_relations
from avvisi.sections.segmenting import Segments, segment
from avvisi.sections.segmenting.pieces import flatten, pieces_of
from avvisi.sections.terms import read_terms
from avvisi.values.numbers import Language

_LANGUAGES: tuple[Language, ...] = ("it", "en")


def extract_notice(document: Document, grammar: Grammar, source: Source) -> Notice:
    values = ValueReader(grammar, document)
    head, rest = read_head(pieces_of(document.blocks), values)
    values = replace(values, today=head.date)
    segments = segment(rest, document, grammar)
    doubts: list[Doubt] = []
    draft = _read_body(_halves(segments, head, values, doubts), document)
    texts = [head.subject, *(text for item in segments.items for text in passages(item))]
    attached = [line.text for piece in segments.attached for line in flatten(piece)]
    decoys = {
        id(item.text)
        for item in segments.items
        if isinstance(item, Field) and "euronext" in item.label.folded
    }
    assembly = Assembly(document)
    data = assembly.values(
        {
            **head.draft,
            "languages": [
                Found(name, segments.languages[name][:80], f"words.{name}")
                for name in _LANGUAGES
                if name in segments.languages
            ],
            **draft,
            "isins": all_isins([text for text in texts + attached if id(text) not in decoys], values),
            "other_fields": other_fields(segments.items),
        }
    )
    in_fields = {
        evidence.text.upper() for pointer, evidence in assembly.evidence.items() if "isin" in pointer
    }
    doubts += (
        weekday_mismatches(texts, values)
        + misprinted_isins(texts, values, in_fields)
        + lost_values(segments.items)
    )
    if document.unread_pages:
        doubts.append(
            Doubt("unread_value", f"no text was read from page {', '.join(map(str, document.unread_pages))}")
        )
    data.update(
        other_tables=other_tables(segments.items),
        pending=assembly.pending,
        findings=list(dict.fromkeys(assembly.findings + [finding(*doubt) for doubt in doubts])),
        evidence=assembly.evidence,
        source=source,
    )
    return Notice.model_validate(data, extra="forbid")


def _halves(segments: Segments, head: Head, values: ValueReader, doubts: list[Doubt]) -> list[Body]:
    halves = [
        Body(items, replace(values, language=language), head, "other", False, doubts)
        for language in _LANGUAGES
        if (items := [item for item in segments.items if item.language == language])
    ]
    return halves or [Body([], values, head, "other", False, doubts)]


def _read_body(halves: list[Body], document: Document) -> Draft:
    """The kind depends on whether the notice follows another up, and the relation, in turn, on the kind."""
    citations = gather_citations(halves)

    def note_relations() -> set[str | None]:
        relations = {citation.relation.value for citation in citations}
        for half in halves:
            half.follows_up = bool(relations - {"cites", "replaces"})
        return relations

    note_relations()
    kind = read_kind(halves, cites=bool(citations))
    for half in halves:
        half.kind = cast(Kind, kind.value)
    settle_relations(citations, halves)
    terms = read_terms(halves, document.struck, cancels="cancels" in note_relations())
    if kind.value == "rule_amendment":
        settle_bare_date(citations, terms)
    return {"kind": kind, "references": reference_drafts(citations, halves[0]), **terms}
