"""Whatever is done to a sample, the outcome is a sound record or one of our errors."""

import io
import re

import pypdf
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf.generic import ContentStream

import avvisi
from tests.samples.catalogue import FILES, NOTICES, PDFS, TEXTS, assert_spans_hold, read, text_of

ODD_FIGURES = [
    "",
    "0",
    "0,0",
    "-1",
    "9" * 5000,
    "1.2.3",
    "31/02/2020",
    "29 febbraio",
    "9999",
    "24:00",
    "٣",
    "½",
]
ODD_WORDS = [*'|:()"%\t\n\f\x00\x1bİß', "\n\n", "   ", "~~", "**", "prima fase:", "Omissis", "oggi", "ISIN"]
FIGURE = re.compile(r"\d[\d.,]*")
OPERAND = re.compile(rb"(?<![\w<.])-?\d+(?:\.\d+)?(?= )")

LINES = st.sampled_from(TEXTS).map(lambda name: text_of(name).split("\n"))
ENGINES = st.sampled_from(["auto", "pdfium", "pdfplumber"])
RANDOMS = st.randoms(use_true_random=True)


def assert_record_or_our_error(data, engine="auto"):
    try:
        notice, text = read(data, ocr="never", pdf_engine=engine)
    except (avvisi.NotANotice, avvisi.UnreadableDocument, avvisi.LimitExceeded) as error:
        assert error.cause and "\n" not in error.cause
        return
    assert_spans_hold(notice, text)
    assert avvisi.Notice.model_validate_json(notice.model_dump_json()) == notice
    assert [dossier.notices for dossier in avvisi.link([notice])] == [[notice.id]]


def stretch(sequence, random, longest):
    start = random.randrange(len(sequence))
    return slice(start, start + random.randint(1, longest))


def shuffle_a_stretch(sequence, random, longest):
    part = stretch(sequence, random, longest)
    sequence[part] = random.sample(sequence[part], len(sequence[part]))


def replace_some(pattern, text, others, random, share):
    return pattern.sub(lambda old: random.choice(others) if random.random() < share else old[0], text)


@given(st.sampled_from(TEXTS), RANDOMS, st.sampled_from([0.02, 0.1, 0.3]))
def test_text_with_odd_figures_and_words(name, random, share):
    text = replace_some(FIGURE, text_of(name), ODD_FIGURES, random, share)
    assert_record_or_our_error(replace_some(re.compile(r"\S+"), text, ODD_WORDS, random, share / 4).encode())


@given(LINES, RANDOMS)
def test_text_with_shuffled_lines(lines, random):
    shuffle_a_stretch(lines, random, len(lines))
    assert_record_or_our_error("\n".join(lines).encode())


@given(LINES, LINES, RANDOMS)
def test_text_with_lines_of_another_notice_in_place_of_its_own(lines, others, random):
    lines[stretch(lines, random, 10)] = others[stretch(others, random, 40)]
    assert_record_or_our_error("\n".join(lines).encode())


@given(st.sampled_from(FILES), RANDOMS, st.sampled_from([20, 1000, 10**6]), ENGINES)
def test_a_file_with_a_piece_cut_out(name, random, longest, engine):
    data = bytearray((NOTICES / name).read_bytes())
    del data[stretch(data, random, longest)]
    assert_record_or_our_error(bytes(data), engine)


@given(st.sampled_from(FILES), RANDOMS, st.sampled_from([1, 5, 50]), ENGINES)
def test_a_file_with_corrupted_bytes(name, random, count, engine):
    data = bytearray((NOTICES / name).read_bytes())
    for _ in range(count):
        data[random.randrange(len(data))] = random.randrange(256)
    assert_record_or_our_error(bytes(data), engine)


@settings(max_examples=40)
@given(st.sampled_from(PDFS), RANDOMS, ENGINES)
def test_a_valid_pdf_with_shuffled_pages_and_misplaced_words(name, random, engine):
    """Damage to a file's bytes stops at its compression. This reaches the layout analysis."""
    pages, writer = list(pypdf.PdfReader(NOTICES / name).pages), pypdf.PdfWriter()
    shuffle_a_stretch(pages, random, 3)
    for page in map(writer.add_page, pages):
        drawn = replace_some(OPERAND, page.get_contents().get_data(), [b"0", b"-1", b"99999"], random, 0.01)
        operations = drawn.split(b"\n")
        shuffle_a_stretch(operations, random, 20)
        contents = ContentStream(None, None)
        contents.set_data(b"\n".join(operations))
        page.replace_contents(contents)
    file = io.BytesIO()
    writer.write(file)
    assert_record_or_our_error(file.getvalue(), engine)
