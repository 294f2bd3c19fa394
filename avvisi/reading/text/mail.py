"""What e-mail does to a notice: MIME parts, quoted-printable, flowed lines, signatures, reply marks."""

import re
from collections.abc import Callable

from avvisi.errors import UnreadableDocument
from avvisi.reading.cleaning import substitute
from avvisi.reading.passage import Passage

Decoder = Callable[[bytes], str]

_HEADER_REACH = 65_536
_HEADERS = re.compile(rb"(?:From .*+\n)?(?:[\w-]++:.*+\n(?:[ \t].*+\n)*+)++")
_PACKED = re.compile(rb"(?im)^content-(?:type:\s*multipart/|transfer-encoding:\s*base64)")
_ONLY_IN_HTML = re.compile(r"(?i)<(?:table|del|s|strike)\b|line-through")
# Mailers label a file by its name, and call what they don't know a stream of bytes.
_TEXT_FILE = re.compile(r"(?i).*\.(?:txt|md|html?)")

_DECLARED_QUOTED_PRINTABLE = re.compile(r"(?im)^content-transfer-encoding: *quoted-printable")
_ESCAPES = re.compile(r"(?:=[0-9A-F]{2}|=\n)++")
_BARE_EQUALS = re.compile(r"=(?![0-9A-F]{2}|\n|\Z)")
# A soft break on a full line, or an escape that no formula such as "K=10" would resemble.
_SURE_ESCAPE = re.compile(r"=(?:(?<=.{72})\n|C3=[89AB]|E2=8|20\n|3D)")

# RFC 3676: a line that ends in a space goes on in the next, and one that begins with a space got another.
_DECLARED_FLOWED = re.compile(r'(?im)^content-type: *text/plain;(?:.|\n[ \t]){0,200}?format="?flowed')
_DELETED_SPACE = re.compile(r'(?i)delsp="?yes')
_FLOW = re.compile(r"(?m)^ |(?<= )(?<!^-- )\n(?=[^\n>]) ?")
_FLOW_WITH_SPACE = re.compile(r"(?m)^ |(?<!^--) \n(?=[^\n>]) ?")

_SENDER = re.compile(r"(?im)^(?:from|da): .*@")
_SIGNATURE_MARK = "\n-- \n"
# More than this under the mark is a forwarded notice, or the rest of a cover with an empty box.
_LONGEST_SIGNATURE = 600

_QUOTED_LINES = re.compile(r"^(?:>.*+\n?)++", re.MULTILINE)
_QUOTE_MARK = re.compile(r"^>[ \xa0]?", re.MULTILINE)
_COMPARISON = re.compile(r"^>(?:=|[^\S\n]*+(?:(?:€|euro?|di|a)[^\S\n]*+)?\d)", re.MULTILINE | re.IGNORECASE)
# A notice forwarded more often than this keeps its last marks.
_DEEPEST_QUOTE = 8


def is_packed_message(data: bytes) -> bool:
    """Whether this is a MIME message whose text cannot be read where it stands."""
    headers = _HEADERS.match(data, 0, _HEADER_REACH)
    return bool(headers and _PACKED.search(headers[0]))


def unpack_message(data: bytes, decode: Decoder) -> str:
    """The longest text in a message. HTML is preferred where it holds tables or struck-out words."""
    from email import message_from_bytes

    try:
        parts = [(part, part.get_filename("")) for part in message_from_bytes(data).walk()]
    except (RecursionError, ValueError) as error:
        raise UnreadableDocument("a damaged e-mail message") from error
    plain, html = [""], [""]
    for part, name in parts:
        is_text = part.get_content_maintype() == "text" or _TEXT_FILE.fullmatch(name)
        content = part.get_payload(decode=True) if is_text else None
        if isinstance(content, bytes) and part.get_content_subtype() != "css":
            text = decode(content)
            if str(part.get_param("format")).lower() == "flowed":
                flow = _FLOW_WITH_SPACE if str(part.get_param("delsp")).lower() == "yes" else _FLOW
                text = flow.sub("", text.replace("\r\n", "\n"))
            (html if part.get_content_subtype() == "html" else plain).append(text)
    longest_plain, longest_html = max(plain, key=len), max(html, key=len)
    text = longest_html if _ONLY_IN_HTML.search(longest_html) else longest_plain or longest_html
    if not text:
        raise UnreadableDocument("an e-mail message without text; save its attachment and parse that")
    return text


def undo_quoted_printable(source: Passage, decode: Decoder) -> Passage:
    text = source.text
    if "=" not in text:
        return source
    declared = _DECLARED_QUOTED_PRINTABLE.search(text, 0, _HEADER_REACH)
    if not declared and (_BARE_EQUALS.search(text) or not _SURE_ESCAPE.search(text)):
        return source
    return substitute(source, _ESCAPES, lambda run: decode(bytes.fromhex(run[0].replace("=", ""))))


def unflow(source: Passage) -> Passage:
    """Join the lines that a mailer broke, where its header says that it did."""
    headers_end = max(0, source.text.find("\n\n", 0, _HEADER_REACH))
    if not _DECLARED_FLOWED.search(source.text, 0, headers_end):
        return source
    flow = _FLOW_WITH_SPACE if _DELETED_SPACE.search(source.text, 0, headers_end) else _FLOW
    return substitute(source, flow, "")


def without_signature(source: Passage) -> Passage:
    """A sender's signature would otherwise pass for the end of the last value."""
    text = source.text
    mark = text.rfind(_SIGNATURE_MARK, max(len(text) - _LONGEST_SIGNATURE, len(text) // 2))
    return source[: mark + 1] if mark > 0 and _SENDER.search(text, 0, min(mark, _HEADER_REACH)) else source


def unquote(source: Passage) -> Passage:
    """Take off the "> " of replies, and leave that of "> 7 anni"."""
    for _ in range(_DEEPEST_QUOTE):
        if not source.text.startswith(">") and "\n>" not in source.text:
            break
        pieces, done = [], 0
        for run in _QUOTED_LINES.finditer(source.text):
            if 2 * len(_COMPARISON.findall(run[0])) < len(_QUOTE_MARK.findall(run[0])):
                start, end = run.span()
                pieces += [source[done:start], substitute(source[start:end], _QUOTE_MARK, "")]
                done = end
        if not pieces:
            break
        source = Passage.join([*pieces, source[done:]], "")
    return source
