"""What is wrong, doubtful or noteworthy in a notice or a dossier."""

from typing import Literal

from avvisi.records.base import Record, optional, required

Severity = Literal["error", "warning", "info"]

SEVERITIES: dict[str, Severity] = {
    "isin_check_digit": "error",
    "invalid_date": "error",
    "date_order": "error",
    "weekday_mismatch": "error",
    "language_mismatch": "error",
    "reference_mismatch": "error",
    "value_mismatch": "error",
    "k_mismatch": "error",
    "tick_bands_overlap": "error",
    "tick_bands_gap": "warning",
    "non_trading_day": "warning",
    "ocr_repair": "info",
    "ambiguous_value": "warning",
    "unread_value": "warning",
    "missing_field": "warning",
    "missing_parent": "warning",
    "unmatched_follow_up": "warning",
    "duplicate_notice": "warning",
    "pending_overdue": "warning",
    "instrument_id_conflict": "warning",
    "numbering_gap": "info",
}


class Finding(Record):
    """One result of a data-quality check."""

    code: str = required("Which check; later releases may add codes.")
    severity: Severity = required("How far it should shake trust in the record.")
    message: str = required("The values in conflict, and where they stand.")
    path: str | None = optional("JSON Pointer of the value concerned, in the notice or in `current`.")


def finding(code: str, message: str, path: str | None = None) -> Finding:
    """A finding with the severity that its code has."""
    return Finding(code=code, severity=SEVERITIES[code], message=message, path=path)
