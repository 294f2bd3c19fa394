import pytest

from tests.writing import codes, parse


def cited(body, subject="Varie", **cover):
    notice = parse(body, subject, **cover)
    return [(ref.relation, ref.id, ref.date and str(ref.date)) for ref in notice.references]


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("l'Avviso di Borsa n. 123 del 15 giugno 2022", [("bit:2022:123", "2022-06-15")]),
        ("l'Avviso n° 123 del 17.10.2019", [("bit:2019:123", "2019-10-17")]),
        ("l'Avviso n. 123/2019", [("bit:2019:123", None)]),
        ("l'Avviso numero 123 in data odierna", [("bit:2024:123", "2024-04-10")]),
        ("l'Avviso nr. 45123 del 20 dicembre", [("bit:2023:45123", "2023-12-20")]),
        ("l'Avviso n. 12.934 dell'8 marzo u.s.", [("bit:2024:12934", "2024-03-08")]),
        ("l'Avviso n. 45123", [("bit:2023:45123", None)]),
        ("Notice no. 123 of 17 October 2019", [("bit:2019:123", "2019-10-17")]),
        (
            "gli Avvisi n.12 del 2 aprile, n.14 del 3 aprile 2020",
            [("bit:2020:12", "2020-04-02"), ("bit:2020:14", "2020-04-03")],
        ),
        (
            "gli Avvisi nn. 12 e 14, rispettivamente del 2 aprile e del 3 aprile 2020",
            [("bit:2020:12", "2020-04-02"), ("bit:2020:14", "2020-04-03")],
        ),
        (
            "gli Avvisi n. 12 e n. 14 del 3 aprile 2020",
            [("bit:2020:12", "2020-04-03"), ("bit:2020:14", "2020-04-03")],
        ),
        ("l'Avviso n. 12 del 3 aprile 2020 e 500 azioni", [("bit:2020:12", "2020-04-03")]),
        ("la delibera n. 20445 del 3 aprile 2020 e il provvedimento n. 12 del 4 aprile 2020", []),
        ("l'Avviso Integrativo n. 3 del 3 aprile 2020 e un successivo Avviso", []),
        ("l'Avviso n. 9100 del 10 aprile 2024", []),
    ],
)
def test_each_form_of_citation(words, expected):
    assert cited(f"Si veda {words}.") == [("cites", *reference) for reference in expected]


@pytest.mark.parametrize(
    ("sentence", "relation"),
    [
        ("A integrazione di quanto comunicato con {}, si informa.", "supplements"),
        ("A completamento dell'{}, si informa.", "supplements"),
        ("A parziale rettifica dell'{}, si informa.", "corrects"),
        ("Ad integrazione e parziale rettifica dell'{}, si informa.", "corrects"),
        ("Il presente annulla e sostituisce l'{}.", "replaces"),
        ("L'{} è annullato e sostituito dal presente.", "replaces"),
        ("Si annulla l'{}.", "cancels"),
        ("L'{}, relativo ad Alfa S.p.A., è da intendersi annullato.", "cancels"),
        ("L'operazione di rettifica di cui all'{} è conclusa.", "cites"),
        ("Facendo seguito all'{}, si informa.", "cites"),
        ("Con riferimento all'{}, l'Emittente ha deciso il ritiro dell'offerta.", "cancels"),
        ("Come da {}, in caso di ritiro dell'offerta i contratti saranno nulli.", "cites"),
    ],
)
def test_the_cue_gives_the_relation(sentence, relation):
    assert cited(sentence.format("Avviso n. 77 del 3 aprile 2024")) == [
        (relation, "bit:2024:77", "2024-04-03")
    ]


def test_a_cue_governs_only_its_own_citation():
    body = "Il presente sostituisce l'Avviso n. 3, ad integrazione dell'Avviso n. 2; cfr. Avviso n. 1."
    assert [relation for relation, _, _ in cited(body)] == ["replaces", "supplements", "cites"]


def test_subject_and_body_give_one_reference_with_the_stronger_cue():
    assert cited("Con riferimento all'Avviso n. 77 del 3 aprile 2024.", "RETTIFICA AVVISO N. 77") == [
        ("corrects", "bit:2024:77", "2024-04-03")
    ]


@pytest.mark.parametrize(
    ("in_body", "expected"),
    [
        ("n. 78 del 3 aprile 2024", ["reference_mismatch"]),
        ("n. 77 del 4 aprile 2024", ["reference_mismatch"]),
        ("n. 77", []),
    ],
)
def test_subject_and_body_must_name_one_parent(in_body, expected):
    notice = parse(
        f"Ad integrazione dell'Avviso {in_body}, si informa.", "INTEGRAZIONE AVVISO N. 77 DEL 3 APRILE 2024"
    )
    assert codes(notice) == expected


def test_the_english_half_must_cite_the_same_notice():
    body = (
        "Si fa rinvio a quanto indicato nel testo dell'Avviso n. 77 del 3 aprile 2024.\n\n"
        "Reference is made to the text of Notice no. 87 of 3 April 2024."
    )
    notice = parse(body, "Varie")
    assert ([ref.number for ref in notice.references], codes(notice)) == ([77], ["language_mismatch"])
