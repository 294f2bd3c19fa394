"""Which rulebooks are amended: those of the subject and the titles, not those that an article points to."""

from collections.abc import Iterator

from avvisi.grammar import Grammar, Hit
from avvisi.reading.passage import Passage
from avvisi.sections.amendment.outline import Block, Part
from avvisi.sections.body import Body
from avvisi.sections.drafts.found import Found
from avvisi.sections.sentences import sentences

_LONGEST_TITLE = 300
# "organizzati e gestiti da Borsa Italiana S.p.A." may stand between two rulebooks.
_LONGEST_GAP = 90


def read_rulebooks(outlines: list[tuple[Body, list[Part]]]) -> list[Found[str]]:
    grammar, subject = outlines[0][0].grammar, outlines[0][0].head.subject
    openings = [parts[0].blocks for _, parts in outlines if parts]
    titles = [title for blocks in openings for title in _titles(blocks, grammar)]
    hits = [hit for text in (subject, *titles) for hit in _named(text, grammar)]
    if not hits:
        # A follow-up's subject may name only the notice that it follows.
        named = (list(_amended(block.text, grammar)) for blocks in openings for block in blocks)
        hits = next(filter(None, named), []) or list(grammar["rulebook"].finditer(subject))[:1]
    found: dict[str, Found[str]] = {}
    for hit in hits:
        found.setdefault(hit.name, Found(hit.name, hit.words, hit.rule))
    return list(found.values())


def _titles(blocks: list[Block], grammar: Grammar) -> Iterator[Passage]:
    """The titles above the first statement of entry into force: below it are topics."""
    seen = False
    for block in blocks:
        if grammar["amendment.title"].match(block.text) or (not seen and _is_own_title(block, grammar)):
            seen = True
            # In plain text the first sentence may follow within the same paragraph.
            title = block.text[:_LONGEST_TITLE]
            stops = [grammar[f"force.{name}"].search(title) for name in ("verb", "notice", "approves")]
            yield sentences(title[: min((stop.start for stop in stops if stop), default=len(title))])[0]
        elif seen and block.text.folded.endswith("."):
            return


def _is_own_title(block: Block, grammar: Grammar) -> bool:
    return (block.is_heading or block.text.text.isupper()) and bool(grammar["rulebook"].search(block.text))


def _named(title: Passage, grammar: Grammar) -> Iterator[Hit]:
    """All the rulebooks in a title, but for those that it only points to."""
    pointed = False
    for hit in grammar["rulebook"].finditer(title):
        joined = pointed and grammar["amendment.also_amends"].ending(title, hit.start)
        pointed = bool(joined or grammar["amendment.points_to"].ending(title, hit.start))
        if not pointed:
            yield hit


def _amended(text: Passage, grammar: Grammar) -> Iterator[Hit]:
    last = None
    for hit in _named(text, grammar):
        near = last is not None and hit.start - last.end <= _LONGEST_GAP
        if grammar["amendment.amends"].ending(text, hit.start) or (
            near and grammar["amendment.also_amends"].ending(text, hit.start)
        ):
            last = hit
            yield hit
