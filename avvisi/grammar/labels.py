"""Looks up labels and column headers, at a cost that does not grow with their number."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product

import regex

from avvisi.grammar.entries import ValueType
from avvisi.values.folding import fold

LONGEST_LABEL = 160
"""Characters. Text that is longer is prose."""

_WORD = re.compile(r"[a-z0-9]+")
_SPELLING_PART = re.compile(r"\[([^][]*)\]|\{([^{}]*)\}|([^][{}]+)")
_LINK_WORDS = (
    "di d del dell della dello dei degli delle a al all alla allo ai agli alle dall dagli dai "
    "il lo la l i gli le e ed in nel nell nella per su sul sui the of and for at"
)
LINK_WORDS = frozenset(_LINK_WORDS.split())
_ABBREVIATIONS = {"num": "n", "nr": "n", "no": "n", "numero": "n", "number": "n", "cod": "codic"}
_UNIT = re.compile(
    r"\((?:in )?(?:%|€|euro?|anni|years|\d|\*+|gg/mm/a+|dd/mm/y+)\)|\bin (?:%|€|euro?|anni|years)(?!\w)"
)
_TRANSLATION = re.compile(r"(?: ?[a-z(][a-z.()%'-]*+){1,6} ?:?")
# One misread letter in a shorter label could make it another word.
_SHORTEST_FUZZY = 9


@dataclass(slots=True)
class Label:
    """What one spelling means: for each section that knows it, the key that it fills."""

    keys: dict[str, str] = field(default_factory=dict)
    value: ValueType = "text"
    languages: set[str] = field(default_factory=set)


@dataclass(slots=True)
class Node:
    """The labels that begin with the words walked so far."""

    following: dict[str, "Node"] = field(default_factory=dict)
    label: Label | None = None


def expand(spelling: str) -> list[str]:
    """All forms of a spelling: `[a|b]` is a, b or nothing, and `{a|b}` is a or b.

    >>> expand("Data {inizio|avvio} [ufficiale]")
    ['Data inizio ufficiale', 'Data inizio', 'Data avvio ufficiale', 'Data avvio']
    """
    parts = _SPELLING_PART.findall(spelling)
    if _SPELLING_PART.sub("", spelling):
        raise ValueError(f"unbalanced or nested brackets in {spelling!r}")
    choices = [
        [*maybe.split("|"), ""] if maybe else either.split("|") if either else [plain]
        for maybe, either, plain in parts
    ]
    return [" ".join("".join(chosen).split()) for chosen in product(*choices)]


@lru_cache(maxsize=16384)
def _stem(word: str) -> str:
    """The same for singular and plural, and empty for an article or a preposition."""
    if word in LINK_WORDS:
        return ""
    return _ABBREVIATIONS.get(word) or (
        word.removesuffix("s").rstrip("aeiou") or word if len(word) > 3 else word
    )


def _key(words: list[str]) -> tuple[str, ...]:
    stems = tuple(filter(None, map(_stem, words)))
    # "Numero titoli al" is not "Numero titoli".
    return (*stems, words[-1]) if words and words[-1] in LINK_WORDS else stems


class LabelIndex:
    """Labels by their words, whatever the case, accents, punctuation, articles, and singular or plural."""

    def __init__(self) -> None:
        self.root = Node()
        self._by_key: dict[tuple[str, ...], Label] = {}
        self._by_letters: dict[str, Label] = {}
        self.find = lru_cache(maxsize=4096)(self._find)

    def add(self, spelling: str, section: str, key: str, value: ValueType, language: str) -> None:
        for form in expand(fold(spelling)):
            words = _WORD.findall(form)
            if not words:
                raise ValueError(f"{spelling!r} can be empty")
            label = self._by_letters["".join(words)] = self._label_for(_key(words))
            if label.keys.setdefault(section, key) != key:
                raise ValueError(f"{form!r} is already a spelling of {section}.{label.keys[section]}")
            # Where sections disagree about the value, nothing can be expected of it.
            label.value = value if len(label.keys) == 1 or label.value == value else "text"
            label.languages.add(language)

    def _label_for(self, key: tuple[str, ...]) -> Label:
        if key not in self._by_key:
            node = self.root
            for stem in key:
                node = node.following.get(stem) or node.following.setdefault(stem, Node())
            node.label = self._by_key[key] = Label()
        return self._by_key[key]

    def _find(self, folded: str) -> Label | None:
        """The label that the whole text is: also with a unit after it, or as `italiano / English`."""
        if len(folded) > LONGEST_LABEL:
            return None
        if label := self._exact(folded) or self._exact(_UNIT.sub("", folded)):
            return label
        first, slash, second = _UNIT.sub("", folded).partition("/")
        label = self._exact(first) if slash and _TRANSLATION.fullmatch(second) else None
        translation = self._exact(second) if label else None
        return (
            label
            if label and not (translation and translation.keys.items().isdisjoint(label.keys.items()))
            else None
        )

    def _exact(self, folded: str) -> Label | None:
        words = _WORD.findall(folded)
        return self._by_key.get(_key(words)) or self._by_letters.get("".join(words))

    def find_scanned(self, folded: str) -> Label | None:
        """The only label that is one misread letter away."""
        letters = "".join(_WORD.findall(folded))
        if not _SHORTEST_FUZZY <= len(letters) <= LONGEST_LABEL:
            return None
        pattern = regex.compile(f"(?:{letters}){{e<=1}}", cache_pattern=False)
        near = [
            label
            for known, label in self._by_letters.items()
            if abs(len(known) - len(letters)) <= 1 and pattern.fullmatch(known)
        ]
        return near[0] if near and all(label.keys == near[0].keys for label in near) else None

    def walk(self, folded: str, start: int = 0, node: Node | None = None) -> Iterator[tuple[int, Node]]:
        """For each word from `start` that still leads to some label: its end, and the node reached."""
        node = node or self.root
        for word in _WORD.finditer(folded, start, start + LONGEST_LABEL):
            if stem := _stem(word[0]):
                if stem not in node.following:
                    return
                node = node.following[stem]
                yield word.end(), node

    def longest_at(self, folded: str, start: int = 0) -> tuple[int, Label] | None:
        """The longest label that begins at `start`, and its end."""
        longest = None
        for end, node in self.walk(folded, start):
            if node.label:
                longest = end, node.label
        return longest

    def begins(self, folded: str) -> bool:
        """Whether the text is a label or the first words of one."""
        stems = sum(1 for word in _WORD.findall(folded) if _stem(word))
        return (stems > 0 and sum(1 for _ in self.walk(folded)) == stems) or self.find(folded) is not None
