import io
import shutil
import subprocess
import sys

import pdfplumber
import pytest
from pypdf import PdfWriter

from avvisi import Store
from avvisi.outputs.report.source import FIRST_PAGES
from tests.report.pages import at, is_within, marked
from tests.support import SAMPLES

NOTICES = SAMPLES / "notices"
PAGE = "notices/bit-2024-9120.html"
PRINTED = {
    "/date": "06 Marzo 2024",
    "/instruments/0/maturity_date": "19/03/2030",
    "/distribution/phases/0/dealers/1/code": "IT9748",
}


def report(*arguments, given=b""):
    command = [sys.executable, "-c", "from avvisi.cli import main; main()", "report", *map(str, arguments)]
    done = subprocess.run(command, input=given, capture_output=True)
    return done.returncode, done.stderr.decode()


def words_under_the_box(page, pdf):
    """Measured on the screen, and read from the file by another engine than the one that made the box."""
    box = page.locator("#box")
    sheet = box.locator("..")
    shown, picture = box.bounding_box(), sheet.locator("img").bounding_box()
    with pdfplumber.open(pdf) as file:
        printed = file.pages[int(sheet.get_attribute("id").removeprefix("page-")) - 1]
        scale = printed.width / picture["width"]
        left, top = (shown["x"] - picture["x"]) * scale, (shown["y"] - picture["y"]) * scale
        return "".join(
            char["text"]
            for char in printed.chars
            if 0 < (char["x0"] + char["x1"]) / 2 - left < shown["width"] * scale
            and 0 < (char["top"] + char["bottom"]) / 2 - top < shown["height"] * scale
        )


def test_values_of_a_text_notice_lead_to_their_words(page, tmp_path):
    text = (
        (NOTICES / "two-phase-bond.txt")
        .read_text()
        .replace("Si veda allegato.", "Si veda allegato. <script>😀</script>")
    )
    (tmp_path / "notice.txt").write_text(text, newline="\r\n")
    assert report(tmp_path / "notice.txt", "--output", tmp_path / "out")[0] == 0
    page.goto((tmp_path / "out" / "index.html").as_uri())
    page.get_by_role("link", name="2024/9120").click()
    for pointer, words in PRINTED.items():
        at(page, pointer).click()
        assert marked(page) == words
    assert "<script>😀</script>" in page.locator("#text").text_content()


@pytest.mark.parametrize("width", [1280, 375])
def test_values_of_a_pdf_lead_to_their_place_on_the_page(page, tmp_path, width):
    pdf = NOTICES / "two-phase-bond.pdf"
    assert report("-", "--output", tmp_path, given=pdf.read_bytes())[0] == 0
    page.set_viewport_size({"width": width, "height": 700})
    page.goto((tmp_path / PAGE).as_uri())
    for pointer, words in PRINTED.items():
        at(page, pointer).click()
        assert words_under_the_box(page, pdf) == words
        assert is_within(page.locator("#box"), page.locator("#source"))
    assert (
        page.locator(".page:has(#box) img").evaluate("image => image.decode().then(() => image.naturalWidth)")
        > 900
    )
    page.get_by_role("button", name="Text", exact=True).click()
    assert marked(page) == "IT9748"
    assert is_within(page.locator("#text .marked"), page.locator("#source"))


def test_a_long_attachment_is_not_drawn_whole(tmp_path):
    writer, buffer = PdfWriter(clone_from=NOTICES / "two-phase-bond.pdf"), io.BytesIO()
    for _ in range(30):
        writer.add_blank_page(100, 100)
    writer.write(buffer)
    report("-", "--output", tmp_path, given=buffer.getvalue())
    assert len(list((tmp_path / "images").iterdir())) == FIRST_PAGES
    assert f"{FIRST_PAGES} of {len(writer.pages)} pages are shown" in (tmp_path / PAGE).read_text()


def test_a_bad_file_is_named_and_a_notice_given_twice_has_one_page(tmp_path):
    copies = sorted(NOTICES.glob("two-phase-bond.*"))
    status, said = report(*copies, tmp_path / "missing.pdf", "--output", tmp_path)
    assert (status, said.splitlines()) == (
        1,
        [
            f"avvisi: {tmp_path}/missing.pdf: no such file or directory",
            f"1 notice and 1 dossier: open {tmp_path}/index.html",
        ],
    )
    assert "missing.pdf" in (tmp_path / "index.html").read_text()


def test_a_store_is_filtered_and_gives_its_text_once_a_pdf_has_changed(tmp_path):
    pdf = shutil.copy(NOTICES / "two-phase-bond.pdf", tmp_path)
    with Store(tmp_path / "a.db") as store:
        store.ingest([pdf, NOTICES / "two-phase-bond-rate.txt", NOTICES / "bond-admission.txt"], jobs=1)
    out = tmp_path / "out"
    arguments = ["--db", tmp_path / "a.db", "--words", "valmarena", "--to", "2024-03-06", "--output", out]
    assert report(*arguments) == (0, f"1 notice and 1 dossier: open {out}/index.html\n")
    assert "<img" in (out / PAGE).read_text()
    assert "Left out of this report" in (out / "dossiers" / "bit-2024-9120.html").read_text()
    shutil.copy(NOTICES / "bond-admission.pdf", pdf)
    report(*arguments)
    assert "<img" not in (out / PAGE).read_text()
    assert "Mittente del comunicato" in (out / PAGE).read_text()


def test_filters_are_for_a_store(tmp_path):
    assert report(NOTICES, "--kind", "coupon", "--output", tmp_path)[0] == 2
