"""What an ingest hands to the store, one item for each file."""

from dataclasses import dataclass
from typing import Literal

from avvisi.records import Failure, Notice

Outcome = Literal["new", "updated", "unchanged", "duplicate", "not_a_notice", "failed"]


@dataclass(frozen=True, slots=True)
class Reading:
    """A file that was parsed."""

    path: str
    notice: Notice
    text: str
    parser: str
    """Names all that decides the record besides the file: versions and options."""

    @property
    def sha256(self) -> str:
        return self.notice.source.sha256


@dataclass(frozen=True, slots=True)
class Copy:
    """A file whose content the store has read before."""

    path: str
    sha256: str


@dataclass(frozen=True, slots=True)
class Refusal:
    """A file that gave no notice."""

    failure: Failure
    sha256: str | None
    """None if its bytes could not be had."""
    parser: str
    directory: str | None
    """What a relative path starts from, so that it can be retried from anywhere."""

    @property
    def path(self) -> str:
        return self.failure.path

    @property
    def outcome(self) -> Outcome:
        return "not_a_notice" if self.failure.error == "not_a_notice" else "failed"


Arrival = Reading | Copy | Refusal
