import pytest

import avvisi
from tests.writing import differences, notice_text, parse

LABELS = "Mittente del comunicato : BORSA ITALIANA\nSocieta' oggetto dell'Avviso : ALFA\nOggetto : Varie\n"
CLOSING = "Testo del comunicato\nSi veda allegato.\nDisposizioni della Borsa\n"
COVER = {
    "id": "bit:2014:13053",
    "publisher": "borsa_italiana",
    "number": 13053,
    "date": "2014-07-15",
    "market": {"name": "MOT - EuroMOT", "segment": "EuroMOT", "mic": "MOTX"},
    "sender": "BORSA ITALIANA",
    "company": "ALFA",
    "subject": "Varie",
}


@pytest.mark.parametrize(
    "boxes",
    [
        "| AVVISO n.13053 | 15 Luglio 2014 | MOT - EuroMOT |\n|---|---|---|\n",
        "Borsa Italiana\n\nAVVISO n.13053\t15 Luglio 2014\tMOT - EuroMOT\n------\t-----\t-----\n",
        "AVVISO\nn.13053\n15 Luglio 2014\nMOT −\nEuroMOT\n",
        "AVVISO 15 Luglio 2014 MOT - EuroMOT n.13053\n",
        "AVVISO n.1305315 Luglio 2014 MOT - EuroMOT\n",
        "Oggetto: I: Avviso n. 99 del 3 marzo 2001\n\nAVVISO n.13053 15 Luglio 2014 MOT - EuroMOT\n",
    ],
    ids=["row", "tabs and logo", "lines", "number last", "number fused with the day", "mail above"],
)
def test_the_boxes_read_however_a_converter_left_them(boxes):
    assert differences(avvisi.parse_text(f"{boxes}\n{LABELS}{CLOSING}"), COVER) == []


@pytest.mark.parametrize(
    "labels",
    [
        "Mittente del comunicato : BORSA ITALIANA\nSocieta' oggetto : ALFA\ndell'Avviso\nOggetto : Varie\n"
        + CLOSING,
        "Mittente del comunicato: BORSA ITALIANA\nSocietà oggetto dell’Avviso: ALFA\n"
        "Testo del comunicato\nSi veda allegato.\nOggetto: Varie\n\nDisposizioni della Borsa\n",
        "Mittente del comunicato\nSocieta' oggetto\ndell'Avviso\nOggetto\n\n:\n:\n\nBORSA ITALIANA\nALFA\n\n"
        ":\n\nVarie\n\n" + CLOSING,
        "Mittente del comunicato :\nSocieta' oggetto dell'Avviso :\nOggetto :\n\nBORSA ITALIANA\n\nALFA\n\n"
        "Varie\n\n" + CLOSING,
        "Mittente del comunicato :\nSocieta' oggetto dell'Avviso :\nOggetto :\nBORSA ITALIANA\nALFA\nVarie\n"
        + CLOSING,
    ],
    ids=[
        "label round its value",
        "text before subject",
        "stacked with colons apart",
        "stacked",
        "stacked tight",
    ],
)
def test_the_labels_read_in_any_arrangement(labels):
    assert (
        differences(avvisi.parse_text(f"AVVISO n.13053 15 Luglio 2014 MOT - EuroMOT\n\n{labels}"), COVER)
        == []
    )


def test_the_end_of_the_company_label_is_no_part_of_a_wrapped_value():
    text = notice_text("", "Varie", company="BANCA POPOLARE\ndell'Avviso DEL FARO").replace(
        "oggetto dell'Avviso", "oggetto"
    )
    assert avvisi.parse_text(text).company == "BANCA POPOLARE DEL FARO"


@pytest.mark.parametrize("blank", ["", "--", "---", "−−−"])
def test_an_empty_box_and_an_empty_company_are_null(blank):
    notice = parse("", "Varie", market=blank, company=blank)
    assert (notice.market, notice.company, notice.subject) == (None, None, "Varie")


@pytest.mark.parametrize(
    ("box", "date", "segment", "mic"),
    [
        ("MOT", "04 Maggio 2004", None, "MOTX"),
        ("SeDeX − DOMESTICO − INV. CERTIFICATES", "04 Maggio 2010", "DOMESTICO − INV. CERTIFICATES", "SEDX"),
        ("ExtraMOT PRO - Segmento Professionale", "04 Maggio 2020", "Segmento Professionale", "XMOT"),
        ("AIM -Italia/Mercato Alternativo del Capitale", "22 Ottobre 2021", None, "XAIM"),
        ("AIM -Italia/Mercato Alternativo del Capitale", "25 Ottobre 2021", None, "EXGM"),
        ("Euronext STAR Milan", "04 Maggio 2022", None, "MTAA"),
        ("Global Equity Market", "04 Maggio 2022", None, None),
    ],
)
def test_the_market_box_gives_segment_and_mic(box, date, segment, mic):
    market = parse("", "Varie", market=box, date=date).market
    assert (market.name, market.segment, market.mic) == (box, segment, mic)


def test_the_clearing_house_id_does_not_depend_on_wrapping_or_a_place_name():
    title = "FUSIONE: IMPATTO SUI CONTRATTI DI OPZIONE SU AZIONI ALFA (ALF)"
    head = "Comunicato – Operazione di rettifica Comparto Derivati Azionari"
    first = avvisi.parse_text(f"{head}\n\n3 Aprile 2020\n\n{title}\n\nPremessa\n\nNulla.")
    second = avvisi.parse_text(
        f"{head}\nRoma, 3 aprile 2020\nOggetto: {title.replace(' DI ', chr(10) + 'DI ')}\nPremessa\nNulla."
    )
    assert first.id == second.id
    assert (first.id[:15], first.publisher, second.subject) == ("ccg:2020-04-03:", "clearing_house", title)


def test_the_english_form_of_euronext_is_a_notice():
    notice = avvisi.parse_text(
        "CORPORATE EVENT NOTICE: Delisting of certificates\nALFA BANK AG\nLOCATION: Milan\n"
        "NOTICE: MIL_20240402_07431_SDX\nDATE: 02/04/2024\nMARKET: SeDeX\n"
    )
    expected = {
        "id": "enx:MIL_20240402_07431_SDX",
        "date": "2024-04-02",
        "market": {"mic": "SEDX"},
        "kind": "delisting",
    }
    assert differences(notice, expected) == []


@pytest.mark.parametrize(
    "text",
    [
        "AVVISO RIGUARDANTE I TITOLI DI STATO\n\nLe prenotazioni si ricevono allo sportello.",
        "Informazione Regolamentata n. 20417-18-2022\nSocieta' : ALFA\nOggetto : Avviso n. "
        "12 del 3 marzo 2022\nTesto del comunicato\n",
        "AVVISO INTEGRATIVO n. 3 del 4 maggio 2012\n\nEmittente: Alfa S.p.A.\nCodice ISIN: IT0009900017",
    ],
)
def test_a_look_alike_is_not_a_notice(text):
    with pytest.raises(avvisi.NotANotice):
        avvisi.parse_text(text)


def test_an_unknown_family_keeps_all_that_is_printed():
    body = (
        "Referente: Ufficio indici\n\n| Indice | Peso |\n|---|---|\n| Largo | 3,2 |\n\nSi veda l'Avviso n. "
        "12 del 3 gennaio 2024 (IT0009900017)."
    )
    expected = {
        "kind": "other",
        "references": [{"relation": "cites", "id": "bit:2024:12"}],
        "isins": ["IT0009900017"],
        "instruments": [],
        "other_fields": [{"label": "Referente", "value": "Ufficio indici"}],
        "other_tables": [{"headers": ["Indice", "Peso"], "rows": [["Largo", "3,2"]]}],
    }
    assert differences(parse(body, "Revisione degli indici"), expected) == []
