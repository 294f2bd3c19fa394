"""Borsa Italiana's AVVISO cover: three boxes, then sender, company and subject."""

import re
from dataclasses import dataclass, replace

from avvisi.errors import UnreadableDocument
from avvisi.grammar import Hit
from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.cover.head import Head
from avvisi.sections.cover.markets import read_market
from avvisi.sections.cover.window import Window
from avvisi.sections.drafts.found import Draft, Found, quote, value_of
from avvisi.sections.drafts.value_reader import ValueReader
from avvisi.sections.segmenting.pieces import Line, Piece, flatten
from avvisi.values.dates import MONTH, find_dates

# Pieces. A mail's headers or a web page's menu may stand above the cover.
_FARTHEST_COVER = 300
_ABOVE_SENDER = 10
_FROM_SENDER = 32
_LONGEST_BOXES = 300
_LONGEST_COVER = 4000
_TABLE_RULE = re.compile(r"[ |]*-{3,}[-|: ]*$")
_DAY_FUSED = re.compile(rf"(\d{{1,6}})(0[1-9]|[12]\d|3[01]) ?(?:{MONTH})|(\d{{1,6}})([1-9]) ?(?:{MONTH})")


@dataclass(slots=True)
class _Parts:
    boxes: list[Passage]
    sender: Passage = EMPTY
    company: Passage = EMPTY
    subject: Passage = EMPTY


def read_exchange_cover(pieces: list[Piece], values: ValueReader) -> tuple[Head, list[Piece]] | None:
    grammar = values.grammar
    place = next(
        (place for place, piece in enumerate(pieces[:_FARTHEST_COVER]) if _names_sender(piece)), None
    )
    if place is None:
        return None
    first = max(0, place - _ABOVE_SENDER)
    window = Window(pieces, first, place - first + _FROM_SENDER)
    sender = grammar["cover.sender"].search(window.text)
    if sender is None:
        return None
    above = window.text[max(0, sender.start - _LONGEST_BOXES) : sender.start]
    titles = list(grammar["cover.title"].finditer(above))
    if not titles:
        return None
    parts = _Parts([titles[-1].after])
    rest = _read_labels(window, sender, parts, values)
    head = _head(parts, values)
    return (head, rest) if head else None


def _names_sender(piece: Piece) -> bool:
    return any(
        "ittente" in line.text.folded and "comunicato" in line.text.folded for line in flatten(piece)
    ) or (isinstance(piece, Line) and piece.text.folded.startswith("mittente"))


def _read_labels(window: Window, sender: Hit, parts: _Parts, values: ValueReader) -> list[Piece]:
    """Fill in the labelled values, and give what follows the cover."""
    text = window.text[: sender.start + _LONGEST_COVER]
    marks = {"sender": sender}
    for name in ("company", "subject", "text", "orders"):
        start = marks.get("company", sender).end
        if hit := values.grammar[f"cover.{name}"].search(text, start):
            marks[name] = hit
    ordered = sorted(marks.items(), key=lambda mark: mark[1].start)
    spans = {
        name: (hit.end, following.start if following else window.end_of_block(hit.end))
        for (name, hit), following in zip(ordered, [*(hit for _, hit in ordered[1:]), None], strict=True)
    }
    found = {name: window.text[start:end].strip(" \n:") for name, (start, end) in spans.items()}
    if (
        "subject" in marks
        and not found["sender"].text
        and not _without_label_end(found.get("company", EMPTY), values).text
    ):
        return _read_stacked(window, marks["subject"].end, parts, values)
    parts.sender, parts.subject = found["sender"], found.get("subject", EMPTY)
    if "subject" in marks:
        _reclaim_market(window, marks["subject"].end, spans["subject"][1], parts, values)
    parts.company = _without_label_end(found.get("company", EMPTY), values)
    last = "subject" if "subject" in marks else "company" if "company" in marks else "sender"
    moved = [Line(found["text"])] if "text" in marks and marks["text"].start < marks[last].start else []
    return [*(line for line in moved if line.text.text), *window.after(spans[last][1])]


def _reclaim_market(window: Window, start: int, end: int, parts: _Parts, values: ValueReader) -> None:
    """A converter may put the market box, which stands far to the right, after the subject."""
    split = window.end_of_block(start)
    box = window.text[split:end].strip()
    if (
        split < end
        and values.grammar["market"].match(box)
        and not values.grammar["market"].search(parts.boxes[0])
    ):
        parts.subject = window.text[start:split].strip(" \n:")
        parts.boxes.append(box)


def _without_label_end(words: Passage, values: ValueReader) -> Passage:
    """The second line of the company's label can land in the middle of its value."""
    hit = values.grammar["cover.company_end"].search(words)
    return Passage.join([hit.before.strip(" \n:"), hit.after.strip(" \n:")]) if hit else words


def _read_stacked(window: Window, start: int, parts: _Parts, values: ValueReader) -> list[Piece]:
    """All the labels came first, and their values follow in the same order, perhaps after the boxes."""
    grammar, place = values.grammar, window.line_at(start) + 1
    lines = window.lines
    in_boxes = bool(find_dates(parts.boxes[0].folded))
    skipped: list[Piece] = []
    while place < len(lines) and not _opens_values(lines[place].text, in_boxes, values):
        skipped.append(lines[place])
        place += 1
    if not in_boxes:
        boxes = lines[place : place + 1]
        while (following := lines[place + len(boxes) : place + len(boxes) + 1]) and not following[
            0
        ].text.text.startswith(":"):
            text = following[0].text
            if not (
                grammar["market"].match(text)
                or set(text.folded) == {"-"}
                or (boxes[1:] and not following[0].opens)
            ):
                break
            boxes += following
        parts.boxes += [line.text for line in boxes]
        place += len(boxes)
    place += _read_values(lines[place:], parts, values)
    return skipped + window.after(window.starts[place] if place < len(lines) else len(window.text))


def _opens_values(text: Passage, dated: bool, values: ValueReader) -> bool:
    if not dated:
        return any(printed.start == 0 and printed.year for printed in find_dates(text.folded)[:1])
    stock = ("cover.text", "cover.orders", "cover.pointer")
    return not any(values.grammar[rule].fullmatch(text) for rule in stock)


def _read_values(lines: list[Line], parts: _Parts, values: ValueReader) -> int:
    """Sender, company and subject, told apart by their colons and by blank lines. Gives the lines taken."""
    groups: list[list[Passage]] = []
    colons = taken = 0
    fresh = True
    for line in lines:
        has_colon = line.text.text.startswith(":")
        text = line.text[1:].strip() if has_colon else line.text
        complete = len(groups) > 1 and not fresh and (colons >= 3 or (not colons and len(groups) > 2))
        if values.grammar["cover.text"].match(text) or (complete and line.opens and not has_colon):
            break
        colons += has_colon
        fresh = fresh or has_colon or line.opens or (len(groups) == 1 and colons != 1)
        if text.text:
            groups += [[]] if fresh or not groups else []
            groups[-1].append(text)
            fresh = False
        taken += 1
    found = [Passage.join(group, "\n") for group in groups]
    if len(found) == 2 and not colons and len(groups[1]) == 2:
        found[1:] = groups[1]  # Three lines for three labels.
    if len(found) == 3:
        parts.sender, parts.company, parts.subject = found
    elif len(found) == 2 and colons == 3:
        # With the company blank or run together with the subject, only the last colon tells which.
        third = [place for place, line in enumerate(lines[:taken]) if line.text.text.startswith(":")][2]
        parts.sender = found[0]
        parts.subject = found[1] if lines[third].text.start > found[0].start else EMPTY
    elif found:
        parts.sender = found[0]
    return taken


def _head(parts: _Parts, values: ValueReader) -> Head | None:
    boxes = Passage.join(parts.boxes, "\n")
    hit = values.grammar["cover.number"].search(boxes)
    if hit is None:
        return None
    start, end = hit.span("number")
    if fused := _DAY_FUSED.match(boxes.folded, start):
        end = fused.end(1 if fused[1] else 3)
    number = Found(int(boxes.text[start:end]), boxes[start:end], hit.rule)
    if values.is_doubtful(number.words):
        number = number.doubted(
            "unread_value", f"the scan is unclear at the notice's number, {quote(number.words)}"
        )
    boxes = Passage.join([boxes[: hit.start].strip(), boxes[end:].strip()], "\n")
    printed = next((printed for printed in find_dates(boxes.folded) if printed.year), None)
    if printed is None or printed.year is None or printed.year < 100:
        raise UnreadableDocument("the date on the notice's cover cannot be read")
    date = values.date(boxes, printed, "cover.date")
    values = replace(values, today=date.value)
    market = Passage.join([boxes[: printed.start].strip(" \n|:"), boxes[printed.end :].strip(" \n|:")], "\n")
    if rule := _TABLE_RULE.search(market.folded):
        market = market[: rule.start()].strip(" \n|")
    if logo := values.grammar["cover.logo"].search(market):
        market = Passage.join([logo.before.strip(), logo.after.strip()], "\n")
    market_draft = read_market(market, values)
    draft: Draft = {
        "id": Found(f"bit:{printed.year}:{number.value}", number.words, number.rule),
        "publisher": Found("borsa_italiana", hit.words, "cover.title"),
        "number": number,
        "date": date,
        "market": market_draft if value_of(market_draft.get("name")) else None,
    }
    if not any(map(str.isalnum, parts.company.text)):
        parts.company = EMPTY
    for key, words in (("sender", parts.sender), ("company", parts.company), ("subject", parts.subject)):
        draft[key] = values.text(words, f"cover.{key}") if any(map(str.isalnum, words.text)) else None
    mic = value_of(market_draft.get("mic"))
    return Head("borsa_italiana", draft, date.value, parts.subject, parts.company, parts.sender, market, mic)
