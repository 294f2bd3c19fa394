"""K, the lots, the dividend and the prices, with their currency."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from avvisi.grammar import Hit
from avvisi.grammar.patterns import mask_dates
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.fitting import is_in_cents
from avvisi.sections.adjustment.lots import doubt_unlikely_lots, lots_in, lots_in_phrases
from avvisi.sections.adjustment.naming import Named, name_figures
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.adjustment.strays import name_strays
from avvisi.sections.adjustment.terms import DIVIDENDS, FIGURE_LABELS, LOTS, PRICES, Sentence, Term
from avvisi.sections.adjustment.value_first import value_before_label
from avvisi.sections.body import Field
from avvisi.sections.drafts.found import Draft, Found, ambiguous, is_stated, quote, unread
from avvisi.sections.drafts.labelled import labelled_figure
from avvisi.sections.drafts.merging import offer, state
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.values.numbers import Language

_FIGURE = re.compile(r"\d(?<![a-z\d].)")
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
# Characters before a term that help to tell its language.
_LANGUAGE_REACH = 40


@dataclass(slots=True)
class _Reading:
    found: Found[Decimal]
    labelled: bool = False
    currency: Found[str] | None = None
    stray: bool = False
    """Its term stands further off, so that it counts only where no other reading does."""


def read_figures(statements: Statements, event: str | None) -> Draft:
    readings: dict[str, list[_Reading]] = {}
    for term, reading in _readings(statements):
        readings.setdefault(term, []).append(reading)
    draft: Draft = {}
    for key, terms in _meanings(statements, event).items():
        chosen = next((readings[term] for term in terms if term in readings), [])
        chosen = [reading for reading in chosen if not reading.stray] or chosen
        statements.use([reading.found for reading in chosen])
        _settle(draft, key, chosen)
        if is_stated(draft.get(key)):
            offer(draft, "currency", next((reading.currency for reading in chosen if reading.currency), None))
        elif not chosen:
            offer(draft, key, next(_unread(statements, terms), None))
    doubt_unlikely_lots(draft, event, is_vague="lot" not in readings and "cum_lot" not in readings)
    return draft


def _meanings(statements: Statements, event: str | None) -> dict[str, tuple[str, ...]]:
    """For each key of the record, the terms that can fill it in this notice, the most exact first."""
    meanings: dict[str, tuple[str, ...]] = {"k": ("k",)}
    if event == "dividend":
        meanings["dividend"] = ("ordinary_dividend", "any_dividend")
    else:
        # Beside an ordinary dividend, a bare "dividendo" may be the total.
        alone = event == "extraordinary_dividend" and not any(
            statements.hits("named_figure.ordinary_dividend")
        )
        meanings["dividend"] = ("dividend", "any_dividend") if alone else ("dividend",)
        meanings["ordinary_dividend"] = ("ordinary_dividend",)
    offered = ("offer_price",) if event == "rights_issue" else ()
    meanings["subscription_price"] = ("subscription_price", *offered)
    unmarked = ("unmarked_last_price",) if statements.body.kind == "derivative_adjustment" else ()
    meanings["last_price"] = ("last_price", *unmarked)
    if statements.on_contracts:
        meanings |= {"lot": ("lot", "cum_lot", "any_lot"), "adjusted_lot": ("adjusted_lot",)}
    return meanings


def _settle(draft: Draft, key: str, readings: list[_Reading]) -> None:
    """A labelled figure prevails over one that differs. Between two in prose nothing decides."""
    stated = [reading.found for reading in readings if reading.found.value is not None]
    other = next((found for found in stated if found.value != stated[0].value), None)
    if other and len({reading.found.value for reading in readings if reading.labelled}) != 1:
        draft[key] = ambiguous(stated[0].words, stated[0].rule, f"{key}, and so may {quote(other.words)}")
        return
    for reading in sorted(readings, key=lambda reading: not reading.labelled):
        state(draft, key, reading.found)


def _readings(statements: Statements) -> Iterator[tuple[str, _Reading]]:
    if hit := value_before_label(statements, "k"):
        italian = replace(statements.values, language="it")
        yield "k", _Reading(italian.figure(hit["k"], hit.rule), labelled=True)
    sentence = None
    for statement in statements.all:
        if not _has_figure(statement.text):
            sentence = None
            continue
        if statement.field and statement.field.previous:
            yield from _old_and_new(statements, statement.field, statement.field.previous)
            continue
        sentence = Sentence.of(statement, statements.grammar, before=sentence)
        yield from _in_sentence(statements, sentence)
    if statements.on_contracts:
        for key, words, rule in lots_in_phrases(statements):
            yield key, _Reading(statements.values.figure(words, rule, "quantity"))


def _in_sentence(statements: Statements, sentence: Sentence) -> Iterator[tuple[str, _Reading]]:
    values, grammar = statements.values, statements.grammar
    named = list(name_figures(sentence, grammar))
    for found in named:
        if not found.term.is_lot:
            yield found.term.key, _read(values, found)
    for found in name_strays(sentence, named, grammar):
        yield found.term.key, replace(_read(values, found), labelled=False, stray=True)
    terms = {found.figure.start: found.term for found in named}
    lots = list(lots_in(sentence, named, grammar)) if statements.on_contracts else []
    for key, figure in lots:
        # In a correction, what was there before is a misprint.
        if key == "lot" and figure.start not in terms and _is_misprint(statements, figure):
            continue
        term = terms.get(figure.start) or Term(key, figure.start, figure.start, "contract_size.named")
        yield key, replace(_read(values, Named(term, figure)), stray=figure.start not in terms)


def _is_misprint(statements: Statements, figure: Hit) -> bool:
    if statements.grammar["adjustment.erratum"].search(figure.passage):
        return True
    return statements.corrects and not figure.before.folded.endswith((" da ", " from "))


def _has_figure(text: Passage) -> bool:
    """Whether there is a number besides dates. Most sentences have none, and need no search for terms."""
    return bool(_FIGURE.search(text.folded) and _FIGURE.search(mask_dates(text.folded)))


def _read(values: ValueReader, named: Named) -> _Reading:
    term, figure = named.term, named.figure
    if _THOUSANDS_OR_DECIMALS.fullmatch(number := figure["number"].text):
        of_thousands: Language = "en" if "," in number else "it"  # A lot has no decimals.
        values = replace(values, language=of_thousands if term.is_lot else _language(values, named))
    found = values.figure(figure["number"], term.rule, "quantity" if term.key in LOTS else "number")
    if term.key not in PRICES | DIVIDENDS:
        return _Reading(found, term.labelled)
    if found.value and is_in_cents(figure, values.grammar):
        found = replace(found, value=found.value.scaleb(-2))
    # "0,20 e 0,50 euro": one currency may serve the whole sentence.
    nearest = (figure.words, figure.passage[term.start : figure.start], figure.passage)
    currency = next(filter(None, (_currency(values, words) for words in nearest)), None)
    return _Reading(found, term.labelled, currency)


def _currency(values: ValueReader, words: Passage) -> Found[str] | None:
    hit = values.grammar["adjustment.currency"].search(words)
    return values.currency(hit.words, hit.rule) if hit else None


def _language(values: ValueReader, named: Named) -> Language:
    """Euronext's form has English prose among Italian labels, and `1,250` depends on which it stands in."""
    term, figure = named.term, named.figure
    label = (
        values.grammar.labels.find(figure.passage.folded[term.start : term.end]) if term.labelled else None
    )
    if label and label.languages in ({"it"}, {"en"}):
        return "it" if "it" in label.languages else "en"
    around = figure.passage.folded[max(0, term.start - _LANGUAGE_REACH) : figure.end].split()
    italian, english = (sum(word in values.grammar.words[name] for word in around) for name in ("it", "en"))
    return "it" if italian > english else "en" if english > italian else values.language


def _old_and_new(statements: Statements, field: Field, old: Passage) -> Iterator[tuple[str, _Reading]]:
    """A row of a table of values before and after the event, or before and after a correction."""
    key = field.keys.get("adjustment", "")
    sides = {key: field.value} if key in FIGURE_LABELS else {}
    if key == "unmarked_last_price":
        sides = {"last_price": old}
    elif key == "any_lot":
        sides = {"lot": old, "adjusted_lot": field.value}
    for term, words in sides.items():
        if found := labelled_figure(statements.values, words, f"adjustment.{key}"):
            yield term, _Reading(found, labelled=True, currency=_currency(statements.values, words))


def _unread(statements: Statements, terms: tuple[str, ...]) -> Iterator[Found[Decimal]]:
    """A label's short value that has digits and gave no figure. A formula or a ratio is not meant to."""
    for term in terms:
        for field in statements.fields(term) if term != "any_lot" else ():
            words = field.value.text.split()
            if len(words) <= 2 and _FIGURE.search(field.value.folded) and "=" not in field.value.text:
                yield unread(field.value, f"adjustment.{term}", "a figure")
