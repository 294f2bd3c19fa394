"""Typeset a notice's Markdown as PDFs and as their extracted text; samples/README.md has the conventions."""

import argparse
import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

import pypdfium2
from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from PIL import Image
from pypdf import PdfWriter

SAMPLES = Path(__file__).resolve().parent.parent / "samples" / "notices"
MARKDOWN = MarkdownIt("commonmark").enable(["table", "strikethrough"]).disable("list")
LANDSCAPE_COLUMNS = 9  # Narrower tables fit upright without breaking a code in two.
LABEL_WORDS = 14  # The longest real label has twelve; a longer run before a colon is a sentence.
SCAN_DPI = 250
SCAN_SKEW_DEGREES = 0.4
TIMEOUT_SECONDS = 300
PAGE_BREAK = '<p style="page-break-before: always; font-size: 2pt; margin: 0">&nbsp;</p>'
FONTS = {"office": ("Liberation Sans", 10), "browser": ("DejaVu Serif", 9)}
# LibreOffice takes page numbers from a field, Chromium from a margin box.
OFFICE_FOOTER = (
    '<div title="footer"><p align="right"><sdfield type=PAGE subtype=RANDOM format=ARABIC>1</sdfield>'
    "</p></div>"
)
BROWSER_FOOTER = "@page { @bottom-center { content: counter(page); font: 8pt 'DejaVu Serif' } }"
CHROMIUM_FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --no-pdf-header-footer --disable-pdf-tagging"
)


def inline(node: SyntaxTreeNode) -> str:
    """The HTML inside a paragraph, heading or cell."""
    return str(MARKDOWN.renderInline(node.children[0].content))


def label_and_value(node: SyntaxTreeNode) -> tuple[str, str] | None:
    """Split `Label: value` or `**Label** value`; None for anything else."""
    if node.type != "paragraph":
        return None
    text = node.children[0].content
    match = re.fullmatch(r"(\*\*[^*]+\*\*|[^:,*]+:)\s+(\S.*)", text, re.DOTALL)
    if not match or len(match[1].split()) > LABEL_WORDS:
        return None
    label, value = match[1], match[2]
    # The cover keeps its colons in a column of their own, on each label's first line.
    if label.endswith(" :"):
        label, value = label[:-2], f": {value}"
    return MARKDOWN.renderInline(label), MARKDOWN.renderInline(value)


def sheet(pairs: list[tuple[str, str]]) -> str:
    rows = "".join(
        f'<tr valign="top"><td width="36%">{label}</td><td width="64%">{value}</td></tr>'
        for label, value in pairs
    )
    return f'<table width="100%" cellpadding="5" cellspacing="0" border="0">{rows}</table>'


def spans(grid: list[list[str]]) -> dict[tuple[int, int], list[int]]:
    """The height and width of each cell that is not merged into another."""
    owners: dict[tuple[int, int], tuple[int, int]] = {}
    sizes: dict[tuple[int, int], list[int]] = {}
    for y, row in enumerate(grid):
        for x, text in enumerate(row):
            owner = (y, x)
            if not text and y == 0 and x > 0:
                owner = owners[y, x - 1]
            elif not text and y > 0 and not row[0]:
                owner = owners[y - 1, x]
            owners[y, x] = owner
            sizes[owner] = [y - owner[0] + 1, x - owner[1] + 1]
    return sizes


def cells(table: SyntaxTreeNode) -> list[list[str]]:
    return [[inline(cell) for cell in row.children] for part in table.children for row in part.children]


def ruled_table(grid: list[list[str]]) -> str:
    sizes = spans(grid)
    boxes = len(grid) == 1
    style = "font-size: 11pt" if boxes else f"font-size: {8 if len(grid[0]) < 7 else 6.5}pt"
    # Left alone, LibreOffice shares the width evenly and cuts long codes in two.
    needs = [
        3 + max(len(word) for text in column for word in re.sub("<[^>]+>", " ", text).split() or [""])
        for column in zip(*grid, strict=True)
    ]
    rows = []
    for y, row in enumerate(grid):
        line = ""
        for x, text in enumerate(row):
            if (y, x) in sizes:
                height, width = sizes[y, x]
                share = 33 if boxes else 100 * sum(needs[x : x + width]) // sum(needs)
                shown = text.replace("AVVISO n", "AVVISO<br>n") if boxes else text
                line += (
                    f'<td rowspan="{height}" colspan="{width}" width="{share}%" style="border: 1px solid">'
                    f'<p align="center" style="{style}; margin-bottom: 0.01pt">{shown or "&nbsp;"}</p></td>'
                )
        rows.append(f'<tr style="break-inside: avoid">{line}</tr>')
    return (
        '<table width="100%" cellpadding="3" cellspacing="0" '
        'style="border-collapse: collapse; page-break-inside: avoid">'
        f"{''.join(rows)}</table><p>&nbsp;</p>"
    )


def block(node: SyntaxTreeNode) -> str:
    if node.type == "table":
        return ruled_table(cells(node))
    if node.type == "hr":
        return PAGE_BREAK if "-" in node.markup else '<p align="center">* * *</p>'
    if node.type == "heading":
        return f'<p style="margin-top: 12pt; page-break-after: avoid"><b>{inline(node)}</b></p>'
    if node.type == "paragraph":
        text = inline(node)
        # LibreOffice would stretch a justified line that ends in a forced break.
        return f'<p align="{"left" if "<br" in text else "justify"}">{text}</p>'
    raise ValueError(f"cannot typeset a Markdown {node.type}")


def body(nodes: list[SyntaxTreeNode]) -> Iterator[str]:
    for in_sheet, run in groupby(nodes, key=lambda node: label_and_value(node) is not None):
        if in_sheet:
            yield sheet([pair for node in run if (pair := label_and_value(node))])
        else:
            yield from map(block, run)


def page(markdown: str, producer: str) -> str:
    """The notice as HTML that both producers understand."""
    cover, heading, annex = markdown.partition("***Disposizioni della Borsa***\n")
    if re.search(r"vedi|veda", cover.partition("Testo del comunicato")[2]) and "\n---\n" not in annex:
        markdown = f"{cover}{heading}\n---\n{annex}"
    nodes = SyntaxTreeNode(MARKDOWN.parse(markdown)).children
    wide = any(node.type == "table" and len(cells(node)[0]) >= LANDSCAPE_COLUMNS for node in nodes)
    font, size = FONTS[producer]
    office = producer == "office"
    return (
        '<!DOCTYPE html><html lang="it"><head><meta charset="utf-8"><title>Avviso</title><style>'
        f"@page {{ size: {'297mm 210mm' if wide else '210mm 297mm'}; margin: 19mm }}"
        f"body, p, td {{ font-family: '{font}'; font-size: {size}pt }}"
        "p { margin-top: 0; margin-bottom: 7pt }"
        f"{'' if office else BROWSER_FOOTER}</style></head>"
        f"<body>{''.join(body(nodes))}{OFFICE_FOOTER if office else ''}</body></html>"
    )


def run(program: str, *arguments: str | Path) -> None:
    if not shutil.which(program):
        sys.exit(f"{program} is not installed")
    done = subprocess.run([program, *arguments], capture_output=True, text=True, timeout=TIMEOUT_SECONDS)
    if done.returncode:
        sys.exit(f"{program} failed: {done.stderr.strip()}")


def typeset(source: Path, target: Path, producer: str, scratch: Path) -> None:
    html, pdf = scratch / "notice.html", scratch / "notice.pdf"
    html.write_text(page(source.read_text("utf-8"), producer), "utf-8")
    pdf.unlink(missing_ok=True)
    if producer == "office":
        profile = f"-env:UserInstallation={(scratch / 'office').as_uri()}"
        conversion = ["--infilter=HTML (StarWriter)", "--convert-to", "pdf"]
        run("soffice", profile, "--headless", *conversion, "--outdir", scratch, html)
    else:
        as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
        places = [f"--user-data-dir={scratch / 'browser'}", f"--print-to-pdf={pdf}"]
        run("chromium", *CHROMIUM_FLAGS.split(), *as_root, *places, html.as_uri())
    # The producers' metadata describes the machine and the hour of the build.
    writer = PdfWriter(clone_from=pdf)
    writer.metadata = None
    writer.compress_identical_objects()
    writer.write(target)


def scan(source: Path, target: Path) -> None:
    with pypdfium2.PdfDocument(source) as document:
        first, *rest = (
            leaf.render(scale=SCAN_DPI / 72, grayscale=True)
            .to_pil()
            .rotate(SCAN_SKEW_DEGREES, Image.Resampling.BILINEAR, fillcolor="white")
            .convert("1", dither=Image.Dither.NONE)
            for leaf in document
        )
    # Given a path, Pillow would take the file's name for the title.
    buffer = io.BytesIO()
    first.save(buffer, "PDF", save_all=True, append_images=rest, resolution=SCAN_DPI)
    target.write_bytes(buffer.getvalue())


def fill_case(folder: Path, scratch: Path, *, with_scan: bool) -> None:
    for producer in FONTS:
        typeset(folder / "markdown.md", folder / f"{producer}.pdf", producer, scratch)
    run("pdftotext", "-layout", folder / "office.pdf", folder / "layout.txt")
    run("pdftotext", folder / "browser.pdf", folder / "plain.txt")
    if with_scan:
        scan(folder / "office.pdf", folder / "scan.pdf")


def rebuild_sample(source: Path, scratch: Path) -> None:
    """Typeset a sample, and renew its text form if it has one."""
    pdf, text = source.with_suffix(".pdf"), source.with_suffix(".txt")
    typeset(source, pdf, "office", scratch)
    if text.exists():
        run("pdftotext", "-layout", pdf, text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, metavar="FOLDER", help="a folder with a markdown.md")
    parser.add_argument("--scan", action="store_true", help="also write scan.pdf in each folder")
    parser.add_argument("--samples", action="store_true", help="rebuild the PDFs and text files of samples/")
    options = parser.parse_args()
    if not options.folders and not options.samples:
        parser.error("give a folder or --samples")
    for folder in options.folders:
        if not (folder / "markdown.md").is_file():
            parser.error(f"{folder} holds no markdown.md")
    with tempfile.TemporaryDirectory() as scratch:
        for folder in options.folders:
            fill_case(folder.resolve(), Path(scratch), with_scan=options.scan)
        for source in sorted(SAMPLES.glob("*.md")) if options.samples else []:
            rebuild_sample(source, Path(scratch))


if __name__ == "__main__":
    main()
