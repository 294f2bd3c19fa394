"""Which scanned words not to trust.

Tesseract's confidence alone will not do: it reads "17.30" as "17,30" and is sure of it, and is often unsure
of what it read well. So words are read a second time, alone and stretched, and figures are held against
their ink.
"""

import re
from itertools import pairwise

from PIL import Image

from avvisi.reading.pdf.montage import Part, read_parts
from avvisi.reading.pdf.scan_bars import Mask
from avvisi.reading.pdf.scan_shapes import contradicts_ink
from avvisi.reading.pdf.scans import Scan
from avvisi.reading.pdf.tesseract import Reading
from avvisi.values.folding import fold

# Confidences, of 100.
_SURE = 93.0
"""Tesseract gives more only to figures and to words in its dictionary."""
_GOOD = 88.0
_FAIR = 70.0
_POOR = 40.0
_SURE_OF_CODE = 91.0
_MUCH_LESS = 22.0

_SECOND_LANGUAGE = "eng"
_STRETCH = 1.25
_BORDER = 2
"""Pixels kept round a word."""

_LONGEST_CODE = 5
_LOOKALIKES = {"o": "0", "s": "5", "l": "1", "i": "1"}
_DIGIT = re.compile(r"\d")
_NEGATIVE = re.compile(r"[-–—]\d")
_SPLIT_FIGURE = re.compile(r"\d[\d.,]* \S{1,3}(?:[.,]\S*)?")
"""A figure may have lost its point, and the digits after it their shape."""
_CORE = re.compile(r"[^\W_](?:.*[^\W_])?")
_MIXED_LOOKALIKES = re.compile(r"[OoIl|]\d|\d[OIl|]|(?<![\w.,])1[A-Z]")
_CODE_WITH_LOOKALIKE = re.compile(r"(?=.*[SOIBZ])[A-Z]{2,6}")
"""Nothing in a short code tells S from 5, or O from 0."""
_CODE_THAT_MAY_END_IN_ONE = re.compile(r"\d?[A-Z]{2,4}[IL]")
_I_BEFORE_CODE = re.compile(r"^[1l](?=[a-z]\.?\d)")


def read_again(lines: list[list[Reading]], scan: Scan, dpi: int) -> dict[Reading, list[Reading]]:
    """The second reading of each word that needs one."""
    checked = [word for line in lines for word in line if _needs_check(word)]
    results = read_parts([_stretched(word, scan) for word in checked], scan.paper, dpi, _SECOND_LANGUAGE)
    return {
        word: [part for line in result for part in line]
        for word, result in zip(checked, results, strict=True)
    }


def respaced(word: Reading, again: list[Reading]) -> str:
    """The text with a space that the first reading overlooked, if the second is surer."""
    texts = [part.text for part in again]
    if (
        word.text.isalpha()
        and "".join(texts) == word.text
        and all(part.confidence >= _SURE for part in again)
    ):
        return " ".join(texts)
    return word.text


def find_doubts(line: list[Reading], again: dict[Reading, list[Reading]], ink: Mask) -> list[bool]:
    """For each word of a line, whether it is in doubt."""
    doubts = [
        _is_doubtful(word, again[word], alone=len(line) == 1) or contradicts_ink(word, ink)
        if word in again
        else word.confidence < _POOR
        for word in line
    ]
    for place, (word, following) in enumerate(pairwise(line)):
        close = following.left - word.right < word.bottom - word.top
        if close and _SPLIT_FIGURE.fullmatch(f"{word.text} {following.text}"):
            doubts[place] = doubts[place] or doubts[place + 1]
    return doubts


def _needs_check(word: Reading) -> bool:
    return bool(_DIGIT.search(word.text) or (word.confidence < _SURE and _CORE.search(word.text)))


def _stretched(word: Reading, scan: Scan) -> Part:
    width, height = scan.image.size
    left, top = max(word.left - _BORDER, 0), max(word.top - _BORDER, 0)
    image = scan.image.crop((left, top, min(word.right + _BORDER, width), min(word.bottom + _BORDER, height)))
    return Part(image.resize((round(image.width * _STRETCH), image.height), Image.Resampling.BICUBIC), 0, 0)


def _is_doubtful(word: Reading, again: list[Reading], *, alone: bool) -> bool:
    second_confidence = min((part.confidence for part in again), default=0)
    best = max(word.confidence, second_confidence)
    second = "".join(part.text for part in again)
    if second and bool(_NEGATIVE.match(word.text)) != bool(_NEGATIVE.match(second)):
        return True
    if not _agree(_core(word.text), _core(second)):
        # Out of its line a word is harder to read, so a much less confident second reading is ignored.
        if _CODE_THAT_MAY_END_IN_ONE.fullmatch(word.text):
            return True
        least = _GOOD if _DIGIT.search(word.text) else _FAIR
        if word.confidence < least or second_confidence > word.confidence - _MUCH_LESS:
            return True
    if _DIGIT.search(word.text):
        return best < _FAIR or bool(_MIXED_LOOKALIKES.search(word.text))
    return alone and best < _SURE_OF_CODE and bool(_CODE_WITH_LOOKALIKE.fullmatch(word.text))


def _agree(first: str, second: str) -> bool:
    """A digit among digits is confirmed by the letter that looks like it."""
    if first[:1] == "i":
        second = _I_BEFORE_CODE.sub("i", second)
    if len(first) != len(second) or (len(first) <= _LONGEST_CODE and not first[:1].isdigit()):
        return first == second
    return all(
        one == other or _LOOKALIKES.get(other) == one for one, other in zip(first, second, strict=True)
    )


def _core(text: str) -> str:
    """Without the punctuation round it, its case and its accents."""
    match = _CORE.search(fold(text))
    return match[0] if match else ""
