"""International Securities Identification Numbers (ISO 6166)."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import product

from stdnum import isin
from stdnum.exceptions import InvalidComponent, ValidationError

_PRINTED = re.compile(r"(?:(?<![a-z0-9])|(?<=isin))[a-z]{2}[a-z0-9]{9}[0-9](?![a-z0-9])")
_SCANNED = re.compile(r"(?<![a-z0-9|])(?=(?:[a-z|]*[0-9]){4})[a-z0-9|]{12}(?![a-z0-9|])")
_LOOK_ALIKES = {"O": "O0", "0": "0O", "I": "I1", "1": "1I", "L": "L1I", "|": "1I"}
# Countries whose numbering agencies use digits alone, so that a letter there is a misreading.
_NUMERIC_COUNTRIES = frozenset({"IT", "XS", "LU", "CH"})


@lru_cache(maxsize=8192)
def is_valid_isin(code: str) -> bool:
    """Whether the country prefix and the check digit hold.

    >>> is_valid_isin("IT0009900017"), is_valid_isin("IT0009900019")
    (True, False)
    """
    return bool(isin.is_valid(code))


@cache
def _is_country(prefix: str) -> bool:
    try:
        isin.validate(f"{prefix}0000000000")
    except ValidationError as error:
        return not isinstance(error, InvalidComponent)
    return True


def find_isins(folded: str, *, scanned: bool = False) -> Iterator[tuple[int, int]]:
    """Spans of the codes that are shaped like an ISIN, whatever their check digit."""
    for match in (_SCANNED if scanned else _PRINTED).finditer(folded):
        if any(map(_is_country, _readings(match[0][:2].upper()) if scanned else [match[0][:2].upper()])):
            yield match.span()


def repair_isin(code: str) -> str | None:
    """Mend O/0 and I/1 in a scanned code, if exactly one reading passes the check digit.

    >>> repair_isin("1TOOO99OOO17")
    'IT0009900017'
    """
    readings = {
        reading
        for reading in _readings(code)
        if (reading[:2] not in _NUMERIC_COUNTRIES or reading[2:].isdigit()) and isin.is_valid(reading)
    }
    return readings.pop() if len(readings) == 1 else None


def _readings(code: str) -> Iterator[str]:
    return map("".join, product(*(_LOOK_ALIKES.get(character, character) for character in code)))
