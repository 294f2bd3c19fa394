"""One notice: its cover, its terms, and where each value came from."""

from typing import Literal

from pydantic import Field

from avvisi.records.adjustment import Adjustment
from avvisi.records.amendment import Amendment
from avvisi.records.base import Date, Record, many, optional, required
from avvisi.records.distribution import Distribution
from avvisi.records.findings import Finding
from avvisi.records.instruments import Instrument
from avvisi.records.trading import TickTable, TradingHours

Kind = Literal[
    "admission",
    "distribution",
    "coupon",
    "redemption",
    "suspension",
    "resumption",
    "delisting",
    "corporate_action",
    "derivative_adjustment",
    "rule_amendment",
    "other",
]
Relation = Literal["supplements", "corrects", "replaces", "cancels", "cites"]
Action = Literal[
    "distribution_start",
    "trading_start",
    "ex_date",
    "in_force",
    "suspension",
    "resumption",
    "delisting",
    "redemption",
]


class Market(Record):
    """The market box of the cover."""

    name: str = required("The whole box, as printed.")
    segment: str | None = optional("What follows the dash, where that marks a segment.")
    mic: str | None = optional("The ISO 10383 code in force on the notice's date.")


class Reference(Record):
    """Another notice that this one names."""

    relation: Relation = required("What this notice does to it; `cites` is a mere mention.")
    id: str | None = optional("Its id.")
    number: int | None = optional("Its number.")
    date: Date | None = optional("Its date, as cited.")


class Event(Record):
    """A day on which something that the notice announces takes effect."""

    action: Action = required("What happens.")
    date: Date | None = optional("The day, or the first of several.")
    until: Date | None = optional("The last day, where the notice sets one.")
    scope: str | None = optional("What it concerns, where the notice has several topics.")
    condition: str | None = optional("What it depends on, as printed.")
    previous_date: Date | None = optional("The day that it was moved from, where the notice names it.")


class OtherField(Record):
    """A label and value that no grammar claimed."""

    label: str = required("The label, as printed.")
    value: str = required("The value, as printed.")


class OtherTable(Record):
    """A table, or the columns of one, that no grammar claimed."""

    headers: list[str] = many("The column headers.")
    rows: list[list[str]] = many("The cells, row by row.")


class Evidence(Record):
    """The words that a value was read or derived from."""

    text: str = required("The document's text from `start` to `end`.")
    start: int = required("Offset of the first character in the document's text.")
    end: int = required("Offset after the last character.")
    page: int | None = optional("The PDF page on which the words begin, from 1.")
    box: tuple[float, float, float, float] | None = optional(
        "Left, top, right and bottom on that page, in points from its top left corner as displayed."
    )
    rule: str = required("The grammar rule that read it.")


class Source(Record):
    """The file that a notice was read from."""

    path: str | None = optional("The path as given; `null` for bytes or text.")
    sha256: str = required("SHA-256 of the file, in hexadecimal.")
    format: Literal["text", "markdown", "html", "pdf"] = required("What the content turned out to be.")
    pages: int | None = optional("Number of pages of a PDF.")
    ocr: bool = Field(default=False, description="Whether any page was read by OCR.")


class Terms(Record):
    """What a notice says, and what a dossier merges."""

    kind: Kind = required("The topic, also for a follow-up.")
    events: list[Event] = many("The calendar: one entry for each action and day.")
    isins: list[str] = many("Every distinct ISIN whose country prefix and check digit hold.")
    instruments: list[Instrument] = many("The securities admitted, distributed or acted on.")
    distribution: Distribution | None = optional("The distribution of a new bond.")
    adjustment: Adjustment | None = optional("A corporate action and its adjustment.")
    amendment: Amendment | None = optional("A change to the rulebooks.")
    tick_tables: list[TickTable] = many("Tables of smallest price steps.")
    trading_hours: list[TradingHours] = many("The phases of the trading day.")
    pending: list[str] = many("JSON Pointers of values promised for later; `/events` for a date.")


class Cover(Record):
    """What identifies a notice."""

    schema_version: Literal[1] = Field(default=1, description="Version of the record's format.")
    id: str = required("`bit:YEAR:NUMBER`, `enx:REFERENCE`, or `ccg:DATE:HASH` for the clearing house.")
    publisher: Literal["borsa_italiana", "clearing_house", "euronext"] = required("Who published it.")
    number: int | None = optional("The exchange's number; numbers restart each year.")
    date: Date | None = optional("Day of publication.")
    market: Market | None = optional("The market concerned; `null` for an empty box.")
    sender: str | None = optional("Who sent it to the exchange, as printed.")
    company: str | None = optional("The company concerned, as printed.")
    subject: str | None = optional("The subject, as printed.")
    languages: list[Literal["it", "en"]] = many("Languages of the body's prose.")
    references: list[Reference] = many("The notices that it names.")


class Notice(Terms, Cover):
    """One notice. A value that it does not state is `null`, or an empty list."""

    other_fields: list[OtherField] = many("Labelled values that no grammar claimed.")
    other_tables: list[OtherTable] = many("Tables and columns that no grammar claimed.")
    findings: list[Finding] = many("Results of the data-quality checks.")
    evidence: dict[str, Evidence] = Field(
        default_factory=dict, description="For the JSON Pointer of each value, the words behind it."
    )
    source: Source = required("The file that it was read from.")


class Failure(Record):
    """An input that gave no notice."""

    path: str = required("The path as given.")
    error: Literal["not_a_notice", "unreadable", "limit_exceeded", "timeout", "crash"] = required(
        "The class of the failure."
    )
    cause: str = required("What went wrong, in one line.")
