"""Notices in, dossiers out: a pure fold that depends neither on order nor on duplicates."""

from avvisi.linking.dossiers import link
from avvisi.linking.duplicates import preferred
from avvisi.linking.families import parent_ids

__all__ = ["link", "parent_ids", "preferred"]
