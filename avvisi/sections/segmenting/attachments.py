"""Tells a notice's own words from what is attached behind them."""

from avvisi.grammar import Grammar
from avvisi.reading.document import Pair, Table
from avvisi.sections.segmenting.pieces import Line, Piece

_LONGEST_TITLE = 120
_CAPITALS_OF_A_TITLE = 11
_HEADER_ROWS = 3


def split_attachments(pieces: list[Piece], grammar: Grammar) -> tuple[list[Piece], list[Piece]]:
    """The body and the attachments.

    Attachments begin at a title such as `CONDIZIONI DEFINITIVE`, or unannounced after `Allegati:`, where
    only a table of instruments or a stock heading still belongs to the notice.
    """
    body: list[Piece] = []
    attached: list[Piece] = []
    enclosures: list[Piece] = []
    for place, piece in enumerate(pieces):
        listed = isinstance(piece, Line) and _is_listed(piece, enclosures)
        if (
            isinstance(piece, Line)
            and not listed
            and _is_title(piece, pieces[place + 1 : place + 2], grammar)
        ):
            return body, attached + enclosures + pieces[place:]
        if enclosures and not listed and _resumes(piece, enclosures[-1], grammar):
            attached += enclosures
            enclosures = []
        (enclosures if enclosures or _opens_enclosures(piece, grammar) else body).append(piece)
    return body, attached + enclosures


def _opens_enclosures(piece: Piece, grammar: Grammar) -> bool:
    if isinstance(piece, Pair):
        return piece.label.folded.strip(" :") in ("allegato", "allegati")
    return isinstance(piece, Line) and grammar["segment.enclosures"].match(piece.text) is not None


def _resumes(piece: Piece, last: Piece, grammar: Grammar) -> bool:
    if isinstance(piece, Table):
        return any(sum(grammar.is_label(cell.text) for cell in row) > 1 for row in piece.rows[:_HEADER_ROWS])
    if isinstance(piece, Pair):
        return False
    text = piece.text
    # Some converters print a sheet's upper half after its lower one, which ends with the list of enclosures.
    after_list = isinstance(last, Line) and last.text.text.startswith("- ")
    if after_list and ": " in text.text and grammar.is_label(text.text.partition(": ")[0]):
        return True
    return (piece.opens or text.text.isupper()) and grammar["segment.body_resumes"].match(text) is not None


def _is_title(line: Line, following: list[Piece], grammar: Grammar) -> bool:
    text = line.text
    in_capitals = text.text[:_CAPITALS_OF_A_TITLE].isupper()
    if len(text) > _LONGEST_TITLE or not (line.opens or in_capitals):
        return False
    runs_on = any(isinstance(piece, Line) and not piece.opens for piece in following)
    return (line.heading or in_capitals or not runs_on) and bool(
        grammar["segment.attachment"].fullmatch(text)
    )


def _is_listed(line: Line, enclosures: list[Piece]) -> bool:
    """Whether the line names an enclosure, as the one right after `Allegati:` does."""
    last = enclosures[-1] if enclosures else None
    return isinstance(last, Line) and last.text.folded.endswith((":", ";")) and not line.heading
