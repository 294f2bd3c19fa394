import pytest

from avvisi.reading.document import Paragraph
from tests.text.reading import blocks, read, struck


def body(text):
    """The blocks of a text that a heading shows to be Markdown."""
    return blocks(f"# Avviso\n\n{text}")[1:]


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("dal **9 marzo**, *salvo* _proroga_ o __revoca__", "dal 9 marzo, salvo proroga o revoca"),
        ("in ***ogni*** caso", "in ogni caso"),
        ("3. senza apertura**", "3. senza apertura"),
        ("**senza chiusura", "senza chiusura"),
        ("<i>a</i> <U>b</U> <span style='x'>c</span> P<sub>ex</sub>", "a b c Pex"),
        ("prima<br>dopo<br />fine", "prima\ndopo\nfine"),
        (
            "500<sup>1</sup> e 600<sup>(2)</sup> e 700<sup>*</sup> e 800[^3] e 900^4^",
            "500 e 600 e 700 e 800 e 900",
        ),
        ("500<sup>[1](#page-2-0)</sup> e 600<sup>**2**</sup>", "500 e 600"),
        ("500<sup><b>1</b></sup> e 600<sup class='n'>(a)</sup>", "500 e 600"),
        ("il 1<sup>o</sup> marzo, 2<sup>nd</sup>", "il 1° marzo, 2nd"),
        ("il coefficiente K^2 e 10^6", "il coefficiente K e 10^6"),
        ("S&amp;P &lt;b&gt; &#8364;&nbsp;5 CC&G; &notices;", "S&P <b> € 5 CC&G; &notices;"),
        (r"1\. 5\% \*a\* MIL\_1 \[x\] \$5", "1. 5% *a* MIL_1 [x] $5"),
        (
            "MIL_2026_1 e 5 * 3 * 2 e 5*3*2, nota (*) e (**)",
            "MIL_2026_1 e 5 * 3 * 2 e 5*3*2, nota (*) e (**)",
        ),
        ("0 < prezzo <10 e x > 5", "0 < prezzo <10 e x > 5"),
        (
            "![logo](img/a(1).png) [il sito](https://example.com/a) <http://example.com>",
            "il sito http://example.com",
        ),
        ("[quantità](a - b) e [1](2)", "[quantità](a - b) e [1](2)"),
        ("codice `IT0000000015` <!-- image -->", "codice IT0000000015"),
        (r"$1.000$ euro al $3{,}5\%$ con $x \leq 2$", "1.000 euro al 3,5% con x ≤ 2"),
        (r"nel 2026$^{1}$ il $1^{\circ}$ giorno, $10^{6}$", "nel 2026 il 1° giorno, 10^6"),
        (r"$$\text{Lotto} = \frac{500}{K \times 2}$$", "Lotto = 500 / (K × 2)"),
        (r"$$K = \frac{(P_{\text{c}} - d^*)}{P_c}$$", "K = (Pc - d) / Pc"),
        (r"$$\frac{\frac{a}{b}}{c}$$", "(a / b) / c"),
        ("da $100 a $200, US$5 o US$6, 5$ o 6$, $1-$2", "da $100 a $200, US$5 o US$6, 5$ o 6$, $1-$2"),
        ("la nego-\nziazione  \ncontinua\\\nqui", "la negoziazione\ncontinua\nqui"),
        (
            "Allegati:\n* uno\n  + due\n• tre\n- 4. quattro\n5.\tcinque",
            "Allegati:\n- uno\n- due\n- tre\n4. quattro\n5. cinque",
        ),
        ("-0,5% e -- e - 5", "-0,5% e -- e - 5"),
        ("> una citazione", "una citazione"),
        ("> 7 anni", "> 7 anni"),
        (r"\* \* \*", "* * *"),
    ],
)
def test_markup_leaves_the_printed_text(markup, expected):
    assert body(markup) == [expected]


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("## **Titolo** ##\ntesto", ["# Titolo", "testo"]),
        ("Titolo\n======\ntesto", ["# Titolo", "testo"]),
        ("***Testo del comunicato***", ["# Testo del comunicato"]),
        ("**Articolo 1  \n(Prezzi)**", ["# Articolo 1\n(Prezzi)"]),
        ("**Articolo 1**\n<b>(Prezzi)</b>", ["# Articolo 1\n(Prezzi)"]),
        ("**5. Il tick è unico.**", ["5. Il tick è unico."]),
        ("**" + "parola " * 30 + "fine**", ["parola " * 30 + "fine"]),
        ("uno\n\n---\n\n{1}------\n\ndue", ["uno", "due"]),
        ("**Oggetto:** a\n**Lotto minimo:** 5", ["Oggetto: a", "Lotto minimo: 5"]),
        ("**Oggetto:** dal\n**9 marzo** in poi", ["Oggetto: dal\n9 marzo in poi"]),
    ],
)
def test_headings_and_paragraphs(markup, expected):
    assert body(markup) == expected


@pytest.mark.parametrize(
    ("markup", "lead"),
    [
        ("**Lotto minimo** 1.000 **euro**", "Lotto minimo"),
        ("**Lotto** **minimo:** 1.000", "Lotto minimo:"),
        ("<b>Lotto</b>1.000", "Lotto"),
        ("~~4.~~ **3.** Il tick", "3."),
        ("Lotto **minimo**", ""),
        ("**Lotto minimo", ""),
    ],
)
def test_bold_lead(markup, lead):
    block = read(f"# Avviso\n\n{markup}").blocks[1]
    assert isinstance(block, Paragraph)
    assert block.text.text[: block.bold_lead] == lead


@pytest.mark.parametrize(
    ("markup", "kept", "runs"),
    [
        ("a ~~2~~ **3** anni", ["a 3 anni"], ["2"]),
        ("a <del>2</del><s>,5</s> <strike>o 4</strike> 3", ["a 3"], ["2,5 o 4"]),
        ("~~uno~~ **~~due~~**\n~~tre~~ resta ~~via~~", ["resta"], ["uno due\ntre", "via"]),
        ("~~uno~~~~due~~ resta", ["resta"], ["unodue"]),
        ("prima\n~~tutta la riga~~\ndopo", ["prima\ndopo"], ["tutta la riga"]),
        ("~~uno\n\ndue~~\n\ntre", ["tre"], ["uno", "due"]),
        ("<del>uno\n\ndue</del> tre", ["tre"], ["uno", "due"]),
        ("~~spaiato\n\nresta ~~via~~", ["spaiato", "resta"], ["via"]),
        ("spaiato~~ resta ~~via~~", ["spaiato resta"], ["via"]),
        ("dal~~ mese~~ giorno ~~ dopo ~~", ["dal giorno"], ["mese", "dopo"]),
        ("~~~~~~~~\nresta\n~~~~~~~~", ["~~~~~~~~\nresta\n~~~~~~~~"], []),
        ("circa ~5 o ~6", ["circa ~5 o ~6"], []),
        ("| a | b |\n|-|-|\n| ~~1~~ | ~~2~~ |\n| 3 | ~~4~~ |", [[["a", "b"], ["3", ""]]], ["1", "2", "4"]),
        ("| a | b |\n|-|-|\n| ~~1 | 2~~ 5 |", [[["a", "b"], ["", "5"]]], ["1", "2"]),
    ],
)
def test_struck_text_is_in_no_block(markup, kept, runs):
    assert body(markup) == kept
    assert struck(f"# Avviso\n\n{markup}") == runs


AB = [["a", "b"], ["1", "2"]]


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("| a | b |\n|:--|--:|\n| 1 | 2 |", [AB]),
        ("a | b\n--- | ---\n1 | 2", [AB]),
        ("| a | b\n| - | -\n| 1 | 2", [AB]),
        ("| | |\n|--|--|\n| a | b |\n| 1 | 2 |\n|---|---|", [AB]),
        ("sopra\n| a | b |\n|-|-|\n| 1 | 2 |\nsotto", ["sopra", AB, "sotto"]),
        ("| a | b |\n\n|---|---|\n\n| 1 | 2 |", [AB]),
        ("| a | b |\n|-|-|\n| - | - |\n| 1 |", [[["a", "b"], ["-", "-"], ["1", ""]]]),
        ("| a | b |\n|-|-|\n| 1 | 2 |\n| --- | --- |\n| 1 | 2 |", [[*AB, ["1", "2"]]]),
        (r"| x<br>**y** | a \| b |", [[["x\ny", "a | b"]]]),
        (
            "| a | b |\n|-|-|\n| uno\ndue | tre\nquattro |\n| 1 | 2 |",
            [[AB[0], ["uno due", "tre quattro"], AB[1]]],
        ),
        ("| Oggetto | : | x |\n| Emittente | : | y |", [[["Oggetto", "x"], ["Emittente", "y"]]]),
        ("+-+-+\n|a|b|\n+=+=+\n|1|2|\n|x| |\n+-+-+\n|3|4|\n+-+-+", [[AB[0], ["1\nx", "2"], ["3", "4"]]]),
        ("a\tb\n---\t---\n1\t2", [AB]),
        ("a\t\tb\n1\t2", [AB]),
        ("a\tb\tc\td\n\t2\t\t\n1\t2\t3", [[["a", "b", "c", "d"], ["", "2", "", ""], ["1", "2", "3", ""]]]),
        ("n.5\toggi\tMOT\nOggetto\t:\tx", [[["n.5", "oggi", "MOT"]], [["Oggetto", "x"]]]),
        ("sopra\n\n<table><tr><td>a<td>b<tr><td>1<td>2</table>\n\nsotto", ["sopra", AB, "sotto"]),
        ("Emittente: a   b  \nuno e due   3", ["Emittente:", [["a", "b"], ["uno e due", "3"]]]),
        ("Avvisi | Borsa", ["Avvisi | Borsa"]),
    ],
)
def test_tables(markup, expected):
    assert body(markup) == expected


@pytest.mark.parametrize(
    ("fragment", "expected"),
    [
        ("| | |\n|-|-|\n| 3 | 4 |", [[*AB, ["3", "4"]]]),
        ("| 3 | 4 |\n|-|-|\n| 5 | 6 |", [[*AB, ["3", "4"], ["5", "6"]]]),
        ("| A | B |\n|-|-|\n| 3 | 4 |", [[*AB, ["3", "4"]]]),
        ("| c | d |\n|-|-|\n| 3 | 4 |", [AB, [["c", "d"], ["3", "4"]]]),
        ("| | |\n|-|-|\n| Codice ISIN | Lotto minimo |", [AB, [["Codice ISIN", "Lotto minimo"]]]),
        ("| 3 | 4 | 5 |", [AB, [["3", "4", "5"]]]),
    ],
)
def test_only_fragments_of_one_table_are_joined(fragment, expected):
    assert body(f"| a | b |\n|-|-|\n| 1 | 2 |\n\n{fragment}") == expected


def test_columns_within_markdown_go_to_the_layout_reader():
    text = "# Avviso\r\n\r\nLotto minimo:        1.000\r\nData di scadenza:    09/03/2031\r\n"
    value = read(text).blocks[2].value
    assert text[value.start : value.end] == "09/03/2031"
