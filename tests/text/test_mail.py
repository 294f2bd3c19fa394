from email.message import EmailMessage

import pytest

from avvisi.errors import UnreadableDocument
from avvisi.reading.text import decode
from tests.resaving import MAIL_HEADER
from tests.text.reading import blocks

BODY = "# Avviso\n\nLe obbligazioni sono sospese dalle negoziazioni a tempo indeterminato.\n"


@pytest.mark.parametrize("encoding", ["8bit", "base64"])
@pytest.mark.parametrize(
    ("parameters", "lines"), [({}, "IT0000000015 \n| 3,5 |"), ({"delsp": "yes"}, "IT00000 \n00015 | 3,5 |")]
)
def test_flowed_lines_are_joined(encoding, parameters, lines):
    message = EmailMessage()
    text = f"# Avviso\n\n| ISIN | Cedola |\n|---|---|\n| {lines}\n"
    message.set_content(text, cte=encoding, params={"format": "flowed", **parameters})
    assert blocks(decode(bytes(message)))[-1] == [["ISIN", "Cedola"], ["IT0000000015", "3,5"]]


def test_a_signature_is_left_out():
    assert blocks(f"{MAIL_HEADER}\n{BODY}\n-- \nUfficio titoli\n")[-2:] == blocks(BODY)


def test_two_dashes_end_nothing_outside_a_mail():
    assert blocks(f"{BODY}\n-- \nOggetto")[-1].endswith("Oggetto")


def test_a_notice_forwarded_under_a_signature_is_kept():
    assert blocks(f"{MAIL_HEADER}\nInoltro.\n\n-- \nUfficio titoli\n\n{BODY * 3}")[-2:] == blocks(BODY)


def test_a_file_name_that_cannot_be_decoded_is_damage():
    message = b"Content-Transfer-Encoding: base64\nContent-Type: text/plain; name*=undefined''a\n\nQQ==\n"
    with pytest.raises(UnreadableDocument, match="damaged e-mail"):
        decode(message)
