"""A dossier's terms while they are being merged, with the origin and history of each value."""

from typing import Any

from avvisi.checks.pointers import is_within, leaves, resolve
from avvisi.linking.values import Tree, as_json, is_empty, same
from avvisi.records import Change, Finding, Notice, Terms
from avvisi.records.findings import finding

_TERMS = set(Terms.model_fields)


def terms_of(notice: Notice) -> Tree:
    return notice.model_dump(include=_TERMS)


class Ledger:
    """All writing goes through here, so that `origins`, `changes` and `pending` stay true."""

    def __init__(self, base: Notice | None) -> None:
        self.has_base = base is not None
        self.terms = terms_of(base) if base else Terms(kind="other").model_dump()
        self.author = base.id if base else ""
        """The notice being applied."""
        self.outranked_by: str | None = None
        """A later notice, already applied, whose values the author may not change."""
        self.pending: dict[str, str] = dict.fromkeys(self.terms.pop("pending"), self.author)
        self.origins = {pointer: self.author for pointer, _ in leaves(self.terms)} if base else {}
        self.changes: list[Change] = []
        self.findings: list[Finding] = []

    def get(self, pointer: str) -> Any:
        return resolve(self.terms, pointer)

    def may_change(self, pointer: str) -> bool:
        return self.outranked_by is None or all(
            self.origins[leaf] != self.outranked_by for leaf, _ in leaves(self.get(pointer), pointer)
        )

    def put(self, pointer: str, value: Any) -> None:
        """Set a value, or clear it with None. Saying the same again leaves its origin alone."""
        old = self.get(pointer)
        if not is_empty(value) and self.outranked_by is None:
            self.pending.pop(pointer, None)
        if same(old, value) or not self.may_change(pointer):
            return
        if not is_empty(old):
            self.record_change(pointer, old, value)
        self.overwrite(pointer, value)

    def overwrite(self, pointer: str, value: Any) -> None:
        """Set a value without recording a change."""
        for leaf, _ in leaves(self.get(pointer), pointer):
            self.origins.pop(leaf, None)
        parent, _, key = pointer.rpartition("/")
        self.get(parent)[key] = value
        self._claim(pointer, value)

    def append(self, pointer: str, item: Any) -> str:
        """Add an item to a list, and give its pointer."""
        items = self.get(pointer)
        items.append(item)
        place = f"{pointer}/{len(items) - 1}"
        self._claim(place, item)
        return place

    def record_change(self, pointer: str, old: Any, new: Any) -> None:
        self.changes.append(Change(notice=self.author, path=pointer, old=as_json(old), new=as_json(new)))

    def unmatched(self, what: str, pointer: str) -> None:
        self.findings.append(finding("unmatched_follow_up", f"{self.author} {what}; not merged", pointer))

    def rearrange(self, pointer: str, order: list[int]) -> None:
        """Keep only these items of a list, in this order. Every pointer into it follows."""
        items = self.get(pointer)
        if order == list(range(len(items))):
            return
        items[:] = [items[index] for index in order]
        places = {str(old): new for new, old in enumerate(order)}

        def moved(path: str) -> str | None:
            if not path.startswith(f"{pointer}/"):
                return path
            index, slash, rest = path.removeprefix(f"{pointer}/").partition("/")
            return f"{pointer}/{places[index]}{slash}{rest}" if index in places else None

        self.origins = {new: by for path, by in self.origins.items() if (new := moved(path))}
        self.pending = {new: by for path, by in self.pending.items() if (new := moved(path))}
        self.changes = [c.model_copy(update={"path": moved(c.path) or pointer}) for c in self.changes]

    def _claim(self, pointer: str, value: Any) -> None:
        for leaf, _ in leaves(value, pointer):
            self.origins[leaf] = self.author
            # A promised list is given once something in it is. `/events` has rules of its own.
            while self.pending and leaf and not is_within(leaf, "/events"):
                self.pending.pop(leaf, None)
                leaf = leaf.rpartition("/")[0]
