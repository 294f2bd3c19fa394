"""A bond's interest: one rate, a minimum, steps by year, or an index with a spread."""

from decimal import Decimal
from itertools import pairwise

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.body import Field, Grid
from avvisi.sections.drafts.found import Draft, Found, Node, ambiguous, promised, unread, value_of
from avvisi.sections.drafts.labelled import current_words, is_blank, labelled_figure, leading_amount
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.sections.sentences import without_titles

_YEARS_IN = {"biennio": 2, "triennio": 3, "quadriennio": 4}
_PAR = 100
_NET_REACH = 20
# The years, the minimum rate and the final one.
_STEP_COLUMNS = 3


def read_interest(label: Passage, words: Passage, key: str, values: ValueReader) -> Draft:
    """The value of a `coupon_rate` or `minimum_coupon_rate` label."""
    grammar, rule = values.grammar, f"instrument.{key}"
    if not words.text or is_blank(values, words):
        return {}
    draft: Draft = {}
    if frequency := grammar["coupon_frequency"].search(words):
        draft["coupon_frequency"] = Found(frequency.name, frequency.words, frequency.rule)
    if premium := grammar["term.premium"].search(words):
        words = premium.before
    words = without_titles(words)
    if steps := read_steps(words, "minimum_rate" if key.startswith("minimum") else "rate", values):
        return {**draft, "coupon_steps": steps}
    if grammar["term.floating"].search(words):
        return {**draft, **read_floating(words, values)}
    promise = grammar["value.promise"].search(words)
    if promise:
        stepped = grammar["step.plural"].search(label) or grammar["step.plural"].search(words)
        draft["coupon_steps" if stepped else key] = promised(promise.words, promise.rule)
    for place, found in _rates(current_words(values, words), key, values).items():
        draft.setdefault(place, found)
    if (
        not promise
        and not draft.keys() & {"coupon_rate", "minimum_coupon_rate"}
        and (not frequency or "%" in words.text)
    ):
        draft[key] = unread(words, rule, "a rate")
    return draft


def _rates(words: Passage, key: str, values: ValueReader) -> dict[str, Found[Decimal]]:
    rule = f"instrument.{key}"
    amounts = [hit for hit in values.grammar["value.amount"].finditer(words) if hit.group("percent")]
    if not amounts or (len(amounts) == 2 and amounts[1].start - amounts[0].end <= 1):
        found = labelled_figure(values, words, rule, "rate") if leading_amount(values, words) else None
        return {key: found} if found else {}
    rates: dict[str, Found[Decimal]] = {}
    start = 0
    for amount in amounts:
        kinds = list(values.grammar["rate_kind"].finditer(words[start : amount.start]))
        place = key if not kinds else "minimum_coupon_rate" if kinds[-1].name == "minimum" else "coupon_rate"
        found, start = values.amount(amount, rule, "rate"), amount.end
        net = "nett" in words.folded[max(0, amount.start - _NET_REACH) : amount.end + len(" al netto")]
        if found.value == _PAR or (net and not words.folded.startswith(" lord", amount.end)):
            continue
        if place in rates and rates[place].value != found.value and not leading_amount(values, words):
            found = ambiguous(words, rule, "several rates")
            rates[place] = found
        rates.setdefault(place, found)
    return rates


def read_floating(words: Passage, values: ValueReader) -> Draft:
    index = values.grammar["term.reference_rate"].search(words)
    if index is None:
        return {}
    draft: Draft = {"reference_rate": values.text(index.words, index.rule)}
    lead = values.grammar["term.spread"].search(words, index.end)
    amount = values.grammar["value.amount"].search(words, lead.start) if lead else None
    if (
        lead
        and amount
        and amount.start <= lead.end + 1
        and (amount.group("percent") or amount.group("basis_points"))
    ):
        draft["spread"] = values.amount(amount, lead.rule, "rate")
    return draft


def read_steps(words: Passage, key: str, values: ValueReader) -> list[Node]:
    """Rates that each go with a stretch of years, before or after them."""
    grammar = values.grammar
    stretches = list(grammar["step_years"].finditer(words))
    rates = list(grammar["step.rate"].finditer(words)) if stretches else []
    if not rates:
        return []
    marks = sorted([*stretches, *rates], key=lambda hit: hit.start)
    if len(rates) != len(stretches) or any(
        first.rule == second.rule == "step.rate" for first, second in pairwise(marks)
    ):
        return [unread(words, "step.rate", "rates by year")]
    steps: list[Node] = []
    last, start = 0, 0
    for stretch, rate in zip(stretches, rates, strict=True):
        kinds = list(grammar["rate_kind"].finditer(words[start : min(stretch.start, rate.start)]))
        key = key if not kinds else "minimum_rate" if kinds[-1].name == "minimum" else "rate"
        years = _years(stretch, last, values)
        steps.append({**years, key: values.figure(rate["rate"], rate.rule, "rate")})
        last, start = value_of(years["last_year"]) or 0, max(stretch.end, rate.end)
    return steps


def read_step_grid(grid: Grid, key: str, values: ValueReader) -> list[Node]:
    """A table with the years in its first column. `key` holds for a column whose header does not tell."""
    rows = (
        grid.rows if len(grid.rows) > _STEP_COLUMNS or len(grid.rows[0]) == 2 else _upright(grid.rows, values)
    )
    if grid.claimed or not 1 < len(rows[0]) <= _STEP_COLUMNS:
        return []
    steps: list[Node] = []
    last = 0
    kinds = [values.grammar["rate_kind"].search(header) for header in rows[0]]
    keys = [key if not kind else "minimum_rate" if kind.name == "minimum" else "rate" for kind in kinds]
    counts_years = any(word in rows[0][0].folded for word in ("ann", "year"))
    for row in rows:
        stretch = values.grammar["step_years"].search(row[0]) or (
            values.grammar["step.bare_years"].fullmatch(row[0]) if counts_years else None
        )
        if stretch:
            step = _years(stretch, last, values)
            last = value_of(step["last_year"]) or 0
            rates = {
                keys[column]: labelled_figure(values, row[column], "step.rate", "rate")
                for column in range(1, len(row))
            }
            steps.append({**step, **rates})
    if len(steps) < max(2, len(rows) - 1) or len(set(keys[1:])) < len(keys) - 1:
        return []
    grid.claim_all()
    return steps


def _upright(rows: list[list[Passage]], values: ValueReader) -> list[list[Passage]]:
    """With the years down the side, if they stand along the top."""
    rules = ("step_years", "step.bare_years")
    across = all(any(values.grammar[rule].fullmatch(cell) for rule in rules) for cell in rows[0][1:])
    return [list(column) for column in zip(*rows, strict=True)] if across else rows


def read_step_fields(fields: list[Field], key: str, values: ValueReader) -> list[Node]:
    """`Dal 1° al 3° anno: 2,10%`, one field a step."""
    fields = [
        field
        for field in fields
        if "%" in field.value.text and values.grammar["step_years"].search(field.label)
    ]
    for field in fields:
        field.claimed = True
    return read_steps(Passage.join([field.text for field in fields]), key, values) if fields else []


def join_steps(held: Node, steps: list[Node]) -> list[Node]:
    """The minimum and the final rate of one stretch are one step."""
    joined: dict[object, Node] = {}
    for step in [*(held if isinstance(held, list) else [held] if held else []), *steps]:
        if isinstance(step, dict):
            years = value_of(step.get("first_year")), value_of(step.get("last_year"))
            earlier = joined.get(years)
            joined[years] = {**step, **earlier} if isinstance(earlier, dict) else step
        else:
            joined[id(step)] = step
    return list(joined.values())


def _years(stretch: Hit, last_before: int, values: ValueReader) -> Draft:
    rule = stretch.rule
    if count := stretch.group("count"):
        length = _YEARS_IN.get(count.folded) or values.whole(count, rule).value
        first = 1 if stretch.name == "first" else last_before + 1
        known = length and (stretch.name == "first" or last_before)
        return {
            "first_year": Found(first if known else None, stretch.words, rule),
            "last_year": Found(first + length - 1 if known and length else None, stretch.words, rule),
        }
    years = stretch.groups("year") or [stretch["first"], stretch.group("last") or stretch["first"]]
    return {"first_year": values.whole(years[0], rule), "last_year": values.whole(years[-1], rule)}
