from itertools import islice

import pytest

from avvisi import Store
from benchmarks.corpus import generate, write_files
from tests.store.stores import new_database


@pytest.fixture(params=["sqlite", "postgresql"])
def backend(request):
    return request.param


@pytest.fixture
def url(backend, tmp_path):
    with new_database(backend, tmp_path) as url:
        yield url


@pytest.fixture
def postgres_url(tmp_path):
    with new_database("postgresql", tmp_path) as url:
        yield url


@pytest.fixture
def store(url):
    with Store(url) as store:
        yield store


@pytest.fixture(scope="session")
def archive(tmp_path_factory):
    """A folder of 40 notices with follow-up chains. Tests must not change it."""
    folder = tmp_path_factory.mktemp("archive")
    write_files(islice(generate(seed=3, longest_delay=8), 40), folder)
    return folder
