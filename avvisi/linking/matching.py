"""Finds the item of a dossier's list that an item of a follow-up speaks of."""

from collections import defaultdict
from typing import NamedTuple

from avvisi.linking.values import Tree, gist, is_empty, same


class Identity(NamedTuple):
    """The keys by which two items of a list are the same thing."""

    equal: tuple[str, ...] = ()
    """All must be the same, null included."""
    deciding: tuple[str, ...] = ()
    """The first that both items state must be the same."""


IDENTITIES = {
    "articles": Identity(equal=("number",)),
    "baskets": Identity(deciding=("name", "issuer")),
    "classes": Identity(equal=("symbol",)),
    "contracts": Identity(deciding=("name",)),
    "coupons": Identity(deciding=("number", "start", "payment_date", "end")),
    "phases": Identity(equal=("number",)),
    "tick_tables": Identity(deciding=("basis",)),
    "trading_hours": Identity(equal=("phase", "applies"), deciding=("scope",)),
}


def match_items(key: str, held: list[Tree], stated: list[Tree]) -> list[list[int]]:
    """For each stated item, the held ones that it may be: none if it is new, one if that is certain."""
    if key == "instruments":
        return _match_instruments(held, stated)
    identity = IDENTITIES[key]
    matches = []
    for item in stated:
        candidates = [index for index, other in enumerate(held) if _is_same_item(identity, other, item)]
        if key == "tick_tables":
            candidates = [index for index in candidates if _share_a_scope(held[index], item)]
        agreement = {index: _agreement(held[index], item) for index in candidates}
        matches.append({index: n for index, n in agreement.items() if n == max(agreement.values())})
    # Of two items that claim one place, the closer has it, and the other is new.
    closest: dict[int, int] = defaultdict(int)
    for match in matches:
        for index, count in match.items():
            closest[index] = max(closest[index], count)
    return [[index for index, count in match.items() if count == closest[index]] for match in matches]


def isins_of(instrument: Tree) -> list[str]:
    return [code for code in (instrument["isin"], *instrument["other_isins"]) if code]


def _match_instruments(held: list[Tree], stated: list[Tree]) -> list[list[int]]:
    if len(held) == len(stated) == 1 and not _are_different_securities(held[0], stated[0]):
        return [[0]]
    places = defaultdict(set)
    for index, instrument in enumerate(held):
        for code in isins_of(instrument):
            places[code].add(index)
    return [sorted({index for code in isins_of(item) for index in places[code]}) for item in stated]


def _are_different_securities(first: Tree, second: Tree) -> bool:
    """A share and its warrant, say."""
    return all(first[key] and second[key] and first[key] != second[key] for key in ("type", "isin"))


def _is_same_item(identity: Identity, held: Tree, stated: Tree) -> bool:
    shared = [key for key in identity.deciding if held[key] is not None and stated[key] is not None]
    return all(same(held[key], stated[key]) for key in (*identity.equal, *shared[:1]))


def _share_a_scope(held: Tree, stated: Tree) -> bool:
    first, second = ({gist(row["scope"]) for row in table["rows"]} for table in (held, stated))
    return bool(first & second) or None in first | second


def _agreement(held: Tree, stated: Tree) -> int:
    return sum(not is_empty(value) and same(value, held[key]) for key, value in stated.items())
