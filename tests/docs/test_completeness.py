"""The reference pages name all that is public."""

import re
from dataclasses import asdict

import pytest

import avvisi
from avvisi.cli.app import app
from avvisi.records.findings import SEVERITIES
from tests.contract.surfaces import of_app, of_schema
from tests.docs.pages import inline_tokens
from tests.support import ROOT


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def words_in_code(*names):
    spans = [
        token.content for name in names for token in inline_tokens(page(name)) if token.type == "code_inline"
    ]
    return set(re.findall(r"[\w-]+", " ".join(spans)))


@pytest.mark.parametrize(
    ("model", "pages"), [(avvisi.Notice, ["record.md"]), (avvisi.Dossier, ["record.md", "dossiers.md"])]
)
def test_every_key_and_every_value_of_an_enumeration(model, pages):
    schema = model.model_json_schema(mode="serialization")
    surface = of_schema({model.__name__: schema, **schema["$defs"]})
    keys = {name.split()[1] for name in surface if " " in name}
    values = {fact.strip('"') for facts in surface.values() for fact in facts if fact.startswith('"')}
    assert {"ems", "pro_rata"} <= keys | values <= words_in_code(*pages)


def test_every_command_and_flag():
    names = {name.split()[-1] for name in of_app(app) if "argument-" not in name}
    assert {"parse", "--db"} <= names <= words_in_code("commands.md", "inputs.md")


def test_every_public_name():
    methods = {name for name in vars(avvisi.Store) if not name.startswith("_")}
    assert {*avvisi.__all__, *methods} <= words_in_code("api.md", "store.md")


def test_every_finding_with_its_severity():
    assert dict(re.findall(r"^\| `(\w+)` \| (error|warning|info) \|", page("checks.md"), re.M)) == SEVERITIES


def test_every_limit_with_its_default():
    rows = re.findall(r"^\| `--max-[\w-]+` \| `(\w+)` \| ([\d,]+) \|", page("inputs.md"), re.M)
    assert {name: int(default.replace(",", "")) for name, default in rows} == asdict(avvisi.Limits())
