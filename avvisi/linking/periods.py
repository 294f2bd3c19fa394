"""Keeps a distribution and its phases in step when a follow-up moves the start or end of either."""

from datetime import date

from avvisi.linking.ledger import Ledger
from avvisi.linking.values import Tree
from avvisi.records import Phase


def align_period(ledger: Ledger, stated: Tree | None) -> Tree | None:
    """The follow-up's distribution, completed with the dates that its own imply."""
    held = ledger.terms["distribution"]
    if not stated or not held or not held["phases"]:
        return stated
    phases = sorted(held["phases"], key=lambda phase: phase["number"])
    for edge, outermost in (("start", phases[0]), ("end", phases[-1])):
        day = stated[edge]
        moved = {phase["number"]: phase[edge] for phase in stated["phases"] if phase[edge]}
        if held[edge] is None:
            continue
        if day is None and held[edge] == outermost[edge]:
            stated[edge] = moved.get(outermost["number"])
        elif day in (None, held[edge]) or outermost["number"] in moved:
            continue
        elif len(phases) == 1 or _leaves_room(outermost, edge, day):
            _phase(stated, outermost["number"])[edge] = day
        else:
            # The outermost phase still runs, so the day can only be that of an inner one.
            stated[edge] = None
            if day not in moved.values():
                ledger.unmatched(f"moves the {edge} to {day}, and names no phase", f"/distribution/{edge}")
    return stated


def _leaves_room(phase: Tree, edge: str, day: date) -> bool:
    """Whether the phase keeps at least one day if its edge moves there."""
    start, end = (day, phase["end"]) if edge == "start" else (phase["start"], day)
    return start is None or end is None or start <= end


def _phase(distribution: Tree, number: int) -> Tree:
    phases: list[Tree] = distribution["phases"]
    if all(phase["number"] != number for phase in phases):
        phases.append(Phase(number=number).model_dump())
    return next(phase for phase in phases if phase["number"] == number)
