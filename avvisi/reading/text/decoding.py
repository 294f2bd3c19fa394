"""Bytes to text, in whichever encoding an editor saved them."""

import codecs
import re

from avvisi.errors import UnreadableDocument
from avvisi.reading.text.mail import is_packed_message, unpack_message

_NOT_TEXT = [
    (re.compile(signature, re.DOTALL), name)
    for signature, name in (
        (rb"\x89PNG\r?\n", "a PNG image"),
        (rb"\xff\xd8\xff", "a JPEG image"),
        (rb"GIF8[79]a", "a GIF image"),
        (rb"II\*\x00|MM\x00\*", "a TIFF image"),
        (rb"BM....\x00\x00\x00\x00", "a BMP image"),
        (rb"RIFF....WEBP", "a WebP image"),
        (rb"PK\x03\x04.*word/", "a Word file"),
        (rb"PK\x03\x04.*xl/", "an Excel file"),
        (rb"PK\x03\x04.*opendocument", "an OpenDocument file"),
        (rb"PK\x03\x04|PK\x05\x06", "a zip archive"),
        (rb"\xd0\xcf\x11\xe0", "a Word, Excel or Outlook file"),
        (rb"\{\\rtf", "an RTF file"),
        (rb"%!PS", "a PostScript file"),
        (rb"\x1f\x8b", "a gzip archive"),
        (rb"7z\xbc\xaf", "a 7-Zip archive"),
        (rb"Rar!\x1a", "a RAR archive"),
        (rb"SQLite format 3\x00", "an SQLite database"),
        (rb"\x7fELF|MZ.\x00", "a program"),
    )
]
# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Which of each four bytes are zero in Latin letters.
_ZERO_BYTES = {
    (False, True, True, True): "utf-32-le",
    (True, True, True, False): "utf-32-be",
    (False, True, False, True): "utf-16-le",
    (True, False, True, False): "utf-16-be",
}
_SAMPLE = 4096
# A tenth of random bytes are control characters; a notice may have a stray few.
_MOST_CONTROLS_SHARE = 0.04
_STRAY_CONTROLS = 8
_CONTROL = re.compile("[\x00-\x08\x0e-\x1a\x1c-\x1f\ufffd]")

# The five bytes that Windows-1252 leaves out are read as Latin-1, as browsers do.
WINDOWS_1252 = "".join(bytes([code]).decode("cp1252", "ignore") or chr(code) for code in range(256))
_UNDECODED_AS_1252 = {0xDC00 + code: WINDOWS_1252[code] for code in range(0x80, 0x100)}
_UNDECODED = re.compile("[\udc80-\udcff]")
_WINDOWS_ACCENT = re.compile(rb"[\xe0\xe8\xe9\xec\xf2\xf9\xc0\xc8]")
# "-tà", "è", "-edì", "più" and "può" on DOS and on the old Macintosh, the former's "±" and the latter's dash.
_OLD_CODE_PAGES = (
    ("cp850", re.compile(rb"(?:it|er|rr|iet|\bgi)\x85| \x8a |ed\x8d|\bpi\x97|\bpu\x95|\s\xf1 ?\d")),
    ("mac-roman", re.compile(rb"(?:it|er|rr|iet|\bgi)\x88| [\x8f\xd0] |ed\x93 |\bpi\x9d|\bpu\x98")),
)


def decode(data: bytes) -> str:
    """The text of a file, without its byte order mark. Of a MIME message in parts or in base64, its body."""
    sample = data[:_SAMPLE]
    for signature, name in _NOT_TEXT:
        if signature.match(sample):
            raise UnreadableDocument(f"{name}, not a PDF or a text file")
    text = _decode_wide(data)
    if text is None:
        text = unpack_message(data, decode_narrow) if is_packed_message(data) else decode_narrow(data)
    # Some tools pad a file with zeros.
    start = text[:_SAMPLE].rstrip("\x00") or text[:_SAMPLE]
    if len(_CONTROL.findall(start)) > max(_STRAY_CONTROLS, _MOST_CONTROLS_SHARE * len(start)):
        raise UnreadableDocument("binary data, not a PDF or a text file")
    return text


def _decode_wide(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return data[len(mark) :].decode(encoding, "replace")
    sample = data[:_SAMPLE]
    if b"\x00" not in sample:
        return None
    first, second, third, fourth = (2 * sample[at::4].count(0) > len(sample) // 4 for at in range(4))
    guess = _ZERO_BYTES.get((first, second, third, fourth))
    return data.decode(guess, "replace") if guess else None


def decode_narrow(data: bytes) -> str:
    """UTF-8, or else an encoding with one byte to a character."""
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode()
    except UnicodeDecodeError:
        pass
    # UTF-8 that was cut, or had a line pasted into it, still has more whole characters than broken ones.
    mixed = data.decode(errors="surrogateescape")
    broken = _UNDECODED.subn("", mixed)[1]
    if len(mixed) - len(mixed.encode("ascii", "ignore")) - broken >= broken:
        return mixed.translate(_UNDECODED_AS_1252)
    if not _WINDOWS_ACCENT.search(data):
        for encoding, sign in _OLD_CODE_PAGES:
            if sign.search(data):
                return data.decode(encoding)
    # Latin-9 has the euro where the others have "¤", a sign that nobody prints.
    return data.decode("latin-1").translate(WINDOWS_1252).replace("¤", "€")
