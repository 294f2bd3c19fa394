"""The commands that read files, run as a user runs them."""

import json
import os
import pty
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from avvisi import Dossier, Notice, __version__
from tests.support import SAMPLES, require

COMMAND = [sys.executable, "-m", "avvisi"]
NOTICES = SAMPLES / "notices"
PARENT, RATE = NOTICES / "two-phase-bond.md", NOTICES / "two-phase-bond-rate.md"
SUSPENSION = NOTICES / "share-suspension.md"


def run(*arguments, stdin=b"", **environment):
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)], input=stdin, capture_output=True, env=os.environ | environment
    )
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert "Traceback" not in done.stderr
    return done


def records(done):
    return [json.loads(line) for line in done.stdout.splitlines()]


def edited(source, old, new):
    text = source.read_text("utf-8")
    assert old in text
    return text.replace(old, new).encode()


def test_version():
    assert run("--version").stdout == f"avvisi {__version__}\n"


def test_help_imports_nothing_heavy():
    done = run("--help", PYTHONPROFILEIMPORTTIME="1")
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert done.returncode == 0 and "typer" in imported
    assert not imported & {"avvisi.records", "spacy", "sqlalchemy", "pypdfium2", "holidays", "regex"}


@pytest.mark.parametrize(
    "arguments",
    [
        ["parse"],
        ["parse", "--format", "xml", "x"],
        ["link", "--jobs", "0", "x"],
        ["check", "--ignore", "typo"],
    ],
)
def test_wrong_usage_exits_with_2(arguments):
    done = run(*arguments)
    assert (done.returncode, done.stdout) == (2, "")


def test_parse_writes_utf8_json_lines_in_a_pipe_whatever_the_locale():
    done = run("parse", RATE, SUSPENSION, PYTHONIOENCODING="ascii")
    notices = [Notice.model_validate_json(line) for line in done.stdout.splitlines()]
    assert [(notice.id, notice.source.path) for notice in notices] == [
        ("bit:2024:9544", str(RATE)),
        ("bit:2022:44102", str(SUSPENSION)),
    ]
    assert "2024 – 19" in done.stdout and notices[0].evidence
    assert (done.returncode, done.stderr) == (0, "")


def test_json_is_one_array_also_when_empty():
    [notice] = json.loads(
        run("parse", "--format", "json", "--no-evidence", "-", stdin=RATE.read_bytes()).stdout
    )
    assert notice["number"] == 9544 and "evidence" not in notice
    assert json.loads(run("parse", "--format", "json", "-").stdout) == []


def test_a_terminal_gets_a_table():
    ours, theirs = pty.openpty()
    with subprocess.Popen([*COMMAND, "parse", SUSPENSION], stdout=theirs), os.fdopen(ours, "rb") as terminal:
        os.close(theirs)
        assert "bit:2022:44102 · 2022-11-15" in terminal.readline().decode()


def test_each_bad_file_gets_one_line_and_the_rest_is_done(tmp_path):
    contents = {"empty.txt": b"", "binary.pdf": bytes(range(256)), "[red]\x1b[2J\n.txt": b"Gentile cliente"}
    for name, data in contents.items():
        (tmp_path / name).write_bytes(data)
    done = run("parse", tmp_path, tmp_path / "absent.txt", RATE)
    names = [Path(line.split(": ")[1]).name for line in done.stderr.splitlines()]
    assert names == ["[red]␛[2J␊.txt", "binary.pdf", "empty.txt", "absent.txt"]
    assert (done.returncode, [notice["number"] for notice in records(done)]) == (1, [9544])


def test_json_escapes_every_control_character(tmp_path):
    path = tmp_path / "\x9b\u202e\u2028.md"
    path.write_bytes(RATE.read_bytes())
    done = run("parse", path)
    assert done.stdout.removesuffix("\n").isprintable()
    assert records(done)[0]["source"]["path"] == str(path)


def test_a_limit_is_adjustable_and_refused_by_name():
    done = run("parse", "--max-file-bytes", 10, RATE)
    assert done.returncode == 1 and "(file_bytes)" in done.stderr


def test_a_bad_grammar_folder_is_one_line(tmp_path):
    done = run("parse", "--grammars", tmp_path / "absent", RATE)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "absent" in done.stderr


def test_link_merges_follow_ups_and_counts_a_pdf_and_its_text_once():
    done = run("link", *NOTICES.glob("two-phase-bond*"))
    [dossier] = map(Dossier.model_validate, records(done))
    assert dossier.notices == ["bit:2024:9120", "bit:2024:9544", "bit:2024:10187"]
    assert dossier.origins["/instruments/0/minimum_coupon_rate"] == "bit:2024:9544"
    assert dossier.findings == []
    assert "Changed by bit:2024:9544" in run("link", "--format", "table", PARENT, RATE).stdout


def test_check_gates_on_errors_unless_told_otherwise():
    faulty = edited(SUSPENSION, "IT0009737054", "IT0009737055")
    done = run("check", "-", stdin=faulty)
    [found] = [each for each in records(done) if each["severity"] == "error"]
    assert (found["code"], found["notice"], found["file"]) == ("isin_check_digit", "bit:2022:44102", "-")
    assert done.returncode == 1
    assert run("check", "-", "--fail-on", "never", stdin=faulty).returncode == 0
    ignoring = run("check", "-", "--ignore", "date_order,isin_check_digit", stdin=faulty)
    assert ignoring.returncode == 0 and "isin_check_digit" not in ignoring.stdout


def test_check_gates_on_warnings_on_request():
    assert run("check", RATE).returncode == 0
    done = run("check", RATE, "--fail-on", "warning", "--format", "table")
    assert done.returncode == 1 and "missing_parent" in done.stdout


def test_check_finds_the_same_in_a_store_as_in_its_files(tmp_path):
    db = tmp_path / "store.db"
    assert run("check", "--db", db).returncode == 1 and not db.exists()
    assert run("ingest", PARENT, RATE, "--db", db).returncode == 0
    stored = records(run("check", "--gaps", AVVISI_DB=str(db)))
    assert stored == records(run("check", "--gaps", PARENT, RATE))
    assert {found["code"] for found in stored} == {"pending_overdue", "numbering_gap"}


def test_check_ranks_unclaimed_labels():
    drifted = RATE.read_bytes() + b"\n\n**Colore della copertina:** verde\n"
    ranking = records(run("check", "-", "--unclaimed", stdin=drifted))
    assert {
        "place": "label",
        "text": "Colore della copertina",
        "notices": 1,
        "example": "bit:2024:9544",
    } in ranking
    assert "Colore della copertina" in run("check", "-", "--format", "table", stdin=drifted).stdout


def test_explain_points_into_what_text_prints(tmp_path):
    path = tmp_path / "windows.txt"
    path.write_bytes(edited(RATE, "\n", "\r\n"))
    text, entries = run("text", path).stdout, records(run("explain", path))
    assert all(text[entry["start"] : entry["end"]] == entry["text"] for entry in entries)
    [rate] = records(run("explain", path, "/instruments/0/minimum_coupon_rate"))
    assert rate in entries and rate["value"] == "1.85" and "1,85" in rate["text"]


def test_explain_says_when_nothing_was_read():
    done = run("explain", RATE, "/adjustment/k")
    assert (done.returncode, done.stdout) == (1, "") and "/adjustment/k" in done.stderr


def test_text_prints_any_document_with_its_control_characters_made_visible():
    done = run("text", "-", stdin=b"Gentile cliente,\nla sua pratica \x1b[2J procede come previsto.\n")
    assert (done.returncode, done.stdout) == (
        0,
        "Gentile cliente,\nla sua pratica ␛[2J procede come previsto.\n",
    )


def test_text_wants_one_file():
    done = run("text", NOTICES)
    assert done.returncode == 2 and "several files" in done.stderr


@pytest.mark.parametrize(("arguments", "model"), [([], Notice), (["dossier"], Dossier)])
def test_schema(arguments, model):
    assert json.loads(run("schema", *arguments).stdout)["properties"].keys() == model.model_fields.keys()


@pytest.mark.parametrize(
    "arguments",
    [["--version"], ["parse", RATE, PARENT], ["parse", "--format", "table", RATE], ["text", RATE]],
)
def test_a_closed_pipe_ends_quietly(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, *arguments], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (1, b"")


def test_a_full_disk_is_one_line():
    require(Path("/dev/full").exists(), "/dev/full")
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run([*COMMAND, "schema"], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (1, b"avvisi: no space left on device\n")


def test_ctrl_c_ends_quietly():
    def take_interrupts():
        # A shell starts background jobs with SIGINT ignored, and children inherit that.
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "parse", *[RATE] * 200], preexec_fn=take_interrupts, **pipes) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        _, errors = process.communicate()
    assert (process.returncode, errors) == (130, b"")
