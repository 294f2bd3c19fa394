"""Strike-through and footnote marks, which stay in the text and out of the blocks."""

import pytest
from pypdf.generic import ArrayObject, DictionaryObject, FloatObject, NameObject

from tests.layout.outlines import outline
from tests.pdf.printing import Printer, blocks, both_engines, opened, read, width, written

pytestmark = both_engines

LINE = "Il lotto vale 500 1.000 azioni."
LEFT = 60 + width("Il lotto vale ")
RIGHT = LEFT + width("500")


def kept_and_struck(source, engine):
    document = read(source, engine)
    return outline(document.blocks), [run.plain for run in document.struck]


def annotated(printer, kind):
    writer = opened(printer.pdf())
    numbers = {
        "/Rect": [LEFT, 740, RIGHT, 751],
        "/QuadPoints": [LEFT, 751, RIGHT, 751, LEFT, 740, RIGHT, 740],
    }
    annotation = DictionaryObject(
        {NameObject(key): ArrayObject(map(FloatObject, numbers[key])) for key in numbers}
    )
    annotation[NameObject("/Subtype")] = NameObject(kind)
    writer.add_annotation(0, annotation)
    return written(writer)


STRIKES = {
    "line": lambda printer: printer.rule(LEFT, 97, RIGHT, 97),
    "thin rectangle": lambda printer: printer.fill(LEFT, 96.7, RIGHT, 97.3),
    "double line": lambda printer: printer.rule(LEFT, 96, RIGHT, 96).rule(LEFT, 98, RIGHT, 98),
    "annotation": lambda printer: annotated(printer, "/StrikeOut"),
}
OTHER_MARKS = {
    "underline": lambda printer: printer.rule(LEFT, 101.2, RIGHT, 101.2),
    "underline on the baseline": lambda printer: printer.rule(LEFT, 100, RIGHT, 100),
    "overline": lambda printer: printer.rule(LEFT, 91, RIGHT, 91),
    "border that the text ran over": lambda printer: printer.rule(20, 97, 570, 97),
    "white line": lambda printer: printer.rule(LEFT, 97, RIGHT, 97, grey=1),
    "highlight": lambda printer: annotated(printer, "/Highlight"),
}


@pytest.mark.parametrize("mark", STRIKES)
def test_a_mark_through_the_letters_strikes_them(engine, mark):
    source = STRIKES[mark](Printer().text(60, 100, LINE))
    assert kept_and_struck(source, engine) == (["Il lotto vale 1.000 azioni."], ["500"])


@pytest.mark.parametrize("mark", OTHER_MARKS)
def test_other_marks_strike_nothing(engine, mark):
    assert kept_and_struck(OTHER_MARKS[mark](Printer().text(60, 100, LINE)), engine) == ([LINE], [])


def test_part_of_a_word_is_struck(engine):
    printer = Printer().text(60, 100, "Il lotto vale 5001.000 azioni.").rule(LEFT, 97, RIGHT, 97)
    assert kept_and_struck(printer, engine) == (["Il lotto vale 1.000 azioni."], ["500"])


def test_a_struck_run_goes_on_over_a_line_break(engine):
    printer = Printer().text(60, 100, "Il lotto vale sempre e\ncomunque 1.000 azioni.")
    printer.rule(LEFT, 97, LEFT + width("sempre e"), 97).rule(60, 109, 60 + width("comunque"), 109)
    assert kept_and_struck(printer, engine) == (["Il lotto vale\n1.000 azioni."], ["sempre e comunque"])


def test_a_strike_in_a_cell_is_no_border(engine):
    printer = (
        Printer().table(100, "Classe | Tick", "Alfa | 0,05 0,01").rule(175, 131, 175 + width("0,05"), 131)
    )
    assert kept_and_struck(printer, engine) == ([[["Classe", "Tick"], ["Alfa", "0,01"]]], ["0,05"])


@pytest.mark.parametrize("mark", ["1", "12", "(2)", "*"])
@pytest.mark.parametrize("rest", [" azioni.", "."])
def test_a_raised_mark_does_not_join_its_figure(engine, mark, rest):
    printer = Printer().text(60, 100, "Il lotto vale 500").text(RIGHT, 96.5, mark, size=6)
    assert blocks(printer.text(RIGHT + width(mark, 6), 100, rest), engine) == [f"Il lotto vale 500{rest}"]


@pytest.mark.parametrize("size", [6, 10])
def test_a_mark_that_is_set_with_a_rise(engine, size):
    mark = f"/F1 {size} Tf 4 Ts (1) Tj /F1 10 Tf 0 Ts"
    content = f"BT /F1 10 Tf 60 700 Td (Il lotto vale 500) Tj {mark} ( azioni.) Tj ET"
    assert blocks(Printer().raw(content), engine)[-1] == "Il lotto vale 500 azioni."


def test_a_mark_in_the_middle_of_a_word(engine):
    printer = Printer().text(60, 100, "Il lotto vale 500").text(RIGHT, 96.5, "1", size=6)
    assert blocks(printer.text(RIGHT + width("1", 6), 100, "/600 azioni."), engine) == [
        "Il lotto vale 500/600 azioni."
    ]


def test_an_ordinal_ending_and_a_subscript_are_no_marks(engine):
    printer = Printer().text(60, 100, "On 21").text(60 + width("On 21"), 96.5, "st", size=6)
    printer.text(96, 100, "May, P").text(96 + width("May, P"), 102, "1", size=6)
    assert blocks(printer, engine) == ["On 21st May, P1"]
