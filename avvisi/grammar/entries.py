"""The shape of a grammar file."""

import tomllib
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ConfigDict, ValidationError

from avvisi.errors import GrammarError

ValueType = Literal["text", "lines", "date", "number", "isin", "code"]


class _Entry(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)


class LabelEntry(_Entry):
    """The spellings of one label or column header."""

    note: str = ""
    value: ValueType = "text"
    it: list[str] = []
    en: list[str] = []
    both: list[str] = []
    reject: list[str] = []


class PhraseEntry(_Entry):
    """The patterns of one stock phrase, with texts in which it must and must not be found."""

    note: str = ""
    patterns: list[str]
    accept: list[str]
    reject: list[str] = []


class GrammarFile(_Entry):
    fragments: dict[str, str] = {}
    words: dict[str, list[str]] = {}
    labels: dict[str, dict[str, LabelEntry]] = {}
    phrases: dict[str, dict[str, PhraseEntry]] = {}


def parse_grammar_file(path: Path, content: bytes) -> GrammarFile:
    try:
        return GrammarFile.model_validate(tomllib.loads(content.decode("utf-8-sig")))
    except UnicodeDecodeError:
        raise GrammarError("not UTF-8 text", str(path)) from None
    except tomllib.TOMLDecodeError as error:
        raise GrammarError(f"not valid TOML: {error}", str(path)) from None
    except ValidationError as error:
        first = error.errors()[0]
        place, cause = first["loc"], first["msg"]
        if first["type"] == "extra_forbidden":
            model = GrammarFile if len(place) == 1 else LabelEntry if place[0] == "labels" else PhraseEntry
            cause = f"unknown key; use one of {', '.join(model.model_fields)}"
        raise GrammarError(f"{'.'.join(map(str, place))}: {cause}", str(path)) from None
