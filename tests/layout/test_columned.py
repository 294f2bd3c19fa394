import re
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from avvisi.grammar import load_grammar
from avvisi.reading.document import Pair, Table
from avvisi.reading.layout import read_columned
from tests.layout.outlines import Words, outline, passages, read
from tests.support import SHARED, needs_shared


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_offsets_point_at_the_words(line_end):
    text = line_end.join(["\tValuta:\t\tEUR", "\tDescrizione:\tcitta\u0300 di", "\t\t\tMilano"])
    blocks = read_columned(text, Words())
    assert outline(blocks) == [("Valuta", "EUR"), ("Descrizione", "città di\nMilano")]
    assert text[blocks[0].value.start : blocks[0].value.end] == "EUR"
    assert blocks[1].value.end == len(text)


def test_running_lines_are_dropped_inside_a_sentence():
    footer = "\n\n\nBorsa di Prova - Piazza Affari            {}\n\f"
    text = (
        ("Le modifiche entrano in vigore, salvo diversa comunicazione, il giorno" + footer.format(1))
        + "successivo alla pubblicazione."
        + footer.format(2)
    )
    assert read(text) == [
        "Le modifiche entrano in vigore, salvo diversa comunicazione, il giorno\n"
        "successivo alla pubblicazione."
    ]


def test_value_that_ends_every_page_is_kept():
    page = "Codice ISIN:      IT00099000{}\n\nLotto minimo:     1.000\n\f"
    assert read(page.format(17) + page.format(25)).count(("Lotto minimo", "1.000")) == 2


def test_figure_alone_at_the_foot_of_a_page_is_kept():
    assert read("Lotto minimo\n\n1\n\fEMS\n\n500\n") == ["Lotto minimo", "1", "EMS", "500"]


@pytest.mark.parametrize("text", ["", " \n\f\n", "\u200b", "-" * 50])
def test_no_words_no_blocks(text):
    assert read(text) == []


def test_long_table_keeps_every_row():
    rows = [f"IT{number:010}   FONDO {number:<8}   {number},5" for number in range(2000)]
    [table] = read("\n".join(["Codice ISIN    Descrizione      Strike", *rows]))
    assert len(table) == 2001
    assert table[-1] == ["IT0000001999", "FONDO 1999", "1999,5"]


_WORDS = st.sampled_from(
    [
        "Codice ISIN",
        "Strike",
        "EMS:",
        ":",
        "IT0009900017",
        "12",
        "01/02/2030",
        "di",
        "Alfa Beta",
        "-",
        "a)",
        "fine.",
    ]
)
_GAPS = st.sampled_from([" ", "  ", "    ", " " * 14, "\t", "\n", "\n", "\n      ", "\n" + " " * 20, "\n\n"])


@given(st.lists(st.tuples(_GAPS, _WORDS), max_size=60))
def test_each_letter_and_figure_is_in_one_block(pieces):
    text = "".join(gap + words for gap, words in pieces)
    found = Counter(
        offset
        for block in read_columned(text, Words())
        for passage in passages(block)
        for offset, character in zip(passage.offsets, passage.text, strict=True)
        if character.isalnum() and text[offset] == character
    )
    assert found == Counter(offset for offset, character in enumerate(text) if character.isalnum())


def _bare(text):
    return re.sub(r"[\s*]", "", text)


@needs_shared
@pytest.mark.parametrize(
    "case", ["bond-admission-sheet", "bond-table-cut-in-two", "cert-mini-futures", "etf-admission"]
)
def test_columned_text_agrees_with_markdown(case):
    markdown = (SHARED / "cases" / case / "markdown.md").read_text(encoding="utf-8")
    blocks = read_columned(
        (SHARED / "cases" / case / "layout.txt").read_text(encoding="utf-8"), load_grammar(None)
    )
    rows = {_bare(line) for line in markdown.splitlines() if line.startswith("|") and "---" not in line}
    assert rows == {
        _bare(f"|{'|'.join(cell.text for cell in row)}|")
        for block in blocks
        if isinstance(block, Table)
        for row in block.rows
    }
    pairs = {_bare(f"{block.label.text}:{block.value.text}") for block in blocks if isinstance(block, Pair)}
    assert len(pairs) > 5
    assert pairs <= set(map(_bare, markdown.split("\n\n")))
