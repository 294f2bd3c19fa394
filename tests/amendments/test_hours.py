import pytest

from tests.amendments.notices import ENGLISH_OPENING, OPENING, article, hours, parse
from tests.writing import codes, table

LEAD_IN = "1. Le negoziazioni si svolgono con i seguenti orari:\n\n"
DAY = ["opening_auction 07:30:00 09:01:00", "continuous 09:01:00 17:50:00", "other 17:50:00 18:00:00"]


def parse_hours(text):
    return parse(OPENING + article(text, "Modalità di negoziazione"))


@pytest.mark.parametrize(
    "rows",
    [
        "7.30 – 9.01 asta di apertura (pre-asta, validazione)\n09.01 - 17:50 negoziazione continua\n"
        "17.50 – 18.00 cancellazione proposte",
        "Asta di apertura: 7.30 - 9.01\nNegoziazione continua: 9.01 - 17.50\nCancellazione "
        "proposte: 17.50 - 18.00",
        "a) asta di apertura (pre-asta, validazione) dalle ore 7.30 alle ore 9.01;\n\nb) "
        "negoziazione continua "
        "dalle 9:01 alle 17:50;\n\nc) cancellazione proposte dalle ore 17.50 alle ore 18.",
        "Opening auction 7.30am - 9.01am\nContinuous trading 9.01am - 5.50pm\nOrder "
        "cancellation 5.50pm - 6pm",
        "L'asta di apertura si svolge dalle 7.30 alle 9.01. La negoziazione continua ha luogo "
        "dalle 9.01 alle "
        "17.50, anziché dalle 9.00 alle 17.30. La cancellazione delle proposte avviene dalle "
        "17.50 alle 18.00.",
    ],
)
@pytest.mark.parametrize("reshape", [str, str.upper, str.lower, lambda text: " ".join(text.split())])
def test_lists_and_sentences(rows, reshape):
    assert hours(parse_hours(reshape(LEAD_IN + rows))) == DAY


@pytest.mark.parametrize(
    "rows",
    [
        [
            "Fase | Inizio | Fine",
            "Asta di apertura | 7.30 | 9.01",
            "Negoziazione continua | 9.01 | 17.50",
            "Chiusura del sistema | 17.50 | 18.00",
        ],
        [
            "Fase | Orari fino al 3 maggio 2024 | Orari dal 6 maggio 2024",
            "Asta di apertura | 8.00 - 9.00 | 7.30 - 9.01",
            "Negoziazione continua | 9.00 - 17.30 | 9.01 - 17.50",
            "Cancellazione proposte | - | 17.50 - 18.00",
        ],
        [
            "New hours | Current hours | Phase",
            "7.30 - 9.01 | 8.00 - 9.00 | Opening auction",
            "9.01 - 17.50 | 9.00 - 17.30 | Continuous trading",
            "17.50 - 18.00 | 17.30 - 18.00 | Order cancellation",
        ],
    ],
)
def test_tables(rows):
    notice = parse_hours(LEAD_IN + table(*rows))
    assert (hours(notice), notice.other_tables) == (DAY, [])


def test_a_list_of_the_current_hours_is_passed_over():
    lists = (
        "Orari attuali:\n\n9.00 - 17.30 negoziazione continua\n\nNuovi orari:\n\n9.00 - 17.50 "
        "negoziazione continua"
    )
    assert hours(parse(OPENING + lists)) == ["continuous 09:00:00 17:50:00"]


def test_the_next_sentence_does_not_qualify_the_last_row():
    rows = "9.00 - 17.30 negoziazione continua\nNel giorno di scadenza (un venerdì) si chiude prima."
    assert [row.applies for row in parse_hours(LEAD_IN + rows).trading_hours] == [None]


def test_the_phase_may_follow_its_times_in_a_sentence():
    text = "Si negozia dalle ore 9.05 alle ore 17.30 in modalità di negoziazione continua."
    assert hours(parse_hours(text)) == ["continuous 09:05:00 17:30:00"]


def test_a_list_within_one_cell():
    cell = "Asta di apertura: 7.30 - 9.01; Negoziazione continua: 9.01 - 17.50"
    assert hours(parse_hours(table("Caratteristica | Descrizione", f"Orari | {cell}"))) == DAY[:2]


def test_the_article_repeats_the_note():
    note = table(
        "Fase | Orario attuale | Nuovo orario", "Negoziazione continua | 9.00 - 17.30 | 9.00 - 17.50"
    )
    notice = parse(OPENING + note + article(LEAD_IN + "9.00 - 17.50 negoziazione continua", "Orari"))
    assert hours(notice) == ["continuous 09:00:00 17:50:00"]


def test_every_phase_with_its_brackets():
    notice = parse_hours(
        LEAD_IN + "7.15 - 7.30 pre-negoziazione\n\n7.30 - 9.00 (9.00.00 - 9.00.59) asta di apertura\n\n"
        "9.00 - 20.30 negoziazione continua, articolata come segue:\n\n9.00 - 17.30 sessione diurna;\n\n"
        "17.50 - 20.30 negoziazione continua sessione serale;\n\n17.30 - 17.35 asta di chiusura\n\n"
        "17.35 (17.35.00 - 17.35.59) - 17.42 negoziazione al prezzo di asta di chiusura (CPX)\n\n"
        "7.30 - 12.30 Large-in-Scale Trade Facility (LiS) (nel giorno di scadenza)"
    )
    assert hours(notice) == [
        "pre_trading 07:15:00 07:30:00",
        "opening_auction 07:30:00 09:00:00 09:00:59",
        "continuous 09:00:00 20:30:00",
        "continuous_day 09:00:00 17:30:00",
        "continuous_evening 17:50:00 20:30:00",
        "closing_auction 17:30:00 17:35:00",
        "trading_at_last 17:35:00 17:42:00",
        "large_in_scale 07:30:00 12:30:00",
    ]
    assert [row.applies for row in notice.trading_hours] == [None] * 7 + ["nel giorno di scadenza"]
    assert {row.scope for row in notice.trading_hours} == {None}


@pytest.mark.parametrize(
    "row",
    [
        "8.00 - 9.00 9.00.59) | (9.00.00 - asta di apertura",
        "8.00 - 9.00 (9.00.00 - | 9.00.59) asta di apertura",
    ],
)
def test_a_bracket_that_wraps_into_the_next_cell(row):
    assert hours(parse_hours(LEAD_IN + table(" | ", row))) == ["opening_auction 08:00:00 09:00:00 09:00:59"]


@pytest.mark.parametrize(
    "text",
    [
        "1. Le negoziazioni per i futures avvengono con i seguenti orari:\n\n9.00 - 22.00 "
        "negoziazione continua\n\n"
        "2. Per le opzioni le negoziazioni avvengono con i seguenti orari:\n\n9.00 - 17.30 "
        "negoziazione continua",
        LEAD_IN + table("Fase | futures | opzioni", "Negoziazione continua | 9.00 - 22.00 | 9.00 - 17.30"),
    ],
)
def test_each_product_is_a_scope(text):
    rows = parse_hours(text).trading_hours
    assert [(row.scope, str(row.end)) for row in rows] == [("futures", "22:00:00"), ("opzioni", "17:30:00")]


@pytest.mark.parametrize(
    "text",
    [
        "La negoziazione continua terminerà alle ore 17.40, anziché alle ore 17.30.",
        "Nel giorno di scadenza la negoziazione continua termina alle ore 12:30.",
        "I market maker quotano durante la negoziazione continua, dalle ore 9.30 alle ore 17.40.",
        "Attualmente la negoziazione continua si svolge dalle 9.00 alle 17.30.",
    ],
)
def test_times_that_are_no_hours(text):
    assert parse_hours(text).trading_hours == []


def test_old_and_new_time_without_markup():
    notice = parse_hours(LEAD_IN + "9.00 - 17.30 17.50 negoziazione continua")
    assert (hours(notice), codes(notice)) == (["continuous 09:00:00"], ["ambiguous_value"])


def test_halves_are_compared():
    notice = parse(
        OPENING
        + article(LEAD_IN + "9.00 - 17.50 negoziazione continua")
        + f"{ENGLISH_OPENING}Article IA.5.2.7 (Trading methods)\n\n9.00am - 5.30pm continuous trading"
    )
    assert (hours(notice), codes(notice)) == (["continuous 09:00:00 17:50:00"], ["language_mismatch"])
