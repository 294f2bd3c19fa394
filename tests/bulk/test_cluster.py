import os
import socket
import sys
from importlib.util import find_spec

import psutil
import pytest

from avvisi import parse, parse_many
from avvisi.bulk import cluster as cluster_module
from avvisi.bulk import many, parse_inputs
from avvisi.errors import AvvisiError, MissingExtra
from avvisi.options import ParseOptions
from tests.bulk.parsers import obey, orders, outcomes
from tests.support import SAMPLES, require


def local_cluster(folder, workers):
    require(find_spec("distributed"), "Dask")
    from distributed import LocalCluster

    return LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        local_directory=str(folder),
    )


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with local_cluster(tmp_path_factory.mktemp("dask"), 2) as running:
        yield running


def run(inputs, address, **arguments):
    return parse_inputs(inputs, ParseOptions(), parser=obey, scheduler=address, **arguments)


def test_files_that_hang_or_kill_fail_alone_on_a_cluster(cluster):
    results = run(orders("ok", "die", "spin", "raise", "ok"), cluster.scheduler_address, timeout=1)
    assert outcomes(results) == ["parsed", "crash", "timeout", "crash", "parsed"]


def test_a_cluster_gives_the_records_that_parse_gives(cluster):
    paths = [SAMPLES / "notices" / f"two-phase-bond.{extension}" for extension in ("pdf", "txt")]
    assert list(parse_many(paths, scheduler=cluster.scheduler_address)) == [parse(path) for path in paths]


def test_a_dask_worker_killed_midway_costs_no_file_and_few_tasks_are_in_flight(cluster):
    ids, most_tasks = [], 0
    for result in run(orders(*["sleep 0.002"] * 600), cluster.scheduler_address):
        ids.append(result.notice.id)
        most_tasks = max(most_tasks, len(cluster.scheduler.tasks))
        if len(ids) == 100:
            dask_worker = psutil.Process(int(result.text)).parent()
            assert dask_worker.pid != os.getpid()
            dask_worker.kill()
    assert ids == [str(place) for place in range(600)]
    # Dask forgets a finished task a moment after we do.
    assert 0 < most_tasks <= 2 * 2 * many.BATCHES_PER_WORKER


def test_a_cluster_with_another_release_is_refused(cluster, monkeypatch):
    monkeypatch.setattr(cluster_module, "__version__", "0.0.0")
    with pytest.raises(AvvisiError, match=r"this machine has 0\.0\.0"):
        list(run(orders("ok"), cluster.scheduler_address))


def test_a_scheduler_that_is_lost_is_an_error(tmp_path):
    with local_cluster(tmp_path, 1) as running:
        import dask

        with dask.config.set({"distributed.comm.timeouts.connect": "2s"}):
            results = run(orders(*["ok"] * 500), running.scheduler_address)
            next(results)
            running.close()
            with pytest.raises(AvvisiError, match="the Dask cluster failed"):
                list(results)


def test_a_scheduler_that_does_not_answer_is_named():
    require(find_spec("distributed"), "Dask")
    import dask

    with socket.socket() as unused, dask.config.set({"distributed.comm.timeouts.connect": "0.3s"}):
        unused.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unused.getsockname()[1]}"
        with pytest.raises(AvvisiError, match=f"{address}: cannot reach the Dask scheduler"):
            list(run(orders("ok"), address))


def test_without_dask_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(MissingExtra, match="extra `dask`"):
        list(run(orders("ok"), "tcp://127.0.0.1:0"))
