"""Pairs the cues of a sentence with its values, whichever comes first and whatever stands between them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from avvisi.reading.passage import Passage

# A distance is counted in words of four letters or more. From this one on, a cue has no value.
_TOO_FAR = 14.0
_CLAUSE_BREAK = 3.0
# A sentence with more cues or values than this is a table that has lost its shape.
_MOST_MARKS = 24
_WORD = re.compile(r"[a-z]{4,}")
_ASIDE = re.compile(r"\([^()]*\)")
_ENTRY = re.compile(":| - ")
_WALL = re.compile("[;▪•]")
_CONJUNCTION = re.compile(r"(?<!\w)(?:ed?|and|mentre|while|ma|but|oltre|plus|più)(?![\w'’])", re.IGNORECASE)
_LIST_GAP = re.compile(
    r"(?:[ ,/()-]|\b(?:ed?|and|il|la|lo|l'|al|a|di|the|on|of|quell[oa]|un[oa]?|date|data)\b)*"
)
_SLASH_OR_AND = re.compile(r"/|\b(?:ed?|and)\b")


class Mark(NamedTuple):
    """Where a cue or a value stands. Cues with the same `key` may share a value."""

    start: int
    end: int
    key: str = ""


@dataclass(frozen=True, slots=True)
class Pair:
    """The places of a cue and of its value, in the lists given."""

    cue: int
    value: int
    distance: float


def pair_up(text: Passage, cues: Sequence[Mark], values: Sequence[Mark]) -> list[Pair]:
    """The pairs that leave cues nearest to their values on the whole. No value goes to two keys.

    >>> text = Passage.at("il 3 (stacco), il 4 (record)")
    >>> pairs = pair_up(text, [Mark(6, 12, "ex"), Mark(21, 27, "record")], [Mark(3, 4), Mark(18, 19)])
    >>> [(pair.cue, pair.value) for pair in pairs]
    [(0, 0), (1, 1)]
    """
    if not cues or not values or max(len(cues), len(values)) > _MOST_MARKS:
        return []
    if listed := parallel_lists(text, cues, values):
        return listed
    # A calendar, "17 maggio: stacco", has each value before its cue.
    leads = values[0].start < cues[0].start and all(_ENTRY.match(text.folded, value.end) for value in values)
    # For each last value taken and the key that took it, the best pairs so far and their distance.
    best: dict[tuple[int, str], tuple[float, list[Pair]]] = {(-1, ""): (0.0, [])}
    for place, cue in enumerate(cues):
        options = list(_neighbours(text, place, cues, values))
        options = [pair for pair in options if not leads or values[pair.value].start < cue.start]
        following = {state: (total + _TOO_FAR, pairs) for state, (total, pairs) in best.items()}
        for (taken, key), (total, pairs) in best.items():
            for pair in options:
                state, reached = (pair.value, cue.key), total + pair.distance
                is_free = pair.value > taken or state == (taken, key)
                if is_free and (state not in following or reached < following[state][0]):
                    following[state] = (reached, [*pairs, pair])
        best = following
    return min(best.values(), key=lambda outcome: outcome[0])[1]


def parallel_lists(text: Passage, cues: Sequence[Mark], values: Sequence[Mark]) -> list[Pair]:
    """`stacco e pagamento: 17 e 19 maggio`: a list of cues, and after it a list of as many values."""
    folded = text.folded
    if len(values) < 2 or len(cues) < len(values) or cues[-1].end > values[0].start:
        return []
    first = len(cues) - len(values)
    between_cues = [folded[a.end : b.start] for a, b in pairwise(cues[first:])]
    if (
        len({cue.key for cue in cues[first:]}) == len(values)
        and all(_LIST_GAP.fullmatch(folded, a.end, b.start) for a, b in pairwise(values))
        and _SLASH_OR_AND.search(between_cues[-1])
    ):
        return [Pair(first + place, place, 0) for place in range(len(values))]
    return []


def _neighbours(text: Passage, place: int, cues: Sequence[Mark], values: Sequence[Mark]) -> Iterator[Pair]:
    """A cue's pairs with the value before it and the value after it."""
    cue = cues[place]
    after = next((index for index, value in enumerate(values) if value.start >= cue.end), len(values))
    for index in range(max(0, after - 1), min(len(values), after + 1)):
        value = values[index]
        start, end = (cue.end, value.start) if index == after else (value.end, cue.start)
        if start > end or _WALL.search(text.folded, start, end):
            continue
        crossed = sum(start <= other.start < end and other.key != cue.key for other in cues)
        distance = _distance(text[start:end], cue_first=index == after) + crossed * _CLAUSE_BREAK
        if distance < _TOO_FAR:
            yield Pair(place, index, distance)


def _distance(gap: Passage, cue_first: bool) -> float:
    folded, printed = _ASIDE.sub("", gap.folded), _ASIDE.sub("", gap.text)
    # A comma or a bracket right after a value opens what explains it. Two commas enclose an aside.
    commas = folded.count(",")
    breaks = commas % 2 if cue_first or not folded.startswith(",") else 0
    breaks += len(_CONJUNCTION.findall(printed)) + (")" in folded.lstrip(")" if cue_first else ""))
    if not cue_first:
        breaks += 2 * (":" in folded[1:])
    words = len(_WORD.findall(folded))
    return breaks * _CLAUSE_BREAK + (words * 0.7 if cue_first else 1 + words * 0.7)
