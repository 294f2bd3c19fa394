"""Drops the running headers, footers and page numbers of a text whose pages are marked by form feeds."""

import re
from collections import Counter
from itertools import groupby

from avvisi.reading.document import Vocabulary
from avvisi.reading.layout.lines import PARAGRAPH_GAP, Line

_EDGE = 4  # Lines at the top or the bottom of a page.
_SHORTEST_RUNNING = 10  # Characters. A shorter line that ends two pages may well be a value.
_LONGEST_RUNNING = 300
_PAGE_WORDS = r"(?:pag(?:e|ina|\.)?|p\.) ?\d{1,4}(?: ?(?:di|of|/) ?\d{1,4})?"
_PAGE_NUMBER = re.compile(rf"{_PAGE_WORDS}|[-–] ?\d{{1,4}} ?[-–]", re.IGNORECASE)
_NAMED_PAGE = re.compile(rf"\b{_PAGE_WORDS}", re.IGNORECASE)
_BARE_NUMBER = re.compile(r"(\d{1,4})(?: ?(?:di|of|/) ?\d{1,4})?")


def without_furniture(lines: list[Line], vocabulary: Vocabulary) -> list[Line]:
    pages = [list(page) for _, page in groupby(lines, lambda line: line.page)]
    edges = [(_margin(page, True), _margin(page, False)) for page in pages]
    dropped = set()
    for side in (0, 1):
        keyed = [[(_key(line), line) for line in edge[side]] for edge in edges]
        counts = Counter(key for margin in keyed for key in {key for key, _ in margin})
        for margin in keyed:
            for key, line in margin:
                if not _is_furniture(key, line, counts[key], len(pages), vocabulary):
                    break
                # A letterhead may be all that names the sender, so it stays where it first stands.
                if side or line.page > 1 or _PAGE_NUMBER.fullmatch(_text(line)):
                    dropped.add(id(line))
    for page in pages:
        dropped.update(id(line) for line in (page[0], page[-1]) if _PAGE_NUMBER.fullmatch(_text(line)))
    return [line for line in lines if id(line) not in dropped] if dropped else lines


def _margin(page: list[Line], top: bool) -> list[Line]:
    """The lines at one end of a page that blank lines set apart from the rest, from the outside in."""
    for count in range(min(_EDGE, len(page) - 1), 0, -1):
        if page[count if top else -count].space_above > PARAGRAPH_GAP:
            return page[:count] if top else page[: -count - 1 : -1]
    return []


def _text(line: Line) -> str:
    return " ".join([run.text.text for run in line.runs])


def _key(line: Line) -> str:
    """What stays the same from page to page: a page number counts by its distance from the page's own."""
    parts = []
    for run in line.runs:
        number = _BARE_NUMBER.fullmatch(run.text.text)
        parts.append(f"#{int(number[1]) - line.page}" if number else _NAMED_PAGE.sub("#", run.text.text))
    return " ".join(parts)


def _is_furniture(key: str, line: Line, count: int, pages: int, vocabulary: Vocabulary) -> bool:
    if _PAGE_NUMBER.fullmatch(_text(line)):
        return True
    repeats = count > 1 and 2 * count >= pages - 1
    if key[0] == "#" and " " not in key:
        # Plain `pdftotext` leaves every figure of a table alone on its line, at the left margin.
        return repeats if line.runs[0].left == 0 else repeats or key in ("#0", "#-1")
    first = line.runs[0].text.text
    return (
        repeats
        and _SHORTEST_RUNNING <= len(key) <= _LONGEST_RUNNING
        and len(line.runs) <= 3
        and first[-1] != ":"
        and not vocabulary.begins_label(first)
    )
