"""The full-text index.

Words are cut and folded here, so both databases find the same notices, and neither sees a user's
punctuation. A change to `words_of` needs a migration that rebuilds the index.
"""

import re
import unicodedata
from collections.abc import Collection, Mapping

import sqlalchemy as sa
from sqlalchemy.dialects import postgresql

from avvisi.records import Notice
from avvisi.store.lookup import delete_where

# A figure is one word: 3,35 must not find every notice that has a 3 and a 35.
_WORD = re.compile(r"\d+(?:[.,]\d+)+|[^\W_]+")
# Combining accents, and the soft hyphens and zero-width marks that stand inside a word.
_INVISIBLE = re.compile("[\u0300-\u036f\u00ad\u200b-\u200d\u2060\ufeff]")
# Longer than any real word, and far below the size of an index entry.
_LONGEST_WORD = 64
_MARKET_MARK = "@"
# So many notices are fetched by key and sorted in a few milliseconds.
_FEW_MATCHES = 2_000

# One name, two shapes: an FTS5 table on SQLite, an array under a GIN index on PostgreSQL.
_FTS5 = sa.table("search_index", sa.column("rowid"), sa.column("search_index"))
_ARRAYS = sa.table("search_index", sa.column("serial"), sa.column("words", postgresql.ARRAY(sa.Text)))


def words_of(text: str) -> set[str]:
    """
    >>> sorted(words_of("Società dell’Avviso: 3,35% (NOT* società)"))
    ['3,35', 'avviso', 'dell', 'not', 'societa']
    """
    folded = _INVISIBLE.sub("", unicodedata.normalize("NFKD", text)).casefold()
    # Most words stand between spaces, and splitting is far quicker than matching.
    pieces = set(folded.split())
    plain = set(filter(str.isalnum, pieces))
    return {word[:_LONGEST_WORD] for word in plain.union(_WORD.findall(" ".join(pieces - plain)))}


def market_words(market: str) -> set[str]:
    return {_MARKET_MARK + word for word in words_of(market)}


def indexed_words(notice: Notice, text: str) -> set[str]:
    # The record's own cover and codes count too: it mends what line breaks and OCR did to them.
    cover = (notice.id, notice.subject, notice.company, notice.sender, *notice.isins)
    market = f"{notice.market.name} {notice.market.mic or ''}" if notice.market else ""
    return words_of(" ".join([text, *filter(None, cover)])) | market_words(market)


def add(connection: sa.Connection, words_by_serial: Mapping[int, set[str]]) -> None:
    rows = [(serial, " ".join(sorted(words))) for serial, words in sorted(words_by_serial.items())]
    if connection.dialect.name == "sqlite":
        statement = "INSERT INTO search_index (rowid, words) VALUES (?, ?)"
    else:
        statement = "INSERT INTO search_index (serial, words) VALUES (%s, string_to_array(%s, ' '))"
    if rows:
        connection.exec_driver_sql(statement, rows)


def remove(connection: sa.Connection, serials: Collection[int]) -> None:
    delete_where(
        connection, _FTS5.c.rowid if connection.dialect.name == "sqlite" else _ARRAYS.c.serial, serials
    )


def has_all(
    connection: sa.Connection, serial: sa.ColumnElement[int], words: set[str]
) -> sa.ColumnElement[bool]:
    """The condition that the notice with this serial has every one of the words."""
    if not words:
        return sa.false()
    if connection.dialect.name == "sqlite":
        quoted = " ".join(f'"{word}"' for word in sorted(words))
        # `+ 0` has SQLite walk the notices in their order and stop at the limit, not sort all matches.
        return (serial + 0).in_(sa.select(_FTS5.c.rowid).where(_FTS5.c.search_index.match(quoted)))
    matching = sa.select(_ARRAYS.c.serial).where(_ARRAYS.c.words.contains(sorted(words)))
    # The planner takes words to be independent. For common ones that seldom meet, it would try every notice.
    connection.exec_driver_sql("SET LOCAL enable_seqscan = off")
    first = connection.scalars(matching.limit(_FEW_MATCHES)).all()
    connection.exec_driver_sql("SET LOCAL enable_seqscan TO DEFAULT")
    if len(first) < _FEW_MATCHES:
        return serial == sa.any_(sa.literal(first, postgresql.ARRAY(sa.BigInteger)))
    return serial.in_(matching)
