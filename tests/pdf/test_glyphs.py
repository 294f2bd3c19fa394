"""From glyphs to words: overprinting, gaps, fonts' maps, hyphens and hidden text."""

import string

import pytest

from avvisi import UnreadableDocument
from tests.pdf.printing import Printer, blocks, both_engines, place_of, printed_at, read, width, with_letters

pytestmark = both_engines


def letter_by_letter(text, shifts=(0,), spacing=0):
    printer, x = Printer(), 60
    for letter in text:
        for shift in shifts:
            printer.text(x + shift, 100, letter)
        x += width(letter) + spacing
    return printer


@pytest.mark.parametrize("shifts", [(0, 0.3), (0, 0), (0, 0.25, 0.5)])
def test_letters_overprinted_for_bold_count_once(engine, shifts):
    assert read(letter_by_letter("Lotto 1.000", shifts), engine).text == "Lotto 1.000\n"


@pytest.mark.parametrize("shift", [0, 0.4])
def test_a_line_overprinted_much_later_counts_once(engine, shift):
    printer = Printer().text(60, 100, "Lotto minimo 1.000").text(60, 200, "\n".join("abcdefghij"))
    assert read(printer.text(60 + shift, 100, "Lotto minimo 1.000"), engine).text.startswith(
        "Lotto minimo 1.000\na\n"
    )


def test_real_repeats_stay(engine):
    line = "1100 000 11 AA 1.000 III ll 2200"
    assert read(Printer().text(60, 100, line), engine).text == line + "\n"


@pytest.mark.parametrize("size", [5, 10, 24])
def test_a_gap_is_a_space_in_proportion_to_the_type(engine, size):
    printer = Printer().raw(f"BT /F1 {size} Tf 60 700 Td [(Lot) -40 (to) -250 (mi) 30 (nimo)] TJ ET")
    assert read(printer, engine).text == "Lotto minimo\n"


def test_spread_letters_make_one_word(engine):
    assert read(letter_by_letter("Lotto minimo", spacing=0.8), engine).text == "Lotto minimo\n"


def test_a_blank_drawn_over_a_letter_is_no_space(engine):
    printer = Printer().raw("BT /F1 10 Tf 60 700 Td [(L ) 278 (otto m ) 278 (inimo)] TJ ET")
    assert read(printer, engine).text == "Lotto minimo\n"


def test_a_glyph_without_a_letter_is_never_a_figure(engine):
    document = read(
        with_letters(Printer().text(60, 100, "Lotto minimo di 2100 euro").pdf(), {"1": None}), engine
    )
    assert document.text == "Lotto minimo di 2\ufffd00 euro\n"
    assert [document.text[start:end] for start, end in document.doubtful] == ["2\ufffd00"]


def test_a_page_of_such_glyphs_is_reported(engine):
    data = with_letters(Printer().text(60, 100, "abccb dadefb").pdf(), dict.fromkeys(string.ascii_lowercase))
    with pytest.raises(UnreadableDocument, match="page 1 has no usable text layer"):
        read(data, engine, ocr="never")


def test_such_glyphs_are_read_if_their_codes_spell_words(engine):
    line = "il lotto minimo di negoziazione"
    data = with_letters(Printer().text(60, 100, line).pdf(), dict.fromkeys(string.ascii_lowercase))
    assert read(data, "auto" if engine == "pdfium" else engine, ocr="never").text == line + "\n"


@pytest.mark.parametrize("ligature", ["\ufb01", "fi", None, "\0"])
def test_a_ligature_gives_its_letters(engine, ligature):
    data = with_letters(Printer().text(60, 100, "La retti#ca del prezzo").pdf(), {"#": ligature})
    assert blocks(data, engine) == ["La rettifica del prezzo"]
    assert place_of(read(data, engine), "prezzo") == printed_at(60 + width("La retti#ca del "), 100, "prezzo")


def test_a_raised_digit_character_does_not_join_its_figure(engine):
    assert blocks(Printer().text(60, 100, "Il lotto vale 500¹ azioni"), engine) == [
        "Il lotto vale 500 azioni"
    ]


@pytest.mark.parametrize(
    ("head", "tail", "whole"),
    [("nego", "ziazione", "negoziazione"), ("co", "dealer", "co-dealer"), ("Euro", "MOT", "Euro-MOT")],
)
@pytest.mark.parametrize("hyphen", ["-", "\xad"])
def test_a_hyphen_at_the_end_of_a_line(engine, hyphen, head, tail, whole):
    data = Printer().text(60, 100, f"Qui si parla ancora di {head}-\n{tail} e di altro.").pdf()
    data = with_letters(data, {"-": hyphen})
    document = read(data, engine)
    assert document.text.replace("\xad", "-") == f"Qui si parla ancora di {head}-\n{tail} e di altro.\n"
    assert blocks(data, engine) == [f"Qui si parla ancora di {whole} e di altro."]
    assert place_of(document, tail) == printed_at(60, 112, tail)


def test_spaces_and_breaks_that_were_never_drawn_stay_out_of_boxes(engine):
    document = read(Printer().text(60, 100, "Lotto").text(300, 100, "1.000").text(60, 400, "Fine"), engine)
    assert "\r" not in document.text
    assert place_of(document, "Lotto") == printed_at(60, 100, "Lotto")
    assert place_of(document, "1.000") == printed_at(300, 100, "1.000")


@pytest.mark.parametrize("odd", ["\U0001d472", "\x03", "\ufffe"])
def test_boxes_do_not_slip_after_odd_characters(engine, odd):
    printer = Printer().text(60, 100, "dove # vale a# + #b # # #").text(200, 300, "0,914200")
    document = read(with_letters(printer.pdf(), {"#": odd}), engine)
    assert place_of(document, "0,914200") == printed_at(200, 300, "0,914200")


def test_formula_letters_become_plain_ones(engine):
    data = with_letters(Printer().text(60, 100, "dove # vale 0,5").pdf(), {"#": "\U0001d472"})
    assert blocks(data, engine) == ["dove K vale 0,5"]


def test_the_size_may_be_in_the_matrix(engine):
    printer = Printer().raw("BT /F1 1 Tf 10 0 0 10 60 742 Tm [(Lotto) -278 (minimo)] TJ ET")
    assert place_of(read(printer, engine), "Lotto minimo") == printed_at(60, 100, "Lotto minimo")


def test_lines_follow_baselines_and_not_the_height_of_letters(engine):
    printer = Printer().text(60, 100, "T", size=22).text(77, 100, "acque ... pg").text(60, 110, "Ìl - QUI")
    assert read(printer, engine).text.split("\n") == ["T acque ... pg", "Ìl - QUI", ""]


def test_white_text_under_the_visible_text_is_dropped(engine):
    printer = Printer().text(60, 100, "{Segnaposto}", grey=1).text(61, 100, "Banca Alfa")
    assert read(printer, engine).text == "Banca Alfa\n"


def test_white_text_on_a_dark_band_is_kept(engine):
    printer = Printer().fill(50, 85, 300, 106, grey=0.2).text(60, 100, "Condizioni", grey=1)
    assert read(printer, engine).text == "Condizioni\n"


def test_unpainted_text_is_dropped(engine):
    printer = Printer().text(60, 100, "Lotto 1.000").raw("BT /F1 10 Tf 3 Tr 60 700 Td (Lotto 5.000) Tj ET")
    assert read(printer, engine).text == "Lotto 1.000\n"


def test_texts_printed_over_each_other_are_not_interleaved(engine):
    printer = Printer().text(60, 100, "Modello di prova").text(63, 100, "Banca Alfa")
    assert read(printer, engine).text == "Modello di prova\nBanca Alfa\n"


def test_a_slanting_watermark_is_left_out(engine):
    printer = Printer().text(60, 100, "Lotto 1.000").raw("BT /F1 60 Tf .7 .7 -.7 .7 60 700 Tm (BOZZA) Tj ET")
    assert read(printer, engine).text == "Lotto 1.000\n"
