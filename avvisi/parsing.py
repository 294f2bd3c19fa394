"""One document in, one checked notice out."""

import hashlib
import os
from pathlib import Path
from typing import BinaryIO

from avvisi.checks import check_notice
from avvisi.errors import AvvisiError, GrammarError, UnreadableDocument
from avvisi.grammar import load_grammar
from avvisi.options import Limits, OcrMode, ParseOptions, PdfEngine
from avvisi.reading import read
from avvisi.reading.document import Document
from avvisi.reading.text import read_text
from avvisi.records import Notice, Source
from avvisi.sections import extract_notice

PathLike = str | os.PathLike[str]


def parse(
    source: PathLike | bytes | BinaryIO,
    *,
    grammars: PathLike | None = None,
    ocr: OcrMode = "auto",
    pdf_engine: PdfEngine = "auto",
    limits: Limits | None = None,
) -> Notice:
    """Parse a PDF, text, Markdown or HTML notice, given as a path, as bytes or as a binary file.

    `grammars` is a folder of TOML files that add to the built-in vocabulary.
    Raises NotANotice, UnreadableDocument or LimitExceeded.
    """
    options = ParseOptions(
        grammars=Path(grammars) if grammars else None,
        ocr=ocr,
        pdf_engine=pdf_engine,
        limits=limits or Limits(),
    )
    data, path = _load(source, options.limits)
    return parse_bytes(data, path, options)[0]


def parse_text(text: str, *, grammars: PathLike | None = None, limits: Limits | None = None) -> Notice:
    """Parse a notice that is already text. Evidence offsets refer to that text."""
    grammar = load_grammar(Path(grammars) if grammars else None)
    document = read_text(text, grammar, limits or Limits())
    source = _describe(text.encode(errors="surrogatepass"), None, document)
    return _checked(extract_notice(document, grammar, source))


def parse_bytes(data: bytes, path: str | None, options: ParseOptions) -> tuple[Notice, str]:
    """The notice in a file's bytes, and the text that its evidence refers to."""
    grammar = load_grammar(options.grammars)
    try:
        document = read(data, grammar, options)
        return _checked(extract_notice(document, grammar, _describe(data, path, document))), document.text
    except GrammarError:
        raise
    except AvvisiError as error:
        raise type(error)(error.cause, path) from error.__cause__


def _load(source: PathLike | bytes | BinaryIO, limits: Limits) -> tuple[bytes, str | None]:
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source), None
    if not isinstance(source, str | os.PathLike):
        name = getattr(source, "name", None)
        return _read_to_limit(source, limits), name if isinstance(name, str) else None
    path = os.fspath(source)
    try:
        with Path(path).open("rb") as file:
            return _read_to_limit(file, limits), path
    except OSError as error:
        raise UnreadableDocument((error.strerror or str(error)).lower(), path) from error


def _read_to_limit(file: BinaryIO, limits: Limits) -> bytes:
    # One byte more than allowed is enough to refuse the file.
    data = file.read(limits.file_bytes + 1)
    if isinstance(data, str):
        raise TypeError("open the file in binary mode, or pass its text to parse_text()")
    return data


def _describe(data: bytes, path: str | None, document: Document) -> Source:
    return Source(
        path=path,
        sha256=hashlib.sha256(data).hexdigest(),
        format=document.format,
        pages=len(document.page_starts) if document.format == "pdf" else None,
        ocr=document.ocr,
    )


def _checked(notice: Notice) -> Notice:
    findings = check_notice(notice)
    return notice.model_copy(update={"findings": notice.findings + findings}) if findings else notice
