"""Groups lines, pairs and tables into fields, prose and grids."""

from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile

from avvisi.reading.document import Pair, Table
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.body import Field, Grid, Item, Prose
from avvisi.sections.segmenting.extents import Extents
from avvisi.sections.segmenting.flat_tables import with_flat_tables
from avvisi.sections.segmenting.marks import LABEL_LINES, LabelFinder, Mark
from avvisi.sections.segmenting.pieces import Line, Piece, longest_line
from avvisi.sections.segmenting.run_on import split_run_on
from avvisi.sections.segmenting.tables import pair_pieces, unframe

Token = Line | Mark | Table

# The labels that may stand inside another's value.
_INNER_LABELS = {
    ("instrument", "codes"): {"isin", "instrument_id", "trading_code"},
    ("distribution", "dealers"): {"dealers", "co_dealers"},
}
_SHORT_INNER_LABEL = 20
_SHORT_CELL = 40
_HEADER_LINES = 2
_OLD_OR_NEW = ("strike", "parity", "barrier")


def read_items(pieces: list[Piece], finder: LabelFinder) -> list[Item]:
    extents = Extents(finder.grammar, finder.cased, longest_line(pieces))
    items: list[Item] = []
    marks: list[Mark] = []
    for kind, group in groupby(_mark_labels(list(_unframed(pieces, finder)), finder), key=type):
        tokens = list(group)
        if kind is Mark:
            marks = [token for token in tokens if isinstance(token, Mark)]
            continue
        lines = [token for token in tokens if isinstance(token, Line)]
        items += _fields_and_prose(marks, lines, extents)
        items += [Grid(token.rows, token.merges_known) for token in tokens if isinstance(token, Table)]
        marks = []
    return _unpair_old_and_new(items + _fields_and_prose(marks, [], extents), finder)


def _unpair_old_and_new(items: list[Item], finder: LabelFinder) -> list[Item]:
    """Under `VALORI CORRENTI` in a table that lost its shape, a label's first value may be the old one."""
    in_table = False
    for place, item in enumerate(items):
        if (
            isinstance(item, Field)
            and in_table
            and not item.previous
            and item.keys.get("instrument") in _OLD_OR_NEW
        ):
            items[place] = Field(item.label, EMPTY, item.keys, paired=False)
        elif (
            not isinstance(item, Grid)
            and (words := item.value if isinstance(item, Field) else item.text).text
        ):
            heads = [line for line in words.lines()[-_HEADER_LINES:] if len(line) < _SHORT_CELL]
            in_table = in_table or any(map(finder.grammar["column.old"].fullmatch, heads))
    return items


def _unframed(pieces: list[Piece], finder: LabelFinder) -> Iterator[Token]:
    for piece in with_flat_tables(pieces, finder):
        if isinstance(piece, Line):
            yield from split_run_on(piece, finder)
        else:
            yield from pair_pieces(piece, finder) if isinstance(piece, Pair) else unframe(piece, finder)


def _mark_labels(tokens: list[Token], finder: LabelFinder) -> Iterator[Token]:
    """Turn each line that begins with a label into a mark."""
    place = awaited = 0
    holder: Mark | None = None
    last: Token | None = None
    in_quotes = False
    while place < len(tokens):
        token, count = tokens[place], 1
        if isinstance(token, Line):
            ahead = takewhile(lambda token: isinstance(token, Line), tokens[place : place + LABEL_LINES])
            lines = [line for line in ahead if isinstance(line, Line)]
            found = finder.find(lines, last if isinstance(last, Line) else None)
            # Where labels still wait for their values, `corso secco` is one, and no label with its own.
            in_quotes = in_quotes and not token.opens
            in_values = in_quotes or awaited > 0 or (awaited < 0 and not token.opens)
            if found and not _is_inside(found[0], holder) and not (in_values and _is_weak(found[0])):
                token, count = found
        elif isinstance(token, Mark) and _is_inside(token, holder) and holder and not holder.whole:
            token = Line(Passage.join([token.label, token.value]), opens=False)
        awaited = _still_awaited(awaited, token, last)
        in_quotes = _leaves_quotes_open(token, in_quotes)
        if not isinstance(token, Line):
            holder = token if isinstance(token, Mark) else None
        place, last = place + count, token
        yield token


def _still_awaited(awaited: int, token: Token, last: Token | None) -> int:
    """How many labels have no line yet; -1 once each has one, and a stack's last block is still running."""
    if isinstance(token, Line):
        return awaited - 1 or -1 if awaited > 0 else awaited * (not token.opens)
    if isinstance(token, Mark) and token.colon and not token.value.text and not token.whole:
        return max(awaited, 0) * isinstance(last, Mark) + 1
    return 0


def _leaves_quotes_open(token: Token, in_quotes: bool) -> bool:
    if isinstance(token, Line):
        return in_quotes != bool(token.text.folded.count('"') % 2)
    return isinstance(token, Mark) and not token.whole and bool(token.value.folded.count('"') % 2)


def _is_weak(mark: Mark) -> bool:
    return not mark.colon and not _is_heading(mark)


def _is_inside(mark: Mark, holder: Mark | None) -> bool:
    if not holder or not holder.known or not mark.known or len(mark.label) > _SHORT_INNER_LABEL:
        return False
    return any(
        holder.known.keys.get(section) == key
        and mark.known.keys.get(section) in inner
        and (mark.value.text or mark.colon)
        for (section, key), inner in _INNER_LABELS.items()
    )


def _fields_and_prose(marks: list[Mark], lines: list[Line], extents: Extents) -> list[Item]:
    stack = _stack(marks)
    items = [_item(mark) for mark in marks[: len(marks) - max(len(stack), 1)]]
    if len(stack) > 1 and lines:
        spans, taken = extents.of_stack(stack, lines)
        items += [
            _item(mark, lines[slice(*span)]) if span else _unpaired(mark)
            for mark, span in zip(stack, spans, strict=True)
        ]
    elif len(stack) > 1 or (marks and _is_heading(marks[-1])):
        items, taken = [_item(mark) for mark in marks], 0
    elif marks and extents.is_column(marks[-1], lines):
        items, taken = [*items, _unpaired(marks[-1])], 0
    elif marks:
        taken = extents.of_value(marks[-1], lines)
        items.append(_item(marks[-1], lines[:taken]))
    else:
        taken = 0
    return items + _prose(lines[taken:])


def _stack(marks: list[Mark]) -> list[Mark]:
    """The last labels, as far back as none has a value beside it."""
    bare = list(
        takewhile(lambda mark: not (mark.value.text or mark.whole or _is_heading(mark)), reversed(marks))
    )
    bare.reverse()
    # Above labels with colons, one without is a heading: SOCIETA' EMITTENTE.
    while bare and not bare[0].colon and bare[-1].colon and bare[0].label.text.isupper():
        bare.pop(0)
    return bare


def _is_heading(mark: Mark) -> bool:
    return mark.known is not None and mark.known.keys.get("segment") == "heading" and not mark.value.text


def _item(mark: Mark, lines: Sequence[Line] = ()) -> Item:
    if _is_heading(mark):
        return Prose(mark.label, heading=True, stock=True)
    value = Passage.join([mark.value, *(line.text for line in lines)], "\n")
    return Field(mark.label, value, mark.known.keys if mark.known else {}, previous=mark.previous)


def _unpaired(mark: Mark) -> Field:
    return Field(mark.label, EMPTY, mark.known.keys if mark.known else {}, paired=False)


def _prose(lines: list[Line]) -> list[Item]:
    paragraphs: list[list[Line]] = []
    for line in lines:
        if line.opens or not paragraphs:
            paragraphs.append([])
        paragraphs[-1].append(line)
    return [
        Prose(Passage.join([line.text for line in group], "\n"), group[0].heading) for group in paragraphs
    ]
