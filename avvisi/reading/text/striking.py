"""Struck-out text in Markdown, taken out before anything else is read."""

import re
from collections.abc import Iterator

from avvisi.reading.cleaning import substitute
from avvisi.reading.document import Span
from avvisi.reading.passage import Passage
from avvisi.reading.text.inline import read_inline

GONE = "\u2063"
"""Holds the place of struck-out text, so that its line or cell does not look blank. Cleaning removes it."""

# A longer row of tildes is an ornament.
_MARK = re.compile(
    r"~(?<![\\~]~)(?:~|(?<=\S~)~~~(?=\S))(?!~)|<(?P<closes>/?)(?:del|s|strike)(?: ++[\w-]++=[^<>]*+)?>",
    re.IGNORECASE,
)
_BLANK_LINE = re.compile(r"\n[ \t]*+\n")
# What a run is cut at, and what stays behind: the ends of paragraphs and the walls of cells.
_WALL = re.compile(r"\n[ \t]*+\n|\n\|[-:| ]*+(?=\n)|\n?(?<!\\)\||\n(?<=\|\n)|\t")
_NO_WORDS = re.compile(r"[ *_]*+(?:(?:\n|<br ?/?>)[ *_]*+)?")


def take_struck(source: Passage, struck: list[Passage]) -> Passage:
    """Return the source without its struck-out text, and add each unbroken run of that to `struck`."""
    text = source.text
    if "~~" not in text and "</" not in text:
        return source
    kept, done = [], 0
    for start, end in _runs(text):
        kept.append(source[done:start])
        walls = [wall.span() for wall in _WALL.finditer(text, start, end)]
        for wall_start, wall_end in [*walls, (end, end)]:
            words = read_inline(substitute(source[start:wall_start], _MARK, ""))
            if words.text:
                struck.append(words)
                kept.append(Passage(GONE, source.offsets[start : start + 1]))
            kept.append(source[wall_start:wall_end])
            start = wall_end
        done = end
    return substitute(Passage.join([*kept, source[done:]], ""), _MARK, "")


def _runs(text: str) -> list[Span]:
    runs: list[Span] = []
    for start, end in _marked(text):
        if runs and (start < runs[-1][1] or _NO_WORDS.fullmatch(text, runs[-1][1], start)):
            start = runs.pop()[0]
        runs.append((start, end))
    return runs


def _marked(text: str) -> Iterator[Span]:
    """Each stretch between a pair of marks. A mark without a partner strikes nothing."""
    opening: re.Match[str] | None = None
    for mark in _MARK.finditer(text):
        if opening and _closes(opening, mark):
            yield opening.start(), mark.end()
            # "~~old~~~~older~~" closes and opens at once.
            opening = mark if mark[0] == "~~~~" else None
        elif not mark["closes"] and not _is_tag(opening):
            opening = mark


def _is_tag(mark: re.Match[str] | None) -> bool:
    return mark is not None and mark[0][0] == "<"


def _closes(opening: re.Match[str], mark: re.Match[str]) -> bool:
    if _is_tag(opening) or _is_tag(mark):
        return _is_tag(opening) and bool(mark["closes"])
    text = mark.string
    leaning = (not text[opening.end()].isspace(), not text[mark.start() - 1].isspace())
    if _BLANK_LINE.search(text, opening.end(), mark.start()):
        # Over several paragraphs, only marks that both lean on their words make a pair.
        return all(leaning)
    # Not the end of one run and the start of the next, as in "a~~ b ~~c".
    return any(leaning) or not text[opening.start() - 1 : opening.start()].strip()
