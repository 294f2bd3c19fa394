"""The head of a clearing house's Comunicato: a stock line, the date, and a title."""

import hashlib

from avvisi.errors import UnreadableDocument
from avvisi.sections.cover.head import Head
from avvisi.sections.cover.titles import title_end
from avvisi.sections.cover.window import Window
from avvisi.sections.drafts.found import Draft, Found
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.sections.segmenting.pieces import Piece
from avvisi.values.dates import find_dates

# Characters.
_DATE_REACH = 160
_LONGEST_TITLE = 400


def read_clearing_house_head(window: Window, values: ValueReader) -> tuple[Head, list[Piece]] | None:
    grammar, text = values.grammar, window.text
    hit = grammar["clearing_house.head"].search(text)
    if hit is None or text.text[hit.start - 1 : hit.start] == " ":
        return None
    first = max(0, hit.start - _DATE_REACH)
    near = text[first : hit.end + _DATE_REACH]
    dates = [printed for printed in find_dates(near.folded) if printed.year]
    printed = next(
        (printed for printed in dates if first + printed.start >= hit.end), dates[-1] if dates else None
    )
    if printed is None:
        return None
    date = values.date(near, printed, "clearing_house.date")
    start = max(hit.end, first + printed.end)
    if label := grammar["clearing_house.subject"].search(text, start, start + _DATE_REACH):
        start = label.end
    opening = grammar["clearing_house.opening"].search(text, start, start + _LONGEST_TITLE)
    end = title_end(window, start, opening)
    subject = text[start:end].strip(" \n:")
    if date.value is None or not subject.text:
        raise UnreadableDocument("the date or the title of the clearing house's notice cannot be read")
    digest = hashlib.sha256("".join(filter(str.isalnum, subject.folded)).encode()).hexdigest()[:8]
    draft: Draft = {
        "id": Found(f"ccg:{date.value}:{digest}", subject, "clearing_house.subject"),
        "publisher": Found("clearing_house", hit.words, hit.rule),
        "date": date,
        "subject": values.text(subject, "clearing_house.subject"),
    }
    return Head("clearing_house", draft, date.value, subject), window.after(end)
