import pytest

from avvisi.grammar import load_grammar
from avvisi.grammar.entries import parse_grammar_file
from avvisi.grammar.loading import BUILT_IN


@pytest.mark.parametrize("path", sorted(BUILT_IN.glob("*.toml")), ids=lambda path: path.name)
def test_every_example_behaves_as_it_says(path):
    file = parse_grammar_file(path, path.read_bytes())
    assert file.labels or file.phrases
    load_grammar(None).check_examples(path, file)
