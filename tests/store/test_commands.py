import json
import os
import pty
import subprocess
from contextlib import suppress

import pytest
from typer.testing import CliRunner

from avvisi import AvvisiError, Store
from avvisi.cli.app import app
from tests.builders import bond, distribution, follow_up, isin, notice
from tests.store.stores import command, put
from tests.support import SAMPLES

PARENT = distribution(100)
RATE = follow_up("supplements", PARENT, 110, "2021-02-12", instruments=[bond(coupon_rate="3.35")])


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("AVVISI_DB", raising=False)
    return lambda *arguments: CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def filled(tmp_path):
    with Store(tmp_path / "avvisi.db") as store:
        put(store, PARENT, RATE, notice(5, subject="[bold]Società\x1b[2J"), text="tasso annuo")


def records(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_ingest_names_each_bad_file_and_closes_with_a_summary(run, tmp_path):
    (tmp_path / "empty.txt").touch()
    result = run("ingest", SAMPLES / "notices" / "bond-admission.txt", "empty.txt", "--jobs", "1")

    counts = {"new": 1, "updated": 0, "unchanged": 0, "duplicate": 0, "not_a_notice": 0, "failed": 1}
    assert (result.exit_code, records(result)) == (1, [counts])
    assert result.stderr.startswith("avvisi: empty.txt: ")
    assert [each["path"] for each in records(run("failures"))] == ["empty.txt"]

    (tmp_path / "empty.txt").write_bytes((SAMPLES / "notices" / "two-phase-bond.txt").read_bytes())
    result = run("failures", "--retry", "--format", "table")
    assert (result.exit_code, result.stdout[:6]) == (0, "1 new,")
    assert run("failures", "--format", "table").stdout == "No failures.\n"


def test_a_terminal_shows_a_bar_with_rate_and_time_left(archive, tmp_path):
    ours, theirs = pty.openpty()
    arguments = command("ingest", archive, "--db", tmp_path / "a.db", "--jobs", "1")
    environment = {**os.environ, "TERM": "xterm", "COLUMNS": "120"}
    shown = b""
    with (
        subprocess.Popen(arguments, stdout=theirs, stderr=theirs, env=environment),
        os.fdopen(ours, "rb", 0) as screen,
    ):
        os.close(theirs)
        with suppress(OSError):
            while chunk := screen.read(4096):
                shown += chunk
    for expected in (b"40/40", b"files/s", b"0:00:00", b"40 new, 0 updated"):
        assert expected in shown


def test_show_gives_the_dossier_now_or_as_it_was(run, filled):
    assert [each["notices"] for each in records(run("show", isin()))] == [[PARENT.id, RATE.id]]
    assert records(run("show", "2021/100", "--as-of", "2021-02-11"))[0]["notices"] == [PARENT.id]
    with pytest.raises(AvvisiError, match="2021/7: no dossier"):
        run("show", "2021/7")


def test_search_takes_words_and_filters_and_says_when_there_is_more(run, filled):
    found = run("search", "TASSO", "annuo", "--kind", "distribution", "--to", "2021-02-11", "--market", "mot")
    assert ([each["id"] for each in records(found)], found.stderr) == ([PARENT.id], "")

    cut = run("search", "--limit", "2")
    assert (len(records(cut)), "--limit 0" in cut.stderr) == (2, True)
    assert len(records(run("search", "--limit", "0"))) == 3


def test_a_table_shows_a_subject_as_text(run, filled):
    assert "[bold]Società␛[2J" in run("search", "societa", "--format", "table").stdout


def test_changes_goes_on_from_a_cursor(run, filled):
    entries = records(run("changes", "--since", "1"))
    assert [(each["cursor"], each["event"]) for each in entries] == [(2, "changed"), (3, "created")]
    assert {"path": "/current/instruments/0/coupon_rate", "old": None, "new": "3.35"} in entries[0]["changes"]
    assert "/current/instruments/0/coupon_rate" in run("changes", "--format", "table").stdout


@pytest.mark.parametrize(
    "arguments",
    [
        "search --kind bond",
        "search --from 31/12/2020",
        "show 1 --as-of 2021-02-30",
        "changes --since -1",
        "ingest - --watch",
    ],
)
def test_wrong_usage_exits_with_2(run, arguments):
    assert run(*arguments.split()).exit_code == 2


def test_the_store_is_named_by_the_option_then_by_the_environment(run, filled, monkeypatch, tmp_path):
    monkeypatch.setenv("AVVISI_DB", "absent.db")
    with pytest.raises(AvvisiError, match=r"absent\.db: no such store"):
        run("search")
    assert len(records(run("search", "--db", "avvisi.db"))) == 3
    assert not (tmp_path / "absent.db").exists()
