"""Every ISIN of a notice, attachments included."""

from collections.abc import Iterable

from avvisi.reading.passage import Passage
from avvisi.sections.drafts.found import Doubt, Found
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.values.isins import is_valid_isin

_FEWEST_DIGITS = 6
"""For a code that fails the check digit to be taken as a misprinted ISIN, and not as some other code."""
_LABEL_REACH = 24


def all_isins(texts: Iterable[Passage], values: ValueReader) -> list[Found[str]]:
    """The distinct ones whose check digit holds."""
    distinct: dict[str, Found[str]] = {}
    for text in texts:
        for found in values.isins(text, "value.isin") if len(text) >= len("XS0000000009") else ():
            if found.value and found.value not in distinct and is_valid_isin(found.value):
                distinct[found.value] = found
    return sorted(distinct.values(), key=lambda found: found.words.start)


def misprinted_isins(texts: Iterable[Passage], values: ValueReader, in_fields: set[str]) -> list[Doubt]:
    """The codes called ISIN that fail the check digit, and are in no field for the checks to see."""
    doubts = []
    for text in (text for text in texts if "isin" in text.folded):
        for found in values.isins(text, "value.isin"):
            code = found.value
            if (
                code
                and code not in in_fields
                and not is_valid_isin(code)
                and sum(map(str.isdigit, code)) >= _FEWEST_DIGITS
            ):
                place = text.offsets.index(found.words.start)
                if "isin" in text.folded[max(0, place - _LABEL_REACH) : place]:
                    doubts.append(Doubt("isin_check_digit", f"{code} fails its check digit"))
    return list(dict.fromkeys(doubts))
