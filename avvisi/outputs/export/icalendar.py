"""Events as an iCalendar file (RFC 5545), written as a stream."""

import datetime
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from avvisi.outputs.export.columns import Row
from avvisi.outputs.export.tables import event_rows
from avvisi.records import Dossier

_LINE_BYTES = 75
_ISINS_LISTED = 20
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029]")
_ESCAPES = str.maketrans({"\\": "\\\\", ";": "\\;", ",": "\\,", "\n": "\\n"})


def calendar_rows(dossiers: Iterable[Dossier]) -> Iterator[Row]:
    """The dated events. Cancelled ones too: a calendar that imported them must learn that they are off."""
    for dossier in dossiers:
        state = {"cancelled": dossier.status == "cancelled", "notices": dossier.notices}
        yield from (row | state for row in event_rows(dossier) if row["date"])


def write_calendar(path: Path, rows: Iterable[Row]) -> None:
    now = datetime.datetime.now(datetime.UTC)
    head = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//avvisi//events//EN", "X-WR-CALNAME:Borsa Italiana"]
    with path.open("wb") as file:
        file.writelines(map(_folded, head))
        for row in rows:
            file.writelines(map(_folded, _event(row, now)))
        file.write(_folded("END:VCALENDAR"))


def _event(row: Row, now: datetime.datetime) -> list[str]:
    last_day = max(row["date"], row["until"] or row["date"])
    # The end is exclusive.
    end = datetime.date.fromordinal(min(last_day.toordinal() + 1, datetime.date.max.toordinal()))
    action = row["action"].replace("_", " ").capitalize()
    about = row["title"] or row["scope"]
    status = "CANCELLED" if row["cancelled"] else "TENTATIVE" if row["condition"] else "CONFIRMED"
    return [
        "BEGIN:VEVENT",
        f"UID:{_escaped(row['uid'])}",
        f"DTSTAMP:{now:%Y%m%dT%H%M%SZ}",
        # Calendars take an update only if this has grown, as it does with each follow-up.
        f"SEQUENCE:{max(len(row['notices']) - 1, 0)}",
        f"DTSTART;VALUE=DATE:{row['date'].isoformat().replace('-', '')}",
        f"DTEND;VALUE=DATE:{end.isoformat().replace('-', '')}",
        f"SUMMARY:{_escaped(f'{action}: {about}' if about else action)}",
        f"DESCRIPTION:{_escaped(_description(row))}",
        f"CATEGORIES:{row['action']}",
        f"STATUS:{status}",
        "TRANSP:TRANSPARENT",
        "END:VEVENT",
    ]


def _description(row: Row) -> str:
    unlisted = len(row["isins"]) - _ISINS_LISTED
    facts = {
        "Scope": row["scope"],
        "Condition": row["condition"],
        "Moved from": row["previous_date"],
        "ISIN": " ".join(row["isins"][:_ISINS_LISTED]) + (f" and {unlisted} more" if unlisted > 0 else ""),
        "Notices": " ".join(row["notices"]),
    }
    return "\n".join(f"{label}: {value}" for label, value in facts.items() if value)


def _escaped(text: str) -> str:
    return _CONTROLS.sub(" ", text).translate(_ESCAPES)


def _folded(line: str) -> bytes:
    data, pieces, start = line.encode(), [], 0
    while start < len(data):
        # One byte is kept for the space that opens a continuation, and no character is split.
        piece = data[start : start + _LINE_BYTES - 1].decode(errors="ignore").encode()
        pieces.append(piece)
        start += len(piece)
    return b"\r\n ".join(pieces) + b"\r\n"
