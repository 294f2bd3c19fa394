"""Finds the label that a line begins with: with or without a colon, whole or wrapped."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from avvisi.grammar import Grammar, Label
from avvisi.grammar.labels import LINK_WORDS, LONGEST_LABEL
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.segmenting.pieces import Line

LABEL_LINES = 4
# A line of prose this long that stops without a mark has been wrapped.
_WRAPPED_PROSE = 55
_SHORT_LINE = 60
_COLON = re.compile(r":(?= |$)|(?<=[a-z]{2}):(?=[a-z0-9\"'])")
_UNKNOWN_LABEL = re.compile(r"[a-z][^\";:]{1,70}")
_MOST_WORDS = 9
_MOST_WORDS_ALONE = 5
_CLOSING = re.compile(r"[).]* ?(?:\((?:in )?(?:%|euro?|€)\) ?)?")


@dataclass(slots=True)
class Mark:
    """A label, and as much of its value as stands beside it."""

    label: Passage
    known: Label | None
    value: Passage = EMPTY
    colon: bool = True
    whole: bool = False
    """The value had a column of its own, so nothing after it belongs to it."""
    width: int = 0
    """Length of the line on which the value begins."""
    previous: Passage | None = None
    """The value that no longer holds, in a table of old and new."""


@dataclass(frozen=True, slots=True)
class LabelFinder:
    grammar: Grammar
    cased: bool
    """Whether the text has both capitals and small letters, so that they mean something."""
    scanned: bool
    run_on: bool
    """Whether the text has lost its line breaks."""

    def known(self, words: Passage) -> Label | None:
        folded = words.folded
        labels = self.grammar.labels
        return labels.find(folded) or (labels.find_scanned(folded) if self.scanned else None)

    def without_marker(self, text: Passage) -> Passage:
        """Without a list's bullet or number."""
        marker = " " in text.text[1:6] and self.grammar["segment.list_marker"].match(text)
        return marker.after if marker and not text.folded.startswith("n. ") else text

    def find(self, lines: Sequence[Line], prose_before: Line | None) -> tuple[Mark, int] | None:
        """The label that the first of the lines begins with, and the number of lines that it takes."""
        first = self.without_marker(lines[0].text)
        texts = [first, *(line.text for line in lines[1:])]
        in_sentence = self._continues(prose_before, lines[0])
        if in_sentence and self.cased and first.text[:1].islower():
            return None
        found = self._with_colon(texts) or (
            None if in_sentence else self._without_colon(texts, _with_bold(lines))
        )
        return found or (None if in_sentence or lines[0].heading else self._unknown(first))

    def _continues(self, before: Line | None, line: Line) -> bool:
        if before is None or line.opens or before.text.folded.endswith((".", ":", ";")):
            return False
        return len(before.text) > _WRAPPED_PROSE or before.text.folded.rpartition(" ")[2] in LINK_WORDS

    def _with_colon(self, texts: list[Passage]) -> tuple[Mark, int] | None:
        for count, text in enumerate(texts, 1):
            if colon := _COLON.search(text.folded, 0, LONGEST_LABEL):
                label = Passage.join([*texts[: count - 1], text[: colon.start()].strip()])
                value = text[colon.end() :].strip()
                if count == 1 and value.text and texts[1:] and self._goes_on(label, texts[1]):
                    label, count = Passage.join([label, texts[1]]), 2
                known = self.known(label)
                return (Mark(label, known, value, width=len(text)), count) if known else None
            if len(text) > LONGEST_LABEL or not self.grammar.labels.begins(
                " ".join(t.folded for t in texts[:count])
            ):
                break
        return None

    def _goes_on(self, label: Passage, line: Passage) -> bool:
        """Whether a line holds just the end of a label whose colon and value stood on the line before."""
        labels = self.grammar.labels
        if len(line) > _SHORT_LINE or ":" in line.text or labels.begins(line.folded):
            return False
        return labels.find(f"{label.folded} {line.folded}") is not None and line.folded not in LINK_WORDS

    def _without_colon(self, texts: list[Passage], line: Line) -> tuple[Mark, int] | None:
        steps = list(self.grammar.labels.walk(texts[0].folded))
        if self.cased and texts[0].text[:1].islower():
            return None
        if not steps or texts[0].folded.partition(" ")[0] in LINK_WORDS or texts[0].folded[0] in "\"'(":
            return None
        bold_goes_on = line.bold_lead > len(line.text)
        for count in range(len(texts), 0, -1):
            if count == 1 and bold_goes_on and (wrapped := self._before_value(texts, line)):
                return wrapped
            if sum(map(len, texts[:count])) <= LONGEST_LABEL and not texts[count - 1].folded.endswith(
                (".", ",")
            ):
                label = Passage.join(texts[:count])
                if known := self.grammar.labels.find(label.folded):
                    return Mark(label, known, colon=False), count
        return self._round_value(texts, len(steps)) or self._before_value(texts, line)

    def _round_value(self, texts: list[Passage], words: int) -> tuple[Mark, int] | None:
        """`CONTRATTI OGGETTO DI <value>` and, on the next line, `RETTIFICA`."""
        if words < 2 or len(texts) < 2:
            return None
        first, second = texts[:2]
        *_, (end, node) = self.grammar.labels.walk(first.folded)
        rest = [
            (stop, next.label)
            for stop, next in self.grammar.labels.walk(second.folded, 0, node)
            if next.label
        ]
        while (word := first.folded[end + 1 :].partition(" ")[0]) in LINK_WORDS:
            end += len(word) + 1
        if not rest or end >= len(first):
            return None
        stop, known = rest[-1]
        if second.folded[stop:].strip(")")[:1] not in ("", ":") and not second.text[:stop].isupper():
            return None
        value = Passage.join([first[end:].strip(), second[stop:].strip(" ):")], "\n")
        return Mark(Passage.join([first[:end], second[:stop]]), known, value, width=len(first)), 2

    def _before_value(self, texts: list[Passage], line: Line) -> tuple[Mark, int] | None:
        text = Passage.join(texts[:2]) if self.grammar.labels.begins(texts[0].folded) else texts[0]
        for end, node in reversed(list(self.grammar.labels.walk(text.folded))):
            closing = _CLOSING.match(text.folded, end)
            start = closing.end() if closing else end
            if node.label and start < len(text) and self._sets_off(text, end, start, node.label, line):
                if end <= len(texts[0]):
                    text = texts[0]
                mark = Mark(text[:start].strip(), node.label, text[start:], colon=False, width=len(text))
                return mark, 1 + (end > len(texts[0]))
        return None

    def _sets_off(self, text: Passage, end: int, start: int, label: Label, line: Line) -> bool:
        """Whether weight, case or the look of a value shows that the label ends here."""
        words, first = text.text[:end], text.text[start : start + 12]
        if line.bold_lead and start - 1 <= line.bold_lead <= start and not line.heading:
            return True
        several = words.count(" ") > 1
        if self.cased and several and words.isupper() and not first.isupper():
            return True
        if self.grammar["segment.value_start"].match(text, start):
            return (
                several or (words.isupper() and self.cased) or (len(text) <= _SHORT_LINE and end > len("dal"))
            )
        goes_on = text.folded[start:].partition(" ")[0] in LINK_WORDS or self.grammar[
            "segment.sentence"
        ].match(text, start)
        return (
            several and label.value == "lines" and line.opens and text.text[start].isalnum() and not goes_on
        )

    def _unknown(self, text: Passage) -> tuple[Mark, int] | None:
        label = _UNKNOWN_LABEL.match(text.folded)
        if not label or text.folded[label.end() : label.end() + 2] not in (":", ": "):
            return None
        words, value = label[0].split(), text[label.end() + 1 :].strip()
        if len(words) > (_MOST_WORDS if value.text else _MOST_WORDS_ALONE) or (
            self.cased and text.text[0].islower()
        ):
            return None
        if self.grammar["segment.sentence"].search(text, 0, label.end()) or self.grammar[
            "phase.marker"
        ].match(text):
            return None
        return Mark(text[: label.end()].strip(), None, value, width=len(text)), 1


def _with_bold(lines: Sequence[Line]) -> Line:
    """The first line, with the length of a bold label that goes on in the second."""
    first = lines[0]
    if lines[1:] and first.bold_lead == len(first.text) and lines[1].bold_lead and not lines[1].opens:
        return replace(first, bold_lead=first.bold_lead + 1 + lines[1].bold_lead)
    return first
