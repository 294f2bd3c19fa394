"""The topics of an explanatory note, which are the scopes of its dates."""

from avvisi.grammar import Grammar
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.clauses import Statement
from avvisi.sections.amendment.outline import Block
from avvisi.sections.sentences import sentences

_LONGEST_TOPIC = 200
# A first line that stops this far short of the second was not wrapped: it is a heading.
_SHORT_OF_THE_MARGIN = 0.75


def topic_heading(text: Passage, block: Block, grammar: Grammar) -> Passage:
    """The topic that the text opens, if it is a heading or a numbered item."""
    marker = grammar["amendment.topic_marker"].match(text)
    if not marker:
        is_title = grammar["amendment.title"].match(text) and grammar["rulebook"].search(text)
        return text if block.is_heading and not is_title and not grammar["force.verb"].search(text) else EMPTY
    topic = text[marker.end : marker.end + 2 * _LONGEST_TOPIC].strip()
    first, *others = topic.lines() or [EMPTY]
    if others and not block.is_heading and len(first) < _SHORT_OF_THE_MARGIN * len(others[0]):
        topic = first
    topic = sentences(topic)[0]
    for cue in ("force.these", "force.verb"):
        if hit := grammar[cue].search(topic):
            topic = hit.before
    topic = topic.strip(" \n.,;:(-–")
    # A bullet that states no date is a detail of the topic above it.
    is_detail = len(marker.words) == 1 and not grammar["amendment.force_cue"].search(text)
    return EMPTY if is_detail else topic[:_LONGEST_TOPIC]


def scope_of(same_day: list[Statement], grammar: Grammar, several: bool) -> Passage:
    """All the topics of one day. A notice with one date needs none, unless each statement names its own."""
    if not several and not all(statement.topic.text for statement in same_day):
        return EMPTY
    topics = [statement.topic for statement in same_day if statement.topic.text]
    subjects = [s.subject for s in same_day if s.subject.text and not s.topic.text]
    subjects = [subject for subject in subjects if not grammar["amendment.no_topic"].fullmatch(subject)]
    distinct: list[Passage] = []
    for topic in sorted([*topics, *subjects], key=lambda topic: topic.start):
        if not any(topic.folded in held.folded for held in distinct[-_LONGEST_TOPIC:]):
            distinct.append(topic)
    closed = [Passage.join([topic, Passage.at(";", topic.end - 1)], "") for topic in distinct[:-1]]
    return Passage.join([*closed, *distinct[-1:]])
