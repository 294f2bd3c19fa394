"""Ticks stated in a sentence or a list: `è fissato in mezzo punto indice`, `per premi fino a 100`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.bands import read_band
from avvisi.sections.amendment.outline import Part
from avvisi.sections.amendment.sheets import sheets
from avvisi.sections.amendment.tick_tables import Ticks, level_in, read_tick
from avvisi.sections.body import Body, Grid
from avvisi.sections.drafts.found import Doubt, Draft, Found, quote, value_of
from avvisi.sections.sentences import sentences, with_colon

_LONGEST_STATEMENT = 2000
_LONGEST_LABEL = 60
_MARKER = re.compile(r"(?<![^\n])\d{1,2}[.)] ")
_DECIMAL = re.compile(r"\b0[.,]\d")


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
        statement = _Statement(body, text, _bands(text, grammar))
        if rows := statement.rows(cue, subject):
            table = table or Ticks(part.title, Found("instrument", cue.words, cue.rule))
            table.rows += rows
            table.basis = _basis(statement, part.title) if statement.bands else table.basis
    return table


def _bands(text: Passage, grammar: Grammar) -> list[Hit]:
    """Not the two ticks of `ridotto da 5 a 1`, nor the days of `entro 5 giorni`."""
    former = list(grammar["tick.former"].finditer(text))
    return [
        band
        for band in grammar["tick.band_in_prose"].finditer(text)
        if not any(old.start <= band.span("band")[0] < old.end for old in former)
        and not grammar["tick.no_tick"].match(text, band.end)
    ]


def _basis(statement: "_Statement", title: Passage) -> Found[str]:
    grammar, first = statement.body.grammar, statement.bands[0]
    if years := grammar["tick.years"].search(first.words):
        return Found("residual_life", years.words, years.rule)
    places = (first["level"], statement.text, title)
    level = next(filter(None, (level_in(words, grammar) for words in places)), None)
    return Found(level.name, level.words, level.rule) if level else Found(None, first.words, first.rule)


def _statements(part: Part, grammar: Grammar) -> Iterator[Passage]:
    """Sentences, each with the list that it opens; and the row of a contract's sheet that gives its tick."""
    if not any(grammar["tick.word"].search(block.text) for block in part.blocks):
        return
    held: list[Passage] = []
    for block in part.blocks:
        if isinstance(block.item, Grid):
            # A sentence that ends in a colon has introduced the table.
            held = [] if held and held[-1].folded.endswith(":") else held
            continue
        for place, sentence in enumerate(sentences(block.text)):
            in_list = held and held[-1].folded.endswith((":", ";", ",", " e", " and"))
            is_item = (
                held[1:]
                and grammar["amendment.topic_marker"].match(sentence)
                and not sentence.text[0].isdigit()
            )
            if held and not in_list and not is_item and not (place and _goes_on(held[-1], sentence, grammar)):
                yield Passage.join(held, "\n")
                held = []
            held.append(sentence)
    yield Passage.join(held, "\n")
    for sheet in sheets(part, grammar):
        for row in sheet.rows if isinstance(sheet.blocks[0].item, Grid) else ():
            if len(row) == 2 and len(row[0]) < _LONGEST_LABEL and grammar["tick.word"].match(row[0]):
                yield Passage.join([with_colon(row[0]), row[1]])


def _goes_on(before: Passage, sentence: Passage, grammar: Grammar) -> bool:
    """`... fino a 1 euro. Oltre 1 euro è di 0,01.`"""
    band = grammar["tick.band_in_prose"]
    if not band.search(before) or grammar["tick.look_alike"].search(sentence):
        return False
    has_band = band.search(sentence) and not grammar["tick.word"].search(sentence)
    return bool(has_band or grammar["tick.higher"].search(sentence))


@dataclass(slots=True)
class _Statement:
    body: Body
    text: Passage
    bands: list[Hit]

    def rows(self, cue: Hit, subject: Passage) -> list[Draft]:
        ticks, strays = self._figures(cue)
        rows = self._rows(ticks, subject) if ticks else []
        # Decimals that are neither a tick nor a bound are the cells of a table that has lost its shape.
        if rows is None or (ticks and any(_DECIMAL.search(stray.words.folded) for stray in strays)):
            message = f"the ticks in {quote(self.text)} cannot be matched with their bands"
            self.body.doubts.append(Doubt("unread_value", message))
            return []
        if any(row["trade"] for row in rows):
            for row in rows:
                row["trade"] = row["trade"] or Found("order_book", cue.words, "trade.order_book")
        return rows

    def _rows(self, ticks: list[Hit], scope: Passage) -> list[Draft] | None:
        """None unless each tick after the first has its own band, instrument or type of trade."""
        grammar, values = self.body.grammar, self.body.values
        rows: list[Draft] = []
        for tick, (start, end) in zip(ticks, pairwise([0, *self._cuts(ticks), len(self.text)]), strict=True):
            clause = self.text[start:end]
            named = grammar["tick.scope_in_prose"].search(clause)
            scope = named["scope"] if named else scope
            trade = grammar["trade.negotiated"].search(clause)
            band = self._band(start, end, rows[-1] if rows else {})
            if band is None or (rows and not (band or trade or named)):
                return None
            rows.append(
                {
                    "scope": values.text(scope, "tick.scope_in_prose") if scope.text else None,
                    "trade": Found(trade.name, trade.words, trade.rule) if trade else None,
                    **band,
                    "tick": read_tick(values, tick),
                }
            )
        return rows

    def _band(self, start: int, end: int, row_before: Draft) -> Draft | None:
        own = [band for band in self.bands if start <= band.start < end]
        if own:
            return None if own[1:] else read_band(self.body.values, own[0]["band"])
        higher = self.body.grammar["tick.higher"].search(self.text, start, end) if self.bands else None
        if higher and "upper" in row_before:
            inclusive = not value_of(row_before["upper_inclusive"])
            return {
                "lower": row_before["upper"],
                "lower_inclusive": Found(inclusive, higher.words, higher.rule),
            }
        return None if higher else {}

    def _figures(self, cue: Hit) -> tuple[list[Hit], list[Hit]]:
        """The ticks, and the figures that are neither ticks nor bounds."""
        grammar = self.body.grammar
        taken = [*self.bands, *grammar["tick.former"].finditer(self.text)]
        look_alike = grammar["tick.look_alike"].search(self.text, cue.end)
        end = look_alike.start if look_alike else len(self.text)
        ticks: list[Hit] = []
        strays: list[Hit] = []
        for hit in grammar["tick.cell"].finditer(self.text):
            if not cue.end <= hit.start < end or any(t.start <= hit.start < t.end for t in taken):
                continue
            if _MARKER.match(self.text.text, hit.start):
                continue
            follows = any(0 <= hit.start - other.end <= 1 for other in taken)
            stated = follows or grammar["tick.stated"].ending(self.text, hit.start)
            is_tick = stated and not grammar["tick.no_tick"].match(self.text, hit.end)
            (ticks if is_tick else strays).append(hit)
        figures = sorted([*ticks, *strays], key=lambda hit: hit.start)
        # As many figures as bands are their ticks, whatever words lead to them.
        if len(figures) == len(self.bands) > 1 and not any(
            grammar["tick.no_tick"].match(self.text, stray.end) for stray in strays
        ):
            return figures, []
        return ticks, strays

    def _cuts(self, ticks: list[Hit]) -> Iterator[int]:
        """Where each tick's clause ends: at the first separator after the tick and its band."""
        trailing = bool(self.bands) and self.bands[0].start > ticks[0].start
        for tick, following in pairwise(ticks):
            between = [band for band in self.bands if tick.end <= band.start < following.start]
            start = between[0].end if trailing and between else tick.end
            semicolon = self.text.folded.find(";", start, following.start)
            separator = self.body.grammar["tick.separator"].search(self.text, start, following.start)
            yield semicolon if semicolon >= 0 else separator.start if separator else start
