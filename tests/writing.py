"""Writes small notices for the tests, and compares records with partial ones."""

import re
import textwrap
from decimal import Decimal

from stdnum import isin as iso6166

import avvisi
from avvisi.values.folding import fold


def isin(serial, country="IT"):
    """An invented ISIN whose check digit holds."""
    body = f"{country}00099{serial:04}"
    return body + iso6166.calc_check_digit(body)


def notice_text(
    body,
    subject,
    *,
    market="MOT - DomesticMOT",
    date="10 Aprile 2024",
    company="ALFA",
    sender="BORSA ITALIANA",
    number=9100,
):
    return (
        f"AVVISO n.{number} {date} {market}\n\nMittente del comunicato : {sender}\n\n"
        f"Societa' oggetto dell'Avviso : {company}\n\nOggetto : {subject}\n\n"
        f"Testo del comunicato\n\nSi veda allegato.\n\nDisposizioni della Borsa\n\n{body}\n"
    )


def parse(body, subject, **cover):
    return avvisi.parse_text(notice_text(body, subject, **cover))


def table(*rows):
    """A Markdown table, from rows whose cells are divided by bars."""
    lines = [f"| {row} |" for row in rows]
    return "\n".join([lines[0], "|" + " --- |" * (rows[0].count("|") + 1), *lines[1:]]) + "\n\n"


def wrapped(text, width):
    return "\n\n".join(textwrap.fill(part, width, break_on_hyphens=False) for part in text.split("\n\n"))


def codes(notice):
    return [finding.code for finding in notice.findings]


def leaves(data, pointer=""):
    """Each value of a dumped record under its JSON Pointer."""
    if isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield from leaves(value, f"{pointer}/{key}")
    elif data is not None:
        yield pointer, data


def differences(record, expected):
    """Where a record departs from a partial one, in the format that samples/README.md describes."""
    data = record.model_dump(mode="json")
    wanted = expected.get("findings", [])
    errors = [item["code"] for item in data.get("findings", []) if item["severity"] == "error"]
    found = [f"finding {code} is missing" for code in wanted if code not in codes(record)]
    found += [f"finding {code} is unexpected" for code in errors if code not in wanted]
    terms = {key: value for key, value in expected.items() if key != "findings" and not key.startswith("_")}
    return found + list(_differences(data, terms, ""))


def _differences(actual, expected, pointer):
    if isinstance(expected, dict):
        for key, value in expected.items():
            yield from _differences((actual or {}).get(key), value, f"{pointer}/{key}")
    elif isinstance(expected, list) and len(expected) == len(actual or []):
        free = list(actual or [])
        for place, item in enumerate(expected):
            closest = min(free, key=lambda other, item=item: len(list(_differences(other, item, ""))))
            free.remove(closest)
            yield from _differences(closest, item, f"{pointer}/{place}")
    elif not _agrees(actual, expected):
        yield f"{pointer} is {actual!r}, not {expected!r}"


def _agrees(actual, expected):
    if actual in (None, []) or expected is None or isinstance(expected, bool | list):
        return actual is expected or (actual == [] and expected is None)
    actual, expected = ("".join(fold(str(value)).split()) for value in (actual, expected))
    if all(re.fullmatch(r"-?(?:0|[1-9]\d*)(?:\.\d+)?", value) for value in (actual, expected)):
        return Decimal(actual) == Decimal(expected)
    return expected in ("*", actual) or (expected.startswith("~") and expected[1:] in actual)
