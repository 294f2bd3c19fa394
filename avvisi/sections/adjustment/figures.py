"""K, the lots, the dividend and the prices, with their currency."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.adjustment.statements import Statement, Statements
from avvisi.sections.adjustment.terms import DIVIDENDS, FIGURE_LABELS, LOTS, PRICES, Named, name_figures
from avvisi.sections.adjustment.value_first import value_before_label
from avvisi.sections.drafts.found import Draft, Found, ambiguous, is_stated, quote, unread
from avvisi.sections.drafts.labelled import labelled_figure
from avvisi.sections.drafts.merging import offer, state
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.sections.segmenting.languages import languages_of

_DIGIT = re.compile(r"\d")
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_CLAUSE_REACH = 120


@dataclass(slots=True)
class _Reading:
    found: Found[Decimal]
    labelled: bool = False
    currency: Found[str] | None = None


def read_figures(statements: Statements, event: str | None) -> Draft:
    readings: dict[str, list[_Reading]] = {}
    for term, reading in _readings(statements):
        readings.setdefault(term, []).append(reading)
    draft: Draft = {}
    for key, terms in _meanings(statements, event).items():
        chosen = next((readings[term] for term in terms if term in readings), [])
        statements.use([reading.found for reading in chosen])
        _settle(draft, key, chosen)
        if is_stated(draft.get(key)):
            offer(draft, "currency", next((reading.currency for reading in chosen if reading.currency), None))
        elif not chosen:
            offer(draft, key, next(_unread(statements, terms), None))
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
        yield "k", _Reading(statements.values.figure(hit["k"], hit.rule), labelled=True)
    for statement in statements.all:
        if not _DIGIT.search(statement.text.text):
            continue
        if statement.field and statement.field.previous:
            yield from _old_and_new(statements, statement, statement.field.previous)
            continue
        for named in name_figures(statement, statements.grammar):
            if named.term.key != "other" and not _is_of_new_series(statements, named):
                yield named.term.key, _read(statements, named)
    if statements.on_contracts:
        yield from _lots_in_phrases(statements)


def _read(statements: Statements, named: Named) -> _Reading:
    term, figure = named.term, named.figure
    values = _in_its_language(statements.values, figure)
    found = values.figure(figure["number"], term.rule, "quantity" if term.key in LOTS else "number")
    reading = _Reading(found, term.labelled)
    if term.key in PRICES | DIVIDENDS:
        in_heading = statements.grammar["adjustment.currency"].search(
            figure.passage, term.start, figure.start
        )
        if words := figure.group("currency") or (in_heading.words if in_heading else None):
            reading.currency = values.currency(words, term.rule)
    return reading


def _in_its_language(values: ValueReader, figure: Hit) -> ValueReader:
    """Euronext describes the event in English under an Italian label, and `1.250` depends on which it is."""
    if not _THOUSANDS_OR_DECIMALS.fullmatch(figure["number"].text):
        return values
    around = figure.passage[max(0, figure.start - _CLAUSE_REACH) : figure.end + _CLAUSE_REACH]
    return replace(values, language=next(iter(languages_of([around], values.grammar)), values.language))


def _is_of_new_series(statements: Statements, named: Named) -> bool:
    """Whether a lot is that of the series listed after the event."""
    if named.term.key not in LOTS or named.term.rule.startswith("formula"):
        return False
    text, term, figure = named.figure.passage, named.term, named.figure
    phrase = statements.grammar["adjustment.new_series"]
    if term.key == "any_lot" and not term.labelled:
        return bool(
            phrase.search(
                text, max(0, term.start - _CLAUSE_REACH), min(len(text), figure.end + _CLAUSE_REACH)
            )
        )
    return bool(phrase.search(text, term.end, figure.start))


def _old_and_new(
    statements: Statements, statement: Statement, old: Passage
) -> Iterator[tuple[str, _Reading]]:
    """A row of a table of values before and after the event."""
    sides = {"last_price": old} if statement.key == "unmarked_last_price" else {}
    if statement.field and statement.key == "any_lot":
        sides = {"lot": old, "adjusted_lot": statement.field.value}
    elif statement.field and statement.key in FIGURE_LABELS and not sides:
        sides = {str(statement.key): statement.field.value}
    for key, words in sides.items():
        if found := labelled_figure(statements.values, words, f"adjustment.{statement.key}"):
            currency = statements.grammar["adjustment.currency"].search(words)
            yield (
                key,
                _Reading(found, True, currency and statements.values.currency(currency.words, found.rule)),
            )


def _lots_in_phrases(statements: Statements) -> Iterator[tuple[str, _Reading]]:
    def read(hit: Hit, group: str) -> _Reading:
        return _Reading(statements.values.figure(hit[group], hit.rule, "quantity"))

    for hit in statements.hits("adjustment.lot_change"):
        start = max(0, hit.start - _CLAUSE_REACH)
        if not statements.grammar["adjustment.new_series"].search(hit.passage, start, hit.end):
            yield from ((key, read(hit, key)) for key in ("lot", "adjusted_lot"))
    yield from (("lot", read(hit, "lot")) for hit in statements.hits("adjustment.divided_lot"))
    yield from (("cum_lot", read(hit, "lot")) for hit in statements.hits("adjustment.cum_lot"))


def _unread(statements: Statements, terms: tuple[str, ...]) -> Iterator[Found[Decimal]]:
    """A label's short value that has digits and gave no figure. A formula or a ratio is not meant to."""
    for term in terms:
        for field in statements.fields(term) if term != "any_lot" else ():
            words = field.value.text.split()
            if len(words) <= 2 and _DIGIT.search(field.value.text) and "=" not in field.value.text:
                yield unread(field.value, f"adjustment.{term}", "a figure")
