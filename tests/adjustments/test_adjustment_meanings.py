"""The event, the underlying, promises, and facts that are stated twice."""

import pytest

import avvisi
from tests.adjustments.adjustment_notices import (
    SHAPES,
    adjustment,
    clearing_house,
    finding_codes,
    idem,
    terms,
)

FILLER = "Le posizioni aperte sono rettificate come di consueto."


@pytest.mark.parametrize(
    ("words", "event"),
    [
        ("DISTRIBUZIONE DI DIVIDENDO ORDINARIO E STRAORDINARIO", "extraordinary_dividend"),
        ("AUMENTO DI CAPITALE", "rights_issue"),
        ("RIGHTS ISSUE", "rights_issue"),
        ("AUMENTO GRATUITO DEL CAPITALE", "bonus_issue"),
        ("BONUS ISSUE", "bonus_issue"),
        ("REVERSE STOCK SPLIT", "reverse_split"),
        ("GROUPING", "reverse_split"),
        ("STOCK SPLIT", "split"),
        ("FUSIONE PER INCORPORAZIONE", "merger"),
        ("DEMERGER", "demerger"),
        ("SCISSIONE PARZIALE", "demerger"),
        ("OPA", "takeover"),
        ("TENDER OFFER", "takeover"),
        ("CONVERSIONE OBBLIGATORIA", "other"),
    ],
)
def test_event_in_the_title(words, event):
    title = f"{words}: IMPATTO SUI CONTRATTI DI OPZIONE SU AZIONI BRENTA (BRN)"
    assert adjustment(clearing_house(FILLER, title))["event"] == event


def test_the_body_says_that_a_capital_increase_is_free():
    assert (
        adjustment(idem("Si tratta di un aumento gratuito del capitale.", "capital increase"))["event"]
        == "bonus_issue"
    )


@pytest.mark.parametrize(
    ("title", "name", "products"),
    [
        (
            "OPA: IMPATTO SUI CONTRATTI FUTURES SU AZIONI DI RISPARMIO CALCI E GESSI (CEG)",
            "CALCI E GESSI",
            ["futures"],
        ),
        (
            "OPA: IMPATTO SUI CONTRATTI DI OPZIONE E FUTURES SU AZIONI B.P. ADDA (CEG)",
            "B.P. ADDA",
            ["options", "futures"],
        ),
        ("MERGER: IMPACT ON OPTION CONTRACTS ON A2B GROUP ORDINARY SHARES (CEG)", "A2B GROUP", ["options"]),
        ("MERGER: IMPACT ON STOCK FUTURES ON CALCI (CEG)", "CALCI", ["futures"]),
    ],
)
def test_underlying_and_products_in_the_title(title, name, products):
    section = adjustment(clearing_house(FILLER, title))
    assert (section["underlying"], section["products"]) == ({"name": name, "ticker": "CEG"}, products)


def test_in_a_merger_the_underlying_is_the_absorbed_company():
    body = (
        "Società: Holding Adige S.p.A.\n\nDettagli: Officine Brenta è incorporata in "
        "Holding Adige (ISIN IT0009900017)."
    )
    assert adjustment(idem(body, "merger", company="HOLDING ADIGE"))["underlying"] == {
        "name": "Officine Brenta"
    }


@pytest.mark.parametrize(
    ("body", "isin"),
    [
        (
            "Sono rettificate le opzioni su azioni ordinarie Officine Brenta (ISIN IT0009900017).",
            "IT0009900017",
        ),
        ("La scissione di Officine Brenta S.p.A. (codice ISIN: IT0009900017) è efficace.", "IT0009900017"),
        ("ISIN sottostante: IT0009900017", "IT0009900017"),
        ("Sono quotati i diritti di opzione su azioni Officine Brenta (ISIN IT0009900017).", None),
        ("Sono assegnate azioni Officine Brenta Energia (ISIN IT0009900017).", None),
    ],
)
def test_only_the_shares_own_isin_is_the_underlyings(body, isin):
    assert adjustment(idem(body))["underlying"].get("isin") == isin


@pytest.mark.parametrize(
    ("body", "keys"),
    [
        ("Il coefficiente K sarà comunicato con successivo Avviso.", ["k"]),
        (
            "Il valore di K e del lotto rettificato sarà comunicato con successivo Avviso.",
            ["k", "adjusted_lot"],
        ),
        (
            "Con successivo Avviso saranno comunicati il fattore di rettifica e il nuovo lotto.",
            ["k", "adjusted_lot"],
        ),
        ("Il coefficiente K, calcolato sul prezzo cum, sarà reso noto con successivo Avviso.", ["k"]),
        (
            "Il lotto rettificato, diviso per il coefficiente K, sarà comunicato con successivo Avviso.",
            ["adjusted_lot"],
        ),
        (
            "Si ha K = Pex / Pcum\nPcum = prezzo cum diritto\nIl valore di K sarà comunicato con "
            "successivo Avviso.",
            ["k"],
        ),
        ("Si ha K = Pex / Pcum. Il suo valore sarà comunicato con successivo Avviso.", ["k"]),
        (
            "The adjusted lot and the K coefficient will be announced in a subsequent Notice.",
            ["k", "adjusted_lot"],
        ),
        ("Si ha K = Pex / Pcum. I codici delle serie saranno comunicati con successivo Avviso.", []),
        ("Si applica la formula K = Pex / Pcum.", []),
    ],
)
def test_a_promise_makes_pending_what_it_names(body, keys):
    read = {name: avvisi.parse_text(idem(shape(body))).pending for name, shape in SHAPES.items()}
    assert {name: set(pending) for name, pending in read.items()} == {
        name: {f"/adjustment/{key}" for key in keys} for name in SHAPES
    }


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("Apertura delle negoziazioni del 17 maggio 2021", {"ex_date": "2021-05-17"}),
        ("L’operazione avrà efficacia il 17 maggio 2021", {"ex_date": "2021-05-17"}),
        ("17 maggio 2021", {"ex_date": "2021-05-17"}),
        ("Chiusura delle negoziazioni del 14 maggio 2021", {"last_cum_date": "2021-05-14"}),
        ("14 maggio 2021, dopo la chiusura delle negoziazioni", {"last_cum_date": "2021-05-14"}),
    ],
)
def test_the_close_of_trading_decides_what_the_effective_date_is(value, expected):
    assert terms(idem(f"Data di efficacia: {value}")) == expected


def test_a_bare_day_of_intervention_is_ambiguous():
    text = idem("DATA DI INTERVENTO DELLA RETTIFICA: 14 maggio 2021")
    assert terms(text) == {}
    assert "ambiguous_value" in finding_codes(text)


def test_a_labelled_figure_prevails_over_another_in_prose():
    text = idem("Si applica un coefficiente K pari a 0,9.\n\nCoefficiente K: 0,8")
    assert terms(text) == {"k": "0.8"}
    assert "value_mismatch" in finding_codes(text)


def test_two_lots_in_prose_give_none():
    text = idem("Per le opzioni il nuovo lotto è 625. Per i futures il nuovo lotto è 1.250.")
    assert terms(text) == {}
    assert "ambiguous_value" in finding_codes(text)


def test_a_label_with_an_unreadable_figure_is_reported():
    text = idem("Coefficiente K: 0,8,1")
    assert terms(text) == {}
    assert "unread_value" in finding_codes(text)


def test_halves_that_differ_are_reported():
    text = idem(
        "Il valore del coefficiente K da applicare alle serie è pari a 0,800000.\n\n"
        "The value of the K coefficient to be applied to the series is 0.900000."
    )
    assert terms(text) == {"k": "0.800000"}
    assert "language_mismatch" in finding_codes(text)


def test_a_users_label_needs_no_code(tmp_path):
    (tmp_path / "mine.toml").write_text('[labels.adjustment.k]\nit = ["Moltiplicatore dei prezzi"]\n')
    notice = avvisi.parse_text(idem("Moltiplicatore dei prezzi: 0,8"), grammars=tmp_path)
    assert str(notice.adjustment.k) == "0.8"
