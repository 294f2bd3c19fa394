"""Tries each publisher's head in turn."""

from avvisi.errors import NotANotice, UnreadableDocument
from avvisi.sections.cover.clearing_house import read_clearing_house_head
from avvisi.sections.cover.euronext import read_euronext_head
from avvisi.sections.cover.exchange import read_exchange_cover
from avvisi.sections.cover.head import Head
from avvisi.sections.cover.window import Window
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.sections.segmenting.pieces import Piece

_HEAD_PIECES = 50


def read_head(pieces: list[Piece], values: ValueReader) -> tuple[Head, list[Piece]]:
    """The head, and what follows it."""
    if found := read_exchange_cover(pieces, values):
        return found
    window = Window(pieces, 0, _HEAD_PIECES)
    if found := read_euronext_head(window, values) or read_clearing_house_head(window, values):
        return found
    if 1 in values.document.unread_pages:
        raise UnreadableDocument("its first page is an image, and no text was read from it")
    raise NotANotice("not a notice: it has no AVVISO cover, and no head of the clearing house or of Euronext")
