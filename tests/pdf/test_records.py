"""Whole records from the samples' PDFs."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pypdfium2
import pytest

import avvisi
from avvisi.options import ParseOptions
from avvisi.parsing import parse_bytes
from avvisi.reading.pdf.pdfium import PdfFile, raw
from tests.pdf.printing import both_engines, read
from tests.support import SAMPLES

PDFS = sorted((SAMPLES / "notices").glob("*.pdf"))
each_sample = pytest.mark.parametrize("path", PDFS, ids=lambda path: path.stem)


def letters(text):
    return "".join(filter(str.isalnum, text))


@each_sample
def test_both_engines_give_the_same_record(path):
    first, second = (avvisi.parse(path, pdf_engine=engine) for engine in ("pdfium", "pdfplumber"))
    assert first.model_dump(exclude={"evidence"}) == second.model_dump(exclude={"evidence"})
    assert first.evidence.keys() == second.evidence.keys()


@each_sample
@both_engines
def test_evidence_lies_on_its_words(path, engine):
    record, text = parse_bytes(path.read_bytes(), None, ParseOptions(pdf_engine=engine))
    assert record.evidence
    with pypdfium2.PdfDocument(path) as file:
        pages = [(page.get_textpage(), page.get_height()) for page in file]
        for pointer, evidence in record.evidence.items():
            assert text[evidence.start : evidence.end] == evidence.text
            page, height = pages[evidence.page - 1]
            left, top, right, bottom = evidence.box
            shown = letters(page.get_text_bounded(left, height - bottom + 2, right, height - top - 2))
            printed = letters(evidence.text.split("\n")[0])
            assert printed in shown, pointer
            if "\n" not in evidence.text:
                assert len(shown) <= len(printed) + 2, pointer


def test_threads_may_read_at_once():
    files = [path.read_bytes() for path in PDFS] * 4
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(lambda data: read(data).text, files)) == [read(data).text for data in files]


def test_each_page_is_closed_before_the_next_is_opened(monkeypatch):
    calls = []
    for name in ("FPDF_LoadPage", "FPDFText_ClosePage", "FPDF_ClosePage", "FPDF_CloseDocument"):
        real = getattr(raw, name)
        monkeypatch.setattr(
            raw, name, lambda *given, name=name, real=real: calls.append(name) or real(*given)
        )
    data = (SAMPLES / "notices" / "bond-admission.pdf").read_bytes()
    with PdfFile(data) as file:
        pages = file.page_count
    calls.clear()
    read(data)
    assert calls == ["FPDF_LoadPage", "FPDFText_ClosePage", "FPDF_ClosePage"] * pages + ["FPDF_CloseDocument"]


def test_typed_pdfs_load_no_heavy_library():
    script = (
        "import sys; from pathlib import Path\n"
        "from avvisi.grammar import load_grammar; from avvisi.options import ParseOptions\n"
        "from avvisi.reading import read\n"
        "for path in sys.argv[1:]: read(Path(path).read_bytes(), load_grammar(None), ParseOptions())\n"
        "print(*sorted({'numpy', 'PIL', 'pdfplumber', 'pdfminer'} & set(sys.modules)))"
    )
    done = subprocess.run([sys.executable, "-c", script, *PDFS], capture_output=True, text=True, check=True)
    assert done.stdout.split() == []
