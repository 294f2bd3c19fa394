import itertools
import os
import subprocess
import sys
import textwrap
import time

import psutil
import pytest

from avvisi.bulk import Input, many, parse_inputs, worker
from avvisi.errors import AvvisiError, GrammarError, UnreadableDocument
from avvisi.options import ParseOptions
from avvisi.records import Failure
from tests.bulk.parsers import obey, orders, outcomes
from tests.support import ROOT

# A PDF travels to a worker alone.
ALONE = "%PDF-"


def run(inputs, **arguments):
    return parse_inputs(inputs, ParseOptions(), parser=obey, **arguments)


def is_running(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def script(tmp_path, body):
    path = tmp_path / "script.py"
    path.write_text(
        f"import sys; sys.path.append({str(ROOT)!r})\n"
        "from avvisi.bulk import parse_inputs\n"
        "from avvisi.options import ParseOptions\n"
        "from tests.bulk.parsers import obey, orders, outcomes\n" + textwrap.dedent(body)
    )
    return [sys.executable, str(path)]


def test_results_keep_the_order_of_the_inputs():
    results = list(run(orders("sleep 0.3", *["ok"] * 99), jobs=2))
    assert [result.notice.id for result in results] == [str(place) for place in range(100)]


def test_failures_keep_their_place():
    def unreadable():
        raise UnreadableDocument("gone", "b")

    known = Failure(path="a", error="unreadable", cause="missing")
    first, last = orders("ok", "ok")
    results = list(run([first, known, Input("b", 1, None, unreadable), last], jobs=1))
    assert outcomes(results) == ["parsed", "unreadable", "unreadable", "parsed"]
    assert results[1:3] == [known, Failure(path="b", error="unreadable", cause="gone")]


def test_a_file_that_kills_its_worker_fails_alone():
    results = list(run(orders("ok", "die", "exit", "print", "raise", "refuse", "ok"), jobs=1))
    assert outcomes(results) == ["parsed", "crash", "crash", "parsed", "crash", "not_a_notice", "parsed"]
    assert "signal 9" in results[1].cause
    assert "status 3" in results[2].cause
    assert results[4].cause == "unexpected KeyError: 'a bug'"


@pytest.mark.parametrize("hang", ["spin", "backtrack"])
def test_a_file_that_hangs_fails_alone(hang):
    results = list(run(orders("ok", hang, "ok"), jobs=1, timeout=1))
    assert outcomes(results) == ["parsed", "timeout", "parsed"]
    assert results[1].cause == "not parsed within the limit of 1 seconds (timeout)"


def test_the_deadline_is_for_each_file_and_not_for_waiting():
    assert outcomes(run(orders(*["sleep 0.3"] * 6), jobs=1, timeout=1.5)) == ["parsed"] * 6


def test_a_program_that_a_hung_worker_started_ends_with_it(tmp_path):
    results = run(orders(f"spawn {tmp_path / 'pid'}", "ok"), jobs=1, timeout=1)
    assert outcomes(results) == ["timeout", "parsed"]
    wait_until(lambda: not is_running(int((tmp_path / "pid").read_text())))


def test_a_worker_killed_from_outside_costs_no_file():
    results = run(orders(*[ALONE] * 20), jobs=1)
    os.kill(int(next(results).text), 9)
    assert outcomes(results) == ["parsed"] * 19


@pytest.mark.parametrize(("limit", "value", "workers"), [("FILES_IN_A_LIFE", 2, 2), ("RESIDENT_BYTES", 1, 3)])
def test_worn_workers_are_replaced(monkeypatch, limit, value, workers):
    monkeypatch.setattr(worker, limit, value)
    assert len({result.text for result in run(orders(*[ALONE] * 3), jobs=1)}) == workers


def test_an_endless_stream_is_read_only_a_little_ahead_and_closing_it_ends_the_workers():
    drawn = itertools.count()
    results = run((orders("ok")[0] for _ in drawn), jobs=2)
    pids = {int(result.text) for result in itertools.islice(results, 500)}
    assert next(drawn) <= 500 + 2 * many.BATCHES_PER_WORKER * many.BATCH_FILES
    results.close()
    assert not any(map(psutil.pid_exists, pids))


def test_one_small_text_starts_no_process_and_one_pdf_does():
    assert next(run(orders("ok"))).text == str(os.getpid())
    assert next(run(orders(ALONE))).text != str(os.getpid())
    assert outcomes(run(orders("raise"))) == ["crash"]
    assert list(run([])) == []


def test_a_bad_grammar_stops_the_run():
    with pytest.raises(GrammarError, match=r"mine\.toml: bad entry"):
        list(run(orders("grammar", "ok"), jobs=1))


def test_a_worker_that_cannot_start_is_an_error_and_not_a_failure_of_each_file(monkeypatch):
    monkeypatch.setattr(worker, "_PROGRAM", "import a_missing_module")
    with pytest.raises(AvvisiError, match="No module named 'a_missing_module'"):
        list(run(orders("ok", "ok")))


@pytest.mark.parametrize("arguments", [{"jobs": 0}, {"timeout": 0}, {"timeout": float("nan")}])
def test_senseless_arguments_are_refused_at_the_call(arguments):
    with pytest.raises(ValueError, match=next(iter(arguments))):
        run([], **arguments)


def test_a_script_needs_no_main_guard_and_may_leave_results_unread(tmp_path):
    body = """
        print("started")
        results = parse_inputs(orders("%PDF-", "spin"), ParseOptions(), jobs=1, parser=obey, timeout=None)
        print(outcomes([next(results)]))
    """
    done = subprocess.run(script(tmp_path, body), capture_output=True, text=True, timeout=100)
    assert (done.stdout, done.stderr, done.returncode) == ("started\n['parsed']\n", "", 0)


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a busy worker ends at its deadline")
def test_a_busy_worker_does_not_outlive_a_killed_parent(tmp_path):
    pid = tmp_path / "pid"
    body = f"list(parse_inputs(orders('spin {pid}', 'ok'), ParseOptions(), parser=obey, timeout=None))"
    with subprocess.Popen(script(tmp_path, body)) as parent:
        wait_until(lambda: pid.exists() and pid.read_text())
        assert is_running(int(pid.read_text()))
        parent.kill()
    wait_until(lambda: not is_running(int(pid.read_text())))


def test_importing_loads_neither_the_parser_nor_a_heavy_library():
    program = "import sys, avvisi.bulk; print(*{'avvisi.parsing', 'fsspec', 'dask'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "\n"
