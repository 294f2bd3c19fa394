"""A few words for what a dossier is about, since it has no subject of its own."""

from avvisi.records import Instrument, Terms

_RULEBOOKS = {
    "rules": "Market rules",
    "instructions": "Instructions",
    "parameters_guide": "Guide to the parameters",
    "corporate_action_policy": "Corporate action policy",
}


def title_of(terms: Terms) -> str | None:
    if terms.instruments:
        first, others = terms.instruments[0], len(terms.instruments) - 1
        if name := first.short_name or _full_name(first) or first.isin:
            return f"{name} and {others} more" if others else name
    if terms.adjustment and (share := terms.adjustment.underlying):
        return share.name or share.ticker or share.isin
    if terms.amendment and terms.amendment.rulebooks:
        return ", ".join(_RULEBOOKS[rulebook] for rulebook in terms.amendment.rulebooks)
    return None


def _full_name(instrument: Instrument) -> str | None:
    """The name, behind the issuer's unless it holds that: "azioni ordinarie" alone says nothing.

    >>> _full_name(Instrument(name="azioni ordinarie", issuer="Lunari S.p.A."))
    'Lunari S.p.A.: azioni ordinarie'
    """
    name, issuer = instrument.name, instrument.issuer
    if name and issuer and issuer.partition(" ")[0].casefold() not in name.casefold():
        return f"{issuer}: {name}"
    return name or issuer
