"""`Errata` and `Corrige`: only what stands under the second holds."""

from avvisi.sections.body import VOID, Field, Item, Prose


def apply_errata(items: list[Item]) -> list[Item]:
    kept: list[Item] = []
    errata = None
    for item in items:
        role = item.keys.get("segment") if isinstance(item, Field) else None
        if role == "errata":
            errata = len(kept)
        elif role == "corrige" and errata is not None and isinstance(item, Field):
            labelled = [field for field in kept[max(0, errata - 1) :] if isinstance(field, Field)]
            kept[errata:] = [_voided(old) for old in kept[errata:] if not isinstance(old, Prose)]
            item, errata = _corrected(item, labelled), None
        kept.append(item)
    return kept


def _voided(item: Item) -> Item:
    return Field(item.label, item.value, VOID) if isinstance(item, Field) else item


def _corrected(corrige: Field, before: list[Field]) -> Item:
    """A bare value takes the label that heads the two; a sentence is read as any other."""
    if before and "segment" not in before[0].keys and not before[0].value.text and corrige.value.text:
        return Field(before[0].label, corrige.value, before[0].keys)
    return Prose(corrige.value) if corrige.value.text else corrige
