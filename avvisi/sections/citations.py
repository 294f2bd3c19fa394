"""Finds the notices that a text names, each with the cue that governs it."""

import datetime
from dataclasses import dataclass, replace

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.drafts.found import Found
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.sections.sentences import sentences
from avvisi.values.dates import PrintedDate, find_dates

_CUE_AFTER_REACH = 300


@dataclass(slots=True)
class Citation:
    number: Found[int]
    relation: Found[str]
    date: Found[datetime.date] | None = None
    year: int | None = None


def find_citations(text: Passage, values: ValueReader) -> list[Citation]:
    citations: list[Citation] = []
    heads = list(values.grammar["citation.first"].finditer(text))
    for place, head in enumerate(heads):
        hits, dates, end = _read_list(head, values)
        if dates == [None] and (dated := values.grammar["citation.date_before"].ending(text, head.start)):
            before = (date for date in find_dates(text.folded) if dated.start <= date.start < dated.end)
            dates = [next(before, None)]
        reach = min(
            [end + _CUE_AFTER_REACH, *(following.start for following in heads[place + 1 : place + 2])]
        )
        relation = _relation(head, text[end:reach], values)
        listed = []
        later = values
        # Only the last item of a list may have a year, which then holds for those before it.
        for hit, printed in zip(reversed(hits), reversed(dates), strict=True):
            date = later.date(text, printed, "citation.date", "past") if printed else None
            later = replace(values, today=date.value) if date and date.value else later
            listed.append(_citation(hit, relation, date, values))
        citations += reversed(listed)
    return citations


def _read_list(head: Hit, values: ValueReader) -> tuple[list[Hit], list[PrintedDate | None], int]:
    """The numbers after one `Avviso`, the date of each, and where the list ends."""
    grammar, text = values.grammar, head.passage
    plural = head["word"].folded in ("avvisi", "notices")
    hits: list[Hit] = []
    dates: list[PrintedDate | None] = []
    hit: Hit | None = head
    end = head.end
    while hit and (hit is head or plural or hit.group("sign")):
        hits.append(hit)
        dated = (
            len(hits) > len(dates) + 1 and grammar["citation.dates_in_turn"].match(text, hit.end)
        ) or grammar["citation.date"].match(text, hit.end)
        end = dated.end if dated else hit.end
        printed = [date for date in find_dates(text.folded) if hit.end <= date.start < end] if dated else []
        waiting = len(hits) - len(dates)
        if printed:
            dates += (
                printed
                if len(printed) == waiting
                else printed[:1] * waiting
                if len(printed) == 1
                else [None] * waiting
            )
        hit = grammar["citation.next"].match(text, end)
    return hits, dates + [None] * (len(hits) - len(dates)), end


def _relation(head: Hit, after: Passage, values: ValueReader) -> Found[str]:
    cue = values.grammar["relation"].ending(head.passage, head.start)
    if cue is None and after.text:
        cue = values.grammar["relation_after"].search(sentences(after)[0])
    return Found(cue.name, cue.words.strip(), cue.rule) if cue else Found("cites", head.words, head.rule)


def _citation(
    hit: Hit, relation: Found[str], date: Found[datetime.date] | None, values: ValueReader
) -> Citation:
    digits = values.code(hit["number"], hit.rule)
    number = Found(
        int(digits.value.replace(".", "")) if digits.value else None,
        digits.words,
        hit.rule,
        doubts=digits.doubts,
    )
    year = int(hit["year"].text) if hit.group("year") else None
    if date and date.value:
        year = date.value.year
    return Citation(number, relation, date, year + 2000 if year is not None and year < 100 else year)
