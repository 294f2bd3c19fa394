"""ISINs that cannot be right."""

from collections.abc import Iterator

from stdnum.exceptions import InvalidChecksum, ValidationError
from stdnum.isin import calc_check_digit, validate

from avvisi.records import Finding, Terms
from avvisi.records.findings import finding
from avvisi.values.isins import is_valid_isin


def isin_check_digit(terms: Terms) -> Iterator[Finding]:
    for path, code in _isin_fields(terms):
        if code is None or is_valid_isin(code):
            continue
        try:
            validate(code)
        except InvalidChecksum:
            message = f"{code} ends in {code[-1]}; its other characters give {calc_check_digit(code[:-1])}"
            yield finding("isin_check_digit", f"ISIN {message}", path)
        except ValidationError:
            yield finding("isin_check_digit", f"{code} has the wrong length or prefix for an ISIN", path)


def _isin_fields(terms: Terms) -> Iterator[tuple[str, str | None]]:
    for index, instrument in enumerate(terms.instruments):
        yield f"/instruments/{index}/isin", instrument.isin
        for place, code in enumerate(instrument.other_isins):
            yield f"/instruments/{index}/other_isins/{place}", code
    for index, phase in enumerate(terms.distribution.phases if terms.distribution else []):
        yield f"/distribution/phases/{index}/isin", phase.isin
    if terms.adjustment and terms.adjustment.underlying:
        yield "/adjustment/underlying/isin", terms.adjustment.underlying.isin
