"""A notice with its follow-ups merged in."""

from typing import Literal

from pydantic import Field, JsonValue

from avvisi.records.base import Record, many, required
from avvisi.records.findings import Finding
from avvisi.records.notice import Terms


class Change(Record):
    """A value that a follow-up replaced."""

    notice: str = required("Id of the follow-up.")
    path: str = required("JSON Pointer of the value in `current`.")
    old: JsonValue = required("The value before, as in JSON.")
    new: JsonValue = required("The value after, as in JSON.")


class Dossier(Record):
    """A root notice and its follow-ups, as things now stand."""

    schema_version: Literal[1] = Field(default=1, description="Version of the record's format.")
    id: str = required("The root notice's id, also while that notice is missing.")
    notices: list[str] = many("Ids of the notices held, in the order applied.")
    missing: list[str] = many("Ids of parents cited and not held.")
    status: Literal["current", "cancelled"] = required("`cancelled` once a notice voids the root.")
    current: Terms = required("The terms, with all follow-ups applied.")
    origins: dict[str, str] = Field(
        default_factory=dict, description="For each JSON Pointer in `current`, the notice that set it."
    )
    changes: list[Change] = many("What follow-ups changed, in order.")
    findings: list[Finding] = many("Results of the data-quality checks on the dossier.")
