"""Finds headings, paragraphs, labelled values and tables where only positions tell them apart."""

from avvisi.reading.layout.arranging import arrange
from avvisi.reading.layout.columned import read_columned
from avvisi.reading.layout.lines import Line, Run

__all__ = ["Line", "Run", "arrange", "read_columned"]
