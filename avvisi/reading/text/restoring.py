"""Undo what happened to a text on its way here, before its format is judged."""

import re

from avvisi.reading.cleaning import substitute, verbatim
from avvisi.reading.passage import Passage
from avvisi.reading.text.decoding import WINDOWS_1252, decode_narrow
from avvisi.reading.text.mail import undo_quoted_printable, unflow, unquote, without_signature

# CR CR LF is CR LF that was written in text mode once more.
_LINE_END = re.compile("\r\r\n|\r\n?|[\v\x85\u2028\u2029]")
_ODD_LINE_ENDS = "\r\v\x85\u2028\u2029"
# A terminal's colours, as a log or `grep --color` leaves them. Their digits would pass for figures.
_COLOUR = re.compile(r"\x1b\[[0-9;]{0,40}+[mK]")

# UTF-8 that was taken for Windows-1252 or Latin-1 and saved again: "SocietÃ ", "â‚¬".
_BYTE_OF = {character: code for code, character in enumerate(WINDOWS_1252)}
_FOLLOWER = f"[\x80-\xbf{WINDOWS_1252[0x80:0xA0]}]"
_MISREAD_UTF8 = re.compile(f"[ÂÃ]{_FOLLOWER}|[âï]{_FOLLOWER}{{2}}|ð{_FOLLOWER}{{3}}")


def restore(text: str) -> Passage:
    """The text with line feeds for line ends, out of its e-mail wrapping."""
    source = verbatim(text)
    if "Ã" in text or "â" in text or "Â" in text or text.startswith("ï»¿"):
        source = substitute(source, _MISREAD_UTF8, _as_written)
    if "\x1b" in text:
        source = substitute(source, _COLOUR, "")
    source = _with_line_feeds(source)
    unescaped = undo_quoted_printable(source, decode_narrow)
    if unescaped is not source:
        source = _with_line_feeds(unescaped)
    return unquote(without_signature(unflow(source)))


def _with_line_feeds(source: Passage) -> Passage:
    if any(end in source.text for end in _ODD_LINE_ENDS):
        return substitute(source, _LINE_END, "\n")
    return source


def _as_written(misread: re.Match[str]) -> str:
    written = bytes(_BYTE_OF.get(character, ord(character)) for character in misread[0])
    return written.decode(errors="ignore") or misread[0]
