"""A distribution's phases, completed from the bond that they place."""

from avvisi.records import Instrument, Phase, Terms

_CODES = ("isin", "instrument_id")
_SIZES = ("ems", "minimum_lot")


def completed_phases(terms: Terms) -> list[tuple[Phase, Instrument | None]]:
    """Each phase with what it leaves null taken from its bond, and that bond, where only one can be meant."""
    completed: list[tuple[Phase, Instrument | None]] = []
    for place, phase in enumerate(terms.distribution.phases if terms.distribution else []):
        bond = _bond_of(phase, terms.instruments)
        prefix = f"/distribution/phases/{place}/"
        promised = {path.removeprefix(prefix) for path in terms.pending if path.startswith(prefix)}
        completed.append((_inherit(phase, bond, promised) if bond else phase, bond))
    return completed


def _bond_of(phase: Phase, instruments: list[Instrument]) -> Instrument | None:
    named = [bond for bond in instruments if phase.isin and phase.isin in (bond.isin, *bond.other_isins)]
    candidates = named or instruments
    return candidates[0] if len(candidates) == 1 else None


def _inherit(phase: Phase, bond: Instrument, promised: set[str]) -> Phase:
    # The ex-premium phase of a BTP Italia trades under codes of its own, often given only days later.
    awaits_codes = "isin" in promised or phase.premium == "ex"
    own_codes = phase.isin != bond.isin if phase.isin else awaits_codes
    names = _SIZES if own_codes else _SIZES + _CODES
    gaps = [name for name in names if getattr(phase, name) is None and name not in promised]
    return phase.model_copy(update={name: getattr(bond, name) for name in gaps})
