"""A value together with the words that it came from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

from avvisi.reading.passage import Passage

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)

_LONGEST_QUOTATION = 60


class Doubt(NamedTuple):
    """A finding that gets its path when the record is assembled."""

    code: str
    message: str


@dataclass(slots=True)
class Found(Generic[T_co]):
    """What a rule made of some words. Without a value, it is either promised for later or in doubt."""

    value: T_co | None
    words: Passage
    rule: str
    promised: bool = False
    doubts: tuple[Doubt, ...] = ()

    def doubted(self, code: str, message: str) -> "Found[T_co]":
        """The same value, with one more finding."""
        return Found(self.value, self.words, self.rule, self.promised, (*self.doubts, Doubt(code, message)))

    def giving(self, value: T) -> "Found[T]":
        """Another value that follows from the same words."""
        return Found(value, self.words, self.rule, doubts=self.doubts)


Node: TypeAlias = "Found[object] | Mapping[str, Node] | Sequence[Node] | None"
Draft: TypeAlias = dict[str, Node]
"""A part of a record, under the record's keys, with a Found in place of each value."""


def promised(words: Passage, rule: str) -> Found[Any]:
    """Makes its place `pending`. As an item of a list, it makes the list pending."""
    return Found(None, words, rule, promised=True)


def unread(words: Passage, rule: str, expected: str) -> Found[Any]:
    return Found(None, words, rule).doubted("unread_value", f"{quote(words)} cannot be read as {expected}")


def ambiguous(words: Passage, rule: str, readings: str) -> Found[Any]:
    return Found(None, words, rule).doubted("ambiguous_value", f"{quote(words)} may mean {readings}")


def value_of(node: Node) -> Any:
    """The value of a leaf; None for anything else."""
    return node.value if isinstance(node, Found) else None


def is_stated(node: Node) -> bool:
    """Whether there is a value in it, and not only a promise or a doubt."""
    if isinstance(node, Found):
        return node.value is not None
    return any(map(is_stated, node.values() if isinstance(node, Mapping) else node or ()))


def is_promised(node: Node) -> bool:
    return isinstance(node, Found) and node.promised


def quote(words: Passage) -> str:
    """Words as a message shows them."""
    text = words.plain
    return f'"{text}"' if len(text) <= _LONGEST_QUOTATION else f'"{text[:_LONGEST_QUOTATION]}…"'
