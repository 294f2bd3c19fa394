"""Prepares a scanned page for recognition: straightens it, and lifts its rules off."""

from dataclasses import dataclass

import numpy as np
from PIL import Image

from avvisi.reading.pdf.page import Rule
from avvisi.reading.pdf.scan_bars import Mask
from avvisi.reading.pdf.scan_rules import lift_rules

_STEEPEST_SKEW = 6.0
_SKEW_STEPS = (0.4, 0.08, 0.016)
"""In degrees: each search looks round the best angle of the one before."""
_SKEW_SAMPLE = 60_000
_LEAST_CONTRAST = 48
"""Of 255, between paper and ink. A page with less is blank."""


@dataclass(slots=True)
class Scan:
    image: Image.Image
    """Straight, and without its rules."""
    ink: Mask
    paper: int
    """Its grey."""
    skew: float
    horizontals: list[Rule]
    verticals: list[Rule]
    """In points."""


def prepare(image: Image.Image, scale: float) -> Scan | None:
    """None for a blank page. `scale` is in pixels a point."""
    levels = _ink_and_paper(image)
    if levels is None:
        return None
    threshold, paper = levels
    skew = _skew(np.asarray(image) < threshold)
    if skew:
        image = image.rotate(skew, Image.Resampling.BILINEAR, fillcolor=paper)
    pixels = np.array(image)
    horizontals, verticals = lift_rules(pixels, threshold, paper, scale)
    return Scan(Image.fromarray(pixels), pixels < threshold, paper, skew, horizontals, verticals)


def _ink_and_paper(image: Image.Image) -> tuple[int, int] | None:
    """The grey below which a pixel is ink, by Otsu's method, and the grey of the paper."""
    counts = np.array(image.histogram(), dtype=float)
    darker, darker_sum = np.cumsum(counts), np.cumsum(counts * np.arange(256))
    lighter = darker[-1] - darker
    contrast = (darker_sum[-1] - darker_sum) / np.maximum(lighter, 1) - darker_sum / np.maximum(darker, 1)
    spread = darker * lighter * contrast**2
    best = np.flatnonzero(spread == spread.max())
    threshold = int(best[len(best) // 2])
    if not spread.max() or contrast[threshold] < _LEAST_CONTRAST:
        return None
    return threshold + 1, threshold + 1 + int(counts[threshold + 1 :].argmax())


def _skew(ink: Mask) -> float:
    """The counter-clockwise turn, in degrees, that gathers the ink into the fewest rows."""
    ys, xs = np.divmod(np.flatnonzero(ink), ink.shape[1])
    step = len(ys) // _SKEW_SAMPLE + 1
    ys, xs = ys[::step], xs[::step]

    def sharpness(degrees: float) -> float:
        rows = np.rint(ys - xs * np.tan(np.radians(degrees))).astype(np.int64)
        return float(np.square(np.bincount(rows - rows.min())).sum())

    best, reach = 0.0, _STEEPEST_SKEW
    for size in _SKEW_STEPS:
        count = round(reach / size)
        best = max((best + size * turn for turn in sorted(range(-count, count + 1), key=abs)), key=sharpness)
        reach = size
    return round(best, 3)
