"""A few words for what a dossier is about, since it has no subject of its own."""

from avvisi.records import Terms

_RULEBOOKS = {
    "rules": "Market rules",
    "instructions": "Instructions",
    "parameters_guide": "Guide to the parameters",
    "corporate_action_policy": "Corporate action policy",
}


def title_of(terms: Terms) -> str | None:
    if terms.instruments:
        first, others = terms.instruments[0], len(terms.instruments) - 1
        if name := first.short_name or first.name or first.issuer or first.isin:
            return f"{name} and {others} more" if others else name
    if terms.adjustment and (share := terms.adjustment.underlying):
        return share.name or share.ticker or share.isin
    if terms.amendment and terms.amendment.rulebooks:
        return ", ".join(_RULEBOOKS[rulebook] for rulebook in terms.amendment.rulebooks)
    return None
