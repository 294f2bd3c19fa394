"""Markdown as PDF converters write it, which is seldom valid: read line by line, and leniently."""

import re
from collections.abc import Iterator
from itertools import islice

from avvisi.reading.cleaning import substitute, tidy
from avvisi.reading.document import Block, Heading, Paragraph, Vocabulary
from avvisi.reading.passage import Passage
from avvisi.reading.text.columns import COLUMN_GAP, read_columns, read_stretch
from avvisi.reading.text.html import read_html
from avvisi.reading.text.inline import bold_until, is_plain, read_inline, strip_markup
from avvisi.reading.text.prose import paragraph
from avvisi.reading.text.striking import take_struck
from avvisi.reading.text.tables import add_table, is_separator, pipe_rows, tab_tables

_SIGN = re.compile(
    r"\n(?: {0,3}#{1,6} +[^\s#]| *+\|[^|\n]*+\||-{3,}+ *+[\t|] *+-|```|<table"
    r"|(?:\*[a-z][^*\n]{0,200}+(?<! )\*|_[a-z][^_\n]{0,200}+(?<! )_) *+(?=\n|\Z))"
    r"|\*\*(?<![\w*(]\*\*)\*?[^\s*)][^*]{0,400}+(?<![\s(])\*\*|__(?<![\w]__)[^\s_][^_\n]{0,400}+__"
    r"|</(?:[biu]|sup|sub|strong|em)>|<br ?/?>|!\[[^\[\]\n]*+\]\(|\]\(https?:"
    r"|\$\$|\\[%*_$.]\W|&(?:amp|nbsp);",
    re.IGNORECASE,
)
_STRIKE = re.compile(r"~~(?<!~~~)[^~]++~~|</(?:del|s|strike)>", re.IGNORECASE)
# Text with more than this many gaps between columns for each sign of Markdown is laid out with spaces.
_GAPS_PER_SIGN = 10
_ENOUGH_SIGNS = 3

_COMMENT = re.compile(r"<!--(?:[^<-]++|-(?!->)|<(?!!--))*+-->")
_HTML_TABLE = re.compile(r"<(/?)table\b[^<>]*+>", re.IGNORECASE)
_CHUNK = re.compile(r"^[ \t]*+[^ \t\n].*+(?:\n[ \t]*+[^ \t\n].*+)*+", re.MULTILINE)
_HEADING = re.compile(r" {0,3}#{1,6}[ \t]++")
_RULE = re.compile(r" *+(?:(?:\{\d++\})?[-_=]{3,}+|(?:- ){2,}+-|```\w*+) *+")
_ASTERISKS = re.compile(r"[ \\]*+\*[ *\\]*+")
_BACKSLASH = re.compile(r"\\")
_LIST_MARK = r" *+(?:[-*+•·▪◦]|\(?(?:\d{1,3}|[A-Za-z])[.)])"
_TAB_ROW = re.compile(rf"(?!{_LIST_MARK}\t[^\t]*+$)\s*+\S[^\t]*+\t\s*+\S")
# A converter puts a bullet before an item that has its own number: "- 3. La compensazione".
_BULLET = re.compile(
    r"^[ \t]*+[-*+•·▪◦](?:(?P<numbered>[ \t]++(?=(?:\*\*)?\(?(?:\d{1,3}|[A-Za-z])[.)](?:\*\*)? ))"
    r"|(?=[ \t]++\S))",
    re.MULTILINE,
)
_BULLETS = frozenset("-*+•·▪◦ \t")
_LINE_OF_MARKS = re.compile(r"\n *+(?:#|```|[-_={*\\][-_=}*\\ \d]*+(?![^\n]))")
_BOLD_LINE = re.compile(r"\n *+\*\*([^*\n]++)\*\*")


def is_markdown(text: str) -> bool:
    if ("~~" in text or "</" in text) and _STRIKE.search(text):
        return True
    signs = len(list(islice(_SIGN.finditer("\n" + text), _ENOUGH_SIGNS)))
    if signs in (0, _ENOUGH_SIGNS):
        return bool(signs)
    return len(COLUMN_GAP.findall(text)) <= _GAPS_PER_SIGN * signs


def read_markdown(source: Passage, vocabulary: Vocabulary, struck: list[Passage]) -> list[Block]:
    """The blocks of the source. Its struck-out runs are added to `struck`."""
    source = Passage(source.text.replace("\f", "\n"), source.offsets)
    if "<!--" in source.text:
        source = substitute(source, _COMMENT, "")
    reader = _Reader(vocabulary)
    done = 0
    for start, end in _html_tables(source.text):
        reader.read(take_struck(source[done:start], struck))
        reader.blocks += read_html(source[start:end], struck, lambda lines: read_columns(lines, vocabulary))
        done = end
    reader.read(take_struck(source[done:] if done else source, struck))
    return reader.blocks


def _html_tables(text: str) -> Iterator[tuple[int, int]]:
    start = depth = 0
    for tag in _HTML_TABLE.finditer(text) if "<" in text else ():
        if not tag[1]:
            start = start if depth else tag.start()
            depth += 1
        elif depth:
            depth -= 1
            if not depth:
                yield start, tag.end()
    if depth:
        yield start, len(text)


class _Reader:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.blocks: list[Block] = []

    def read(self, source: Passage) -> None:
        columned: list[tuple[int, int]] = []

        def end_columns() -> None:
            self.blocks += read_stretch(
                strip_markup(source[columned[0][0] : columned[-1][1]]), self.vocabulary
            )
            columned.clear()

        for match in _CHUNK.finditer(source.text):
            text = match[0]
            chunk = Passage(text, source.offsets[match.start() : match.end()])
            if not columned and _is_bare_line(text):
                self.blocks.append(Paragraph(chunk))
                continue
            has_structure = _has_structure(text)
            if not has_structure and _is_columned(text):
                columned.append(match.span())
                continue
            if columned:
                end_columns()
            if has_structure:
                self._read_lines(chunk.lines())
            else:
                self._add_prose(chunk)
        if columned:
            end_columns()

    def _read_lines(self, lines: list[Passage]) -> None:
        """Read lines that no blank line divides."""
        prose: list[Passage] = []
        at = 0
        while at < len(lines):
            text = lines[at].text
            end = _pipe_table_end(lines, at)
            is_piped = end > at
            end = end if is_piped else _tab_table_end(lines, at)
            if end > at:
                self._end_prose(prose)
                rows = lines[at:end]
                for table, has_header in [pipe_rows(_unwrapped(rows))] if is_piped else tab_tables(rows):
                    add_table(self.blocks, table, has_header, self.vocabulary)
            elif heading := _HEADING.match(text):
                self._end_prose(prose)
                self._add_heading(lines[at][heading.end() : len(text.rstrip("# "))])
            elif _ASTERISKS.fullmatch(text):
                # Notices print these between their parts.
                self._end_prose(prose)
                self.blocks.append(Paragraph(tidy(substitute(lines[at], _BACKSLASH, ""))))
            elif not _RULE.fullmatch(text):
                prose.append(lines[at])
            elif len(prose) == 1 and text[0] in "=-" and ":" not in prose[0].text:
                self._add_heading(prose.pop())
            else:
                self._end_prose(prose)
            at = max(end, at + 1)
        self._end_prose(prose)

    def _end_prose(self, lines: list[Passage]) -> None:
        if not lines:
            return
        raw = Passage.join(lines, "\n")
        lines.clear()
        if _is_columned(raw.text):
            self.blocks += read_stretch(strip_markup(raw), self.vocabulary)
        else:
            self._add_prose(raw)

    def _add_heading(self, raw: Passage) -> None:
        if text := read_inline(raw):
            self.blocks.append(Heading(text))

    def _add_prose(self, raw: Passage) -> None:
        has_lines = "\n" in raw.text
        if has_lines or raw.text[0] in _BULLETS:
            raw = substitute(raw, _BULLET, lambda bullet: "" if bullet["numbered"] else "-")
        done = 0
        if has_lines and raw.text.startswith("**"):
            # Fields with bold labels, one to a line, are a paragraph each.
            for line in _BOLD_LINE.finditer(raw.text):
                if self.vocabulary.is_label(line[1].strip(" :")):
                    self._add_paragraph(raw[done : line.start()])
                    done = line.start() + 1
        self._add_paragraph(raw[done:] if done else raw)

    def _add_paragraph(self, raw: Passage) -> None:
        text = read_inline(raw)
        if text.text:
            self.blocks.append(paragraph(text, bold_until(raw)))


def _is_bare_line(text: str) -> bool:
    """Whether the text is a paragraph as it stands, as most of a notice is."""
    return text[0].isalnum() and text[-1] != " " and "\n" not in text and "|" not in text and is_plain(text)


def _has_structure(text: str) -> bool:
    """Whether lines may hold a table, a heading or a rule, and so must be read one by one."""
    return "|" in text or "\t" in text or _LINE_OF_MARKS.search("\n" + text) is not None


def _is_columned(text: str) -> bool:
    if "   " not in text:
        return False
    lines_with_gaps = sum(bool(COLUMN_GAP.search(line)) for line in text.split("\n"))
    return lines_with_gaps > ("**" in text)


def _pipe_table_end(lines: list[Passage], start: int) -> int:
    """The line after the pipe table that begins at `start`, or `start` if none does."""
    first = lines[start].text.strip()
    below = lines[start + 1].text if start + 1 < len(lines) else ""
    if first.startswith("|"):
        begins = first.count("|") > 1 and (first.endswith("|") or "|" in below)
    else:
        begins = (first.startswith("+") and is_separator(first)) or (
            "|" in first and "|" in below and is_separator(below)
        )
    if not begins:
        return start
    end = start + 1
    for at in range(end, len(lines)):
        text = lines[at].text
        if "|" in text or (text.startswith("+") and is_separator(text)):
            end = at + 1
        elif lines[end - 1].text.rstrip().endswith(("|", "+")) or not first.startswith("|"):
            break
    return end


def _unwrapped(lines: list[Passage]) -> list[Passage]:
    """Join the lines of rows that an editor or a mailer wrapped."""
    texts = [line.text.strip() for line in lines]
    if not texts[0].startswith("|") or not any(text.endswith("|") for text in texts):
        return lines
    rows = [[lines[0]]]
    for above, text, line in zip(texts, texts[1:], lines[1:], strict=False):
        if text.startswith(("|", "+-")) and (above.endswith(("|", "-+")) or text.count("|") > 2):
            rows.append([line])
        else:
            rows[-1].append(line)
    return lines if len(rows) == len(lines) else [Passage.join(row) for row in rows]


def _tab_table_end(lines: list[Passage], start: int) -> int:
    if not _TAB_ROW.match(lines[start].text):
        return start
    end = start + 1
    # Within a table, a row may have a single value.
    while end < len(lines) and (
        _TAB_ROW.match(text := lines[end].text) or text.startswith("\t") or text.endswith("\t\t")
    ):
        end += 1
    return end
