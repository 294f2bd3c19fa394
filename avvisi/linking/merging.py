"""Applies one supplement or correction to a dossier's terms."""

from collections import Counter
from typing import Any

from avvisi.checks.pointers import is_within, leaves
from avvisi.linking.events import Calendar
from avvisi.linking.ledger import Ledger, terms_of
from avvisi.linking.lists import REVISIONS
from avvisi.linking.matching import IDENTITIES, isins_of, match_items
from avvisi.linking.periods import align_period
from avvisi.linking.values import Tree, gist, is_empty
from avvisi.records import Notice

# A follow-up repeats only the members that concern it.
_GROWING_SETS = ("isins", "other_isins", "rulebooks")
# A follow-up often shortens these, to say what it is about.
_NAMES = ("name", "issuer")


class Merge:
    """One follow-up on its way into the ledger."""

    def __init__(self, ledger: Ledger, notice: Notice, *, corrects: bool) -> None:
        self._ledger = ledger
        self._notice = notice
        self._corrects = corrects
        self._places: dict[str, str | None] = {}
        """Where each list item of the follow-up went; None if nowhere."""
        self._corrected_isins: dict[str, tuple[str, str]] = {}
        """For each wrong ISIN, the right one and where it stands."""

    def apply(self) -> None:
        ledger, stated = self._ledger, terms_of(self._notice)
        ledger.author = self._notice.id
        kind, events, promises = stated.pop("kind"), stated.pop("events"), stated.pop("pending")
        if not ledger.has_base and ledger.terms["kind"] == "other":
            ledger.overwrite("/kind", kind)
        stated["distribution"] = align_period(ledger, stated["distribution"])
        calendar = Calendar(ledger, corrects=self._corrects)
        self._merge_record("", stated, "")
        self._drop_wrong_isins()
        calendar.merge(events, names_instruments=bool(self._notice.instruments))
        for pointer in filter(None, map(self._translated, promises)):
            # A stock phrase may promise again what has been given. A list can always grow.
            if ledger.outranked_by is None and isinstance(ledger.get(pointer), list | None):
                ledger.pending.setdefault(pointer, ledger.author)

    def _merge_record(self, pointer: str, stated: Tree, source: str) -> None:
        for key, value in stated.items():
            if not is_empty(value):
                self._merge_value(key, f"{pointer}/{key}", value, f"{source}/{key}")

    def _merge_value(self, key: str, pointer: str, value: Any, source: str) -> None:
        ledger = self._ledger
        held = ledger.get(pointer)
        if is_empty(held):
            ledger.put(pointer, value)
        elif isinstance(value, dict):
            self._merge_record(pointer, value, source)
        elif key == "instruments" or key in IDENTITIES:
            self._merge_items(key, pointer, value, source)
        elif key in REVISIONS:
            self._revise(key, pointer, REVISIONS[key](held, value, self._corrects))
        elif key in _GROWING_SETS or (key == "products" and not self._corrects):
            known = set(held)
            for item in (item for item in value if item not in known):
                ledger.append(pointer, item)
        elif key == "isin" and value != held:
            self._merge_isin(pointer, held, value)
        elif not self._says_nothing_new(key, held, value):
            ledger.put(pointer, value)

    def _says_nothing_new(self, key: str, held: Any, value: Any) -> bool:
        if isinstance(value, list):
            return set(value) == set(held)
        if key in _NAMES and not self._corrects:
            return gist(value) in gist(held)
        return key == "event" and value == "other"

    def _merge_items(self, key: str, pointer: str, stated: list[Tree], source: str) -> None:
        ledger = self._ledger
        matches = match_items(key, ledger.get(pointer), stated)
        claims = Counter(index for match in matches for index in match)
        for index, (item, match) in enumerate(zip(stated, matches, strict=True)):
            place = None
            if len(match) == 1 and claims[match[0]] == 1:
                place = f"{pointer}/{match[0]}"
                self._merge_item(key, place, item, f"{source}/{index}")
            elif not match and self._may_add(key, pointer, item):
                place = ledger.append(pointer, item)
            else:
                name = next((item[k] for k in ("isin", "name", "number", "phase") if item.get(k)), "an entry")
                ledger.unmatched(f"speaks of {name} in {key}, which has no single match", pointer)
            self._places[f"{source}/{index}"] = place

    def _may_add(self, key: str, pointer: str, item: Tree) -> bool:
        """A parent lists all its instruments and phases, unless it promises more."""
        if key not in ("instruments", "phases"):
            return True
        identified = key == "phases" or bool(isins_of(item))
        return identified and (not self._ledger.has_base or pointer in self._ledger.pending)

    def _merge_item(self, key: str, place: str, item: Tree, source: str) -> None:
        held = self._ledger.get(place)
        if key == "instruments":
            # A former code that names the instrument is no further code of it.
            others = [code for code in item["other_isins"] if code != held["isin"]]
            item = {**item, "other_isins": others}
        if key == "trading_hours" and item["end"] not in (None, held["end"]) and not item["random_end_until"]:
            self._ledger.put(f"{place}/random_end_until", None)
        self._merge_record(place, item, source)

    def _revise(self, key: str, pointer: str, revised: list[Tree]) -> None:
        ledger = self._ledger
        promiser = ledger.pending.get(pointer)
        if len(ledger.get(pointer)) != len(revised):
            ledger.put(pointer, revised)
        else:
            for index, item in enumerate(revised):
                for field, value in item.items():
                    ledger.put(f"{pointer}/{index}/{field}", value)
        # Where minimum rates were known, the promise was of the final ones.
        if promiser and key == "coupon_steps" and all(step["rate"] is None for step in revised):
            ledger.pending[pointer] = promiser

    def _merge_isin(self, pointer: str, held: str, stated: str) -> None:
        ledger = self._ledger
        others_pointer = f"{pointer.removesuffix('/isin')}/other_isins"
        others = ledger.get(others_pointer)
        phases = ledger.get("/distribution/phases") or []
        # An instrument can be named by any of its codes, that of a phase included.
        is_alias = others is not None and stated in (*others, *(phase["isin"] for phase in phases))
        if self._corrects and not is_alias:
            ledger.put(pointer, stated)
            self._corrected_isins[held] = ledger.get(pointer), pointer
        elif others is None:
            ledger.unmatched(f"gives the ISIN {stated} for {held}, and is no correction", pointer)
        elif stated not in others:
            ledger.append(others_pointer, stated)

    def _drop_wrong_isins(self) -> None:
        ledger = self._ledger
        if not self._corrected_isins:
            return
        fields = [pointer for pointer, _ in leaves(ledger.terms) if pointer.endswith("/isin")]
        for pointer in fields:
            right, corrected_at = self._corrected_isins.get(ledger.get(pointer), (None, ""))
            # A phase that trades the instrument's own code follows it; the reverse does not hold.
            if is_within(corrected_at, "/instruments") and not is_within(pointer, "/instruments"):
                ledger.put(pointer, right)
        wrong = self._corrected_isins.keys() - {ledger.get(pointer) for pointer in fields}
        ledger.rearrange("/isins", [i for i, code in enumerate(ledger.terms["isins"]) if code not in wrong])

    def _translated(self, pointer: str) -> str | None:
        """A pointer into the follow-up, as a pointer into the dossier."""
        head = pointer
        while head and head not in self._places:
            head = head.rpartition("/")[0]
        place = self._places.get(head, "")
        return None if place is None else place + pointer.removeprefix(head)
