"""Cleaned text that remembers where each of its characters came from."""

from array import array
from collections.abc import Iterable

from avvisi.values.folding import fold


class Passage:
    """Words of a document, ready to be matched.

    `text` is as printed, without markup, struck-out words and footnote marks, and with one space or one
    line feed between words. `folded` has the same length. `offsets[i]` is the place of `text[i]` in
    `Document.text`.
    """

    __slots__ = ("_folded", "offsets", "text")

    def __init__(self, text: str, offsets: "array[int]", folded: str | None = None) -> None:
        self.text = text
        self.offsets = offsets
        self._folded = folded

    @classmethod
    def at(cls, text: str, start: int = 0) -> "Passage":
        """Text that stands, character for character, at `start` in the document."""
        return cls(text, array("I", range(start, start + len(text))))

    @classmethod
    def join(cls, parts: Iterable["Passage"], separator: str = " ") -> "Passage":
        """Join the parts that are not empty, with a space, a line feed or nothing."""
        kept = [part for part in parts if part.text]
        if len(kept) == 1:
            return kept[0]
        offsets = array("I")
        for part in kept:
            if offsets and separator:
                offsets.append(offsets[-1])
            offsets.extend(part.offsets)
        return cls(separator.join([part.text for part in kept]), offsets)

    @property
    def folded(self) -> str:
        if self._folded is None:
            self._folded = fold(self.text)
        return self._folded

    @property
    def plain(self) -> str:
        """The text on one line."""
        return self.text.replace("\n", " ")

    @property
    def start(self) -> int:
        """Where the first character stands in the document."""
        return self.offsets[0]

    @property
    def end(self) -> int:
        return self.offsets[-1] + 1

    def strip(self, characters: str = " \n") -> "Passage":
        left = len(self.text) - len(self.text.lstrip(characters))
        right = len(self.text.rstrip(characters))
        return self if right - left == len(self.text) else self[left:right]

    def lines(self) -> list["Passage"]:
        if "\n" not in self.text:
            return [self] if self.text else []
        lines, start = [], 0
        for line in self.text.split("\n"):
            if line:
                lines.append(self[start : start + len(line)])
            start += len(line) + 1
        return lines

    def __getitem__(self, part: slice) -> "Passage":
        return Passage(self.text[part], self.offsets[part], self._folded and self._folded[part])

    def __len__(self) -> int:
        return len(self.text)

    def __repr__(self) -> str:
        return f"Passage({self.text!r})"


EMPTY = Passage.at("")
