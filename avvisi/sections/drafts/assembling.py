"""Splits a draft into plain values, evidence, pending pointers and findings."""

from collections.abc import Mapping, Sequence

from avvisi.reading.document import Document
from avvisi.records import Evidence, Finding
from avvisi.records.findings import finding
from avvisi.sections.drafts.found import Found, Node


class Assembly:
    """Walks a draft once. Every value that it lets through has its evidence under the same pointer."""

    def __init__(self, document: Document) -> None:
        self.evidence: dict[str, Evidence] = {}
        self.pending: list[str] = []
        self.findings: list[Finding] = []
        self._document = document
        # A value stated once may stand on thousands of instruments.
        self._seen: dict[int, Evidence] = {}
        self._reported: set[int] = set()

    def values(self, draft: Mapping[str, Node], pointer: str = "") -> dict[str, object]:
        values = {}
        for key, node in draft.items():
            if node is not None and (value := self._value(node, f"{pointer}/{key}")) is not None:
                values[key] = value
        return values

    def _value(self, node: "Found[object] | Mapping[str, Node] | Sequence[Node]", pointer: str) -> object:
        if isinstance(node, Found):
            return self._leaf(node, pointer)
        if isinstance(node, Mapping):
            pending_before = len(self.pending)
            values = self.values(node, pointer)
            return values if values or len(self.pending) > pending_before else None
        items: list[object] = []
        for item in node:
            if isinstance(item, Found) and item.value is None:
                self._leaf(item, pointer)
            elif item is not None and (value := self._value(item, f"{pointer}/{len(items)}")) is not None:
                items.append(value)
        return items or None

    def _leaf(self, found: Found[object], pointer: str) -> object:
        if found.doubts and id(found) not in self._reported:
            self._reported.add(id(found))
            self.findings += [finding(code, message, pointer) for code, message in found.doubts]
        if found.promised and pointer not in self.pending[-1:]:
            self.pending.append(pointer)
        if found.words.text and (found.value is not None or found.promised or found.doubts):
            if id(found) not in self._seen:
                self._seen[id(found)] = self._evidence(found)
            self.evidence[pointer] = self._seen[id(found)]
        return found.value

    def _evidence(self, found: Found[object]) -> Evidence:
        start, end = found.words.start, found.words.end
        if start >= end:
            start, end = min(found.words.offsets), max(found.words.offsets) + 1
        page, box = self._document.locate(start, end) or (None, None)
        text = self._document.text[start:end]
        return Evidence(text=text, start=start, end=end, page=page, box=box, rule=found.rule)
