"""The sample notices, and the ways in which the tests look at their records."""

import json
import re
import textwrap
from functools import cache

import avvisi
from avvisi.options import ParseOptions
from avvisi.parsing import parse_bytes
from avvisi.values.folding import fold
from tests.support import SAMPLES
from tests.writing import codes, leaves

NOTICES = SAMPLES / "notices"
FILES = sorted(path.name for path in NOTICES.iterdir() if path.suffix in (".md", ".txt", ".pdf"))
PDFS = [name for name in FILES if name.endswith(".pdf")]
TEXTS = [name for name in FILES if name not in PDFS]
SOURCES = [name for name in FILES if name.endswith(".md")]

_NOT_READ = {"schema_version", "findings", "evidence", "source"}
# What a code page without these signs makes of them.
_SPELT_OUT = str.maketrans({"€": "eur", "≥": ">=", "≤": "<=", "…": "...", "•": "-", "×": "x", "'": ""})


@cache
def record_of(name):
    return avvisi.parse(NOTICES / name)


def text_of(name):
    return (NOTICES / name).read_text(encoding="utf-8")


def expected_of(name):
    return json.loads((SAMPLES / "expected" / name).with_suffix(".json").read_bytes())


def read(data, **options):
    """The record in a file's bytes, and the text that its evidence refers to."""
    return parse_bytes(data, None, ParseOptions(**options))


def values(notice):
    """All that was read from a notice, by JSON Pointer."""
    return dict(leaves(notice.model_dump(mode="json", exclude=_NOT_READ)))


def gist(notice):
    """Values and findings, whatever the case, the accents and the shape of quotes and dashes."""
    read = {pointer: fold(str(value)).translate(_SPELT_OUT) for pointer, value in values(notice).items()}
    return {**read, "findings": sorted(codes(notice))}


def assert_evidence_holds(notice, text):
    """Each value, an unclaimed table's cells apart, has evidence: the text at its offsets."""
    # The evidence of a promise stands under the pointer of the value promised.
    pointers = {
        value if pointer.startswith("/pending/") else pointer
        for pointer, value in values(notice).items()
        if not pointer.startswith("/other_tables/")
    }
    assert pointers - notice.evidence.keys() == set()
    assert_spans_hold(notice, text)


def assert_spans_hold(notice, text):
    for pointer, evidence in notice.evidence.items():
        assert 0 <= evidence.start < evidence.end <= len(text), pointer
        assert evidence.text == text[evidence.start : evidence.end], pointer
        assert evidence.rule, pointer


def rewrapped(markdown, width):
    """Break the lines of prose anew. A row or a heading must stay on one line, and a hard break stays."""

    def fill(line):
        return textwrap.fill(line[0], width, break_long_words=False, break_on_hyphens=False)

    return re.sub(r"(?m)^[^|#\s].*\S", fill, markdown)
