"""Sends each value of a distribution's sheet to the phase that it is stated for."""

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.body import Body, Field, Grid, Prose
from avvisi.sections.distribution.phase_terms import read_dealers, read_method, read_orders, read_period
from avvisi.sections.drafts.found import Draft, Found, Node, is_stated, promised, value_of
from avvisi.sections.drafts.merging import offer, state
from avvisi.sections.instruments.codes import PREMIUM
from avvisi.sections.instruments.terms import read_term
from avvisi.sections.sentences import without_titles
from avvisi.values.numerals import read_numeral

_OF_A_PHASE = ("period", "audience", "dealers", "co_dealers", "orders", "method")
_OF_EITHER = ("codes", "isin", "other_isins", "instrument_id", "ems", "minimum_lot")
_PHASE_KEYS = ("isin", "instrument_id", "ems", "minimum_lot", PREMIUM)
_OPENING_SENTENCES = 2


class Phases:
    def __init__(self, body: Body) -> None:
        self.numbered: dict[int, Draft] = {}
        self.unmarked: Draft = {}
        """What the sheet states without naming a phase."""
        self._body = body
        self.topic = self._only_phase_named() if body.follows_up else None
        """The one phase that a follow-up is about."""
        heading = self.topic
        for item in body.items:
            if isinstance(item, Prose) and item.text.text:
                marker = body.grammar["phase.marker"].match(item.text)
                heading = marker or (self.topic if item.heading else heading)
            elif isinstance(item, Field):
                self._read_field(item, heading)
            elif isinstance(item, Grid):
                self._read_dealers_grid(item, heading)
        self._read_prose()

    def of(self, marker: Hit) -> Draft:
        words = marker["number"]
        number = len(words) if set(words.folded) == {"i"} else read_numeral(words.folded)
        return self.numbered.setdefault(
            number, {"number": Found(number, marker.words.strip(" :"), marker.rule)}
        )

    def _only_phase_named(self) -> Hit | None:
        body = self._body
        for texts in ([body.head.subject], body.sentences()[:_OPENING_SENTENCES]):
            hits = [hit for text in texts for hit in body.grammar["phase.mention"].finditer(text)]
            if hits:
                return hits[0] if len({read_numeral(hit["number"].folded) for hit in hits}) == 1 else None
        return None

    def _read_field(self, field: Field, heading: Hit | None) -> None:
        key = field.keys.get("distribution") or field.keys.get("instrument") or ""
        if not key and self._body.grammar["phase.marker"].match(field.value):
            key = self._key_by_content(field)
        if key not in _OF_A_PHASE + _OF_EITHER:
            return
        markers = list(self._body.grammar["phase.marker"].finditer(field.value))
        ends = [*(marker.start for marker in markers), len(field.value)]
        lead = field.value[: ends[0]].strip(" \n;,(-")
        if lead.text and (heading or key in _OF_A_PHASE):
            self._add(self.of(heading) if heading else self.unmarked, key, field, lead)
        elif lead.text and key in ("codes", "isin") and not markers:
            offer(self.unmarked, PREMIUM, self._premium(field.text))
        elif lead.text and markers:
            self._read_trailing(key, field, markers)
            return
        for marker, end in zip(markers, ends[1:], strict=True):
            self._add(self.of(marker), key, field, field.value[marker.end : end].strip(" \n;,-"))

    def _key_by_content(self, field: Field) -> str:
        """Under an unknown label, the words of each phase still show whether they are hours or orders."""
        grammar = self._body.grammar
        if any(grammar[rule].search(field.value) for rule in ("phase.hours", "mechanism", "allocation")):
            return "method"
        if any(grammar[rule].search(field.value) for rule in ("order_type", "time_in_force")):
            return "orders"
        return "period" if grammar["phase.days"].fullmatch(field.label) else ""

    def _read_trailing(self, key: str, field: Field, markers: list[Hit]) -> None:
        """`1.000 EUR (prima fase); 100.000 EUR (seconda fase)`."""
        for marker, start in zip(markers, [0, *(marker.end for marker in markers)], strict=False):
            self._add(self.of(marker), key, field, field.value[start : marker.start].strip(" \n;,(-"))

    def _add(self, phase: Draft, key: str, field: Field, words: Passage) -> None:
        terms = self._terms(key, field.label, words, value_of(phase.get("end"))) if words.text else {}
        for name, node in terms.items():
            held = phase.get(name)
            if name == "dealers" and isinstance(held, list) and isinstance(node, list):
                held += node
            else:
                state(phase, name, node)
        field.claimed = True

    def _terms(self, key: str, label: Passage, words: Passage, last_day: object) -> Draft:
        values = self._body.values
        if key == "period":
            return read_period(words, values)
        if key == "audience":
            return {key: values.text(words, "distribution.audience")}
        if key in ("dealers", "co_dealers"):
            return read_dealers(label, words, key.removesuffix("s"), values)
        if key == "orders":
            return read_orders(words, values)
        if key == "method":
            return read_method(words, last_day, values)
        terms = read_term("isin" if key == "other_isins" else key, label, words, values)
        if "isin" in terms:
            offer(terms, PREMIUM, self._premium(Passage.join([label, words])))
        return {name: node for name, node in terms.items() if name in _PHASE_KEYS}

    def _premium(self, words: Passage) -> Node:
        hit = self._body.grammar["premium"].search(words)
        return Found(hit.name, hit.words, hit.rule) if hit else None

    def _read_dealers_grid(self, grid: Grid, heading: Hit | None) -> None:
        """A row for each member, with its name, its code and perhaps its role."""
        grammar = self._body.grammar
        rows = [row for row in grid.rows if grammar["value.operator_code"].search(Passage.join(row))]
        if rows and len(rows) >= len(grid.rows) - 1:
            label = Passage.join(grid.rows[0])
            field = Field(label, Passage.join([Passage.join(row) for row in rows], "\n"), {})
            self._add(self.of(heading) if heading else self.unmarked, "dealers", field, field.value)
            grid.claim_all()

    def _read_prose(self) -> None:
        """A phase's day and hours, or a promise of its codes, in a sentence that names it."""
        grammar, values = self._body.grammar, self._body.values
        for sentence in self._body.sentences():
            mentions = list(grammar["phase.mention"].finditer(sentence))
            for mention, end in zip(
                mentions, [*(hit.start for hit in mentions[1:]), len(sentence)], strict=False
            ):
                words = without_titles(sentence[mention.end : end])
                if grammar["phase.scheduled"].match(words) and not grammar["distribution.new_end"].search(
                    sentence
                ):
                    terms = {**read_method(words, None, values), **read_period(words, values)}
                    for key, node in terms.items():
                        offer(self.of(mention), key, node if is_stated(node) else None)
            if len(mentions) == 1 and (promise := grammar["value.promise"].search(sentence)):
                topics = {hit.name for hit in grammar["promised"].finditer(sentence)}
                for key in ["dealers"] * ("dealers" in topics) + ["isin", "instrument_id"] * (
                    "codes" in topics
                ):
                    offer(self.of(mentions[0]), key, promised(promise.words, promise.rule))
