"""The market box."""

import datetime

from avvisi.reading.passage import Passage
from avvisi.sections.drafts.found import Draft, Found
from avvisi.sections.drafts.value_reader import ValueReader

# AIM Italia became Euronext Growth Milan, and its code changed on that day whatever a cover calls it.
_GROWTH_RENAMED = datetime.date(2021, 10, 25)


def read_market(words: Passage, values: ValueReader) -> Draft:
    if not any(map(str.isalnum, words.text)):
        return {}
    draft: Draft = {"name": values.text(words, "cover.market")}
    hit = values.grammar["market"].match(words)
    if hit:
        mic = hit.name
        if mic in ("XAIM", "EXGM") and values.today:
            mic = "XAIM" if values.today < _GROWTH_RENAMED else "EXGM"
        draft["mic"] = Found(mic, hit.words, hit.rule)
    if segment := values.grammar["cover.segment"].search(words, hit.end if hit else 0):
        draft["segment"] = values.text(segment["segment"], segment.rule)
    return draft
