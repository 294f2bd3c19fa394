"""Whatever is done to a text, it gives a sound Document or one of our errors."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from avvisi.errors import AvvisiError
from avvisi.reading.document import Paragraph, Table
from avvisi.reading.text import decode
from tests.resaving import WAYS
from tests.text.reading import COLUMNED, HTML, MARKDOWN, passages, read

SAMPLES = st.sampled_from([MARKDOWN, COLUMNED, HTML])
MARKS = [
    *"*_~<>|$\\&[]()#=-{}^`\t\n\r\f\xa0\xad\u0300\x00\x1b",
    *("**", "~~", "$$", "\n\n", "\n> ", "=\n", "    ", "|---|", "\\frac{", "<br>", "<!--", "&#27;", "<sup>"),
    *("<del>", "</del>", "<table>", "</table>", "<td>", "<tr>", "<li>", "<pre>", "</p>", "<html>"),
]


@st.composite
def damaged(draw):
    text = draw(SAMPLES)
    for _ in range(draw(st.integers(1, 8))):
        at = draw(st.integers(0, len(text)))
        text = text[:at] + draw(st.sampled_from(MARKS)) + text[at + draw(st.integers(0, 20)) :]
    return text


def assert_sound(document):
    for passage in passages(document):
        assert len(passage.offsets) == len(passage.text)
        assert all(at < len(document.text) for at in passage.offsets)
        assert passage.plain == " ".join(passage.text.split())
        assert not any(sign < " " or "\x7f" <= sign <= "\x9f" for sign in passage.plain)
    for block in document.blocks:
        if isinstance(block, Table):
            assert len({len(row) for row in block.rows}) == 1
        elif isinstance(block, Paragraph):
            assert block.text
            assert block.bold_lead <= len(block.text)


def assert_letters_are_in_place(document):
    """Each letter points at itself, or at the markup that stands for it; none is both struck and kept."""
    kept, gone = set(), {at for run in document.struck for at in run.offsets}
    for passage in passages(document):
        for sign, at in zip(passage.text, passage.offsets, strict=True):
            if sign.isascii() and sign.isalpha():
                assert document.text[at] == sign or "\\" in document.text[max(0, at - 40) : at + 1]
                kept.update(() if passage in document.struck else (at,))
    assert not kept & gone


@settings(max_examples=300)
@given(damaged())
def test_mutated_text(text):
    document = read(text)
    assert_sound(document)
    assert_letters_are_in_place(document)


@given(SAMPLES.flatmap(lambda text: st.permutations(text.split("\n"))))
def test_shuffled_lines(lines):
    document = read("\n".join(lines))
    assert_sound(document)
    assert_letters_are_in_place(document)


@settings(max_examples=200)
@given(SAMPLES, st.sampled_from(list(WAYS)), st.integers(0, 40), st.integers(1, 2000), st.binary(max_size=4))
def test_cut_and_corrupted_bytes(text, way, start, length, noise):
    data = WAYS[way](text)[start : start + length]
    try:
        document = read(decode(data[: length // 2] + noise + data[length // 2 :]))
    except AvvisiError as error:
        assert error.cause
    else:
        assert_sound(document)


# Quadratic work on any of these would run for minutes.
@pytest.mark.parametrize(
    "mark", ["**a ", "*a ", "~~", "<", "<a b='", "<del>", "<!--", "$ ", "[a](", "|", "_a "]
)
@pytest.mark.parametrize(
    "frame", ["# Avviso\n\ninizio {} fine", "<html><p>inizio {} fine"], ids=["md", "html"]
)
def test_thousands_of_unclosed_marks(frame, mark):
    assert any("inizio" in passage.text for passage in passages(read(frame.format(mark * 30_000))))


def test_one_very_long_line():
    text = "**Oggetto** " + "la società è quotata " * 240_000 + "fine"
    (block,) = read(text).blocks
    assert block.text.end == len(text)


def test_one_wide_row_does_not_widen_thousands_of_others():
    document = read("|a" * 5000 + "|\n" + "|b|\n" * 5000)
    assert len(passages(document)) == 10_000
