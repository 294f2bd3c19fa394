"""A notice saved as a web page, by a browser or by a word processor."""

import re
from array import array
from collections import Counter
from dataclasses import dataclass, field

from avvisi.reading.document import Block
from avvisi.reading.passage import Passage
from avvisi.reading.text.html_flow import Flow, LineReader
from avvisi.reading.text.html_tables import Cell, table_blocks
from avvisi.reading.text.html_tags import TAG, Style, StyleSheet, read_attributes

# An e-mail's headers may come first.
_START_REACH = 16_384
_PAGE = re.compile(r"<(?:!doctype\s+html|html|head|body)[\s>]", re.IGNORECASE)
_FRAGMENT = re.compile(
    r"\s*+<(?:\?xml|meta|title|style|div|p|h[1-6]|pre|table|section|article|main)[\s>]", re.I
)
_MARKDOWN_LINE = re.compile(r"\n\n(?:\*\*|[#|\w])")
_BLOCKS = re.compile(
    r"p|div|h[1-6]|pre|ul|ol|dl|dt|dd|li|hr|body|center|blockquote|address|caption|form|fieldset"
    r"|section|article|main|header|footer|nav|aside|figure|figcaption|table|tr|td|th"
)
_NEVER_CLOSED = re.compile(r"br|hr|img|meta|link|input|col|area|base|wbr|source|embed")
_SPACED_GAP = re.compile(r"(?:&nbsp;|&#160;|\xa0)(?: ?(?:&nbsp;|&#160;|\xa0))++", re.IGNORECASE)
_STRUCTURE = re.compile(r"<(?:b|strong|h[1-6]|li)[\s>]")
# Fewer runs of non-breaking spaces than this are indents, not columns.
_FEWEST_GAPS = 4
# Browsers stop nesting at about this depth too.
_DEEPEST_TABLE = 32


def is_html(text: str) -> bool:
    if "<" not in text:
        return False
    page = _PAGE.search(text, 0, _START_REACH)
    if page and text[page.start() - 1 : page.start()] not in ("|", " "):
        return True
    # Markdown may begin with an HTML table, and go on without tags.
    return bool(page or _FRAGMENT.match(text)) and not (
        _MARKDOWN_LINE.search(text) and "</p>" not in text.lower() and "</pre>" not in text.lower()
    )


def read_html(source: Passage, struck: list[Passage], read_lines: LineReader) -> list[Block]:
    """The blocks of a page. Struck-out runs are added to `struck`; `read_lines` reads preformatted text."""
    page = _Page(Flow(struck, read_lines), Style.TYPED if _is_typed(source.text) else 0)
    done = 0
    for tag in TAG.finditer(source.text):
        if tag.start() > done:
            page.flow.write(source[done : tag.start()], page.style)
        done = tag.end()
        if not tag["name"]:
            if (tag["unseen"] or "").lower() == "style":
                page.sheet.add(tag[0])
        elif tag["closes"]:
            page.close(tag["name"].lower())
        else:
            page.open(tag["name"].lower(), read_attributes(tag["attributes"]), source.offsets[tag.start()])
    page.flow.write(source[done:], page.style)
    return page.end()


def _is_typed(text: str) -> bool:
    """Whether the page is laid out as plain text is, with line breaks and runs of spaces."""
    text = text.lower()
    if "<table" in text:
        return False
    if len(_SPACED_GAP.findall(text)) >= _FEWEST_GAPS:
        return True
    return text.count("<br") > text.count("<p") and not _STRUCTURE.search(text)


@dataclass(slots=True)
class _OpenTable:
    outside: list[Block]
    rows: list[list[Cell]] = field(default_factory=list)


class _Page:
    """The open elements, closed as a browser would close them."""

    def __init__(self, flow: Flow, page_style: int) -> None:
        self._page_style = page_style
        self.flow = flow
        self.sheet = StyleSheet()
        self._open: list[tuple[str, int]] = []
        # What is open, by name, within each table: an end tag in a cell closes nothing outside.
        self._open_names: list[Counter[str]] = [Counter()]
        self._tables: list[_OpenTable] = []
        # The next number of each open list; None where it has bullets.
        self._lists: list[tuple[int, str] | None] = []

    @property
    def style(self) -> int:
        return self._open[-1][1] if self._open else self._page_style

    def open(self, name: str, attributes: dict[str, str], at: int) -> None:
        if name == "br":
            self.flow.break_line(at, self.style)
        elif _BLOCKS.fullmatch(name):
            self._close_implied(name)
            self.flow.end_paragraph()
        if _NEVER_CLOSED.fullmatch(name) or (name == "table" and len(self._tables) == _DEEPEST_TABLE):
            return
        if name == "table":
            self.flow.end_preformatted()
            self._tables.append(_OpenTable(self.flow.blocks))
            self._open_names.append(Counter())
        elif name in ("tr", "td", "th") and self._tables:
            self._open_in_table(name, attributes)
        elif name in ("ul", "ol"):
            self._lists.append(
                (_number(attributes, "start"), attributes.get("type", "")) if name == "ol" else None
            )
        elif name == "li":
            marker = self._next_marker(attributes)
            self.flow.marker = Passage(marker, array("I", [at]) * len(marker))
        self._open.append((name, self.sheet.style_of(name, attributes, self.style)))
        self._open_names[-1][name] += 1

    def close(self, name: str) -> None:
        while self._open_names[-1][name] and self._pop() != name:
            pass

    def end(self) -> list[Block]:
        while self._open:
            self._pop()
        self.flow.end_paragraph()
        self.flow.end_preformatted()
        return self.flow.blocks

    def _close_implied(self, name: str) -> None:
        if name in ("td", "th", "tr"):
            self.close("td")
            self.close("th")
        if name == "tr":
            self.close("tr")
        self.close("p")
        if name in ("li", "dt", "dd") and self._open and self._open[-1][0] in ("li", "dt", "dd"):
            self._pop()

    def _open_in_table(self, name: str, attributes: dict[str, str]) -> None:
        rows = self._tables[-1].rows
        if name == "tr" or not rows:
            rows.append([])
        if name != "tr":
            rows[-1].append(Cell(_number(attributes, "colspan"), _number(attributes, "rowspan")))
            self.flow.blocks = rows[-1][-1].blocks

    def _next_marker(self, attributes: dict[str, str]) -> str:
        numbering = self._lists[-1] if self._lists else None
        if not numbering:
            return "- "
        number, kind = _number(attributes, "value", numbering[0]), numbering[1]
        self._lists[-1] = number + 1, kind
        return f"{chr(ord('a') + (number - 1) % 26) if kind == 'a' else number}. "

    def _pop(self) -> str:
        name, _ = self._open.pop()
        self._open_names[-1][name] -= 1
        if _BLOCKS.fullmatch(name):
            self.flow.end_paragraph()
        if name in ("td", "th", "table") and self._tables:
            self.flow.end_preformatted()
            self.flow.blocks = self._tables[-1].outside
        if name == "table":
            self._open_names.pop()
            self.flow.blocks += table_blocks(self._tables.pop().rows)
        elif name in ("ul", "ol"):
            self._lists.pop()
        elif name == "li":
            self.flow.marker = None
        return name


def _number(attributes: dict[str, str], name: str, default: int = 1) -> int:
    digits = re.match(r"\s*([0-9]{1,6})", attributes.get(name, ""))
    return int(digits[1]) if digits else default
