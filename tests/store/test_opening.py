"""Creating, opening and refusing stores."""

import shutil
import socket
import sqlite3
import sys
import traceback
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory

from avvisi import MissingExtra, Store, StoreError
from avvisi.store import migrations, schema
from tests.builders import follow_up, notice
from tests.store.stores import by_id, connect, contents, put, replay, sql


def test_the_migrations_build_the_schema_that_the_code_expects(store, url):
    def is_ours(_object, name, *_):
        return "search_index" not in (name or "")

    with connect(url) as connection:
        context = MigrationContext.configure(connection, opts={"include_object": is_ours})
        assert compare_metadata(context, schema.metadata) == []


def test_the_list_of_revisions_is_that_of_the_scripts():
    scripts = ScriptDirectory(Path(migrations.__file__).parent).walk_revisions()
    assert tuple(script.revision for script in scripts) == migrations.REVISIONS[::-1]


def test_several_may_create_one_store_at_once(url):
    def create_and_write(number):
        with Store(url) as store:
            return put(store, notice(number))

    with ThreadPoolExecutor() as threads:
        assert list(threads.map(create_and_write, range(1, 5))) == [["new"]] * 4


def test_a_store_from_a_newer_release_is_refused_untouched(url, backend):
    with Store(url) as store:
        put(store, notice())
    sql(url, "UPDATE alembic_version SET version_num = '0099'")
    if backend == "sqlite":
        sql(url, "PRAGMA journal_mode = DELETE")
    state = Path(url).read_bytes if backend == "sqlite" else lambda: contents(url)
    before = state()

    with pytest.raises(StoreError, match=r"newer release.*0099"):
        Store(url)
    assert state() == before


def test_a_store_that_a_newer_release_migrates_meanwhile_is_not_written_to(store, url):
    sql(url, "UPDATE alembic_version SET version_num = '0099'")
    with pytest.raises(StoreError, match="newer release"):
        put(store, notice())


def test_other_files_are_refused_untouched(tmp_path):
    (tmp_path / "notes.txt").write_text("These are my notes. " * 50)
    with closing(sqlite3.connect(tmp_path / "accounts.db")) as other:
        other.execute("CREATE TABLE accounts (name)")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}

    for path in before:
        with pytest.raises(StoreError, match=f"{path.name}: not an avvisi store"):
            Store(path)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_reader_creates_no_store(url, tmp_path):
    with pytest.raises(StoreError, match="`avvisi ingest` creates one"):
        Store(url, create=False)
    assert list(tmp_path.iterdir()) == []


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(StoreError, match=r"a\.db: cannot be opened"):
        Store(tmp_path / "absent" / "a.db")


def test_a_file_may_have_any_name_and_be_given_as_a_url(tmp_path):
    path = tmp_path / "più 100%?#.db"
    with Store(path) as store:
        put(store, notice())
    with Store(f"sqlite:///{path}", create=False) as store:
        assert len(store.search()) == 1
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    "form",
    [
        "postgresql://anna:hush@127.0.0.1:{port}/db",
        "postgres://anna:a@hush@127.0.0.1:{port}/db",
        "postgresql://anna:a/b?hush#@127.0.0.1:{port}/db",
        "postgresql+psycopg://127.0.0.1:{port}/db?user=anna&password=a@hush",
        "postgresql://anna:hush@127.0.0.1:port/db",
        "postgresql:/anna:hush@127.0.0.1/db",
        "mysql://anna:hush@127.0.0.1/db",
        "host=127.0.0.1 password=hush",
    ],
)
def test_no_error_repeats_a_password(form):
    # A port that is ours, and on which nothing listens.
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        with pytest.raises(StoreError) as raised:
            Store(form.format(port=reserved.getsockname()[1]))
    assert "hush" not in "".join(traceback.format_exception(raised.value))


def test_an_open_store_does_not_show_its_password(postgres_url):
    with Store(postgres_url) as store:
        assert repr(store).partition("@")[0].count(":") == 1


def test_a_missing_driver_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    with pytest.raises(MissingExtra, match="`postgres` extra"):
        Store("postgresql:///db")


def test_the_version_1_store_opens_and_takes_more(tmp_path):
    """The fixture is never made again: it stands for the stores that users have."""
    path = shutil.copy(Path(__file__).parent / "version-1.db", tmp_path)
    with Store(path, create=False) as store:
        (dossier,) = store.get("IT0009734101")
        assert (dossier.id, len(dossier.notices)) == ("bit:2024:9120", 3)
        assert str(dossier.current.instruments[0].minimum_coupon_rate) == "1.85"
        assert [each.id for each in store.search("vetrerie modalita")] == ["bit:2023:38215"]
        assert "VALMARENA" in store.text("2024/9544")
        assert [failure.error for failure in store.failures()] == ["not_a_notice"]
        assert replay(store.changes()) == by_id(store.dossiers())

        put(store, follow_up("cancels", store.search("9120", limit=None)[-1], 9999, "2024-04-02"))
        assert list(store.changes())[-1].event == "cancelled"
