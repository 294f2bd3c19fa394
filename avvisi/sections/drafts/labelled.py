"""Reads the value of a label or a column: it may be blank, promised, corrected or followed by a remark."""

import datetime
import re
from collections.abc import Callable
from decimal import Decimal
from typing import TypeVar

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.drafts.found import Found, ambiguous, promised, unread
from avvisi.sections.drafts.value_reader import Figure, ValueReader
from avvisi.values.dates import Lean, find_dates, find_lone_date

T = TypeVar("T")

# Most cells of a long table are like this, and need no phrase to be tried on them.
_BARE_FIGURE = re.compile(r"\d+(?:[.,]\d+)*")
_ONE_WORD = re.compile(r"[a-z0-9][a-z0-9.,/]{3,}(?<=[a-z0-9])")
_CODE = re.compile(r"[a-z0-9][a-z0-9._-]{0,19}(?<=[a-z0-9])(?=$|[.,;]? |[.,;]$)")
_SPACED_ISIN = re.compile(r"[a-z]{2}(?: ?[a-z0-9]){9} ?\d(?![a-z0-9])")
_FURTHER_FIELD = re.compile(r"; [^;:]{1,60}: ")
_BETWEEN_TWO_VALUES = re.compile(r" ?/? ?")


def read_labelled(
    values: ValueReader, words: Passage, rule: str, read: Callable[[Passage], Found[T] | None]
) -> Found[T] | None:
    """What `read` makes of the words that hold now, unless they are blank or only promise a value."""
    if _ONE_WORD.fullmatch(words.folded) and words.folded not in ("nessuno", "nessuna", "none"):
        return read(words)
    words = current_words(values, words)
    if not words.text or is_blank(values, words):
        return None
    found = read(words)
    promise = values.grammar["value.promise"].search(words)
    if promise and (found is None or found.value is None or found.words.end > promise.words.start):
        return promised(promise.words, promise.rule)
    return found


def current_words(values: ValueReader, words: Passage) -> Passage:
    """Of `NEW anziché OLD` and of `OLD leggasi NEW`, the new."""
    if hit := values.grammar["value.new_follows"].search(words):
        words = hit.after
    elif hit := values.grammar["value.old_follows"].search(words):
        words = hit.before
    return words.strip(" \n,;:")


def is_blank(values: ValueReader, words: Passage) -> bool:
    """Whether the words say that there is no value, or that it stands elsewhere."""
    grammar = values.grammar
    return bool(grammar["value.blank"].fullmatch(words) or grammar["value.pointer"].search(words))


def labelled_date(
    values: ValueReader, words: Passage, rule: str, lean: Lean = "near"
) -> Found[datetime.date] | None:
    def read(words: Passage) -> Found[datetime.date]:
        lone = find_lone_date(words.folded)
        dates = (lone,) if lone else find_dates(words.folded)
        if not dates or not _only(values, "value.before_date", words[: dates[0].start]):
            return unread(words, rule, "a date")
        if dates[1:] and _BETWEEN_TWO_VALUES.fullmatch(words.folded, dates[0].end, dates[1].start):
            return ambiguous(words[dates[0].start : dates[1].end], rule, "either date")
        return values.date(words, dates[0], rule, lean)

    return read_labelled(values, words, rule, read)


def labelled_figure(
    values: ValueReader, words: Passage, rule: str, figure: Figure = "number"
) -> Found[Decimal] | None:
    def read(words: Passage) -> Found[Decimal]:
        if _BARE_FIGURE.fullmatch(words.text):
            return values.figure(words, rule, figure)
        amount = leading_amount(values, words)
        if amount is None:
            return unread(words, rule, "a figure")
        gap = _BETWEEN_TWO_VALUES.match(words.folded, amount.end)
        if gap and (second := values.grammar["value.amount"].match(words, gap.end())):
            return ambiguous(words[amount.start : second.end], rule, "either figure")
        return values.amount(amount, rule, figure)

    return read_labelled(values, words, rule, read)


def leading_amount(values: ValueReader, words: Passage) -> Hit | None:
    """The figure that the words begin with."""
    amount = values.grammar["value.amount"].search(words)
    return amount if amount and _only(values, "value.before_amount", amount.before) else None


def labelled_text(values: ValueReader, words: Passage, rule: str) -> Found[str] | None:
    if further := _FURTHER_FIELD.search(words.folded):
        words = words[: further.start()]
    return read_labelled(values, words, rule, lambda words: values.text(words, rule))


def labelled_code(values: ValueReader, words: Passage, rule: str) -> Found[str] | None:
    def read(words: Passage) -> Found[str]:
        code = _CODE.match(words.folded)
        if not code:
            return unread(words, rule, "a code")
        if words.folded[code.end() :].strip()[:1].isalnum():
            return ambiguous(words, rule, "several codes")
        return values.code(words[: code.end()], rule)

    return read_labelled(values, words, rule, read)


def labelled_isin(values: ValueReader, words: Passage, rule: str) -> Found[str] | None:
    def read(words: Passage) -> Found[str]:
        isins = values.isins(words, rule)
        if len(isins) > 1 and isins[1].words.start - isins[0].words.end < len("  /  "):
            return ambiguous(words, rule, "either ISIN")
        if not isins and _SPACED_ISIN.fullmatch(words.folded):
            return values.isin(words, rule)
        return isins[0] if isins else unread(words, rule, "an ISIN")

    return read_labelled(values, words, rule, read)


def labelled_choice(values: ValueReader, words: Passage, rule: str, group: str) -> Found[str] | None:
    """The name of the entry of a phrase group that the words hold; nothing if they hold none."""

    def read(words: Passage) -> Found[str] | None:
        hit = values.grammar[group].search(words)
        return Found(hit.name, hit.words, hit.rule) if hit else None

    return read_labelled(values, words, rule, read)


def _only(values: ValueReader, rule: str, words: Passage) -> bool:
    return not words.text.strip() or values.grammar[rule].fullmatch(words) is not None
