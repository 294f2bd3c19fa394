"""Damage that pdfium would pass over, showing pages that are blank, cut short or wrong."""

import re
import zlib

_FILTER = rb"/Filter\s*+\[?\s*+/FlateDecode\s*+\]?\s*+"
_LENGTH = rb"/Length\s++\d++(?:\s++\d++\s++R)?\s*+"
# Pages' contents and fonts' maps say no more of themselves than this. Pictures and fonts do.
_BARE_STREAM = re.compile(
    rb"obj\s*+<<\s*+(?:%b%b|%b%b)>>\s*+stream\r?\n" % (_FILTER, _LENGTH, _LENGTH, _FILTER)
)
_HEADER, _CHECKSUM = 2, 4
"""Bytes round the compressed data."""
_LARGEST_STREAM = 16_000_000
_MOST_CHECKED = 200_000_000
"""Unpacked bytes."""


def is_truncated(data: bytes) -> bool:
    return data.rfind(b"startxref") <= data.rfind(b"endobj")


def has_corrupt_content(data: bytes) -> bool:
    """Whether a page's content does not unpack, or fails its checksum. Not for an encrypted file."""
    end = checked = 0
    while checked < _MOST_CHECKED and (head := _BARE_STREAM.search(data, end)):
        end = data.find(b"endstream", head.end())
        if end < 0:
            return True
        packed = data[head.end() + _HEADER : end]
        unpacker = zlib.decompressobj(-zlib.MAX_WBITS)
        try:
            content = unpacker.decompress(packed, _LARGEST_STREAM)
        except zlib.error:
            return True
        checked += len(content)
        if len(content) == _LARGEST_STREAM or not packed.strip():
            continue
        # Some producers leave the checksum out.
        checksum = unpacker.unused_data[:_CHECKSUM]
        if not unpacker.eof or (
            len(checksum) == _CHECKSUM and int.from_bytes(checksum) != zlib.adler32(content)
        ):
            return True
    return False
