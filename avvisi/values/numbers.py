"""Numbers with Italian or English separators."""

import re
from decimal import Decimal
from typing import Literal

from avvisi.values.errors import AmbiguousValue, UnreadableValue

Language = Literal["it", "en"]

NUMBER = r"\d+(?:[.,]\d+|(?<=\d)[ ']\d{3}(?![\d/]))*+"
SCALE = r"milion[ei]|miliard[oi]|mila|millions?|billions?|mln|mld|mio|bn|mn"

_LONGEST = 40
_SHAPES = {
    "it": re.compile(r"(?:[1-9]\d{0,2}(?:\.\d{3})+|\d+)(?:,\d+)?", re.ASCII),
    "en": re.compile(r"(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d+)?", re.ASCII),
}
_SEPARATORS = {"it": str.maketrans({".": "", ",": "."}), "en": str.maketrans({",": ""})}
_SPACED = re.compile(r"[1-9]\d{0,2}(?:[ ']\d{3})+(?:[.,]\d+)?")
_POWERS = {"mila": 3, "miliard": 9, "billion": 9, "mld": 9, "bn": 9}


def read_number(text: str, language: Language) -> Decimal:
    """Read an unsigned number. The language decides only where the separators allow two readings.

    >>> read_number("100.000,50", "it"), read_number("1,000", "en"), read_number("0.125", "it")
    (Decimal('100000.50'), Decimal('1000'), Decimal('0.125'))
    """
    digits = re.sub("[ ']", "", text) if _SPACED.fullmatch(text) else text
    if len(digits) <= _LONGEST:
        for convention in (language, "en" if language == "it" else "it"):
            if _SHAPES[convention].fullmatch(digits):
                return Decimal(digits.translate(_SEPARATORS[convention]))
    raise UnreadableValue("a number")


def read_quantity(text: str, language: Language) -> Decimal:
    """Read a lot, size or amount, where the other language's thousands are likelier than three decimals.

    >>> read_quantity("25,000", "it")
    Traceback (most recent call last):
    avvisi.values.errors.AmbiguousValue: 25 or 25000
    """
    number = read_number(text, language)
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d00", text) and number < 1000:
        raise AmbiguousValue(f"{number.normalize():f} or {number * 1000:.0f}")
    return number


def read_rate(text: str) -> Decimal:
    """Read a rate or percentage, which never has a thousands separator.

    >>> read_rate("3.375") == read_rate("3,375")
    True
    """
    if len(text) > _LONGEST or not re.fullmatch(r"\d+(?:[.,]\d+)?", text, re.ASCII):
        raise UnreadableValue("a rate")
    return Decimal(text.replace(",", "."))


def scale(number: Decimal, word: str) -> Decimal:
    """Multiply by one of the folded words in SCALE.

    >>> scale(Decimal("2.5"), "miliardi")
    Decimal('2500000000')
    """
    power = next((power for stem, power in _POWERS.items() if word.startswith(stem)), 6)
    return Decimal(f"{number.scaleb(power).normalize():f}")
