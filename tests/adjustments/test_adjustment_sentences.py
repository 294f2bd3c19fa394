"""Each line of sentences.txt gives its values and no other. Many are corrections, decoys or negations."""

from pathlib import Path

import pytest

from tests.adjustments.adjustment_notices import finding_codes, idem, terms

LINES = Path(__file__).with_name("sentences.txt").read_text(encoding="utf-8").splitlines()[1:]


@pytest.mark.parametrize("line", LINES)
def test_sentence(line):
    body, values, *event = line.split(" | ")
    read = terms(idem(body.replace("\\n", "\n"), *event))
    expected = dict(value.split("=") for value in values.split(", ") if value != "-")
    assert {key: str(value) for key, value in read.items() if key != "currency"} == expected


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("Il lotto è di 531 azioni.", {}),
        ("I contratti passano da 1.000 a 531 azioni.", {"adjusted_lot": "531"}),
    ],
)
def test_an_unlikely_lot_is_withheld_and_reported(body, expected):
    assert terms(idem(body)) == expected
    assert "ambiguous_value" in finding_codes(idem(body))
