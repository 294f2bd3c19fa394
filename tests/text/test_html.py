import shutil
import subprocess

import pytest

from avvisi.reading.text import decode
from tests.support import require
from tests.text.reading import HTML, blocks, outline, read, struck


def page(body):
    return f"<html><body>{body}</body></html>"


def test_a_page():
    document = read(HTML)
    assert outline(document) == [
        "# Modifica dell’offerta",
        "Lotto minimo 1.000 € per la società",
        "1. primo",
        "2. secondo",
        [["Titolo", "Titolo", "Cedola"], ["IT0000000015", "A", "3,5"], ["IT0000000015", "B", "4"]],
    ]
    assert [run.text for run in document.struck] == ["500"]
    assert document.blocks[1].bold_lead == len("Lotto minimo")


def test_a_merged_cell_is_one_passage():
    table = read(HTML).blocks[-1]
    assert table.merges_known
    assert table.rows[0][0] is table.rows[0][1]
    assert table.rows[1][0] is table.rows[2][0]


def test_a_span_takes_in_the_entities_at_its_ends():
    text = page("<p>&euro; per societ&agrave;</p>")
    passage = read(text).blocks[0].text
    assert text[passage.start : passage.end] == "&euro; per societ&agrave;"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("<p>una\n  sola <i>ri</i>ga<p>due<br>tre", ["una sola riga", "due\ntre"]),
        ("<b>a</b> uno<br> <br>due", ["a uno", "due"]),
        (
            "<script>x = '<p>no</p>'</script><!-- <p>no --><p hidden>no</p><p style='display: none'>no</p>sì",
            ["sì"],
        ),
        ("<p title='a > b'>0 < 1 &lt;p&gt; **x**</p>", ["0 < 1 <p> **x**"]),
        ("<p class=MsoNormal><![if !supportLists]>1.<![endif]> uno<o:p>&nbsp;</o:p></p>", ["1. uno"]),
        ("<p><span style='font-weight:700'>Titolo</span></p>", ["# Titolo"]),
        ("<b style='font-weight:normal'><p>testo</p></b>", ["testo"]),
        ("<ul><li><p>uno</p><li>due</ul><ol type=a start=2><li>tre</ol>", ["- uno", "- due", "b. tre"]),
        ("<table><tr><td><p>a<p>b</td><td></td><td>c</table>", [[["a\nb", "", "c"]]]),
        ("<table><tr><td>Oggetto<td>:<td>x</table>", [[["Oggetto", "x"]]]),
        (
            "<table><tr><td>menu<td><p>testo<table><tr><td>a<td>b</table></table>",
            ["menu", "testo", [["a", "b"]]],
        ),
        ("<table><tr><td><h2>Titolo</h2>testo</table>", ["# Titolo", "testo"]),
        ("<div><table><tr><td>a</div><td>b</table></div>", [[["a", "b"]]]),
        ("<table><tr><td>a<td rowspan=0>b<tr><td>c<tr><td>d", [[["a", "b"], ["c", "b"], ["d", "b"]]]),
    ],
)
def test_blocks(body, expected):
    assert blocks(page(body)) == expected


def test_a_struck_run_goes_on_over_tags():
    text = page("<p><s>uno <b>due</b></s> <del>tre</del> resta <strike>via</strike></p>")
    assert struck(text) == ["uno due tre", "via"]
    assert blocks(text) == ["resta"]


def test_a_huge_span_makes_no_huge_table():
    table = read(page("<table><tr><td colspan=999999 rowspan=999999>a<td>b</table>")).blocks[0]
    assert len(table.rows) == 1
    assert len(table.rows[0]) < 100


def test_a_page_saved_by_a_word_processor(tmp_path):
    require(shutil.which("soffice"), "LibreOffice")
    (tmp_path / "in.html").write_text(HTML.replace("<span class=old>500</span>", "<s>500</s>"))
    subprocess.run(
        [
            *("soffice", f"-env:UserInstallation={tmp_path.as_uri()}/profile", "--headless"),
            *("--convert-to", "html:HTML (StarWriter)", "--outdir", "out", "in.html"),
        ],
        cwd=tmp_path,
        check=True,
        capture_output=True,
    )
    saved = decode((tmp_path / "out" / "in.html").read_bytes())
    assert "LibreOffice" in saved
    assert blocks(saved) == blocks(HTML)
    assert struck(saved) == ["500"]
