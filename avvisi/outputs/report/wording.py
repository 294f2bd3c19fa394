"""Keys, pointers and ids as people read them."""

import re
from collections.abc import Iterator

from pydantic import JsonValue

from avvisi.checks.pointers import leaves
from avvisi.records import Terms

_LABELS = {
    "ccp_guaranteed": "CCP guaranteed",
    "co_dealer": "Co-dealer",
    "ems": "EMS",
    "etc": "ETC",
    "etf": "ETF",
    "etn": "ETN",
    "en": "English",
    "id": "ID",
    "instrument_id": "Instrument ID",
    "isin": "ISIN",
    "isins": "ISINs",
    "it": "Italian",
    "borsa_italiana": "Borsa Italiana",
    "mic": "MIC",
    "other_isins": "Other ISINs",
    "ter": "TER",
    "text_en": "Text (English)",
    "text_it": "Text (Italian)",
    "title_en": "Title (English)",
    "title_it": "Title (Italian)",
}
_SINGULARS = {"classes": "class", "trading_hours": "trading_hours"}
_EXCHANGE_ID = re.compile(r"bit:(\d+):(\d+)")


def label(key: str) -> str:
    """A key, or one of an enumeration's values, in words."""
    return _LABELS.get(key) or key[:1].upper() + key[1:].replace("_", " ")


def item_label(key: str, number: int) -> str:
    """An item of the list with that key."""
    singular = _SINGULARS.get(key, key.removesuffix("s"))
    return f"{label(singular)} {number}"


def pointer_label(pointer: str, terms: Terms) -> str:
    """Where a pointer leads. A phase goes by its number, since a follow-up may hold only the second.

    >>> terms = Terms(kind="other", distribution={"phases": [{"number": 2}]})
    >>> pointer_label("/distribution/phases/0/ems", terms)
    'Distribution › Phase 2 › EMS'
    """
    phases = terms.distribution.phases if terms.distribution else []
    numbers = {("phases", str(place)): phase.number for place, phase in enumerate(phases)}
    steps = re.findall(r"/([^/]+)(?:/(\d+)(?=/|$))?", pointer)
    return " › ".join(
        item_label(key, numbers.get((key, place), int(place) + 1)) if place else label(key)
        for key, place in steps
    )


def short_id(record_id: str) -> str:
    """An exchange notice's id as the market writes it.

    >>> short_id("bit:2020:12934"), short_id("ccg:2020-04-03:9f")
    ('2020/12934', 'ccg:2020-04-03:9f')
    """
    return _EXCHANGE_ID.sub(r"\1/\2", record_id)


def json_lines(value: JsonValue) -> Iterator[str]:
    """A changed value, which may be a list or a whole section, as a line for each thing in it."""
    for pointer, leaf in leaves(value):
        text = ("Yes" if leaf else "No") if isinstance(leaf, bool) else str(leaf)
        keys = [step for step in pointer.split("/") if step and not step.isdecimal()]
        yield f"{label(keys[-1])}: {text}" if keys else text
