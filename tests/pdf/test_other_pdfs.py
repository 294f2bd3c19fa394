"""Real PDFs of other producers, none of them a notice."""

import pytest

import avvisi
from tests.pdf.printing import read
from tests.support import SHARED, needs_shared

pytestmark = needs_shared

FOLDER = SHARED / "other-pdfs"
# A few words from each of several places, in the order in which a person reads them.
LANDMARKS = {
    "account-usage-profiles": ["elenco movimenti allo sportello 10 (0) 7 (0)", "canone 1 1 1", "mutuo No Sì"],
    "blank-claim-form": ["Guida alla compilazione", "Ufficio Sinistri", "1. Copia conforme", "2. Qualora"],
    "card-insurance-conditions": ["GARANZIE ASSICURATIVE", "DEFINIZIONI GENERALI", '"Scippo": il reato'],
    "kid-bond-fund": ["Scopo", "ISIN: IT0000380649", "Tipo: Fondo", "Obiettivi:"],
    "kid-global-equity-fund": ["Scopo", "ISIN: IT0000382264", "Durata:", "Obiettivi:"],
    "kid-italian-equity-fund": ["Scopo", "ISIN: IT0000388907", "Durata:", "Obiettivi:"],
    "life-insurance-summary": ["stuntman; palombaro;", "collaudatore", "Ci sono limiti", "Dove vale"],
    "mortgage-terms": ["INFORMAZIONI SUL FINANZIATORE Banco BPM S.p.A. Sede Legale", "I TIPI DI CREDITO"],
    "overdraft-price-sheet": ["FIDO WEBANK", "Importo Fino al", "Requisiti • essere", "TAN: 4,500%"],
    "payment-rights-leaflet": ["IN BREVE", "VUOI SAPERNE", "ACCESSIBILI A TUTTI", "PIÙ SICUREZZA"],
}


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.pdf")), ids=lambda path: path.stem)
def test_none_gives_a_record(path):
    with pytest.raises(avvisi.NotANotice):
        avvisi.parse(path)


@pytest.mark.parametrize("name", LANDMARKS)
def test_the_text_reads_in_order(name):
    document = read((FOLDER / f"{name}.pdf").read_bytes())
    text = " ".join(document.text.split())
    places = [text.index(words) for words in LANDMARKS[name]]
    assert places == sorted(places)
    assert not document.ocr
