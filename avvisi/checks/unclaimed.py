"""Counts the labels and table headers that no grammar claimed, to show a layout drifting."""

from dataclasses import dataclass
from typing import Literal

from avvisi.grammar import Grammar
from avvisi.records import Notice
from avvisi.values.folding import fold

Place = Literal["label", "header"]


@dataclass
class Unclaimed:
    """A wording, with the number of notices that use it and the first of them."""

    place: Place
    text: str
    notices: int
    example: str


class UnclaimedWords:
    """A tally that ignores case, accents and spacing, as the grammars do."""

    def __init__(self) -> None:
        self._tally: dict[tuple[Place, str], Unclaimed] = {}

    def add(self, notice: Notice) -> None:
        printed: list[tuple[Place, str]] = [("label", field.label) for field in notice.other_fields]
        printed += [("header", header) for table in notice.other_tables for header in table.headers]
        distinct = {(place, " ".join(fold(text).strip(" :").split())): text for place, text in printed}
        for (place, folded), text in distinct.items():
            if folded:
                self._tally.setdefault((place, folded), Unclaimed(place, text, 0, notice.id)).notices += 1

    def ranking(self, grammar: Grammar) -> list[Unclaimed]:
        """The commonest first, without those that the grammar knows to fill no key."""
        unknown = (entry for entry in self._tally.values() if not grammar.is_label(entry.text))
        return sorted(unknown, key=lambda entry: (-entry.notices, entry.text, entry.place))
