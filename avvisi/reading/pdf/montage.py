"""Reads parts of a scan apart from each other, in one run of Tesseract, by pasting them one below another."""

from bisect import bisect_right
from typing import NamedTuple

from PIL import Image

from avvisi.reading.pdf import tesseract
from avvisi.reading.pdf.tesseract import Reading

PixelBox = tuple[int, int, int, int]

_SPACING = 30
"""Pixels of paper round each part."""
_TALLEST = 24_000
"""Tesseract refuses a picture of more than 32,767 pixels a side."""


class Part(NamedTuple):
    image: Image.Image
    left: int
    top: int
    """Where it was cut from."""


def cut(image: Image.Image, box: PixelBox) -> Part:
    return Part(image.crop(box), box[0], box[1])


def read_parts(parts: list[Part], paper: int, dpi: int, languages: str) -> list[list[list[Reading]]]:
    """The lines of each part, with boxes on the page."""
    results: list[list[list[Reading]]] = []
    while len(results) < len(parts):
        batch: list[Part] = []
        tops, height = [], _SPACING
        for part in parts[len(results) :]:
            if batch and height + part.image.height > _TALLEST:
                break
            batch.append(part)
            tops.append(height)
            height += part.image.height + _SPACING
        sheet = Image.new("L", (max(part.image.width for part in batch) + 2 * _SPACING, height), paper)
        for part, top in zip(batch, tops, strict=True):
            sheet.paste(part.image, (_SPACING, top))
        results += _share_out(tesseract.recognise(sheet, dpi, languages), batch, tops)
    return results


def _share_out(lines: list[list[Reading]], parts: list[Part], tops: list[int]) -> list[list[list[Reading]]]:
    results: list[list[list[Reading]]] = [[] for _ in parts]
    for line in lines:
        middle = sorted((word.top + word.bottom) // 2 for word in line)[len(line) // 2]
        place = max(bisect_right(tops, middle + _SPACING // 2) - 1, 0)
        image, left, top = parts[place]
        dx, dy = left - _SPACING, top - tops[place]
        moved = [
            word._replace(
                left=max(word.left + dx, left),
                top=max(word.top + dy, top),
                right=min(word.right + dx, left + image.width),
                bottom=min(word.bottom + dy, top + image.height),
            )
            for word in line
        ]
        if kept := [word for word in moved if word.left < word.right and word.top < word.bottom]:
            results[place].append(kept)
    return results
