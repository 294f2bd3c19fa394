"""What the ink and a second reading make of Tesseract's usual mistakes, which are staged here."""

import numpy as np
import pytest

from avvisi.reading.pdf.doubts import find_doubts, respaced
from avvisi.reading.pdf.scan_marks import restore_line, restore_marks
from avvisi.reading.pdf.scan_shapes import contradicts_ink, restore_closing_quote, restore_quote, restore_sign
from avvisi.reading.pdf.tesseract import Reading
from tests.pdf.printing import Printer
from tests.pdf.scanning import picture


def misread(printed, text, confidence=90, font="Helvetica"):
    """A reading of the printed word, and the page's ink."""
    ink = ~np.asarray(picture(Printer((200, 60)).text(30, 35, printed, font=font, charSpace=0.3), 0, dpi=300))
    rows, columns = np.flatnonzero(ink.any(axis=1)), np.flatnonzero(ink.any(axis=0))
    return Reading(text, *map(int, (columns[0], rows[0], columns[-1] + 1, rows[-1] + 1)), confidence), ink


@pytest.mark.parametrize(
    ("printed", "text"),
    [
        ("17.30", "17,30"),
        ("17,30", "17.30"),
        ("9,5", "95"),
        ("4,5-6", "45-6"),
        ("O73601", "073601"),
        ("2ORH", "20RH"),
        ("LEC5", "LECS"),
        ("SX5E21", "SXSE21"),
        ("B.V.", "BY."),
    ],
)
def test_the_ink_contradicts_a_wrong_figure_and_not_the_right_one(printed, text):
    assert contradicts_ink(*misread(printed, text))
    assert not contradicts_ink(*misread(text, text))


def test_a_one_with_a_foot_is_no_four():
    assert contradicts_ink(*misread("0.1", "0.4", font="Times-Roman"))
    assert not contradicts_ink(*misread("0.4", "0.4", font="Times-Roman"))


@pytest.mark.parametrize(
    ("printed", "text", "restored"),
    [
        (":", ">", [":"]),
        (":  ---", "toe", [":", "---"]),
        ("–", "—-", ["—"]),
        ("=", "=", ["="]),
        ("i", "i", ["i"]),
        ("Idem", "ldem", ["Idem"]),
        ("IT9748", "1T9748", ["IT9748"]),
        ("1T9748", "1T9748", ["1T9748"]),
        ("IT0009900017", "ITO0009900017", ["IT0009900017"]),
        ("ITO0009900017", "ITO0009900017", ["ITO0009900017"]),
    ],
)
def test_marks_and_lookalikes(printed, text, restored):
    assert [word.text for word in restore_marks(*misread(printed, text))] == restored


@pytest.mark.parametrize(
    ("restore", "printed", "text"),
    [
        (restore_quote, "'OTTICHE", "OTTICHE"),
        (restore_quote, "NAVE", "“NAVE"),
        (restore_quote, '"NAVE', '"NAVE'),
        (restore_closing_quote, "S.P.A.'", "S.P.A."),
        (restore_closing_quote, "S.P.A.", "S.P.A."),
        (restore_sign, "≤", "<"),
        (restore_sign, "≥", "2"),
        (restore_sign, "≥", "=>"),
        (restore_sign, ">=", ">="),
        (restore_sign, "<", "<"),
        (restore_sign, "≤0,01", "<0,01"),
        (restore_sign, "1≤", "1<"),
        (restore_sign, "2≤price<5", "2<price<5"),
        (restore_sign, "<0,01", "<0,01"),
    ],
)
def test_quotes_and_signs_follow_the_ink(restore, printed, text):
    assert restore(*misread(printed, text)).text == printed


@pytest.mark.parametrize(
    ("text", "confidence", "second", "doubtful"),
    [
        ("2500", 95, ("2500", 95), False),
        ("2500", 50, ("2500", 55), True),
        ("2500", 90, ("2600", 85), True),
        ("2500", 95, ("Z6OO", 30), False),
        ("—2500", 90, ("2500", 90), True),
        ("VSMI", 91, ("VSML", 58), True),
    ],
)
def test_a_second_reading_confirms_a_word_or_puts_it_in_doubt(text, confidence, second, doubtful):
    word, ink = misread(text.lstrip("—"), text, confidence)
    assert find_doubts([word], {word: [Reading(second[0], 0, 0, 1, 1, second[1])]}, ink) == [doubtful]


@pytest.mark.parametrize(("rest", "doubtful"), [("JOO", True), ("azioni", False)])
def test_a_figure_is_in_doubt_with_what_may_be_its_rest(rest, doubtful):
    word, ink = misread("48", "48", 95)
    following = Reading(rest, word.right + 12, word.top, word.right + 80, word.bottom, 20)
    assert find_doubts([word, following], {word: [word]}, ink) == [doubtful, True]


@pytest.mark.parametrize(("confidence", "text"), [(95, "BORSA ITALIANA"), (60, "BORSAITALIANA")])
def test_a_sure_second_reading_restores_a_space(confidence, text):
    again = [Reading(part, 0, 0, 1, 1, confidence) for part in ("BORSA", "ITALIANA")]
    assert respaced(Reading("BORSAITALIANA", 0, 0, 1, 1, 90), again) == text


@pytest.mark.parametrize(
    ("text", "restored"),
    [
        ("| titoli", "I titoli"),
        ("| Euro", "| Euro"),
        ("MIL_147_ TLX", "MIL_147_TLX"),
        ("{Prezzi minimi)", "(Prezzi minimi)"),
    ],
)
def test_a_bar_a_brace_or_an_underscore_in_a_line(text, restored):
    line = [Reading(word, 20 * place, 0, 20 * place + 10, 30, 90) for place, word in enumerate(text.split())]
    assert " ".join(word.text for word in restore_line(line, np.zeros((30, 50), bool))) == restored


def test_a_wedge_that_has_run_into_its_bar():
    word, ink = misread("<", "<")
    ink[word.bottom - 3 : word.bottom + 1, word.left : word.right] = True
    assert restore_sign(word, ink).text == "≤"


def test_a_word_that_was_passed_over_is_unknown():
    whole, ink = misread("10 e 20", "")
    line = [
        whole._replace(text="10", right=whole.left + 46),
        whole._replace(text="20", left=whole.right - 46),
    ]
    assert [word.text for word in restore_line(line, ink)] == ["10", "\ufffd", "20"]


def test_a_box_takes_in_the_last_letter_of_its_word():
    first, _ = misread("SEGMENTO", "SEGMENTO")
    whole, ink = misread("SEGMENTO DI", "DI")
    line = [first._replace(right=first.right - 25), whole._replace(left=first.right + 10)]
    assert restore_line(line, ink) == [first, line[1]]
