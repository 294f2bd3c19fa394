"""The values in a record come from its text: change them there, and the record follows."""

import json
import re
from datetime import date, timedelta
from decimal import Decimal

from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import avvisi
from tests.samples.catalogue import expected_of, rewrapped, text_of
from tests.values.printing import print_date, print_number
from tests.writing import differences, isin

NAMES = [
    "BANCO DEL TIRSO S.P.A.",
    "CREDITO DI VAL D'ORBA S.C.P.A.",
    "NORDLYS BANK AG",
    "FARO & C. SIM S.P.A.",
]
FIRMS = st.permutations(NAMES)
CODES = st.lists(st.integers(1000, 9999), min_size=3, max_size=3, unique=True)
# Whole weeks, so that a day keeps its name.
SHIFTS = st.integers(-600, 600).map(lambda weeks: timedelta(weeks=weeks))
THOUSANDS = st.integers(1, 900_000).map(lambda count: Decimal(count * 1000))
HUNDREDTHS = st.integers(1, 999).map(lambda count: Decimal(count).scaleb(-2))
WIDTHS = st.integers(40, 160)
# Any failing example is readable, and shrinking one takes a minute.
FEW = settings(max_examples=30, phases=[Phase.generate])


class Edit:
    """One set of changes, to a sample's text and to its expected record."""

    def __init__(self, name):
        self._text, self._expected = text_of(name), json.dumps(expected_of(name), ensure_ascii=False)
        self._printed, self._recorded = {}, {}

    def words(self, old, new):
        self._printed[old.lower()] = self._recorded[old.lower()] = new

    def figure(self, old, new):
        self._printed[print_number(Decimal(old))] = print_number(new)
        self._recorded[f'"{old}"'] = f'"{new}"'

    def days(self, days, shift):
        for old in map(date.fromisoformat, days.split()):
            for style in ("{y}-{m:02}-{d:02}", "{d:02}/{m:02}/{y}", "{d:02} {month} {y}", "{d} {month} {y}"):
                self.words(print_date(old, "it", style), print_date(old + shift, "it", style))

    def notice_id(self, old, published, number):
        self.words(old, f"bit:{published.year}:{number}")
        self.words(old.rpartition(":")[2], str(number))

    def differences(self, width):
        text, expected = _replace(self._text, self._printed), _replace(self._expected, self._recorded)
        return differences(avvisi.parse_text(rewrapped(text, width)), json.loads(expected))


def _replace(text, changes):
    """All at once, so that no new value is taken for an old one."""
    olds = "|".join(map(re.escape, sorted(changes, key=len, reverse=True)))
    return re.sub(rf"(?i)(?<!\d)(?<!\d\.)(?:{olds})(?!\.?\d)", lambda old: changes[old[0].lower()], text)


@FEW
@given(SHIFTS, FIRMS, CODES, st.tuples(THOUSANDS, THOUSANDS, THOUSANDS), WIDTHS)
def test_a_distribution_with_other_values(shift, firms, codes, amounts, width):
    edit = Edit("two-phase-bond.md")
    edit.notice_id("bit:2024:9120", date(2024, 3, 6) + shift, codes[0])
    edit.days("2024-03-05 2024-03-06 2024-03-11 2024-03-13 2024-03-14 2024-03-19 2030-03-19", shift)
    for old, new in zip(("BANCA ORSOLINA S.P.A.", "TREPONTI SIM S.P.A."), firms, strict=False):
        edit.words(old, new)
    edit.words("IT9731", f"IT{codes[1]}")
    edit.words("IT9748", f"IT{codes[2]}")
    edit.words("IT0009734101", isin(codes[0]))
    edit.words("973410", f"81{codes[1]}")
    for old, new in zip(("1000", "150000", "50000000"), amounts, strict=True):
        edit.figure(old, new)
    assert edit.differences(width) == []


@FEW
@given(SHIFTS, FIRMS, CODES, THOUSANDS, WIDTHS)
def test_a_follow_up_with_other_values(shift, firms, codes, lot, width):
    edit = Edit("two-phase-bond-second-phase.md")
    edit.notice_id("bit:2024:9120", date(2024, 3, 6) + shift, codes[0])
    edit.notice_id("bit:2024:10187", date(2024, 3, 13) + shift, codes[0] + codes[1])
    edit.days("2024-03-06 2024-03-13 2024-03-14 2024-03-19 2030-03-19", shift)
    edit.words("BANCA ORSOLINA S.P.A.", firms[0])
    edit.words("IT9731", f"IT{codes[1]}")
    edit.words("IT0009734119", isin(codes[2], "XS"))
    edit.words("973466", f"0{codes[2]}1")
    edit.figure("100000", lot)
    assert edit.differences(width) == []


@FEW
@given(FIRMS, CODES, st.tuples(THOUSANDS, THOUSANDS, THOUSANDS), HUNDREDTHS, WIDTHS)
def test_an_admission_with_other_values(firms, codes, amounts, rate, width):
    edit = Edit("bond-admission.md")
    edit.words("Treponti SIM S.p.A.", firms[0])
    edit.words("Roccalta Partecipazioni S.p.A.", firms[1])
    edit.words("IT9748", f"MM{codes[0]}")
    edit.words("IT0009735207", isin(codes[1], "DE"))
    edit.words("4,35", print_number(rate))
    edit.figure("4.35", rate)
    for old, new in zip(("40000", "2000", "75000000"), amounts, strict=True):
        edit.figure(old, new)
    assert edit.differences(width) == []
