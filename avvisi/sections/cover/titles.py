"""Where a title ends that no box or label closes."""

from avvisi.grammar import Hit
from avvisi.sections.cover.window import Window


def title_end(window: Window, start: int, opening: Hit | None) -> int:
    """At the words that open the body, unless a paragraph of prose comes between."""
    end = window.end_of_block(start)
    if opening is None:
        return end
    while end < opening.start:
        following = window.end_of_block(end)
        block = window.text.text[end:following].strip()
        is_prose = block.endswith((".", ":")) and not block.isupper() and not block[:1].islower()
        if is_prose or following <= end:
            return end
        end = following
    return opening.start
