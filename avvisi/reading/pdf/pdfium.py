"""Opening files and pages with pdfium, which is not thread-safe, not even across documents.

Only its raw interface is used, so that no finalizer can call it from outside the lock.
"""

import ctypes
import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import pypdfium2.raw as raw

from avvisi.errors import UnreadableDocument
from avvisi.reading.document import Box
from avvisi.reading.pdf.damage import is_truncated
from avvisi.reading.pdf.page import UNKNOWN, Size

LOCK = threading.RLock()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=LOCK.acquire, after_in_parent=LOCK.release, after_in_child=LOCK.release)

LINE_END_HYPHEN = "\ufffe"
"""pdfium's mark for a hyphen together with the line break after it."""

_MARK = re.compile(LINE_END_HYPHEN)
_SURROGATE = re.compile("[\ud800-\udfff]")


class Handle(ctypes.c_void_p):
    """A pointer that ctypes hands back as it is, ready for the next call."""


def quick(function: Any, result: Any = ctypes.c_int) -> Any:
    """The same function without checks of its arguments, which take two thirds of a short call's time.

    It must be given only handles, ctypes arrays, references and small integers.
    """
    unchecked = ctypes.cast(function, ctypes.PYFUNCTYPE(result))
    unchecked.argtypes = None  # type: ignore[assignment]
    return unchecked


@dataclass(slots=True)
class OpenPage:
    """A loaded page. It is valid only inside `PdfFile.page`."""

    handle: Any
    text_handle: Any
    left: float
    top: float
    """The corner of the crop box, in the file's coordinates."""
    size: Size
    """Of the crop box, before the page's rotation."""
    rotation: int

    def box(self, left: float, bottom: float, right: float, top: float) -> Box:
        """From the file's coordinates to the top left corner of the unrotated page."""
        return left - self.left, self.top - top, right - self.left, self.top - bottom

    def characters(self) -> str:
        """The page's text, with each character at pdfium's index for it."""
        count = raw.FPDFText_CountChars(self.text_handle)
        if count <= 0:
            return ""
        # Room for two units a character, which is what some releases write beyond the basic plane.
        buffer = (ctypes.c_ushort * (2 * count + 1))()
        written = raw.FPDFText_GetText(self.text_handle, 0, count, buffer) - 1
        text = bytes(buffer)[: 2 * max(written, 0)].decode("utf-16-le", "replace")
        if len(text) == written == count:
            # A glyph that maps to nothing gets the same mark as a hyphen.
            return _MARK.sub(lambda mark: self._character(mark.start()), text)
        return "".join([self._character(index) for index in range(count)])

    def _character(self, index: int) -> str:
        code = raw.FPDFText_GetUnicode(self.text_handle, index)
        if code == 2 and raw.FPDFText_IsHyphen(self.text_handle, index):
            return LINE_END_HYPHEN
        return chr(code) if 0 < code <= 0x10FFFF and chr(code) != LINE_END_HYPHEN else UNKNOWN


def pair_surrogates(text: str) -> str:
    """pdfium counts a character beyond the basic plane, such as a formula's 𝑲, as two."""
    if text.isascii() or not _SURROGATE.search(text):
        return text
    return text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")


class PdfFile:
    """An open PDF. The lock is held while a page is open, and free between pages."""

    def __init__(self, data: bytes) -> None:
        if is_truncated(data):
            raise UnreadableDocument("the PDF is truncated: its end is missing")
        self.data = data
        with LOCK:
            self._handle = raw.FPDF_LoadMemDocument64(data, len(data), None)
            if not self._handle:
                raise UnreadableDocument(_failure(raw.FPDF_GetLastError()))
            self.page_count: int = raw.FPDF_GetPageCount(self._handle)
            self.is_encrypted: bool = raw.FPDF_GetSecurityHandlerRevision(self._handle) >= 0

    def __enter__(self) -> "PdfFile":
        return self

    def __exit__(self, *_error: object) -> None:
        with LOCK:
            raw.FPDF_CloseDocument(self._handle)

    @contextmanager
    def page(self, number: int) -> Iterator[OpenPage]:
        with LOCK:
            handle = raw.FPDF_LoadPage(self._handle, number - 1)
            if not handle:
                raise UnreadableDocument(f"the PDF is damaged: page {number} cannot be read")
            text_handle = raw.FPDFText_LoadPage(handle)
            try:
                crop = raw.FS_RECTF()
                raw.FPDF_GetPageBoundingBox(handle, crop)
                size = crop.right - crop.left, crop.top - crop.bottom
                yield OpenPage(
                    handle, text_handle, crop.left, crop.top, size, raw.FPDFPage_GetRotation(handle)
                )
            finally:
                raw.FPDFText_ClosePage(text_handle)
                raw.FPDF_ClosePage(handle)


def _failure(code: int) -> str:
    if code == raw.FPDF_ERR_PASSWORD:
        return "the PDF is locked with a password"
    if code == raw.FPDF_ERR_SECURITY:
        return "the PDF is locked with an unsupported kind of encryption"
    return "the PDF is damaged: its structure cannot be read"
