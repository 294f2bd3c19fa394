"""The ordinary ways in which a text notice gets saved again. None of them may change its record."""

import codecs
import html.entities
import itertools
import quopri
import re
import textwrap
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
SIGNATURE = (
    "-- \nUfficio titoli\nTel. 02 0000 0000\n\n"
    "Questo messaggio è riservato ai destinatari. Se lo avete ricevuto per errore, cancellatelo.\n"
)
_LOOK_ALIKES = {
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("“”", '"'),
    **dict.fromkeys("–—‑−•▪", "-"),
    "€": "EUR",
    "×": "x",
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


def _mixed_line_ends(text):
    ends = itertools.cycle(["\r\n", "\n", "\n"])
    return re.sub("\n", lambda _: next(ends), text)


def _letter(text, **options):
    message = EmailMessage(SMTP)
    message["From"], message["To"], message["Subject"] = "avvisi@example.com", "desk@example.org", "I: avviso"
    message.set_content(text, **options)
    return message


def _flowed(text):
    """RFC 3676: a line that goes on ends in a space, and one that begins with a space gets another."""
    lines = [
        piece
        for line in text.split("\n")
        for piece in re.findall(r".{1,71}$|.{1,71} |\S+ ?|^$", line.rstrip(" "))
    ]
    stuffed = re.sub(r"(?m)^(?=[ >])", " ", "\n".join(lines))
    return f"{MAIL_HEADER}Content-Type: text/plain; charset=UTF-8; format=flowed\n\n{stuffed}"


def _attached(text):
    message = _letter("Buongiorno,\n\nin allegato l'avviso di oggi.\n")
    message.add_attachment(text.encode(), "application", "octet-stream", filename="avviso.txt")
    message.set_boundary("part")
    return bytes(message)


def _web_archive(text):
    message = _letter(_page(f"<pre>{html.escape(text)}</pre>"), subtype="html", cte="quoted-printable")
    message.add_related("body { color: black }", subtype="css")
    message.set_boundary("part")
    return bytes(message)


def _message(text, encoding, *, with_html=False):
    message = _letter(text, cte=encoding)
    if with_html:
        message.add_alternative(_page(f"<pre>{html.escape(text)}</pre>"), subtype="html")
        message.set_boundary("part")
    return bytes(message)


def _page(body):
    head = "<head><title>Avvisi</title><style>body { margin: 2em }</style></head>"
    return f"<!DOCTYPE html>\n<html>{head}\n<body>\n{body}\n</body></html>\n"


def _with_spaces_kept(text):
    return re.sub(r"(?m)^ | (?= )", "&nbsp;", html.escape(text)).replace("\t", "&#9;")


def _with_line_breaks(text):
    return _page("<div>" + _with_spaces_kept(text).replace("\n", "<br>\n") + "</div>")


def _in_divisions(text):
    """As web mail writes it: an element for each line."""
    return _page("".join(f"<div>{line or '<br>'}</div>" for line in _with_spaces_kept(text).split("\n")))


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
    "latin-9": lambda text: _narrow(text, "iso8859-15"),
    "dos code page": lambda text: _narrow(text, "cp850"),
    "mac roman": lambda text: _narrow(text.replace("\n", "\r"), "mac-roman"),
    "bom written twice": lambda text: codecs.BOM_UTF8 + text.encode("utf-8-sig"),
    "notepad ansi": lambda text: _narrow(text.replace("\n", "\r\n"), "cp1252"),
    "notepad unicode": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-8 misread as latin-1": _edited(lambda text: text.encode().decode("latin-1")),
    "bom misread as latin-1": _edited(lambda text: text.encode("utf-8-sig").decode("latin-1")),
    "crlf": _replaced("\n", "\r\n"),
    "cr": _replaced("\n", "\r"),
    "mixed line ends": _edited(_mixed_line_ends),
    "crlf converted twice": _replaced("\n", "\r\r\n"),
    "unicode line separators": _replaced("\n", "\u2028"),
    "dos end of file": _edited(lambda text: text + "\x1a"),
    "padded with zeros": lambda text: text.encode() + bytes(512),
    "no last line end": _edited(str.rstrip),
    "trailing spaces": _replaced("\n", "  \n"),
    "trailing spaces trimmed": _substituted(r"(?m) +$", ""),
    "tabs for spaces": _edited(_tabs_for_spaces),
    "indented by spaces": _edited(lambda text: textwrap.indent(text, "    ")),
    "indented by a tab": _edited(lambda text: textwrap.indent(text, "\t")),
    "in a code fence": _edited(lambda text: f"```\n{text}\n```\n"),
    "nfd accents": _edited(lambda text: unicodedata.normalize("NFD", text)),
    "apostrophes for accents": _edited(_apostrophes_for_accents),
    "accents dropped": _edited(lambda text: re.sub("[\u0300\u0301]", "", unicodedata.normalize("NFD", text))),
    "non-breaking spaces": _replaced(" ", "\xa0"),
    "thin spaces": _substituted(r"(?<=\w) (?=\w)", "\u2009"),
    "narrow spaces by figures": _substituted(r"(?<=\d) | (?=\d)", "\u202f"),
    "soft hyphens": _substituted(r"(?<=[a-z][aeiou])(?=[b-df-hlmnp-tvz][aeiou][a-z])", "\xad"),
    "zero-width spaces": _substituted(r"(?<=\w/)", "\u200b"),
    "terminal colours": _substituted(r"(?m)^.+", "\x1b[1;32m\\g<0>\x1b[0m"),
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
    "backticks for apostrophes": _substituted("['’]", "`"),
    "upper case": _edited(str.upper),
    "lower case": _edited(str.lower),
    "blank lines above": _edited(lambda text: "\n \n\n\n" + text),
    "page title above": _edited(lambda text: "Avvisi | Borsa Italiana\n\n" + text),
    "front matter above": _edited(lambda text: f"---\ntitle: Avviso\ndate: 2026-03-03\n---\n\n{text}"),
    "mail header above": _edited(lambda text: f"{MAIL_HEADER}\n{text}"),
    "outlook header above": _edited(lambda text: f"{OUTLOOK_HEADER}\n{text}"),
    "quoted in a reply": _edited(lambda text: f"{MAIL_HEADER}\nPer conoscenza.\n\n{_quoted(text)}"),
    "quoted twice": _edited(lambda text: _quoted(text, "> > ")),
    "quoted-printable": lambda text: quopri.encodestring(text.encode()),
    "quoted-printable mail": lambda text: _message(text, "quoted-printable"),
    "base64 mail": lambda text: _message(text, "base64"),
    "multipart mail": lambda text: _message(text, "quoted-printable", with_html=True),
    "flowed mail": _edited(_flowed),
    "mail in a mailbox": lambda text: b"From - Tue Mar  3 09:15:00 2026\r\n" + _message(text, "8bit"),
    "mail with a signature": _edited(lambda text: f"{MAIL_HEADER}\n{text}\n{SIGNATURE}"),
    "attached to a mail": _attached,
    "web archive": _web_archive,
    "html, preformatted": _edited(lambda text: _page(f"<pre>{html.escape(text)}</pre>")),
    "html, named entities": _edited(_with_named_entities),
    "html, line breaks": _edited(_with_line_breaks),
    "html, a division a line": _edited(_in_divisions),
    "html in windows-1252": lambda text: _with_line_breaks(text).encode("cp1252", "xmlcharrefreplace"),
}
