"""Works out which words a text must hold for a pattern to match it, so that most patterns are never run.

A clue is a word's first four letters, or any other character but a space. A text's clues are collected
once, and then index the patterns: their number hardly adds to the time.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from avvisi.grammar.patterns import CHARACTER_CLASS, DATE_MASK
from avvisi.values.dates import WORDS_OF_A_DATE

Clues = frozenset[str]

_LETTERS = 4
_WORD = re.compile(rf"([a-z]{{1,{_LETTERS}}})[a-z]*")
_DIGITS = frozenset("0123456789")
_OF_A_DATE = _DIGITS | {word[:_LETTERS] for word in WORDS_OF_A_DATE}
_TOKEN = re.compile(
    rf"(\((?:\?(?:[:>=!]|<[=!]|P<\w+>)?)?|{CHARACTER_CLASS}|\\x27|\\.|[a-z]+(?![?*+{{])|.)((?:[?*+]|\{{[^}}]*\}})[?+]?)?",
    re.DOTALL,
)
_PLAIN_CLASS = re.compile(r"\[(?!\^)(-?[^\\\]-]*-?)\]")
# How likely a clue is to be in any text, by its length.
_WEIGHTS = {1: 8, 2: 12, 3: 4, 4: 1}


class _Part(NamedTuple):
    """Literal text, or a choice of sequences. With neither, it may match anything."""

    text: str = ""
    choices: "tuple[tuple[_Part, ...], ...]" = ()


_Sequence = tuple[_Part, ...]
_ANYTHING = _Part()
_DIGIT = _Part(choices=tuple((_Part(digit),) for digit in _DIGITS))


@lru_cache(maxsize=1024)
def clues_in(folded: str) -> Clues:
    return frozenset(_WORD.findall(folded)).union(folded)


def first_clue(folded: str, start: int) -> str:
    word = _WORD.match(folded, start)
    return word[1] if word else folded[start : start + 1]


def opening_clues(pattern: str) -> Clues | None:
    """The clues that a match can begin with; None if there is no telling.

    >>> sorted(opening_clues("(?:a )?(?:rettifica|errata) del"))
    ['a', 'erra', 'rett']
    """
    first = _opening(_parse(pattern), "")
    return None if first and DATE_MASK in first else first


def needed_clues(pattern: str) -> list[Clues]:
    """The two rarest sets of clues of which a match holds one each.

    >>> [sorted(clues) for clues in needed_clues("(?:a )?(?:rettifica|errata) del")]
    [['erra', 'rett'], ['del']]
    """
    needed = sorted(dict.fromkeys(_needed(_parse(pattern), (), at_word=True)), key=_weight)
    return [_with_dates(clues) for clues in needed[:2]]


def _parse(pattern: str) -> _Sequence:
    try:
        choices = _choices(_TOKEN.finditer(pattern))
    except ValueError:
        return (_ANYTHING,)
    return choices[0] if len(choices) == 1 else (_Part(choices=choices),)


def _choices(tokens: Iterator[re.Match[str]]) -> tuple[_Sequence, ...]:
    """Parse up to the closing bracket. Look-arounds are dropped, which only lets more texts through."""
    choices: list[list[_Part]] = [[]]
    for match in tokens:
        token, repeat = match.groups("")
        if token == ")":
            closed = (*map(tuple, choices),)
            return (_repeated(_Part(choices=closed), repeat),) if repeat else closed
        if token == "|":
            choices.append([])
        elif token == "(?":
            raise ValueError("flags and other extensions may change what letters match")
        elif token[0] == "(":
            group = _choices(tokens)
            if token[-1] not in "=!":
                choices[-1] += group[0] if len(group) == 1 else [_Part(choices=group)]
        elif token not in ("^", "$", r"\b"):
            choices[-1] += _repeated(_atom(token), repeat)
    return (*map(tuple, choices),)


@lru_cache(maxsize=4096)
def _atom(token: str) -> _Part:
    if token == r"\d":
        return _DIGIT
    if token[0] == "[":
        plain = _PLAIN_CLASS.fullmatch(token)
        return _Part(choices=tuple((_Part(character),) for character in plain[1])) if plain else _ANYTHING
    if token == r"\x27":  # An apostrophe, which a TOML literal string cannot hold.
        return _Part("'")
    if token[0] == "\\":
        if token[1] in "xuUNpPgkL" or token[1].isdigit():
            raise ValueError("an escape of several characters")
        return _ANYTHING if token[1].isalpha() else _Part(token[1])
    return _ANYTHING if token == "." else _Part(token)


def _repeated(part: _Part, repeat: str) -> _Sequence:
    if not repeat:
        return (part,)
    if repeat[0] == "{" and not re.match(r"\{\d*,?\d*\}", repeat):
        raise ValueError("a fuzzy match")
    once = (part,) if repeat[0] == "?" else (part, _ANYTHING)
    optional = repeat[0] in "?*" or repeat.startswith(("{0", "{,"))
    return (_Part(choices=(once, ())),) if optional else once


def _opening(parts: _Sequence, letters: str) -> Clues | None:
    """The clues that the parts can open with, after the letters read so far. None if there is no telling."""
    for place, part in enumerate(parts):
        if part is _DIGIT and not letters:
            return _DIGITS
        if part.choices and part is not _DIGIT:
            clues: set[str] = set()
            for choice in part.choices:
                if (opening := _opening(choice + parts[place + 1 :], letters)) is None:
                    return None
                clues |= opening
            return frozenset(clues)
        if part is _ANYTHING:
            return None
        if not "a" <= part.text[:1] <= "z":
            return frozenset((letters or part.text,))
        letters += part.text
        if len(letters) >= _LETTERS:
            break
    # A match never ends within a word.
    return frozenset((letters[:_LETTERS],)) if letters else None


def _needed(parts: _Sequence, after: _Sequence, at_word: bool) -> Iterator[Clues]:
    for place, part in enumerate(parts):
        is_letter = "a" <= part.text[:1] <= "z"
        if part is _DIGIT or (part.text and part.text != " " and (at_word or not is_letter)):
            if clues := _opening(parts[place:] + after, ""):
                yield clues
        elif part.choices and all(part.choices):
            rest = parts[place + 1 :] + after
            rarest = [
                min(_needed(choice, rest, at_word), key=_weight, default=None) for choice in part.choices
            ]
            if all(rarest):
                yield frozenset(clue for clues in rarest for clue in clues or ())
        at_word = _ends_word(part, at_word)


def _ends_word(part: _Part, before: bool) -> bool:
    """Whether a letter after the part is sure to begin a word."""
    if not part.choices:
        return bool(part.text) and not "a" <= part.text[-1] <= "z"
    return part is _DIGIT or all(
        _ends_word(choice[-1], before and len(choice) == 1) if choice else before for choice in part.choices
    )


def _weight(clues: Clues) -> int:
    return sum(map(_WEIGHTS.__getitem__, map(len, clues)))


def _with_dates(clues: Clues) -> Clues:
    return clues - {DATE_MASK} | _OF_A_DATE if DATE_MASK in clues else clues
