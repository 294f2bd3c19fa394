"""Inputs far larger than the usual ones: ten times the grammar, and a long attachment."""

import json
import random
import string
from pathlib import Path

from pypdf import PdfWriter
from reportlab.pdfgen.canvas import Canvas

from avvisi.grammar.entries import parse_grammar_file
from avvisi.grammar.labels import expand
from avvisi.grammar.loading import BUILT_IN
from benchmarks.corpus import CLOSING_REMARKS

ADDED_FOR_EACH = 9
LINES_A_PAGE = 60


def write_tenfold_grammar(folder: Path) -> None:
    """A user's grammar that adds nine invented spellings or patterns to each built-in one."""
    chance = random.Random(0)

    def invented(count: int) -> str:
        def word() -> str:
            return "".join(chance.choices(string.ascii_lowercase, k=7))

        return json.dumps([f"{word()} di {word()}" for _ in range(count * ADDED_FOR_EACH)])

    for path in sorted(BUILT_IN.glob("*.toml")):
        lines = []
        file = parse_grammar_file(path, path.read_bytes())
        for section, labels in file.labels.items():
            for key, label in labels.items():
                forms = sum(len(expand(spelling)) for spelling in label.it + label.en + label.both)
                lines += [f"[labels.{section}.{key}]", f"it = {invented(forms)}"]
        for group, phrases in file.phrases.items():
            for name, phrase in phrases.items():
                patterns = invented(len(phrase.patterns))
                lines += [f"[phrases.{group}.{name}]", f"patterns = {patterns}", f"accept = {patterns}"]
        (folder / path.name).write_text("\n".join(lines), encoding="utf-8")


def write_long_pdf(notice: Path, target: Path, pages: int) -> Path:
    """The notice, with full pages of final terms behind it."""
    writer = PdfWriter(clone_from=notice)
    canvas = Canvas(str(target))
    for page in range(pages - len(writer.pages)):
        canvas.setFont("Helvetica", 7)
        canvas.drawString(30, 810, f"Articolo {page}" if page else "CONDIZIONI DEFINITIVE")
        for line in range(LINES_A_PAGE):
            canvas.drawString(30, 790 - 12 * line, CLOSING_REMARKS[(page + line) % len(CLOSING_REMARKS)])
        canvas.showPage()
    canvas.save()
    writer.append(target)
    writer.write(target)
    return target
