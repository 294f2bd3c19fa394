"""Looks up labels and column headers, at a cost that does not grow with their number."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product

import regex

from avvisi.grammar.entries import ValueType
from avvisi.grammar.paraphrases import Paraphrases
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
_ABBREVIATED = re.compile(r"([a-z0-9]+)(\.?)")
_GLOSS = re.compile(r"((?:[a-z']+ ){0,3}[a-z']+) \(([^()]+)\) ?:?")
_SHORTEST_ABBREVIATION = 3
_MOST_WORDS = 8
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
        self._paraphrases: Paraphrases[Label] = Paraphrases({}, {})
        self._refused: set[tuple[str, ...]] = set()
        self._idle: set[str] = set()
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

    def refuse(self, spelling: str) -> None:
        """Keep a look-alike from passing for a loose spelling of any label."""
        self._refused.add(_key(_WORD.findall(fold(spelling))))

    def loosen(self, words: Mapping[str, Iterable[str]]) -> None:
        """Take the lists `idle`, `fillers` and `synonyms`, once all the labels are added."""
        self._idle = set(map(_stem, words["idle"]))
        synonyms = dict.fromkeys(map(_stem, words["fillers"]), "")
        for group in sorted(words["synonyms"]):
            stems = [_stem(word) for word in group.split()]
            synonyms.update(dict.fromkeys(stems, synonyms.get(stems[0], stems[0])))
        self._paraphrases = Paraphrases(self._by_key, synonyms)
        self.find.cache_clear()

    def _label_for(self, key: tuple[str, ...]) -> Label:
        if key not in self._by_key:
            node = self.root
            for stem in key:
                node = node.following.get(stem) or node.following.setdefault(stem, Node())
            node.label = self._by_key[key] = Label()
        return self._by_key[key]

    def _find(self, folded: str) -> Label | None:
        """The label that the whole text is, also in a looser spelling than any in the grammar."""
        if len(folded) > LONGEST_LABEL:
            return None
        return self.find_strictly(folded) or self._glossed(folded) or self._loose(_UNIT.sub("", folded))

    def find_strictly(self, folded: str) -> Label | None:
        """For a text whose bounds are only a guess. A unit or a translation may follow the label."""
        if label := self._exact(folded):
            return label
        bare = _UNIT.sub("", folded)
        return (self._exact(bare) if bare != folded else None) or self._translated(bare)

    def _translated(self, folded: str) -> Label | None:
        """`italiano / English`."""
        first, slash, second = folded.partition("/")
        label = self._exact(first) if slash and _TRANSLATION.fullmatch(second) else None
        translation = self._exact(second) if label else None
        return (
            label
            if label and not (translation and translation.keys.items().isdisjoint(label.keys.items()))
            else None
        )

    def _glossed(self, folded: str) -> Label | None:
        """Free words, then the market's English term for them: `Spese correnti (TER)`."""
        gloss = _GLOSS.fullmatch(folded)
        term = self._exact(gloss[2]) if gloss else None
        if not gloss or not term or term.languages == {"it"} or term.value == "text":
            return None
        lead = self.longest_at(gloss[1])
        return term if lead is None or lead[1].keys == term.keys else None

    def _loose(self, folded: str) -> Label | None:
        """With idle words after it, in other words or abbreviated, if only one label can be meant."""
        dotted = _ABBREVIATED.findall(folded)
        words = [word for word, _ in dotted]
        if not 0 < len(words) <= _MOST_WORDS or words[0] in LINK_WORDS or words[-1] in LINK_WORDS:
            return None
        key = _key(words)
        if key in self._refused:
            return None
        if key[-1] in self._idle and (label := self._before_idle_words(words)):
            return label
        labels = self._paraphrases.of(key)
        if not labels and "." in folded:
            labels = self._spelt_out([(stem, bool(dot)) for word, dot in dotted if (stem := _stem(word))])
        if not labels or any(label.keys != labels[0].keys for label in labels):
            return None
        # `Sottostante ISIN` is more likely two headers side by side.
        halves = ((key[:cut], key[cut:]) for cut in range(1, len(key)))
        return (
            None
            if any(left in self._by_key and right in self._by_key for left, right in halves)
            else labels[0]
        )

    def _before_idle_words(self, words: list[str]) -> Label | None:
        """Without the preposition, they might be the next label."""
        end = len(words)
        while end and _stem(words[end - 1]) in self._idle:
            end -= 1
        return self._by_key.get(_key(words[: end - 1])) if end > 1 and words[end - 1] in LINK_WORDS else None

    def _spelt_out(self, stems: list[tuple[str, bool]]) -> list[Label]:
        nodes = [self.root]
        for stem, abbreviated in stems:
            if abbreviated and len(stem) >= _SHORTEST_ABBREVIATION:
                nodes = [
                    end for node in nodes for word, end in node.following.items() if word.startswith(stem)
                ]
            else:
                nodes = [node.following[stem] for node in nodes if stem in node.following]
        return [node.label for node in nodes if node.label]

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
