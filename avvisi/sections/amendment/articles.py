"""The articles that a notice reprints, each once, with both its languages and what is struck out of it."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from itertools import zip_longest

from avvisi.grammar import Hit
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.amendment.outline import Part
from avvisi.sections.body import Body
from avvisi.sections.drafts.found import Doubt, Draft, Found, quote

# A scan may have "1A" or "lA" for the mark of the Instructions.
_INSTRUCTIONS_MARK = re.compile(r"^[il1]a ?\.? ?")


def read_articles(outlines: list[tuple[Body, list[Part]]], struck: list[Passage]) -> list[Draft]:
    placed = [(part, body) for body, parts in outlines for part in parts]
    placed.sort(key=lambda entry: entry[0].start)
    placed = sorted([*placed, *_repealed(placed, struck)], key=lambda entry: entry[0].start)
    starts = [part.start for part, _ in placed]
    runs: dict[int, list[Passage]] = {}
    for run in struck:
        if run.text:
            runs.setdefault(bisect_right(starts, run.start) - 1, []).append(run)

    articles: dict[tuple[str, int], Draft] = {}
    deleted: dict[tuple[str, int], list[Found[str]]] = {}
    seen: Counter[tuple[str, str]] = Counter()
    for place, (part, body) in enumerate(placed):
        number = _number(part.heading, body) if part.heading else None
        if number is None or number.value is None:
            continue
        values, language = body.values, body.values.language
        # Two rulebooks may each have an article of this number.
        key = number.value, seen[number.value, language]
        seen[number.value, language] += 1
        article = articles.setdefault(key, {"number": number, "deleted": deleted.setdefault(key, [])})
        if part.title.text:
            article[f"title_{language}"] = values.text(part.title, number.rule)
        if (text := _text(part, body)).text:
            # One unclear word in a scan must not cost the whole text.
            article[f"text_{language}"] = Found(text.plain, text, number.rule)
        deleted[key] += [values.text(run, "article.struck") for run in runs.get(place, [])]
    return list(articles.values())


def _number(heading: Hit, body: Body) -> Found[str] | None:
    words = heading["number"]
    if heading.group("other"):
        message = f"{quote(heading.words)} has two numbers, and nothing shows which is struck out"
        body.doubts.append(Doubt("ambiguous_value", message))
        return None
    if body.values.is_doubtful(words):
        body.doubts.append(Doubt("unread_value", f"the scan is unclear at the article {quote(words)}"))
        return None
    return Found(_INSTRUCTIONS_MARK.sub("IA.", words.folded), words, heading.rule)


def _text(part: Part, body: Body) -> Passage:
    """Without the `omissis` that stand between articles."""
    text = Passage.join([block.text for block in part.blocks], "\n")
    omissis = body.grammar["amendment.omissis"]
    start, end = 0, len(text)
    while hit := omissis.match(text, start):
        start = hit.end
    while end > start and (hit := omissis.ending(text, end)):
        # A dot before it closes the last sentence.
        end = hit.start + hit.words.text.startswith(".")
    return text[start:end].strip() if end > start else EMPTY


def _repealed(placed: list[tuple[Part, Body]], struck: list[Passage]) -> Iterator[tuple[Part, Body]]:
    """Articles that are struck out whole, heading and all."""
    starts = [part.start for part, _ in placed]
    for run, following in zip_longest(
        struck if placed else [], struck[1:] if placed else [], fillvalue=EMPTY
    ):
        if not run.text:
            continue
        body = placed[max(0, bisect_right(starts, run.start) - 1)][1]
        hit = body.grammar["article.heading"].match(Passage.join([run, following]))
        if hit and (title := hit.group("title")):
            yield Part(run.start, hit, title), body
