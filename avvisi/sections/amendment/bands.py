"""Bands of price, premium or residual life: `0,2501 - 1`, `1 ≤ prezzo < 2`, `Superiore a 2 anni`."""

import re
from collections.abc import Sequence
from decimal import Decimal

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage
from avvisi.sections.drafts.found import Draft, Found, ambiguous, unread
from avvisi.sections.drafts.value_reader import ValueReader

# For each comparison, the bound that it sets and whether the band includes it.
_SIDES = {
    "at_most": ("upper", True),
    "below": ("upper", False),
    "at_least": ("lower", True),
    "above": ("lower", False),
}
_MIRRORED = {"at_most": "at_least", "below": "above", "at_least": "at_most", "above": "below"}
_NEGATED = {"at_most": "above", "below": "at_least", "at_least": "below", "above": "at_most"}
# A space groups thousands only before zeros: "100 200" is an old bound beside a new one.
_ONE_NUMBER = re.compile(r"[\d.,']+(?: 000)*")
_DIGIT = re.compile(r"\d")
_MONTHS_IN_A_YEAR = 12
_YEAR_DECIMALS = 6
_LONGEST_BAND = 200


def read_figure(values: ValueReader, words: Passage, rule: str) -> Found[Decimal]:
    """One number; two side by side are the old and the new, in either order."""
    if _ONE_NUMBER.fullmatch(words.folded):
        return values.figure(words, rule)
    return ambiguous(words, rule, "either figure")


def in_years(figure: Found[Decimal]) -> Found[Decimal]:
    """A number of months, in years."""
    if figure.value is None:
        return figure
    years = figure.value / _MONTHS_IN_A_YEAR
    return figure.giving(Decimal(f"{years:.{_YEAR_DECIMALS}f}".rstrip("0").rstrip(".")))


def read_band(values: ValueReader, words: Passage, *, months: bool = False, side: str = "") -> Draft | None:
    """The keys `lower`, `upper` and their `_inclusive`; None if the words are no band.

    `months` is the unit where the words name none. `side` is what a bare figure means in its column.
    """
    terms = _terms(values, words)
    names = _names(terms)
    if "not" in names:
        return None
    terms = [term for term in terms if term.name != "not"]
    places = [place for place, name in enumerate(names) if name == "figure"]
    band: Draft = {}
    for place in reversed(places):
        comparison = _comparison(names, place) or (side if len(places) == 1 else "")
        if not comparison or _SIDES[comparison][0] in band:
            return None
        key, inclusive = _SIDES[comparison]
        term, following = terms[place], names[place + 1 : place + 2]
        # "da 6 a 18 mesi": the first figure has the unit of the second.
        if unit := term.group("unit"):
            months = values.grammar["tick.months"].match(unit) is not None
        figure = _bound(values, term)
        band[key] = in_years(figure) if months else figure
        inclusive = following == ["included"] or (inclusive and following != ["excluded"])
        band[f"{key}_inclusive"] = Found(inclusive, words, f"band.{comparison}")
    return band or None


def read_band_cell(
    values: ValueReader, cell: Passage, *, months: bool = False, side: str = ""
) -> Draft | None:
    """Like `read_band`, also where the cell says in its own words what the band is a band of."""
    grammar = values.grammar
    if not _DIGIT.search(cell.text) and not grammar["tick.years"].search(cell):
        return None
    if band := read_band(values, cell, months=months, side=side):
        return band
    hit = grammar["band.level"].search(cell) and grammar["tick.band_in_prose"].search(cell)
    if not hit or not hit.group("level") or _DIGIT.search(hit.before.text + hit.after.text):
        return None
    return read_band(values, hit["band"], months=months)


def side_named(header: Passage, grammar: Grammar) -> str:
    """The comparison that a header such as `Prezzo fino a (euro)` leaves for its cells to complete."""
    terms = [term for term in grammar["band"].finditer(header) if term.name != "filler"]
    names = [name for name in _names(terms) if name not in ("included", "excluded")]
    side = names[-1] if names and names[-1] in _SIDES else ""
    if terms and terms[-1].name == "excluded":
        return "above" if side == "at_least" else "below" if side or names[-1:] == ["to"] else ""
    return side


def _bound(values: ValueReader, term: Hit) -> Found[Decimal]:
    if not (words := term.group("numeral")):
        return read_figure(values, term["number"], term.rule)
    count = values.whole(words, term.rule)
    return unread(words, term.rule, "a number") if count.value is None else count.giving(Decimal(count.value))


def _names(terms: list[Hit]) -> list[str]:
    """With `non superiore a` as one comparison."""
    names: list[str] = []
    for term in terms:
        if names[-1:] == ["not"] and term.name in _NEGATED:
            names[-1] = _NEGATED[term.name]
        else:
            names.append(term.name)
    return names


def _terms(values: ValueReader, words: Passage) -> list[Hit]:
    """Nothing, if unknown words stand among the terms."""
    if len(words) > _LONGEST_BAND:
        return []
    terms = list(values.grammar["band"].finditer(words))
    ends = [*(term.start for term in terms[1:]), len(words)]
    if not terms or any(words.folded[term.end : end].strip() for term, end in zip(terms, ends, strict=True)):
        return []
    if words.folded[: terms[0].start].strip() and terms[0].name != "level":
        return []
    return [term for term in terms if term.name != "filler"]


def _comparison(names: Sequence[str], place: int) -> str | None:
    """How the figure at `place` bounds its band."""
    before = names[place - 1] if place else ""
    after, then, *_ = [*(name for name in names[place + 1 :] if name not in ("included", "excluded")), "", ""]
    is_second = "figure" in names[:place]
    if after in _MIRRORED and then == "level":
        return _MIRRORED[after]
    if before in _SIDES:
        return before
    # Converters take "<" for the start of a tag, and drop it.
    if before == "level" and is_second:
        return "below"
    if after == "level" and "figure" in names[place + 1 :]:
        return "above"
    if before == "to" or after == "downwards":
        return "at_most"
    return "at_least" if after in ("to", "onwards", "at_most", "below") and not is_second else None
