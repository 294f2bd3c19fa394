"""As much syntax as dates need: where a sentence's clauses part, and whose verb a cue is."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, takewhile

from avvisi.sections.amendment.terms import Term

CUES = frozenset({"verb", "noun", "state", "applies", "moved"})
OUTCOMES = frozenset({"date", "later", "reminder"})
SUBJECTS = frozenset({"changes", "these"})
JOINTS = frozenset({",", "and"})
_UP_TO_A_MOVE = frozenset({"moved", ",", ")", "word", "notice", "other_date", "aside", "changes"})
# The subject of a verb follows its article, and at most an adjective.
_WORDS_BEFORE_SUBJECT = 2
_WORDS_BEFORE_RELATIVE = 4


def foreign_subject(roles: list[str], place: int) -> str | None:
    """What the cue at `place` speaks of, if not of the amendment: a `law`, `matter` or `notice`."""
    cue, before = roles[place], roles[:place]
    if cue == "noun":
        return "law" if roles[place + 1 : place + 2] == ["law"] else None
    if cue == "state" and "notice" in before and "announces" not in before[before.index("notice") :]:
        return "notice"
    nouns = [p for p, role in enumerate(before) if role in ("law", "matter", "noun", *SUBJECTS)]
    if not nouns or before[nouns[-1]] not in ("law", "matter"):
        return None
    last, between = before[nouns[-1]], before[nouns[-1] :]
    if "which" in between[-2:] or cue == "state":
        return last if last == "law" or between.count("word") <= _WORDS_BEFORE_RELATIVE else None
    if {"noun", *SUBJECTS}.intersection(before):
        # "Le disposizioni del decreto"
        return last if last == "law" and nouns[-2:-1] == [nouns[-1] - 1] else None
    opening = max((p + 1 for p in range(nouns[-1]) if before[p] in (",", "announces", "which")), default=0)
    opens_clause = next(p for p in nouns if p >= opening) - opening <= _WORDS_BEFORE_SUBJECT
    # After an odd number of commas it stood in an aside: "In linea con la direttiva, i tick ...".
    return last if between.count(",") % 2 == 0 and (cue == "moved" or opens_clause) else None


def without_conditions_dates(terms: list[Term]) -> list[Term]:
    """In `dal 6 maggio, se i test il 27 aprile riescono`, the second date is the condition's own."""
    kept, dated, inside = [], False, False
    for term in terms:
        kept.append(replace(term, role="other_date") if inside and term.role == "date" else term)
        dated = dated or term.role == "date"
        inside = dated if term.role == "condition" else inside and term.role in ("word", "matter", "which")
    return kept


def split_clauses(terms: list[Term]) -> Iterator[list[Term]]:
    """Cut so that no clause has two dates."""
    terms = _without_abandoned_dates(terms)
    outcomes = [place for place, term in enumerate(terms) if term.role in OUTCOMES]
    start = 0
    for first, second in pairwise(outcomes):
        has_cue = any(term.role in CUES for term in terms[start:first])
        cut = _cut([term.role for term in terms[first + 1 : second]], has_cue)
        if cut is None and terms[first].role == terms[second].role == "date":
            cut = second - first - 1 if has_cue else 0
        if cut is not None:
            yield terms[start : first + 1 + cut]
            start = first + 1 + cut
    yield terms[start:]


def _without_abandoned_dates(terms: list[Term]) -> list[Term]:
    """In `prevista per il 5 maggio, è posticipata al 12`, the first date is the old one."""
    kept = list(terms)
    outcomes = [place for place, term in enumerate(terms) if term.role in OUTCOMES]
    for first, second in pairwise(outcomes):
        between = {term.role for term in terms[first + 1 : second]}
        if terms[first].role == "date" and "moved" in between and between <= _UP_TO_A_MOVE:
            kept[first] = replace(terms[first], role="old_date")
        elif terms[first].role == "date" and _is_aside([term.role for term in terms[:second]], first):
            kept[first] = replace(terms[first], role="other_date")
    # "L'entrata in vigore del 5 maggio è sospesa"
    for last in outcomes[-1:]:
        after = [term.role for term in takewhile(lambda t: t.role in _UP_TO_A_MOVE, terms[last + 1 :])]
        if terms[last].role == "date" and "moved" in after and all(t.role != "moved" for t in terms[:last]):
            kept[last] = replace(terms[last], role="old_date")
    return kept


def _is_aside(roles: list[str], place: int) -> bool:
    """`Le modifiche, attese per il 5 maggio, entreranno in vigore il 12`."""
    before = roles[:place]
    has_subject = "," in before and not SUBJECTS.isdisjoint(before) and CUES.isdisjoint(before)
    return has_subject and roles[place + 1 :] in ([",", "verb"], [",", "applies"])


def _cut(between: list[str], has_cue: bool) -> int | None:
    """Where, among the roles between two dates, the second one's clause begins."""
    for place, role in enumerate(between):
        if role in (";", "item", "whereas", "except"):
            return place
    joints = [place for place, role in enumerate(between) if role in JOINTS]
    ends_in_joint = bool(joints) and joints[-1] == len(between) - 1
    has_subject = any(between[joint + 1 : joint + 2] == ["changes"] for joint in joints)
    if ends_in_joint and not (has_cue and (has_subject or CUES.intersection(between))):
        return joints[-1]
    for place, role in enumerate(between):
        own_verb = has_cue or CUES.intersection(between[:place])
        before = between[place - 1] if place else ""
        opens = role in ("noun", *SUBJECTS) or (role == "about" and before in JOINTS)
        if opens and own_verb and before not in CUES:
            return max((joint for joint in joints if joint < place), default=place)
    if not joints:
        return None
    return next((joint for joint in joints if between[joint] == "and"), joints[0])
