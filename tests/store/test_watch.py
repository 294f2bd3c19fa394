import io
import json
import signal
import subprocess
import time
import zipfile
from itertools import islice
from pathlib import Path

import pytest

from avvisi import Limits
from avvisi.bulk import watch
from benchmarks.corpus import generate
from tests.store.stores import command


@pytest.fixture
def look(tmp_path, monkeypatch):
    """Looks at the folder at a given second, and gives the names that are handed on."""
    watcher = watch.Watcher([str(tmp_path)], Limits(), settle=5)

    def at(second):
        with monkeypatch.context() as patch:
            patch.setattr(watch.time, "monotonic", lambda: second)
            return [Path(item.path).name for item in watcher.settled()]

    return at


def test_a_file_is_taken_once_it_has_stopped_growing_and_again_when_it_changes(tmp_path, look):
    file = tmp_path / "a.txt"
    file.write_text("half")
    assert look(0) == look(4) == []
    file.write_text("half, and the rest")
    assert look(6) == look(10) == []
    assert [look(11), look(20)] == [["a.txt"], []]

    file.write_text("mended")
    assert [look(30), look(35)] == [[], ["a.txt"]]


def test_an_archive_that_is_being_written_is_no_failure(tmp_path, look):
    whole = io.BytesIO()
    with zipfile.ZipFile(whole, "w") as packed:
        packed.writestr("a.txt", "text " * 50)
    for second, size in ((0, 50), (6, 100), (12, None)):
        (tmp_path / "day.zip").write_bytes(whole.getvalue()[:size])
        assert look(second) == []
    assert look(17) == ["a.txt"]


def test_a_broken_archive_is_reported_once(tmp_path, look):
    (tmp_path / "day.zip").write_bytes(b"PK\x03\x04 cut short")
    assert [look(0), look(5), look(10)] == [[], ["day.zip"], []]


def test_the_command_ingests_what_arrives_until_it_is_interrupted(store, url, tmp_path):
    inbox = tmp_path / "in"
    inbox.mkdir()
    arguments = command("ingest", inbox, "--db", url, "--watch", "--settle", "0.2")
    with subprocess.Popen(
        arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, preexec_fn=heed_ctrl_c
    ) as run:
        try:
            for count, each in enumerate(islice(generate(), 2), 1):
                (tmp_path / "new").write_text(each.text, encoding="utf-8")
                (tmp_path / "new").rename(inbox / f"{count}.txt")
                deadline = time.monotonic() + 60
                while not store.get(each.id) and time.monotonic() < deadline:
                    time.sleep(0.1)
                assert store.text(each.id) == each.text
                assert f"{count} new" in run.stderr.readline()
            run.send_signal(signal.SIGINT)
            summary = json.loads(run.communicate(timeout=60)[0])
        finally:
            run.kill()
    assert (run.returncode, summary["new"]) == (0, 2)


def heed_ctrl_c():
    # A shell starts background jobs with the signal ignored.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
