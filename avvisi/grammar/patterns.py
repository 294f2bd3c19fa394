"""Turns a pattern as written in a grammar into one that runs on folded text."""

import re
from collections.abc import Mapping
from functools import lru_cache

from avvisi.values.currencies import CURRENCY
from avvisi.values.dates import MONTH, find_dates
from avvisi.values.numbers import NUMBER, SCALE
from avvisi.values.numerals import NUMERAL
from avvisi.values.times import TIME

# Dates are found once and blanked out with this, so no pattern has to know how they are spelled.
DATE_MASK = "\ue000"

BUILT_IN_FRAGMENTS = {
    "date": f"{DATE_MASK}++",
    "gap": f"[^;{DATE_MASK}]{{0,160}}?",
    "number": NUMBER,
    "numeral": NUMERAL,
    "scale": SCALE,
    "currency": CURRENCY,
    "time": TIME,
    "month": MONTH,
    "isin": "[a-z]{2}[a-z0-9]{9}[0-9]",
}

_FRAGMENT = re.compile(r"(?<!\\)\$([a-z_]+)")
CHARACTER_CLASS = r"\[\^?\]?(?:\\.|[^\]\\])*\]"
_CLASS_OR_LOOSE = re.compile(rf"{CHARACTER_CLASS}|\\.|[àèéìòù'](?![?*])")
_LOOSE = {"à": "a'?", "è": "e'?", "é": "e'?", "ì": "i'?", "ò": "o'?", "ù": "u'?", "'": "' ?"}
_DEEPEST_FRAGMENT = 8


def translate(pattern: str, fragments: Mapping[str, str]) -> str:
    """Fill in fragments, and let `à` match `a'` too."""

    def fill(match: re.Match[str]) -> str:
        if match[1] not in fragments:
            raise ValueError(f"unknown fragment ${match[1]}")
        return f"(?:{fragments[match[1]]})"

    for _ in range(_DEEPEST_FRAGMENT):
        pattern, filled = _FRAGMENT.subn(fill, pattern)
        if not filled:
            return _CLASS_OR_LOOSE.sub(
                lambda match: _LOOSE.get(match[0], match[0]), pattern.replace(r"\ue000", DATE_MASK)
            )
    raise ValueError("a fragment contains itself")


def needs_mask(translated: str) -> bool:
    """Whether a pattern speaks of dates, or of figures that a date's own must not pass for."""
    return DATE_MASK in translated or NUMBER[:12] in translated


@lru_cache(maxsize=512)
def mask_dates(folded: str) -> str:
    pieces, done = [], 0
    for found in find_dates(folded):
        pieces += [folded[done : found.start], DATE_MASK * (found.end - found.start)]
        done = found.end
    return "".join([*pieces, folded[done:]]) if pieces else folded
