"""Locked, damaged and oversized files."""

import re

import pytest

import avvisi
from avvisi import LimitExceeded, Limits, UnreadableDocument
from tests.pdf.printing import Printer, both_engines, opened, read, written

NOTICE = Printer().cover().page().text(60, 100, "Nulla cambia.").pdf()
NOTHING_ALLOWED = 0xFFFFF0C0
CIPHERS = ["RC4-40", "RC4-128", "AES-128", "AES-256"]


def locked(password, cipher):
    writer = opened(NOTICE)
    writer.encrypt(password, "owner", permissions_flag=NOTHING_ALLOWED, algorithm=cipher)
    return written(writer)


@both_engines
@pytest.mark.parametrize("cipher", CIPHERS)
def test_an_empty_password_opens_the_file(engine, cipher):
    assert read(locked("", cipher), engine).text == read(NOTICE).text


@pytest.mark.parametrize("cipher", CIPHERS)
def test_a_real_password_is_named_with_the_file(tmp_path, cipher):
    path = tmp_path / "locked.pdf"
    path.write_bytes(locked("segreto", cipher))
    with pytest.raises(UnreadableDocument, match=r"locked\.pdf: the PDF is locked with a password"):
        avvisi.parse(path)


def test_an_unknown_cipher_is_named():
    with pytest.raises(UnreadableDocument, match="unsupported kind of encryption"):
        read(locked("", "RC4-128").replace(b"/Standard", b"/Imagined"))


@pytest.mark.parametrize("share", [0.01, 0.3, 0.6, 0.95])
def test_a_cut_file_is_called_truncated(share):
    with pytest.raises(UnreadableDocument, match="truncated"):
        read(NOTICE[: int(share * len(NOTICE))])


@both_engines
@pytest.mark.parametrize(
    "data",
    [
        NOTICE.removesuffix(b"%%EOF\n"),
        NOTICE + b"\0" * 4000,
        b"\r\n\r\n" + NOTICE,
        re.sub(rb"startxref\s+\d+", b"startxref\n7", NOTICE),
    ],
    ids=["no last line", "padding", "lines before the header", "wrong index"],
)
def test_harmless_damage_is_passed_over(engine, data):
    assert read(data, engine).text == read(NOTICE).text


@pytest.mark.parametrize(
    "data",
    [b"%PDF-1.4\nnothing\nstartxref\n0\n%%EOF", NOTICE.replace(b"/Kids", b"/Kept")],
    ids=["no objects", "no pages"],
)
def test_a_corrupt_file_is_called_damaged(data):
    with pytest.raises(UnreadableDocument, match="damaged"):
        read(data)


def test_one_wrong_bit_in_a_page_is_called_damage():
    writer = opened(NOTICE)
    writer.pages[1].compress_content_streams()
    data = written(writer)
    start = data.rindex(b"\nstream\n") + 8
    assert "Nulla cambia." in read(data).text
    for place in range(start + 2, data.rindex(b"\nendstream"), 7):
        with pytest.raises(UnreadableDocument, match=r"damaged: .* content of a page"):
            read(data[:place] + bytes([data[place] ^ 1]) + data[place + 1 :])


def test_a_blank_file_says_so():
    with pytest.raises(UnreadableDocument, match="no text"):
        read(Printer().page())


def test_the_page_limit():
    assert avvisi.parse(NOTICE, limits=Limits(pages=2)).source.pages == 2
    with pytest.raises(LimitExceeded, match=r"limit of 1 pages \(pages\)"):
        avvisi.parse(NOTICE, limits=Limits(pages=1))


def test_the_text_limit():
    with pytest.raises(LimitExceeded, match=r"limit of 100 characters \(text_characters\)"):
        avvisi.parse(NOTICE, limits=Limits(text_characters=100))
