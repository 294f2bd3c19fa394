"""Loads, validates and compiles the vocabulary in grammars/."""

from avvisi.grammar.labels import Label, LabelIndex
from avvisi.grammar.loading import Grammar, load_grammar
from avvisi.grammar.phrases import Hit, Phrase

__all__ = ["Grammar", "Hit", "Label", "LabelIndex", "Phrase", "load_grammar"]
