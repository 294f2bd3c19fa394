"""Data-quality checks that need only the record. Those that need the text are raised as it is read."""

from avvisi.checks.adjustment_factor import k_mismatch
from avvisi.checks.completeness import missing_field
from avvisi.checks.dates import citation_order, date_order
from avvisi.checks.isins import isin_check_digit
from avvisi.checks.tick_bands import tick_bands_gap, tick_bands_overlap
from avvisi.checks.trading_days import non_trading_day
from avvisi.records import Finding, Notice, Terms

__all__ = ["check_notice", "conflicts"]


def check_notice(notice: Notice) -> list[Finding]:
    """What is wrong with a notice, beyond the findings that it already holds."""
    return [
        *isin_check_digit(notice),
        *citation_order(notice),
        *conflicts(notice, notice.findings),
        *non_trading_day(notice),
        *missing_field(notice),
    ]


def conflicts(terms: Terms, known: list[Finding]) -> list[Finding]:
    """Values that contradict each other, in a notice or in a dossier's merged terms."""
    return [
        *date_order(terms),
        *k_mismatch(terms),
        *tick_bands_overlap(terms, known),
        *tick_bands_gap(terms, known),
    ]
