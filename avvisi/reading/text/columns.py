"""Text in columns: handed to the layout reader, and its offsets brought back to the file."""

import re
from array import array

from avvisi.reading.cleaning import substitute, tidy, verbatim
from avvisi.reading.document import Block, Pair, Paragraph, Table, Vocabulary
from avvisi.reading.passage import Passage

# Two spaces may be a typist's; three are a gap between columns.
COLUMN_GAP = re.compile(r"   (?<=\S   ) *+(?=\S)")

_TAB_STOP = 8
_TAB_BETWEEN_WORDS = re.compile(r"\t(?<=\S\t)\t*+(?=\S)")
_TAB_AS_PADDING = re.compile(r"\t  ")
_TAB_OR_LINE_FEED = re.compile(r"[\t\n]")


def is_tab_separated(text: str) -> bool:
    """Whether tabs divide cells. An editor that turns spaces into tabs leaves spaces between the stops."""
    if "\t" not in text:
        return False
    return len(_TAB_BETWEEN_WORDS.findall(text)) > 2 * (
        len(_TAB_AS_PADDING.findall(text)) + len(COLUMN_GAP.findall(text))
    )


def read_columns(source: Passage, vocabulary: Vocabulary) -> list[Block]:
    from avvisi.reading.layout import read_columned

    if not source.text.strip():
        return []
    if "\t" in source.text:
        source = _expand_tabs(source)
    blocks = read_columned(source.text, vocabulary)
    if source.offsets != verbatim(source.text).offsets:
        _point_into(source.offsets, blocks)
    return blocks


def read_stretch(source: Passage, vocabulary: Vocabulary) -> list[Block]:
    """Read lines with wide gaps within Markdown, where a converter may put one fixed gap between cells."""
    lines = [line.strip() for line in source.lines()]
    gaps = [[gap.span() for gap in COLUMN_GAP.finditer(line.text)] for line in lines]
    counts, widths = {len(line) for line in gaps}, {end - start for line in gaps for start, end in line}
    if len(lines) < 2 or len(counts) != 1 or len(widths) != 1:
        return read_columns(source, vocabulary)
    rows = []
    for line, spans in zip(lines, gaps, strict=True):
        edges = [0, *(edge for span in spans for edge in span), len(line)]
        rows.append([tidy(line[start:end]) for start, end in zip(edges[::2], edges[1::2], strict=True)])
    # The table may be the value of a field, with the label before its first header.
    corner = rows[0][0]
    label = corner[: corner.text.find(": ") + 1]
    if not label or not vocabulary.is_label(label.text[:-1]):
        return [Table(rows)]
    rows[0][0] = corner[len(label) + 1 :]
    return [Paragraph(label), Table(rows)]


def _expand_tabs(source: Passage) -> Passage:
    last_stop = 0

    def spaces(match: re.Match[str]) -> str:
        nonlocal last_stop
        width = _TAB_STOP - (match.start() - last_stop) % _TAB_STOP
        last_stop = match.end()
        return " " * width if match[0] == "\t" else match[0]

    return substitute(source, _TAB_OR_LINE_FEED, spaces)


def _point_into(offsets: "array[int]", blocks: list[Block]) -> None:
    # By identity, since a merged cell stands in several places.
    passages = {id(passage): passage for block in blocks for passage in passages_of(block) if passage.text}
    for passage in passages.values():
        passage.offsets = array("I", [offsets[at] for at in passage.offsets])


def passages_of(block: Block) -> list[Passage]:
    if isinstance(block, Table):
        return [cell for row in block.rows for cell in row]
    return [block.label, block.value] if isinstance(block, Pair) else [block.text]
