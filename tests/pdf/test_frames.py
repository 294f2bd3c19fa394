"""Rotated, cropped and nested coordinates all come out on the page as displayed."""

import pytest
from pypdf import Transformation
from pypdf.generic import RectangleObject

from avvisi.reading.pdf import page_images
from tests.pdf.printing import A4, Printer, blocks, both_engines, opened, place_of, printed_at, read, written

ROWS = "Serie | Strike", "Alfa | 12,50", "Beta | 14,00"
SHOWN = ["Le serie sono due.", [["Serie", "Strike"], ["Alfa", "12,50"], ["Beta", "14,00"]]]


def listing(size=A4):
    return Printer(size).text(60, 100, SHOWN[0]).table(130, *ROWS).pdf()


def turned(data, content, page):
    """Turn the content anticlockwise, and have viewers turn the page clockwise."""
    writer = opened(data)
    leaf = writer.pages[0]
    for _ in range(content // 90):
        _, _, across, down = leaf.mediabox
        leaf.add_transformation(Transformation().rotate(90).translate(down, 0))
        leaf.mediabox = leaf.cropbox = RectangleObject((0, 0, down, across))
    leaf.rotate(page)
    return written(writer)


@both_engines
@pytest.mark.parametrize("size", [A4, A4[::-1]], ids=["upright", "landscape"])
@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_a_page_that_viewers_turn_upright(engine, size, degrees):
    data = turned(listing(size), degrees, degrees)
    assert blocks(data, engine) == SHOWN
    assert place_of(read(data, engine), "14,00") == printed_at(175, 184, "14,00")


@both_engines
@pytest.mark.parametrize(("content", "page"), [(90, 0), (180, 0), (270, 0), (0, 90), (0, 270), (90, 180)])
def test_a_page_that_is_shown_on_its_side(engine, content, page):
    data = turned(Printer().text(60, 100, "Solo").pdf(), content, page)
    _, box = place_of(read(data, engine), "Solo")
    [(_, image, _)] = page_images(data, [1], 72)
    assert image.convert("L").point(lambda grey: grey < 200).getbbox() == pytest.approx(box, abs=3)
    assert blocks(turned(listing(), content, page), engine) == SHOWN


@both_engines
def test_sideways_text_in_the_margin_stays_out_of_the_lines(engine):
    printer = Printer().text(60, 100, "Il lotto minimo di negoziazione\nresta di 1.000 euro.")
    printer.raw("BT /F1 10 Tf 0 1 -1 0 40 700 Tm (Modulo 27 bis) Tj ET")
    assert blocks(printer, engine) == [
        "Il lotto minimo di negoziazione\nresta di 1.000 euro.",
        "Modulo 27 bis",
    ]


@both_engines
@pytest.mark.parametrize("degrees", [0, 90])
def test_boxes_count_from_the_crop_box_and_what_lies_outside_is_dropped(engine, degrees):
    writer = opened(Printer().text(160, 200, "Dentro").text(10, 200, "Fuori").text(160, 30, "Sopra").pdf())
    writer.pages[0].cropbox = RectangleObject((100, 42, 500, 792))
    document = read(written(writer.pages[0].rotate(degrees).pdf), engine)
    assert document.text == "Dentro\n"
    upright = printed_at(60, 150, "Dentro")
    assert place_of(document, "Dentro") == (
        (1, pytest.approx((597.8, 60, 608.5, 90), abs=1)) if degrees else upright
    )


@both_engines
def test_a_media_box_that_starts_off_zero(engine):
    writer = opened(listing())
    writer.pages[0].add_transformation(Transformation().translate(-300, 200))
    writer.pages[0].mediabox = RectangleObject((-300, 200, 295, 1042))
    assert blocks(written(writer), engine) == SHOWN
    assert place_of(read(written(writer), engine), "14,00") == printed_at(175, 184, "14,00")


@both_engines
def test_rules_in_nested_forms_land_round_their_text(engine):
    printer = Printer()
    canvas = printer.canvas
    canvas.beginForm("grid")
    printer.table(400, " | ", " | ", " | ", step=220)
    canvas.endForm()
    canvas.beginForm("outer")
    canvas.scale(0.5, 1)
    canvas.doForm("grid")
    canvas.endForm()
    printer.text(60, 100, SHOWN[0])
    printer.text(140, 144, "Serie").text(250, 144, "Strike").text(140, 164, "Alfa").text(250, 164, "12,50")
    printer.text(140, 184, "Beta").text(250, 184, "14,00")
    canvas.translate(100, 270)
    canvas.doForm("outer")
    table = read(printer, engine).blocks[1]
    assert table.merges_known
    assert [[cell.text for cell in row] for row in table.rows] == SHOWN[1]


def test_page_images_pass_over_absent_pages_and_bound_their_size():
    [(number, image, size)] = page_images(Printer((14_000, 14_000)).text(9, 9, "x").pdf(), [0, 1, 2], 150)
    assert (number, size, image.size) == (1, (14_000, 14_000), (5_000, 5_000))
