import pytest

from tests.writing import differences, isin, parse, table

FIRST, SECOND = isin(1), isin(2)
OPENING = (
    "AMMISSIONE ALLE NEGOZIAZIONI ED AVVIO DELLA FASE DI CONCLUSIONE DEI CONTRATTI CONDIZIONATI ALL'EMISSIONE"
)
FOLLOW_UP = "INTEGRAZIONE AVVISO N. 9000 DEL 3 APRILE 2024"
RETELLING = (
    "Ad integrazione dell'Avviso n. 9000 del 3 aprile 2024, relativo all'avvio della fase di conclusione "
    "dei contratti "
    'condizionati all\'emissione del "Alfa Valore 23 aprile 2024 - 23 aprile 2030", '
)
STEPS = [{"first_year": 1, "last_year": 3, "rate": "2.10"}, {"first_year": 4, "last_year": 6, "rate": "2.50"}]


def opened(lines):
    return parse(
        f"Periodo di offerta: da lunedì 15 a venerdì 19 aprile 2024\n{lines}",
        f"{OPENING} DEL TITOLO ('{FIRST}')",
    )


@pytest.mark.parametrize(
    ("lines", "phase"),
    [
        ("", {"number": 1, "start": "2024-04-15", "end": "2024-04-19"}),
        (
            "Modalità di distribuzione: negoziazione continua dalle 9.00 alle 17.30, "
            "l'ultimo giorno fino alle ore 13:00; non è previsto riparto",
            {
                "mechanism": "continuous",
                "opens": "09:00:00",
                "closes": "17:30:00",
                "closes_on_last_day": "13:00:00",
                "allocation": None,
            },
        ),
        (
            "Modalità di distribuzione: dalle 9.00 alle 17.30 (alle 13.00 del 19 aprile 2024)",
            {"closes": "17:30:00", "closes_on_last_day": "13:00:00"},
        ),
        (
            "Proposte di negoziazione inseribili dagli altri operatori: ordini con limite di prezzo e "
            "parametro ENE; non sono ammessi ordini GTC",
            {"order_types": ["limit"], "time_in_force": ["IOC"]},
        ),
        (
            "Operatori incaricati dall'Emittente alla distribuzione: Dealer: BETA S.P.A. "
            "(codice operatore IT0001)\nCo-dealer: GAMMA SIM (codice operatore IT0002)",
            {
                "dealers": [
                    {"name": "BETA S.P.A.", "code": "IT0001", "role": "dealer"},
                    {"name": "GAMMA SIM", "role": "co_dealer"},
                ]
            },
        ),
        (
            "Dealer: BETA S.P.A. (codice operatore IT0001) e DELTA S.P.A. (codice operatore IT0003)\n"
            "Co-dealer: GAMMA SIM (codice operatore IT0002)",
            {
                "dealers": [
                    {"name": "BETA S.P.A."},
                    {"name": "DELTA S.P.A.", "role": "dealer"},
                    {"code": "IT0002", "role": "co_dealer"},
                ]
            },
        ),
        (
            "Destinatari: risparmiatori individuali\nEMS: 50.000",
            {"audience": "risparmiatori individuali", "ems": None},
        ),
    ],
)
def test_an_undivided_distribution_is_phase_one(lines, phase):
    assert (
        differences(opened(lines), {"distribution": {"phases": [phase]}, "events": [{"date": "2024-04-15"}]})
        == []
    )


@pytest.mark.parametrize(
    "lines",
    [
        "Lotto minimo: prima fase: 1.000 EUR; seconda fase: 100.000 EUR",
        "Lotto minimo: 1.000 EUR (prima fase); 100.000 EUR (seconda fase)",
        "\nPrima fase\n\nLotto minimo: 1.000 EUR\n\nSeconda fase\n\nLotto minimo: 100.000 EUR",
        "\n" + table(" | Prima fase | Seconda fase", "Lotto minimo | 1.000 | 100.000", "EMS | 5 | 6"),
    ],
)
def test_a_lot_stated_for_a_phase_stays_on_the_phase(lines):
    phases = [{"number": 1, "minimum_lot": "1000"}, {"number": 2, "minimum_lot": "100000"}]
    notice = opened(f"Taglio: 1.000 EUR\n{lines}")
    assert (
        differences(
            notice,
            {"distribution": {"phases": phases}, "instruments": [{"isin": FIRST, "minimum_lot": None}]},
        )
        == []
    )


def test_the_terms_of_the_whole():
    notice = opened(
        'Titolo: "Up to EUR 200,000,000 Notes due 2030"\nPrezzo di Emissione: 100\n'
        "Data di regolamento: 23/04/2024\n"
        "Mercato e comparto di negoziazione: i contratti sono garantiti da Euronext Clearing\n"
        "Tasso di interesse: non inferiore al 3%"
    )
    whole = {
        "maximum_amount": "200000000",
        "issue_price": "100",
        "settlement_date": "2024-04-23",
        "ccp_guaranteed": True,
    }
    terms = {"issue_price": None, "outstanding": None, "coupon_rate": None, "minimum_coupon_rate": "3"}
    assert differences(notice, {"distribution": whole, "instruments": [terms]}) == []


@pytest.mark.parametrize(
    "rates",
    [
        "\n\nTassi cedolari definitivi: 2,10% per il primo, secondo e terzo anno; 2,50% dal 4° al 6° anno. "
        "Premio fedeltà: 0,5%",
        "\n\nTassi cedolari definitivi: per i primi tre anni 2,10%, per i successivi tre anni 2,50%",
        "si comunicano i tassi definitivi:\n\n- 2,10% per i primi 3 anni;\n- 2,50% per i restanti 3 anni.",
        "si comunicano i tassi definitivi:\n\nDal 1° al 3° anno: 2,10%\nDal 4° al 6° anno: 2,50%",
        "si comunicano i tassi.\n\n" + table("Anni | Tasso definitivo", "1-3 | 2,10%", "4-6 | 2,50%"),
    ],
)
def test_step_up_rates_in_each_layout(rates):
    assert (
        differences(
            parse(RETELLING + rates, FOLLOW_UP),
            {"instruments": [{"coupon_steps": STEPS, "coupon_rate": None}]},
        )
        == []
    )


def test_a_promise_of_step_up_rates_points_at_the_steps():
    assert opened("Tassi cedolari minimi garantiti: verranno comunicati con successivo Avviso").pending == [
        "/instruments/0/coupon_steps"
    ]


@pytest.mark.parametrize(
    ("rest", "terms", "whole"),
    [
        (
            "si comunica che il tasso cedolare reale annuo definitivo è fissato nella misura dell'1,40%.",
            {"coupon_rate": "1.40"},
            None,
        ),
        (
            "si comunica:\n\nTasso definitivo: 3,35% (minimo garantito 3%)",
            {"coupon_rate": "3.35", "minimum_coupon_rate": "3"},
            None,
        ),
        (
            "si comunica:\n\nInteresse annuo lordo reale minimo: 1,4%\n\nAllegato:\n\nDecreto. "
            "Scadenza: 3 maggio 2031",
            {"minimum_coupon_rate": "1.4", "maturity_date": None},
            None,
        ),
        (
            "si comunica la proroga al 26 aprile 2024 del Periodo di distribuzione.",
            {},
            {"start": None, "end": "2024-04-26"},
        ),
        (
            "il Periodo, la cui fine era originariamente prevista per il 19 aprile 2024, "
            "si chiude anticipatamente oggi.",
            {},
            {"end": "2024-04-10"},
        ),
        ("in caso di chiusura anticipata il 17 aprile 2024 ne sarà data notizia.", {}, None),
        (
            "si comunica la chiusura anticipata della prima fase in data 16 aprile 2024.",
            {},
            {"end": None, "phases": [{"number": 1, "end": "2024-04-16"}]},
        ),
        (
            f"si comunica:\n\nCODICI: ISIN {SECOND} (ex premio) Instrument ID 901234",
            {"isin": SECOND, "instrument_id": "901234"},
            None,
        ),
    ],
)
def test_a_follow_up_holds_only_what_it_changes(rest, terms, whole):
    expected = {
        "kind": "distribution",
        "events": [],
        "instruments": [{"name": "~Alfa Valore", "issuer": None, **terms}],
        "distribution": whole,
    }
    assert differences(parse(RETELLING + rest, FOLLOW_UP), expected) == []


@pytest.mark.parametrize(
    "correction",
    [
        "Lotto minimo: 1.000 EUR anziché 10.000 EUR",
        "Lotto minimo: 1.000 (e non 10.000)",
        "Lotto minimo: anziché 10.000 leggasi 1.000",
        "Errata\nLotto minimo: 10.000\n\nCorrige\nLotto minimo: 1.000",
        "Errata: Lotto minimo: 10.000\nCorrige: Lotto minimo: 1.000",
        "Lotto minimo\n\nErrata: 10.000\n\nCorrige: 1.000",
        "Il lotto minimo di negoziazione è pari a 1.000 euro anziché 10.000 euro.",
        "Per il lotto minimo di negoziazione, anziché 10.000 euro leggasi 1.000 euro.",
        table("Campo | Errata | Corrige", "Lotto minimo | 10.000 | 1.000"),
    ],
)
def test_of_a_correction_only_the_new_value_counts(correction):
    notice = parse(f"{RETELLING}si corregge un dato.\n\n{correction}", "RETTIFICA AVVISO N. 9000")
    assert (
        differences(
            notice, {"references": [{"relation": "corrects"}], "instruments": [{"minimum_lot": "1000"}]}
        )
        == []
    )


def test_the_days_of_a_distribution_are_no_start_of_trading():
    body = (
        f"Codice ISIN: {isin(1)}\n\nLa data di inizio delle negoziazioni sarà stabilita con successivo "
        "Avviso, "
        "una volta accertato l'ammontare collocato.\n\nIl titolo è ammesso alle negoziazioni; i contratti "
        "condizionati si concludono dal 15 aprile 2024 al 18 aprile 2024."
    )
    notice = parse(body, "Avvio della fase di conclusione dei contratti condizionati")
    assert [event.action for event in notice.events] == ["distribution_start"]
    assert notice.pending == ["/instruments/0/first_trading_date"]
