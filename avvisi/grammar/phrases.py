"""Finds stock phrases in passages."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import regex

from avvisi.errors import LimitExceeded
from avvisi.grammar.clues import Clues, clues_in, first_clue, needed_clues, opening_clues
from avvisi.grammar.patterns import mask_dates, needs_mask, translate
from avvisi.reading.passage import Passage

# Far beyond what any linear pattern needs: a net under patterns that backtrack, ours or a user's.
_SECONDS = 5.0
_SECONDS_PER_CHARACTER = 1e-5
# The clock costs more than most matches, and our own patterns cannot take long on so few characters.
_SHORT_TEXT = 2000
_LOOK_BACK = 160
_MOST_FIRST_CLUES = 2000
_NOT_MID_WORD = "(?:(?<![a-z0-9])|(?![a-z0-9]))"

_Anchor = Literal["search", "match", "fullmatch", "ending"]


@dataclass(slots=True)
class Hit:
    """A place where a phrase stands."""

    rule: str
    passage: Passage
    start: int
    end: int
    _match: regex.Match[str]

    @property
    def name(self) -> str:
        """The entry's name within its group: `admission` for `kind.admission`."""
        return self.rule.partition(".")[2]

    @property
    def words(self) -> Passage:
        return self.passage[self.start : self.end]

    @property
    def before(self) -> Passage:
        return self.passage[: self.start]

    @property
    def after(self) -> Passage:
        return self.passage[self.end :]

    def group(self, name: str) -> Passage | None:
        """The words of a named group, if this pattern has it and it matched any."""
        start, end = self.span(name)
        return self.passage[start:end] if end > start else None

    def span(self, name: str) -> tuple[int, int]:
        return self._match.span(name) if name in self._match.re.groupindex else (-1, -1)

    def __getitem__(self, name: str) -> Passage:
        """The words of a named group; empty where `group` gives None."""
        return self.group(name) or self.passage[:0]

    def groups(self, name: str) -> list[Passage]:
        """Each match of a named group that repeats."""
        spans = self._match.spans(name) if name in self._match.re.groupindex else []
        return [self.passage[start:end] for start, end in spans]


class Pattern:
    """One pattern of a rule. It is compiled when a text first holds its clues, which for most none does."""

    def __init__(self, rule: str, source: str, fragments: Mapping[str, str], trusted: bool) -> None:
        self.rule = rule
        self._source = source
        self._fragments = fragments
        self._untimed = _SHORT_TEXT if trusted else 0
        self._compiled: dict[bool, regex.Pattern[str]] = {}

    @cached_property
    def _translated(self) -> str:
        return translate(self._source, self._fragments)

    @cached_property
    def _masked(self) -> bool:
        return needs_mask(self._translated)

    @cached_property
    def opening(self) -> Clues | None:
        return opening_clues(self._translated)

    @cached_property
    def needed(self) -> list[Clues]:
        return needed_clues(self._translated)

    def compile(self, at_end: bool = False) -> regex.Pattern[str]:
        source = f"{_NOT_MID_WORD}(?:{self._translated}){_NOT_MID_WORD}{' ?$' if at_end else ''}"
        self._compiled[at_end] = regex.compile(source, cache_pattern=False)
        return self._compiled[at_end]

    def find(self, anchor: _Anchor, passage: Passage, start: int, end: int) -> Hit | None:
        at_end = anchor == "ending"
        compiled = self._compiled.get(at_end) or self.compile(at_end)
        text = mask_dates(passage.folded) if self._masked else passage.folded
        method = compiled.search if at_end else getattr(compiled, anchor)
        if end - start < self._untimed:
            match = method(text, start, end)
        else:
            try:
                match = method(text, start, end, timeout=_SECONDS + (end - start) * _SECONDS_PER_CHARACTER)
            except TimeoutError:
                raise LimitExceeded(f"the grammar rule {self.rule} takes too long on this text") from None
        return Hit(self.rule, passage, match.start(), match.end(), match) if match else None


class _Index:
    """Patterns by their rarest clues, so that a text meets only those that it might match."""

    def __init__(self, patterns: list[Pattern]) -> None:
        self._patterns = patterns
        self._by_rarest: dict[str, list[int]] = {}
        self._unindexed = [pattern for pattern in patterns if not pattern.needed]
        for place, pattern in enumerate(patterns):
            for clue in pattern.needed[0] if pattern.needed else ():
                self._by_rarest.setdefault(clue, []).append(place)
        self._rarest = frozenset(self._by_rarest)

    def within(self, clues: Clues) -> list[Pattern]:
        if self._rarest.isdisjoint(clues):
            return self._unindexed
        places: set[int] = set()
        for clue in self._rarest & clues:
            places.update(self._by_rarest[clue])
        likely = self._unindexed.copy()
        for place in sorted(places):
            if not clues.isdisjoint(self._patterns[place].needed[-1]):
                likely.append(self._patterns[place])
        return likely


class Phrase:
    """A rule, or a whole group of rules. Of several hits the earliest wins, then the longest."""

    def __init__(self) -> None:
        self.patterns: list[Pattern] = []
        self._by_first: dict[str, list[Pattern]] = {}

    @cached_property
    def _index(self) -> _Index:
        return _Index(self.patterns)

    def extend(self, patterns: list[Pattern]) -> None:
        self.patterns += patterns
        self._by_first.clear()
        self.__dict__.pop("_index", None)

    def likely_among(self, texts: list[Clues]) -> list[int]:
        """The places of the texts, given by their clues, that some pattern might match."""
        return [place for place, patterns in enumerate(map(self._index.within, texts)) if patterns]

    def search(self, passage: Passage, start: int = 0, end: int | None = None) -> Hit | None:
        if not (patterns := self._index.within(clues_in(passage.folded))):
            return None
        return _best(patterns, "search", passage, start, len(passage.text) if end is None else end)

    def match(self, passage: Passage, start: int = 0) -> Hit | None:
        """The phrase that begins at `start`."""
        if not (patterns := self._opening_with(first_clue(passage.folded, start))):
            return None
        return _best(patterns, "match", passage, start, min(len(passage.text), start + 4 * _LOOK_BACK))

    def fullmatch(self, passage: Passage) -> Hit | None:
        patterns = self._opening_with(first_clue(passage.folded, 0))
        return _best(patterns, "fullmatch", passage, 0, len(passage.text)) if patterns else None

    def ending(self, passage: Passage, end: int) -> Hit | None:
        """The phrase that ends at `end`, or one space before it."""
        patterns = self._index.within(clues_in(passage.folded))
        return _best(patterns, "ending", passage, max(0, end - _LOOK_BACK), end) if patterns else None

    def finditer(self, passage: Passage) -> Iterator[Hit]:
        """All hits that do not overlap, from left to right."""
        patterns = self._index.within(clues_in(passage.folded))
        return _all(patterns, passage) if patterns else iter(())

    def _opening_with(self, clue: str) -> list[Pattern]:
        patterns = self._by_first.get(clue)
        if patterns is None:
            patterns = [pattern for pattern in self.patterns if clue in (pattern.opening or (clue,))]
            if len(self._by_first) < _MOST_FIRST_CLUES:
                self._by_first[clue] = patterns
        return patterns


def _rank(hit: Hit) -> tuple[int, int]:
    return hit.start, -hit.end


def _best(patterns: list[Pattern], anchor: _Anchor, passage: Passage, start: int, end: int) -> Hit | None:
    best = None
    for pattern in patterns:
        hit = pattern.find(anchor, passage, start, end)
        if hit and (best is None or _rank(hit) < _rank(best)):
            best = hit
    return best


def _all(patterns: list[Pattern], passage: Passage) -> Iterator[Hit]:
    end = len(passage.text)
    upcoming = {pattern: hit for pattern in patterns if (hit := pattern.find("search", passage, 0, end))}
    while upcoming:
        best = min(upcoming.values(), key=_rank)
        yield best
        done = max(best.end, best.start + 1)
        upcoming = {
            pattern: fresh
            for pattern, hit in upcoming.items()
            if done < end
            and (fresh := hit if hit.start >= done else pattern.find("search", passage, done, end))
        }
