import pytest

from tests.amendments.notices import ENGLISH_OPENING, OPENING, article, parse
from tests.writing import codes


@pytest.mark.parametrize(
    ("subject", "rulebooks"),
    [
        ("Modifica del Regolamento dei Mercati", ["rules"]),
        ("Modifiche alle Istruzioni del Mercato IDEM", ["instructions"]),
        (
            "Modifiche alle Istruzioni al Regolamento - Amendments to the Instructions to the Rules",
            ["instructions"],
        ),
        (
            "Modifiche al Regolamento dei Mercati di Borsa Italiana e relative Istruzioni",
            ["rules", "instructions"],
        ),
        ("Amendments to the Rules of the Markets and related Instructions", ["rules", "instructions"]),
        ("ExtraMOT: modifiche al Regolamento del mercato", ["rules"]),
        ("Modifiche alla Guida ai Parametri di negoziazione - VERSIONE 57", ["parameters_guide"]),
        ("Guida ai Parametri: adeguamento alle modifiche al Regolamento", ["parameters_guide"]),
        ("Modifiche alle Istruzioni per adeguarle al Regolamento (UE) 2024/88", ["instructions"]),
        (
            "Modifiche alle Istruzioni e alla Corporate Action Policy",
            ["instructions", "corporate_action_policy"],
        ),
    ],
)
def test_rulebooks_of_the_subject(subject, rulebooks):
    body = OPENING + "La formula è indicata nella Guida ai Parametri, ai sensi del Regolamento."
    assert parse(body, subject=subject).amendment.rulebooks == rulebooks


def test_the_title_adds_its_rulebooks():
    notice = parse("**MODIFICHE AL REGOLAMENTO E ALLE RELATIVE ISTRUZIONI**\n\n" + OPENING)
    assert sorted(notice.amendment.rulebooks) == ["instructions", "rules"]


ARTICLES = (
    "REGOLAMENTO\n\nPARTE 2\n\nArticolo 2.2.26-bis (Requisiti (di base) dei titoli)\n\n1. omissis\n\n"
    "2. Valgono i requisiti di cui all'\nArticolo 2.2.9\n(Emittenti).\n\nomissis\n\nTITOLO IA.4\n\n"
    "Articolo IA.4.1.3\n(Proposte)\n\n1. Le proposte sono anonime.\n\n"
    "Articolo 3100\n\nGli operatori sono ammessi con Avviso."
)


@pytest.mark.parametrize("reshape", [str, str.upper, str.lower])
def test_articles_end_at_the_next_heading(reshape):
    articles = parse(OPENING + reshape(ARTICLES)).amendment.articles
    assert [(a.number, a.title_it and a.title_it.lower(), a.text_it.lower()[-18:]) for a in articles] == [
        ("2.2.26-bis", "requisiti (di base) dei titoli", "2.2.9 (emittenti)."),
        ("IA.4.1.3", "proposte", "oste sono anonime."),
        ("3100", None, "mmessi con avviso."),
    ]


def test_omissis_leaves_the_figure_before_it():
    (found,) = parse(
        OPENING + article("1. omissis\n\n2. Si chiude alle 9.05.\n\n3. Omissis")
    ).amendment.articles
    assert found.text_it == "2. Si chiude alle 9.05."


def test_articles_are_found_without_line_breaks():
    articles = parse(OPENING + " ".join(ARTICLES.split())).amendment.articles
    assert [article.number for article in articles[:2]] == ["2.2.26-bis", "IA.4.1.3"]


def test_an_article_cited_at_the_start_of_a_line_is_not_reprinted():
    body = (
        ENGLISH_OPENING
        + "Article 4.1.2 (Orders)\n\nThe limits are those referred to in\nArticle 4.1.9\nof the Rules."
    )
    assert [article.number for article in parse(body).amendment.articles] == ["4.1.2"]


def test_halves_pair_by_number_and_keep_what_is_struck():
    notice = parse(
        OPENING
        + article(
            "1. Le proposte sono valide per ~~dieci~~ **venti** giorni.", "Validità", "~~IA.3.6~~ IA.3.2.1"
        )
        + article("1. Il lotto è fissato con Avviso.", "Lotti", "IA.3.2.2")
        + ENGLISH_OPENING
        + "Article IA.3.2.1\n(Validity)\n\n1. Orders are valid for ~~ten~~ **twenty** days."
    )
    assert [article.model_dump() for article in notice.amendment.articles] == [
        {
            "number": "IA.3.2.1",
            "title_it": "Validità",
            "title_en": "Validity",
            "text_it": "1. Le proposte sono valide per venti giorni.",
            "text_en": "1. Orders are valid for twenty days.",
            "deleted": ["IA.3.6", "dieci", "ten"],
        },
        {
            "number": "IA.3.2.2",
            "title_it": "Lotti",
            "title_en": None,
            "text_it": "1. Il lotto è fissato con Avviso.",
            "text_en": None,
            "deleted": [],
        },
    ]


def test_a_repealed_article_keeps_its_own_struck_text():
    struck = "~~Articolo IA.5.2.8 (Deroghe)~~\n\n~~1. Sono ammesse deroghe.~~"
    kept, repealed = parse(OPENING + article("1. Il testo resta.") + struck).amendment.articles
    assert (kept.deleted, repealed.number, repealed.text_it) == ([], "IA.5.2.8", None)
    assert "Sono ammesse deroghe" in repealed.deleted[-1]


def test_two_numbers_without_markup_are_not_guessed():
    notice = parse(OPENING + article("1. Le proposte sono anonime.", number="IA.3.6 IA.3.2.1"))
    assert not {article.number for article in notice.amendment.articles} & {"IA.3.6", "IA.3.2.1"}
    assert "ambiguous_value" in codes(notice)
