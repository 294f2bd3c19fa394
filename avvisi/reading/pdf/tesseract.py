"""The Tesseract command: a picture in, lines of words with boxes and confidences out."""

import io
import os
import shutil
import subprocess
from functools import cache
from typing import NamedTuple

from PIL.Image import Image

from avvisi.errors import UnreadableDocument

LANGUAGES = "ita+eng"
_INSTALL = (
    "install Tesseract with Italian and English (Debian, Ubuntu: apt install tesseract-ocr tesseract-ocr-ita;"
    " macOS: brew install tesseract tesseract-lang)"
)
_SECONDS_A_PAGE = 300
_ONE_BLOCK = "6"
"""Tesseract's own search for columns drops lone figures, so it is told to read line by line."""
_WORD_LEVEL = "5"


class Reading(NamedTuple):
    """A word, with its box in pixels."""

    text: str
    left: int
    top: int
    right: int
    bottom: int
    confidence: float


def what_is_missing() -> str | None:
    command = shutil.which("tesseract")
    if command is None:
        return f"OCR needs Tesseract: {_INSTALL}"
    missing = [language for language in LANGUAGES.split("+") if language not in _languages(command)]
    return f"Tesseract lacks the language {' and '.join(missing)}: {_INSTALL}" if missing else None


@cache
def _languages(command: str) -> list[str]:
    return _run([command, "--list-langs"]).split()


def recognise(image: Image, dpi: int, languages: str) -> list[list[Reading]]:
    picture = io.BytesIO()
    image.save(picture, "PPM")
    options = ["-l", languages, "--psm", _ONE_BLOCK, "--dpi", str(dpi), "-c", "tessedit_create_tsv=1"]
    lines: dict[tuple[str, ...], list[Reading]] = {}
    for row in _run(["tesseract", "stdin", "stdout", *options], picture.getvalue()).splitlines():
        cells = row.split("\t")
        if cells[0] == _WORD_LEVEL and cells[-1].strip():
            left, top, width, height = map(int, cells[6:10])
            word = Reading(cells[-1].strip(), left, top, left + width, top + height, float(cells[10]))
            lines.setdefault(tuple(cells[2:5]), []).append(word)
    return list(lines.values())


def _run(command: list[str], data: bytes = b"") -> str:
    # Its threads gain little, and slow it many times over when several files are read at once.
    environment = {"OMP_THREAD_LIMIT": "1", **os.environ}
    try:
        done = subprocess.run(
            command, input=data, capture_output=True, env=environment, timeout=_SECONDS_A_PAGE
        )
    except subprocess.TimeoutExpired as error:
        raise UnreadableDocument(f"Tesseract did not finish a page in {_SECONDS_A_PAGE} seconds") from error
    except OSError as error:
        raise UnreadableDocument(f"Tesseract cannot be run: {error.strerror}") from error
    if done.returncode:
        complaint = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise UnreadableDocument(f"Tesseract failed: {complaint or f'exit status {done.returncode}'}")
    return done.stdout.decode(errors="replace")
