"""Contracts in the sentences of one part. A fact belongs to the contracts named next to it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.contract_terms import read_money, read_months, settlements
from avvisi.sections.amendment.outline import Part
from avvisi.sections.body import Body, Grid
from avvisi.sections.drafts.found import Draft, Found, ambiguous, value_of
from avvisi.sections.drafts.merging import offer
from avvisi.sections.sentences import sentences

_CAPITALISED = re.compile(r"(?:\s(?![Ff]utures?\b|[Cc]ontract)[A-Z][\w&-]*(?:\s\d+\b(?![.,]\d))?)+")
_LONGEST_SENTENCE = 1500
_MOST_CONTRACTS = 50
# Between "Mini Futures" and "Futures" that share a verb: "e i contratti".
_LONGEST_CONJUNCTION = 22


@dataclass(frozen=True, slots=True)
class _Mention:
    name: Passage
    start: int
    end: int
    variant: str
    """`mini`, `micro` or nothing."""
    is_proper: bool
    """In quotes, and not merely `futures`."""


@dataclass(slots=True)
class _Fact:
    values: Draft
    mentions: list[_Mention]
    """Empty if it is said of all the part's contracts."""

    implied: bool = False
    """Its sentence names no contract."""

    @property
    def is_amount(self) -> bool:
        return "size" in self.values or "multiplier" in self.values


def read_contract_prose(body: Body, part: Part) -> list[Draft]:
    grammar = body.grammar
    title = part.title if grammar["contract.title"].fullmatch(part.title) else EMPTY
    blocks = [block for block in part.blocks if not isinstance(block.item, Grid)]
    if not title.text and not any(grammar["contract.currency"].search(block.text) for block in blocks):
        return []
    facts: list[_Fact] = []
    proper: list[_Mention] = []
    specific: list[_Mention] = []
    for block in blocks:
        for sentence in sentences(block.text):
            if len(sentence) > _LONGEST_SENTENCE:
                continue
            mentions = _mentions(sentence, grammar)
            proper += [mention for mention in mentions if mention.is_proper]
            specific += [
                mention for mention in mentions if not grammar["contract.kind"].fullmatch(mention.name)
            ]
            in_focus = [] if grammar["contract.all"].search(sentence) else (proper or specific)[-1:]
            if mentions or title.text or proper or specific:
                facts += _facts(body, sentence, mentions, in_focus)
    if not facts or not (title.text or any(fact.is_amount for fact in facts)):
        return []
    contracts = _contracts(facts, proper)
    drafts: list[Draft] = [{} for _ in contracts]
    # What is said of one contract prevails over what is said of all.
    for fact in sorted(facts, key=lambda fact: not fact.mentions):
        for place in _meant(fact, contracts):
            for key, node in fact.values.items():
                offer(drafts[place], key, node)
    # Expiry months that are stated once, after the last contract, hold for the family.
    calendars = [fact for fact in facts if "expiry_months" in fact.values]
    last_amount = max((place for place, fact in enumerate(facts) if fact.is_amount), default=-1)
    is_shared = len(calendars) == 1 and calendars[0].implied and calendars[0] in facts[last_amount + 1 :]
    for draft in drafts if is_shared else ():
        offer(draft, "expiry_months", calendars[0].values["expiry_months"])
    for contract, draft in zip(contracts, drafts, strict=True):
        own = contract and (contract.is_proper or len(contracts) > 1 or not title.text)
        name = contract.name if contract and own else title
        draft["name"] = body.values.text(name, "contract.named") if name.text else None
    return [draft for draft in drafts if len(draft) > 1]


def _mentions(sentence: Passage, grammar: Grammar) -> list[_Mention]:
    named = list(grammar["contract.named"].finditer(sentence))
    plain = [
        hit
        for hit in grammar["contract.mentioned"].finditer(sentence)
        if not any(other.start < hit.end and hit.start < other.end for other in named)
    ]
    mentions = []
    for hit in sorted([*named, *plain], key=lambda hit: hit.start):
        name = hit["name"].strip()
        # "il future Alfa 40": capitals show how far the name goes.
        end = hit.end
        if hit not in named and " su" not in name.folded and (more := _CAPITALISED.match(sentence.text, end)):
            end = more.end()
            name = sentence[hit.span("name")[0] : end]
        variant = grammar["contract.variant"].search(name)
        mentions.append(
            _Mention(name, hit.start, end, variant["variant"].folded if variant else "", hit in named)
        )
    return mentions


def _facts(
    body: Body, sentence: Passage, mentions: list[_Mention], in_focus: list[_Mention]
) -> Iterator[_Fact]:
    grammar = body.grammar

    def subjects(hit: Hit) -> list[_Mention]:
        link = grammar["contract.for"].match(sentence, hit.end)
        following = [m for m in mentions if link and hit.end <= m.start <= link.end]
        return following or _subjects(sentence, mentions, hit.start, grammar) or in_focus

    amounts = list(_amounts(sentence, grammar))
    each = grammar["contract.respectively"].search(sentence) and len(amounts) <= len(mentions)
    for place, (amount, key) in enumerate(amounts):
        values = read_money(body.values, amount, key)
        if second := grammar["value.amount"].match(sentence, amount.end + 1):
            values[key] = ambiguous(sentence[amount.start : second.end], amount.rule, "either figure")
        yield _Fact(values, [mentions[place - len(amounts)]] if each else subjects(amount))
    ways = [
        _Fact({"settlement": Found(w.name, w.words, w.rule)}, subjects(w))
        for w in settlements(sentence, grammar)
    ]
    # A sentence that names both ways for the same contracts says neither of them.
    said = {(tuple(fact.mentions), value_of(fact.values["settlement"])) for fact in ways}
    if len(said) == len({subject for subject, _ in said}):
        yield from ways
    if grammar["contract.expiry"].search(sentence):
        for months in grammar["contract.months"].finditer(sentence):
            yield _Fact({"expiry_months": read_months(months)}, subjects(months), implied=not mentions)


def _amounts(sentence: Passage, grammar: Grammar) -> Iterator[tuple[Hit, str]]:
    """Each sum of money that is a size or a multiplier, and which."""
    cues = list(grammar["contract_amount"].finditer(sentence))
    done = -2
    for amount in grammar["value.amount"].finditer(sentence) if cues else ():
        is_second, done = amount.start - done <= 1, amount.end
        if (
            is_second
            or not amount.group("currency")
            or grammar["contract.former"].ending(sentence, amount.start)
        ):
            continue
        key = next((cue.name for cue in reversed(cues) if cue.end <= amount.start), "other")
        if (cue := grammar["contract_amount.size"].match(sentence, amount.end + 1)) and cues[
            0
        ].start > amount.start:
            key = cue.name
        if grammar["contract.per_point"].match(sentence, amount.end):
            key = "multiplier"
        if key != "other":
            yield amount, key


def _subjects(sentence: Passage, mentions: list[_Mention], place: int, grammar: Grammar) -> list[_Mention]:
    """The last contract named before `place`, with those that `e` joins to it."""
    subjects: list[_Mention] = []
    for mention in reversed([mention for mention in mentions if mention.end <= place]):
        gap = sentence[mention.end : subjects[-1].start] if subjects else EMPTY
        if subjects and (len(gap) > _LONGEST_CONJUNCTION or not grammar["contract.and"].fullmatch(gap)):
            break
        subjects.append(mention)
    return subjects[::-1]


def _contracts(facts: list[_Fact], proper: list[_Mention]) -> list[_Mention | None]:
    """Those with a proper name or an amount; else those that settle in their own way."""
    sized = [mention for fact in facts if fact.is_amount for mention in fact.mentions]
    settled = [mention for fact in facts if "settlement" in fact.values for mention in fact.mentions]
    variants = {mention.variant for mention in proper}
    one_size = len({mention.variant for mention in sized}) < 2
    contracts: list[_Mention] = []
    for mention in [*proper, *(sized or settled)]:
        # "Il contratto futures" in the article of a "Micro FIB" is that contract.
        is_short = mention.variant in variants or (variants and one_size)
        if is_short and not mention.is_proper:
            continue
        if len(contracts) < _MOST_CONTRACTS and not _same(mention, contracts):
            contracts.append(mention)
    return list(contracts) or [None]


def _same(mention: _Mention, contracts: list[_Mention]) -> list[int]:
    """The contracts that a mention may be short for."""
    name = _bare(mention)
    return [
        place
        for place, contract in enumerate(contracts)
        if contract.variant == mention.variant
        and (
            name == _bare(contract)
            or (
                not (mention.is_proper and contract.is_proper)
                and (name in _bare(contract) or _bare(contract) in name)
            )
        )
    ]


def _bare(mention: _Mention) -> str:
    return mention.name.folded.replace("futures", "future").replace(" ", "").replace("-", "")


def _meant(fact: _Fact, contracts: list[_Mention | None]) -> list[int]:
    named = [contract for contract in contracts if contract]
    if not fact.mentions or not named:
        return list(range(len(contracts)))
    places = []
    for mention in fact.mentions:
        by_variant = [place for place, contract in enumerate(named) if contract.variant == mention.variant]
        alone = [0] if len(named) == 1 and not mention.variant else []
        places += _same(mention, named) or by_variant or alone
    return places
