"""Each value beside the words that it came from."""

from collections.abc import Iterable, Mapping
from typing import Any

from rich.console import RenderableType
from rich.text import Text

from avvisi.outputs.terminal.harmless import harmless
from avvisi.outputs.terminal.parts import table, text, written

# Characters shown on each side of the words, and at most of the words and of the value themselves.
_CONTEXT = 30
_LONGEST = 300


def evidence_view(entries: Iterable[Mapping[str, Any]], document: str) -> RenderableType:
    """`entries` hold a pointer, its value and the keys of its evidence."""
    rows = (
        [
            Text.assemble(text(entry["pointer"], "dim"), "\n", text(_cut(written(entry["value"])), "bold")),
            _in_context(document, entry["start"], entry["end"]),
            Text.assemble(text(entry["rule"]), "\n", text(_place(entry), "dim")),
        ]
        for entry in entries
    )
    view = table(["Value", "Words", "Rule"], rows)
    view.leading = 1
    return view


def _in_context(document: str, start: int, end: int) -> Text:
    before = document[max(start - _CONTEXT, 0) : start].rpartition("\n")[2]
    after = document[end : end + _CONTEXT].partition("\n")[0]
    # Where the context was cut short, its outermost word may be a fragment.
    before = before.partition(" ")[2] if len(before) == _CONTEXT else before
    after = after.rpartition(" ")[0] if len(after) == _CONTEXT else after
    # The marks keep the bounds plain where there is no colour.
    words = f"⟦{_cut(_one_line(document[start:end]))}⟧"
    return Text.assemble((_one_line(before).lstrip(), "dim"), (words, "green"), (_one_line(after), "dim"))


def _one_line(passage: str) -> str:
    # The dots keep a space at either end.
    return harmless(" ".join(f".{passage}.".split())[1:-1])


def _cut(passage: str) -> str:
    return passage if len(passage) <= _LONGEST else f"{passage[:_LONGEST]}…"


def _place(entry: Mapping[str, Any]) -> str:
    page = f"page {entry['page']}, " if entry["page"] else ""
    return f"{page}{entry['start']}–{entry['end']}"
