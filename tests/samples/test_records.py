import pytest

import avvisi
from tests.samples.catalogue import FILES, NOTICES, PDFS, SOURCES, expected_of, record_of
from tests.support import SAMPLES
from tests.writing import differences

PARENT, RATE, SECOND_PHASE = "bit:2024:9120", "bit:2024:9544", "bit:2024:10187"
CHAIN = ("two-phase-bond-second-phase", "two-phase-bond", "two-phase-bond-rate")
MERGED = {
    "kind": "distribution",
    "isins": ["IT0009734101", "IT0009734119"],
    "events": [{"action": "distribution_start", "date": "2024-03-11"}],
    "instruments": [{"isin": "IT0009734101", "minimum_coupon_rate": "1.85", "minimum_lot": "1000"}],
    "distribution": {
        "start": "2024-03-11",
        "end": "2024-03-14",
        "phases": [
            {"number": 1, "isin": "IT0009734101", "dealers": [{"code": "IT9731"}, {"code": "IT9748"}]},
            {
                "number": 2,
                "isin": "IT0009734119",
                "instrument_id": "973466",
                "premium": "ex",
                "minimum_lot": "100000",
                "ems": "50000000",
                "dealers": [{"name": "BANCA ORSOLINA S.P.A.", "code": "IT9731"}],
            },
        ],
    },
    "pending": ["/instruments/0/first_trading_date"],
}


def test_each_source_has_an_expected_record_and_each_record_a_source():
    expected = {path.with_suffix(".md").name for path in (SAMPLES / "expected").glob("*.json")}
    assert expected == set(SOURCES) != set()


@pytest.mark.parametrize("name", FILES)
def test_a_sample_gives_its_expected_record(name):
    assert differences(record_of(name), expected_of(name)) == []


@pytest.mark.parametrize("name", PDFS)
def test_the_second_pdf_engine_gives_it_too(name):
    assert differences(avvisi.parse(NOTICES / name, pdf_engine="pdfplumber"), expected_of(name)) == []


@pytest.mark.parametrize("name", FILES)
def test_a_record_comes_back_from_its_json(name):
    assert avvisi.Notice.model_validate_json(record_of(name).model_dump_json()) == record_of(name)


@pytest.mark.parametrize("name", ["certificates.pdf", "certificates.md"])
@pytest.mark.parametrize("saved_as", ["AVVISO.PDF", "avviso.txt", "avviso.html", "avviso"])
def test_the_extension_does_not_matter(name, saved_as, tmp_path):
    (tmp_path / saved_as).write_bytes((NOTICES / name).read_bytes())
    notice = avvisi.parse(tmp_path / saved_as)
    assert differences(notice, expected_of(name)) == []
    assert notice.source.format == record_of(name).source.format


@pytest.mark.parametrize("forms", ["md", "pdf", "txt", "pdf txt", "md pdf txt"])
def test_a_bond_and_its_two_follow_ups_make_one_dossier(forms):
    (dossier,) = avvisi.link([record_of(f"{name}.{form}") for form in forms.split() for name in CHAIN])
    assert (dossier.id, dossier.notices, dossier.status) == (PARENT, [PARENT, RATE, SECOND_PHASE], "current")
    assert (dossier.missing, dossier.changes, dossier.findings) == ([], [], [])
    assert differences(dossier.current, MERGED) == []
    assert dossier.origins["/instruments/0/minimum_lot"] == PARENT
    assert dossier.origins["/instruments/0/minimum_coupon_rate"] == RATE
    assert dossier.origins["/distribution/phases/1/minimum_lot"] == SECOND_PHASE


def test_the_forms_of_a_sample_count_as_one_notice():
    dossiers = avvisi.link([record_of(name) for name in FILES])
    held = [id for dossier in dossiers for id in dossier.notices]
    assert sorted(held) == sorted(record_of(name).id for name in SOURCES)
    found = [finding for dossier in dossiers for finding in dossier.findings]
    assert [finding for finding in found if finding.code == "duplicate_notice"] == []
