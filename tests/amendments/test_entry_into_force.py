import subprocess
import sys

import pytest

import avvisi
from tests.amendments.notices import ENGLISH_OPENING, OPENING, parse, text_of
from tests.writing import codes, wrapped


def days(notice):
    return [str(event.date) for event in notice.events]


ONE_DATE = [
    "Le modifiche al Regolamento, deliberate dal Consiglio di Amministrazione nella seduta del 7 marzo "
    "2024 e approvate dalla Consob, nonché quelle alle Istruzioni, entreranno in vigore "
    "lunedì 6 maggio 2024.",
    "A far data dal 6 maggio 2024, le modifiche approvate dalla Consob entrano in vigore.",
    "La Consob ha approvato la nuova disciplina, che entra in vigore il 6 maggio 2024.",
    "Le modifiche entrano in vigore il 6 maggio 2024. Le disposizioni del D.Lgs. n. 25/2024 entreranno "
    "in vigore il 1° luglio 2024.",
    "Facendo seguito all'Avviso di Borsa numero 812, relativo alle modifiche in vigore dal 22 aprile "
    "2024, si comunica che dal 6 maggio 2024 entra in vigore la nuova Guida.",
    "Further to Notice no. 812, the date of 6 May 2024 for the entry into force of the Rules is confirmed.",
    "Le modifiche entrano in vigore il 6 maggio 2024.",
    "La modifica entra il vigore lunedì 6 Maggio 2024.",
    "Le modifiche entreranno in vigore il 6 maggio p.v. Il testo sarà sul sito di Borsa Italiana S.p.A.",
    "Si pubblica il testo delle Istruzioni in vigore dal 06/05/2024.",
    "A far data dal 6 maggio 2024, con l'avvio del nuovo servizio, entrano in vigore le modifiche.",
    "Il 6 maggio 2024 entreranno in vigore le modifiche di seguito descritte.",
    "L'entrata in vigore delle modifiche al Regolamento è stabilita nel 6 maggio 2024.",
    "La data di entrata in vigore delle modifiche è stabilita per lunedì 6 maggio 2024.",
    "La data di entrata in vigore delle modifiche approvate il 2 aprile 2024 è il 6 maggio 2024.",
    "Data di entrata in vigore: 6 maggio 2024",
    "**DATA DI ENTRATA IN VIGORE 6 MAGGIO 2024**\n\nSi rivede la disciplina degli ordini.",
    "**Entrata in vigore**\n\n6 maggio 2024",
    "Le modifiche saranno efficaci a partire dalla seduta del 6 maggio 2024.",
    "Le modifiche, approvate dalla Consob con delibera n. 23050 del 3 aprile u.s. e deliberate "
    "dall'Assemblea nella seduta del 7 marzo 2024, entrano in vigore il 6 maggio 2024.",
    "La Consob, con delibera n. 23050 del 3 aprile 2024, ha approvato le modifiche, che entreranno in "
    "vigore il 6 maggio 2024.",
    "Al termine della seduta del 3 maggio 2024 gli ordini saranno cancellati e le modifiche entreranno "
    "in vigore il 6 maggio 2024.",
    "Le modifiche entrano in vigore il 6 maggio 2024; gli operatori hanno tempo fino al 28 giugno 2024.",
    "Le modifiche entrano in vigore il 6 maggio 2024 e gli ordini saranno cancellati il 3 maggio 2024.",
    "Il Regolamento delegato (UE) 2024/88 entra in vigore il 2 maggio 2024. Le modifiche entrano in "
    "vigore il 6 maggio 2024.",
    "In attuazione del Regolamento (UE) 2024/88, in vigore dal 2 maggio 2024, i nuovi tick entrano in "
    "vigore il 6 maggio 2024.",
    "Le modifiche entrano in vigore il 6 maggio 2024. In vista dell'entrata in vigore si terrà una prova "
    "il 27 aprile 2024.",
    "La versione 57 della Guida entrerà in vigore il 6 maggio 2024 e sostituirà la versione 56, in vigore "
    "dal 5 febbraio 2024.",
    "Le modifiche entrano in vigore il 6 maggio 2024. L'entrata in vigore sarà confermata con successivo "
    "Avviso.",
    "Si fa seguito all'Avviso n. 812 del 9 gennaio 2024, con il quale si rinviava a successivo Avviso la "
    "data di entrata in vigore, e si stabilisce la data di entrata in vigore delle modifiche "
    "nel 6 maggio 2024.",
    "Si fa seguito all'Avviso n. 812 del 9 gennaio 2024 e si stabilisce la data di entrata in vigore del 6 "
    "maggio 2024 per le modifiche.",
    "Ad integrazione dell'Avviso n. 812, si conferma il 6 maggio 2024 quale data di entrata in vigore.",
    "Ad integrazione dell'Avviso n. 812, si conferma la data di entrata in vigore del 6 maggio 2024.",
    "The amendments approved with resolution no. 23050 of 3 April 2024 shall enter into force "
    "on May 6, 2024.",
    "The amendments to the Rules are effective from Monday, 6 May 2024, as the Board of Directors decided.",
    "Amendments to the Instructions of the markets: entry into force on 6th May 2024.",
    "From 6 May 2024 the amendments that are described in this Notice will apply.",
    "Further to Notice no. 812, the entry into force of the amendments on 6 May 2024 is confirmed.",
]


@pytest.mark.parametrize("body", ONE_DATE)
@pytest.mark.parametrize("reshape", [str, str.upper, str.lower, lambda text: wrapped(text, 31)])
def test_one_date_among_decoys(body, reshape):
    notice = parse(reshape(body))
    assert days(notice) == ["2024-05-06"]
    assert (notice.events[0].action, notice.events[0].condition, notice.pending) == ("in_force", None, [])


@pytest.mark.parametrize(
    ("printed", "day"),
    [
        ("l'11 luglio", "2024-07-11"),
        ("il primo luglio p.v.", "2024-07-01"),
        ("il 1° luglio 2024", "2024-07-01"),
    ],
)
def test_spellings_of_the_day(printed, day):
    assert days(parse(f"Le modifiche entreranno in vigore {printed}.")) == [day]


@pytest.mark.parametrize(
    ("body", "condition"),
    [
        (
            "Le modifiche entrano in vigore il 6 maggio 2024, compatibilmente con gli esiti delle "
            "sessioni di test.",
            "compatibilmente con gli esiti delle sessioni di test",
        ),
        (
            "Subordinatamente all'esito dei test del 27 aprile 2024, le modifiche entrano in vigore "
            "il 6 maggio 2024.",
            "Subordinatamente all'esito dei test del 27 aprile 2024",
        ),
        (
            "Le modifiche entrano in vigore, subordinatamente all'esito dei test previsti per il 27 "
            "aprile, il 6 maggio.",
            "subordinatamente all'esito dei test previsti per il 27 aprile",
        ),
        (
            "Le modifiche entrano in vigore il 6 maggio p.v. Tale data è subordinata al buon esito dei test.",
            "subordinata al buon esito dei test",
        ),
        (
            "Le modifiche entrano in vigore il 6 maggio 2024.\n\nTale data e' subordinata al buon "
            "esito dei test.",
            "subordinata al buon esito dei test",
        ),
        (
            "The amendments will enter into force on 6 May 2024 (subject to the positive "
            "outcome of the tests).",
            "subject to the positive outcome of the tests",
        ),
    ],
)
def test_condition(body, condition):
    assert [(str(e.date), e.condition) for e in parse(body).events] == [("2024-05-06", condition)]


TWO_DATES = [
    "Revisione dei tick\n\nTali modifiche entrano in vigore il 6 maggio 2024.\n\nb) Nuovi orari\n\n"
    "Queste modifiche entrano in vigore il 3 giugno 2024, subordinatamente all'esito dei test.",
    "Entrano in vigore il 6 maggio 2024 le modifiche relative a:\n\n- tick;\n\n- "
    "lotti.\n\nSubordinatamente all'esito dei test, entrano in vigore il 3 giugno 2024 quelle "
    "relative a:\n\n- orari.",
    "Le modifiche relative ai tick entrano in vigore il 6 maggio 2024, mentre quelle relative agli orari "
    "entrano in vigore il 3 giugno 2024, subordinatamente all'esito dei test.",
    "Le modifiche in materia di tick entrano in vigore il 6 maggio 2024 e quelle in materia di orari il 3 "
    "giugno 2024, subordinatamente all'esito dei test.",
    "Le modifiche entrano in vigore il 6 maggio 2024 per i tick e il 3 giugno 2024 per gli orari. "
    "Quest'ultima data è subordinata all'esito dei test.",
    "A far data dal 6 maggio 2024 entrano in vigore i nuovi tick e dal 3 giugno 2024, subordinatamente "
    "all'esito dei test, le modifiche relative agli orari.",
    "Le modifiche entrano in vigore:\n\n- il 6 maggio 2024, per quanto riguarda i tick;\n\n"
    "- il 3 giugno 2024, per quanto riguarda gli orari, subordinatamente all'esito dei test.",
    "Le modifiche entrano in vigore come segue:\n\na) Nuovi tick: 6 maggio 2024;\n\n"
    "b) Nuovi orari: 3 giugno 2024, subordinatamente all'esito dei test.",
    "Le modifiche riguardano:\n\n- la revisione dei tick (tale modifica entra in vigore il 6 "
    "maggio 2024);\n\n"
    "- l'estensione degli orari. Tale modifica entra in vigore il 3 giugno 2024, subordinatamente "
    "all'esito dei test.",
    "Le modifiche riguardano:\ni) la revisione dei tick: tale modifica entra in vigore il 6 maggio 2024;\n"
    "ii) l'estensione degli orari: tale modifica entra in vigore il 3 giugno 2024, subordinatamente "
    "all'esito dei test.",
    "A. Revisione dei tick\n\nSi riducono i valori.\n\nTali modifiche entrano in vigore il 6 maggio 2024.\n\n"
    "B. Nuovi orari\n\nSi allunga la seduta. Suddette modifiche entreranno in vigore il 3 giugno 2024. "
    "Tale data è subordinata all'esito dei test.",
    "| Modifica | Entrata in vigore |\n|---|---|\n| Nuovi tick | 6 maggio 2024 |\n"
    "| Nuovi orari | 3 giugno 2024, subordinatamente all'esito dei test |",
    "La nuova tabella dei tick entra in vigore il 6 maggio 2024. I nuovi orari entrano in vigore il 3 giugno "
    "2024, subordinatamente all'esito dei test.",
]


@pytest.mark.parametrize("body", TWO_DATES)
@pytest.mark.parametrize("reshape", [str, str.upper, str.lower, lambda text: text.replace("\n\n", " ")])
def test_each_date_has_its_own_scope_and_condition(body, reshape):
    first, second = parse(reshape(body)).events
    assert (str(first.date), first.condition, str(second.date)) == ("2024-05-06", None, "2024-06-03")
    assert "esito dei test" in second.condition.lower()
    assert "tick" in first.scope.lower() and "orari" not in first.scope.lower()
    assert "orari" in second.scope.lower() and "tick" not in second.scope.lower()


def test_topics_of_one_day_share_an_event():
    notice = parse(
        "Le modifiche relative ai tick entrano in vigore il 6 maggio 2024. Le modifiche relative agli orari "
        "entrano in vigore il 3 giugno 2024. Le modifiche relative ai lotti entrano in vigore "
        "il 6 maggio 2024."
    )
    assert [event.scope for event in notice.events] == ["tick; lotti", "orari"]


def test_a_rulebook_is_a_scope_only_beside_another():
    rules = "Le modifiche al Regolamento entrano in vigore il 6 maggio 2024"
    split = parse(f"{rules}; le modifiche alle Istruzioni il 3 giugno 2024.")
    assert [event.scope for event in split.events] == ["Regolamento", "Istruzioni"]
    whole = parse(f"{rules}, salvo quelle relative ai tick, che entrano in vigore il 3 giugno 2024.")
    assert [event.scope for event in whole.events] == [None, "tick"]


def test_a_wrong_year_in_the_summary_is_no_second_event():
    annex = "Le modifiche alle Istruzioni entrano in vigore il 6 maggio 2024.\n\n" + ENGLISH_OPENING
    notice = avvisi.parse_text(text_of(annex).replace("Si veda allegato.", OPENING.replace("2024", "2019")))
    assert (days(notice), codes(notice)) == (["2024-05-06"], ["language_mismatch"])


def test_an_exception_is_not_the_scope():
    notice = parse(
        "Le modifiche, ad eccezione di quelle relative agli orari, entrano in vigore il 6 maggio 2024. "
        "Quelle relative agli orari entrano in vigore il 3 giugno 2024."
    )
    assert [event.scope for event in notice.events] == [None, "orari"]


@pytest.mark.parametrize(
    "body",
    [
        "La data di entrata in vigore delle modifiche sarà comunicata successivamente.",
        "Articolo 4.1.2 (Lotti)\n\nL'entrata in vigore di tali modifiche sarà comunicata successivamente.",
        "La Consob ha approvato le modifiche il 3 aprile 2024 e l'entrata in vigore è rinviata a "
        "successivo Avviso.",
        "Con successivo Avviso sarà resa nota la data di entrata in vigore.",
        "Le modifiche entreranno in vigore alla data che sarà indicata con apposito Avviso.",
        "L'entrata in vigore, prevista per il 6 maggio 2024, è rinviata a data da destinarsi.",
        "The date of entry into force of the amendments will be announced in a subsequent Notice.",
    ],
)
def test_no_date_yet(body):
    notice = parse(body)
    assert (notice.events, notice.pending) == ([], ["/events"])


def test_one_topic_has_no_date_yet():
    notice = parse(
        "Le modifiche entrano in vigore il 6 maggio 2024, ad eccezione di quelle relative agli orari, la cui "
        "entrata in vigore sarà comunicata con successivo Avviso."
    )
    assert (days(notice), notice.events[0].scope, notice.pending) == (["2024-05-06"], None, ["/events"])


@pytest.mark.parametrize(
    "body",
    [
        "L'entrata in vigore delle modifiche, inizialmente prevista per il 6 maggio 2024, è differita "
        "al 3 giugno 2024.",
        "L'entrata in vigore delle modifiche, prevista per il 6 maggio 2024, è rinviata a "
        "lunedì 3 giugno 2024.",
        "L'entrata in vigore delle modifiche è posticipata dal 6 maggio 2024 al 3 giugno 2024.",
        "Le modifiche entreranno in vigore il 3 giugno 2024, anziché il 6 maggio 2024.",
        "L'avvio dei nuovi orari, inizialmente previsto per il 6 maggio, è posticipato al 3 giugno 2024. "
        "La sessione di test è rinviata al 25 maggio 2024.",
        "Era stata fissata, con Avviso n. 812, l'entrata in vigore il 6 maggio 2024. Tale data è "
        "posticipata al 3 giugno 2024.",
        "The entry into force, which was scheduled for 6 May 2024, has been postponed until 3 June 2024.",
        "The entry into force, originally scheduled for 6 May 2024, is postponed to 3 June 2024.",
        "The entry into force of the amendments is postponed from 6 May 2024 to 3 June 2024.",
    ],
)
def test_postponement(body):
    events = parse(body).events
    assert [(str(event.date), str(event.previous_date)) for event in events] == [("2024-06-03", "2024-05-06")]


def test_date_in_the_subject_alone():
    subject = "Modifiche alle Istruzioni: entrata in vigore 6 maggio 2024"
    assert days(parse("Si rivede la disciplina degli ordini.", subject=subject)) == ["2024-05-06"]


def test_summary_on_the_cover_is_the_same_event():
    summary = (
        "Le modifiche alle Istruzioni entrano in vigore il 6 maggio 2024.\n\n"
        "The amendments to the Instructions will enter into force on 6 May 2024."
    )
    notice = avvisi.parse_text(text_of(summary).replace("Si veda allegato.", summary))
    assert (days(notice), codes(notice)) == (["2024-05-06"], [])


def test_halves_that_differ_keep_the_italian():
    notice = parse(
        "Le modifiche alle Istruzioni entrano in vigore il 6 maggio 2019.\n\n"
        "The amendments to the Instructions will enter into force on 6 May 2024."
    )
    assert days(notice) == ["2019-05-06"]
    assert "language_mismatch" in codes(notice)


def test_impossible_day_is_reported():
    notice = parse("Le modifiche entrano in vigore il 31 aprile 2024.")
    assert all(event.date is None for event in notice.events)
    assert "invalid_date" in codes(notice)


def test_spacy_is_loaded_only_for_a_cue():
    text = text_of("Si rivede la disciplina degli ordini, approvata il 3 aprile 2024.")
    script = f"import sys, avvisi; print(avvisi.parse_text({text!r}).kind, 'spacy' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["rule_amendment", "False"]
