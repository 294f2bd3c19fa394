"""The class of a security, where no label states it."""

from avvisi.reading.passage import Passage
from avvisi.sections.body import LOST_TABLE, Body
from avvisi.sections.drafts.found import Draft, Found, value_of

_BONDS = {"bond"}
_TRADED_ON = {
    "MOTX": _BONDS,
    "XMOT": _BONDS,
    "SEDX": {"certificate", "covered_warrant"},
    "ETFP": {"etf", "etc", "etn", "fund"},
    "ETLX": {"bond", "certificate", "covered_warrant", "share"},
}
_OPENING_SENTENCES = 3


class Types:
    """A name such as `Mini Future su azioni` misleads, so the market narrows the choice first."""

    def __init__(self, body: Body) -> None:
        self._body = body
        self._possible = _BONDS if body.kind == "distribution" else _TRADED_ON.get(body.head.mic or "")
        head = body.head
        # An adjustment's prose is about the underlying.
        opening = body.sentences()[:_OPENING_SENTENCES] if body.kind != "derivative_adjustment" else []
        texts = [head.subject, head.market, *opening]
        self._general = next(
            (found[0] for found in map(self._named_in, texts) if len({f.value for f in found}) == 1), None
        )
        lists = [head.subject, *(field.value for field in body.fields("segment", LOST_TABLE["segment"]))]
        self._mixed = any(len({found.value for found in self._named_in(text)}) > 1 for text in lists)
        if self._general is None and self._possible == _BONDS:
            self._general = Found("bond", head.market or head.subject, "cover.market")

    def of(self, instrument: Draft) -> Found[str] | None:
        stated = instrument.get("type")
        if isinstance(stated, Found) and (self._possible is None or stated.value in self._possible):
            return Found(value_of(stated), stated.words, stated.rule)
        general_first = self._body.head.mic in ("SEDX", "ETLX") and not self._mixed
        for key in () if general_first and self._general else ("name", "short_name"):
            name = instrument.get(key)
            if isinstance(name, Found) and (named := self._named_in(name.words)):
                return named[0]
        rate = instrument.get("coupon_rate") or instrument.get("coupons")
        if self._general is None and rate:
            return Found("bond", self._body.head.subject, "cover.subject")
        return None if self._mixed and self._possible is None else self._general

    def _named_in(self, text: Passage) -> list[Found[str]]:
        hits = self._body.grammar["type"].finditer(text)
        return [
            Found(hit.name, hit.words, hit.rule)
            for hit in hits
            if self._possible is None or hit.name in self._possible
        ]
