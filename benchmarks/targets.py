"""Prints each measured figure beside its target."""


class Targets:
    def __init__(self) -> None:
        self.missed = 0

    def at_most(self, name: str, value: float, limit: float, unit: str) -> None:
        self._report(name, f"{value:.2f}{unit}", f"at most {limit:g}{unit}", value <= limit)

    def at_least(self, name: str, value: float, limit: float, unit: str) -> None:
        self._report(name, f"{value:.2f}{unit}", f"at least {limit:g}{unit}", value >= limit)

    def _report(self, name: str, value: str, target: str, met: bool) -> None:
        self.missed += not met
        print(f"  {name:42}{value:>12}   {target:18}{'met' if met else 'MISSED'}", flush=True)
