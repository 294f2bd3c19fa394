"""Entry into force, rulebooks and article headings in words that no stock formula holds."""

import pytest

from tests.amendments.notices import OPENING, parse
from tests.writing import table


def days(notice):
    return [str(event.date) for event in notice.events]


@pytest.mark.parametrize(
    "text",
    [
        "Le nuove regole produrranno i loro effetti dal 6 maggio 2024.",
        "Il testo rivisto vale dal 6 maggio prossimo; quello attuale risale al 3 luglio 2019.",
        "La disciplina scatta lunedì 6 maggio 2024. C'è tempo fino al 30 giugno 2024 per gli altri.",
        "Si comincia il 6 maggio 2024. La simulazione è in calendario il 27 aprile 2024.",
        "Gli intermediari dovranno attenersi al nuovo testo a partire dal 6 maggio 2024.",
        "Il passaggio alla nuova griglia avverrà il 6 maggio 2024, e il 3 maggio 2024 si terrà un incontro.",
        "Chiusa la consultazione, le modifiche prenderanno corpo il 6 maggio 2024.",
        "Il testo, votato il 7 marzo 2024, diventa vincolante il 6 maggio 2024.",
        "Decorrenza: 6 maggio 2024",
        "Il primo giorno di validità del testo sarà il 6 maggio 2024.",
        "L'avvio slitta dal 22 aprile al 6 maggio 2024.",
        "I nuovi orari non partiranno più il 22 aprile 2024, bensì il 6 maggio 2024.",
        "Le modifiche entreranno in vigore non il 22 aprile 2024 ma il 6 maggio 2024.",
        "Le modifiche, attese per il 22 aprile 2024, entreranno invece in vigore il 6 maggio 2024.",
        "L'ultima seduta con i tick attuali è il 3 maggio 2024; dal 6 maggio 2024 valgono le nuove.",
        "Le modifiche entrano in vigore il 6 maggio 2024. Dal 22 aprile 2024 il nuovo testo è sul sito.",
        "Le modifiche entrano in vigore il 6 maggio 2024. Dal 22 aprile 2024 gli operatori potranno "
        "provare le nuove funzioni.",
        "Le modifiche entrano in vigore il 6 maggio 2024. I nuovi contratti saranno consultabili in "
        "anagrafica dal 2 maggio 2024.",
        "Le modifiche non entreranno in vigore il 22 aprile 2024. Lo faranno il 6 maggio 2024.",
        "L'entrata in vigore, fissata al 13 maggio 2024 dall'Avviso n. 120, è anticipata al 6 maggio 2024.",
        "L'Avviso n. 120 fissava l'entrata in vigore al 22 aprile 2024. La nuova data è il 6 maggio 2024.",
        "Le modifiche entravano in vigore il 22 aprile 2024. Il termine è spostato al 6 maggio 2024.",
        "Dove è scritto «in vigore dal 22 aprile 2024» si legga «in vigore dal 6 maggio 2024».",
        "Le modifiche valgono dal 6 maggio 2024. Gli accessi saranno attivi dal 15 aprile 2024.",
        "Le modifiche valgono dal 6 maggio 2024. Per spiegare le nuove regole ci si vede il 24 aprile 2024.",
        "We said that the changes would apply from 22 April 2024. They will now apply from 6 May 2024.",
        "The revised text will be binding on members from 6 May 2024.",
        "The switch is planned for Monday 6 May 2024. Members may send comments until 20 April 2024.",
        "Go-live date: May 6, 2024",
        "The exchange has pushed back the launch from 22 April to 6 May 2024.",
    ],
)
def test_the_day_is_found_whatever_the_verb(text):
    assert days(parse(text)) == ["2024-05-06"]


@pytest.mark.parametrize(
    "text",
    [
        "Il 22 aprile 2024 si apre una fase, il 6 maggio 2024 un'altra.",
        "La prova generale è in calendario il 27 aprile 2024.",
        "Le domande vanno presentate entro il 6 maggio 2024.",
    ],
)
def test_a_day_is_not_guessed_among_several_or_from_another_matter(text):
    assert days(parse(text)) == []


@pytest.mark.parametrize(
    "text",
    [
        "La decorrenza non è stata ancora fissata.",
        "Borsa Italiana renderà noto più avanti quando il testo sarà applicato.",
        "Il giorno di avvio dipende dai collaudi e sarà indicato in un prossimo Avviso.",
        "Le modifiche si applicheranno da una data che verrà comunicata a tempo debito.",
        "L'entrata in vigore del 6 maggio 2024 è sospesa fino a nuova comunicazione.",
        "Le modifiche non entreranno in vigore il 6 maggio 2024. La nuova data sarà comunicata in seguito.",
        "The go-live date will be made known in due course.",
    ],
)
def test_an_open_day_is_pending(text):
    notice = parse(text)
    assert (days(notice), notice.pending) == ([], ["/events"])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Se il collaudo riesce, le modifiche valgono dal 6 maggio 2024.", "collaudo"),
        ("Le modifiche valgono dal 6 maggio 2024, qualora la Consob dia il suo assenso.", "assenso"),
        ("Le modifiche valgono dal 6 maggio 2024. L'avvio resta subordinato ai collaudi.", "collaudi"),
        ("Le modifiche valgono dal 6 maggio 2024, purché la prova di sabato 27 aprile riesca.", "prova"),
        ("Le modifiche valgono dal 6 maggio 2024, se i test il 27 aprile 2024 riescono.", "test"),
        ("The changes apply from 6 May 2024 unless the rehearsal on 27 April fails.", "rehearsal"),
    ],
)
def test_a_condition_in_any_form(text, words):
    [event] = parse(text).events
    assert str(event.date) == "2024-05-06"
    assert words in event.condition


@pytest.mark.parametrize(
    "text",
    [
        "I nuovi tick scattano il 6 maggio 2024. Per i nuovi orari si dovrà attendere il 3 giugno 2024.",
        "La disciplina dei tick entra in vigore il 6 maggio 2024; quella degli orari il 3 giugno 2024.",
        "La tabella dei tick entra in vigore il 6 maggio 2024. Gli orari si applicano dal 3 giugno 2024.",
        "Il calendario è il seguente:\n\n- tick: dal 6 maggio 2024;\n- orari: dal 3 giugno 2024.",
        table("Argomento | In vigore dal", "tick | 6 maggio 2024", "orari | 3 giugno 2024"),
        table("Decorrenza | Materia", "6 maggio 2024 | tick", "3 giugno 2024 | orari"),
    ],
)
def test_each_topic_has_its_day(text):
    notice = parse(text)
    assert days(notice) == ["2024-05-06", "2024-06-03"]
    assert "tick" in notice.events[0].scope
    assert "orari" in notice.events[1].scope


def test_one_topic_has_a_day_and_the_other_waits():
    notice = parse("I nuovi tick valgono dal 6 maggio 2024. Per i nuovi orari seguirà un apposito Avviso.")
    assert (days(notice), notice.pending) == (["2024-05-06"], ["/events"])


@pytest.mark.parametrize(
    ("subject", "rulebooks"),
    [
        ("Novità nel Regolamento dei Mercati e nelle Istruzioni", ["rules", "instructions"]),
        ("Istruzioni: nuovi tick in attuazione del Regolamento dei Mercati", ["instructions"]),
        (
            "Guida ai Parametri: adeguamento alle modifiche al Regolamento e alle Istruzioni",
            ["parameters_guide"],
        ),
        ("Updated Market Rules", ["rules"]),
    ],
)
def test_a_rulebook_in_the_subject_is_amended_unless_only_pointed_to(subject, rulebooks):
    assert parse(OPENING, subject=subject).amendment.rulebooks == rulebooks


@pytest.mark.parametrize(
    "heading",
    [
        "Art. IA.5.2.7: Lotti minimi",
        "Articolo IA.5.2.7. Lotti minimi",
        "**Articolo IA.5.2.7 Lotti minimi**",
        "Articolo IA.5.2.7\n\nLotti minimi",
        "IA.5.2.7 - Lotti minimi",
        "Nuovo articolo IA.5.2.7 (Lotti minimi)",
        "Articolo IA.5.2.7 «Lotti minimi»",
        "L'articolo IA.5.2.7 (Lotti minimi) delle Istruzioni è così riformulato:",
    ],
)
def test_an_article_under_any_form_of_heading(heading):
    [found] = parse(f"{OPENING}{heading}\n\n1. Il lotto è di dieci titoli.").amendment.articles
    assert (found.number, found.title_it) == ("IA.5.2.7", "Lotti minimi")
    assert found.text_it == "1. Il lotto è di dieci titoli."


def test_the_first_line_of_a_paragraph_is_no_title():
    text = f"{OPENING}Articolo IA.5.2.7\nIl lotto minimo delle obbligazioni è stabilito\nin dieci titoli."
    [found] = parse(text).amendment.articles
    assert found.title_it is None
