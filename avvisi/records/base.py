"""What all models share."""

import datetime
from decimal import Decimal
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, PlainSerializer, WithJsonSchema

Date = datetime.date
Time = Annotated[datetime.time, WithJsonSchema({"type": "string", "pattern": r"^\d\d:\d\d:\d\d$"})]


def _without_exponent(number: Decimal) -> str:
    # Decimal's own str() gives "1E-7" for a small tick.
    return f"{number:f}"


Number = Annotated[
    Decimal,
    PlainSerializer(_without_exponent, return_type=str, when_used="json"),
    WithJsonSchema({"type": "string", "pattern": r"^-?\d+(\.\d+)?$"}),
]


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


def required(description: str) -> Any:
    return Field(description=description)


def optional(description: str) -> Any:
    """A value that is `null` unless the notice states it."""
    return Field(default=None, description=description)


def many(description: str) -> Any:
    """A list that is empty unless the notice fills it."""
    return Field(default_factory=list, description=description)
