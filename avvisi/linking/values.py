"""When two dumped values are the same, and how they differ."""

import re
from collections.abc import Iterator
from datetime import date, time
from decimal import Decimal
from itertools import zip_longest
from typing import Any

from avvisi.values.folding import fold

# A dumped record: dicts and lists of Decimals, dates, times, strings, numbers and None.
Tree = dict[str, Any]

# All but letters and digits, and the signs and separators that give a figure its meaning.
_ORNAMENT = re.compile(r"(?![-+.,/]\d)[\W_]")


def is_empty(value: Any) -> bool:
    return value is None or value == []


def gist(value: Any) -> Any:
    """Text without case, accents, spacing and punctuation; any other value as it is.

    >>> gist("Società Più S.p.A. 1,5%")
    'societapiuspa1,5'
    """
    return _ORNAMENT.sub("", fold(value)) if isinstance(value, str) else value


def same(first: Any, second: Any) -> bool:
    return bool(first == second or gist(first) == gist(second))


def as_json(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: as_json(item) for key, item in value.items()}
    if isinstance(value, list):
        return [as_json(item) for item in value]
    if isinstance(value, Decimal):
        return f"{value:f}"
    return value.isoformat() if isinstance(value, date | time) else value


def differences(old: Any, new: Any, pointer: str = "") -> Iterator[tuple[str, Any, Any]]:
    """Each value of `old` that `new` alters or lacks: its pointer, and both versions."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            yield from differences(value, new[key], f"{pointer}/{key}")
    elif isinstance(old, list) and old and isinstance(old[0], dict):
        for index, (before, after) in enumerate(zip_longest(old, new)):
            yield from differences(before, after, f"{pointer}/{index}")
    elif not is_empty(old) and not same(old, new):
        yield pointer, old, new
