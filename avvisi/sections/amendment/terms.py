"""spaCy's part: sentence bounds, and token patterns over the terms that the grammar names in a sentence."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from threading import Lock
from typing import TYPE_CHECKING

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage
from avvisi.values.dates import PrintedDate, find_dates
from avvisi.values.numbers import Language

if TYPE_CHECKING:
    from spacy.language import Language as Pipeline
    from spacy.matcher import Matcher

_ABBREVIATIONS = (
    "s.p.a. s.r.l. n. nn. nr. no. art. artt. p.v. u.s. c.a. c.m. cfr. ecc. etc. lett. par. sec. "
    "prot. d.lgs. lgs. c.d. cd. e.g. i.e. ver. vers."
)
_DENIAL_REACH = len(" più a partire dalla seduta del ")
_PUNCTUATION = frozenset(",;:().")
# A pipeline's vocabulary is changed by every text.
_ONE_AT_A_TIME = Lock()
# It keeps every word that it meets, so over an archive it is built anew from time to time.
_MOST_WORDS = 50_000


@dataclass(frozen=True, slots=True)
class Term:
    """A token, or several that the grammar knows as one phrase.

    `role` is the name of an entry of the `force` group; a punctuation mark; `item` for a list's marker;
    `date`, `old_date` or `other_date`; or else `word`.
    """

    role: str
    start: int
    end: int
    date: PrintedDate | None = None


@dataclass(frozen=True, slots=True)
class Sentence:
    text: Passage
    terms: list[Term]

    def words(self, terms: Sequence[Term]) -> Passage:
        return self.text[terms[0].start : terms[-1].end] if terms else self.text[:0]


def _one(*roles: str, op: str = "") -> dict[str, object]:
    return {"ORTH": {"IN": list(roles)}, **({"OP": op} if op else {})}


def _until(*roles: str) -> dict[str, object]:
    return {"ORTH": {"NOT_IN": list(roles)}, "OP": "*"}


_STOPS = (",", ";", ".", "item", "whereas")
_TOPIC = ("word", "and", "law", "matter", "other_date", "(", ")", ",")
_BEFORE_MAIN_VERB = ("word", "changes", "these", "aside", "condition", "other_date", "law", ",", ")")
_PATTERNS = {
    # "subordinatamente all'esito positivo dei test"
    "condition": [[_one("condition"), _until(*_STOPS, "(", ")", "verb", "date", "except", "changes")]],
    # "con il quale si rinviava a successivo Avviso la data di entrata in vigore"
    "recall": [
        [_one("recall"), _until(*_STOPS, "announces")],
        [_one("recall"), _until("announces", "moved", ";"), _one("announces")],
    ],
    # "ad eccezione di quelle relative al MOT"
    "exception": [[_one("except"), _until(*_STOPS, "verb", "noun", "date")]],
    # "relative agli obblighi degli specialisti"
    "topic": [[_one("about"), _one(*_TOPIC, op="+")]],
    # "(le modifiche) alla tabella dei tick", "(entrano in vigore) i nuovi orari"
    "subject": [[_one("word"), _one(*_TOPIC, op="*")]],
    "effective": [
        # "entreranno in vigore, sul MOT, il 5 maggio"
        [_one("verb", "applies", "moved"), _until("matter", "which", "date"), _one("date")],
        # "in vigore dal 5 maggio", "Data di entrata in vigore: 5 maggio"
        [_one("state", "noun"), _one(":", ",", "(", "condition", op="*"), _one("date")],
        # "la data di entrata in vigore delle modifiche è stabilita per il 5 maggio"
        [_one("noun"), _until("date"), _one("set", "announces", ":"), _until("matter", "date"), _one("date")],
        # "si stabilisce la data di entrata in vigore delle modifiche nel 5 maggio"
        [_one("set", "announces"), _until("date"), _one("noun"), _until("matter", "date"), _one("date")],
        # "l'entrata in vigore delle modifiche il 5 maggio"
        [_one("noun"), _one("changes", "these"), _until("matter", "date", ","), _one("date")],
        # "a far data dal 5 maggio entrano in vigore"
        [_one("date"), _one("verb", "applies")],
        [
            _one("date"),
            _until("matter", "approves", "date"),
            _one(*_BEFORE_MAIN_VERB),
            _one("verb", "applies"),
        ],
        # "la data del 5 maggio per l'entrata in vigore è confermata"
        [_one("date"), _until("matter", "date", ","), _one("noun"), _until("date", ","), _one("set")],
        # "si conferma il 5 maggio quale data di entrata in vigore"
        [_one("set", "announces", "moved"), _one("date"), _until("matter", "date"), _one("noun")],
    ],
}


@cache
def _pipeline(language: Language) -> tuple["Pipeline", dict[str, "Matcher"]]:
    import spacy
    from spacy.matcher import Matcher

    nlp = spacy.blank(language)
    for abbreviation in _ABBREVIATIONS.split():
        nlp.tokenizer.add_special_case(abbreviation, [{"ORTH": abbreviation}])  # type: ignore[union-attr]
    nlp.add_pipe("sentencizer")
    matchers = {name: Matcher(nlp.vocab) for name in _PATTERNS}
    for name, patterns in _PATTERNS.items():
        matchers[name].add(name, patterns, greedy="LONGEST")
    return nlp, matchers


def split_sentences(text: Passage, language: Language, grammar: Grammar) -> list[Sentence]:
    """Works on the folded text, so that neither case nor line breaks change the result."""
    with _ONE_AT_A_TIME:
        nlp, _ = _pipeline(language)
        sentences = [
            [(token.idx, token.idx + len(token)) for token in span] for span in nlp(text.folded).sents
        ]
        if len(nlp.vocab) > _MOST_WORDS:
            _pipeline.cache_clear()
    found = []
    for tokens in sentences:
        start = tokens[0][0]
        words = text[start : tokens[-1][1]]
        found.append(Sentence(words, _terms(words, [(a - start, b - start) for a, b in tokens], grammar)))
    return found


def find_pattern(name: str, terms: Sequence[Term], language: Language) -> list[slice]:
    """Where one of the token patterns matches, from left to right."""
    from spacy.tokens import Doc

    with _ONE_AT_A_TIME:
        nlp, matchers = _pipeline(language)
        matches = matchers[name](Doc(nlp.vocab, words=[term.role for term in terms]))
    return [slice(start, end) for start, end in sorted((start, end) for _, start, end in matches)]


def _terms(text: Passage, tokens: list[tuple[int, int]], grammar: Grammar) -> list[Term]:
    named = [Term(hit.name, hit.start, hit.end) for hit in grammar["force"].finditer(text)]
    terms = _fill(list(_dates(text, named, grammar)), named)
    markers = [
        Term("item", hit.start, hit.end)
        for hit in grammar["amendment.topic_marker"].finditer(text)
        if hit.start == 0 or text.folded[hit.start - 2 : hit.start] in (": ", "; ")
    ]
    rest = [Term(mark if (mark := text.folded[a:b]) in _PUNCTUATION else "word", a, b) for a, b in tokens]
    return _fill(_fill(terms, markers), rest)


def _fill(held: list[Term], more: list[Term]) -> list[Term]:
    """The terms held, and those of the others that overlap none of them."""
    ends = [term.end for term in held]
    free = [
        t for t in more if (place := bisect_right(ends, t.start)) == len(held) or held[place].start >= t.end
    ]
    return sorted([*held, *free], key=lambda term: term.start)


def _dates(text: Passage, named: list[Term], grammar: Grammar) -> Iterator[Term]:
    """Each date with the words that lead to it, which tell what it is the date of."""
    dates = find_dates(text.folded)
    moved = any(term.role == "moved" for term in named)
    ends = [
        term.end
        for term in named
        if term.role in ("verb", "noun", "state", "moved", "applies", "set", "announces")
    ]
    nouns = {term.end for term in named if term.role in ("noun", "moved")}
    verbs = [term for term in named if term.role in ("verb", "applies")]
    denied = [term.end for term in verbs if grammar["amendment.denied"].ending(text, term.start)]
    done = 0
    for printed, following in pairwise([*dates, None]):
        assert printed is not None
        old = grammar["value.old_date"].ending(text, printed.start)
        lead = old or grammar["date_lead"].ending(text, printed.start)
        role = "old_date" if old or (lead and lead.name == "abandoned") else "date"
        # Right after a cue any lead will do: "entrata in vigore del 6 maggio", "postponed until 6 May".
        if role == "date" and lead and lead.name == "other" and not _follows_cue(lead, nouns):
            role = "other_date"
        between = text[printed.end : following.start if following else printed.end]
        if grammar["amendment.but_on"].fullmatch(between) or (
            moved and grammar["amendment.moved_to"].fullmatch(between)
        ):
            role = "old_date"
        start = max(lead.start if lead else printed.start, done)
        if role == "date" and any(done <= end <= printed.start <= end + _DENIAL_REACH for end in denied):
            role = "old_date"
        if role == "date" and (place := bisect_right(ends, printed.start)):
            start = max(start, ends[place - 1])
        if printed.days_ahead is None or start - 1 in ends or start in ends:
            yield Term(role, start, printed.end, printed)
            done = printed.end


def _follows_cue(lead: Hit, cue_ends: set[int]) -> bool:
    return lead.start - 1 in cue_ends and " " not in lead.words.folded.strip()
