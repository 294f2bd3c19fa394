"""The JSON Schemas in docs/schemas."""

import json

import pytest
from jsonschema import Draft202012Validator

import avvisi
from avvisi.cli.inspection import schema
from tests.contract.surfaces import record_definitions
from tests.support import ROOT, SAMPLES


def committed(record):
    return json.loads((ROOT / "docs" / "schemas" / f"{record}.json").read_text("utf-8"))


@pytest.mark.parametrize("record", ["notice", "dossier"])
def test_the_committed_schema_is_the_current_one(record, capsys):
    schema(record)
    assert committed(record) == json.loads(capsys.readouterr().out), "run `make schemas`"
    Draft202012Validator.check_schema(committed(record))


def test_every_field_has_a_description():
    descriptions = {
        f"{model}.{key}": field.get("description")
        for model, definition in record_definitions().items()
        for key, field in definition.get("properties", {}).items()
    }
    assert "Phase.ems" in descriptions
    assert [name for name, description in descriptions.items() if not description] == []


def test_the_samples_records_are_valid():
    notices = [avvisi.parse(path) for path in sorted((SAMPLES / "notices").iterdir())]
    for name, records in (("notice", notices), ("dossier", avvisi.link(notices))):
        validator = Draft202012Validator(committed(name), format_checker=Draft202012Validator.FORMAT_CHECKER)
        documents = [json.loads(record.model_dump_json()) for record in records]
        assert [error.message for each in documents for error in validator.iter_errors(each)] == []
        assert not validator.is_valid(documents[0] | {"id": None})
