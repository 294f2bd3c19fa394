"""The topics of an explanatory note, which are the scopes of its dates."""

from collections.abc import Iterator
from itertools import pairwise

from avvisi.grammar import Grammar
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.clauses import Statement
from avvisi.sections.amendment.outline import Block, is_stock_heading
from avvisi.sections.body import Grid, Prose
from avvisi.sections.sentences import sentences

_LONGEST_TOPIC = 200
_LONGEST_UNMARKED_HEADING = 80
# A first line that stops this far short of the second was not wrapped: it is a heading.
_SHORT_OF_THE_MARGIN = 0.75


def is_title(block: Block, grammar: Grammar) -> bool:
    """Whether the block is a half's title, a heading of the cover, or the stars that end the opening."""
    text = block.text
    if not text.folded.strip("* ") or is_stock_heading(block, grammar):
        return True
    return bool(grammar["amendment.title"].match(text) and grammar["rulebook"].search(text))


def looks_like_heading(block: Block) -> bool:
    """Plain text marks none: there it is a short paragraph with no mark at its end."""
    is_short = isinstance(block.item, Prose) and len(block.text) <= _LONGEST_UNMARKED_HEADING
    return block.is_heading or (is_short and block.text.folded[-1] not in ".:;,")


def whole_sentences(blocks: list[Block]) -> Iterator[Block]:
    """Joins the blocks that a page break, or a word taken for a label, has cut in mid-sentence."""
    held: list[Block] = []
    for block in blocks:
        if held and not (_breaks_off(held[-1]) and not block.is_heading and not isinstance(block.item, Grid)):
            yield Block(Passage.join([block.text for block in held], "\n"), held[0].item)
            held = []
        held.append(block)
    if held:
        yield Block(Passage.join([block.text for block in held], "\n"), held[0].item)


def _breaks_off(block: Block) -> bool:
    text = block.text.folded
    is_prose = isinstance(block.item, Prose) and not block.is_heading
    return is_prose and (text[-1].isalpha() or text[-1] in "',") and len(text) > _LONGEST_UNMARKED_HEADING


def list_items(text: Passage, grammar: Grammar) -> list[Passage]:
    """Split before each numbered item: plain text may not have a paragraph for each."""
    starts = [hit.start for hit in grammar["amendment.next_item"].finditer(text)]
    return [text[start:end].strip() for start, end in pairwise([0, *starts, len(text)])]


def numbered_topic(text: Passage, is_heading: bool, grammar: Grammar) -> Passage:
    """The topic that the text opens, if it is an item of a list."""
    marker = grammar["amendment.topic_marker"].match(text)
    if not marker:
        return EMPTY
    topic = text[marker.end : marker.end + 2 * _LONGEST_TOPIC].strip()
    first, *others = topic.lines() or [EMPTY]
    if others and not is_heading and len(first) < _SHORT_OF_THE_MARGIN * len(others[0]):
        topic = first
    topic = sentences(topic)[0]
    for cue in ("force.these", "force.verb"):
        if hit := grammar[cue].search(topic):
            topic = hit.before
    topic = topic.strip(" \n.,;:(-–")
    # A bullet that states no date is a detail of the topic above it.
    is_detail = len(marker.words) == 1 and not is_heading and not text.folded.endswith(":")
    is_detail = is_detail and not grammar["amendment.force_cue"].search(text)
    return EMPTY if is_detail else topic[:_LONGEST_TOPIC]


def scopes_of(days: list[list[Statement]], grammar: Grammar, several: bool) -> list[Passage]:
    """All the topics of each day. A notice with one date needs none, unless each statement names its own."""
    if not several:
        topics = [statement.topic for day in days for statement in day]
        return [_joined(topics, grammar) if all(topic.text for topic in topics) else EMPTY for _ in days]
    named = [[s.topic or s.subject for s in day] for day in days]
    named = [
        [t for t in topics if t.text and not grammar["amendment.no_topic"].fullmatch(t)] for topics in named
    ]
    narrow = [[t for t in topics if not grammar["amendment.whole_rulebook"].fullmatch(t)] for topics in named]
    # "Le modifiche al Regolamento" are all of them, unless the Instructions have another day.
    by_rulebook = sum(bool(topics) and not rest for topics, rest in zip(named, narrow, strict=True)) > 1
    return [_joined(topics, grammar) for topics in (named if by_rulebook else narrow)]


def _joined(topics: list[Passage], grammar: Grammar) -> Passage:
    leads = [grammar["amendment.before_topic"].match(topic) for topic in topics]
    topics = [lead.after or topic if lead else topic for lead, topic in zip(leads, topics, strict=True)]
    distinct = sorted({topic.folded: topic for topic in reversed(topics)}.values(), key=lambda t: t.start)
    closed = [Passage.join([topic, Passage.at(";", topic.end - 1)], "") for topic in distinct[:-1]]
    return Passage.join([*closed, *distinct[-1:]])
