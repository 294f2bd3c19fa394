"""Write a report of records made by hand, and look at it."""

from avvisi.bulk import Parsed
from avvisi.linking import link
from avvisi.outputs.report import write_report


def report(folder, notices, text="", **arguments):
    """The address of the report's folder. All notices have the same text."""
    parsed = [Parsed(notice, text) for notice in notices]
    write_report(folder, notices=parsed, dossiers=lambda: link(notices), **arguments)
    return folder.as_uri()


def evidence(text, words, **place):
    """Evidence at the last place where the words stand."""
    start = text.rindex(words)
    return {"text": words, "start": start, "end": start + len(words), "rule": "a.rule", **place}


def at(page, pointer):
    return page.locator(f'[id="{pointer}"]')


def marked(page):
    return "".join(page.locator("#text .marked").all_text_contents())


def is_within(inner, outer):
    small, large = inner.bounding_box(), outer.bounding_box()
    return all(
        large[start] - 1 <= small[start] and small[start] + small[size] <= large[start] + large[size] + 1
        for start, size in (("x", "width"), ("y", "height"))
    )
