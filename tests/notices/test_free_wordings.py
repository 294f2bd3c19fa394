"""Notices that keep to none of the usual subjects, labels or formulas."""

import pytest

import avvisi
from avvisi.grammar import load_grammar
from avvisi.values.folding import fold
from tests.writing import codes, differences, isin, notice_text, parse, table, wrapped

FIRST, SECOND, THIRD = isin(1), isin(2), isin(3)


@pytest.mark.parametrize(
    ("header", "key"),
    [
        ("Importo in circolaz.", "outstanding"),
        ("Data godim.", "accrual_date"),
        ("Cedola lorda annua", "coupon_rate"),
        ("Scadenza del certificato", "maturity_date"),
        ("Oneri annui (TER)", "ter"),
        ("Valore nominale del prestito", "outstanding"),
        ("Valore nominale dei titoli", None),
        ("Valuta dell'ETF", None),
        ("Sottostante ISIN", None),
        ("Emittente Titolo", None),
        ("Sede (emittente)", None),
        ("Rating (ISIN)", None),
    ],
)
def test_a_looser_spelling_counts_where_it_can_mean_one_thing(header, key):
    label = load_grammar(None).labels.find(fold(header))
    assert (label and label.keys.get("instrument")) == key


@pytest.mark.parametrize(
    ("subject", "body", "kind"),
    [
        ("Nuove obbligazioni Alfa", f"Il prestito (ISIN {FIRST}) debutta il 12 aprile 2024.", "admission"),
        ("Ammissione di un nuovo operatore", "Beta SIM opera dal 12 aprile 2024.", "other"),
        ("Termine della sospensione", f"Le azioni ({FIRST}) tornano negoziabili l'11 aprile.", "resumption"),
        ("Uscita dal Listino", f"Dal 15 aprile le azioni ({FIRST}) sono radiate dal Listino.", "delisting"),
        ("Stop Loss ed estinzione anticipata", "Dal 12 aprile sono cancellati dal Listino.", "delisting"),
    ],
)
def test_a_free_subject(subject, body, kind):
    notice = parse(body, subject, market="Euronext Milan")
    assert notice.kind == kind
    assert len(notice.events) == (kind != "other")


def test_a_subject_that_only_names_the_rulebook():
    body = "Le modifiche entrano in vigore il 6 maggio 2024."
    assert parse(body, "Istruzioni: nuova disciplina", company="--").kind == "rule_amendment"
    assert parse("Si convoca l'assemblea.", "Istruzioni di voto").kind == "other"


@pytest.mark.parametrize(
    ("body", "relation"),
    [
        ("Con il presente si completa l'Avviso n. 8000 del 2 aprile 2024.", "supplements"),
        ("Quanto comunicato il 2 aprile 2024 con l'Avviso n. 8000 è così integrato.", "supplements"),
        ("Nell'Avviso n. 8000 del 2 aprile 2024 il lotto è stato indicato erroneamente.", "corrects"),
        ("Il testo che segue prende il posto dell'Avviso n. 8000 del 2 aprile 2024.", "replaces"),
    ],
)
def test_a_relation_in_other_words(body, relation):
    expected = {"relation": relation, "id": "bit:2024:8000", "date": "2024-04-02"}
    assert not differences(parse(body, "Obbligazioni Alfa"), {"references": [expected]})


def test_an_admission_in_sentences():
    body = (
        f'Gli scambi delle obbligazioni "Alfa 2024-2030" (ISIN {FIRST}), garantite da Alfa Holding S.p.A., '
        "prenderanno avvio venerdì 12 aprile. Sono trattate in euro, a corso secco, per importi minimi di "
        "2.000 euro. Il ruolo di specialista è svolto da Banca Beta S.p.A. (codice IT9001)."
    )
    expected = {
        "first_trading_date": "2024-04-12",
        "guarantor": "Alfa Holding S.p.A.",
        "currency": "EUR",
        "quotation": "clean",
        "minimum_lot": 2000,
        "specialists": [{"name": "Banca Beta S.p.A.", "code": "IT9001"}],
    }
    assert not differences(parse(body, "Iscrizione a listino"), {"instruments": [expected]})


def test_each_item_of_a_list_speaks_of_its_own_security():
    body = (
        "Il 15 maggio 2024 saranno rimborsati:\n"
        f"- il prestito A ({FIRST}), che sarebbe scaduto il 15 maggio 2027;\n"
        f"- il prestito B ({SECOND}), la cui scadenza è il 15 maggio 2026."
    )
    found = parse(body, "Rimborso anticipato").instruments
    assert [(item.isin, item.maturity_date.year) for item in found] == [(FIRST, 2027), (SECOND, 2026)]


def test_a_list_whose_isins_come_first():
    body = (
        f"Da domani sono sospesi:\n\n{FIRST} - azioni ordinarie\n{SECOND} - warrant Alfa\n\n"
        f"La misura non riguarda le azioni Beta ({THIRD})."
    )
    found = parse(body, "Sospensione", market="Euronext Milan").instruments
    assert [(item.isin, item.type) for item in found] == [(FIRST, "share"), (SECOND, "warrant")]


def test_a_calendar_in_a_table():
    rows = ("Giorno | Evento", "15 aprile 2024 | titoli sospesi", "17 aprile 2024 | revoca dalla quotazione")
    events = parse(table(*rows), "Revoca", market="Euronext Milan").events
    assert [(event.action, event.date.day) for event in events] == [("suspension", 15), ("delisting", 17)]


def test_coupons_in_a_letter():
    body = (
        f"1) Alfa TV 2027 (ISIN {FIRST}): la nona cedola matura dal 15/04/2024 al 15/07/2024 al 4,12% lordo "
        "annuo (la precedente al 4,05% annuo). Il 15 luglio 2024 saranno pagati euro 10,41 lordi (euro 7,70 "
        "netti) per obbligazione.\n\n"
        f"2) Alfa TV 2029 (ISIN {SECOND}): la cedola n. 3 è del 2,1% per il semestre, pari al 4,2% annuo."
    )
    first = {"number": 9, "start": "2024-04-15", "end": "2024-07-15", "rate": "4.12", "amount": "10.41"}
    second = {"number": 3, "rate": "4.2", "period_rate": "2.1", "payment_date": None}
    expected = [{"coupons": [{**first, "payment_date": "2024-07-15"}]}, {"coupons": [second]}]
    assert not differences(parse(body, "Cedole"), {"instruments": expected})


def test_steps_and_phases_along_the_top_of_their_tables():
    body = (
        f"Codice ISIN: {FIRST}\n\n"
        + table("Anni | 1-2 | 3-4 | 5-6", "Tasso minimo | 2% | 2,5% | 3%")
        + table(
            " | Fase 1 | Fase 2",
            "Date | 15-17 aprile 2024 | 18 aprile 2024",
            "Ore | 9:00-17:30 | 10:00-12:00",
        )
    )
    steps = [{"first_year": year, "minimum_rate": rate} for year, rate in ((1, 2), (3, "2.5"), (5, 3))]
    phases = [{"end": "2024-04-17", "closes": "17:30:00"}, {"start": "2024-04-18", "opens": "10:00:00"}]
    expected = {"instruments": [{"coupon_steps": steps}], "distribution": {"phases": phases}}
    assert not differences(parse(body, "Collocamento sul MOT"), expected)


def test_new_values_beside_old_and_the_underlyings_isin():
    rows = ("ISIN | Vecchio strike | Nuovo strike", f"{FIRST} | 4 | 3,6")
    body = f"Per l'aumento di capitale di Beta (ISIN {THIRD}) i titoli sono rettificati.\n\n" + table(*rows)
    notice = parse(body, "Aumento di capitale Beta", market="SeDeX")
    assert not differences(notice, {"instruments": [{"isin": FIRST, "strike": "3.6"}]})


@pytest.mark.parametrize(
    ("header", "key"),
    [("Giorno di partenza degli scambi", "first_trading_date"), ("Specialista designato", "specialists")],
)
def test_synonyms_and_fillers_in_a_label(header, key):
    assert load_grammar(None).labels.find(fold(header)).keys["instrument"] == key


@pytest.mark.parametrize(
    ("sentence", "days"),
    [
        ("Ciò premesso, il 15 maggio 2024 l'Emittente rimborserà il prestito.", [15]),
        ("Ciò premesso, il 10 aprile 2024 l'Emittente ha comunicato il rimborso del prestito.", []),
        ("Il 10 aprile 2024 si annuncia che il rimborso avverrà il 15 maggio 2024.", [15]),
    ],
)
def test_a_day_before_its_act(sentence, days):
    assert [event.date.day for event in parse(sentence, "Rimborso anticipato").events] == days


@pytest.mark.parametrize(
    ("sentence", "rate", "findings"),
    [
        ("L'Emittente ha fissato nel 4,5% il tasso di interesse annuo lordo.", "4.5", []),
        ("Il prestito renderà quattro punti e mezzo.", None, ["missing_field"]),
    ],
)
def test_a_follow_up_gives_its_value_or_says_that_it_found_none(sentence, rate, findings):
    body = f"Ad integrazione dell'Avviso n. 8000 del 2 aprile 2024 sul prestito (ISIN {FIRST}). {sentence}"
    notice = parse(body, "Periodo di distribuzione: tasso definitivo")
    assert not differences(notice, {"instruments": [{"coupon_rate": rate}]})
    assert codes(notice) == findings


def test_a_k_on_the_cash_market_is_a_corporate_action():
    notice = parse(f"Le azioni ({FIRST}) quotano ex dal 15 aprile 2024.", "Coefficiente K", market="MTA")
    assert notice.kind == "corporate_action"


@pytest.mark.parametrize("width", [45, 60, 200])
def test_a_contract_in_wrapped_sentences(width):
    body = (
        'Articolo IA.8.1.1 (Futures su titoli di debito)\n\n1. Il contratto "Alfa Futures" ha ad oggetto una '
        "quantità di titoli nozionali pari a € 50.000 ed è liquidato per contanti."
    )
    notice = parse(wrapped(body, width), "Modifiche alle Istruzioni")
    expected = {"name": "Alfa Futures", "size": 50000, "settlement": "cash"}
    assert not differences(notice, {"amendment": {"contracts": [expected]}})


@pytest.mark.parametrize("mark", "*_")
def test_italic_headings_alone_make_a_text_markdown(mark):
    text = notice_text("Nulla.", "Prova di ripristino")
    notice = avvisi.parse_text(text.replace("Testo del comunicato", f"{mark}Testo del comunicato{mark}"))
    assert notice.subject == "Prova di ripristino"


@pytest.mark.parametrize(
    ("subject", "kind"),
    [("Evento barriera: sospensione e revoca", "delisting"), ("Sospensione e revoca", "suspension")],
)
def test_a_barrier_outweighs_the_order_of_a_subjects_topics(subject, kind):
    body = (
        f"Il certificato {FIRST} è sospeso dalle negoziazioni da oggi. "
        "Dal giorno 12/04/2024 Borsa Italiana ne dispone la cancellazione dal Listino Ufficiale."
    )
    assert parse(body, subject, market="SeDeX").kind == kind


def test_a_phases_day_after_the_bonds_title():
    body = (
        "Seguono i codici della seconda fase del Periodo di distribuzione del "
        '"BTP Alfa 22 aprile 2024 - 22 aprile 2030", che avrà luogo il 18 aprile 2024 dalle 10.00 alle 12.00.'
    )
    notice = parse(body, "Integrazione Avviso n. 8000 del 2 aprile 2024: periodo di distribuzione")
    phase = {"number": 2, "start": "2024-04-18", "end": "2024-04-18", "closes": "12:00:00"}
    assert not differences(notice, {"distribution": {"phases": [phase]}})


def test_a_lot_is_promised_together_with_k():
    body = "Il coefficiente K sarà reso noto con successivo Avviso, insieme al lotto rettificato."
    notice = parse(body, "Dividendo straordinario: impatto sui contratti di opzione", market="IDEM")
    assert set(notice.pending) == {"/adjustment/k", "/adjustment/adjusted_lot"}


@pytest.mark.parametrize(
    ("lead_in", "rows"),
    [("I market maker quotano dalle 9.20 alle 17.20.", 2), ("I market maker quotano in questi orari:", 0)],
)
def test_a_remark_on_market_makers_does_not_hide_the_timetable(lead_in, rows):
    hours = table("Fase | Orario", "Asta di apertura | 8.00 - 9.00", "Negoziazione continua | 9.00 - 17.30")
    assert len(parse(f"{lead_in}\n\n{hours}", "Modifiche alle Istruzioni").trading_hours) == rows


def test_an_earlier_act_does_not_take_the_day_before_it():
    body = (
        f"Le azioni ({FIRST}) lasciano il mercato a decorrere dal 24 aprile 2024, "
        "previa sospensione dalle negoziazioni dal 22 aprile 2024."
    )
    events = parse(body, "Revoca dalla quotazione", market="MTA").events
    assert [event.date.day for event in events if event.action == "suspension"] == [22]


def test_a_share_named_on_the_certificates_market_is_no_instrument():
    body = f"I certificati hanno per riferimento le azioni Beta (ISIN {FIRST})."
    notice = parse(body, "Inizio negoziazione certificati", market="SeDeX")
    assert FIRST not in [instrument.isin for instrument in notice.instruments]
    named = parse(
        f"Sono sospesi da oggi i certificati su azioni Beta (ISIN {FIRST}).", "Sospensione", market="SeDeX"
    )
    assert [instrument.isin for instrument in named.instruments] == [FIRST]
