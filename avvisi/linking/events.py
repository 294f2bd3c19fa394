"""Merges a follow-up's events: confirmed, postponed or new."""

from collections import defaultdict
from datetime import date

from avvisi.linking.ledger import Ledger
from avvisi.linking.values import Tree, same

# Keys of a stated and of a held event that show them to be one, from the surest to the weakest.
_SIGNS = (("previous_date", "date"), ("date", "date"), ("previous_date", "previous_date"), ("scope", "scope"))


class Calendar:
    """The events of a ledger. Made before a follow-up's other values are merged, to see which days move."""

    def __init__(self, ledger: Ledger, *, corrects: bool) -> None:
        self._ledger = ledger
        self._corrects = corrects
        self._events: list[Tree] = ledger.terms["events"]
        self._days_before = {
            action: {pointer: ledger.get(pointer) for pointer in self._fields(action)}
            for action in ("trading_start", "distribution_start", "ex_date")
        }
        self._names_instruments = False

    def merge(self, stated: list[Tree], *, names_instruments: bool) -> None:
        self._names_instruments = names_instruments
        by_action = defaultdict(list)
        for event in stated:
            by_action[event["action"]].append(event)
        promised = "/events" in self._ledger.pending
        for action, events in by_action.items():
            self._merge_action(action, events, promised)
        for action in self._days_before:
            if action not in by_action:
                self._follow_fields(action)
        self._hold_each_day_once()

    def _merge_action(self, action: str, stated: list[Tree], promised: bool) -> None:
        free = [index for index, event in enumerate(self._events) if event["action"] == action]
        unplaced = stated
        for own_key, held_key in _SIGNS:
            unplaced = [event for event in unplaced if not self._place(event, own_key, held_key, free)]
        dated = [event for event in unplaced if event["date"] or not free]
        undated = [index for index in free if self._events[index]["date"] is None]
        for event in dated:
            gives_open_date = promised and not self._corrects and not event["previous_date"]
            candidates = undated if gives_open_date else free
            if len(candidates) == len(dated) == 1:
                self._move(candidates[0], event)
            elif not candidates or gives_open_date or not self._ledger.has_base:
                self._add(event)
            else:
                days = ", ".join(str(self._events[index]["date"]) for index in candidates)
                what = f"sets {action} on {event['date']}, which moves no single one of {days}"
                self._ledger.unmatched(what, "/events")

    def _place(self, event: Tree, own_key: str, held_key: str, free: list[int]) -> bool:
        matches = [index for index in free if same(self._events[index][held_key], event[own_key])]
        if event[own_key] is None or len(matches) != 1 or not (event["date"] or event["previous_date"]):
            return False
        free.remove(matches[0])
        self._move(matches[0], event)
        return True

    def _add(self, event: Tree) -> None:
        self._ledger.append("/events", event)
        if event["date"]:
            self._ledger.pending.pop("/events", None)
            self._carry_to_fields(event["action"], None, event["date"])

    def _move(self, index: int, event: Tree) -> None:
        ledger, pointer = self._ledger, f"/events/{index}"
        old, new = self._events[index]["date"], event["date"]
        if not ledger.may_change(f"{pointer}/date"):
            return
        if old is not None and old != new and self._others_keep(event["action"], old):
            self._add(event)
            return
        # A postponed event takes the old one's place whole; any other states only what it knows.
        whole = old is not None and old != new and not self._corrects
        for key in ("date", "until", "condition"):
            if event[key] is not None or whole:
                ledger.put(f"{pointer}/{key}", event[key])
        if self._events[index]["scope"] is None:
            ledger.put(f"{pointer}/scope", event["scope"])
        if old != new:
            ledger.overwrite(f"{pointer}/previous_date", event["previous_date"])
            self._carry_to_fields(event["action"], old, new)
        if old is None and new is not None:
            ledger.pending.pop("/events", None)

    def _fields(self, action: str) -> list[str]:
        """Pointers of the fields that hold the day of such an event."""
        terms = self._ledger.terms
        if action == "trading_start":
            return [f"/instruments/{index}/first_trading_date" for index in range(len(terms["instruments"]))]
        if action == "distribution_start" and terms["distribution"]:
            return ["/distribution/start"]
        return ["/adjustment/ex_date"] if action == "ex_date" and terms["adjustment"] else []

    def _others_keep(self, action: str, day: date) -> bool:
        """Whether the follow-up moves some instruments' first day and leaves others on `day`."""
        before = self._days_before.get(action, {})
        now = [self._ledger.get(pointer) for pointer, old in before.items() if old == day]
        return day in now and any(other != day for other in now)

    def _carry_to_fields(self, action: str, old: date | None, new: date | None) -> None:
        ledger, fields = self._ledger, self._fields(action)
        if self._names_instruments and len(fields) > 1:
            return
        for pointer in fields:
            if ledger.get(pointer) == old and (old is not None or pointer in ledger.pending):
                ledger.put(pointer, new)
        if action == "distribution_start" and old and ledger.get("/distribution/phases/0/start") == old:
            ledger.put("/distribution/phases/0/start", new)

    def _follow_fields(self, action: str) -> None:
        """Move an event whose day the follow-up changes only as a field."""
        for index, event in enumerate(self._events):
            if event["action"] == action and (old := event["date"]):
                before = self._days_before[action]
                days = {self._ledger.get(pointer) for pointer, day in before.items() if day == old}
                if len(days) == 1:
                    self._ledger.put(f"/events/{index}/date", days.pop())

    def _hold_each_day_once(self) -> None:
        first: dict[tuple[str, date | int], int] = {}
        for index, event in enumerate(self._events):
            kept = first.setdefault((event["action"], event["date"] or index), index)
            for key in ("scope", "condition"):
                ours, theirs = self._events[kept][key], event[key]
                if theirs and not same(ours, theirs):
                    self._ledger.put(f"/events/{kept}/{key}", f"{ours}; {theirs}" if ours else theirs)
        self._ledger.rearrange("/events", list(first.values()))
