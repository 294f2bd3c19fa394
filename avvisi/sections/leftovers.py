"""What no parser claimed, and the faults that can stand anywhere in a body."""

from collections.abc import Iterable

from avvisi.reading.passage import Passage
from avvisi.sections.body import LOST_TABLE, Field, Grid, Item
from avvisi.sections.drafts.found import Doubt, Draft, Found, quote
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.values.dates import find_dates

_MOST_NAMED = 20
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def other_fields(items: list[Item]) -> list[Draft]:
    fields = [item for item in items if isinstance(item, Field) and not item.claimed and item.value.text]
    return [{"label": _printed(field.label), "value": _printed(field.value)} for field in fields]


def other_tables(items: list[Item]) -> list[dict[str, object]]:
    """The unclaimed columns of each table, and its first, which tells the rows apart."""
    tables: list[dict[str, object]] = []
    for grid in (item for item in items if isinstance(item, Grid)):
        columns = [column for column in range(len(grid.rows[0])) if column not in grid.claimed]
        if columns:
            headers, *rows = [[row[column].plain for column in sorted({0, *columns})] for row in grid.rows]
            tables.append({"headers": headers, "rows": rows})
    return tables


def lost_values(items: list[Item]) -> list[Doubt]:
    fields = [item for item in items if isinstance(item, Field)]
    messages = [
        f"the table under {quote(field.label)} has lost its rows"
        for field in fields
        if field.keys == LOST_TABLE
    ]
    unpaired = [
        field.label for field in fields if not field.paired and field.keys.keys() - {"unclaimed", "segment"}
    ]
    if unpaired:
        labels = ", ".join(map(quote, unpaired[:_MOST_NAMED]))
        messages.append(f"the text does not show which value belongs to {labels}")
    return [Doubt("unread_value", message) for message in messages]


def weekday_mismatches(texts: Iterable[Passage], values: ValueReader) -> list[Doubt]:
    doubts = []
    for text in texts:
        if "d" not in text.folded and "sabato" not in text.folded:
            continue
        for printed in find_dates(text.folded):
            found = values.date(text, printed, "") if printed.weekday is not None else None
            if found and found.value and found.value.weekday() != printed.weekday:
                doubts.append(
                    Doubt(
                        "weekday_mismatch", f"{quote(found.words)} was a {_WEEKDAYS[found.value.weekday()]}"
                    )
                )
    return list(dict.fromkeys(doubts))


def _printed(words: Passage) -> Found[str]:
    return Found(words.plain, words, "segment.field")
