"""Reading a store."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, get_args

import sqlalchemy as sa

from avvisi.linking import link
from avvisi.records import Dossier, FeedEntry, Notice
from avvisi.records.notice import Kind
from avvisi.store import schema, words
from avvisi.store.families import Families
from avvisi.store.lookup import chunks, select_where
from avvisi.store.rows import isins_of
from avvisi.store.schema import documents, dossier_notices, feed, notice_isins

LARGEST_INTEGER = 2**63 - 1
# Few enough that even notices with thousands of instruments fit in memory together.
_RECORDS_AT_ONCE = 50
_YEAR_AND_NUMBER = re.compile(r"(?:bit:)?(\d{4})[/:]0*(\d+)", re.IGNORECASE)
# What no stored key holds, and a database would refuse.
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")

_notice = schema.notices.c
_dossier = schema.dossiers.c


@dataclass(frozen=True)
class Filters:
    """Conditions that a notice must all meet."""

    words: str | None = None
    isin: str | None = None
    kind: str | None = None
    market: str | None = None
    date_from: datetime.date | None = None
    date_to: datetime.date | None = None

    def __post_init__(self) -> None:
        if self.kind is not None and self.kind not in get_args(Kind):
            raise ValueError(f"{self.kind!r} is no kind of notice: choose from {', '.join(get_args(Kind))}")

    def conditions(self, connection: sa.Connection) -> list[sa.ColumnElement[bool]]:
        conditions = []
        wanted = [
            cut(text)
            for text, cut in ((self.words, words.words_of), (self.market, words.market_words))
            if text and not text.isspace()
        ]
        if wanted:
            # Punctuation alone holds no word, and finds nothing.
            every = set[str]().union(*wanted) if all(wanted) else set()
            conditions.append(words.has_all(connection, _notice.serial, every))
        if self.isin is not None:
            conditions.append(_notice.id.in_(_naming(_as_isin(self.isin))))
        if self.kind is not None:
            conditions.append(_notice.kind == self.kind)
        if self.date_from or self.date_to:
            # On the sort key, so that one index both narrows and orders. It has a space after the date.
            first, last = self.date_from or datetime.date.min, self.date_to or datetime.date.max
            conditions += [_notice.sort_key >= f"{first}", _notice.sort_key <= f"{last}~"]
        return conditions


def search(connection: sa.Connection, filters: Filters, limit: int | None) -> list[Notice]:
    """The newest matches first."""
    query = sa.select(_notice.sha256).where(*filters.conditions(connection)).order_by(_notice.sort_key.desc())
    limited = query if limit is None else query.limit(min(limit, LARGEST_INTEGER))
    records = _records(connection, limited, documents.c.sha256)
    return [Notice.model_validate_json(record) for record in records]


def notices(connection: sa.Connection, filters: Filters) -> Iterator[Notice]:
    query = sa.select(_notice.sha256).where(*filters.conditions(connection)).order_by(_notice.sort_key)
    return map(Notice.model_validate_json, _records(connection, query, documents.c.sha256))


def dossiers(connection: sa.Connection, filters: Filters) -> Iterator[Dossier]:
    """The dossiers that hold a matching notice, in the order of their first notices."""
    member = dossier_notices.c
    query = (
        sa.select(member.dossier_id)
        .join(schema.notices, _notice.id == member.notice_id)
        .where(member.position == 0)
        .order_by(_notice.sort_key, member.dossier_id)
    )
    if conditions := filters.conditions(connection):
        matching = sa.select(_notice.id).where(*conditions).correlate(None)
        holding = sa.select(member.dossier_id).where(member.notice_id.in_(matching)).correlate(None)
        query = query.where(member.dossier_id.in_(holding))
    return map(Dossier.model_validate_json, _records(connection, query, _dossier.id))


def get(connection: sa.Connection, id_or_isin: str, as_of: datetime.date | None) -> list[Dossier]:
    """The dossiers that hold or miss the notice, or that hold a notice that names the ISIN."""
    notice_id, isin = as_notice_id(id_or_isin), _as_isin(id_or_isin)
    named = {notice_id, *connection.scalars(_naming(isin))}
    if as_of is None:
        member = dossier_notices.c
        ids = {row.dossier_id for row in select_where(connection, member.notice_id, named, member.dossier_id)}
        records = select_where(connection, _dossier.id, ids, _dossier.record)
        found = [Dossier.model_validate_json(record) for _, record in records]
    else:
        families = Families(connection, named)
        known = [notice for notice in families.readings(families.ids) if notice.date and notice.date <= as_of]
        named = {notice_id, *(notice.id for notice in known if isin in isins_of(notice))}
        found = [each for each in link(known) if not named.isdisjoint(each.notices + each.missing)]
    return sorted(found, key=lambda dossier: _natural(dossier.id))


def text(connection: sa.Connection, notice_id: str) -> str | None:
    best = sa.select(_notice.sha256).where(_notice.id == as_notice_id(notice_id)).scalar_subquery()
    found: str | None = connection.scalar(sa.select(documents.c.text).where(documents.c.sha256 == best))
    return found


def last_cursor(connection: sa.Connection) -> int:
    return connection.scalar(sa.select(sa.func.max(feed.c.cursor))) or 0


def next_entries(connection: sa.Connection, since: int) -> list[FeedEntry]:
    query = sa.select(feed.c.entry).where(feed.c.cursor > since).order_by(feed.c.cursor)
    return [
        FeedEntry.model_validate_json(entry) for entry in connection.scalars(query.limit(_RECORDS_AT_ONCE))
    ]


def as_notice_id(given: str) -> str:
    """
    >>> as_notice_id("2020/12934"), as_notice_id("enx:MIL_20240402_07431_TLX")
    ('bit:2020:12934', 'enx:MIL_20240402_07431_TLX')
    """
    key = _UNSTORABLE.sub("?", given).strip()
    short = _YEAR_AND_NUMBER.fullmatch(key)
    return f"bit:{short[1]}:{short[2]}" if short else key


def _as_isin(given: str) -> str:
    return "".join(_UNSTORABLE.sub("?", given).split()).upper()


def _naming(isin: str) -> Any:
    return sa.select(notice_isins.c.notice_id).where(notice_isins.c.isin == isin)


def _natural(key: str) -> list[str]:
    return [part.zfill(12) if part.isdigit() else part for part in key.split(":")]


def _records(connection: sa.Connection, keys: Any, key: sa.Column[str]) -> Iterator[str]:
    """The JSON of each key that a query gives. The database sorts only keys, never the wide records."""
    with connection.execute(keys.execution_options(yield_per=20 * _RECORDS_AT_ONCE)) as result:
        for chunk in chunks(result.scalars(), _RECORDS_AT_ONCE):
            records = dict(select_where(connection, key, chunk, key.table.c.record))
            yield from (records[each] for each in chunk)
