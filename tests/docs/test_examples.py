import shutil

import pytest

from tests.docs.examples import run_examples
from tests.docs.pages import PAGES
from tests.support import SAMPLES


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    shutil.copytree(SAMPLES, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("AVVISI_DB", raising=False)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_do_what_the_page_shows(page):
    run_examples(page.read_text("utf-8"))


@pytest.mark.parametrize(
    ("language", "right", "wrong"),
    [
        ("console", "$ true", "$ false"),
        ("console", "$ echo a b c\na  ... c", "$ echo a b c\na b"),
        ("console", "$ false\n$ echo $?\n1", "$ true\n$ echo $?\n1"),
        ("console", "$ echo \\\n a\na", "echo a"),
        ("python", "assert 1 < 2", "assert 2 < 1"),
        ("python", ">>> 1 + 1\n2", ">>> 1 + 1\n3"),
    ],
)
def test_a_wrong_example_is_noticed(language, right, wrong):
    run_examples(f"```{language}\n{right}\n```\n")
    with pytest.raises(AssertionError):
        run_examples(f"```{language}\n{wrong}\n```\n")
