"""A value that holds for some series only: `europeo, limitatamente alle serie dalla 1 alla 24`."""

from dataclasses import dataclass

from avvisi.sections.body import Field
from avvisi.sections.drafts.found import Draft, unread, value_of
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.sections.instruments.terms import read_term


@dataclass(slots=True)
class Scoped:
    terms: Draft
    series: range | None
    isins: set[str]

    def covers(self, instrument: Draft) -> bool:
        series = str(value_of(instrument.get("series")))
        if self.series is not None:
            return series.isdigit() and int(series) in self.series
        return not self.isins or value_of(instrument.get("isin")) in self.isins


def split_scopes(key: str, field: Field, values: ValueReader) -> list[Scoped]:
    words = field.value
    hits = (
        list(values.grammar["term.series_scope"].finditer(words)) if len(words) > len("per le serie") else []
    )
    if not hits or key == "name":
        return []
    leads = hits[0].start <= 1
    starts = [hit.end for hit in hits] if leads else [0, *(hit.end for hit in hits[:-1])]
    ends = [*(hit.start for hit in hits[1:]), len(words)] if leads else [hit.start for hit in hits]
    scoped = []
    for hit, start, end in zip(hits, starts, ends, strict=True):
        first, last = hit["first"].text, hit["last"].text
        isins = {isin.text.upper() for isin in hit.groups("isin")}
        if not first and not isins:
            return [Scoped({key: unread(words, hit.rule, "one value for each series")}, None, set())]
        terms = read_term(key, field.label, words[start:end].strip(" \n:;,"), values)
        scoped.append(Scoped(terms, range(int(first), int(last or first) + 1) if first else None, isins))
    return scoped
