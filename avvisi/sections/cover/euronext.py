"""The head of Euronext's form: a title, the issuer, and labelled reference, date, market and subject."""

from dataclasses import replace

from avvisi.grammar import Hit
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.cover.head import Head
from avvisi.sections.cover.markets import read_market
from avvisi.sections.cover.titles import title_end
from avvisi.sections.cover.window import Window
from avvisi.sections.drafts.found import Draft, Found, value_of
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.sections.segmenting.pieces import Piece
from avvisi.values.dates import find_dates

# Characters.
_HEAD_REACH = 400
_LONGEST_SUBJECT = 500


def read_euronext_head(window: Window, values: ValueReader) -> tuple[Head, list[Piece]] | None:
    grammar, text = values.grammar, window.text
    reference = grammar["euronext.reference"].search(text)
    if reference is None:
        return None
    start, end = max(0, reference.start - _HEAD_REACH), reference.end + _HEAD_REACH
    first_label = grammar["euronext.label"].search(text, start, reference.end)
    if first_label is None:
        return None
    subject_label = grammar["euronext.subject"].search(text, first_label.start, end)
    market = grammar["market"].search(text, first_label.start, end)
    labelled = text[first_label.start : end]
    printed = next((printed for printed in find_dates(labelled.folded) if printed.year), None)
    date = values.date(labelled, printed, "euronext.date") if printed else None
    values = replace(values, today=value_of(date))
    box = _market_box(window, market, subject_label)
    rest = max(
        reference.end,
        market.start + len(box) if market else 0,
        first_label.start + printed.end if printed else 0,
    )
    title, issuer = _title_and_issuer(window, start, first_label.start, values)
    subject = title
    if subject_label:
        opening = max(rest, subject_label.end)
        section = grammar["euronext.section"].search(text, opening, opening + _LONGEST_SUBJECT)
        rest = title_end(window, opening, section)
        following = text[window.end_of_block(opening) : rest]
        # Converters break a subject into blocks; a sentence after it is not in capitals.
        if following.text.strip().endswith(".") and not following.text.isupper():
            rest -= len(following)
        subject = text[opening:rest].strip(" \n:")
    market_draft = read_market(box, values)
    draft: Draft = {
        "id": Found(f"enx:{reference.words.text.replace(' ', '_').upper()}", reference.words, reference.rule),
        "publisher": Found("euronext", reference.words, reference.rule),
        "date": date,
        "market": market_draft if value_of(market_draft.get("name")) else None,
        "subject": values.text(subject, "euronext.subject"),
    }
    head = Head(
        "euronext", draft, values.today, subject, issuer, market=box, mic=value_of(market_draft.get("mic"))
    )
    return head, window.after(rest)


def _market_box(window: Window, market: Hit | None, subject: Hit | None) -> Passage:
    if market is None:
        return EMPTY
    end = window.end_of_line(market.start)
    return window.text[
        market.start : min(end, subject.start) if subject and subject.start > market.start else end
    ].strip()


def _title_and_issuer(window: Window, start: int, end: int, values: ValueReader) -> tuple[Passage, Passage]:
    """The issuer's name stands alone on the line before the labels."""
    title = values.grammar["euronext.title"].search(window.text, start, end)
    lines = window.text[title.end : end].strip(" \n:").lines() if title else []
    if len(lines) < 2:
        return Passage.join(lines), EMPTY
    return Passage.join(lines[:-1]), lines[-1]
