"""What happens when a notice states one fact twice: in two places, or in two languages."""

from collections.abc import Mapping, Sequence
from datetime import date, time
from decimal import Decimal

from avvisi.sections.drafts.found import Draft, Found, Node, is_stated, quote, value_of

# Text differs between two statements of one fact; these must not.
_COMPARABLE = (date, time, Decimal, int)
# The keys by which an item of one half finds its translation, where the halves list different items.
_IDENTITIES = (("isin",), ("symbol",), ("number",), ("action", "date"), ("action",), ("phase",))


def offer(draft: Draft, key: str, node: Node) -> None:
    """Set a key that has no value yet."""
    held = draft.get(key)
    if node and (not held or (not is_stated(held) and is_stated(node) and not _is_faulty(held))):
        draft[key] = node


def state(draft: Draft, key: str, node: Node) -> None:
    """Like `offer`, but a second date or figure that differs from the first is a `value_mismatch`."""
    held = draft.get(key)
    if isinstance(held, Found) and isinstance(node, Found) and _differ(held, node):
        message = f"{key} is stated as {quote(held.words)} and again as {quote(node.words)}"
        draft[key] = held.doubted("value_mismatch", message)
    else:
        offer(draft, key, node)


def reconcile(halves: Sequence[Draft]) -> Draft:
    """One draft from those of a notice's halves, Italian first.

    The Italian prevails, the English fills its gaps, and a date or figure on which they differ is a
    `language_mismatch`.
    """
    return _drafts(halves[0], halves[1]) if len(halves) > 1 else halves[0]


def _drafts(italian: Mapping[str, Node], english: Mapping[str, Node]) -> Draft:
    return {key: _nodes(italian.get(key), english.get(key)) for key in {**italian, **english}}


def _nodes(italian: Node, english: Node) -> Node:
    if not italian or not english:
        return italian or english
    if isinstance(italian, Mapping) and isinstance(english, Mapping):
        return _drafts(italian, english)
    if isinstance(italian, Sequence) and isinstance(english, Sequence):
        return _lists(italian, english)
    if isinstance(italian, Found) and isinstance(english, Found) and _differ(italian, english):
        message = f"the Italian text gives {quote(italian.words)}, the English {quote(english.words)}"
        return italian.doubted("language_mismatch", message)
    return italian


def _lists(italian: Sequence[Node], english: Sequence[Node]) -> Sequence[Node]:
    drafts = [item for item in english if isinstance(item, Mapping)]
    if not drafts or not any(isinstance(item, Mapping) for item in italian):
        return italian if is_stated(italian) or not is_stated(english) else english
    partners = _partners(italian, drafts)
    merged = [_nodes(item, partners.get(place)) for place, item in enumerate(italian)]
    paired = set(map(id, partners.values()))
    # Only a code shows that an English item is a further one, and no translation.
    return merged + [draft for draft in drafts if id(draft) not in paired and _has_code(draft)]


def _partners(italian: Sequence[Node], english: list[Mapping[str, Node]]) -> dict[int, Mapping[str, Node]]:
    own = {place: item for place, item in enumerate(italian) if isinstance(item, Mapping)}
    partners: dict[int, Mapping[str, Node]] = {}
    for keys in _IDENTITIES:
        free: dict[tuple[object, ...], list[Mapping[str, Node]]] = {}
        for draft in english:
            free.setdefault(_identity(draft, keys), []).append(draft)
        for place, item in own.items():
            identity = _identity(item, keys)
            if place not in partners and None not in identity and free.get(identity):
                partners[place] = free[identity].pop(0)
        english = [draft for drafts in free.values() for draft in drafts]
    rest = [place for place in own if place not in partners]
    named = any(_identity(draft, keys)[0] for draft in english for keys in _IDENTITIES)
    if len(rest) == len(english) and not named:
        partners.update(zip(rest, english, strict=True))
    return partners


def _identity(draft: Mapping[str, Node], keys: tuple[str, ...]) -> tuple[object, ...]:
    return tuple(value_of(draft.get(key)) for key in keys)


def _has_code(draft: Mapping[str, Node]) -> bool:
    return any(is_stated(draft.get(key)) for key in ("isin", "symbol"))


def _differ(first: Found[object], second: Found[object]) -> bool:
    comparable = isinstance(first.value, _COMPARABLE) and isinstance(second.value, _COMPARABLE)
    return comparable and first.value != second.value


def _is_faulty(node: Node) -> bool:
    """A value that was printed wrongly or twice stays open, whatever else might fill its place."""
    return isinstance(node, Found) and any(doubt.code != "unread_value" for doubt in node.doubts)
