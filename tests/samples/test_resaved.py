"""An ordinary file gives a clean one's record. One that has lost its layout gives less, and nothing wrong."""

import html
import re
import shutil
import subprocess

import pypdfium2
import pytest
from markdown_it import MarkdownIt

import avvisi
from avvisi.values.folding import fold
from tests.resaving import WAYS
from tests.samples.catalogue import NOTICES, PDFS, TEXTS, gist, record_of, text_of, values
from tests.support import require

# Text kept as printed follows the converter's order of words, and takes in the words that were struck out.
AS_PRINTED = {"other_fields", "other_tables", "text_it", "text_en"}
NOT_COMPARED = AS_PRINTED | {"findings", "evidence", "source"}


@pytest.mark.parametrize("way", WAYS)
def test_a_sample_saved_again_gives_the_same_record(way):
    for name in TEXTS:
        assert gist(avvisi.parse(WAYS[way](text_of(name)))) == gist(record_of(name)), name


def wrong_values(read, whole, pointer=""):
    """The values of a dumped record that the whole record does not have in the same place."""
    if isinstance(read, dict):
        keys = read.keys() - NOT_COMPARED
        return [
            wrong
            for key in keys
            for wrong in wrong_values(read[key], (whole or {}).get(key), f"{pointer}/{key}")
        ]
    if isinstance(read, list):
        nearest = (
            min((wrong_values(item, other, pointer) for other in whole or [None]), key=len) for item in read
        )
        return [wrong for found in nearest for wrong in found]
    return [] if read is None or plain(read) == plain(whole) else [f"{pointer} is {read!r}, not {whole!r}"]


def plain(value):
    # pdftotext drops a dash at the end of a line.
    return re.sub(r"\s|-", "", fold(str(value)))


def assert_nothing_wrong(text, name):
    notice, whole = avvisi.parse(text), record_of(name)
    assert wrong_values(notice.model_dump(mode="json"), whole.model_dump(mode="json")) == []
    assert (notice.id, notice.kind, notice.isins) == (whole.id, whole.kind, whole.isins)
    if typed_count(notice) < 0.75 * typed_count(whole):
        assert notice.findings, "a quarter of the values is lost without a word"


def typed_count(notice):
    """Without its shape, a table that no grammar knows cannot be told from prose."""
    return sum(not pointer.startswith("/other_") for pointer in values(notice))


@pytest.mark.parametrize("name", PDFS)
@pytest.mark.parametrize("options", [[], ["-raw"], ["-layout"]], ids=["plain", "raw", "layout"])
def test_pdftotext_gives_no_wrong_value(name, options):
    require(shutil.which("pdftotext"), "pdftotext")
    done = subprocess.run(["pdftotext", *options, NOTICES / name, "-"], capture_output=True, check=True)
    assert_nothing_wrong(done.stdout, name)


@pytest.mark.parametrize("name", PDFS)
def test_text_copied_from_a_viewer_without_line_breaks_gives_no_wrong_value(name):
    with pypdfium2.PdfDocument(NOTICES / name) as file:
        copied = " ".join(page.get_textpage().get_text_bounded() for page in file)
    assert_nothing_wrong(" ".join(copied.split()).encode(), name)


@pytest.mark.parametrize("name", TEXTS)
def test_a_text_without_line_breaks_gives_no_wrong_value(name):
    text = text_of(name)
    if name.endswith(".md"):  # As copied from a web page, which shows no markup.
        page = MarkdownIt().enable(["table", "strikethrough"]).render(text)
        text = html.unescape(re.sub("<[^>]*>", "", page))
    assert_nothing_wrong(" ".join(text.split()).encode(), name)
