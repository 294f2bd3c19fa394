"""The public surface keeps its promises, and each way of breaking one is noticed."""

import subprocess
import sys
from types import SimpleNamespace
from typing import Annotated, Literal

import pytest
import typer
from pydantic import create_model

from avvisi.records.base import Number
from tests.contract import surfaces
from tests.contract.promises import breaches, promised


@pytest.mark.parametrize("area", ["records", "exports", "api", "commands"])
def test_nothing_promised_is_broken(area):
    assert promised(area)
    assert list(breaches(promised(area), surfaces.current()[area])) == []


def test_importing_avvisi_loads_no_dependency():
    script = "import sys; before = set(sys.modules); import avvisi; print(*set(sys.modules) - before)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {name.partition(".")[0] for name in loaded} - sys.stdlib_module_names == {"avvisi"}


def model(**changes):
    fields = {"id": (str, ...), "ems": (Number | None, None), "sides": (list[Literal["buy", "sell"]], [])}
    kept = {key: field for key, field in (fields | changes).items() if field}
    return surfaces.of_schema({"Bond": create_model("Bond", **kept).model_json_schema(mode="serialization")})


@pytest.mark.parametrize(
    ("changes", "broken"),
    [
        ({"ems": None}, ["Bond ems"]),
        ({"ems": (float | None, None)}, ["Bond ems"]),
        ({"ems": (str | None, None)}, ["Bond ems"]),
        ({"ems": (Number | None, ...)}, ["Bond ems"]),
        ({"id": (str | None, ...)}, ["Bond id"]),
        ({"id": (str, "")}, ["Bond id"]),
        ({"sides": (list[Literal["buy"]], [])}, ["Bond sides"]),
        ({"lot": (int, ...)}, ["Bond lot"]),
        ({"lot": (int | None, None)}, []),
        ({"sides": (list[Literal["buy", "both", "sell"]], [])}, []),
    ],
)
def test_changes_to_a_record(changes, broken):
    assert names_broken(model(), model(**changes)) == broken


@pytest.mark.parametrize(
    ("columns", "broken"),
    [
        ({"isin": "text"}, ["bonds ems"]),
        ({"isin": "text", "ems": "integer"}, ["bonds ems"]),
        ({"isin": "text", "lot": "decimal", "ems": "decimal"}, ["bonds ems"]),
        ({"isin": "text", "ems": "decimal", "lot": "decimal"}, []),
    ],
)
def test_changes_to_an_export(columns, broken):
    before = surfaces.of_tables({"bonds": {"isin": "text", "ems": "decimal"}})
    assert names_broken(before, surfaces.of_tables({"bonds": columns})) == broken


def module(source):
    members = {}
    exec(source, members)
    del members["__builtins__"]
    return surfaces.of_module(SimpleNamespace(__name__="m", __all__=list(members), **members))


API = """
def read(path: str, jobs: int = 1) -> list[str]: ...
class Refused(ValueError):
    def why(self) -> str: ...
"""


@pytest.mark.parametrize(
    ("old", "new", "broken"),
    [
        ("def read", "def load", ["m.read", "m.read path", "m.read jobs"]),
        ("jobs", "workers", ["m.read jobs"]),
        (" = 1", " = 2", ["m.read jobs"]),
        (" = 1", "", ["m.read jobs"]),
        ("jobs", "*, jobs", ["m.read jobs"]),
        ("path: str", "path: str, /", ["m.read path"]),
        ("path: str", "path: bytes", ["m.read path"]),
        (" = 1", " = 1, *, ocr: bool", ["m.read ocr"]),
        ("list[str]", "list[str] | None", ["m.read"]),
        ("ValueError", "Exception", ["m.Refused"]),
        ("why", "_why", ["m.Refused.why"]),
        (" = 1", " = 1, ocr: bool = False", []),
        ("path: str", "path: str | bytes = '-'", []),
        ("def read", "def count(path: str) -> int: ...\ndef read", []),
    ],
)
def test_changes_to_the_api(old, new, broken):
    assert names_broken(module(API), module(API.replace(old, new))) == broken


def commands(name="parse", flags=("--format", "-f"), choices=Literal["json", "table"], default="json"):
    app = typer.Typer()
    app.callback()(lambda: None)

    @app.command(name)
    def command(form: Annotated[choices, typer.Option(*flags)] = default): ...

    return surfaces.of_app(app)


@pytest.mark.parametrize(
    ("changes", "broken"),
    [
        ({"name": "read"}, ["avvisi parse", "avvisi parse --format", "avvisi parse -f"]),
        ({"flags": ["--format"]}, ["avvisi parse -f"]),
        ({"choices": Literal["json"]}, ["avvisi parse --format", "avvisi parse -f"]),
        ({"default": "table"}, ["avvisi parse --format", "avvisi parse -f"]),
        ({"default": ...}, ["avvisi parse --format", "avvisi parse -f"]),
        ({"flags": ["--format", "--form", "-f"], "choices": Literal["csv", "json", "table"]}, []),
    ],
)
def test_changes_to_a_command(changes, broken):
    assert names_broken(commands(), commands(**changes)) == broken


def names_broken(before, now):
    return [breach.partition(":")[0] for breach in breaches(before, now)]
