"""What Markdown and HTML have in common: entities, superscripts, bullets, and when bold makes a heading."""

import re
from bisect import bisect_left
from html import unescape
from html.entities import html5

from avvisi.reading.cleaning import join_wrapped, substitute, tidy
from avvisi.reading.document import Heading, Paragraph
from avvisi.reading.passage import Passage

ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});")

# Two printed lines.
_LONGEST_HEADING = 160
_NUMBERED_SENTENCE = re.compile(r"(?:-|\d+[.)]|[a-z][.)]) .*[.;]", re.DOTALL)
_FOOTNOTE_MARK = re.compile(r"(?:[\s\[\](),*_†‡\\]|\d{1,2}+(?!\d)|(?<=[\[(])[a-z](?=[\])]))*+")
_SPLIT_WORD = re.compile("[-‐‑]\n")


def read_entity(entity: str) -> str:
    """The character that an entity names. Unlike a browser, leave "&notices;" alone."""
    if entity[1] == "#":
        return unescape(entity)
    return html5.get(entity[1:]) or html5.get(entity[1:].lower(), entity)


def read_superscript(raised: Passage) -> Passage:
    """Nothing for a footnote mark, and the ending of an ordinal as it is typed: "1°", "1st"."""
    if raised.text.strip() and _FOOTNOTE_MARK.fullmatch(raised.text):
        return raised[:0]
    return Passage("°", raised.offsets) if raised.text in ("o", "O") else raised


def finish(raw: Passage) -> Passage:
    """Clean text that is free of markup, and mend the words that its line breaks split."""
    text = tidy(raw)
    return join_wrapped(text.lines()) if "\n" in text.text and _SPLIT_WORD.search(text.text) else text


def paragraph(text: Passage, bold_until: int) -> Heading | Paragraph:
    """The block for text that is bold from its start up to an offset in the document."""
    lead = len(text.text[: bisect_left(text.offsets, bold_until)].rstrip()) if bold_until else 0
    if lead == len(text) <= _LONGEST_HEADING and not _NUMBERED_SENTENCE.fullmatch(text.text):
        return Heading(text)
    return Paragraph(text, lead)


def without_entities(raw: Passage) -> Passage:
    return substitute(raw, ENTITY, lambda match: read_entity(match[0])) if "&" in raw.text else raw
