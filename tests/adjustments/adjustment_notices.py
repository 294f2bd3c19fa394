"""Small notices of each publisher, and the ways in which their text gets reshaped."""

import avvisi
from tests.writing import codes, notice_text, wrapped

_COVER = {"number": 5120, "date": "14 Maggio 2021"}

SHAPES = {
    "as written": lambda body: body,
    "upper case": str.upper,
    "lower case": str.lower,
    "typed accents": lambda body: body.replace("à", "a'").replace("è", "e'").replace("ì", "i'"),
    "narrow": lambda body: _wrapped(body, 45),
    "wide": lambda body: _wrapped(body, 78),
    "one line": lambda body: " ".join(body.split()),
}


def _wrapped(body, width):
    return "\n".join(wrapped(line, width) for line in body.splitlines())


def idem(body, event="extraordinary dividend", subject=None, company="OFFICINE BRENTA"):
    subject = (
        subject or f"IDEM - {event}: impact on stock option contracts on Officine Brenta ordinary shares"
    )
    return notice_text(body, subject, market="Idem", company=company, **_COVER)


def cash_market(body, subject):
    return notice_text(body, subject, market="MTA", company="OFFICINE BRENTA", **_COVER)


def clearing_house(body, title="FRAZIONAMENTO: IMPATTO SUI CONTRATTI DI OPZIONE SU AZIONI BRENTA (BRN)"):
    head = "Comunicato – Operazione di rettifica Comparto Derivati Azionari\n\nRoma, 14 maggio 2021"
    return f"{head}\n\nOggetto: {title}\n\nPremessa\n\n{body}"


def euronext(body):
    return f"""Page 1 of 1

CORPORATE EVENT NOTICE: Modifica delle caratteristiche del sottostante
BANCA DEL FARO S.P.A.

SEDE DI NEGOZIAZIONE: Milan
DISPOSIZIONE: MIL_20240510_11002_SDX
DATA: 10/05/2024
MERCATO: SeDeX
OGGETTO: RETTIFICA CON K FACTOR AVENTE A OGGETTO NORDLYS A/S / DK0099000015 A DECORRERE DAL 14/05/2024

1. Informazioni inerenti la Corporate action

{body}"""


def adjustment(text):
    """The section as JSON, without what is null or empty."""
    return avvisi.parse_text(text).adjustment.model_dump(mode="json", exclude_defaults=True)


def terms(text):
    """The section without what the subject alone gives."""
    section = adjustment(text)
    return {key: value for key, value in section.items() if key not in ("event", "underlying", "products")}


def finding_codes(text):
    return codes(avvisi.parse_text(text))
