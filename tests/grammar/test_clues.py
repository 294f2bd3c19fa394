"""The index may pass over a pattern only where that pattern would not have matched."""

import pytest

from avvisi.grammar import load_grammar
from avvisi.grammar.clues import clues_in, first_clue
from avvisi.grammar.entries import parse_grammar_file
from avvisi.grammar.loading import BUILT_IN
from avvisi.reading.passage import Passage


@pytest.mark.parametrize("path", sorted(BUILT_IN.glob("*.toml")), ids=lambda path: path.name)
def test_every_match_holds_its_patterns_clues(path):
    grammar = load_grammar(None)
    for group, entries in parse_grammar_file(path, path.read_bytes()).phrases.items():
        texts = [Passage.at(text) for entry in entries.values() for text in entry.accept + entry.reject]
        hits = [
            (pattern, hit)
            for pattern in grammar[group].patterns
            for text in texts
            if (hit := pattern.find("search", text, 0, len(text)))
        ]
        assert hits
        for pattern, hit in hits:
            first, needed = pattern.opening, pattern.needed
            folded = hit.passage.folded
            assert first is None or first_clue(folded, hit.start) in first, (pattern.rule, folded)
            assert all(clues & clues_in(folded) for clues in needed), (pattern.rule, folded)
