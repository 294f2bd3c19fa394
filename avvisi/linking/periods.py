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
    for edge in ("start", "end"):
        day = stated[edge]
        moved = {phase["number"]: phase[edge] for phase in stated["phases"] if phase[edge]}
        outermost = (min if edge == "start" else max)(held["phases"], key=lambda phase: phase["number"])
        if day is None and held[edge] is not None and held[edge] == outermost[edge]:
            stated[edge] = moved.get(outermost["number"])
        elif day is not None and held[edge] not in (None, day) and not moved:
            concerned = _phase_concerned(held, edge, day, outermost)
            if concerned is None:
                ledger.unmatched(f"moves the {edge} to {day}, in no single phase", f"/distribution/{edge}")
                stated[edge] = None
            else:
                _phase(stated, concerned["number"])[edge] = day
    return stated


def _phase_concerned(held: Tree, edge: str, day: date, outermost: Tree) -> Tree | None:
    widens = day < held[edge] if edge == "start" else day > held[edge]
    if widens or len(held["phases"]) == 1:
        return outermost
    running = [p for p in held["phases"] if p["start"] and p["end"] and p["start"] <= day <= p["end"]]
    return running[0] if len(running) == 1 else None


def _phase(distribution: Tree, number: int) -> Tree:
    phases: list[Tree] = distribution["phases"]
    if all(phase["number"] != number for phase in phases):
        phases.append(Phase(number=number).model_dump())
    return next(phase for phase in phases if phase["number"] == number)
