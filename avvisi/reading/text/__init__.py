"""Text files of every kind: plain, in columns, Markdown, HTML, or a saved e-mail."""

import re
from typing import Literal

from avvisi.errors import LimitExceeded
from avvisi.options import Limits
from avvisi.reading.cleaning import one_character_a_column, substitute
from avvisi.reading.document import Block, Document, Vocabulary
from avvisi.reading.passage import Passage
from avvisi.reading.text.columns import is_tab_separated, read_columns
from avvisi.reading.text.decoding import decode
from avvisi.reading.text.html import is_html, read_html
from avvisi.reading.text.markdown import is_markdown, read_markdown
from avvisi.reading.text.restoring import restore

__all__ = ["decode", "read_text"]

_LINE_START = r"(?<![^\n\f])"
_INDENT = re.compile(rf"{_LINE_START}[ \t]*+(?=\S)")


def read_text(text: str, vocabulary: Vocabulary, limits: Limits) -> Document:
    """Read text by its content. Every offset points into `text` as given, markup and line ends included."""
    if len(text) > limits.text_characters:
        raise LimitExceeded(
            f"more text than the limit of {limits.text_characters:,} characters (text_characters)"
        )
    source = restore(text)
    struck: list[Passage] = []
    if is_html(source.text):
        blocks = read_html(source, struck, lambda lines: _read_lines(lines, vocabulary, struck)[1])
        struck.sort(key=lambda run: run.start)
        return Document(text, "html", blocks, struck=struck)
    kind, blocks = _read_lines(source, vocabulary, struck)
    return Document(text, kind, blocks, _page_starts(text), struck)


def _read_lines(
    source: Passage, vocabulary: Vocabulary, struck: list[Passage]
) -> tuple[Literal["text", "markdown"], list[Block]]:
    source = _without_margin(one_character_a_column(source))
    if is_markdown(source.text):
        return "markdown", read_markdown(source, vocabulary, struck)
    if is_tab_separated(source.text):
        return "text", read_markdown(source, vocabulary, struck)
    return "text", read_columns(source, vocabulary)


def _without_margin(source: Passage) -> Passage:
    """Take off the indent that all lines share, which would hide headings and add a column to tables."""
    margins = set()
    for indent in _INDENT.finditer(source.text):
        if not indent[0]:
            return source
        margins.add(indent[0])
    margin = min(margins, key=len, default="")
    # Taking a tab from one line and a space from the next would shift their columns.
    if not margin or not all(other.startswith(margin) for other in margins):
        return source
    return substitute(source, re.compile(f"{_LINE_START}{margin}"), "")


def _page_starts(text: str) -> list[int]:
    if "\f" not in text:
        return []
    # pdftotext ends the last page with a form feed too.
    return [0, *(match.end() for match in re.finditer("\f", text.rstrip()))]
