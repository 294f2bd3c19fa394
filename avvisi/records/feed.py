"""What a store reports: the change feed, and the result of an ingest."""

from typing import Literal

from pydantic import Field, JsonValue

from avvisi.records.base import Record, many, optional, required
from avvisi.records.dossier import Dossier

FeedEvent = Literal["created", "changed", "cancelled", "absorbed", "removed"]


class Difference(Record):
    """A value of a dossier, before and after a feed entry."""

    path: str = required("JSON Pointer of the value in the dossier.")
    old: JsonValue = required("The value before, as in JSON.")
    new: JsonValue = required("The value after, as in JSON.")


class FeedEntry(Record):
    """One thing that happened to one dossier."""

    cursor: int = required("The entry's place in the feed, from 1. Keep the last one that you handled.")
    event: FeedEvent = required("What happened. After `absorbed` and `removed` the dossier is gone.")
    dossier_id: str = required("The dossier concerned.")
    notice_id: str = required("The notice whose arrival, or new reading, caused it.")
    absorbed_into: str | None = optional("For `absorbed`, the dossier that now holds its notices.")
    changes: list[Difference] = many("For `changed` and `cancelled`, the old and new values.")
    dossier: Dossier | None = optional("The whole dossier afterwards; `null` if it is gone.")


class IngestSummary(Record):
    """What became of the files of one ingest. Each file is counted once."""

    new: int = Field(default=0, description="Notices that the store did not hold.")
    updated: int = Field(default=0, description="Read again: the file, the parser or the grammar changed.")
    unchanged: int = Field(default=0, description="Stored before, from the same path, and skipped.")
    duplicate: int = Field(default=0, description="Further files of a notice that the store holds.")
    not_a_notice: int = Field(default=0, description="Readable documents that are no notice.")
    failed: int = Field(default=0, description="Files that could not be read.")
