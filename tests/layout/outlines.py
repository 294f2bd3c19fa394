"""Blocks as plain values, and a small vocabulary."""

import re
from textwrap import dedent

from avvisi.reading.document import Heading, Pair, Table
from avvisi.reading.layout import Line, Run, arrange, read_columned
from avvisi.reading.passage import Passage

LABELS = """
    codice isin, codici, data di scadenza, data di godimento, descrizione, emittente, ems, garante,
    lotto minimo, oggetto, societa oggetto dell avviso, strike, valuta, valuta di negoziazione, trading code,
    data di regolamento dei contratti condizionati, operatore incaricato alla distribuzione, tick,
    vita residua, modalita di distribuzione, data di efficacia, sottostante, tasso cedola, classe, multiplier
"""


class Words:
    labels = tuple(label.split() for label in LABELS.split(","))

    @staticmethod
    def _words(text):
        return re.findall(r"[a-z0-9]+", text.lower().replace("à", "a"))

    def is_label(self, text):
        return self._words(text) in self.labels

    def begins_label(self, text):
        words = self._words(text)
        return bool(words) and any(label[: len(words)] == words for label in self.labels)

    def opens_attachment(self, page_text):
        return False


def outline(blocks):
    """A paragraph is a string, a heading starts with "# ", a pair is a tuple, a table a list of rows."""
    return [_plain(block) for block in blocks]


def _plain(block):
    if isinstance(block, Pair):
        return block.label.plain, block.value.text
    if isinstance(block, Table):
        return [[cell.plain for cell in row] for row in block.rows]
    return ("# " if isinstance(block, Heading) else "") + block.text.text


def read(text):
    return outline(read_columned(dedent(text).lstrip("\n"), Words()))


def arranged(*rows):
    """Rows of (space above, (left, text), ...) in type five points wide. A star makes a run bold."""
    lines, offset = [], 0
    for space, *cells in rows:
        runs = []
        for left, marked in cells:
            text = marked.lstrip("*")
            runs.append(Run(Passage.at(text, offset), left, left + 5 * len(text), marked != text))
            offset += len(text) + 1
        lines.append(Line(runs, 5, space, 1))
    return arrange(lines, Words())


def passages(block):
    if isinstance(block, Table):
        return list({id(cell): cell for row in block.rows for cell in row}.values())
    return [block.label, block.value] if isinstance(block, Pair) else [block.text]
