"""Build records directly, for tests that need no parser.

Fields are given as in JSON: `notice(101, instruments=[{"isin": isin(1), "minimum_lot": "1000"}])`.
"""

import hashlib

from stdnum.isin import calc_check_digit

from avvisi.records import Notice


def isin(serial=1):
    """A valid, invented ISIN."""
    body = f"IT00099{serial:04}"
    return body + calc_check_digit(body)


def notice(number=100, date="2021-02-09", **fields):
    """An exchange notice, `bit:YEAR:NUMBER`, of kind `other` unless told otherwise."""
    digest = hashlib.sha256(repr((number, date, fields)).encode()).hexdigest()
    source = {"path": f"{number}.txt", "sha256": digest, "format": "text", **fields.pop("source", {})}
    cover = {"id": f"bit:{str(date)[:4]}:{number}", "publisher": "borsa_italiana", "kind": "other"}
    return Notice.model_validate({**cover, "number": number, "date": date, "source": source, **fields})


def reference(relation, target):
    return {"relation": relation, "id": target.id, "number": target.number, "date": target.date}


def follow_up(relation, parent, number, date=None, **fields):
    """A notice that supplements, corrects, replaces, cancels or cites `parent`; by default on its day."""
    references = [reference(relation, parent), *fields.pop("references", [])]
    return notice(number, date or parent.date, **{"kind": parent.kind, "references": references, **fields})


def bond(serial=1, **fields):
    """An entry for `instruments`."""
    return {"name": f"Ferrovie Lunari {serial} 2021-2027", "type": "bond", "isin": isin(serial), **fields}


def admission(number=100, date="2021-02-09", **fields):
    """One bond, which trades from 15 February 2021."""
    terms = {
        "kind": "admission",
        "subject": "Inizio negoziazioni obbligazioni",
        "market": {"name": "MOT - DomesticMOT", "segment": "DomesticMOT", "mic": "MOTX"},
        "events": [{"action": "trading_start", "date": "2021-02-15"}],
        "isins": [isin()],
        "instruments": [bond(first_trading_date="2021-02-15", instrument_id="700001", minimum_lot="1000")],
    }
    return notice(number, date, **{**terms, **fields})


def distribution(number=100, date="2021-02-09", **fields):
    """One bond, offered from 15 to 26 February 2021. Its rate and first trading day are promised."""
    period = {"start": "2021-02-15", "end": "2021-02-26"}
    dealer = {"name": "BANCA AURORA S.P.A.", "code": "IT9001", "role": "dealer"}
    terms = {
        "kind": "distribution",
        "subject": "Avvio della distribuzione delle obbligazioni",
        "market": {"name": "MOT - DomesticMOT", "segment": "DomesticMOT", "mic": "MOTX"},
        "events": [{"action": "distribution_start", "date": period["start"]}],
        "isins": [isin()],
        "instruments": [bond(minimum_lot="10000", minimum_coupon_rate="3.00", maturity_date="2027-03-03")],
        "distribution": {
            **period,
            "settlement_date": "2021-03-03",
            "issue_price": "99.5",
            "phases": [{"number": 1, **period, "dealers": [dealer]}],
        },
        "pending": ["/instruments/0/coupon_rate", "/instruments/0/first_trading_date"],
    }
    return notice(number, date, **{**terms, **fields})
