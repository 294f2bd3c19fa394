"""Securities described by labels and values: what stands above the first holds for all."""

from dataclasses import dataclass, field

from avvisi.reading.passage import Passage
from avvisi.sections.body import Body, Field, Grid, Item, Prose
from avvisi.sections.drafts.found import Draft, Found, Node, is_promised, is_stated, value_of
from avvisi.sections.drafts.labelled import labelled_code, labelled_isin
from avvisi.sections.drafts.merging import offer, state
from avvisi.sections.instruments.coupons import read_coupon_term
from avvisi.sections.instruments.rates import join_steps, read_step_fields, read_step_grid
from avvisi.sections.instruments.scopes import Scoped, split_scopes
from avvisi.sections.instruments.terms import read_term


@dataclass(slots=True)
class Entry:
    """One field, read."""

    key: str
    terms: Draft
    after_heading: bool = False


@dataclass(slots=True)
class Sheet:
    shared: Draft = field(default_factory=dict)
    blocks: list[Draft] = field(default_factory=list)
    """One for each security, if there are several."""
    scoped: list[Scoped] = field(default_factory=list)


def read_sheet(body: Body) -> Sheet:
    sheet = Sheet()
    entries = _entries(body, sheet)
    runs = _runs(entries)
    blocks = [run for run in runs if _identity(run)]
    if len({_identity(run) for run in blocks}) < 2:
        sheet.shared = _combine(entries)
        return sheet
    opener = blocks[1][0]
    start = _block_start(blocks[0], opener)
    common = blocks[0][:start] + [entry for run in runs if not _identity(run) for entry in run]
    sheet.shared = _combine([entry for entry in common if entry.key != "name"])
    sheet.blocks = [_combine(run) for run in (blocks[0][start:], *blocks[1:])]
    return sheet


def _entries(body: Body, sheet: Sheet) -> list[Entry]:
    entries: list[Entry] = []
    items = _own_items(body)
    for before, item in zip([None, *items], items, strict=False):
        if isinstance(item, Grid):
            steps = read_step_grid(item, _step_key(before, body), body.values)
            entries += [Entry("coupon_steps", {"coupon_steps": steps})] if steps else []
        elif isinstance(item, Field) and not item.claimed and (key := _key(item, before, body)):
            if scoped := split_scopes(key, item, body.values):
                sheet.scoped += scoped
                item.claimed = True
            elif not item.paired:
                # A label whose value is lost still shows where a security's fields begin.
                entries.append(Entry(key, {key: None}, after_heading=_heading(before) is not None))
            elif terms := _terms(key, item, entries, body):
                entries.append(Entry(key, terms, after_heading=_heading(before) is not None))
                item.claimed = any(is_stated(node) or is_promised(node) for node in terms.values())
    return entries + _steps_in_fields(body)


def _own_items(body: Body) -> list[Item]:
    """On Euronext's form, all before the first certificate is about the underlying."""
    if body.head.publisher != "euronext" or body.kind != "derivative_adjustment":
        return body.items
    first = body.fields("instrument", "isin")[:1]
    return body.items[body.items.index(first[0]) :] if first else []


def _heading(item: Item | None) -> Passage | None:
    """Flat text does not mark headings: there, one is a label without a value."""
    if isinstance(item, Field):
        return item.label if item.paired and not item.value.text else None
    return item.text if isinstance(item, Prose) and item.heading else None


def _key(item: Field, before: Item | None, body: Body) -> str | None:
    if body.kind == "coupon" and "coupon" in item.keys:
        return f"coupon.{item.keys['coupon']}" if item.paired else None
    key = item.keys.get("instrument")
    above = _heading(before) if key == "short_name" else None
    label = body.grammar.labels.find(above.folded) if above else None
    # Under SOCIETA' EMITTENTE, `Denominazione` is the company's.
    return "issuer" if label and label.keys.get("instrument") == "issuer" else key


def _terms(key: str, item: Field, entries: list[Entry], body: Body) -> Draft:
    values = body.values
    if key.startswith("coupon."):
        return (
            {"coupons": [read_coupon_term(key.removeprefix("coupon."), item.value, values)]}
            if item.value.text
            else {}
        )
    if key == "specialist_code":
        named = entries[-1].terms.get("specialists") if entries else None
        code = labelled_code(values, item.value, "instrument.specialist_code")
        if isinstance(named, list) and isinstance(named[-1], dict):
            named[-1].setdefault("code", code)
            item.claimed = True
        return {}
    terms = read_term(key, item.label, item.value, values)
    if key == "isin" and item.previous:
        former = labelled_isin(values, item.previous, "instrument.other_isins")
        terms["other_isins"] = [former] if value_of(former) != value_of(terms.get("isin")) else []
    return terms


def _step_key(before: Item | None, body: Body) -> str:
    text: Passage | None = before.text if isinstance(before, Field | Prose) else None
    kinds = list(body.grammar["rate_kind"].finditer(text)) if text else []
    return "minimum_rate" if kinds and all(kind.name == "minimum" for kind in kinds) else "rate"


def _steps_in_fields(body: Body) -> list[Entry]:
    entries = []
    run: list[Field] = []
    before: Item | None = None
    for item in [*body.items, None]:
        if isinstance(item, Field) and not item.keys and "ann" in item.label.folded:
            run.append(item)
            continue
        if run and (steps := read_step_fields(run, _step_key(before, body), body.values)):
            entries.append(Entry("coupon_steps", {"coupon_steps": steps}))
        run, before = [], item
    return entries


def _runs(entries: list[Entry]) -> list[list[Entry]]:
    """A security's fields end where, after its ISIN, a heading comes or a label comes again."""
    runs: list[list[Entry]] = [[]]
    seen: dict[str, Entry] = {}
    identified = False
    coded = any("isin" in entry.terms for entry in entries)
    for entry in entries:
        again = (
            entry.key in seen
            and not entry.key.startswith("coupon")
            and not _repeats_identity(seen[entry.key], entry)
        )
        opens = entry.after_heading and ("isin" in entry.terms or "name" in entry.terms) and "isin" in seen
        if identified and (again or opens):
            runs.append([])
            seen, identified = {}, False
        runs[-1].append(entry)
        seen[entry.key] = entry
        identified = identified or ("isin" if coded else "name") in entry.terms
    return runs


def _repeats_identity(first: Entry, second: Entry) -> bool:
    key = first.key
    return key in ("isin", "name") and value_of(first.terms.get(key)) == value_of(second.terms.get(key))


def _identity(run: list[Entry]) -> object:
    named = [
        value_of(entry.terms.get(key)) for key in ("isin", "name") for entry in run if key in entry.terms
    ]
    return named[0] or id(run) if named else None


def _block_start(first: list[Entry], opener: Entry) -> int:
    """The first security begins with the same label as the second."""
    coded = next((place for place, entry in enumerate(first) if "isin" in entry.terms), len(first) - 1)
    places = [place for place, entry in enumerate(first[: coded + 1]) if entry.key == opener.key]
    named = [place for place, entry in enumerate(first[: coded + 1]) if entry.key in ("name", "short_name")]
    return places[-1] if places else named[-1] if named else coded


def _combine(entries: list[Entry]) -> Draft:
    draft: Draft = {}
    for entry in entries:
        if entry.key == "name" and "isin" not in draft:
            draft.pop("name", None)  # The title nearest to the ISIN is the security's own.
        for key, node in entry.terms.items():
            add_term(draft, key, node)
    return draft


def add_term(draft: Draft, key: str, node: Node) -> None:
    """Add to what is known of one security."""
    held = draft.get(key)
    if key == "coupon_steps" and node:
        draft[key] = join_steps(held, node if isinstance(node, list) else [node])
    elif key == "coupons" and isinstance(node, list):
        draft[key] = _join_coupons(held if isinstance(held, list) else [], node)
    elif key in ("specialists", "other_isins") and isinstance(held, list) and isinstance(node, list):
        known = [_plain(item) for item in held]
        draft[key] = held + [item for item in node if _plain(item) not in known]
    elif (
        key == "isin" and isinstance(held, Found) and held.value and value_of(node) not in (None, held.value)
    ):
        message = f"the ISIN is stated as {held.value} and again as {value_of(node)}"
        draft[key] = held.doubted("value_mismatch", message)
    else:
        (offer if key == "series" else state)(draft, key, node)


def _plain(node: Node) -> object:
    return value_of(node.get("code") or node.get("name")) if isinstance(node, dict) else value_of(node)


def _join_coupons(held: list[Node], coupons: list[Node]) -> list[Node]:
    """Terms go to the last coupon until one of them comes again."""
    for coupon in coupons:
        last = held[-1] if held else None
        if isinstance(coupon, dict) and isinstance(last, dict) and not last.keys() & coupon.keys():
            held = [*held[:-1], {**last, **coupon}]
        else:
            held = [*held, coupon]
    return held
