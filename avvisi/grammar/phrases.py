"""Finds stock phrases in passages."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

import regex

from avvisi.errors import LimitExceeded
from avvisi.grammar.patterns import mask_dates, needs_mask, required_literal, translate
from avvisi.reading.passage import Passage

# Far beyond what any linear pattern needs: a net under patterns that backtrack, ours or a user's.
_SECONDS = 5.0
_SECONDS_PER_CHARACTER = 1e-5
_LOOK_BACK = 160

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
    """One pattern of a rule. It is compiled when a text first holds its literal, which most never do."""

    def __init__(self, rule: str, source: str, fragments: Mapping[str, str]) -> None:
        self.rule = rule
        self.literal = required_literal(source)
        self._source = source
        self._fragments = fragments
        self._compiled: dict[bool, tuple[regex.Pattern[str], bool]] = {}

    def compile(self, at_end: bool = False) -> tuple[regex.Pattern[str], bool]:
        """The compiled pattern, and whether it runs on text with its dates masked."""
        if at_end not in self._compiled:
            translated = translate(self._source, self._fragments)
            compiled = regex.compile(f"{translated} ?$" if at_end else translated, cache_pattern=False)
            self._compiled[at_end] = compiled, needs_mask(translated)
        return self._compiled[at_end]

    def find(self, anchor: _Anchor, passage: Passage, start: int, end: int) -> Hit | None:
        compiled, masked = self.compile(anchor == "ending")
        text = mask_dates(passage.folded) if masked else passage.folded
        method = getattr(compiled, "search" if anchor == "ending" else anchor)
        try:
            match = method(text, start, end, timeout=_SECONDS + (end - start) * _SECONDS_PER_CHARACTER)
        except TimeoutError:
            raise LimitExceeded(f"the grammar rule {self.rule} takes too long on this text") from None
        return Hit(self.rule, passage, match.start(), match.end(), match) if match else None


class Phrase:
    """A rule, or a whole group of rules. Of several hits the earliest wins, then the longest."""

    def __init__(self) -> None:
        self.patterns: list[Pattern] = []

    def search(self, passage: Passage, start: int = 0, end: int | None = None) -> Hit | None:
        return self._best("search", passage, start, len(passage.text) if end is None else end)

    def match(self, passage: Passage, start: int = 0) -> Hit | None:
        """The phrase that begins at `start`."""
        return self._best("match", passage, start, min(len(passage.text), start + 4 * _LOOK_BACK))

    def fullmatch(self, passage: Passage) -> Hit | None:
        return self._best("fullmatch", passage, 0, len(passage.text))

    def ending(self, passage: Passage, end: int) -> Hit | None:
        """The phrase that ends at `end`, or one space before it."""
        return self._best("ending", passage, max(0, end - _LOOK_BACK), end)

    def finditer(self, passage: Passage) -> Iterator[Hit]:
        """All hits that do not overlap, from left to right."""
        text, end = passage.folded, len(passage.text)
        upcoming = [
            (pattern, hit)
            for pattern in self.patterns
            if pattern.literal in text and (hit := pattern.find("search", passage, 0, end))
        ]
        while upcoming:
            best = min((hit for _, hit in upcoming), key=lambda hit: (hit.start, -hit.end))
            yield best
            done = max(best.end, best.start + 1)
            upcoming = [
                (pattern, fresh)
                for pattern, hit in upcoming
                if done < end
                and (fresh := hit if hit.start >= done else pattern.find("search", passage, done, end))
            ]

    def _best(self, anchor: _Anchor, passage: Passage, start: int, end: int) -> Hit | None:
        text, best = passage.folded[start:end], None
        for pattern in self.patterns:
            if pattern.literal in text:
                hit = pattern.find(anchor, passage, start, end)
                if hit and (best is None or (hit.start, -hit.end) < (best.start, -best.end)):
                    best = hit
        return best
