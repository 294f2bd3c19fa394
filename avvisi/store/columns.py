"""Column types that mean the same on both databases. Released migrations use them: never change one."""

import datetime
from decimal import Decimal
from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.types import TypeDecorator, UserDefinedType


class _DecimalText(TypeDecorator[Decimal]):
    impl = sa.Text
    cache_ok = True

    def process_bind_param(self, value: Decimal | None, dialect: sa.Dialect) -> str | None:
        return None if value is None else f"{value:f}"

    def process_result_value(self, value: str | None, dialect: sa.Dialect) -> Decimal | None:
        return None if value is None else Decimal(value)


class JsonText(UserDefinedType[str]):
    """JSON that is written and read as text. Not `jsonb`, which reorders keys and refuses \\u0000."""

    cache_ok = True

    def column_expression(self, colexpr: sa.ColumnElement[str]) -> sa.ColumnElement[str]:
        return sa.cast(colexpr, sa.Text)


@compiles(JsonText)
def _json_type(_type: JsonText, compiler: Any, **_: Any) -> str:
    return "JSON" if compiler.dialect.name == "postgresql" else "TEXT"


# SQLite's own NUMERIC would round a decimal to a float.
EXACT = sa.Numeric().with_variant(_DecimalText(), "sqlite")
# Sorts by byte, as on SQLite, whatever the server's locale.
KEY = sa.Text().with_variant(postgresql.TEXT(collation="C"), "postgresql")
# Only INTEGER makes a primary key SQLite's row id. It has 64 bits there.
INTEGER = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
TIME: sa.types.TypeEngine[datetime.time] = sa.Time().with_variant(
    sqlite.TIME(storage_format="%(hour)02d:%(minute)02d:%(second)02d"),  # type: ignore[no-untyped-call]
    "sqlite",
)


def storable(text: str) -> str:
    """Text without NUL, which PostgreSQL refuses. Offsets into it still hold."""
    return text.replace("\0", "\N{REPLACEMENT CHARACTER}")
