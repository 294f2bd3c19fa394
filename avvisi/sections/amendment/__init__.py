"""Amendments to the rulebooks: what is amended and from when, with articles, contracts, ticks and hours."""

from avvisi.reading.passage import Passage
from avvisi.sections.amendment.articles import read_articles
from avvisi.sections.amendment.baskets import read_baskets
from avvisi.sections.amendment.contracts import read_contracts
from avvisi.sections.amendment.entry_into_force import read_entry_into_force
from avvisi.sections.amendment.hours import read_hours
from avvisi.sections.amendment.outline import Part, outline
from avvisi.sections.amendment.rulebooks import read_rulebooks
from avvisi.sections.amendment.ticks import read_ticks
from avvisi.sections.body import Body
from avvisi.sections.drafts.found import Draft
from avvisi.sections.drafts.merging import reconcile


def read_amendment(halves: list[Body], struck: list[Passage]) -> Draft:
    """The keys `amendment`, `events`, `tick_tables` and `trading_hours`, from one body for each language."""
    outlines = [(body, outline(body)) for body in halves]
    drafts = [_read_half(body, parts, bilingual=len(halves) > 1) for body, parts in outlines]
    _drop_unmatched_hours(drafts)
    if (
        len(drafts) > 1
        and drafts[0]["tick_tables"]
        and any(doubt.code == "unread_value" for doubt in halves[0].doubts)
    ):
        drafts[1]["tick_tables"] = []  # Rows pair with their translations by place, and one may be lost.
    draft = reconcile(drafts)
    amendment: Draft = {
        "rulebooks": read_rulebooks(outlines),
        "articles": read_articles(outlines, struck),
        "contracts": draft.pop("contracts"),
        "baskets": draft.pop("baskets"),
    }
    return {"amendment": amendment, **draft}


def _read_half(body: Body, parts: list[Part], *, bilingual: bool) -> Draft:
    # Baskets come first: they have a residual life, and must not be taken for ticks.
    return {
        "baskets": read_baskets(body, parts),
        "events": read_entry_into_force(body, parts, bilingual=bilingual),
        "contracts": read_contracts(body, parts),
        "tick_tables": read_ticks(body, parts),
        "trading_hours": read_hours(body, parts),
    }


def _drop_unmatched_hours(drafts: list[Draft]) -> None:
    """A phase may have several rows, so they pair with their translations only if none is lost."""
    italian, english = drafts[0]["trading_hours"], drafts[-1]["trading_hours"]
    if isinstance(italian, list) and isinstance(english, list) and 0 < len(italian) != len(english):
        drafts[-1]["trading_hours"] = []
