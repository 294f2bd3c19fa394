"""Short ways to read a text and to look at the result."""

from avvisi.options import Limits
from avvisi.reading.document import Heading, Pair, Table
from avvisi.reading.text import read_text
from avvisi.reading.text.columns import passages_of

LABELS = {
    "codice isin",
    "lotto minimo",
    "data di scadenza",
    "oggetto",
    "emittente",
    "mittente del comunicato",
}

MARKDOWN = """\
| **AVVISO n.512** | 3 Marzo 2026 | MOT - EuroMOT |
| --- | --- | --- |

Mittente del comunicato : BORSA ITALIANA

Società oggetto dell'Avviso : CARTIERE DI VALLOMBRA

### Modifica dell’offerta

**Lotto minimo** 1.000 € a partire dal 9 marzo, così come già “notificato”<sup>1</sup> agli
operatori co-dealer &amp; specialisti – salvo ~~proroga~~ rettifica.

- primo punto dell'elenco;
- secondo punto, con $K = \\frac{a - b}{a}$.

| Codice ISIN | Descrizione | Cedola |
|---|---|---|
| IT0000000015 | VALLOMBRA 2026/31<br>tasso fisso | ~~3,5~~ **3,75** |
| IT0000000023 | VALLOMBRA 2026/33 | 4 |
"""

COLUMNED = """\
Mittente del comunicato      :   BORSA ITALIANA
Oggetto                      :   Inizio delle negoziazioni - obbligazioni

L'offerta è già chiusa: la società ne darà notizia con un successivo "Avviso".

Emittente:                       Cartiere di Vallombra S.p.A.
Lotto minimo:                    1.000 EUR
Data di scadenza:                09/03/2031
"""

HTML = """\
<!DOCTYPE html><html><head><title>Avvisi</title><style>.old { text-decoration: line-through }</style></head>
<body><h1>Modifica dell&rsquo;offerta</h1>
<p><b>Lotto minimo</b> <span class=old>500</span> 1.000&nbsp;&euro; per la societ&agrave;<sup>1</sup></p>
<ol><li>primo<li>secondo</ol>
<table><tr><th colspan=2>Titolo<th>Cedola<tr><td rowspan=2>IT0000000015<td>A<td>3,5<tr><td>B<td>4</table>
</body></html>
"""


class Labels:
    def is_label(self, text):
        return text.lower().strip(" :") in LABELS

    def begins_label(self, text):
        return any(label.startswith(text.lower().strip(" :")) for label in LABELS)

    def opens_attachment(self, page_text):
        return False


def read(text):
    return read_text(text, Labels(), Limits())


def outline(document):
    """A string for each paragraph, "# " before a heading, a tuple for a pair, and lists for a table."""
    return [_outline(block) for block in document.blocks]


def blocks(text):
    return outline(read(text))


def struck(text):
    return [run.text for run in read(text).struck]


def passages(document):
    return [passage for block in document.blocks for passage in passages_of(block)] + document.struck


def _outline(block):
    if isinstance(block, Table):
        return [[cell.text for cell in row] for row in block.rows]
    if isinstance(block, Pair):
        return block.label.text, block.value.text
    return f"# {block.text.text}" if isinstance(block, Heading) else block.text.text
