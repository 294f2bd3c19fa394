"""The ordinary ways in which a text notice gets saved again. None of them may change its record."""

import codecs
import html.entities
import quopri
import re
import unicodedata
from collections.abc import Callable
from email.message import EmailMessage
from email.policy import SMTP

MAIL_HEADER = (
    "From: avvisi@example.com\nTo: desk@example.org\nDate: Tue, 3 Mar 2026 09:15:00 +0100\n"
    "Subject: I: avviso\n"
)
OUTLOOK_HEADER = (
    "-----Messaggio originale-----\nDa: avvisi@example.com\nInviato: martedì 3 marzo 2026 09:15\n"
    "A: desk@example.org\nOggetto: I: avviso\n"
)
_LOOK_ALIKES = {
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("“”", '"'),
    **dict.fromkeys("–—‑−•▪", "-"),
    "€": "EUR",
    "≤": "<=",
    "≥": ">=",
    "…": "...",
}


def _narrow(text, encoding):
    """Encode as an editor would, with look-alikes for what the code page lacks."""
    lacking = {
        ord(sign): alike for sign, alike in _LOOK_ALIKES.items() if not sign.encode(encoding, "ignore")
    }
    text = re.sub("[\U0001d400-\U0001d7ff]", lambda letter: unicodedata.normalize("NFKC", letter[0]), text)
    return text.translate(lacking).encode(encoding, "replace")


def _edited(edit):
    return lambda text: edit(text).encode()


def _replaced(old, new):
    return _edited(lambda text: text.replace(old, new))


def _substituted(pattern, new):
    return _edited(lambda text: re.sub(pattern, new, text))


def _apostrophes_for_accents(text):
    plain = re.sub(r"([aeiouAEIOU])[\u0300\u0301](?!\w)", r"\1'", unicodedata.normalize("NFD", text))
    return unicodedata.normalize("NFC", plain)


def _curly_quotes(text):
    return re.sub(r'"(?=\w)', "“", text).replace('"', "”").replace("'", "’")


def _quoted(text, mark="> "):
    return "".join(f"{mark}{line}".rstrip(" ") + "\n" for line in text.split("\n"))


def _tabs_for_spaces(text):
    """As `unexpand -a` does: a tab for each run of spaces that reaches a tab stop."""
    if "\t" in text:
        return text
    stops = (re.findall(r".{1,8}", line) for line in text.split("\n"))
    return "\n".join(
        "".join(re.sub(r"  +$", "\t", piece) if len(piece) == 8 else piece for piece in line)
        for line in stops
    )


def _message(text, encoding, *, with_html=False):
    message = EmailMessage(SMTP)
    message["From"], message["To"], message["Subject"] = "avvisi@example.com", "desk@example.org", "I: avviso"
    message.set_content(text, cte=encoding)
    if with_html:
        message.add_alternative(_page(f"<pre>{html.escape(text)}</pre>"), subtype="html")
        message.set_boundary("part")
    return bytes(message)


def _page(body):
    head = "<head><title>Avvisi</title><style>body { margin: 2em }</style></head>"
    return f"<!DOCTYPE html>\n<html>{head}\n<body>\n{body}\n</body></html>\n"


def _with_line_breaks(text):
    spaced = re.sub(r"(?m)^ | (?= )", "&nbsp;", html.escape(text)).replace("\t", "&#9;")
    return _page("<div>" + spaced.replace("\n", "<br>\n") + "</div>")


def _with_named_entities(text):
    names = html.entities.codepoint2name
    escaped = re.sub(r"[^\0-~]", lambda m: f"&{names.get(ord(m[0]), f'#{ord(m[0])}')};", html.escape(text))
    return _page(f"<pre>{escaped}</pre>")


WAYS: dict[str, Callable[[str], bytes]] = {
    "utf-8": str.encode,
    "utf-8 with bom": lambda text: text.encode("utf-8-sig"),
    "utf-16-le with bom": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "utf-16-be with bom": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16-le": lambda text: text.encode("utf-16-le"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "utf-32 with bom": lambda text: text.encode("utf-32"),
    "utf-32-le": lambda text: text.encode("utf-32-le"),
    "utf-32-be": lambda text: text.encode("utf-32-be"),
    "windows-1252": lambda text: _narrow(text, "cp1252"),
    "latin-1": lambda text: _narrow(text, "latin-1"),
    "notepad ansi": lambda text: _narrow(text.replace("\n", "\r\n"), "cp1252"),
    "notepad unicode": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-8 misread as latin-1": _edited(lambda text: text.encode().decode("latin-1")),
    "crlf": _replaced("\n", "\r\n"),
    "cr": _replaced("\n", "\r"),
    "crlf converted twice": _replaced("\n", "\r\r\n"),
    "unicode line separators": _replaced("\n", "\u2028"),
    "dos end of file": _edited(lambda text: text + "\x1a"),
    "padded with zeros": lambda text: text.encode() + bytes(512),
    "no last line end": _edited(str.rstrip),
    "trailing spaces": _replaced("\n", "  \n"),
    "trailing spaces trimmed": _substituted(r"(?m) +$", ""),
    "tabs for spaces": _edited(_tabs_for_spaces),
    "nfd accents": _edited(lambda text: unicodedata.normalize("NFD", text)),
    "apostrophes for accents": _edited(_apostrophes_for_accents),
    "non-breaking spaces": _replaced(" ", "\xa0"),
    "thin spaces": _substituted(r"(?<=\w) (?=\w)", "\u2009"),
    "narrow spaces by figures": _substituted(r"(?<=\d) | (?=\d)", "\u202f"),
    "soft hyphens": _substituted(r"(?<=[a-z][aeiou])(?=[b-df-hlmnp-tvz][aeiou][a-z])", "\xad"),
    "zero-width spaces": _substituted(r"(?<=\w/)", "\u200b"),
    "ligatures": _edited(lambda text: text.replace("ffi", "ﬃ").replace("fi", "ﬁ").replace("fl", "ﬂ")),
    "en dashes": _replaced(" - ", " – "),
    "em dashes": _substituted(" [-–] ", " — "),
    "minus signs": _substituted(" [-–] ", " − "),
    "non-breaking hyphens": _substituted(r"(?<=\w)-(?=\w)", "‑"),
    "plain dashes": _substituted("[–—]", "-"),
    "curly quotes": _edited(_curly_quotes),
    "straight quotes": _edited(lambda text: re.sub("[“”]", '"', re.sub("[‘’]", "'", text))),
    "guillemets": _edited(lambda text: _curly_quotes(text).replace("“", "«").replace("”", "»")),
    "acute accents for apostrophes": _substituted("['’]", "´"),
    "upper case": _edited(str.upper),
    "lower case": _edited(str.lower),
    "blank lines above": _edited(lambda text: "\n \n\n\n" + text),
    "page title above": _edited(lambda text: "Avvisi | Borsa Italiana\n\n" + text),
    "mail header above": _edited(lambda text: f"{MAIL_HEADER}\n{text}"),
    "outlook header above": _edited(lambda text: f"{OUTLOOK_HEADER}\n{text}"),
    "quoted in a reply": _edited(lambda text: f"{MAIL_HEADER}\nPer conoscenza.\n\n{_quoted(text)}"),
    "quoted twice": _edited(lambda text: _quoted(text, "> > ")),
    "quoted-printable": lambda text: quopri.encodestring(text.encode()),
    "quoted-printable mail": lambda text: _message(text, "quoted-printable"),
    "base64 mail": lambda text: _message(text, "base64"),
    "multipart mail": lambda text: _message(text, "quoted-printable", with_html=True),
    "html, preformatted": _edited(lambda text: _page(f"<pre>{html.escape(text)}</pre>")),
    "html, named entities": _edited(_with_named_entities),
    "html, line breaks": _edited(_with_line_breaks),
}
