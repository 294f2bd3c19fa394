"""Reads typed values from words, and turns what cannot be read into findings."""

import datetime
import re
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, TypeVar

from avvisi.grammar import Grammar, Hit
from avvisi.reading.document import Document
from avvisi.reading.passage import Passage
from avvisi.sections.drafts.found import Found, ambiguous, quote, unread
from avvisi.values.currencies import read_currency
from avvisi.values.dates import Lean, PrintedDate, find_dates
from avvisi.values.errors import AmbiguousValue, InvalidDate, UnreadableValue
from avvisi.values.isins import find_isins, is_valid_isin, repair_isin
from avvisi.values.numbers import Language, read_number, read_quantity, read_rate, scale
from avvisi.values.numerals import read_numeral
from avvisi.values.times import read_time

T = TypeVar("T")
Figure = Literal["number", "quantity", "rate"]
"""A price or level; a lot or amount, which seldom has decimals; a percentage, which has no thousands."""

_QUOTES = "\"'"
_BASIS_POINTS_IN_A_PERCENT = 100
_INNER_QUOTE = re.compile(r"\"|(?<!\w)'|'(?!\w)")


@dataclass(frozen=True, slots=True)
class ValueReader:
    """Each method takes the very words of a value, and the name of the rule that found them."""

    grammar: Grammar
    document: Document
    today: datetime.date | None = None
    language: Language = "it"

    def text(self, words: Passage, rule: str) -> Found[str]:
        """As printed, on one line, without enclosing quotes."""
        words = unquoted(words.strip())
        return self._read(words, rule, lambda: words.plain or None)

    def code(self, words: Passage, rule: str) -> Found[str]:
        """In capitals, without spaces."""
        return self._read(words, rule, lambda: "".join(words.text.split()).upper() or None)

    def figure(self, words: Passage, rule: str, figure: Figure = "number") -> Found[Decimal]:
        """A bare `$number`."""
        return self._read(words, rule, lambda: self._decimal(words.plain, figure))

    def amount(self, hit: Hit, rule: str, figure: Figure = "number") -> Found[Decimal]:
        """The figure of a `value.amount` hit, with its sign and scale applied."""

        def read() -> Decimal:
            word = hit.group("scale")
            kind = "rate" if hit.group("percent") else "number" if word else figure
            number = self._decimal(hit["number"].plain, kind)
            if word:
                number = scale(number, word.folded)
            if hit.group("basis_points"):
                number /= _BASIS_POINTS_IN_A_PERCENT
            return -number if hit["sign"].folded.startswith("-") else number

        return self._read(hit.words, rule, read)

    def whole(self, words: Passage, rule: str) -> Found[int]:
        """A `$numeral`: `6`, `sei`, `sesta`."""
        return self._read(words, rule, lambda: read_numeral(words.folded))

    def currency(self, words: Passage, rule: str) -> Found[str]:
        return self._read(words, rule, lambda: read_currency(words.folded))

    def time(self, words: Passage, rule: str) -> Found[datetime.time]:
        return self._read(words, rule, lambda: read_time(words.folded))

    def date(
        self, passage: Passage, printed: PrintedDate, rule: str, lean: Lean = "near"
    ) -> Found[datetime.date]:
        """One of `find_dates(passage.folded)`."""
        return self._read(
            passage[printed.start : printed.end], rule, lambda: printed.resolve(self.today, lean)
        )

    def date_in(self, hit: Hit, group: str = "date", lean: Lean = "near") -> Found[datetime.date]:
        """The `$date` in a named group. It may borrow its month and year from the words after it."""
        start, end = hit.span(group)
        for printed in find_dates(hit.passage.folded):
            if start <= printed.start < end:
                return self.date(hit.passage, printed, hit.rule, lean)
        return unread(hit.words, hit.rule, "a date")

    def isins(self, passage: Passage, rule: str) -> list[Found[str]]:
        """Every code in the passage that is shaped like an ISIN."""
        spans = find_isins(passage.folded, scanned=self.document.ocr)
        return [self.isin(passage[start:end], rule) for start, end in spans]

    def isin(self, words: Passage, rule: str) -> Found[str]:
        """As printed, also if its check digit fails. A scanned one is mended or left out."""
        code = "".join(words.text.split()).upper()
        if not self.document.ocr:
            return Found(code, words, rule)
        mended = repair_isin(code)
        if mended is None or mended == code:
            sure = mended or (is_valid_isin(code) and not self.is_doubtful(words))
            return Found(code, words, rule) if sure else unread(words, rule, "an ISIN in this scan")
        return Found(mended, words, rule).doubted("ocr_repair", f"{quote(words)} was read as {mended}")

    def is_doubtful(self, words: Passage) -> bool:
        """Whether OCR was unsure of any of the words."""
        doubtful = self.document.doubtful
        if not doubtful or not words.text:
            return False
        for offset in words.offsets:
            place = bisect_right(doubtful, offset, key=lambda span: span[0]) - 1
            if place >= 0 and offset < doubtful[place][1]:
                return True
        return False

    def _decimal(self, text: str, figure: Figure) -> Decimal:
        if figure == "rate":
            return read_rate(text)
        return (
            read_quantity(text, self.language) if figure == "quantity" else read_number(text, self.language)
        )

    def _read(self, words: Passage, rule: str, read: Callable[[], T | None]) -> Found[T]:
        if self.is_doubtful(words):
            return unread(words, rule, "it stands: the scan is unclear there")
        try:
            return Found(read(), words, rule)
        except InvalidDate:
            return Found(None, words, rule).doubted("invalid_date", f"there is no such day as {quote(words)}")
        except AmbiguousValue as error:
            return ambiguous(words, rule, str(error))
        except UnreadableValue as error:
            return unread(words, rule, str(error))


def unquoted(words: Passage) -> Passage:
    """Without the quotes that enclose it. In `'A' - 'B'` the first and the last are no pair."""
    folded = words.folded
    if len(folded) > 2 and folded[0] in _QUOTES and folded[-1] == folded[0]:
        inner = _INNER_QUOTE.findall(folded, 1, len(folded) - 1)
        if folded[0] not in inner:
            return words[1:-1].strip()
    return words
