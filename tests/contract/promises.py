"""The facts that releases must keep. `python -m tests.contract.promises` adds the present ones to them."""

import sys
from pathlib import Path

from tests.contract.surfaces import REQUIRED, current

FOLDER = Path(__file__).parent / "promised"


def promised(area):
    lines = (FOLDER / f"{area}.txt").read_text("utf-8").splitlines()
    return {name: facts for name, *facts in (line.split("; ") for line in lines)}


def breaches(before, now):
    """What a user of `before` would trip over. Something new is a breach only if it must be supplied."""
    for name, facts in before.items():
        if name not in now:
            yield f"{name}: is gone"
        elif lost := [fact for fact in facts if fact not in now[name] and fact != REQUIRED]:
            yield f"{name}: no longer {', '.join(lost)}"
    for name, facts in now.items():
        if name not in before and REQUIRED in facts and name.rpartition(" ")[0] in before:
            yield f"{name}: is new, and required"


def main():
    surfaces = current()
    if broken := [breach for area, now in surfaces.items() for breach in breaches(promised(area), now)]:
        sys.exit("\n".join(["To break a promise on purpose, first delete its line:", *broken]))
    for area, now in surfaces.items():
        lines = ["; ".join([name, *facts]) + "\n" for name, facts in now.items()]
        (FOLDER / f"{area}.txt").write_text("".join(lines), "utf-8")


if __name__ == "__main__":
    main()
