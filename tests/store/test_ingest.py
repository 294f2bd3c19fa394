"""What an ingest skips, reads again, replaces and remembers."""

import os
import shutil
import zipfile
from functools import partial
from itertools import islice
from pathlib import Path

import fsspec
import pytest

import avvisi
from avvisi import Limits, Store, StoreError
from avvisi.bulk import ingest, parse_inputs
from avvisi.records import Failure
from avvisi.store import linker
from avvisi.store.arrivals import Refusal
from avvisi.store.writer import write
from benchmarks.corpus import generate
from tests.builders import notice
from tests.store.parsers import fragile
from tests.store.stores import by_id, contents, put, replay, sql
from tests.support import SAMPLES

FIRST, SECOND, THIRD = (each.text.encode() for each in islice(generate(), 3))
LETTER = b"Gentile cliente,\n\nle confermiamo la riunione della prossima settimana.\n"


@pytest.fixture
def inbox(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in").mkdir()
    return Path("in")


@pytest.fixture
def parsed(monkeypatch):
    """The paths that reach the parser."""
    paths = []

    def noting(inputs, *arguments, **options):
        return parse_inputs((paths.append(item.path) or item for item in inputs), *arguments, **options)

    monkeypatch.setattr(ingest, "parse_inputs", noting)
    return paths


def counts(summary):
    return {name: count for name, count in summary if count}


def test_an_archive_gives_the_dossiers_of_link_and_is_not_parsed_twice(store, url, archive, parsed):
    assert counts(store.ingest(archive, jobs=1)) == {"new": 40}
    notices = [avvisi.parse(path) for path in sorted(archive.rglob("*.txt"))]
    assert list(store.notices()) == notices
    assert by_id(store.dossiers()) == by_id(avvisi.link(notices)) == replay(store.changes())
    assert max(len(dossier.notices) for dossier in store.dossiers()) > 2

    before = contents(url)
    parsed.clear()
    assert counts(store.ingest(archive)) == {"unchanged": 40}
    assert (parsed, contents(url)) == ([], before)


def test_files_are_known_by_content_whatever_their_name_and_time(store, inbox, parsed):
    (inbox / "a.txt").write_bytes(FIRST)
    store.ingest(inbox)
    stamp = (inbox / "a.txt").stat()
    shutil.copy(inbox / "a.txt", inbox / "copy.txt")
    os.utime(inbox / "a.txt", (0, 0))
    assert counts(store.ingest(inbox)) == {"unchanged": 1, "duplicate": 1}
    assert len(parsed) == 1

    (inbox / "a.txt").write_bytes(FIRST.replace(b"n.1\n", b"n.9\n"))
    os.utime(inbox / "a.txt", ns=(stamp.st_atime_ns, stamp.st_mtime_ns))
    assert counts(store.ingest(inbox)) == {"unchanged": 1, "new": 1}


def test_one_notice_in_several_files_is_held_once(store, inbox):
    for suffix in ("md", "pdf", "txt"):
        shutil.copy(SAMPLES / "notices" / f"bond-admission.{suffix}", inbox)
    shutil.copy(inbox / "bond-admission.md", inbox / "same.md")

    assert counts(store.ingest(inbox, jobs=1)) == {"new": 1, "duplicate": 3}
    assert len(store.search()) == 1
    assert list(store.dossiers()) == avvisi.link(map(avvisi.parse, inbox.iterdir()))


def test_a_completed_file_replaces_its_first_half(store, url, inbox):
    (inbox / "a.txt").write_bytes(FIRST[: len(FIRST) // 2])
    assert counts(store.ingest(inbox)) == {"new": 1}
    (inbox / "a.txt").write_bytes(FIRST)

    assert counts(store.ingest(inbox)) == {"updated": 1}
    assert sql(url, "SELECT text FROM documents") == [(FIRST.decode(),)]


def test_a_former_state_stays_while_another_file_holds_it(store, url, inbox):
    (inbox / "a.txt").write_bytes(FIRST)
    store.ingest(inbox)
    (inbox / "a.txt").rename(inbox / "b.txt")
    (inbox / "a.txt").write_bytes(FIRST + b"\nPoscritto.")

    assert counts(store.ingest(inbox)) == {"duplicate": 2}
    assert sql(url, "SELECT count(*) FROM documents") == [(2,)]


def test_a_name_that_is_used_again_loses_no_notice(store, inbox):
    for content in (FIRST, SECOND, LETTER):
        (inbox / "latest.txt").write_bytes(content)
        store.ingest(inbox)
    assert [each.number for each in store.notices()] == [1, 2]


def test_a_new_version_or_grammar_parses_again(store, inbox, tmp_path, monkeypatch):
    (inbox / "a.txt").write_bytes(
        (SAMPLES / "notices" / "bond-admission.txt").read_bytes().replace(b"EMS:", b"QZX:")
    )
    store.ingest(inbox)
    monkeypatch.setattr(ingest, "__version__", "99.0")
    assert counts(store.ingest(inbox)) == {"updated": 1}
    assert counts(store.ingest(inbox)) == {"unchanged": 1}

    (tmp_path / "mine").mkdir()
    for label in ("QZY", "QZX"):
        (tmp_path / "mine" / "labels.toml").write_text(f'[labels.instrument.ems]\nit = ["{label}"]\n')
        assert counts(store.ingest(inbox, grammars="mine")) == {"updated": 1}
    (entry,) = store.changes(1)
    assert ("/current/instruments/0/ems", None, "40000") in [(c.path, c.old, c.new) for c in entry.changes]


@pytest.mark.parametrize(
    ("error", "ocr", "kept"), [("timeout", False, 1), ("not_a_notice", True, 1), ("not_a_notice", False, 0)]
)
def test_only_a_verdict_on_its_text_takes_an_earlier_reading_away(store, error, ocr, kept):
    held = notice(source={"ocr": ocr})
    put(store, held)
    refusal = Refusal(
        Failure(path=held.source.path, error=error, cause="why"), held.source.sha256, "new", None
    )
    with store._database.writing() as connection:
        write(connection, [refusal])

    assert len(store.search()) == len(replay(store.changes())) == kept
    assert store.failures() == [refusal.failure]


def test_failures_are_stored_and_reported_again_without_parsing(store, inbox, parsed):
    (inbox / "empty.txt").touch()
    (inbox / "good.txt").write_bytes(FIRST)
    (inbox / "letter.txt").write_bytes(LETTER)
    assert counts(store.ingest(inbox, jobs=1)) == {"new": 1, "not_a_notice": 1, "failed": 1}
    assert [(each.path, each.error) for each in store.failures()] == [
        ("in/empty.txt", "unreadable"),
        ("in/letter.txt", "not_a_notice"),
    ]

    parsed.clear()
    reported = []
    summary = store.ingest(inbox, on_failure=reported.append)
    assert counts(summary) == {"unchanged": 1, "not_a_notice": 1, "failed": 1}
    assert (parsed, reported) == ([], store.failures())

    (inbox / "empty.txt").write_bytes(SECOND)
    store.ingest(inbox)
    assert [each.path for each in store.failures()] == ["in/letter.txt"]


@pytest.mark.parametrize("backend", ["sqlite"])
def test_a_file_that_hangs_or_kills_its_worker_fails_alone_and_can_be_retried(store, inbox, monkeypatch):
    (inbox / "a.txt").write_bytes(FIRST + b"\nDIE")
    (inbox / "b.txt").write_bytes(SECOND + b"\nHANG")
    (inbox / "c.txt").write_bytes(THIRD)
    with monkeypatch.context() as patch:
        patch.setattr(ingest, "parse_inputs", partial(parse_inputs, parser=fragile))
        store.ingest(inbox, jobs=1, timeout=8)
    assert [each.error for each in store.failures()] == ["crash", "timeout"]
    assert [each.number for each in store.notices()] == [3]

    assert counts(store.retry(jobs=1)) == {"new": 2}
    assert store.failures() == []


def test_a_retry_finds_archive_members_from_any_folder_and_forgets_what_is_gone(store, inbox, monkeypatch):
    with zipfile.ZipFile(inbox / "old.zip", "w") as packed:
        packed.writestr("may/a.txt", FIRST)
    store.ingest([inbox, "mistyped"], limits=Limits(file_bytes=500), jobs=1)
    assert [each.path for each in store.failures()] == ["in/old.zip/may/a.txt", "mistyped"]

    monkeypatch.chdir(inbox)
    assert counts(store.retry(jobs=1)) == {"new": 1, "failed": 1}
    assert [each.source.path for each in store.notices()] == ["in/old.zip/may/a.txt"]
    assert store.failures() == []


def test_a_mended_archive_is_no_longer_a_failure(store, inbox):
    (inbox / "a.zip").write_bytes(b"PK\x03\x04 cut short")
    assert counts(store.ingest(inbox)) == {"failed": 1}
    with zipfile.ZipFile(inbox / "a.zip", "w") as packed:
        packed.writestr("a.txt", FIRST)

    assert counts(store.ingest(inbox)) == {"new": 1}
    assert store.failures() == []


def test_a_record_that_cannot_be_linked_or_stored_fails_alone(store, inbox, monkeypatch):
    def link(notices):
        if notices[0].number == 1:
            raise KeyError("a bug")
        return avvisi.link(notices)

    def with_huge_number(inputs, *arguments, **options):
        for result in parse_inputs(inputs, *arguments, **options):
            huge = result.notice.model_copy(update={"number": 10**30})
            yield type(result)(huge, result.text) if result.notice.number == 3 else result

    for name, content in zip("abc", (FIRST, SECOND, THIRD), strict=True):
        (inbox / name).write_bytes(content)
    monkeypatch.setattr(linker, "link", link)
    monkeypatch.setattr(ingest, "parse_inputs", with_huge_number)

    assert counts(store.ingest(inbox, jobs=1)) == {"new": 1, "failed": 2}
    assert [each.path for each in store.failures() if "cannot be stored" in each.cause] == ["in/a", "in/c"]


def test_a_url_is_ingested_like_a_folder(store):
    with fsspec.open("memory://store-test/a.txt", "wb") as file:
        file.write(FIRST)
    assert counts(store.ingest("memory://store-test")) == {"new": 1}
    assert counts(store.ingest("memory://store-test")) == {"unchanged": 1}


def test_a_store_is_never_read_as_one_of_its_own_inputs(inbox):
    with Store(inbox / "avvisi.db") as store:
        assert counts(store.ingest(inbox)) == {}
    with Store(inbox / "archive") as store, pytest.raises(StoreError, match=r"ends in \.db"):
        store.ingest(inbox)
