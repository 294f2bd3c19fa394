"""Which notices of a family still count, after replacements and cancellations."""

from collections import defaultdict
from dataclasses import dataclass, field

from avvisi.linking.families import Family, sequence
from avvisi.records import Notice


@dataclass
class Step:
    """A notice to apply."""

    notice: Notice
    corrects: bool
    replaced: Notice | None
    """The notice that it stands in for, if that is held."""


@dataclass
class Standing:
    """What is left to apply."""

    base: Step | None = None
    """The root or its latest replacement; None while neither is held."""
    follow_ups: list[Step] = field(default_factory=list)
    cancelled: bool = False


def standing(family: Family) -> Standing:
    """A notice and its replacements are versions of one thing: cancelling any of them voids it."""
    relations = _relations(family)
    first_version = _first_versions(family, relations)
    versions = defaultdict(list)
    for member in family.members:
        versions[first_version[member.id]].append(member)
    void = _void(family, relations, first_version, versions)
    root = first_version[family.root]
    result = Standing(cancelled=root in void)
    for first, (*earlier, latest) in versions.items():
        acts = {relation for version in (*earlier, latest) for relation, _ in relations[version.id]}
        step = Step(latest, "corrects" in acts, earlier[-1] if earlier else None)
        if first == root:
            result.base = step
        elif first not in void and any(relation != "cancels" for relation, _ in relations[latest.id]):
            result.follow_ups.append(step)
    result.follow_ups.sort(key=lambda step: sequence(step.notice))
    return result


_Relations = dict[str, list[tuple[str, str]]]


def _relations(family: Family) -> _Relations:
    """What each member does, and to whom, within the family."""
    return {
        member.id: [
            (reference.relation, reference.id)
            for reference in member.references
            if reference.relation != "cites"
            and reference.id in family.parents[member.id]
            and (reference.id == family.root or reference.id in family.parents)
        ]
        for member in family.members
    }


def _first_versions(family: Family, relations: _Relations) -> dict[str, str]:
    """For each id, one id that all its versions share (union-find)."""
    leader = {notice_id: notice_id for notice_id in (family.root, *relations)}

    def find(notice_id: str) -> str:
        while leader[notice_id] != notice_id:
            leader[notice_id] = leader[leader[notice_id]]
            notice_id = leader[notice_id]
        return notice_id

    for member, acts in relations.items():
        for relation, target in acts:
            if relation == "replaces":
                leader[find(member)] = find(target)
    return {notice_id: find(notice_id) for notice_id in leader}


def _void(
    family: Family, relations: _Relations, first_version: dict[str, str], versions: dict[str, list[Notice]]
) -> set[str]:
    void: set[str] = set()
    # Latest first, because a cancellation can itself be cancelled or replaced.
    for member in reversed(family.members):
        own = first_version[member.id]
        if own in void or versions[own][-1] is not member:
            continue
        for relation, target in relations[member.id]:
            latest = versions.get(first_version[target], [member])[-1]
            reissued = latest.id != target and sequence(latest) > sequence(member)
            if relation == "cancels" and first_version[target] != own and not reissued:
                void.add(first_version[target])
    return void
