"""The markup within a Markdown paragraph or cell. Converters leave it unbalanced."""

import re
from collections.abc import Callable

from avvisi.reading.cleaning import is_tidy, substitute
from avvisi.reading.passage import Passage
from avvisi.reading.text.latex import read_latex
from avvisi.reading.text.prose import ENTITY, finish, read_entity, read_superscript

_MARKUP = re.compile(r"[*_<\[\\&$`^]")
_INLINE_TAGS = "b|strong|i|em|u|ins|mark|span|font|a|sub|sup|small|big|code|center|s|del|strike"

# Each run stops at the next mark of its own kind, which keeps the search linear.
_FORMULA = re.compile(
    r"\$(?<!\\\$)(?:\$(?P<display>(?:[^$\\]|\\.)++)\$\$"
    # Not the currency in "US$100 and US$200" or "$100-$200".
    r"|(?:(?<!\w\$)|(?=[\^_\\]))(?P<inline>(?!\s)(?:[^$\\]|\\.)++(?<!\s)| [^$\\]*+(?:\\.[^$\\]*+)++)\$(?!\d))"
    r"|\\\((?P<bracketed>[^\\()]*+(?:\\[A-Za-z%][^\\()]*+)++)\\\)",
    re.DOTALL,
)
_SUPERSCRIPT = re.compile(
    r"<sup(?: [^<>]*+)?>(?:<[^<>/]{1,200}+>){0,3}([^<]*+)(?:</(?!sup)\w++>){0,3}</sup>"
    r"|\^(\d{1,2}|st|nd|rd|th|o)\^",
    re.IGNORECASE,
)
_TARGET = r"""\((?:[^\s()]|\([^\s()]*+\))*+(?: "[^"()]*+")?\)"""
_IMAGE_OR_NOTE = re.compile(rf"!\[[^\[\]]*+\]{_TARGET}|\[\^\w++\]:?|\[\[?\d{{1,2}}\]?\]\(#[\w-]*+\)")
_LINK = re.compile(
    rf"\[(?<!\\\[)([^\[\]]*+)\](?=\([^\s()]*?[#/:.][\w/#]){_TARGET}"
    r"|<((?:https?://|www\.|mailto:|[\w.-]++@)[^\s<>]++)>|`([^`\n]++)`(?<!\s`)(?!\w)",
    re.IGNORECASE,
)
_TAG = re.compile(
    rf"</?(?:(?P<line>br|p|div|li|ul|ol|hr|h[1-6])|{_INLINE_TAGS}|img)(?: ++[\w-]++=[^<>]*+| *+/?)>",
    re.IGNORECASE,
)
# "(**)" is a printed footnote mark, and a longer line of underscores is a blank to fill in.
_STRONG = re.compile(
    r"\*(?<![\\*]\*)(?!(?<=\(\*)\*++\))\*++|__(?:(?<![\w\\]__)(?=[^\s_])|(?<=[^\s_]__)(?!\w))"
)
_EMPHASIS = re.compile(
    r"\*(?<![\w\\*]\*)([^\s*)][^*]*+)(?<![\s\\(])\*(?!\d)|_(?<![\w\\]_)([^\s_][^_]*+)(?<![\s\\])_(?!\w)"
)
_ESCAPE = re.compile(
    # "K^2" is how a converter writes a footnote mark on a letter.
    rf"\\(?:[!-/:-@\[-`{{-~€]|(?=\n|\Z))|{ENTITY.pattern}|\^(?<=[^\W\d_]\^)\d(?![\d.,]?\d)"
)
_BOLD_LEAD = re.compile(
    r"(?:[\s\u2063]*+(?:<[iu]>|_(?=\*)|\*(?=_))?"
    r"(?:\*\*+(?!\s)(?:[^*]++|\*(?!\*))++\*\*++|__[^_]++__|<(b|strong)>(?:[^<]++|<(?!/?(?:b|strong)>))*+</\1>)"
    r"(?:</[iu]>|[_*])?)+",
    re.IGNORECASE,
)


def is_plain(line: str) -> bool:
    """Whether a line has no markup and nothing to clean, its ends apart."""
    return not _MARKUP.search(line) and is_tidy(line)


def read_inline(raw: Passage) -> Passage:
    """The cleaned text of a paragraph or a cell."""
    return finish(strip_markup(raw))


def strip_markup(raw: Passage) -> Passage:
    """Take out the markup, and leave spaces and line breaks as they are."""
    text = raw.text
    if not _MARKUP.search(text):
        return raw
    if "$" in text or "\\(" in text:
        raw = _keep_inside(raw, _FORMULA, read_latex)
    if "[" in text:
        raw = substitute(raw, _IMAGE_OR_NOTE, "")
    if "[" in text or "<" in text or "`" in text:
        raw = _keep_inside(raw, _LINK)
    if "<" in text or "^" in text:
        raw = _keep_inside(raw, _SUPERSCRIPT, read_superscript)
        raw = substitute(raw, _TAG, lambda tag: "\n" if tag["line"] else "")
    if "**" in text or "__" in text:
        raw = substitute(raw, _STRONG, "")
    if "*" in raw.text or "_" in text:
        raw = _keep_inside(raw, _EMPHASIS)
    if "\\" in text or "&" in text or "^" in text:
        raw = substitute(raw, _ESCAPE, _unescaped)
    return raw


def bold_until(raw: Passage) -> int:
    """Where in the document the bold words that open the text end; 0 if there are none."""
    lead = _BOLD_LEAD.match(raw.text)
    return raw.offsets[lead.end() - 1] if lead else 0


def _keep_inside(
    raw: Passage, pattern: re.Pattern[str], read: Callable[[Passage], Passage] = lambda inside: inside
) -> Passage:
    """Replace each match with the one group of it that matched."""
    pieces, done = [], 0
    for match in pattern.finditer(raw.text):
        start, end = match.span(match.lastindex or 0)
        pieces += [raw[done : match.start()], read(raw[start:end])]
        done = match.end()
    return Passage.join([*pieces, raw[done:]], "") if pieces else raw


def _unescaped(match: re.Match[str]) -> str:
    if match[0][0] == "&":
        return read_entity(match[0])
    return match[0][1:] if match[0][0] == "\\" else ""
