"""Divides one half of an amendment into the articles that it reprints and the text round them."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate, pairwise

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.body import Body, Field, Grid, Item, Prose, passages
from avvisi.sections.sentences import with_colon

_LINE = re.compile(r"[^\n]+")
_MARKER_BEFORE = re.compile(r"(?:^|\n)[#* ]*?(\(?(?:\d{1,2}|[a-z]|[ivx]{2,4})[.)]|[-•])[* ]+$", re.IGNORECASE)
_MARKER_REACH = 16
_LONGEST_HEADING = 160
_LONGEST_BARE_TITLE = 110
_LONGEST_CLOSING_LINE = 70


@dataclass(slots=True)
class Block:
    """An item, or as much of it as lies within one part."""

    text: Passage
    item: Item

    @property
    def is_heading(self) -> bool:
        return isinstance(self.item, Prose) and self.item.heading and len(self.text) <= _LONGEST_HEADING


@dataclass(slots=True)
class Part:
    """An article, or text outside any: the opening, the explanatory note, the headings between articles."""

    start: int
    """Its offset in the document."""
    heading: Hit | None = None
    title: Passage = EMPTY
    blocks: list[Block] = field(default_factory=list)

    def outside_tables(self) -> list[Passage]:
        return [block.text for block in self.blocks if not isinstance(block.item, Grid)]


@dataclass(slots=True)
class _Cut:
    start: int
    end: int
    heading: Hit | None = None
    title: Passage = EMPTY


def outline(body: Body) -> list[Part]:
    blocks = [Block(text, item) for item in body.items if (text := _text(item, body)).text]
    if not blocks:
        return []
    flow = Passage.join([block.text for block in blocks], "\n")
    starts = [0, *accumulate(len(block.text) + 1 for block in blocks)]
    cuts = [
        cut
        for cut in (*_headings(flow, body.grammar), *_divisions(flow, body.grammar))
        if not isinstance(blocks[bisect_right(starts, cut.start) - 1].item, Grid)
    ]
    cuts = [_Cut(0, 0), *sorted(cuts, key=lambda cut: cut.start), _Cut(len(flow), len(flow))]
    parts: list[Part] = []
    for cut, following in pairwise(cuts):
        part = Part(flow.offsets[cut.start], cut.heading, cut.title)
        for place in range(bisect_right(starts, cut.start) - 1, bisect_right(starts, following.start - 1)):
            block, start = blocks[place], starts[place]
            if cut.heading and isinstance(block.item, Field):
                block.item.claimed = True
            if (text := block.text[max(cut.end - start, 0) : following.start - start].strip()).text:
                part.blocks.append(Block(text, block.item))
        if parts and not part.heading and not parts[-1].heading:
            parts[-1].blocks += part.blocks
        else:
            parts.append(part)
    return parts


def is_stock_heading(block: Block, grammar: Grammar) -> bool:
    """`Testo del comunicato` and the like, which name no topic."""
    label = grammar.labels.find(block.text.folded) if block.is_heading else None
    return label is not None and label.keys.get("segment") == "heading"


def _text(item: Item, body: Body) -> Passage:
    if isinstance(item, Grid):
        return Passage.join(passages(item))
    if isinstance(item, Prose) or not item.label.text:
        return item.text
    # A field has lost its list marker and its colon, and here it is often part of a sentence.
    printed, label = body.values.document.text, item.label
    marker = _MARKER_BEFORE.search(printed, max(0, label.start - _MARKER_REACH), label.start)
    colon = printed[label.end : label.end + _MARKER_REACH].lstrip("* ").startswith(":")
    opening = [
        Passage.at(marker[1], marker.start(1)) if marker else EMPTY,
        with_colon(label) if colon else label,
    ]
    is_above = item.value.text and "\n" in printed[label.end : item.value.start]
    return Passage.join([Passage.join(opening), item.value], "\n" if is_above else " ")


def _headings(flow: Passage, grammar: Grammar) -> Iterator[_Cut]:
    numbers, reworded = set(), []
    for hit in grammar["article.heading"].finditer(flow):
        if lead_in := grammar["article.reworded"].match(flow, hit.end):
            reworded.append(_Cut(hit.start, lead_in.end, hit, hit["title"]))
        elif not _is_cited(hit, grammar) and (cut := _heading(hit, grammar)):
            numbers.add(hit["number"].folded)
            yield cut
        elif cut := _introduced(hit, grammar):
            reworded.append(cut)
    # "L'articolo 4 è sostituito dal seguente:" stands in for a heading, if none follows.
    yield from (cut for cut in reworded if cut.heading and cut.heading["number"].folded not in numbers)


def _heading(hit: Hit, grammar: Grammar) -> _Cut | None:
    """The title is in brackets, on the rest of the line, or on the next line."""
    title = hit.group("title")
    if not _opens_line(hit):
        return _Cut(hit.start, hit.end, hit, title) if title and not hit.group("bare") else None
    if title:
        return _Cut(hit.start, hit.end, hit, title)
    flow = hit.passage
    rest, _, below = flow.text[hit.end : hit.end + 2 * _LONGEST_HEADING].partition("\n")
    if rest:
        end = hit.end + len(rest)
        title = flow[hit.end : end].strip(' -–—:.«»“”"')
        is_set_off = rest.startswith((" - ", " – ", " — ")) and len(rest) < _LONGEST_HEADING
        return _Cut(hit.start, end, hit, title) if is_set_off or _is_title(title, rest, grammar) else None
    line, _, following = below.partition("\n")
    end = hit.end + 1 + len(line)
    title = flow[hit.end + 1 : end]
    # The first line of a wrapped paragraph has no mark at its end either, but its sentence goes on.
    if _is_title(title, line, grammar) and following and not following[0].islower():
        return _Cut(hit.start, end, hit, title)
    return None if hit.words.text.endswith(".") else _Cut(hit.start, hit.end, hit)


def _introduced(hit: Hit, grammar: Grammar) -> _Cut | None:
    """A whole line such as `Nuovo articolo 4.3 (Ordini)`."""
    flow, title = hit.passage, hit.group("title")
    start = flow.text.rfind("\n", 0, hit.start) + 1
    if not title or flow.text[hit.end : hit.end + 1] != "\n" or flow.text[start].islower():
        return None
    return (
        _Cut(start, hit.end, hit, title)
        if grammar["article.introduced"].fullmatch(flow[start : hit.start])
        else None
    )


def _is_title(title: Passage, line: str, grammar: Grammar) -> bool:
    if not title.text[:1].isupper() or len(line) >= _LONGEST_BARE_TITLE or line[-1] in ".:;,":
        return False
    others = ("amendment.omissis", "amendment.topic_marker", "article.heading", "article.division")
    return not any(grammar[rule].match(title) for rule in others)


def _divisions(flow: Passage, grammar: Grammar) -> Iterator[_Cut]:
    for hit in grammar["article.division"].finditer(flow):
        after_omissis = grammar["amendment.omissis"].ending(flow, hit.start)
        if (_opens_line(hit) or after_omissis) and not _is_cited(hit, grammar):
            yield _Cut(hit.start, hit.start)
    for line in _LINE.finditer(flow.text):
        start, end = line.span()
        closes = end - start < _LONGEST_CLOSING_LINE and grammar["article.closing_line"].fullmatch(
            flow[start:end]
        )
        if closes and not grammar["article.cited_before"].ending(flow, start):
            yield _Cut(start, start)


def _opens_line(hit: Hit) -> bool:
    return hit.start == 0 or hit.passage.text[hit.start - 1] == "\n"


def _is_cited(hit: Hit, grammar: Grammar) -> bool:
    before = grammar["article.cited_before"].ending(hit.passage, hit.start)
    # A dash at the end of the line above is a table's last cell, not this line's bullet.
    if before and before.words.folded.strip() == "-" and _opens_line(hit):
        before = None
    after = grammar["article.cited_after"].match(hit.passage, hit.end)
    return before is not None or (after is not None and "\n" not in after.words.text)
