"""Reads the built-in grammars, and a user's on top of them."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path

import regex

from avvisi.errors import GrammarError
from avvisi.grammar.entries import GrammarFile, LabelEntry, PhraseEntry, ValueType, parse_grammar_file
from avvisi.grammar.labels import LONGEST_LABEL, LabelIndex, expand
from avvisi.grammar.patterns import BUILT_IN_FRAGMENTS
from avvisi.grammar.phrases import Pattern, Phrase
from avvisi.reading.passage import Passage
from avvisi.values.folding import fold

_PACKAGE = Path(__file__).parent.parent
# A wheel holds the grammars inside the package; a checkout, beside it.
BUILT_IN = _PACKAGE / "grammars" if (_PACKAGE / "grammars").is_dir() else _PACKAGE.parent / "grammars"

# A page's title stands within its first lines, below a logo or a running header.
_TITLE_LINES = 4


class Grammar:
    """All labels and phrases. `grammar["kind.admission"]` is one rule, `grammar["kind"]` its whole group."""

    def __init__(self) -> None:
        self.labels = LabelIndex()
        self.words: dict[str, set[str]] = {}
        self._phrases: dict[str, Phrase] = {}
        self._fragments = dict(BUILT_IN_FRAGMENTS)
        self._value_types: dict[str, ValueType] = {}
        self._hash = hashlib.sha256()

    def __getitem__(self, rule: str) -> Phrase:
        return self._phrases[rule]

    @property
    def fingerprint(self) -> str:
        """Changes whenever a grammar file does."""
        return self._hash.hexdigest()[:16]

    def is_label(self, text: str) -> bool:
        return len(text) <= LONGEST_LABEL and self.labels.find(fold(text)) is not None

    def begins_label(self, text: str) -> bool:
        return len(text) <= LONGEST_LABEL and self.labels.begins(fold(text))

    def opens_attachment(self, page_text: str) -> bool:
        lines = [" ".join(line.split()) for line in page_text[:1000].splitlines() if line.strip()]
        for line in map(Passage.at, lines[:_TITLE_LINES]):
            if self["segment.enclosures"].match(line):
                return False
            if line.text[0].isupper() and self["segment.attachment"].fullmatch(line):
                return True
        return False

    def add_folder(self, folder: Path, *, built_in: bool) -> None:
        """Add a folder's files. A user's are checked in full here; the built-in ones, by the tests."""
        files = []
        for path, content in _read_folder(folder):
            self._hash.update(content)
            file = parse_grammar_file(path, content)
            files.append((path, file))
            self._add_file(path, file, built_in)
        self.labels.loosen(self.words)
        for path, file in () if built_in else files:
            self.check_examples(path, file)

    def _add_file(self, path: Path, file: GrammarFile, built_in: bool) -> None:
        for name, fragment in file.fragments.items():
            if self._fragments.setdefault(name, fragment) != fragment:
                raise GrammarError(f"fragments.{name}: already defined", str(path))
        for name, words in file.words.items():
            if not built_in and name not in self.words:
                raise GrammarError(f"words.{name}: no such list", str(path))
            self.words.setdefault(name, set()).update(map(fold, words))
        for section, labels in file.labels.items():
            for key, label in labels.items():
                with _naming(path, f"labels.{section}.{key}"):
                    self._add_label(section, key, label, built_in)
        for group, phrases in file.phrases.items():
            for name, phrase in phrases.items():
                with _naming(path, f"phrases.{group}.{name}"):
                    self._add_phrase(group, name, phrase, built_in)

    def _add_label(self, section: str, key: str, entry: LabelEntry, built_in: bool) -> None:
        if not built_in and f"{section}.{key}" not in self._value_types:
            raise ValueError("no such label: a user's grammar adds spellings to the built-in entries")
        value = self._value_types.setdefault(f"{section}.{key}", entry.value)
        if "value" in entry.model_fields_set and entry.value != value:
            raise ValueError(f"its value is {value}, which cannot be changed")
        for language, spellings in (("it", entry.it), ("en", entry.en), ("both", entry.both)):
            for spelling in spellings:
                self.labels.add(spelling, section, key, value, language)
        for spelling in entry.reject:
            self.labels.refuse(spelling)

    def _add_phrase(self, group: str, name: str, entry: PhraseEntry, built_in: bool) -> None:
        rule = f"{group}.{name}"
        # A market's entry is named by its MIC, so new ones need no code.
        if not built_in and rule not in self._phrases and group != "market":
            raise ValueError("no such phrase: a user's grammar adds patterns to the built-in entries")
        if group == "market" and not regex.fullmatch("[A-Z0-9]{4}", name):
            raise ValueError("a market's entry is named by its MIC, of four capitals or digits")
        if not entry.accept:
            raise ValueError("needs at least one example in `accept`")
        patterns = [Pattern(rule, source, self._fragments, built_in) for source in entry.patterns]
        for key in (rule, group):
            self._phrases.setdefault(key, Phrase()).extend(patterns)

    def check_examples(self, path: Path, file: GrammarFile) -> None:
        """Raise GrammarError unless every pattern compiles and every example behaves as it says."""
        for section, labels in file.labels.items():
            for key, label in labels.items():
                with _naming(path, f"labels.{section}.{key}"):
                    self._check_label(section, key, label)
        for group, phrases in file.phrases.items():
            for name, phrase in phrases.items():
                with _naming(path, f"phrases.{group}.{name}"):
                    self._check_phrase(self[f"{group}.{name}"], phrase)

    def _check_label(self, section: str, key: str, entry: LabelEntry) -> None:
        spellings = [form for spelling in entry.it + entry.en + entry.both for form in expand(spelling)]
        for text in spellings + entry.reject:
            label = self.labels.find(fold(text))
            if (label is not None and label.keys.get(section) == key) == (text in entry.reject):
                raise ValueError(f"{'accepts' if text in entry.reject else 'does not accept'} {text!r}")

    @staticmethod
    def _check_phrase(phrase: Phrase, entry: PhraseEntry) -> None:
        for pattern in phrase.patterns:
            pattern.compile()
        for text in entry.accept + entry.reject:
            if (phrase.search(Passage.at(text)) is not None) == (text in entry.reject):
                raise ValueError(f"{'accepts' if text in entry.reject else 'does not accept'} {text!r}")


@lru_cache(maxsize=8)
def load_grammar(folder: Path | None) -> Grammar:
    """The built-in grammar with the TOML files of `folder` added. A folder is read once in a process."""
    grammar = Grammar()
    grammar.add_folder(BUILT_IN, built_in=True)
    if folder is not None:
        grammar.add_folder(folder, built_in=False)
    return grammar


def _read_folder(folder: Path) -> list[tuple[Path, bytes]]:
    if not folder.is_dir():
        raise GrammarError("no such folder of grammars", str(folder))
    try:
        files = [(path, path.read_bytes()) for path in sorted(folder.glob("*.toml"))]
    except OSError as error:
        raise GrammarError(error.strerror or "cannot be read", str(error.filename)) from None
    if not files:
        raise GrammarError("holds no .toml file", str(folder))
    return files


@contextmanager
def _naming(path: Path, entry: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, regex.error) as error:
        raise GrammarError(f"{entry}: {error}", str(path)) from None
