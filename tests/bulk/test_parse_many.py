import inspect
import zipfile

import pytest

import avvisi
from tests.support import SAMPLES

NOTICES = SAMPLES / "notices"


def test_workers_give_the_records_that_parse_gives(tmp_path):
    paths = [*sorted(NOTICES.glob("two-phase-bond*")), tmp_path / "missing.pdf", SAMPLES / "README.md"]
    *notices, missing, stranger = avvisi.parse_many(paths, jobs=2)
    assert notices == [avvisi.parse(path) for path in paths[:-2]]
    assert (missing.error, missing.path, stranger.error) == ("unreadable", str(paths[-2]), "not_a_notice")


def test_one_path_needs_no_list_and_options_reach_the_workers(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for name in ("two-phase-bond.pdf", "two-phase-bond.txt"):
            archive.write(NOTICES / name, name)
    pdf, text = avvisi.parse_many(tmp_path / "a.zip", jobs=1, limits=avvisi.Limits(pages=1))
    assert (pdf.error, pdf.path) == ("limit_exceeded", f"{tmp_path}/a.zip/two-phase-bond.pdf")
    assert text.source.path == f"{tmp_path}/a.zip/two-phase-bond.txt"


def test_a_missing_folder_of_grammars_is_raised_once(tmp_path):
    with pytest.raises(avvisi.GrammarError, match="no such folder"):
        list(avvisi.parse_many(NOTICES, jobs=1, grammars=tmp_path / "none"))


def test_it_takes_every_option_of_parse():
    many, one = (inspect.signature(function).parameters for function in (avvisi.parse_many, avvisi.parse))
    assert all(many[name].default == one[name].default for name in one if name != "source")
