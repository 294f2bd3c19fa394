import io
import random
import zipfile
from email.message import EmailMessage

import pytest

from avvisi.errors import UnreadableDocument
from avvisi.reading.text import decode

TEXT = "La società è già quotata\r\ndal 3 marzo"


@pytest.mark.parametrize(
    "encoding",
    [
        "utf-8",
        "utf-8-sig",
        "utf-16",
        "utf-16-le",
        "utf-16-be",
        "utf-32",
        "utf-32-le",
        "utf-32-be",
        "cp1252",
        "latin-1",
        "cp850",
        "mac-roman",
    ],
)
def test_the_encoding_is_found(encoding):
    assert decode(TEXT.encode(encoding)) == TEXT


@pytest.mark.parametrize("text", ["“1.000 €” – l’offerta", "Terms… and a dash — in English • only"])
def test_windows_punctuation(text):
    assert decode(text.encode("cp1252")) == text


def test_a_line_in_windows_1252_does_not_spoil_utf_8():
    assert decode(TEXT.encode() + " però".encode("cp1252")) == TEXT + " però"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_file_cut_within_a_character_keeps_the_rest(encoding):
    assert decode((TEXT + "è").encode(encoding)[:-1]).startswith(TEXT)


def test_a_few_control_characters_do_not_make_a_file_binary():
    text = "\x1b[31mAvviso\x07\x00 " + TEXT
    assert decode(text.encode()) == text


def zipped(name):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr(name, "x")
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\x89PNG\r\n\x1a\n" + bytes(20), "a PNG image"),
        (b"\xff\xd8\xff\xe0\x00\x10JFIF", "a JPEG image"),
        (b"II*\x00\x08\x00\x00\x00", "a TIFF image"),
        (zipped("word/document.xml"), "a Word file"),
        (zipped("xl/workbook.xml"), "an Excel file"),
        (zipped("avviso.txt"), "a zip archive"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Word, Excel or Outlook"),
        (b"{\\rtf1\\ansi Avviso}", "an RTF file"),
        (random.Random(1).randbytes(2000), "binary data"),
        (bytes(2000), "binary data"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_files_are_refused_by_name(data, cause):
    with pytest.raises(UnreadableDocument, match=cause):
        decode(data)


def test_a_message_gives_the_html_that_shows_what_is_struck():
    message = EmailMessage()
    message.set_content("tick 2 3")
    message.add_alternative("<p>tick <s>2</s> 3</p>", subtype="html")
    assert decode(bytes(message)) == "<p>tick <s>2</s> 3</p>\n"


def test_a_message_gives_an_attached_text_rather_than_its_greeting():
    message = EmailMessage()
    message.set_content("Ciao")
    message.add_attachment(TEXT.encode("cp1252"), "text", "plain", filename="avviso.txt")
    assert decode(bytes(message)) == TEXT


def test_a_message_without_text_says_what_to_do():
    message = EmailMessage()
    message.add_attachment(b"\x00\x01", "application", "pdf")
    with pytest.raises(UnreadableDocument, match="save its attachment"):
        decode(bytes(message))


@pytest.mark.parametrize("encoding", ["cp850", "mac-roman", "cp1252"])
@pytest.mark.parametrize("text", ["da mercoledì 16", "la società", "non più tardi", "si può"])
def test_one_accented_word_tells_the_code_page(text, encoding):
    assert decode(text.encode(encoding)) == text


def test_the_euro_of_latin_9():
    assert decode("parità 1.000 €".encode("iso8859-15")) == "parità 1.000 €"
