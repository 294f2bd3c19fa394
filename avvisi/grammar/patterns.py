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
_MASK = "\ue000"

BUILT_IN_FRAGMENTS = {
    "date": f"{_MASK}++",
    "gap": f"[^;{_MASK}]{{0,160}}?",
    "number": NUMBER,
    "numeral": NUMERAL,
    "scale": SCALE,
    "currency": CURRENCY,
    "time": TIME,
    "month": MONTH,
    "isin": "[a-z]{2}[a-z0-9]{9}[0-9]",
}

_FRAGMENT = re.compile(r"(?<!\\)\$([a-z_]+)")
_CLASS = r"\[\^?\]?(?:\\.|[^\]\\])*\]"
_CLASS_OR_LOOSE = re.compile(rf"{_CLASS}|\\.|[àèéìòù'](?![?*])")
_LOOSE = {"à": "a'?", "è": "e'?", "é": "e'?", "ì": "i'?", "ò": "o'?", "ù": "u'?", "'": "' ?"}
_NOT_MID_WORD = "(?:(?<![a-z0-9])|(?![a-z0-9]))"
_TOKEN = re.compile(rf"{_CLASS}|\\.|\$[a-z_]+|\{{[^}}]*\}}|.")
_DEEPEST_FRAGMENT = 8


def translate(pattern: str, fragments: Mapping[str, str]) -> str:
    """Fill in fragments, let `à` match `a'` too, and keep the match from starting or ending inside a word."""

    def fill(match: re.Match[str]) -> str:
        if match[1] not in fragments:
            raise ValueError(f"unknown fragment ${match[1]}")
        return f"(?:{fragments[match[1]]})"

    for _ in range(_DEEPEST_FRAGMENT):
        pattern, filled = _FRAGMENT.subn(fill, pattern)
        if not filled:
            loose = _CLASS_OR_LOOSE.sub(lambda match: _LOOSE.get(match[0], match[0]), pattern)
            return f"{_NOT_MID_WORD}(?:{loose}){_NOT_MID_WORD}"
    raise ValueError("a fragment contains itself")


def needs_mask(translated: str) -> bool:
    """Whether a pattern speaks of dates, or of figures that a date's own must not pass for."""
    return _MASK in translated or NUMBER[:12] in translated


@lru_cache(maxsize=512)
def mask_dates(folded: str) -> str:
    pieces, done = [], 0
    for found in find_dates(folded):
        pieces += [folded[done : found.start], _MASK * (found.end - found.start)]
        done = found.end
    return "".join([*pieces, folded[done:]]) if pieces else folded


def required_literal(pattern: str) -> str:
    """The longest run of plain characters that every match contains; empty if there is none.

    >>> required_literal("(?:a )?integrazion[ei] dell'avvisi?")
    'integrazion'
    """
    runs, depth = [""], 0
    for token in _TOKEN.findall(pattern):
        depth += (token == "(") - (token == ")")
        if depth == 0 and token == "|":
            return ""
        if depth == 0 and len(token) == 1 and token.isascii() and (token.isalnum() or token in ' ,:;=%/-<>"'):
            runs[-1] += token
            continue
        if token[0] in "?*{":
            runs[-1] = runs[-1][:-1]
        runs.append("")
    return max(runs, key=len)
