import re
from itertools import pairwise
from urllib.parse import unquote, urlsplit

import pytest

from tests.docs.pages import PAGES, inline_tokens, tokens
from tests.support import SAMPLES


def anchors(page):
    pairs = pairwise(tokens(page.read_text("utf-8")))
    titles = [title.content for opening, title in pairs if opening.type == "heading_open"]
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def broken_links(page):
    for token in inline_tokens(page.read_text("utf-8")):
        link = token.attrGet("href") or token.attrGet("src")
        if link and not (parts := urlsplit(link)).scheme:
            target = page.parent / unquote(parts.path) if parts.path else page
            if not target.exists() or (parts.fragment and unquote(parts.fragment) not in anchors(target)):
                yield link


@pytest.mark.parametrize("page", [*PAGES, SAMPLES / "README.md"], ids=lambda page: "/".join(page.parts[-2:]))
def test_relative_links_resolve(page):
    assert list(broken_links(page)) == []


def test_a_broken_link_is_noticed(tmp_path):
    page = tmp_path / "a.md"
    page.write_text("# K, and `lot`\n\n[1](a.md#k-and-lot) [2](#lot) [3](b.md) ![4](c.png)")
    assert list(broken_links(page)) == ["#lot", "b.md", "c.png"]
