"""Dates as Italian and English clerks write them, found in folded text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal

from avvisi.values.errors import InvalidDate, UnreadableValue

Lean = Literal["past", "near", "future"]

_ITALIAN = "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre"
_ENGLISH = "january february march april may june july august september october november december"
MONTHS = {name: number for names in (_ITALIAN, _ENGLISH) for number, name in enumerate(names.split(), 1)}
_ANY_MONTHS = {name[:3]: number for name, number in MONTHS.items()} | {"sett": 9, "sept": 9} | MONTHS
_WEEKDAYS = {
    name: number
    for names in (
        "lunedi martedi mercoledi giovedi venerdi sabato domenica",
        "monday tuesday wednesday thursday friday saturday sunday",
    )
    for number, name in enumerate(names.split())
}
_RELATIVE = {"oggi": 0, "odierna": 0, "odierno": 0, "today": 0, "domani": 1, "tomorrow": 1, "ieri": -1}

MONTH = "|".join(MONTHS)
WORDS_OF_A_DATE = ("primo", *_RELATIVE)
"""A date without a digit has one of these."""
_WEEKDAY = rf"(?P<weekday>{'|'.join(_WEEKDAYS)})'?,? (?:the )?"
_ORDINAL = r"(?: ?°|o|\^|st|nd|rd|th)?"
_YEAR = r"(?:19|20|21)\d\d(?![\d/]|[.,]\d)"
_DIRECTION = r"(?: (?P<direction>p\.? ?v\b\.?|u\.s\b\.?|prossimo|scorso))?"
_NAMED_MONTH = (
    rf"{_ORDINAL} ?(?:of |di )?(?P<month>{MONTH})(?![a-z])(?:,? ?(?:del )?(?P<year>{_YEAR}))?{_DIRECTION}"
)
# Each shape opens with a digit, which lets the engine skip over the prose between figures.
_DAY_FIRST = re.compile(
    rf"(?P<day>\d(?<![a-z\d/].)(?<!\d[.,].)\d?)(?:{_NAMED_MONTH}"
    rf"|[-/ ](?P<short>{'|'.join(name for name in _ANY_MONTHS if len(name) < 5)})\.?"
    rf"(?:[-/ ](?P<short_year>{_YEAR})|[-/](?P<short_two>\d\d)(?!\d))"
    rf"|(?P<mark>[-/.])(?P<figure>\d\d?)(?P=mark)(?:(?P<figure_year>{_YEAR})|(?<!\.)(?P<two>\d\d)(?![\d/]))"
    r"|(?P<iso>\d\d)-(?P<iso_month>\d\d)-(?P<iso_day>\d\d)(?!\d))",
    re.ASCII,
)
_FIRST = re.compile(rf"primo{_NAMED_MONTH}", re.ASCII)
_MONTH_FIRST = re.compile(
    rf"\b(?P<month>{_ENGLISH.replace(' ', '|')}) (?:the )?(?P<day>\d\d?)(?:st|nd|rd|th)?\b(?![.,:]\d)"
    rf"(?:,? (?P<year>{_YEAR}))?",
    re.ASCII,
)
_RELATIVE_WORD = re.compile(rf"\b(?:{'|'.join(_RELATIVE)})\b")
_WEEKDAY_BEFORE = re.compile(rf"\b{_WEEKDAY}$")
_SAME_DAY = re.compile(r"[,:]? \(?(?:del )?")
# "dal 4 al 7 marzo", "da lunedì 4 a giovedì 7 marzo", "27-28 aprile"
_DAY_BEFORE = re.compile(
    rf"(?:\b(?:dal|del|il|giorn[oi]|from|of|on) |\b(?:dall|dell|l)' ?|\b{_WEEKDAY}|^)(?P<day>\d\d?){_ORDINAL}"
    r"(?: \(?(?:inclus|compres)[oa]\)?)?"
    r"(?: (?:e )?(?:fino )?(?:al|a|to|and|e|ed|e del|e di|e il|ed il) (?:giorno )?"
    r"| (?:all|e dell|e l)' ?| ?- ?)$"
)
_DAY_BEFORE_REACH = 48
_DOTTED = re.compile(r"(\d\d)\.(\d\d)\.(\d\d)")


@dataclass(frozen=True, slots=True)
class PrintedDate:
    """A date as it stands at `start`..`end`: perhaps without its year, or only as "today"."""

    start: int
    end: int
    day: int = 0
    month: int = 0
    year: int | None = None
    weekday: int | None = None
    lean: Lean | None = None
    days_ahead: int | None = None

    def resolve(self, today: date | None, lean: Lean = "near") -> date:
        """The day meant by someone writing `today`. `lean` settles a missing year or century.

        >>> find_dates("il 7 gennaio p.v.")[0].resolve(date(2020, 12, 21))
        datetime.date(2021, 1, 7)
        """
        if self.year is not None and self.year >= 100:
            return self._in_year(self.year)
        if today is None:
            raise UnreadableValue("a date with its year")
        if self.days_ahead is not None:
            return today + timedelta(self.days_ahead)
        if self.year is not None:
            # A maturity may be nearly a century ahead; nothing else lies far in the future.
            earliest = today.year - (5 if lean == "future" else 80)
            return self._in_year(earliest + (self.year - earliest) % 100)
        return self._in_year(today.year + self._years_ahead(today, self.lean or lean))

    def _years_ahead(self, today: date, lean: Lean) -> int:
        days = (self.month - today.month) * 31 + self.day - today.day
        if lean == "past":
            return -(days > 0)
        return int(days < 0) if lean == "future" else round(-days / (12 * 31))

    def _in_year(self, year: int) -> date:
        try:
            return date(year, self.month, self.day)
        except ValueError:
            raise InvalidDate("a day that exists") from None


@lru_cache(maxsize=512)
def find_dates(folded: str) -> tuple[PrintedDate, ...]:
    """All dates in the text, in order, each with the weekday before it.

    >>> [(d.day, d.month, d.year) for d in find_dates("dal 4 al 7 marzo 2024, poi june 1, 2025")]
    [(4, 3, 2024), (7, 3, 2024), (1, 6, 2025)]
    """
    dates: list[PrintedDate] = []
    for found in sorted(_candidates(folded), key=lambda found: found.start):
        free_from = dates[-1].end if dates else 0
        if found.start < free_from:
            continue
        if found.days_ahead is None:
            found = _with_weekday(folded, found)
            if (
                dates
                and dates[-1].days_ahead is not None
                and _SAME_DAY.fullmatch(folded, free_from, found.start)
            ):
                found = replace(found, start=dates.pop().start)  # "oggi, venerdì 3 aprile"
            elif first := _day_before(folded, found, free_from):
                dates.append(first)
        dates.append(found)
    return tuple(dates)


def find_lone_date(folded: str) -> PrintedDate | None:
    """A whole cell such as `22.01.16`, which in running text might be a time or an article's number."""
    match = _DOTTED.fullmatch(folded)
    return PrintedDate(0, len(folded), int(match[1]), int(match[2]), int(match[3])) if match else None


def _candidates(folded: str) -> Iterator[PrintedDate]:
    for match in _DAY_FIRST.finditer(folded):
        yield _day_first(match)
    if "primo " in folded:
        yield from (_named(match, 1) for match in _FIRST.finditer(folded))
    if any(name in folded for name in _ENGLISH.split()):
        yield from (_named(match, int(match["day"])) for match in _MONTH_FIRST.finditer(folded))
    if any(word in folded for word in _RELATIVE):
        for match in _RELATIVE_WORD.finditer(folded):
            yield PrintedDate(*match.span(), days_ahead=_RELATIVE[match[0]])


def _day_first(match: re.Match[str]) -> PrintedDate:
    day = int(match["day"])
    if match["month"]:
        return _named(match, day)
    if match["iso"]:
        return PrintedDate(*match.span(), int(match["iso_day"]), int(match["iso_month"]), int(match[0][:4]))
    month = _ANY_MONTHS[match["short"]] if match["short"] else int(match["figure"])
    year = match["short_year"] or match["short_two"] or match["figure_year"] or match["two"]
    return PrintedDate(*match.span(), day, month, int(year))


def _named(match: re.Match[str], day: int) -> PrintedDate:
    direction = match.groupdict().get("direction")
    lean: Lean | None = ("future" if direction[0] == "p" else "past") if direction else None
    year = int(match["year"]) if match["year"] else None
    return PrintedDate(*match.span(), day, MONTHS[match["month"]], year, lean=lean)


def _with_weekday(folded: str, found: PrintedDate) -> PrintedDate:
    match = _WEEKDAY_BEFORE.search(folded, max(0, found.start - len("wednesday, the ")), found.start)
    return replace(found, start=match.start(), weekday=_WEEKDAYS[match["weekday"]]) if match else found


def _day_before(folded: str, found: PrintedDate, free_from: int) -> PrintedDate | None:
    match = _DAY_BEFORE.search(folded, max(free_from, found.start - _DAY_BEFORE_REACH), found.start)
    if not match or not 0 < int(match["day"]) < found.day:
        return None
    start = match.start("weekday" if match["weekday"] else "day")
    end = match.end("day") + folded.startswith("°", match.end("day"))
    return replace(
        found, start=start, end=end, day=int(match["day"]), weekday=_WEEKDAYS.get(match["weekday"])
    )
