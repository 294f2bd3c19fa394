import pytest

from tests.layout.outlines import arranged, outline, read


def test_blank_lines_part_paragraphs():
    assert read("Primo capoverso,\nsu due righe.\n\nSecondo.") == [
        "Primo capoverso,\nsu due righe.",
        "Secondo.",
    ]


def test_hyphenated_word_is_mended():
    assert read("inizio delle nego-\nziazioni") == ["inizio delle negoziazioni"]


def test_justified_text_is_no_table():
    assert read("""
        Il  prestito  sarà  negoziato  sul  mercato  dal
        giorno   successivo   alla   chiusura   del  suo
        periodo di offerta.
    """) == [
        "Il prestito sarà negoziato sul mercato dal\ngiorno successivo alla chiusura del suo\n"
        "periodo di offerta."
    ]


def test_two_spaces_after_a_full_stop_are_no_column():
    assert read("""
        Il titolo è sospeso.  Seguirà un Avviso.  Gli ordini sono
        cancellati.  Restano validi i contratti.  Nulla cambia per le
        opzioni.  Distinti saluti.
    """) == [
        "Il titolo è sospeso. Seguirà un Avviso. Gli ordini sono\n"
        "cancellati. Restano validi i contratti. Nulla cambia per le\nopzioni. Distinti saluti."
    ]


@pytest.mark.parametrize(
    "markers", [("-", "-"), ("•", "•"), ("1.", "2."), ("a)", "b)"), ("(i)", "(ii)"), ("1.1", "1.2")]
)
def test_list_markers_are_no_labels(markers):
    first, second = markers
    assert read(
        f"{first:6}gli ordini sono cancellati\n      alla chiusura\n{second:6}le serie sono rettificate"
    ) == [f"{first} gli ordini sono cancellati\nalla chiusura\n{second} le serie sono rettificate"]


def test_text_beside_its_translation():
    assert read("""
        Le modifiche descritte in questo Avviso       The amendments described in this Notice
        entrano in vigore il 3 giugno 2024, se i      enter into force on 3 June 2024, if the
        test hanno esito positivo.                    tests are successful.

        Gli ordini presenti sono cancellati alla      Standing orders are cancelled at the
        chiusura.                                     close.
    """) == [
        "Le modifiche descritte in questo Avviso\nentrano in vigore il 3 giugno 2024, se i\n"
        "test hanno esito positivo.",
        "Gli ordini presenti sono cancellati alla\nchiusura.",
        "The amendments described in this Notice\nenter into force on 3 June 2024, if the\n"
        "tests are successful.",
        "Standing orders are cancelled at the\nclose.",
    ]


def test_bold_lines_are_headings_and_bold_words_a_lead():
    blocks = arranged(
        (1, (0, "*Premessa")),
        (1, (0, "Le posizioni aperte sono rettificate alla chiusura della seduta.")),
        (2, (0, "*Lotto"), (28, "resta invariato per le serie di nuova generazione.")),
    )
    assert outline(blocks) == [
        "# Premessa",
        "Le posizioni aperte sono rettificate alla chiusura della seduta.",
        "Lotto resta invariato per le serie di nuova generazione.",
    ]
    assert [block.bold_lead for block in blocks[1:]] == [0, len("Lotto")]


def test_bold_line_inside_a_sentence_is_no_heading():
    blocks = arranged(
        (1, (0, "Borsa Italiana dispone l'avvio delle negoziazioni del prestito")),
        (1, (0, "*Tessile Brembana Tasso Fisso 2024-2029 Serie Speciale Verde")),
        (1, (0, "dal giorno 4 marzo.")),
    )
    assert len(blocks) == 1
