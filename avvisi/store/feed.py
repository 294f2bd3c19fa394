"""The change feed: what happened between two states of some dossiers."""

from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import JsonValue

from avvisi.records import Difference, Dossier, FeedEntry

# These only account for the other keys. An entry's `dossier` has them.
_BOOKKEEPING = {"origins", "changes"}


def entries_between(
    before: Mapping[str, Dossier | None], after: Mapping[str, Dossier], notice_id: str, last_cursor: int
) -> list[FeedEntry]:
    """An entry for each dossier in `before`, where a new one is None. `after` is their whole family now.

    A dossier that absorbs another comes first, so that a consumer is never without their notices.
    """
    happened = [_arrival(old, after[key]) for key, old in before.items() if key in after]
    happened += [_departure(old, after) for key, old in before.items() if old and key not in after]
    return [
        FeedEntry(cursor=cursor, notice_id=notice_id, **fields)
        for cursor, fields in enumerate(happened, last_cursor + 1)
    ]


def _arrival(old: Dossier | None, new: Dossier) -> dict[str, Any]:
    if old is None:
        return {"event": "created", "dossier_id": new.id, "dossier": new}
    event = "cancelled" if new.status == "cancelled" != old.status else "changed"
    states = (dossier.model_dump(mode="json", exclude=_BOOKKEEPING) for dossier in (old, new))
    return {"event": event, "dossier_id": new.id, "dossier": new, "changes": list(differences("", *states))}


def _departure(old: Dossier, after: Mapping[str, Dossier]) -> dict[str, Any]:
    heirs = (key for key in sorted(after) if not set(old.notices).isdisjoint(after[key].notices))
    heir = next(heirs, None)
    return {"event": "absorbed" if heir else "removed", "dossier_id": old.id, "absorbed_into": heir}


def differences(path: str, old: JsonValue, new: JsonValue) -> Iterator[Difference]:
    """The smallest parts that differ. A list that grew or shrank differs as a whole.

    >>> found = differences("", {"a": [{"k": 1}], "b": []}, {"a": [{"k": 2}], "b": [3]})
    >>> [(each.path, each.old, each.new) for each in found]
    [('/a/0/k', 1, 2), ('/b', [], [3])]
    """
    if old == new:
        return
    if isinstance(old, dict) and isinstance(new, dict):
        for key in new:
            yield from differences(f"{path}/{key}", old.get(key), new[key])
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from differences(f"{path}/{index}", *pair)
    else:
        yield Difference(path=path, old=old, new=new)
