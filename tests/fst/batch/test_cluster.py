import socket

import pytest

from fst.batch import Job, run_corpus
from fst.errors import InrkitError
from tests.fst.batch.converters import make_shouter

distributed = pytest.importorskip("distributed")


def test_a_run_survives_the_loss_of_one_of_two_workers(make_tree, outputs):
    # Files are taken largest first, so the one that kills its worker comes midway.
    texts = {f"{number % 3}/{number}": "why?" if number == 7 else "x" * (number % 20) for number in range(40)}
    texts["fatal"] = "die once"
    make_tree({"in/binary": bytes(99), **{f"in/{name}": text for name, text in texts.items()}})
    cluster = distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, processes=True, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )
    with cluster:
        before = set(cluster.scheduler.workers)
        summary = run_corpus(Job(make_shouter), ["in"], "out", scheduler=cluster.scheduler_address)
        assert len(before - set(cluster.scheduler.workers)) == 1
    assert outputs() == {name: text.upper() for name, text in texts.items()}
    assert (summary.converted, summary.faults, list(summary.failures)) == (41, 1, ["in/binary"])
    assert run_corpus(Job(make_shouter), ["in"], "out", jobs=1).up_to_date == 41


def test_no_scheduler_at_the_address(make_tree, monkeypatch):
    make_tree({"in/a": "a"})
    monkeypatch.setattr("fst.batch.cluster.CONNECT_SECONDS", 0.2)
    with socket.socket() as unanswered, pytest.raises(InrkitError, match="cannot reach a dask scheduler"):
        unanswered.bind(("127.0.0.1", 0))
        run_corpus(Job(make_shouter), ["in"], "out", scheduler=f"tcp://127.0.0.1:{unanswered.getsockname()[1]}")
