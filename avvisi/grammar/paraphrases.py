"""Labels in other words: synonyms, any order, and words that add nothing."""

from collections.abc import Iterable, Mapping
from typing import Generic, TypeVar

T = TypeVar("T")
Key = tuple[str, ...]
"""The stems of a label's words."""


class Paraphrases(Generic[T]):
    def __init__(self, labels: Mapping[Key, T], synonyms: Mapping[str, str]) -> None:
        """`synonyms` gives the stem that stands for each, which is empty for a word that adds nothing."""
        self._synonyms = synonyms
        self._by_gist: dict[frozenset[str], list[T]] = {}
        for key, label in labels.items():
            self._by_gist.setdefault(self._gist(key), []).append(label)

    def of(self, key: Key) -> list[T]:
        gist = self._gist(key)
        # A word that comes twice shows two labels side by side.
        return self._by_gist.get(gist, []) if gist and len(set(key)) == len(key) else []

    def _gist(self, stems: Iterable[str]) -> frozenset[str]:
        return frozenset(self._synonyms.get(stem, stem) for stem in stems) - {""}
