"""Kills, full disks, lost databases and rival ingests."""

import json
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from avvisi import Store, StoreError
from avvisi.bulk import ingest
from tests.builders import notice
from tests.bulk.test_cluster import local_cluster
from tests.store.stores import by_id, command, contents, new_database, put, replay, sql
from tests.support import ROOT

# In the order in which a run meets them: while migrating, at each stage of a batch, and between batches.
KILL_POINTS = [
    ("CREATE TABLE feed", 1),
    ("INSERT INTO documents", 2),
    ("INSERT INTO feed", 2),
    ("COMMIT", 2),
    ("SELECT version_num", 3),
]


@pytest.fixture(scope="module")
def unbroken_runs():
    return {}


@pytest.fixture
def unbroken(unbroken_runs, backend, archive, tmp_path):
    """The contents after one run that nothing disturbed."""
    if backend not in unbroken_runs:
        with new_database(backend, tmp_path) as url, Store(url) as store:
            store.ingest(archive, jobs=1)
            unbroken_runs[backend] = contents(url)
    return unbroken_runs[backend]


def consistent_count(url):
    """How many notices the store holds, all of which must be linked, indexed and in the feed."""
    with Store(url) as store:
        dossiers = by_id(store.dossiers())
        held = {each.id for each in store.notices()}
        assert replay(store.changes()) == dossiers
        assert {member for dossier in dossiers.values() for member in dossier.notices} == held
        assert {each.id for each in store.search("avviso", limit=None)} == held
        return len(held)


def is_running(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_killed_again_and_again_it_ends_like_an_unbroken_run(url, archive, unbroken):
    held, workers = [], []
    for step, nth in KILL_POINTS:
        arguments = [step, str(nth), "ingest", archive, "--db", url, "--jobs", "1"]
        run = subprocess.run(
            [sys.executable, "-m", "tests.store.dying", *arguments],
            cwd=ROOT,
            capture_output=True,
            timeout=120,
        )
        assert run.returncode == -signal.SIGKILL, (step, run.stderr)
        workers += map(int, run.stdout.split())
        held.append(consistent_count(url))
    assert held == sorted(held)
    assert held[0] == 0 < held[-1] < 40

    with Store(url) as store:
        summary = store.ingest(archive, jobs=1)
    assert (summary.unchanged, summary.new) == (held[-1], 40 - held[-1])
    assert contents(url) == unbroken

    deadline = time.monotonic() + 20
    while any(map(is_running, workers)) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert workers
    assert not any(map(is_running, workers))


def test_two_ingests_at_once_store_each_notice_once(url, archive, unbroken):
    arguments = command("ingest", archive, "--db", url, "--jobs", "1")
    runs = [subprocess.Popen(arguments, stdout=subprocess.PIPE) for _ in range(2)]
    summaries = [json.loads(run.communicate(timeout=120)[0]) for run in runs]

    assert [run.returncode for run in runs] == [0, 0]
    assert [sum(each[key] for each in summaries) for key in ("new", "unchanged")] == [40, 40]
    assert contents(url) == unbroken


@pytest.mark.parametrize("backend", ["sqlite"])
def test_a_cluster_stores_what_this_machine_would(url, archive, unbroken, tmp_path):
    with local_cluster(tmp_path, 1) as cluster:
        arguments = command("ingest", archive, "--db", url, "--scheduler", cluster.scheduler_address)
        subprocess.run(arguments, check=True, capture_output=True, timeout=120)
        assert cluster.scheduler.n_tasks > 0
    assert contents(url) == unbroken


@pytest.mark.parametrize("backend", ["sqlite"])
def test_a_full_disk_gives_one_line_and_a_store_that_can_go_on(url, archive, unbroken):
    Store(url).close()
    room = Path(url).stat().st_size + 100_000

    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    run = subprocess.run(
        command("ingest", archive, "--db", url, "--jobs", "1"),
        preexec_fn=limit_file_size,
        capture_output=True,
        text=True,
        timeout=120,
    )
    (line,) = run.stderr.splitlines()
    assert (run.returncode, url in line, "disk is full" in line) == (1, True, True)
    assert consistent_count(url) < 40

    with Store(url) as store:
        store.ingest(archive, jobs=1)
    assert contents(url) == unbroken


@pytest.mark.parametrize("backend", ["postgresql"])
@pytest.mark.parametrize(
    ("mishap", "message"),
    [
        ("RAISE disk_full", "the server's disk is full"),
        (
            "PERFORM pg_terminate_backend(pg_backend_pid()), pg_sleep(10)",
            "connection to the database was lost",
        ),
    ],
)
def test_a_server_that_fails_within_a_batch_keeps_the_batches_before(
    store, url, archive, unbroken, monkeypatch, mishap, message
):
    monkeypatch.setattr(ingest, "BATCH_FILES", 7)
    sql(url, f"CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN {mishap}; RETURN NEW; END'")
    sql(
        url,
        "CREATE TRIGGER t AFTER INSERT ON feed FOR EACH ROW WHEN (NEW.cursor = 20) EXECUTE FUNCTION fail()",
    )

    with pytest.raises(StoreError, match=message):
        store.ingest(archive, jobs=1)
    assert 0 < consistent_count(url) < 20

    sql(url, "DROP FUNCTION fail CASCADE")
    store.ingest(archive, jobs=1)
    assert contents(url) == unbroken


def test_nothing_is_written_to_a_deleted_file(tmp_path):
    with Store(tmp_path / "a.db") as store:
        (tmp_path / "a.db").unlink()
        with pytest.raises(StoreError, match="moved or deleted"):
            put(store, notice())


def test_a_connection_that_was_lost_while_idle_is_replaced(postgres_url):
    with Store(postgres_url) as store:
        with store._database.reading() as connection:
            session = connection.exec_driver_sql("SELECT pg_backend_pid()").scalar()
        assert sql(postgres_url, f"SELECT pg_terminate_backend({session}, 10000)") == [(True,)]
        assert put(store, notice()) == ["new"]
