"""Running headers, footers and page numbers, which would cut sentences and tables in two."""

import re
from collections import defaultdict
from typing import NamedTuple

from avvisi.reading.document import Vocabulary
from avvisi.reading.pdf.contents import Contents, FilledGrid
from avvisi.reading.pdf.rows import Row, spell, split_runs

_MARGIN = 0.13
"""The share of a page's height, at its top and at its bottom, in which they stand."""
_BEYOND_BODY = 0.06
"""The share that the body leaves free."""
_MOST_LINES = 5
_SET_APART = 1.7
"""In ems, from baseline to baseline: they stand further than this from the body."""
_SAME_PLACE = 4.0
"""In points, from page to page."""
_SAME_EDGE = 0.5

_NUMBER = re.compile(r"(?<![\d.,])\d{1,4}(?![.,]?\d)")
_PAGE_NUMBER = re.compile(
    r"[-–—\[( ]*(?P<word>pag(?:ina|e)?\.? ?|p\. ?)?(?P<number>\d{1,4})(?: ?(?:/|di|of) ?\d{1,4})?[-–—\]) ]*",
    re.IGNORECASE,
)


class _Candidate(NamedTuple):
    page: int
    row: Row
    text: str
    inset: float
    """Its distance from the nearer edge."""


def set_furniture_aside(pages: list[Contents], page_count: int, vocabulary: Vocabulary) -> None:
    """Move them out of each page's body. The first page keeps its header, which may be a letterhead."""
    for at_top in (True, False):
        candidates = [_candidates(page, number, at_top) for number, page in enumerate(pages, 1)]
        repeated = _repeated([each for page in candidates for each in page], len(pages))
        for page, own in zip(pages, candidates, strict=True):
            count = 0
            for place, candidate in enumerate(own, 1):
                running = id(candidate.row) in repeated and not (at_top and candidate.page == 1)
                running = running and not _is_data(candidate, page, repeated, vocabulary)
                if not running and not _is_page_number(candidate, page_count):
                    break
                if _is_set_apart(page, place, at_top):
                    count = place
            rows = [candidate.row for candidate in own[:count]]
            if at_top:
                page.headers, page.body = rows, page.body[count:]
            elif count:
                page.footers, page.body = rows[::-1], page.body[:-count]


def _candidates(page: Contents, number: int, at_top: bool) -> list[_Candidate]:
    """The rows in a margin, from the edge inwards."""
    candidates = []
    for row in page.body[:_MOST_LINES] if at_top else page.body[: -_MOST_LINES - 1 : -1]:
        if isinstance(row, FilledGrid):
            break
        inset = row[0].baseline if at_top else page.height - row[0].baseline
        if inset > _MARGIN * page.height:
            break
        candidates.append(_Candidate(number, row, spell(row), inset))
    return candidates


def _repeated(candidates: list[_Candidate], page_count: int) -> set[int]:
    """The ids of the rows that recur in one place, unchanged but for a figure that counts the pages."""
    alike = defaultdict(list)
    for candidate in candidates:
        text = candidate.text
        alike[text, 0].append(candidate)
        for number in _NUMBER.finditer(text):
            # An annex may count its pages from 1, but a figure that runs ahead of the pages is data.
            if (behind := candidate.page - int(number[0])) >= 0:
                alike[f"{text[: number.start()]}\0{text[number.end() :]}", behind].append(candidate)
    repeated: set[int] = set()
    for group in alike.values():
        if len(group) > 1:
            usual = sorted(candidate.inset for candidate in group)[len(group) // 2]
            level = [candidate for candidate in group if abs(candidate.inset - usual) <= _SAME_PLACE]
            # Odd and even pages may differ, and the cover has none.
            if len({candidate.page for candidate in level}) >= max(2, min((page_count - 1) // 3, 4)):
                repeated.update(id(candidate.row) for candidate in level)
    return repeated


def _is_data(candidate: _Candidate, page: Contents, repeated: set[int], vocabulary: Vocabulary) -> bool:
    """Sheets of one design, a page each, repeat their first and last rows as a header or footer does."""
    if candidate.inset < _BEYOND_BODY * page.height:
        return False
    first, *rest = split_runs(candidate.row)
    label, _, value = spell(first).partition(":")
    if (rest or value) and vocabulary.is_label(label):
        return True
    others = [
        split_runs(row) for row in page.body if rest and isinstance(row, list) and id(row) not in repeated
    ]
    return any(
        len(runs) == 2
        and abs(runs[0][0].left - first[0].left) < _SAME_EDGE
        and abs(runs[1][0].left - rest[0][0].left) < _SAME_EDGE
        for runs in others
    )


def _is_page_number(candidate: _Candidate, page_count: int) -> bool:
    match = _PAGE_NUMBER.fullmatch(candidate.text)
    if not match:
        return False
    number = int(match["number"])
    return bool(match["word"]) or (0 < number <= page_count and 0 <= candidate.page - number <= 1)


def _is_set_apart(page: Contents, count: int, at_top: bool) -> bool:
    if count == len(page.body):
        return True
    outer, inner = page.body[count - 1 if at_top else -count], page.body[count if at_top else -count - 1]
    if isinstance(outer, FilledGrid) or isinstance(inner, FilledGrid):
        return True
    return abs(inner[0].baseline - outer[0].baseline) > _SET_APART * min(inner[0].size, outer[0].size)
