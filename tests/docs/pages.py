"""The manual's pages, as Markdown tokens."""

from markdown_it import MarkdownIt

from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def tokens(text):
    return MarkdownIt("commonmark").enable("table").parse(text)


def inline_tokens(text):
    return [child for token in tokens(text) for child in token.children or []]
