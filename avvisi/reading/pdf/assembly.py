"""From pages to the text and the blocks over it."""

from collections import Counter
from itertools import pairwise, takewhile
from operator import attrgetter

from avvisi.reading.document import Block, Pair, Paragraph, Table, Vocabulary
from avvisi.reading.layout import arrange
from avvisi.reading.layout.lines import Line, Run
from avvisi.reading.passage import Passage
from avvisi.reading.pdf.contents import Contents, FilledGrid, page_contents
from avvisi.reading.pdf.furniture import set_furniture_aside
from avvisi.reading.pdf.page import Page, Word
from avvisi.reading.pdf.rows import Row, spell, split_runs
from avvisi.reading.pdf.tables import RuledTable
from avvisi.reading.pdf.transcript import Transcript

# From baseline to baseline, in ems.
_USUAL_LEADING = 1.2
_TIGHTEST_LEADING, _LOOSEST_LEADING = 1.0, 1.85
_COMMON = 0.15
"""The tightest leading that this share of the lines have is that of running text."""
# In line heights.
_NEW_PARAGRAPH = 1.3
_BLANK_LINE = 2.0


def assemble(pages: list[Page], page_count: int, vocabulary: Vocabulary) -> tuple[list[Block], Transcript]:
    contents = [page_contents(page) for page in pages]
    for source in pages:
        # The pages live as long as the document, and their rules are now its tables.
        source.horizontals, source.verticals = [], []
    set_furniture_aside(contents, page_count, vocabulary)
    writer = _Writer(Transcript(pages), vocabulary, _leading(contents))
    for number, page in enumerate(contents, 1):
        writer.add_page(number, page)
    writer.close_stretch()
    return writer.blocks, writer.transcript


def _leading(pages: list[Contents]) -> float:
    leadings = Counter(
        round((below[0].baseline - above[0].baseline) / below[0].size, 1)
        for page in pages
        for above, below in pairwise(page.body)
        if isinstance(above, list) and isinstance(below, list)
    )
    plausible = {
        each: count for each, count in leadings.items() if _TIGHTEST_LEADING <= each <= _LOOSEST_LEADING
    }
    often = max(2, _COMMON * sum(plausible.values()))
    return min((each for each, count in plausible.items() if count >= often), default=_USUAL_LEADING)


class _Writer:
    def __init__(self, transcript: Transcript, vocabulary: Vocabulary, leading: float) -> None:
        self.transcript = transcript
        self.blocks: list[Block] = []
        self._vocabulary = vocabulary
        self._leading = leading
        self._lines: list[Line] = []
        self._asides: list[Block] = []
        self._table: RuledTable | None = None
        """The last table, until text follows it."""

    def add_page(self, number: int, page: Contents) -> None:
        self.transcript.page = number
        self._add_furniture(page.headers)
        above: Row | FilledGrid | None = None
        for item in page.body:
            if isinstance(item, FilledGrid):
                self._add_table(item, opens_page=above is None)
            else:
                self._add_line(item, above)
            above = item
        for row in page.asides:
            self.transcript.new_line(new_passage=False)
            if (text := self.transcript.write(row, furniture=True)).text:
                self._asides.append(Paragraph(text))
        self._add_furniture(page.footers)

    def close_stretch(self) -> None:
        """Turn the lines since the last table into blocks."""
        blocks = arrange(self._lines, self._vocabulary) if self._lines else []
        for block in blocks:
            if isinstance(block, Pair):
                self.transcript.untangle([block.label, block.value])
            elif isinstance(block, Table):
                self.transcript.untangle([cell for row in block.rows for cell in row])
        self.blocks += blocks + self._asides
        self._lines, self._asides = [], []

    def _add_furniture(self, rows: list[Row]) -> None:
        for row in rows:
            self.transcript.new_line(new_passage=False)
            self.transcript.write(row, furniture=True)

    def _add_table(self, filled: FilledGrid, *, opens_page: bool) -> None:
        self.close_stretch()
        table = RuledTable(filled, self.transcript)
        if not (opens_page and self._table and self._table.absorb(table, self._vocabulary)):
            self.blocks.append(table.block)
            self._table = table

    def _add_line(self, row: Row, above: Row | FilledGrid | None) -> None:
        main = _main_word(row)
        if isinstance(above, list):
            upper = _main_word(above)
            space = (main.baseline - upper.baseline) / (self._leading * max(main.size, upper.size))
            # A step upwards leads to the next column.
            space = space if space >= 0 else 1.0
        else:
            space = _BLANK_LINE if above or self._table else 1.0
        self._table = None
        self.transcript.new_line(new_passage=space > _NEW_PARAGRAPH)
        runs = [_run(text, words) for words in split_runs(row) if (text := self.transcript.write(words)).text]
        if runs:
            width = sum([run.right - run.left for run in runs]) / sum([len(run.text.text) for run in runs])
            # Struck-out words take up room and leave no characters.
            width = min(max(width, main.size / 4), main.size)
            self._lines.append(Line(runs, width, space, self.transcript.page))


def _run(text: Passage, words: Row) -> Run:
    left, right = words[0].left, words[-1].right
    if not words[0].bold:
        return Run(text, left, right)
    kept = [word for word in words if not (word.struck or word.footnote_mark)]
    lead = list(takewhile(attrgetter("bold"), kept))
    if len(lead) == len(kept):
        return Run(text, left, right, bold=True)
    return Run(text, left, right, bold_lead=min(len(spell(lead)), len(text)))


def _main_word(row: Row) -> Word:
    return row[1] if row[0].footnote_mark and len(row) > 1 else row[0]
