"""Quick sentence bounds, for the notices whose prose is too plain to be worth loading spaCy."""

import re

from avvisi.reading.passage import Passage

_STOP = re.compile(r"[.!?][\"')]? (?=[\"'(]?[a-z])|[.;:] (?=- )")
# An initial, a dotted abbreviation such as "s.p.a", or a usual short form.
_ABBREVIATED = re.compile(
    r"(?:(?<![a-z0-9'°])[a-z]|\b(?:nn|nr|no|num|artt?|cfr|cod|sig|dott|prot|rif|pag|ecc|lett|par|sec|neg|min"
    r"|scad|ord|risp|soc|coop|lgs|ltd|inc|corp|co|plc|ca|vs|cd|es))$"
)
_LONGEST_ABBREVIATION = 5
_TITLE = re.compile(r"\"[^\"]{1,300}\"|(?<![a-z])'[^ '](?:[^']|(?<=[a-z])'(?=[a-z])){1,300}'(?![a-z])")


def ends_sentence(folded: str, stop: int) -> bool:
    """Whether the mark at `stop` closes a sentence, and is not an abbreviation's dot."""
    return folded[stop] != "." or not _ABBREVIATED.search(folded, max(0, stop - _LONGEST_ABBREVIATION), stop)


def sentences(passage: Passage) -> list[Passage]:
    """Split at full stops and between the items of a list.

    >>> [s.text for s in sentences(Passage.at("Alfa S.p.A. comunica il n. 3. Nulla cambia."))]
    ['Alfa S.p.A. comunica il n. 3.', 'Nulla cambia.']
    """
    folded, starts = passage.folded, [0]
    starts += [stop.end() for stop in _STOP.finditer(folded) if ends_sentence(folded, stop.start())]
    if len(starts) == 1:
        return [passage]
    return [passage[start:end].strip() for start, end in zip(starts, [*starts[1:], len(folded)], strict=True)]


def without_titles(passage: Passage) -> Passage:
    """With quoted titles blanked out, in place: the dates and rates in a bond's name announce nothing.

    >>> without_titles(Passage.at('il "BTP 2030" vale')).text
    'il "________" vale'
    """
    text = passage.text
    titles = [title.span() for title in _TITLE.finditer(passage.folded) if any(map(str.isdigit, title[0]))]
    pieces, done = [], 0
    for start, end in titles:
        pieces += [text[done : start + 1], "_" * (end - start - 2)]
        done = end - 1
    return Passage("".join([*pieces, text[done:]]), passage.offsets) if titles else passage


def with_colon(label: Passage) -> Passage:
    """A label as if it had been printed with a colon, which patterns can then rely on."""
    return (
        Passage.join([label, Passage(":", label.offsets[-1:])], "")
        if label.text and label.text[-1] != ":"
        else label
    )
