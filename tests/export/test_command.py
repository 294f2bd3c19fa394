import csv
import subprocess
import sys

import pytest

from avvisi import Store
from avvisi.outputs.export import TABLES
from tests.support import SAMPLES


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    path = tmp_path_factory.mktemp("store") / "samples.db"
    with Store(path) as store:
        store.ingest(sorted((SAMPLES / "notices").glob("*.md")), jobs=1)
    return path


def export(*arguments):
    command = [sys.executable, "-c", "from avvisi.cli import main; main()", "export", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True)


def test_words_and_filters_choose_the_rows(db, tmp_path):
    output = tmp_path / "notices.csv"
    done = export("notices", "valmarena", "--to", "2024-03-06", "--db", db, "-o", output, "--italian-excel")
    assert (done.returncode, done.stdout, done.stderr) == (0, "", f"1 row written to {output}\n")
    rows = csv.DictReader(output.read_text(encoding="utf-8-sig").splitlines(), delimiter=";")
    assert [(row["id"], row["date"]) for row in rows] == [("bit:2024:9120", "06/03/2024")]


@pytest.mark.parametrize("table", sorted(TABLES.keys() - {"findings"}))
def test_the_samples_fill_each_table_alike_in_every_format(db, tmp_path, table):
    with Store(db) as store:
        counts = {store.export(table, tmp_path / f"t.{form}") for form in ("jsonl", "csv", "parquet", "xlsx")}
    assert counts == {len((tmp_path / "t.jsonl").read_bytes().splitlines())} != {0}


def test_an_unknown_format_is_wrong_usage_and_a_missing_store_a_failure(db, tmp_path):
    assert export("notices", "--db", db, "-o", tmp_path / "a.xls").returncode == 2
    assert export("notices", "--db", tmp_path / "none.db", "-o", tmp_path / "a.csv").returncode == 1
    assert list(tmp_path.iterdir()) == []


def test_the_help_names_every_table():
    words = export("--help").stdout.replace(",", " ").replace(".", " ").split()
    assert set(TABLES) <= set(words)
