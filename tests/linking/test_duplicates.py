"""One notice given more than once."""

import pytest

from avvisi.linking import link, preferred
from avvisi.records.findings import finding
from tests.builders import admission, bond

BONDS = [bond(serial, ems=str(serial)) for serial in (1, 2, 3)]
FULL = admission(instruments=BONDS)
SCAN = {"format": "pdf", "ocr": True}


@pytest.mark.parametrize(
    "poorer",
    [
        admission(instruments=BONDS, source=SCAN),
        admission(instruments=[bond(1), bond(2), bond(3)], source={"format": "pdf"}),
        admission(instruments=BONDS[1:]),
        admission(instruments=BONDS, findings=[finding("unread_value", "EMS")]),
        admission(instruments=[{**BONDS[0], "name": "Ferrovle Lunari"}], source=SCAN),
        admission(instruments=[{**BONDS[0], "name": "FERROVIE LUNARI"}], kind="other"),
    ],
)
def test_a_poorer_reading_loses_and_is_no_conflict(poorer):
    assert preferred(FULL, poorer) is preferred(poorer, FULL) is FULL
    assert link([poorer, FULL]) == link([FULL])


def test_pdf_and_text_count_once():
    pdf = admission(instruments=BONDS, source={"format": "pdf"})
    assert preferred(FULL, pdf) is pdf
    assert link([FULL, pdf, FULL]) == link([FULL])


@pytest.mark.parametrize(
    ("fields", "path"),
    [
        ({"instruments": [*BONDS[:2], bond(3, ems="30")]}, "/instruments/2/ems"),
        ({"instruments": BONDS, "subject": "Revoca dalla quotazione"}, "/subject"),
        ({"instruments": BONDS, "date": "2021-02-10"}, "/date"),
    ],
)
def test_different_contents_are_reported_once(fields, path):
    other = admission(**fields)
    [dossier] = link([FULL, other, other])
    [found] = dossier.findings
    assert (found.code, dossier.notices) == ("duplicate_notice", [FULL.id])
    assert f"{path} is" in found.message
