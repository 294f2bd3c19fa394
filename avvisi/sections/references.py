"""One reference for each notice cited, however often and in whichever language."""

from collections.abc import Iterator

from avvisi.grammar import Hit
from avvisi.reading.passage import Passage
from avvisi.sections.body import Body, passages
from avvisi.sections.citations import Citation, find_citations
from avvisi.sections.drafts.found import Draft, Found, is_stated, quote, value_of
from avvisi.values.dates import find_dates

# When one notice is named with several cues, the later in this list holds.
_STRENGTH = ["cites", "supplements", "corrects", "cancels", "replaces"]


def gather_citations(halves: list[Body]) -> list[Citation]:
    body = halves[0]
    in_subject = _distinct(find_citations(body.head.subject, body.values), body)
    in_body, *in_english = [_distinct(_cited_in(half), body) for half in halves]
    for english in in_english:
        in_body = _with_translation(in_body, english)
    _compare_parents(in_subject, in_body)
    citations = _distinct(in_subject + in_body, body)
    if (
        citations
        and not any(map(_is_parent, citations))
        and (cue := body.grammar["subject_relation"].search(body.head.subject))
    ):
        citations[0].relation = Found(cue.name, cue.words, cue.rule)
    return citations


def settle_relations(citations: list[Citation], halves: list[Body]) -> None:
    """What a notice does can say more than its cue: it withdraws an offer, or sets a date left open."""
    body = halves[0]
    parents = [citation for citation in citations if _is_parent(citation)]
    if not citations or any(citation.relation.value in ("replaces", "cancels") for citation in parents):
        return
    if body.kind in ("distribution", "admission", "other") and (
        hit := next(_announced("follow_up.withdrawn", halves), None)
    ):
        (parents or citations)[0].relation = Found("cancels", hit.words, hit.rule)
    elif not parents and (cue := _sets_open_date(halves)):
        citations[0].relation = cue.giving("supplements")


def settle_bare_date(citations: list[Citation], terms: Draft) -> None:
    """An amendment that cites one notice, and gives a date and no text of its own, gives that one's date."""
    amendment, events = terms.get("amendment"), terms.get("events")
    if (
        len(citations) != 1
        or _is_parent(citations[0])
        or not isinstance(events, list)
        or not is_stated(events)
    ):
        return
    parts = dict(amendment) if isinstance(amendment, dict) else {}
    rulebooks = parts.pop("rulebooks", None)
    # A new version of the Guide only catches up with the rules that it cites.
    guide = isinstance(rulebooks, list) and "parameters_guide" in map(value_of, rulebooks)
    if not guide and not is_stated([parts, terms.get("tick_tables"), terms.get("trading_hours")]):
        citations[0].relation = citations[0].relation.giving("supplements")


def reference_drafts(citations: list[Citation], body: Body) -> list[Draft]:
    drafts: list[Draft] = []
    for citation in citations:
        number = citation.number
        year = citation.year or _likely_year(citation, body)
        identifier = (
            Found(f"bit:{year}:{number.value}", number.words, number.rule) if year and number.value else None
        )
        drafts.append(
            {"relation": citation.relation, "id": identifier, "number": number, "date": citation.date}
        )
    return drafts


def _cited_in(body: Body) -> list[Citation]:
    texts = [text for item in body.items for text in passages(item)]
    return [
        citation
        for text in texts
        if "avvis" in text.folded or "notice" in text.folded
        for citation in find_citations(text, body.values)
    ]


def _distinct(citations: list[Citation], body: Body) -> list[Citation]:
    own = value_of(body.head.draft.get("number"))
    own_year = body.head.date.year if body.head.date else None
    by_number: dict[int | None, list[Citation]] = {}
    distinct = []
    for citation in citations:
        if citation.number.value == own and citation.year in (None, own_year) and not _is_parent(citation):
            continue  # A running header.
        namesakes = by_number.setdefault(citation.number.value, [])
        held = next((held for held in namesakes if _is_same(held, citation)), None)
        if held:
            _absorb(held, citation)
        else:
            namesakes.append(citation)
            distinct.append(citation)
    return distinct


def _is_same(first: Citation, second: Citation) -> bool:
    return (
        None in (first.year, second.year)
        or first.year == second.year
        or (_is_parent(first) and _is_parent(second))
    )


def _absorb(held: Citation, other: Citation, code: str = "reference_mismatch") -> None:
    held.relation = max(
        held.relation, other.relation, key=lambda relation: _STRENGTH.index(relation.value or "cites")
    )
    if (
        held.date
        and other.date
        and held.date.value
        and other.date.value
        and held.date.value != other.date.value
    ):
        message = (
            f"notice {held.number.value} is dated {quote(held.date.words)} and also {quote(other.date.words)}"
        )
        held.date = held.date.doubted(code, message)
    elif not value_of(held.date) and other.date:
        held.date, held.year = other.date, other.year or held.year
    held.year = held.year or other.year


def _with_translation(italian: list[Citation], english: list[Citation]) -> list[Citation]:
    by_number = {citation.number.value: citation for citation in italian}
    extra = []
    for citation in english:
        if held := by_number.pop(citation.number.value, None):
            _absorb(held, citation, "language_mismatch")
        else:
            extra.append(citation)
    for held, other in zip(by_number.values(), extra, strict=False):
        if held.number.value and other.number.value:
            message = f"the Italian text cites notice {held.number.value}, the English {other.number.value}"
            held.number = held.number.doubted("language_mismatch", message)
    return italian + extra[len(by_number) :]


def _compare_parents(in_subject: list[Citation], in_body: list[Citation]) -> None:
    named, cited = ({citation.number.value for citation in citations} for citations in (in_subject, in_body))
    lone = next((c for c in in_subject if _is_parent(c) and c.number.value not in cited), None)
    other = next((c for c in in_body if _is_parent(c) and c.number.value not in named), None)
    if (
        lone
        and other
        and lone.number.value
        and other.number.value
        and lone.relation.value == other.relation.value
    ):
        message = f"the subject names notice {lone.number.value} as the parent, the body {other.number.value}"
        lone.number = lone.number.doubted("reference_mismatch", message)


def _is_parent(citation: Citation) -> bool:
    return citation.relation.value != "cites"


def _likely_year(citation: Citation, body: Body) -> int | None:
    """Numbers restart each year, so one above the notice's own is last year's."""
    own = value_of(body.head.draft.get("number"))
    if body.head.date is None or citation.number.value is None or citation.date:
        return None
    return body.head.date.year - (own is not None and citation.number.value > own)


def _announced(rule: str, halves: list[Body]) -> Iterator[Hit]:
    grammar = halves[0].grammar
    texts: list[Passage] = [
        halves[0].head.subject,
        *(sentence for half in halves for sentence in half.sentences()),
    ]
    hits = (grammar[rule].search(text) for text in texts)
    return (hit for hit in hits if hit and not grammar["follow_up.hypothesis"].search(hit.before))


def _sets_open_date(halves: list[Body]) -> Found[str] | None:
    body = halves[0]
    if body.kind == "distribution":
        starts = [
            field
            for field in body.fields("instrument", "first_trading_date")
            if field.value.text[:1].isdigit()
        ]
        return Found(None, starts[0].label, "instrument.first_trading_date") if starts else None
    for hit in _announced("amendment.sets_date", halves) if body.kind == "rule_amendment" else ():
        if find_dates(hit.passage.folded) or "dat" in hit.passage.folded:
            return Found(None, hit.words, hit.rule)
    return None
