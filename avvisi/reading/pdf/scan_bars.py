"""Long thin stretches of ink: rules, their remains, and the stems of large letters."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from avvisi.reading.pdf.drawings import THICKEST_RULE

Mask = NDArray[np.bool_]


@dataclass(slots=True)
class Bar:
    """A rule in pixels: its first row and the one after its last, and likewise its columns."""

    top: int
    bottom: int
    start: int
    end: int


def find_bars(ink: Mask, shortest: float, scale: float) -> list[Bar]:
    """Long thin stretches of ink along the mask's rows."""
    padded = np.zeros((ink.shape[0], ink.shape[1] + 2), dtype=bool)
    padded[:, 1:-1] = ink
    # A straightened rule still wanders by a pixel.
    padded[1:, 1:-1] |= ink[:-1]
    flat = padded.ravel()
    changes = np.flatnonzero(flat[1:] != flat[:-1])
    starts, ends = changes[::2], changes[1::2]
    long = ends - starts >= shortest
    bars: list[Bar] = []
    growing: list[Bar] = []
    for first, last in zip(starts[long].tolist(), ends[long].tolist(), strict=True):
        row, start = divmod(first, padded.shape[1])
        end = start + last - first
        growing = [bar for bar in growing if bar.bottom >= row]
        bar = next((bar for bar in growing if bar.start < end and start < bar.end), None)
        if bar is None:
            bars.append(Bar(row, row + 1, start, end))
            growing.append(bars[-1])
        else:
            bar.bottom, bar.start, bar.end = row + 1, min(bar.start, start), max(bar.end, end)
    return [bar for bar in bars if bar.bottom - bar.top <= THICKEST_RULE * scale]
