"""Reads what one sentence says about entry into force: a clause for each date, or promise of one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise

from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.syntax import (
    CUES,
    JOINTS,
    OUTCOMES,
    SUBJECTS,
    foreign_subject,
    split_clauses,
    without_conditions_dates,
)
from avvisi.sections.amendment.terms import Sentence, Term, find_pattern
from avvisi.sections.drafts.found import Found, promised
from avvisi.sections.drafts.value_reader import ValueReader

_RULE = "force.verb"
# Words: "e i nuovi orari il 12 maggio" has no room for a verb of its own.
_LONGEST_SUBJECT = 4
_OTHER_SUBJECTS = frozenset({"matter", "approves", "law"})


@dataclass(slots=True)
class Statement:
    """That something enters into force on a day, or on one to be announced."""

    day: Found[date]
    topic: Passage = EMPTY
    """What follows `relative a` and the like."""
    subject: Passage = EMPTY
    """Any other words for what enters into force."""
    condition: Passage = EMPTY
    previous: Found[date] | None = None
    weak: bool = False
    """Said in words that are also used of other things."""
    guessed: bool = False
    """No cue ties the day to entry into force, and no other matter claims it."""
    onwards: bool = False
    """The day is one from which something holds."""
    names_changes: bool = False
    moves_last: bool = False
    """`Tale data è posticipata al`: it takes the place of the statement before it."""


@dataclass(frozen=True, slots=True)
class ClauseReader:
    sentence: Sentence
    values: ValueReader

    def statements(self, *, listed: bool) -> list[Statement]:
        """`listed`: the sentence is an item under `entrano in vigore:`, and needs no cue of its own."""
        terms = self._collapsed(without_conditions_dates(self.sentence.terms), "recall")
        terms = self._collapsed(terms, "condition")
        terms = self._without_days_gone(terms)
        found: list[Statement] = []
        for clause in split_clauses(terms):
            roles = {term.role for term in clause}
            if roles & CUES:
                statement = self._with_cue(clause)
            elif roles.isdisjoint(("matter", "approves")) and (
                listed or self._is_elliptical(clause, terms, bool(found))
            ):
                statement = self._statement(clause)
            else:
                statement = None
            statement = statement or self._uncued(clause)
            if statement and self._is_reported(clause):
                statement.weak = True
            found += [statement] if statement else []
        return found

    def late_condition(self) -> Passage:
        """The condition of `Tale data è subordinata al ...`."""
        terms = self._collapsed(self.sentence.terms, "condition")
        roles = [term.role for term in terms]
        if "condition" not in roles:
            return EMPTY
        place = roles.index("condition")
        refers_back = {"that_date", "noun"}.intersection(roles[:place]) or self.values.grammar[
            "amendment.the_start"
        ].match(self.sentence.text)
        return self.sentence.words([terms[place]]) if refers_back else EMPTY

    def topic(self, terms: Sequence[Term]) -> Passage:
        roles = [term.role for term in terms]
        cue = next((place for place, role in enumerate(roles) if role in ("verb", "applies")), len(roles))
        subject = max((place for place in range(cue) if roles[place] in SUBJECTS), default=0)
        spans = self._find("topic", terms)
        # An earlier topic counts only if it opens the clause: "Per quanto riguarda il MOT, le modifiche".
        fitting = [span for span in spans if span.start >= subject] or [s for s in spans if s.start <= 1]
        return self._trimmed(terms[fitting[0]][1:]) if fitting else EMPTY

    def _with_cue(self, clause: list[Term]) -> Statement | None:
        roles = [term.role for term in clause]
        owners = [foreign_subject(roles, place) if role in CUES else None for place, role in enumerate(roles)]
        own = [replace(t, role="aside") if owner else t for t, owner in zip(clause, owners, strict=True)]
        if (statement := self._announced(own)) or "law" not in owners:
            return statement
        # A law may only seem to be the subject: its date counts if the notice has no other.
        statement = self._announced(clause)
        return replace(statement, weak=True) if statement else None

    def _announced(self, clause: list[Term]) -> Statement | None:
        roles = {term.role for term in clause}
        if "date" not in roles:
            is_about_force = roles & {"verb", "noun"} or (
                roles & {"moved", "applies"} and roles & {"that_date", *SUBJECTS}
            )
            return self._statement(clause) if is_about_force else None
        statement = self._statement(clause) if self._find("effective", clause) else None
        if statement and not roles & {"verb", "noun", "state"}:
            verbs = self.sentence.words([term for term in clause if term.role == "applies"])
            is_of_rules = statement.onwards and self.values.grammar["amendment.force_cue"].search(verbs)
            is_sure = self._is_of_changes(clause) or is_of_rules
            statement.weak = not is_sure and roles.isdisjoint(("old_date", "that_date"))
        return statement

    def _uncued(self, clause: list[Term]) -> Statement | None:
        """A day to come, or the promise of one, in words that the grammar does not know."""
        outcome = next((term for term in clause if term.role in ("date", "later")), None)
        if outcome is None or (outcome.date and not self._is_to_come(outcome)):
            return None
        # What stands before the subject is a preamble: "Chiusa la consultazione, le modifiche ...".
        roles = [term.role for term in clause]
        opening = next(
            (p for p in range(1, clause.index(outcome)) if roles[p - 1 : p + 1] == [",", "changes"]), 0
        )
        if not _OTHER_SUBJECTS.isdisjoint(roles[opening:]) or not (statement := self._statement(clause)):
            return None
        contrast = self.values.grammar["amendment.contrast"].search(self.sentence.words(clause))
        is_sure = bool(contrast) or (statement.onwards and statement.names_changes)
        statement.names_changes = self._is_of_changes(clause)
        is_of_ours = statement.names_changes or (not outcome.date and "that_date" in roles)
        statement.guessed = not (is_sure and is_of_ours)
        return statement

    def _is_reported(self, clause: list[Term]) -> bool:
        """`L'Avviso fissava ...`, unless the clause goes on to say what holds now."""
        if any(term.role in ("announces", "moved", "old_date", "later") for term in clause):
            return False
        own = [term for term in clause if term.role == "word"]
        return any(self.values.grammar["amendment.reported"].match(self.sentence.text, t.start) for t in own)

    def _is_of_changes(self, clause: list[Term]) -> bool:
        novelty = self.values.grammar["amendment.novelty"]
        return any(t.role in SUBJECTS for t in clause) or bool(novelty.search(self.sentence.words(clause)))

    def _is_to_come(self, term: Term) -> bool:
        day, today = self._date(term), self.values.today
        return bool(day and day.value and today and day.value > today)

    def _without_days_gone(self, terms: list[Term]) -> list[Term]:
        """Beside a day to come, one gone by is that of an approval, whatever leads to it."""
        dates = [term for term in terms if term.role == "date"]
        if len(dates) < 2 or any(term.role == "moved" for term in terms):
            return terms
        today = self.values.today or date.min
        gone = [term for term in dates if (day := self._date(term)) and day.value and day.value < today]
        return [replace(t, role="other_date") if t in gone else t for t in terms] if gone != dates else terms

    def _is_elliptical(self, clause: list[Term], terms: list[Term], follows: bool) -> bool:
        """`... il 5 maggio per il MOT e il 12 maggio per l'MTA`: the clause borrows the verb before it."""
        roles = [term.role for term in clause if term.role not in (*JOINTS, ";", "whereas", "except")]
        if not follows or not roles:
            return False
        if "date" not in roles:
            return bool({"changes", "that_date"}.intersection(roles))
        is_list = any(term.role in (":", "item") for term in terms)
        rest = self.sentence.words([term for term in clause if term.role == "word"])
        return (
            is_list
            or bool({"changes", "about"}.intersection(roles))
            or (roles.count("word") <= _LONGEST_SUBJECT and self._is_of_changes(clause))
            or bool(self.values.grammar["amendment.for_topic"].match(rest))
        )

    def _statement(self, clause: list[Term]) -> Statement | None:
        outcome = min((t for t in clause if t.role in OUTCOMES), key=lambda t: t.role != "date", default=None)
        if outcome is None:
            return None
        if any(term.role == "except" for term in clause[2:]):
            clause = self._collapsed(clause, "exception")
        by_role = {term.role: term for term in reversed(clause)}
        return Statement(
            self._date(outcome) or promised(self.sentence.words([outcome]), "force.later"),
            topic=self.topic(clause),
            subject=self._subject(clause),
            condition=self.sentence.words([by_role["condition"]]) if "condition" in by_role else EMPTY,
            previous=self._date(by_role["old_date"]) if "old_date" in by_role else None,
            weak=outcome.role == "reminder",
            onwards=bool(self.values.grammar["amendment.onwards"].search(self.sentence.words([outcome]))),
            names_changes=not SUBJECTS.isdisjoint(by_role),
            moves_last={"that_date", "moved"} <= by_role.keys(),
        )

    def _date(self, term: Term) -> Found[date] | None:
        return self.values.date(self.sentence.text, term.date, _RULE) if term.date else None

    def _subject(self, clause: list[Term]) -> Passage:
        roles = [term.role for term in clause]
        spans = self._find("subject", clause)
        if "these" in roles:
            spans = [span for span in spans if span.stop <= roles.index("these")]
        elif "changes" in roles:
            spans = [span for span in spans if span.start and roles[span.start - 1] in ("changes", "date")]
        return max((self._trimmed(clause[span]) for span in spans), key=len, default=EMPTY)

    def _trimmed(self, terms: Sequence[Term]) -> Passage:
        end = len(terms)
        while end and terms[end - 1].role in (",", "and", "(", "other_date"):
            end -= 1
        return self.sentence.words(terms[:end]).strip(" \n-–")

    def _collapsed(self, terms: list[Term], pattern: str) -> list[Term]:
        """With each match of a pattern as one term, whose dates and cues no longer count."""
        opener = "except" if pattern == "exception" else pattern
        if all(term.role != opener for term in terms):
            return terms
        kept, done = [], 0
        for span in self._find(pattern, terms):
            roles = [term.role for term in terms[span]]
            end = span.stop - (roles[-1] in ("and", "announces"))
            # "dipende dai test e sarà comunicata": the promise is the main clause's.
            if pattern == "condition" and ("and", "later") in (pairs := list(pairwise(roles))):
                end = span.start + pairs.index(("and", "later"))
            kept += [*terms[done : span.start], Term(pattern, terms[span.start].start, terms[end - 1].end)]
            done = end
        return kept + terms[done:]

    def _find(self, pattern: str, terms: Sequence[Term]) -> list[slice]:
        return find_pattern(pattern, terms, self.values.language)
