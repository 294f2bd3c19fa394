"""Tells the gaps of a justified line from those between columns."""

from math import inf

from avvisi.reading.layout.lines import Line, Run, joined, overlap

# In character widths.
SAME_EDGE = 0.3
_EVEN = 1.0  # Justification spreads its slack evenly, to the nearest character.
_FLUSH = 1.0
_WIDEST_GAP = {2: 3.0, 3: 7.0}  # By the number of runs: more are hardly ever evenly apart by chance.
_MANY_WORDS = 4


def join_justified(runs: list[Run], width: float, neighbours: list[Line], margin: float) -> list[Run]:
    """Join the evenly spread words that end a line at the right margin."""
    right = runs[-1].right
    if all(
        abs(edge - right) > _FLUSH * width for edge in [margin, *(line.runs[-1].right for line in neighbours)]
    ):
        return runs
    first = _spread_start(runs, width, neighbours)
    spread = runs[first:]
    # Only a label, perhaps with a bullet, stands before justified words.
    if len(spread) < 2 or first > (2 if len(spread) >= _MANY_WORDS else 1):
        return runs
    gap = (runs[-1].left - runs[-2].right) / width
    if gap > _WIDEST_GAP.get(len(spread), inf) or any(
        _is_row(spread, line.runs, width) for line in neighbours
    ):
        return runs
    return [*runs[:first], joined(spread)] if _reads_as_prose(spread, gap) else runs


def _spread_start(runs: list[Run], width: float, neighbours: list[Line]) -> int:
    """The first of the evenly spaced runs, short of a label and of the column in which values begin."""
    gap = runs[-1].left - runs[-2].right
    edges = [line.runs[-1].left for line in neighbours if len(line.runs) <= 2]
    first = len(runs) - 1
    while first and abs(runs[first].left - runs[first - 1].right - gap) <= _EVEN * width:
        if any(abs(runs[first].left - edge) <= SAME_EDGE * width for edge in edges):
            break
        first -= 1
    return 1 if first == 0 and runs[0].text.text[-1] == ":" else first


def _is_row(runs: list[Run], others: list[Run], width: float) -> bool:
    """Whether the runs stand in the columns of another line."""
    lefts = iter([other.left for other in others])
    if all(any(abs(left - run.left) <= SAME_EDGE * width for left in lefts) for run in runs[1:]):
        return True
    heads = others[-len(runs) :]
    return (
        len(heads) == len(runs)
        and all(map(overlap, runs, heads))
        and not any(head.text.text[0].islower() for head in heads)
    )


def _reads_as_prose(runs: list[Run], gap: float) -> bool:
    words = [word for run in runs for word in run.text.text.split()]
    one_by_one = len(words) == len(runs) >= _MANY_WORDS
    if any(run.text.text[0].islower() for run in runs[1:]) or (
        words[0][0].islower() and len(words) > 2 * _MANY_WORDS
    ):
        return one_by_one or 3 * sum(word[0].islower() for word in words) >= len(words)
    return one_by_one and gap < _WIDEST_GAP[2] and all(word.isupper() and word.isalpha() for word in words)
