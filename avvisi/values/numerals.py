"""Small whole numbers in words: `sei`, `sesta`, `6a`, `sixth`."""

import re

from avvisi.values.errors import UnreadableValue

_CARDINALS = (
    "un|uno|una|one due|two tre|three quattro|four cinque|five sei|six sette|seven otto|eight nove|nine "
    "dieci|ten undici|eleven dodici|twelve tredici quattordici quindici sedici diciassette diciotto "
    "diciannove venti|twenty"
)
_ORDINALS = (
    "prim[oa]|first second[oa]? terz[oa]|third quart[oa]|fourth quint[oa]|fifth sest[oa]|sixth "
    "settim[oa]|seventh ottav[oa]|eighth non[oa]|ninth decim[oa]|tenth undicesim[oa] dodicesim[oa] "
    "tredicesim[oa] quattordicesim[oa] quindicesim[oa] sedicesim[oa]"
)
_WORDS = [(value, word) for words in (_CARDINALS, _ORDINALS) for value, word in enumerate(words.split(), 1)]

NUMERAL = r"\d{1,3}(?:[°ªao^]|st|nd|rd|th)?|" + "|".join(word for _, word in _WORDS)


def read_numeral(folded: str) -> int:
    """Read a cardinal or an ordinal.

    >>> [read_numeral(word) for word in ("sei", "sesta", "6°", "sixth")]
    [6, 6, 6, 6]
    """
    if digits := re.match(r"\d{1,3}(?!\d)", folded):
        return int(digits[0])
    for value, word in _WORDS:
        if re.fullmatch(word, folded):
            return value
    raise UnreadableValue("a whole number")
