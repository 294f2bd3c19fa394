"""Brings together what the sheet, the tables and the prose say of each security."""

from avvisi.reading.passage import Passage
from avvisi.sections.body import Body
from avvisi.sections.drafts.found import Draft, Found, is_promised, is_stated, value_of
from avvisi.sections.drafts.merging import offer, state
from avvisi.sections.events import Act
from avvisi.sections.instruments.codes import PREMIUM
from avvisi.sections.instruments.mentions import Mention, find_mentions, quoted_title
from avvisi.sections.instruments.names import issuer_in_prose
from avvisi.sections.instruments.prose import terms_in_prose
from avvisi.sections.instruments.rates import join_steps
from avvisi.sections.instruments.sheet import Sheet, add_term, read_sheet
from avvisi.sections.instruments.stretches import divide_prose
from avvisi.sections.instruments.tables import InstrumentTables
from avvisi.sections.instruments.terms import UNIT
from avvisi.sections.instruments.titles import compare_title
from avvisi.sections.instruments.types import Types

_NEVER_SHARED = ("isin", "other_isins", "instrument_id", "trading_code", "short_name", "series", "coupons")
_NO_RECORD_KEYS = ("series", "denomination_currency", UNIT, PREMIUM)
# In these, a security that the sheet and the tables leave out is a decoy.
_LISTED_IN_FULL = ("admission", "distribution", "coupon", "derivative_adjustment")


def read_instruments(body: Body, acts: list[Act]) -> list[Draft]:
    """`acts` gains those that the tables date, and gives the start of trading that prose announces."""
    sheet = read_sheet(body)
    tables = InstrumentTables(body)
    for grid in body.grids():
        if not grid.claimed:
            tables.read(grid)
    acts += tables.acts
    if tables.coupons:
        sheet.shared["coupons"] = list(tables.coupons)
    instruments = _with_mentions(_listed(sheet, tables.instruments), sheet.shared, body)
    alone = len(instruments) == 1
    prose = divide_prose(body, {value_of(instrument.get("isin")) for instrument in instruments})
    general = _general_terms(body, prose.general, instruments)
    types = Types(body)
    for instrument in instruments:
        if own := prose.own.get(value_of(instrument.get("isin"))):
            for key, node in terms_in_prose(body, own, own=True).items():
                offer(instrument, key, node)
        _inherit(instrument, sheet, general, alone)
        instrument["type"] = types.of(instrument)
        _finish(instrument, body)
    _start_trading(instruments, acts, body)
    return instruments


def _listed(sheet: Sheet, rows: list[Draft]) -> list[Draft]:
    blocks = sheet.blocks
    if not blocks and rows and is_stated(sheet.shared.get("isin")):
        blocks = [{key: sheet.shared.pop(key) for key in (*_NEVER_SHARED, "name") if key in sheet.shared}]
    by_isin = {value_of(row.get("isin")): row for row in rows}
    instruments = []
    for block in blocks:
        isin = value_of(block.get("isin"))
        if isin and isin in by_isin:
            for key, node in block.items():
                add_term(by_isin[isin], key, node)
        else:
            by_isin[isin] = block
            instruments.append(block)
    return instruments + rows


def _with_mentions(instruments: list[Draft], shared: Draft, body: Body) -> list[Draft]:
    mentions = find_mentions(body) if body.kind != "derivative_adjustment" else []
    if body.head.mic == "SEDX":  # It lists no shares: one that is named is an underlying.
        mentions = [mention for mention in mentions if not _follows_shares(mention, body)]
    if not instruments and (shared.get("isin") or shared.get("other_isins")):
        instruments = [{key: shared.pop(key) for key in (*_NEVER_SHARED, "name") if key in shared}]
    # Beside a table of certificates, the ISIN in a sentence is the underlying's.
    closed = bool(instruments) and (body.kind in _LISTED_IN_FULL or body.head.mic == "SEDX")
    if body.kind == "corporate_action" and body.grammar["term.changes_isin"].search(body.head.subject):
        mentions = _one_share(mentions, body)
    held = {isin: instrument for instrument in instruments for isin in _isins(instrument)}
    for mention in mentions:
        instrument = next((held[isin] for isin in _isins(mention.terms) if isin in held), None)
        if instrument is None and len(instruments) == 1 and not instruments[0].get("isin"):
            instrument = instruments[0]
        elif instrument is None and not closed and is_stated(mention.terms["isin"]):
            instrument = {}
            instruments.append(instrument)
        if instrument is not None:
            _add_mention(instrument, mention, shared)
            held.update(dict.fromkeys(_isins(instrument), instrument))
    if not instruments and body.kind != "derivative_adjustment" and _speaks_of_one(shared, body):
        instruments = [{}]
    if len(instruments) == 1 and not shared.get("name") and body.kind != "derivative_adjustment":
        offer(instruments[0], "name", quoted_title(body))
    return instruments


def _follows_shares(mention: Mention, body: Body) -> bool:
    """Not so `certificati su azioni Beta (ISIN ...)`, where the shares are part of a name."""
    *_, last = None, *body.grammar["type"].finditer(mention.before)
    return last is not None and last.name == "share" and last.before.folded.endswith(("le ", "l'"))


def _isins(terms: Draft) -> list[str]:
    others = terms.get("other_isins")
    return [
        isin
        for isin in map(value_of, [terms.get("isin"), *(others if isinstance(others, list) else [])])
        if isin
    ]


def _add_mention(instrument: Draft, mention: Mention, shared: Draft) -> None:
    for key, node in mention.terms.items():
        labelled_title = key == "name" and is_stated(shared.get("name")) and not instrument.get("name")
        if labelled_title:
            instrument["mentioned_name"] = node
        elif key != "isin" or value_of(node) not in _isins(instrument):
            offer(instrument, key, node)


def _one_share(mentions: list[Mention], body: Body) -> list[Mention]:
    """After a reverse split, the old and the new ISIN are one security's."""
    distinct = list({value_of(mention.terms["isin"]): mention for mention in reversed(mentions)}.values())[
        ::-1
    ]
    if len(distinct) != 2 or any(
        value_of(mention.terms.get("type")) not in (None, "share") for mention in distinct
    ):
        return mentions
    ages = [_age(mention, body) for mention in distinct]
    if ages[0] == ages[1]:
        return mentions
    new, old = distinct if ages[0] < ages[1] else distinct[::-1]
    new.terms["other_isins"] = [old.terms["isin"]]
    new.terms.pop("name", None)
    return [new]


def _age(mention: Mention, body: Body) -> int:
    """-1 for the new shares, 1 for the old, by the last word that tells."""
    places = {
        age: max((hit.start for hit in body.grammar[rule].finditer(mention.before)), default=-1)
        for age, rule in ((-1, "term.new_shares"), (1, "term.old_shares"))
    }
    return max(places, key=places.__getitem__) if max(places.values()) >= 0 else 0


def _speaks_of_one(shared: Draft, body: Body) -> bool:
    """Without any ISIN, there is still a security if a title, a term or a class of security is named."""
    if is_stated({key: node for key, node in shared.items() if key != "issuer"}) or quoted_title(body):
        return True
    return body.kind == "distribution" or any(map(body.grammar["type"].search, body.sentences()))


def _general_terms(body: Body, sentences: list[Passage], instruments: list[Draft]) -> Draft:
    terms = terms_in_prose(body, sentences, own=len(instruments) == 1)
    company = body.head.company
    offer(terms, "issuer", issuer_in_prose(body))
    # A follow-up would overwrite its parent's full name with the cover's short one.
    unread = any(not field.paired for field in body.fields("instrument", "issuer"))
    if company.text and not (
        body.follows_up or unread or body.grammar["topic.several_companies"].fullmatch(company)
    ):
        in_full = _spelt_out(company, instruments)
        offer(terms, "issuer", in_full or body.values.text(company, "cover.company"))
    return terms


def _spelt_out(company: Passage, instruments: list[Draft]) -> Found[object] | None:
    """The cover's short name as the instruments give it, where they name one issuer alone."""
    stated = (instrument.get("issuer") for instrument in instruments)
    issuers = {issuer.words.folded: issuer for issuer in stated if isinstance(issuer, Found)}
    if len(issuers) != 1:
        return None
    name, issuer = issuers.popitem()
    return issuer if name.startswith(company.folded) else None


def _inherit(instrument: Draft, sheet: Sheet, general: Draft, alone: bool) -> None:
    mentioned = instrument.pop("mentioned_name", None)
    if not alone:
        offer(instrument, "name", mentioned)
    for terms in (
        *(scoped.terms for scoped in sheet.scoped if scoped.covers(instrument)),
        sheet.shared,
        general,
    ):
        for key, node in terms.items():
            held = instrument.get(key)
            if key == "coupon_steps" and held and isinstance(node, list):
                instrument[key] = join_steps(held, node)
            elif key == "coupons" and alone and isinstance(held, list) and isinstance(node, list):
                if len(held) == len(node) == 1 and isinstance(held[0], dict) and isinstance(node[0], dict):
                    held[0] = {**node[0], **held[0]}
            elif (alone or key not in _NEVER_SHARED) and not is_promised(held):
                offer(instrument, key, node)


def _finish(instrument: Draft, body: Body) -> None:
    is_bond = value_of(instrument.get("type")) == "bond"
    if is_bond:
        offer(instrument, "currency", instrument.get("denomination_currency"))
        compare_title(instrument, body.values)
    offer(instrument, "currency", instrument.get(UNIT))
    others = instrument.get("other_isins")
    if not instrument.get("isin") and isinstance(others, list) and len(others) == 1:
        instrument["isin"], instrument["other_isins"] = others[0], None
    if (
        is_bond
        and (amount := instrument.get("quantity"))
        and body.kind == "admission"
        and _is_amount(amount, body)
    ):
        offer(instrument, "outstanding", instrument.pop("quantity"))
    for key in _NO_RECORD_KEYS:
        instrument.pop(key, None)


def _is_amount(node: object, body: Body) -> bool:
    return isinstance(node, Found) and any(
        cell.folded == "ammontare" for grid in body.grids() for cell in grid.rows[0]
    )


def _start_trading(instruments: list[Draft], acts: list[Act], body: Body) -> None:
    """The closing order repeats the first trading date, or is the only place that gives it."""
    starts = [act for act in acts if act.action.value == "trading_start"]
    starting = [
        i for i in instruments if body.kind != "corporate_action" or value_of(i.get("type")) == "right"
    ]
    labelled = {value_of(instrument.get("first_trading_date")) for instrument in starting} - {None}
    if len({act.date.value for act in starts}) == 1:
        for instrument in starting:
            (state if len(labelled) == 1 else offer)(instrument, "first_trading_date", starts[0].date)
            offer(
                instrument, "last_trading_date", starts[0].until if body.kind == "corporate_action" else None
            )
    dates = [
        date for instrument in starting if isinstance(date := instrument.get("first_trading_date"), Found)
    ]
    if any(date.value or date.doubts for date in dates):
        acts[:] = [act for act in acts if act.action.value != "trading_start"]
        first = {date.value: date for date in dates if date.value}
        acts += [
            Act(Found("trading_start", date.words, date.rule), Found(value_of(date), date.words, date.rule))
            for date in first.values()
        ]
