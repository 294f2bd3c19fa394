"""Ticks stated in a sentence or a list: `è fissato in mezzo punto indice`, `per premi fino a 100`."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.bands import read_band
from avvisi.sections.amendment.outline import Part
from avvisi.sections.amendment.sheets import sheets
from avvisi.sections.amendment.tick_tables import Ticks, level_in, read_tick
from avvisi.sections.body import Body, Field, Grid, Prose
from avvisi.sections.drafts.found import Doubt, Draft, Found, quote, value_of
from avvisi.sections.sentences import sentences, with_colon

_LONGEST_STATEMENT = 2000
_LONGEST_LABEL = 60


def read_tick_prose(body: Body, part: Part) -> Ticks | None:
    """All the ticks that one part states, as one table."""
    grammar = body.grammar
    subject = part.title if grammar["contract.title"].fullmatch(part.title) else EMPTY
    table = None
    for text in _statements(part, grammar):
        cue = grammar["tick.word"].search(text)
        if not cue or len(text) > _LONGEST_STATEMENT or grammar["tick.look_alike"].search(text, 0, cue.start):
            continue
        if grammar["tick.table_word"].search(text):
            return None
        statement = _Statement(body, text, list(grammar["tick.band_in_prose"].finditer(text)))
        if rows := statement.rows(cue, subject):
            table = table or Ticks(part.title, Found("instrument", cue.words, cue.rule))
            table.rows += rows
            if statement.bands and (level := level_in(statement.bands[0]["level"], grammar)):
                table.basis = Found(level.name, level.words, level.rule)
    return table


def _statements(part: Part, grammar: Grammar) -> Iterator[Passage]:
    """Sentences, each with the list that it opens; and the row of a contract's sheet that gives its tick."""
    texts = [block.text for block in part.blocks if isinstance(block.item, Field | Prose)]
    if not any(grammar["tick.word"].search(block.text) for block in part.blocks):
        return
    held: list[Passage] = []
    for text in texts:
        for sentence in sentences(text):
            in_list = held and held[-1].folded.endswith((":", ";", ",", " e", " and"))
            is_item = (
                held[1:]
                and grammar["amendment.topic_marker"].match(sentence)
                and not sentence.text[0].isdigit()
            )
            if held and not in_list and not is_item:
                yield Passage.join(held, "\n")
                held = []
            held.append(sentence)
    yield Passage.join(held, "\n")
    for sheet in sheets(part, grammar):
        for row in sheet.rows if isinstance(sheet.blocks[0].item, Grid) else ():
            if len(row) == 2 and len(row[0]) < _LONGEST_LABEL and grammar["tick.word"].match(row[0]):
                yield Passage.join([with_colon(row[0]), row[1]])


@dataclass(slots=True)
class _Statement:
    body: Body
    text: Passage
    bands: list[Hit]

    def rows(self, cue: Hit, subject: Passage) -> list[Draft]:
        ticks = list(self._ticks(cue))
        if not ticks:
            return []
        clauses = list(pairwise([0, *self._cuts(ticks), len(self.text)]))
        bands = [[band for band in self.bands if start <= band.start < end] for start, end in clauses]
        rows: list[Draft] = []
        scope = subject
        for tick, (start, end), own in zip(ticks, clauses, bands, strict=True):
            clause = self.text[start:end]
            named = self.body.grammar["tick.scope_in_prose"].search(clause)
            scope = named["scope"] if named else scope
            trade = self.body.grammar["trade.negotiated"].search(clause)
            band = read_band(self.body.values, own[0]["band"]) if len(own) == 1 else None if own else {}
            if band == {} and rows and (higher := self.body.grammar["tick.higher"].search(clause)):
                band = {
                    "lower": rows[-1].get("upper"),
                    "lower_inclusive": Found(False, higher.words, higher.rule),
                }
                band = band if value_of(rows[-1].get("upper_inclusive")) else None
            if band is None or not (band or trade or named or not rows):
                message = f"the ticks in {quote(self.text)} cannot be matched with their bands"
                self.body.doubts.append(Doubt("unread_value", message))
                return []
            rows.append(
                {
                    "scope": self.body.values.text(scope, "tick.scope_in_prose") if scope.text else None,
                    "trade": Found(trade.name, trade.words, trade.rule) if trade else None,
                    **band,
                    "tick": read_tick(self.body.values, tick),
                }
            )
        if any(row["trade"] for row in rows):
            for row in rows:
                row["trade"] = row["trade"] or Found("order_book", cue.words, "trade.order_book")
        return rows

    def _ticks(self, cue: Hit) -> Iterator[Hit]:
        grammar = self.body.grammar
        former = list(grammar["tick.former"].finditer(self.text))
        look_alike = grammar["tick.look_alike"].search(self.text, cue.end)
        for hit in grammar["tick.cell"].finditer(self.text):
            taken = any(other.start <= hit.start < other.end for other in (*self.bands, *former))
            if taken or hit.start < cue.end or (look_alike and hit.start > look_alike.start):
                continue
            follows = any(0 <= hit.start - other.end <= 1 for other in (*self.bands, *former))
            stated = follows or grammar["tick.stated"].ending(self.text, hit.start)
            if stated and not grammar["tick.no_tick"].match(self.text, hit.end):
                yield hit

    def _cuts(self, ticks: list[Hit]) -> Iterator[int]:
        """Where each tick's clause ends: at the first separator after the tick and its band."""
        trailing = bool(self.bands) and self.bands[0].start > ticks[0].start
        for tick, following in pairwise(ticks):
            between = [band for band in self.bands if tick.end <= band.start < following.start]
            start = between[0].end if trailing and between else tick.end
            semicolon = self.text.folded.find(";", start, following.start)
            separator = self.body.grammar["tick.separator"].search(self.text, start, following.start)
            yield semicolon if semicolon >= 0 else separator.start if separator else start
