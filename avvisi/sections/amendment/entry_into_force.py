"""The `in_force` events of one half: one for each day, with its topic and its condition."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date

from avvisi.grammar import Grammar
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.clauses import ClauseReader, Statement
from avvisi.sections.amendment.outline import Block, Part
from avvisi.sections.amendment.syntax import CUES
from avvisi.sections.amendment.terms import Sentence, split_sentences
from avvisi.sections.amendment.topics import (
    is_title,
    list_items,
    looks_like_heading,
    numbered_topic,
    scopes_of,
    whole_sentences,
)
from avvisi.sections.body import Body, Field, Grid
from avvisi.sections.drafts.found import Draft, Found, Node, quote
from avvisi.sections.sentences import sentences
from avvisi.values.dates import find_dates

_LONGEST_SENTENCE = 1500
"""Characters. Token patterns cost the square of a sentence's length."""


def read_entry_into_force(body: Body, parts: list[Part], *, bilingual: bool) -> list[Node]:
    reader = _Reader(body)
    for part in parts:
        reader.read_part(part)
    if not reader.statements and body.head.subject.text:
        reader.read_text(body.head.subject)
    statements = _credible(reader.statements, body, "language_mismatch" if bilingual else "value_mismatch")
    statements = statements or _by_elimination(reader.guesses)
    by_day: dict[date | None, list[Statement]] = {}
    for statement in statements:
        if not statement.day.promised:
            by_day.setdefault(statement.day.value, []).append(statement)
    promises = [statement.day for statement in statements if statement.day.promised]
    several = len(by_day) + bool(promises) > 1
    scopes = scopes_of(list(by_day.values()), body.grammar, several)
    return [*(_event(*entry, body) for entry in zip(by_day.values(), scopes, strict=True)), *promises[:1]]


@dataclass(slots=True)
class _Reader:
    """Walks the sentences in order, since one may lean on those before it."""

    body: Body
    statements: list[Statement] = field(default_factory=list)
    guesses: list[Statement] = field(default_factory=list)
    latest: list[Statement] = field(default_factory=list)
    heading: Passage = EMPTY
    """The topic that is being explained."""
    under_title: bool = False
    heading_in_title: bool = False
    """The headings right under the title may name all topics: only `tali modifiche` points to one."""
    listed: bool = False
    """A list of dates has been announced: `entrano in vigore:`."""
    open_topics: Statement | None = None
    """A statement whose topics are being listed."""

    def read_part(self, part: Part) -> None:
        self.heading = part.title
        for block in whole_sentences(part.blocks):
            held, guessed = len(self.statements), len(self.guesses)
            if isinstance(block.item, Grid):
                self._read_grid(block.item)
            else:
                self._read_block(block, in_article=part.heading is not None)
            for statement in self.statements[held:]:
                statement.weak |= part.heading is not None and not statement.names_changes
            if part.heading:
                del self.guesses[guessed:]

    def _read_block(self, block: Block, in_article: bool) -> None:
        held = len(self.statements)
        grammar = self.body.grammar
        if is_title(block, grammar):
            self.heading, self.under_title = EMPTY, True
        elif not looks_like_heading(block):
            self.under_title = False
        elif not in_article and not self._may_matter(block.text):
            self.heading, self.heading_in_title = block.text, self.under_title
        for piece in _pieces(block.text, grammar):
            if not in_article and (topic := numbered_topic(piece, block.is_heading, grammar)).text:
                self.heading, self.heading_in_title = topic, False
            if self._adds_topic(piece):
                continue
            for start in range(0, len(piece), _LONGEST_SENTENCE):
                self.read_text(piece[start : start + _LONGEST_SENTENCE])
        if isinstance(block.item, Field) and len(self.statements) > held:
            block.item.claimed = True

    def _adds_topic(self, piece: Passage) -> bool:
        """Takes an item under `Entrano in vigore il 6 maggio le modifiche relative a:` for a topic."""
        marker = self.open_topics and self.body.grammar["amendment.topic_marker"].match(piece)
        if not self.open_topics or not marker or self._may_matter(piece):
            self.open_topics = None
            return False
        self.statements.append(replace(self.open_topics, topic=sentences(marker.after)[0].strip(" \n.;,")))
        return True

    def _read_grid(self, grid: Grid) -> None:
        """A row for each topic, with a column headed `Entrata in vigore`."""
        cues = [self.body.grammar[f"force.{name}"] for name in ("noun", "state", "verb", "applies")]
        headed = (place for cue in cues for place, cell in enumerate(grid.rows[0]) if cue.search(cell))
        column = next(headed, None)
        if column is None and not self.listed:
            return
        for row in grid.rows:
            held, self.listed = len(self.statements), True
            self.read_text(Passage.join(row if column is None else row[column : column + 1]))
            for statement in self.statements[held:] if column is not None else ():
                statement.topic = row[0 if column else -1]
                grid.claimed.update((column or 0, 0 if column else len(row) - 1))
        self.listed = False

    def read_text(self, text: Passage) -> None:
        if not self._may_matter(text) and not self._looks_ahead(text):
            self.listed = False
            return
        for sentence in split_sentences(text, self.body.values.language, self.body.grammar):
            if len(sentence.text) > len("iii."):
                self._read_sentence(sentence)

    def _may_matter(self, text: Passage) -> bool:
        """Spares spaCy the paragraphs that cannot give a date, promise one, or put a condition on one."""
        grammar = self.body.grammar
        if not self.listed and not grammar["amendment.force_cue"].search(text):
            return False
        return bool(
            find_dates(text.folded)
            or text.folded.endswith(":")
            or grammar["force.noun"].ending(text, len(text))
            or any(grammar[f"force.{name}"].search(text) for name in ("later", "reminder"))
            or (grammar["force.condition"].search(text) and self._refers_back(text))
        )

    def _refers_back(self, text: Passage) -> bool:
        rules = ("force.that_date", "force.noun", "amendment.the_start")
        return self.listed or any(self.body.grammar[rule].search(text) for rule in rules)

    def _looks_ahead(self, text: Passage) -> bool:
        values, today = self.body.values, self.body.head.date or date.max
        for printed in find_dates(text.folded):
            if (values.date(text, printed, "").value or date.min) > today:
                lead = values.grammar["date_lead"].ending(text, printed.start)
                if not lead or lead.name == "effective":
                    return True
        return False

    def _read_sentence(self, sentence: Sentence) -> None:
        clauses = ClauseReader(sentence, self.body.values)
        found = clauses.statements(listed=self.listed)
        roles = [term.role for term in sentence.terms]
        for statement in found:
            own_words = statement.subject.text and (
                self.listed or statement.guessed or "these" in roles or len(found) > 1
            )
            if self.heading.text and not own_words and ("these" in roles or not self.heading_in_title):
                statement.subject = self.heading
        guesses = [statement for statement in found if statement.guessed]
        found = [statement for statement in found if not statement.guessed]
        self.guesses += guesses
        if found and found[0].moves_last and self.latest and self.latest[-1] is self.statements[-1]:
            old = self.statements.pop()
            found[0].previous, found[0].topic = old.day if old.day.value else None, old.topic
        if found:
            self.open_topics = found[-1] if roles[-1] == ":" and not found[-1].topic.text else None
            self.statements += found
            self.latest = [*self.latest, *found][-len(roles) :] if self.listed else found
            return
        self.listed = bool(CUES.intersection(roles)) and roles[-1] in (":", "noun")
        if self.listed:
            self.latest = []
        elif (condition := clauses.late_condition()).text:
            self._bind(condition, clauses.topic(sentence.terms), sentence)

    def _bind(self, condition: Passage, topic: Passage, sentence: Sentence) -> None:
        """Put the condition of a sentence of its own on the date that it refers to."""
        if topic.text:
            bound = [held for held in self.statements[-len(sentence.terms) :] if _same_topic(held, topic)]
        elif self.body.grammar["amendment.all_dates"].search(sentence.text):
            bound = self.latest
        else:
            bound = [held for held in self.latest if not held.day.promised][-1:]
        for statement in bound or self.guesses[-1:]:
            statement.condition = statement.condition if statement.condition.text else condition


def _pieces(text: Passage, grammar: Grammar) -> Iterator[Passage]:
    for item in list_items(text, grammar):
        yield from sentences(item) if len(item) > _LONGEST_SENTENCE else [item]


def _same_topic(statement: Statement, topic: Passage) -> bool:
    own = (statement.topic if statement.topic.text else statement.subject).folded
    return bool(own) and (own in topic.folded or topic.folded.removesuffix(" is").removesuffix(" e") in own)


def _credible(statements: list[Statement], body: Body, mismatch: str) -> list[Statement]:
    """Without weak statements and days gone by, as long as there are others.

    The same day in a year gone by is a slip, which gets the finding `mismatch`.
    """
    today = body.head.date or date.min
    abandoned = {statement.previous.value for statement in statements if statement.previous} - {None}
    statements = [s for s in statements if s.day.value not in abandoned or s.previous or s.topic.text]
    past = [s for s in statements if s.day.value and s.day.value < today]
    coming = [s for s in statements if not (s.day.value and s.day.value < today)]
    kept = [s for s in coming if not s.weak] or [s for s in past if not s.weak and s.names_changes] or coming
    slips = {(s.day.value.month, s.day.value.day): s for s in past if s.day.value and s.names_changes}
    for statement in kept:
        day = statement.day.value
        slip = slips.get((day.month, day.day)) if day else None
        if slip and slip.day.value != day:
            message = (
                f"entry into force is stated as {quote(slip.day.words)} and as {quote(statement.day.words)}"
            )
            statement.day = statement.day.doubted(mismatch, message)
    return kept


def _by_elimination(guesses: list[Statement]) -> list[Statement]:
    """Where no cue names the day, it is the only one left, or each from which something holds."""
    promises = [guess for guess in guesses if guess.day.promised]
    fitting = promises or [guess for guess in guesses if guess.names_changes] or guesses
    is_calendar = all(guess.onwards for guess in fitting)
    return fitting if is_calendar or len({guess.day.value for guess in fitting}) == 1 else []


def _event(same_day: list[Statement], scope: Passage, body: Body) -> Draft:
    day, text = same_day[0].day, body.values.text
    return {
        "action": Found("in_force", day.words, day.rule),
        "date": day,
        "scope": text(scope, "force.about") if scope.text else None,
        "condition": next(_conditions(same_day, body), None),
        "previous_date": next((statement.previous for statement in same_day if statement.previous), None),
    }


def _conditions(statements: list[Statement], body: Body) -> Iterator[Found[str]]:
    return (body.values.text(s.condition, "force.condition") for s in statements if s.condition.text)
