import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import avvisi
from tests.resaving import WAYS
from tests.samples.catalogue import (
    NOTICES,
    PDFS,
    SOURCES,
    TEXTS,
    assert_evidence_holds,
    read,
    record_of,
    rewrapped,
    text_of,
)


@pytest.mark.parametrize("name", TEXTS)
def test_evidence_in_a_text_file_points_into_the_file_itself(name):
    assert_evidence_holds(record_of(name), (NOTICES / name).read_bytes().decode())


@pytest.mark.parametrize("name", PDFS)
def test_evidence_in_a_pdf_has_a_page_and_a_box(name):
    notice, text = read((NOTICES / name).read_bytes())
    assert_evidence_holds(notice, text)
    for pointer, evidence in notice.evidence.items():
        left, top, right, bottom = evidence.box
        assert 1 <= evidence.page <= notice.source.pages, pointer
        assert 0 <= left < right and 0 <= top < bottom, pointer


@pytest.mark.parametrize("form", ["md", "txt", "pdf"])
def test_evidence_is_the_words_that_state_the_value(form):
    evidence = record_of(f"bond-admission.{form}").evidence
    printed = {
        "/number": "38215",
        "/instruments/0/isin": "IT0009735207",
        "/instruments/0/maturity_date": "9 ottobre 2029",
        "/instruments/0/minimum_lot": "2.000",
        "/instruments/0/coupon_rate": "4,35",
    }
    for pointer, words in printed.items():
        assert words in evidence[pointer].text and len(evidence[pointer].text) < len(words) + 12


@given(
    st.sampled_from(TEXTS),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
)
def test_offsets_count_the_characters_of_the_decoded_file(name, encoding, line_end):
    data = text_of(name).replace("\n", line_end).encode(encoding, "replace")
    assert_evidence_holds(avvisi.parse(data), data.decode(encoding))


@settings(max_examples=150)
@given(st.sampled_from(SOURCES), st.integers(30, 200), st.sampled_from(list(WAYS)))
def test_evidence_holds_however_a_sample_is_wrapped_and_saved(name, width, way):
    notice, text = read(WAYS[way](rewrapped(text_of(name), width)))
    assert_evidence_holds(notice, text)
    for place, isin in enumerate(notice.isins):
        # Quoted-printable may break a line within the code.
        assert "".join(filter(str.isalnum, notice.evidence[f"/isins/{place}"].text)).upper() == isin
