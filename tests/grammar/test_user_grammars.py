"""A user's folder of grammars, through every way in."""

import json
import subprocess
import sys
from decimal import Decimal

import pytest

import avvisi
from tests.writing import isin, notice_text, table

SUBJECT = "Inizio negoziazione certificates"
BODY = "Emittente: Alfa S.p.A.\n\nPrimo giorno sul book: 12/04/2024\n\n" + table(
    "Codice Isin | Descrizione | Strike | Soglia di uscita",
    f"{isin(1)} | ALFA LONG | 9,5 | 9,975",
    f"{isin(2)} | ALFA SHORT | 14 | 13,3",
)
LABELS = """
[labels.instrument.first_trading_date]
it = ["Primo giorno {sul|nel} book"]

[labels.instrument.barrier]
it = ["Soglia di uscita"]
reject = ["Soglia di ingresso"]
"""
BARRIERS = [Decimal("9.975"), Decimal("13.3")]


@pytest.fixture
def grammars(tmp_path):
    """Writes a folder of one grammar."""

    def write(content):
        folder = tmp_path / "grammars"
        folder.mkdir(exist_ok=True)
        (folder / "mine.toml").write_bytes(content if isinstance(content, bytes) else content.encode())
        return folder

    return write


@pytest.fixture
def inbox(tmp_path):
    """Several files, since a single one is parsed without a worker."""
    folder = tmp_path / "inbox"
    folder.mkdir()
    for number in (1, 2, 3):
        (folder / f"{number}.md").write_text(notice_text(BODY, SUBJECT, number=number), "utf-8")
    return folder


def command(*arguments):
    return subprocess.run([sys.executable, "-m", "avvisi", *arguments], capture_output=True, text=True)


def barriers(terms):
    return [instrument.barrier for instrument in terms.instruments]


def test_a_label_and_a_header_fill_their_keys(grammars):
    notice = avvisi.parse_text(notice_text(BODY, SUBJECT), grammars=grammars(LABELS))
    assert barriers(notice) == BARRIERS
    assert {str(instrument.first_trading_date) for instrument in notice.instruments} == {"2024-04-12"}
    assert notice.evidence["/instruments/1/barrier"].text == "13,3"
    assert notice.other_fields == notice.other_tables == []


def test_other_calls_do_not_get_the_additions(grammars, inbox):
    assert barriers(avvisi.parse(inbox / "1.md", grammars=str(grammars(LABELS)))) == BARRIERS
    notice = avvisi.parse(inbox / "1.md")
    assert barriers(notice) == [None, None]
    assert [field.label for field in notice.other_fields] == ["Primo giorno sul book"]
    assert notice.other_tables[0].headers[-1] == "Soglia di uscita"


def test_the_built_in_spellings_stay(grammars):
    text = notice_text(BODY.replace("Soglia di uscita", "Barriera"), SUBJECT)
    assert barriers(avvisi.parse_text(text, grammars=grammars(LABELS))) == BARRIERS


def test_a_phrase_and_a_market_can_be_added(grammars):
    text = notice_text(BODY, "Varo sul listino", market="Mercato Alfa")
    folder = grammars("""
        [phrases.kind.admission]
        patterns = ['varo (?:sul|nel) listino']
        accept = ["VARO NEL LISTINO"]

        [phrases.market.XALF]
        patterns = ['mercato alfa']
        accept = ["Mercato Alfa"]
    """)
    before, after = avvisi.parse_text(text), avvisi.parse_text(text, grammars=folder)
    assert (before.kind, before.market.mic) == ("other", None)
    assert (after.kind, after.market.mic) == ("admission", "XALF")


def test_a_file_saved_on_windows_is_read(grammars, inbox):
    folder = grammars(LABELS.replace("\n", "\r\n").encode("utf-8-sig"))
    assert barriers(avvisi.parse(inbox / "1.md", grammars=folder)) == BARRIERS


def test_workers_get_the_additions(grammars, inbox):
    notices = avvisi.parse_many(inbox, jobs=2, grammars=grammars(LABELS))
    assert list(map(barriers, notices)) == [BARRIERS] * 3


def test_the_command_gets_the_additions(grammars, inbox):
    lines = command("parse", "--grammars", grammars(LABELS), inbox).stdout.splitlines()
    assert [barriers(avvisi.Notice.model_validate_json(line)) for line in lines] == [BARRIERS] * 3


def test_an_ingest_parses_again_when_the_grammar_changes(grammars, inbox, tmp_path):
    database = tmp_path / "avvisi.db"

    def ingest(content):
        summary = json.loads(
            command("ingest", inbox, "--db", database, "--grammars", grammars(content)).stdout
        )
        with avvisi.Store(database) as store:
            [dossier] = store.get("2024/1")
        return {outcome: count for outcome, count in summary.items() if count}, barriers(dossier.current)

    assert ingest(LABELS.replace("uscita", "allerta")) == ({"new": 3}, [None, None])
    assert ingest(LABELS) == ({"updated": 3}, BARRIERS)
    assert ingest(LABELS) == ({"unchanged": 3}, BARRIERS)


def test_a_store_gets_the_additions(grammars, inbox, tmp_path):
    with avvisi.Store(tmp_path / "avvisi.db") as store:
        store.ingest(inbox, grammars=grammars(LABELS))
        assert list(map(barriers, store.notices())) == [BARRIERS] * 3


EMS, COUPON = "labels.instrument.ems", "phrases.kind.coupon"


@pytest.mark.parametrize(
    ("entry", "content", "cause"),
    [
        ("labels.instrument.colour", 'it = ["Colore"]', "no such label"),
        (EMS, 'fr = ["Taille"]', "unknown key"),
        (EMS, 'value = "date"', "cannot be changed"),
        ("phrases.market.alfa", "patterns = ['alfa']\naccept = ['Alfa']", "named by its MIC"),
        (EMS, 'it = "Misura"', "list"),
        (EMS, 'it = ["Misura [tipo"]', "brackets"),
        (EMS, 'it = ["[Misura]"]', "can be empty"),
        (EMS, 'it = ["Strike"]', "already a spelling of instrument.strike"),
        (EMS, 'it = ["Misura tipo"]\nreject = ["Misure tipo"]', "accepts 'Misure tipo'"),
        ("phrases.kind.auction", "patterns = ['asta']\naccept = ['asta']", "no such phrase"),
        (COUPON, "patterns = ['stacco']", "accept"),
        (COUPON, "patterns = ['stacco']\naccept = []", "needs at least one example"),
        (COUPON, "patterns = ['stacco']\naccept = ['frutto']", "does not accept 'frutto'"),
        (COUPON, "patterns = ['stacco']\naccept = ['stacco']\nreject = ['lo stacco']", "accepts 'lo stacco'"),
        (COUPON, "patterns = ['(stacco']\naccept = ['stacco']", "missing )"),
        (COUPON, "patterns = ['$nothing']\naccept = ['stacco']", "unknown fragment $nothing"),
        ("fragments", "date = 'oggi'", "already defined"),
        ("words", "fr = ['le']", "no such list"),
    ],
)
def test_an_invalid_entry_is_named_with_its_file(grammars, entry, content, cause):
    folder = grammars(f"[{entry}]\n{content}")
    with pytest.raises(avvisi.GrammarError) as raised:
        avvisi.parse_text(notice_text(BODY, SUBJECT), grammars=folder)
    assert str(raised.value).startswith(f"{folder / 'mine.toml'}: {entry}")
    assert cause in raised.value.cause


@pytest.mark.parametrize(
    ("content", "cause"), [(b"\n[labels", "not valid TOML"), ("# Società".encode("cp1252"), "not UTF-8")]
)
def test_an_unreadable_file_is_named(grammars, inbox, content, cause):
    with pytest.raises(avvisi.GrammarError, match=f"mine.toml: {cause}"):
        avvisi.parse(inbox / "1.md", grammars=grammars(content))


@pytest.mark.parametrize(("name", "cause"), [("absent", "no such folder"), ("inbox", "holds no .toml file")])
def test_a_folder_without_grammars_is_refused(inbox, name, cause):
    with pytest.raises(avvisi.GrammarError, match=f"{name}: {cause}"):
        list(avvisi.parse_many(inbox, grammars=inbox.parent / name))


@pytest.mark.parametrize("name", ["parse", "ingest"])
def test_a_command_stops_at_an_invalid_grammar_with_one_line(grammars, inbox, name, monkeypatch):
    monkeypatch.setenv("AVVISI_DB", str(inbox.parent / "avvisi.db"))
    done = command(name, "--grammars", grammars(f'[{EMS}]\nit = ["Strike"]'), inbox)
    [line] = done.stderr.splitlines()
    assert f"mine.toml: {EMS}: " in line
    assert (done.returncode, done.stdout) == (2, "")
