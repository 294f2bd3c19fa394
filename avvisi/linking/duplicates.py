"""Several readings of one notice: which to keep, and whether they disagree."""

from typing import Any

from avvisi.checks.pointers import leaves
from avvisi.linking.values import Tree, as_json, gist, is_empty, same
from avvisi.records import Finding, Notice, Terms
from avvisi.records.findings import finding

# From the format that keeps least of a notice's layout to the one that keeps most.
_FORMATS = ("text", "html", "markdown", "pdf")
_DOUBTS = ("ambiguous_value", "unread_value")
# A value read with doubt costs more than the few stray ones that a scrambled table can add.
_DOUBT_WEIGHT = 3
_CONTENT = {*Terms.model_fields, "date", "subject", "references"} - {"pending"}
# Where prose begins and ends depends on the file's format.
_PROSE = frozenset({"text_it", "text_en", "deleted", "title", "scope", "condition", "audience", "applies"})

_Conflict = tuple[str, Any, Any]


def preferred(first: Notice, second: Notice) -> Notice:
    """The better of two readings of one notice, whichever comes first.

    A text layer beats OCR; then more values and fewer doubts win; then the richer format.
    """
    merits = _merit(first), _merit(second)
    if merits[0] == merits[1]:
        return max(first, second, key=Notice.model_dump_json)
    return first if merits[0] > merits[1] else second


def duplicate_notice(kept: Notice, readings: list[Notice]) -> list[Finding]:
    """A finding for each reading that states another value than the one kept. Stating less is no conflict."""
    messages = set()
    for other in readings:
        if other is kept:
            continue
        scanned = kept.source.ocr or other.source.ocr
        if conflict := _conflict(_content(kept), _content(other), "", scanned):
            path, ours, theirs = conflict
            messages.add(
                f"{kept.id} was given with different contents: {path} is {as_json(ours)} "
                f"in the copy that is used, and {as_json(theirs)} in another"
            )
    return [finding("duplicate_notice", message) for message in sorted(messages)]


def _content(notice: Notice) -> Tree:
    return notice.model_dump(include=_CONTENT)


def _merit(notice: Notice) -> tuple[bool, int, int, str]:
    values = sum(1 for _ in leaves(_content(notice)))
    doubts = sum(known.code in _DOUBTS for known in notice.findings)
    source = notice.source
    return not source.ocr, values - _DOUBT_WEIGHT * doubts, _FORMATS.index(source.format), source.sha256


def _conflict(ours: Any, theirs: Any, path: str, scanned: bool) -> _Conflict | None:
    if is_empty(ours) or is_empty(theirs) or ours == theirs:
        return None
    if isinstance(ours, dict):
        found = (_conflict(ours[k], theirs[k], f"{path}/{k}", scanned) for k in ours if k not in _PROSE)
        return next(filter(None, found), None)
    if isinstance(ours, list):
        return _list_conflict(ours, theirs, path, scanned)
    if isinstance(ours, str) and _may_be_one_text(ours, theirs, scanned):
        return None
    return path, ours, theirs


def _may_be_one_text(ours: str, theirs: str, scanned: bool) -> bool:
    if same(ours, theirs) or "other" in (ours, theirs):
        return True
    # Words can be cut short by a converter, or misspelt by OCR. A code has no such excuse.
    shorter, longer = sorted((gist(ours), gist(theirs)), key=len)
    return " " in ours + theirs and (scanned or shorter in longer)


def _list_conflict(ours: list[Any], theirs: list[Any], path: str, scanned: bool) -> _Conflict | None:
    """A conflict if an item of the shorter list agrees with none of the longer."""
    fewer, more = sorted((ours, theirs), key=len)
    place = 0
    for index, item in enumerate(fewer):
        # Searching on from the last match keeps this linear for lists in the same order.
        onward = ((place + step) % len(more) for step in range(len(more)))
        match = next((at for at in onward if not _conflict(item, more[at], path, scanned)), None)
        if match is None:
            mine, other = (index, place) if fewer is ours else (place, index)
            return _conflict(ours[mine], theirs[other], f"{path}/{mine}", scanned)
        place = (match + 1) % len(more)
    return None
