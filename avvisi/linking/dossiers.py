"""Folds each family of notices into its dossier."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from copy import deepcopy
from functools import reduce

from avvisi.checks import conflicts
from avvisi.linking.duplicates import duplicate_notice, preferred
from avvisi.linking.families import Family, families, sequence
from avvisi.linking.ledger import Ledger
from avvisi.linking.merging import Merge
from avvisi.linking.standing import Standing, Step, standing
from avvisi.linking.values import Tree, differences
from avvisi.records import Dossier, Finding, Notice, Terms
from avvisi.records.findings import finding


def link(notices: Iterable[Notice]) -> list[Dossier]:
    """One dossier for each root notice, with its follow-ups merged in, by year and number.

    The order of the notices makes no difference, and one that is given twice counts once.
    """
    readings = defaultdict(list)
    for notice in notices:
        readings[notice.id].append(notice)
    held = {notice_id: reduce(preferred, copies) for notice_id, copies in readings.items()}
    return [_dossier(family, held, readings) for family in families(held)]


def _dossier(family: Family, held: dict[str, Notice], readings: dict[str, list[Notice]]) -> Dossier:
    plan = standing(family)
    ledger = _fold(plan, family)
    current = Terms.model_validate({**ledger.terms, "pending": list(ledger.pending)})
    promises = {f"/pending/{index}": author for index, author in enumerate(ledger.pending.values())}
    named = (parent for parents in family.parents.values() for parent in parents)
    return Dossier(
        id=family.root,
        notices=[member.id for member in family.members],
        missing=[parent for parent in dict.fromkeys(named) if parent not in held],
        status="cancelled" if plan.cancelled else "current",
        current=current,
        origins=ledger.origins | promises,
        changes=ledger.changes,
        findings=[
            *_reference_findings(family, held),
            *(found for member in family.members for found in duplicate_notice(member, readings[member.id])),
            *ledger.findings,
            *_new_conflicts(current, plan),
        ],
    )


def _fold(plan: Standing, family: Family) -> Ledger:
    base = plan.base.notice if plan.base else None
    ledger = Ledger(base)
    later = plan.follow_ups
    if plan.base and base and base.id != family.root:
        # Follow-ups of the replaced notice still hold, except where the replacement says otherwise.
        earlier = [step for step in later if sequence(step.notice) < sequence(base)]
        later = later[len(earlier) :]
        ledger.outranked_by = base.id
        _apply(ledger, earlier)
        ledger.outranked_by = None
        if plan.base.replaced:
            before = Ledger(plan.base.replaced)
            _apply(before, earlier)
            ledger.changes, ledger.author = before.changes, base.id
            _record_differences(ledger, before.terms)
    _apply(ledger, later)
    if not base and not plan.follow_ups:
        # Only a cancellation is held: it still tells what was cancelled.
        ledger.author = family.members[0].id
        ledger.overwrite("/kind", family.members[0].kind)
        ledger.overwrite("/isins", list(family.members[0].isins))
    if phases := ledger.get("/distribution/phases"):
        ledger.rearrange(
            "/distribution/phases", sorted(range(len(phases)), key=lambda i: phases[i]["number"])
        )
    return ledger


def _apply(ledger: Ledger, steps: list[Step]) -> None:
    for step in steps:
        before = None
        if step.replaced:
            before = _branch(ledger)
            Merge(before, step.replaced, corrects=step.corrects).apply()
        earlier_changes = len(ledger.changes)
        Merge(ledger, step.notice, corrects=step.corrects).apply()
        if before:
            # What a replacement changes is measured against the version that it replaces.
            ledger.changes[earlier_changes:] = before.changes
            _record_differences(ledger, before.terms)


def _branch(ledger: Ledger) -> Ledger:
    """A copy to try a notice on, without the history."""
    return deepcopy(ledger, {id(ledger.changes): [], id(ledger.findings): []})


def _record_differences(ledger: Ledger, before: Tree) -> None:
    for pointer, old, new in differences(before, ledger.terms):
        ledger.record_change(pointer, old, new)


def _reference_findings(family: Family, held: dict[str, Notice]) -> Iterator[Finding]:
    reported = set()
    for member in family.members:
        for cited in member.references:
            if cited.relation == "cites":
                continue
            act = f"{member.id} {cited.relation}"
            if cited.id is None:
                yield finding("missing_parent", f"{act} a notice that it does not identify")
            elif cited.id == member.id:
                yield finding("unmatched_follow_up", f"{act} itself; the reference is ignored")
            elif cited.id not in family.parents[member.id]:
                message = f"{act} the later {cited.id}, in a chain that loops; the reference is ignored"
                yield finding("unmatched_follow_up", message)
            elif cited.id not in held:
                if cited.id not in reported:
                    reported.add(cited.id)
                    yield finding("missing_parent", f"{act} {cited.id}, which is not held")
            elif cited.date and held[cited.id].date not in (None, cited.date):
                message = f"{act} {cited.id} of {cited.date}; that notice is dated {held[cited.id].date}"
                yield finding("reference_mismatch", message)


def _new_conflicts(current: Terms, plan: Standing) -> list[Finding]:
    """Contradictions that arise between notices. Those within one are that notice's findings."""
    applied = [step.notice for step in (plan.base, *plan.follow_ups) if step]
    if len(applied) < 2:
        return []
    doubts = [known for notice in applied for known in notice.findings]
    merged = conflicts(current, doubts)
    own = {found.message for notice in applied for found in conflicts(notice, [])} if merged else set()
    return [found for found in merged if found.message not in own]
