"""Where a store is: a file or a URL, and a name for it that holds no password."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

import sqlalchemy as sa

from avvisi.errors import StoreError

_SCHEME = re.compile(r"([A-Za-z][\w+]+)://")
_OPTIONS = re.compile(r"\?[a-z_]+=")
_URL_FORM = "postgresql://USER:PASSWORD@HOST:PORT/DATABASE"


@dataclass(frozen=True, repr=False)
class Location:
    url: sa.URL
    name: str
    """What messages call the store."""
    file: Path | None = None


def locate(path_or_url: str | os.PathLike[str]) -> Location:
    """
    >>> locate("postgres://anna:p@ss@db:5432/notices?sslpassword=word").name
    'postgresql://anna@db:5432/notices'
    """
    given = os.fspath(path_or_url)
    scheme = _SCHEME.match(given)
    if scheme and scheme[1].partition("+")[0] in ("postgresql", "postgres"):
        return _server(given[scheme.end() :])
    if given.startswith("sqlite:///"):
        return _file(given.removeprefix("sqlite:///"))
    # A mistyped URL may hold a password, so it is neither repeated nor taken for a file's name.
    if "://" in given or "password=" in given or given.startswith(("postgres:", "postgresql:")):
        raise StoreError(f"a store is a file's path, sqlite:///PATH or {_URL_FORM}")
    return _file(given)


def _file(name: str) -> Location:
    if name in ("", ":memory:"):
        raise StoreError("a store needs a file's path or a PostgreSQL URL")
    file = Path(name).expanduser().absolute()
    return Location(sa.URL.create("sqlite", database=str(file)), name, file)


def _server(address: str) -> Location:
    options = _OPTIONS.search(address)
    split = options.start() if options else len(address)
    # An unescaped @ would push the rest of a password into the host's name, which errors repeat.
    credentials, at, place = address[:split].rpartition("@")
    escaped = credentials.replace("@", "%40") + at + place + address[split:].replace("@", "%40")
    try:
        url = sa.make_url(f"postgresql+psycopg://{escaped}")
    except (ValueError, sa.exc.ArgumentError):
        raise StoreError(f"the URL is not of the form {_URL_FORM}") from None
    public = sa.URL.create("postgresql", url.username, None, url.host, url.port, url.database)
    return Location(url, public.render_as_string())
