"""Every key of the record is filled by a sample, or by one of the small notices here."""

import hashlib
import re
from typing import get_args

import pytest
from pydantic import BaseModel

import avvisi
from tests.samples.catalogue import FILES, expected_of, read, record_of
from tests.support import SAMPLES
from tests.writing import differences, isin, leaves, parse, table

ADMISSION = "Inizio negoziazioni obbligazioni"
AMENDMENT = "Modifiche alle Istruzioni al Regolamento dei Mercati"
IN_FORCE = "Le modifiche entrano in vigore il 6 maggio 2024.\n\n"
BOND = f"Codice ISIN: {isin(1)}\n\n"

# For each: the subject, the body, and a partial record.
NOTICES = {
    "floater": (
        ADMISSION,
        f"{BOND}Prezzo di emissione: 99,35\n\nInteressi: tasso Euribor a 6 mesi maggiorato dello 0,85%",
        {"instruments": [{"issue_price": "99.35", "reference_rate": "~Euribor", "spread": "0.85"}]},
    ),
    "step-up distribution": (
        "Avvio della fase di conclusione dei contratti condizionati all'emissione",
        f"{BOND}Tassi cedolari minimi garantiti: 2,10% per i primi tre anni; 2,70% dal 4° al 6° anno\n\n"
        "Ammontare massimo: 250.000.000 EUR\n\nPeriodo di distribuzione: dal 15 al 19 aprile 2024\n\n"
        "Modalità di distribuzione: negoziazione continua dalle 9.00 alle 17.30; "
        "l'ultimo giorno fino alle 13.00",
        {
            "instruments": [
                {
                    "coupon_steps": [
                        {"first_year": 1, "last_year": 3, "minimum_rate": "2.10", "rate": None},
                        {"first_year": 4, "last_year": 6, "minimum_rate": "2.70", "rate": None},
                    ]
                }
            ],
            "distribution": {
                "maximum_amount": "250000000",
                "phases": [{"closes": "17:30:00", "closes_on_last_day": "13:00:00"}],
            },
        },
    ),
    "final rates": (
        ADMISSION,
        f"{BOND}Tassi cedolari definitivi: 2,25% dal 1° al 3° anno; 2,90% dal 4° al 6° anno",
        {
            "instruments": [
                {"coupon_steps": [{"last_year": 3, "rate": "2.25"}, {"last_year": 6, "rate": "2.9"}]}
            ]
        },
    ),
    "coupon": (
        "Comunicazione tasso cedola",
        f"{BOND}Cedola n.: 7\n\nPeriodo di godimento: dal 15/04/2024 al 15/07/2024\n\n"
        "Data di pagamento: 16/07/2024\n\nTasso annuo lordo: 4,20%\n\nTasso periodale lordo: 1,05%\n\n"
        "Importo lordo cedola: 10,50 EUR",
        {
            "instruments": [
                {
                    "coupons": [
                        {
                            "number": 7,
                            "start": "2024-04-15",
                            "end": "2024-07-15",
                            "payment_date": "2024-07-16",
                            "rate": "4.2",
                            "period_rate": "1.05",
                            "amount": "10.5",
                        }
                    ]
                }
            ]
        },
    ),
    "redemption": (
        "Rimborso anticipato",
        f"{BOND}Prezzo di rimborso: 101,25%\n\nData di rimborso anticipato: 30 aprile 2024\n\n"
        "Ultimo giorno di negoziazione: 24 aprile 2024",
        {"instruments": [{"redemption_price": "101.25", "last_trading_date": "2024-04-24"}]},
    ),
    "fund": (
        "ETFplus - Inizio negoziazioni",
        table(
            "Codice ISIN | Differenziale Massimo di prezzo | TER commissioni totali annue | Replica",
            f"{isin(2, 'LU')} | 2,5 % | 0,35 % | fisica",
        ),
        {
            "instruments": [{"max_spread": "2.5", "ter": "0.35"}],
            "other_tables": [{"headers": ["Codice ISIN", "Replica"], "rows": [[isin(2, "LU"), "fisica"]]}],
        },
    ),
    "new code": (
        ADMISSION,
        f"{BOND}Vecchio codice ISIN: {isin(3)}\n\nCircuito di regolamento: estero",
        {
            "instruments": [{"isin": isin(1), "other_isins": [isin(3)]}],
            "other_fields": [{"label": "Circuito di regolamento", "value": "estero"}],
        },
    ),
    "short suspension": (
        "Sospensione dalle negoziazioni",
        f"Le azioni Alfa (ISIN {isin(4)}) sono sospese dalle negoziazioni dal 15 al 17 aprile 2024.",
        {"events": [{"action": "suspension", "date": "2024-04-15", "until": "2024-04-17"}]},
    ),
    "rights issue": (
        "IDEM - Capital increase: impact on stock option contracts on Alfa shares",
        f"Sono rettificati i contratti di opzione su azioni Alfa (ISIN {isin(4)}). Sono offerte 2 nuove "
        "azioni ogni 7 azioni possedute, al prezzo di sottoscrizione di 1,45 euro.",
        {
            "adjustment": {
                "underlying": {"isin": isin(4)},
                "new_shares": "2",
                "old_shares": "7",
                "subscription_price": "1.45",
            }
        },
    ),
    "two dividends": (
        "Dividendo straordinario",
        "Dividendo straordinario: 0,60 euro\n\nDividendo ordinario: 0,15 euro\n\n"
        "Data di stacco: 22 aprile 2024\n\nRecord date: 23 aprile 2024\n\nData di pagamento: 24 aprile 2024",
        {
            "adjustment": {
                "dividend": "0.6",
                "ordinary_dividend": "0.15",
                "record_date": "2024-04-23",
                "payment_date": "2024-04-24",
            }
        },
    ),
    "postponement": (
        AMENDMENT,
        "L'entrata in vigore delle modifiche relative ai tick, inizialmente prevista per il 22 aprile 2024, "
        "è posticipata al 6 maggio 2024.",
        {"events": [{"date": "2024-05-06", "previous_date": "2024-04-22"}]},
    ),
    "two days": (
        AMENDMENT,
        "Le modifiche entrano in vigore il 6 maggio 2024, salvo quelle relative agli orari, che entrano in "
        "vigore il 3 giugno 2024.",
        {"events": [{"date": "2024-05-06", "scope": None}, {"date": "2024-06-03", "scope": "~orari"}]},
    ),
    "index future": (
        AMENDMENT,
        f"{IN_FORCE}Articolo IA.8.1.3\n(Futures sull'indice Alfa 30)\n\n"
        "1. Il valore di ciascun punto dell'indice è pari a ~~5~~ 2,5 euro.",
        {
            "amendment": {
                "articles": [{"deleted": ["5"]}],
                "contracts": [{"multiplier": "2.5", "currency": "EUR"}],
            }
        },
    ),
    "liquidity bands": (
        AMENDMENT,
        f"{IN_FORCE}Articolo IA.4.3.1\n(Prezzi delle proposte di negoziazione)\n\n"
        "Si applicano i seguenti tick:\n\n"
        + table(
            "Fasce di prezzo | Fascia di liquidità 1 | Fascia di liquidità 2", "1 ≤ prezzo < 2 | 0,01 | 0,005"
        ),
        {
            "tick_tables": [
                {
                    "title": "Prezzi delle proposte di negoziazione",
                    "rows": [
                        {"liquidity_band": 1, "lower": "1", "lower_inclusive": True, "tick": "0.01"},
                        {"liquidity_band": 2, "upper": "2", "upper_inclusive": False, "tick": "0.005"},
                    ],
                }
            ]
        },
    ),
    "hours of two markets": (
        AMENDMENT,
        f"{IN_FORCE}Articolo IA.4.3.2\n(Modalità di negoziazione)\n\n"
        "1. Nel mercato MOT le negoziazioni si svolgono con i seguenti orari:\n\n"
        "09.00 - 17.30 negoziazione continua\n\n"
        "2. Nel mercato IDEM le negoziazioni si svolgono con i seguenti orari:\n\n"
        "07.30 - 09.05 Large-in-Scale Trade Facility (nel giorno di scadenza)",
        {
            "trading_hours": [
                {"phase": "continuous", "scope": "~MOT", "applies": None},
                {"phase": "large_in_scale", "scope": "~IDEM", "applies": "~giorno di scadenza"},
            ]
        },
    ),
}
# What no expected record states: each has a test of its own.
BOOKKEEPING = ("/schema_version", "/source/", "/findings/", "/evidence/")


def keys(annotation, pointer=""):
    """The pointer of each key below a model, without list indices."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        for name, field in annotation.model_fields.items():
            yield from list(keys(field.annotation, f"{pointer}/{name}")) or [f"{pointer}/{name}"]
    else:
        for argument in get_args(annotation):
            yield from keys(argument, pointer)


def filled(data):
    return {re.sub(r"/\d+", "", pointer) for pointer, _ in leaves(data)}


@pytest.mark.parametrize("name", NOTICES)
def test_a_small_notice_fills_its_keys(name):
    subject, body, expected = NOTICES[name]
    assert differences(parse(body, subject), expected) == []


def test_each_key_has_an_expected_value():
    records = [*map(expected_of, FILES), *(expected for *_, expected in NOTICES.values())]
    wanted = {key for key in keys(avvisi.Notice) if not key.startswith(BOOKKEEPING)}
    assert sorted(wanted - set().union(*map(filled, records))) == []


def test_the_keys_of_a_source():
    path = SAMPLES / "notices" / "share-suspension.pdf"
    notice = record_of(path.name)
    digest = hashlib.sha256(path.read_bytes()).hexdigest()
    assert notice.schema_version == 1
    assert dict(notice.source) == {
        "path": str(path),
        "sha256": digest,
        "format": "pdf",
        "pages": 2,
        "ocr": False,
    }


def test_the_keys_of_evidence():
    notice, text = read((SAMPLES / "notices" / "share-suspension.pdf").read_bytes())
    start = text.index("44102")
    assert dict(notice.evidence["/number"]) == {
        "text": "44102",
        "start": start,
        "end": start + 5,
        "page": 1,
        "box": pytest.approx((126, 68, 155, 82), abs=2),
        "rule": "cover.number",
    }


def test_the_keys_of_a_finding():
    notice = parse(f"{BOND}Data di scadenza: 31 aprile 2031", ADMISSION)
    (found,) = [finding for finding in notice.findings if finding.severity == "error"]
    assert dict(found) == {
        "code": "invalid_date",
        "severity": "error",
        "message": found.message,
        "path": "/instruments/0/maturity_date",
    }
    assert "31 aprile 2031" in found.message
