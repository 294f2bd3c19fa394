import csv
import datetime

import pytest

from avvisi import Store, link
from tests.builders import admission, bond, distribution, follow_up, isin, notice
from tests.store.stores import put

PARENT = distribution(100)
RATE = follow_up(
    "supplements", PARENT, 110, "2021-02-12", instruments=[bond(coupon_rate="3.35", other_isins=[isin(2)])]
)
SHARE = notice(
    9, "2022-01-10", kind="suspension", isins=[isin(3)], market={"name": "ExtraMOT", "mic": "XMOT"}
)
UNDATED = notice(5, None, id="enx:MIL_X_5", publisher="euronext")


@pytest.fixture
def filled(store):
    put(store, SHARE, text="La società è sospesa; il 35 per cento, 3 volte. NEAR OR")
    put(store, RATE, text="Il tasso della SOCIETA' è del 3,35%")
    put(store, PARENT, text="Modalita\u0300 di distri\u00adbuzione dell’obbligazione")
    put(store, UNDATED, text="senza\0data")
    return store


def numbers(notices):
    return [each.number for each in notices]


@pytest.mark.parametrize(
    "key", ["bit:2021:100", "2021/100", " 2021/00110 ", "bit:2021:110", isin(1), isin(1).lower(), isin(2)]
)
def test_a_dossier_is_found_by_any_of_its_notices_or_isins(filled, key):
    assert filled.get(key) == link([PARENT, RATE])


def test_what_the_store_does_not_hold_is_not_found(filled):
    for key in ["2021/999", isin(9), "", "%", "' OR 1=1 --", "a\0b", "\udcff"]:
        assert filled.get(key) == []
        assert filled.text(key) is None


def test_as_of_gives_what_had_been_published_by_that_day(filled):
    assert filled.get("2021/100", as_of="2021-02-08") == []
    assert filled.get("2021/100", as_of=datetime.date(2021, 2, 11)) == link([PARENT])
    assert filled.get(isin(1), as_of=datetime.datetime(2021, 2, 12, 8)) == link([PARENT, RATE])
    assert filled.get(isin(2), as_of="2021-02-11") == []


def test_as_of_knows_nothing_of_a_later_cancellation(store):
    put(store, PARENT, follow_up("cancels", PARENT, 200, "2021-03-01"))
    assert [store.get(PARENT.id, day)[0].status for day in ("2021-02-28", None)] == ["current", "cancelled"]


def test_search_ignores_case_and_accents_and_needs_every_word(filled):
    expected = {
        "societa": [9, 110],
        "SOCIETÀ tasso": [110],
        "modalità distribuzione": [100],
        "dell'obbligazione": [100],
        "3,35%": [110],
        "35": [9],
        "data": [5],
        "società obbligazione": [],
        isin(3): [9],
        " ": [9, 110, 100, 5],
    }
    assert {words: numbers(filled.search(words)) for words in expected} == expected


def test_many_matches_are_found_like_few(filled, monkeypatch):
    monkeypatch.setattr("avvisi.store.words._FEW_MATCHES", 1)
    assert numbers(filled.search("societa")) == [9, 110]


def test_words_are_never_query_syntax(filled):
    expected = {
        "tasso OR sospesa": [],
        "or near": [9],
        "-tasso": [110],
        "!tasso & (societa": [110],
        '"tasso': [110],
        "tass*": [],
        "tass:*": [],
        "words:tasso": [],
        "@mot": [],
        "'; DROP TABLE notices; --": [],
        "%": [],
        "_ \\ {}": [],
        "tasso\0\udcff": [110],
        "x" * 10_000: [],
    }
    assert {words: numbers(filled.search(words)) for words in expected} == expected


def test_filters_narrow_the_search(filled):
    assert numbers(filled.search(isin=isin(1))) == [110, 100]
    assert numbers(filled.search("società", kind="suspension")) == [9]
    assert numbers(filled.search(market="mot")) == numbers(filled.search(market="MOTX")) == [100]
    assert numbers(filled.search(market="extramot")) == [9]
    assert numbers(filled.search(date_from="2021-02-12")) == [9, 110]
    assert numbers(filled.search(date_to="2021-02-12")) == [110, 100]
    assert numbers(filled.search(limit=1)) == [9]
    assert filled.search("società", market="%") == []


@pytest.mark.parametrize("arguments", [{"kind": "bond"}, {"date_from": "12/02/2021"}, {"limit": -1}])
def test_a_wrong_filter_is_an_error_and_not_an_empty_result(tmp_path, arguments):
    with Store(tmp_path / "a.db") as store, pytest.raises(ValueError, match=r"kind|isoformat|limit"):
        store.search(**arguments)


def test_records_and_text_come_back_as_they_went_in(filled):
    assert list(filled.notices()) == [UNDATED, PARENT, RATE, SHARE]
    assert filled.text("2021/110") == "Il tasso della SOCIETA' è del 3,35%"
    assert filled.text(UNDATED.id) == "senza\ufffddata"


def test_a_dossier_matches_through_any_of_its_notices(filled):
    assert [each.id for each in filled.dossiers()] == [UNDATED.id, PARENT.id, SHARE.id]
    assert [each.id for each in filled.dossiers("tasso", date_from="2021-02-10")] == [PARENT.id]


def test_the_preferred_copy_is_the_one_shown_and_searched(store):
    scan = admission(source={"path": "scan.pdf", "format": "pdf", "ocr": True})
    assert put(store, scan, text="0bbligazione") == ["new"]
    assert put(store, admission(), text="prestito") == ["duplicate"]

    assert store.search("prestito") == [admission()]
    assert store.search("0bbligazione") == []
    assert store.text(scan.id) == "prestito"


def test_a_stream_keeps_its_snapshot_and_holds_no_writer_up(store):
    put(store, *(notice(number) for number in range(1, 121)))
    stream = store.notices()
    next(stream)
    put(store, notice(119, subject="edited"), notice(500))

    rest = list(stream)
    assert numbers(rest) == list(range(2, 121))
    assert not any(each.subject for each in rest)


def test_export_takes_the_filters_of_search(filled, tmp_path):
    assert filled.export("notices", tmp_path / "out.csv", "società", date_to="2021-12-31") == 1
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        assert [row["id"] for row in csv.DictReader(file)] == [RATE.id]
