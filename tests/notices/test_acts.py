"""Suspensions, resumptions, delistings and redemptions: their kind, their days and their securities."""

import pytest

from tests.writing import codes, differences, isin, parse, table

FIRST, SECOND, THIRD = isin(1), isin(2), isin(3)
SHARES = f"le azioni ordinarie Alfa (ISIN {FIRST})"


def events(body, subject, **cover):
    notice = parse(body, subject, market="Euronext Milan", **cover)
    return notice.kind, [
        (event.action, event.date.day, event.until and event.until.day) for event in notice.events
    ]


@pytest.mark.parametrize(
    ("subject", "body", "kind", "expected"),
    [
        (
            "Sospensione",
            f"Dalla seduta odierna {SHARES} sono sospese a tempo indeterminato.",
            "suspension",
            [("suspension", 10, None)],
        ),
        (
            "Sospensione",
            f"Si comunica che {SHARES} sono sospese con effetto immediato.",
            "suspension",
            [("suspension", 10, None)],
        ),
        (
            "Sospensione",
            f"{SHARES} restano sospese dall'11 aprile 2024 fino al 15 aprile 2024.",
            "suspension",
            [("suspension", 11, 15)],
        ),
        (
            "Sospensione",
            "Borsa Italiana, vista la nota del 9 aprile 2024,\n\nDISPONE\n\n"
            f"la sospensione di {SHARES} da domani.",
            "suspension",
            [("suspension", 11, None)],
        ),
        (
            "Revoca della sospensione",
            f"{SHARES}, sospese dal 2 aprile 2024, sono riammesse dal giorno 12/04/2024.",
            "resumption",
            [("resumption", 12, None)],
        ),
        (
            "Ripresa delle negoziazioni",
            f"Le negoziazioni di {SHARES} riprenderanno giovedì 11 aprile 2024.",
            "resumption",
            [("resumption", 11, None)],
        ),
        (
            "Revoca dalla quotazione",
            f"A decorrere dalla seduta del 18 aprile 2024 {SHARES} saranno revocate dalla quotazione, "
            "previa sospensione per le sedute del 16 e 17 aprile 2024.",
            "delisting",
            [("delisting", 18, None), ("suspension", 16, 17)],
        ),
        (
            "Revoca dalla quotazione",
            f"È disposta la revoca di {SHARES}, previa sospensione nelle sedute del 16 aprile e del 17 "
            "aprile, a partire dal 18 aprile 2024.",
            "delisting",
            [("suspension", 16, 17), ("delisting", 18, None)],
        ),
        (
            "Esclusione dalle negoziazioni",
            f"L'ultimo giorno di negoziazione sarà il 15 aprile 2024 e {SHARES} saranno escluse dalle "
            "negoziazioni con decorrenza da martedì 16 aprile 2024.",
            "delisting",
            [("delisting", 16, None)],
        ),
        (
            "Provvedimento",
            f"Dal giorno 12 aprile 2024 {SHARES} sono sospese dalle negoziazioni e cancellate dal Listino.",
            "delisting",
            [("suspension", 12, None), ("delisting", 12, None)],
        ),
        (
            "Sospensione",
            f"Qualora l'offerta abbia successo, {SHARES} saranno sospese dal 22 aprile 2024.",
            "suspension",
            [],
        ),
        (
            "Restrizione",
            "Dal giorno 11 aprile 2024 non sarà consentita l'immissione di ordini senza limite di prezzo.",
            "other",
            [],
        ),
        (
            "Rimborso parziale",
            "Il prestito sarà rimborsato in data 30 aprile 2024 e non sarà cancellato dal Listino.",
            "redemption",
            [("redemption", 30, None)],
        ),
    ],
)
def test_each_act_gets_its_own_day(subject, body, kind, expected):
    assert events(body, subject) == (kind, expected)


def test_a_date_left_to_a_later_notice_is_pending():
    notice = parse(
        f"La data di revoca dalla quotazione di {SHARES} sarà comunicata con successivo Avviso.", "Revoca"
    )
    assert (notice.events, notice.pending) == ([], ["/events"])


@pytest.mark.parametrize(("weekday", "expected"), [("giovedì", []), ("lunedì", ["weekday_mismatch"])])
def test_a_printed_weekday_is_checked_and_the_date_stays(weekday, expected):
    notice = parse(f"Da {weekday} 11 aprile 2024 {SHARES} sono sospese.", "Sospensione")
    assert (codes(notice), notice.events[0].date.day) == (expected, 11)


@pytest.mark.parametrize(("day", "expected"), [(11, []), (12, ["language_mismatch"])])
def test_the_italian_date_prevails_over_the_english(day, expected):
    body = (
        f"Si comunica che dal giorno 11 aprile 2024 {SHARES} sono sospese.\n\n"
        f"The shares (ISIN {FIRST}) are suspended from the session of {day} April 2024."
    )
    notice = parse(body, "Sospensione")
    assert (codes(notice), [event.date.day for event in notice.events], notice.languages) == (
        expected,
        [11],
        ["it", "en"],
    )


def test_securities_in_a_list_share_the_terms_in_prose():
    body = (
        "Le obbligazioni emesse da Alfa Finanza S.p.A. saranno rimborsate alla pari in data 30 aprile "
        "2024:\n\n"
        f'- "Alfa 3% 2020-2026" (ISIN {FIRST});\n- "Alfa TV 2021/2027" (Isin: {SECOND}).\n\n'
        "L'ultimo giorno di negoziazione sarà il 25 aprile 2024."
    )
    shared = {
        "type": "bond",
        "issuer": "Alfa Finanza S.p.A.",
        "redemption_price": "100",
        "last_trading_date": "2024-04-25",
    }
    instruments = [
        {"name": "Alfa 3% 2020-2026", "isin": FIRST, **shared},
        {"name": "Alfa TV 2021/2027", "isin": SECOND, **shared},
    ]
    assert differences(parse(body, "Rimborso anticipato"), {"instruments": instruments}) == []


def test_a_class_that_does_not_trade_is_no_instrument():
    body = (
        f"Da domani {SHARES} e i warrant Alfa (ISIN {SECOND}) sono sospesi. "
        f"Le azioni a voto plurimo (ISIN {THIRD}) non sono negoziabili."
    )
    expected = {
        "instruments": [{"isin": FIRST, "type": "share"}, {"isin": SECOND, "type": "warrant"}],
        "isins": [FIRST, SECOND, THIRD],
    }
    assert differences(parse(body, "Sospensione", market="MTA"), expected) == []


def test_an_issuers_barrier_letter_takes_its_kind_from_the_exchanges_order():
    body = (
        "Dal giorno 12 aprile 2024 Borsa Italiana dispone la cancellazione dal Listino Ufficiale delle "
        "serie sotto indicate.\n\n"
        'Con la presente Alfa Issuance B.V. (l\'"Emittente") informa che il livello di barriera è stato '
        "toccato.\n\n"
    ) + table(
        "Codice Isin | Sottostante | Stop Loss | Prezzo rilevato", f"{FIRST} | FTSE MIB | 17391 | 17380,5"
    )
    notice = parse(body, "Evento barriera", market="SeDeX - LEV. CERTIFICATES", sender="ALFA ISSUANCE")
    instrument = {
        "isin": FIRST,
        "type": "certificate",
        "barrier": "17391",
        "strike": None,
        "issuer": "Alfa Issuance B.V.",
    }
    assert (
        differences(
            notice, {"kind": "delisting", "events": [{"date": "2024-04-12"}], "instruments": [instrument]}
        )
        == []
    )


def test_a_relayed_release_orders_nothing():
    body = (
        f"Il consiglio ha deliberato un aumento di capitale. Dal 15 aprile 2024 {SHARES} potranno essere "
        "sospese."
    )
    notice = parse(body, "Aumento di capitale e sospensione della produzione", sender="ALFA", market="MTA")
    assert (
        differences(
            notice, {"kind": "other", "events": [], "instruments": [], "adjustment": None, "isins": [FIRST]}
        )
        == []
    )


def test_a_reverse_split_has_one_share_with_two_codes():
    body = (
        f"Da lunedì 15 aprile 2024 avrà efficacia il raggruppamento di 1 nuova azione (ISIN {SECOND}) "
        f"ogni 100 azioni esistenti (ISIN {FIRST})."
    )
    expected = {
        "instruments": [{"isin": SECOND, "other_isins": [FIRST]}],
        "events": [{"action": "ex_date", "date": "2024-04-15"}],
    }
    assert differences(parse(body, "Raggruppamento azionario", market="MTA"), expected) == []


def test_rights_are_a_second_instrument_with_their_own_days():
    body = (
        f"Dal 15 aprile 2024 {SHARES} saranno quotate ex diritto. "
        f"I diritti di opzione (ISIN {SECOND}) saranno negoziabili dal 15 aprile 2024 al 26 aprile 2024."
    )
    right = {
        "isin": SECOND,
        "type": "right",
        "first_trading_date": "2024-04-15",
        "last_trading_date": "2024-04-26",
    }
    expected = {
        "instruments": [{"isin": FIRST, "first_trading_date": None}, right],
        "events": [{"action": "ex_date"}, {"action": "trading_start"}],
    }
    assert differences(parse(body, "Aumento di capitale a pagamento", market="MTA"), expected) == []
