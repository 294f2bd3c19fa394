import csv
import datetime
import errno
import re
import sys
import weakref
from decimal import Decimal

import duckdb
import icalendar
import openpyxl
import pytest

from avvisi.errors import AvvisiError, MissingExtra
from avvisi.linking import link
from avvisi.outputs.export import TABLES, export_table, parquet, workbook
from tests.builders import admission, bond, follow_up, isin, notice
from tests.export.reading import export
from tests.support import ROOT

FLAT = ["jsonl", "csv", "parquet", "xlsx"]
FORMULAS = ["=1+1", "+39 02", "-2+3", "@SUM(A1)", " =1+1", "\t=1", '=HYPERLINK("a")']
BOND = admission(
    instruments=[
        bond(
            name='Società "Lunari"; 3,5%',
            instrument_id="0667",
            coupon_rate="3.10",
            spread="-0.25",
            parity="0.0000001",
            outstanding="12345678901234567.89",
            maturity_date="2027-03-04",
            specialists=[{"name": "Più SIM", "code": "0042"}],
        )
    ]
)
HOURS = notice(trading_hours=[{"phase": "continuous", "start": "09:04:30"}])


def read_csv(path, **arguments):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, **arguments))


def read_sheet(sheet):
    header, *lines = sheet.iter_rows()
    return [{name.value: cell for name, cell in zip(header, line, strict=True)} for line in lines]


def read_calendar(path):
    return icalendar.Calendar.from_ical(path.read_bytes()).walk("VEVENT")


@pytest.mark.parametrize("table", TABLES)
def test_an_empty_table_has_the_documented_columns(tmp_path, table):
    manual = (ROOT / "docs" / "exports.md").read_text()
    documented = re.findall(r"`(\w+)`", re.search(rf"^\| `{table}` \|[^|]*\|(.*)\|$", manual, re.M)[1])
    for extension in FLAT:
        assert export(tmp_path / f"t.{extension}", table, []) == 0
    assert (tmp_path / "t.csv").read_text().strip().split(",") == documented
    assert duckdb.read_parquet(str(tmp_path / "t.parquet")).columns == documented
    assert list(openpyxl.load_workbook(tmp_path / "t.xlsx")[table].values) == [tuple(documented)]
    assert (tmp_path / "t.jsonl").read_bytes() == b""


def test_parquet_has_real_types_and_exact_values(tmp_path):
    export(tmp_path / "i.parquet", "instruments", [BOND])
    export(tmp_path / "h.parquet", "hours", [HOURS])
    columns = "instrument_id, outstanding, parity, maturity_date, dossier_ids, specialists->>'$[0].code', ems"
    assert duckdb.read_parquet(str(tmp_path / "i.parquet")).project(columns).fetchall() == [
        (
            "0667",
            Decimal("12345678901234567.89"),
            Decimal("0.0000001"),
            datetime.date(2027, 3, 4),
            [BOND.id],
            "0042",
            None,
        )
    ]
    times = duckdb.read_parquet(str(tmp_path / "h.parquet")).project("start").fetchall()
    assert times == [(datetime.time(9, 4, 30),)]


def test_a_number_that_parquet_cannot_hold_is_left_out_and_named(tmp_path, caplog):
    odd = admission(instruments=[bond(parity="0." + "3" * 19, strike="1" + "0" * 20, barrier="2")])
    export(tmp_path / "i.parquet", "instruments", [odd])
    found = duckdb.read_parquet(str(tmp_path / "i.parquet")).project("parity, strike, barrier").fetchall()
    assert found == [(None, None, 2)]
    assert [message.split()[0] for message in caplog.messages] == ["strike", "parity"]


def test_without_pyarrow_the_error_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(MissingExtra, match="extra `parquet`"):
        export(tmp_path / "i.parquet", "notices", [BOND])
    assert list(tmp_path.iterdir()) == []


def test_csv_keeps_figures_and_codes_as_printed(tmp_path):
    export(tmp_path / "i.csv", "instruments", [BOND])
    (row,) = read_csv(tmp_path / "i.csv")
    names = ["name", "instrument_id", "coupon_rate", "spread", "parity", "maturity_date", "ems"]
    expected = ['Società "Lunari"; 3,5%', "0667", "3.10", "-0.25", "0.0000001", "2027-03-04", ""]
    assert [row[name] for name in names] == expected


def test_csv_for_italian_excel(tmp_path):
    export(tmp_path / "i.csv", "instruments", [BOND], italian_excel=True)
    assert (tmp_path / "i.csv").read_bytes().startswith(b"\xef\xbb\xbfisin;name;")
    (row,) = read_csv(tmp_path / "i.csv", delimiter=";")
    names = ["name", "instrument_id", "coupon_rate", "spread", "maturity_date"]
    assert [row[name] for name in names] == [
        'Società "Lunari"; 3,5%',
        '="0667"',
        "3,10",
        "-0,25",
        "04/03/2027",
    ]


@pytest.mark.parametrize("italian", [False, True])
def test_no_text_starts_a_formula_in_csv(tmp_path, italian):
    notices = [notice(subject=subject) for subject in [*FORMULAS, "a = b"]]
    export(tmp_path / "n.csv", "notices", notices, italian_excel=italian)
    subjects = [row["subject"] for row in read_csv(tmp_path / "n.csv", delimiter=";" if italian else ",")]
    assert subjects == [*(f"'{formula}" for formula in FORMULAS), "a = b"]


def test_text_stays_text_in_a_workbook(tmp_path):
    subjects = [*FORMULAS, "{=1+1}", "0667", "<r><t>a & b</t></r>", "mailto:a"]
    export(tmp_path / "n.xlsx", "notices", [notice(subject=subject) for subject in subjects])
    cells = [row["subject"] for row in read_sheet(openpyxl.load_workbook(tmp_path / "n.xlsx").active)]
    assert [(cell.value, cell.data_type, cell.hyperlink) for cell in cells] == [
        (s, "s", None) for s in subjects
    ]


def test_a_workbook_has_real_numbers_and_dates_and_rounds_nothing(tmp_path):
    export(tmp_path / "i.xlsx", "instruments", [BOND])
    export(tmp_path / "h.xlsx", "hours", [HOURS])
    (row,) = read_sheet(openpyxl.load_workbook(tmp_path / "i.xlsx").active)
    assert (row["coupon_rate"].value, row["coupon_rate"].number_format) == (3.1, "0.00")
    assert row["maturity_date"].value == datetime.datetime(2027, 3, 4)
    assert (row["instrument_id"].value, row["outstanding"].value) == ("0667", "12345678901234567.89")
    (row,) = read_sheet(openpyxl.load_workbook(tmp_path / "h.xlsx").active)
    assert row["start"].value == datetime.time(9, 4, 30)


def test_a_full_sheet_is_continued_and_a_full_cell_is_named(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(workbook, "ROWS_IN_A_SHEET", 2)
    export(tmp_path / "n.xlsx", "notices", [notice(1), notice(2), notice(3, isins=[isin()] * 3000)])
    book = openpyxl.load_workbook(tmp_path / "n.xlsx")
    numbers = {sheet.title: [row["number"].value for row in read_sheet(sheet)] for sheet in book}
    assert numbers == {"notices": [1, 2], "notices 2": [3]}
    assert "isins is cut short" in caplog.text


def test_a_postponed_event_moves_and_a_cancelled_one_is_called_off(tmp_path):
    days = [{"action": "in_force", "date": day} for day in ("2021-03-01", "2021-04-01")]
    parent = notice(kind="rule_amendment", events=[*days, {"action": "suspension"}])
    moved = {"action": "in_force", "date": "2021-05-03", "previous_date": "2021-03-01"}
    postponement = follow_up("supplements", parent, 101, events=[moved])
    states = []
    for later in ([], [postponement], [postponement, follow_up("cancels", parent, 102)]):
        assert export(tmp_path / "e.ics", "events", [parent, *later]) == 2
        events = read_calendar(tmp_path / "e.ics")
        states.append({e["UID"]: (str(e.start), e["SEQUENCE"], e["STATUS"]) for e in events})
    first, second = states[0]
    assert [state[first] for state in states] == [
        ("2021-03-01", 0, "CONFIRMED"),
        ("2021-05-03", 1, "CONFIRMED"),
        ("2021-05-03", 2, "CANCELLED"),
    ]
    assert {state[second][0] for state in states} == {"2021-04-01"}


def test_text_stays_text_in_a_calendar(tmp_path):
    name = "È" * 90 + "; a, b\\c\nEND:VEVENT"
    event = {"action": "suspension", "date": "2021-03-01", "until": "2021-03-03", "condition": "se\r\x1b ok"}
    export(tmp_path / "e.ics", "events", [notice(events=[event], instruments=[bond(name=name)])])
    (read,) = read_calendar(tmp_path / "e.ics")
    assert (read["SUMMARY"], read["STATUS"]) == (f"Suspension: {name}", "TENTATIVE")
    assert (read.start, read.end) == (datetime.date(2021, 3, 1), datetime.date(2021, 3, 4))
    assert "Condition: se   ok" in read["DESCRIPTION"]
    assert all(len(line) <= 75 and line.decode() for line in (tmp_path / "e.ics").read_bytes().splitlines())


@pytest.mark.parametrize("extension", FLAT)
def test_records_are_let_go_as_they_are_written(tmp_path, monkeypatch, extension):
    monkeypatch.setattr(parquet, "ROWS_IN_A_GROUP", 7)
    sources = []

    def notices():
        for number in range(30):
            assert sum(source() is not None for source in sources) <= 3
            record = notice(number)
            sources.append(weakref.ref(record.source))
            yield record

    assert export_table("notices", tmp_path / f"n.{extension}", notices=notices, dossiers=list) == 30


@pytest.mark.parametrize("extension", [*FLAT, "ics"])
@pytest.mark.parametrize(
    ("error", "raised"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "No space left"), AvvisiError)],
)
def test_a_broken_export_leaves_the_old_file_and_nothing_else(tmp_path, extension, error, raised):
    def dossiers():
        yield from link([BOND])
        raise error

    target = tmp_path / f"events.{extension}"
    target.write_text("old")
    with pytest.raises(raised):
        export_table("events", target, notices=list, dossiers=dossiers)
    assert (list(tmp_path.iterdir()), target.read_text()) == ([target], "old")


def test_replacing_keeps_permissions_and_links(tmp_path):
    target, alias = tmp_path / "real.csv", tmp_path / "link.CSV"
    target.touch(mode=0o600)
    alias.symlink_to(target)
    export(alias, "notices", [BOND])
    assert (alias.is_symlink(), target.stat().st_mode & 0o777, len(read_csv(target))) == (True, 0o600, 1)


def test_a_target_that_cannot_be_written_is_named(tmp_path):
    (tmp_path / "folder.csv").mkdir()
    with pytest.raises(AvvisiError, match=r"folder\.csv: cannot be written: is a directory"):
        export(tmp_path / "folder.csv", "notices", [])


@pytest.mark.parametrize(
    ("table", "name", "italian", "complaint"),
    [
        ("bonds", "a.csv", False, "no table is named 'bonds'"),
        ("notices", "a.xls", False, "must end in"),
        ("notices", "a.ics", False, "only the table events"),
        ("notices", "a.xlsx", True, "only to .csv"),
    ],
)
def test_arguments_that_do_not_fit_are_refused(tmp_path, table, name, italian, complaint):
    with pytest.raises(ValueError, match=complaint):
        export(tmp_path / name, table, [], italian_excel=italian)
