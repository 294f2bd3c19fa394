"""HTML as a stream of tags, and the little of its styling that changes what a notice says.

The standard library's parser gives no offsets, and takes quadratic time over unclosed tags.
"""

import re

TAG = re.compile(
    r"<(?:!--.*?(?:-->|\Z)"
    r"|(?P<unseen>script|style|title|xml|noscript|template|svg|select)(?=[\s>])(?:[^<>]*/>|.*?(?:</(?P=unseen)\s*>|\Z))"
    r"""|(?P<closes>/?)(?P<name>[a-z][\w:-]*+)(?=[\s/>])(?P<attributes>(?:="[^"<]*+"|='[^'<]*+'|[^<>])*+)>"""
    r"|[!?][^<>]*+>)",
    re.IGNORECASE | re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""([\w:-]++)(?:\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|(\S++)))?""")
_CLASS_SELECTOR = re.compile(r"\s*+\w*+\.([\w-]++)\s*+")


class Style:
    """Bits, which elements inherit."""

    BOLD = 1
    STRUCK = 2
    RAISED = 4
    HIDDEN = 8
    PREFORMATTED = 16
    HEADING = 32
    TYPED = 64
    """Plain text that a mailer or a word processor wrapped in tags, line by line."""


_STYLE_OF_TAG = {
    **dict.fromkeys(("b", "strong"), Style.BOLD),
    **dict.fromkeys(("s", "del", "strike"), Style.STRUCK),
    **dict.fromkeys(("h1", "h2", "h3", "h4", "h5", "h6"), Style.HEADING),
    "sup": Style.RAISED,
    "pre": Style.PREFORMATTED,
}
_DECLARATIONS = {
    Style.BOLD: re.compile(r"(?<!-)font-weight\s*+:\s*+(?:bold|[6-9]00)"),
    Style.STRUCK: re.compile(r"line-through"),
    Style.RAISED: re.compile(r"vertical-align\s*+:\s*+super"),
    Style.HIDDEN: re.compile(r"display\s*+:\s*+none"),
    Style.PREFORMATTED: re.compile(r"white-space\s*+:\s*+pre"),
}
_NOT_BOLD = re.compile(r"(?<!-)font-weight\s*+:\s*+(?:normal|400)")


def read_attributes(text: str) -> dict[str, str]:
    return {name: "".join(values) for name, *values in _ATTRIBUTE.findall(text.lower())}


class StyleSheet:
    """Styles from tags, `style` attributes and rules for a single class, which is what editors write."""

    def __init__(self) -> None:
        self._classes: dict[str, int] = {}

    def add(self, element: str) -> None:
        """Take the rules of a `<style>` element."""
        for rule in element.lower().partition(">")[2].replace("<!--", "").split("}"):
            selectors, _, declarations = rule.rpartition("*/")[2].partition("{")
            style = _declared(declarations)
            for selector in selectors.split(",") if style and "@" not in selectors else ():
                if match := _CLASS_SELECTOR.fullmatch(selector):
                    # A script may show what a class hides, such as the tab that holds the notice.
                    self._classes[match[1]] = self._classes.get(match[1], 0) | style & ~Style.HIDDEN

    def style_of(self, name: str, attributes: dict[str, str], inherited: int) -> int:
        style = inherited | _STYLE_OF_TAG.get(name, 0)
        for class_name in attributes.get("class", "").split():
            style |= self._classes.get(class_name, 0)
        if declarations := attributes.get("style"):
            style |= _declared(declarations)
            if _NOT_BOLD.search(declarations):
                style &= ~Style.BOLD
        if name not in ("pre", "div", "body") and not inherited & Style.PREFORMATTED:
            # Editors put "white-space: pre-wrap" on every word.
            style &= ~Style.PREFORMATTED
        return style | Style.HIDDEN if "hidden" in attributes else style


def _declared(declarations: str) -> int:
    return sum(style for style, pattern in _DECLARATIONS.items() if pattern.search(declarations))
