"""Typed, traceable records from Borsa Italiana notices.

The names below and the models in `avvisi.records` are public. Everything else is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from avvisi.errors import (
    AvvisiError,
    GrammarError,
    LimitExceeded,
    MissingExtra,
    NotANotice,
    StoreError,
    UnreadableDocument,
)
from avvisi.options import Limits
from avvisi.version import __version__

if TYPE_CHECKING:
    from avvisi.archive import Store
    from avvisi.bulk import parse_many
    from avvisi.linking import link
    from avvisi.parsing import parse, parse_text
    from avvisi.records import Dossier, Failure, Notice

__all__ = [
    "AvvisiError",
    "Dossier",
    "Failure",
    "GrammarError",
    "LimitExceeded",
    "Limits",
    "MissingExtra",
    "NotANotice",
    "Notice",
    "Store",
    "StoreError",
    "UnreadableDocument",
    "__version__",
    "link",
    "parse",
    "parse_many",
    "parse_text",
]

# Imported on first use, so that `import avvisi` and `avvisi --help` stay quick.
_HOMES = {
    "Dossier": "records",
    "Failure": "records",
    "Notice": "records",
    "Store": "archive",
    "link": "linking",
    "parse": "parsing",
    "parse_many": "bulk",
    "parse_text": "parsing",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'avvisi' has no attribute {name!r}")
        return getattr(import_module(f"avvisi.{_HOMES[name]}"), name)
