"""Tells a notice's own words from what is attached behind them."""

from avvisi.grammar import Grammar
from avvisi.reading.document import Pair, Table
from avvisi.sections.segmenting.pieces import Line, Piece

_LONGEST_TITLE = 120
_HEADER_ROWS = 3


def split_attachments(pieces: list[Piece], grammar: Grammar) -> tuple[list[Piece], list[Piece]]:
    """The body and the attachments.

    Attachments begin at a title such as `CONDIZIONI DEFINITIVE`, or unannounced after `Allegati:`, where
    only a table of instruments or a stock heading still belongs to the notice.
    """
    body: list[Piece] = []
    attached: list[Piece] = []
    enclosed = False
    for place, piece in enumerate(pieces):
        if isinstance(piece, Table):
            enclosed = enclosed and not _has_known_headers(piece, grammar)
        elif isinstance(piece, Pair):
            enclosed = enclosed or piece.label.folded.strip(" :") in ("allegato", "allegati")
        elif piece.text.folded.startswith("allegat") and grammar["segment.enclosures"].match(piece.text):
            enclosed = True
        elif _is_title(piece, pieces[place + 1 : place + 2], grammar) and not (
            enclosed and _is_listed(piece, attached)
        ):
            return body, attached + pieces[place:]
        elif enclosed and (piece.opens or piece.text.text.isupper()) and not _is_listed(piece, attached):
            enclosed = not grammar["segment.body_resumes"].match(piece.text)
        (attached if enclosed else body).append(piece)
    return body, attached


def _is_title(line: Line, following: list[Piece], grammar: Grammar) -> bool:
    text = line.text
    if len(text) > _LONGEST_TITLE or not (line.opens or text.text.isupper()):
        return False
    runs_on = any(isinstance(piece, Line) and not piece.opens for piece in following)
    return (line.heading or text.text.isupper() or not runs_on) and bool(
        grammar["segment.attachment"].fullmatch(text)
    )


def _is_listed(line: Line, attached: list[Piece]) -> bool:
    """Whether the line names an enclosure, as the one right after `Allegati:` does."""
    last = attached[-1] if attached else None
    return isinstance(last, Line) and last.text.folded.endswith((":", ";")) and not line.heading


def _has_known_headers(table: Table, grammar: Grammar) -> bool:
    return any(sum(grammar.is_label(cell.text) for cell in row) > 1 for row in table.rows[:_HEADER_ROWS])
