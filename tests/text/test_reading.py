import pytest

from avvisi.errors import LimitExceeded
from avvisi.options import Limits
from avvisi.reading.text import decode, read_text
from avvisi.values.folding import fold
from tests.resaving import WAYS
from tests.support import SHARED, needs_shared
from tests.text.reading import COLUMNED, HTML, MARKDOWN, Labels, blocks, passages, read


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (MARKDOWN, "markdown"),
        (HTML, "html"),
        (COLUMNED, "text"),
        (COLUMNED + "\n(**) nota, ** altra nota\n", "text"),
        ("Oggetto\tprova\n", "text"),
        ("<div>Avviso</div>", "html"),
        ("<table><tr><td>a<td>b</table>\n\n**Oggetto** prova", "markdown"),
        ("", "text"),
    ],
)
def test_the_format_goes_by_content_and_the_text_is_kept(text, expected):
    document = read(text)
    assert (document.format, document.text) == (expected, text)


def test_form_feeds_give_pages():
    assert read("uno\n\fdue\n\f").page_starts == [0, 5]
    assert read("uno\n").page_starts == []


def test_too_much_text_is_refused_by_name():
    assert read_text("# Avviso", Labels(), Limits(text_characters=8)).blocks
    with pytest.raises(LimitExceeded, match=r"8 characters \(text_characters\)"):
        read_text("# Avviso!", Labels(), Limits(text_characters=8))


@pytest.mark.parametrize("text", ["K=10 e X=25", "E =\nA × K", "> 2 anni\n> 5 anni\n>= 7 anni", ">= EUR 5"])
def test_formulas_and_comparisons_are_not_taken_for_mail(text):
    assert blocks(f"# Avviso\n\n{text}")[1:] == [text]


def test_a_comparison_keeps_its_sign_before_any_kind_of_space():
    assert blocks("# Avviso\n\n>\u202f1.000")[1:] == ["> 1.000"]


def test_quoted_printable_in_latin_1():
    text = "Content-Transfer-Encoding: quoted-printable\n\n# La societ=E0 emit=\ntente =3D x"
    assert blocks(text)[-1] == "# La società emittente = x"


def gist(document):
    """Kinds and words of the blocks, apart from what the grammar folds."""
    kinds = [type(block) for block in document.blocks]
    words = [fold(passage.text).replace("'", "").replace("€", "eur") for passage in passages(document)]
    return kinds, words


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("text", [MARKDOWN, COLUMNED], ids=["markdown", "columned"])
def test_a_text_saved_again_gives_the_same_blocks(text, way):
    kinds, words = gist(read(text))
    document = read(decode(WAYS[way](text)))
    saved_kinds, saved_words = gist(document)
    # A title or a mail header stands above.
    assert (saved_kinds[-len(kinds) :], saved_words[-len(words) :]) == (kinds, words)
    figures = [
        (sign, at)
        for passage in passages(document)
        for sign, at in zip(passage.text, passage.offsets, strict=True)
        if sign.isdigit()
    ]
    assert figures
    assert all(document.text[at] == sign for sign, at in figures)


@needs_shared
def test_converter_output_keeps_its_figures_and_loses_its_markup():
    paths = [*SHARED.glob("cases/*/markdown.md"), *SHARED.glob("cases/*/original.txt")]
    assert paths
    for path in paths:
        text = decode(path.read_bytes())
        found = passages(read(text))
        covered = {at for passage in found for at in passage.offsets}
        lost = [at for at, sign in enumerate(text) if sign in "0123456789" and at not in covered]
        assert all(text[:at].endswith(("<sup>", "^")) for at in lost), path
        for mark in ("~~", "</", "\\", "$$", "|"):
            assert not any(mark in passage.text for passage in found), (path, mark)


def test_a_margin_is_taken_off_the_first_line_of_a_page_too():
    lines = ["Codice ISIN     Cedola", "IT0000000015    3,5", "IT0000000023    4"]
    assert blocks("    Titoli\n\f" + "".join(f"    {line}\n" for line in lines))[-1] == [
        ["Codice ISIN", "Cedola"],
        ["IT0000000015", "3,5"],
        ["IT0000000023", "4"],
    ]
