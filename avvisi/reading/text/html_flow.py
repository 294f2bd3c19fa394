"""The text of a web page, gathered into paragraphs."""

import re
from collections.abc import Callable

from avvisi.reading.cleaning import substitute
from avvisi.reading.document import Block, Heading
from avvisi.reading.passage import Passage
from avvisi.reading.text.html_tags import Style
from avvisi.reading.text.prose import finish, paragraph, read_superscript, without_entities

LineReader = Callable[[Passage], list[Block]]

_KEEPS_LINES = Style.PREFORMATTED | Style.TYPED
_SOURCE_SPACE = re.compile(r"[ \t\n]+")


class Flow:
    """Takes styled text and line breaks, and adds to `blocks`."""

    def __init__(self, struck: list[Passage], read_lines: LineReader) -> None:
        self.blocks: list[Block] = []
        self.marker: Passage | None = None
        """The bullet or number that the next words will stand after."""
        self._struck = struck
        self._read_lines = read_lines
        self._pieces: list[Passage] = []
        self._striking: list[Passage] = []
        self._preformatted: list[Passage] = []
        self._bold_until = 0
        self._has_plain = self._is_heading = self._line_is_blank = False

    def write(self, raw: Passage, style: int) -> None:
        if style & Style.HIDDEN or not raw.text:
            return
        if not style & Style.PREFORMATTED:
            raw = (
                self._as_typed(raw)
                if style & Style.TYPED
                else Passage(raw.text.replace("\n", " "), raw.offsets)
            )
        raw = without_entities(raw)
        if style & Style.RAISED:
            raw = read_superscript(raw)
        is_blank = not raw.text.strip()
        if style & Style.STRUCK or (is_blank and self._striking):
            self._striking.append(raw)
            if style & Style.STRUCK:
                return
        else:
            self._end_strike()
        if style & _KEEPS_LINES:
            self._preformatted += [raw] if raw else []
        elif not is_blank:
            self._write_words(raw, style)
        elif self._pieces:
            self._pieces.append(raw)

    def _as_typed(self, raw: Passage) -> Passage:
        """Only non-breaking spaces make room: the rest collapse, as in a browser."""
        raw = substitute(raw, _SOURCE_SPACE, " ")
        return raw[1:] if raw.text.startswith(" ") and self._at_line_start() else raw

    def _at_line_start(self) -> bool:
        return not self._preformatted or self._preformatted[-1].text.endswith("\n")

    def _write_words(self, words: Passage, style: int) -> None:
        self.end_preformatted()
        if self.marker:
            self._pieces.append(self.marker)
            self.marker = None
        self._pieces.append(words)
        self._line_is_blank = False
        self._is_heading = bool(style & Style.HEADING)
        self._has_plain = self._has_plain or not style & Style.BOLD
        if not self._has_plain:
            self._bold_until = words.end

    def break_line(self, at: int, style: int) -> None:
        line_feed = Passage.at("\n", at)
        if self._striking:
            self._striking.append(line_feed)
        if style & _KEEPS_LINES:
            self._preformatted.append(line_feed)
        elif self._line_is_blank:
            self.end_paragraph()
        else:
            self._pieces.append(line_feed)
            self._line_is_blank = True

    def end_paragraph(self) -> None:
        self._end_strike()
        if not self._at_line_start():
            self._preformatted.append(Passage.at("\n", self._preformatted[-1].offsets[-1]))
        if self._pieces and (text := finish(Passage.join(self._pieces, ""))):
            self.blocks.append(Heading(text) if self._is_heading else paragraph(text, self._bold_until))
        self._pieces = []
        self._bold_until = 0
        self._has_plain = self._line_is_blank = False

    def end_preformatted(self) -> None:
        """Word processors write a `<pre>` for each line, so neighbours are read together."""
        if self._preformatted:
            self.blocks += self._read_lines(Passage.join(self._preformatted, ""))
            self._preformatted = []

    def _end_strike(self) -> None:
        if self._striking:
            if words := finish(Passage.join(self._striking, "")):
                self._struck.append(words)
            self._striking = []
