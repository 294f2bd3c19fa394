"""Who descends from whom: sorts notices into one family for each root."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from avvisi.records import Notice

_NUMBERED = re.compile(r"bit:(\d{4}):(\d{1,9})")

Parents = dict[str, list[str]]


@dataclass
class Family:
    """A root, held or not, and all that descends from it."""

    root: str
    members: list[Notice]
    """The root first, if it is held; then by date and number."""
    parents: Parents
    """The parents of each member, without those that would close a loop."""


def parent_ids(notice: Notice) -> list[str]:
    """Ids of the other notices that this one supplements, corrects, replaces or cancels."""
    named = (reference.id for reference in notice.references if reference.relation != "cites")
    return [parent for parent in dict.fromkeys(named) if parent and parent != notice.id]


def sequence(notice: Notice) -> tuple[date, int, str]:
    """The order in which notices are applied."""
    return notice.date or date.max, notice.number or 0, notice.id


def families(held: dict[str, Notice]) -> Iterator[Family]:
    """One family for each root. A follow-up of two unrelated notices belongs to both."""
    parents = _without_loops(held)
    children = _children(parents)
    roots = [notice_id for notice_id, named in parents.items() if not named]
    for absent in children.keys() - held.keys():
        # If all who name it also name an earlier notice, it is taken for a follow-up of that one.
        if not all(any(_precedes(other, absent) for other in parents[child]) for child in children[absent]):
            roots.append(absent)
    for root in sorted(roots, key=lambda root: (_year_and_number(root) or (10_000, 0), root)):
        follow_ups = sorted((held[member] for member in _descendants(root, children)), key=sequence)
        members = [held[root], *follow_ups] if root in held else follow_ups
        yield Family(root, members, {member.id: parents[member.id] for member in members})


def _without_loops(held: dict[str, Notice]) -> Parents:
    parents = {notice_id: parent_ids(notice) for notice_id, notice in held.items()}
    children = _children(parents)
    waiting = {child: sum(parent in held for parent in named) for child, named in parents.items()}
    settled = [notice_id for notice_id, count in waiting.items() if not count]
    while settled:
        for child in children.get(settled.pop(), []):
            waiting[child] -= 1
            if not waiting[child]:
                settled.append(child)
    # What still waits is in a loop or under one, and every loop has a step that points forward in time.
    for child in (child for child, count in waiting.items() if count):
        parents[child] = [
            parent
            for parent in parents[child]
            if not waiting.get(parent) or sequence(held[parent]) < sequence(held[child])
        ]
    return parents


def _children(parents: Parents) -> dict[str, list[str]]:
    children = defaultdict(list)
    for child, named in parents.items():
        for parent in named:
            children[parent].append(child)
    return children


def _descendants(root: str, children: dict[str, list[str]]) -> set[str]:
    found, unvisited = set(), [root]
    while unvisited:
        for child in children.get(unvisited.pop(), []):
            if child not in found:
                found.add(child)
                unvisited.append(child)
    return found


def _year_and_number(notice_id: str) -> tuple[int, int] | None:
    match = _NUMBERED.fullmatch(notice_id)
    return (int(match[1]), int(match[2])) if match else None


def _precedes(first_id: str, second_id: str) -> bool:
    first, second = _year_and_number(first_id), _year_and_number(second_id)
    return first is not None and second is not None and first < second
