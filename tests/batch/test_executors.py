"""Batches on an executor, and so on a cluster."""

import multiprocessing
import os
import pickle
import signal
from concurrent.futures import CancelledError, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest

from fastlp import linprog_batch
from tests.batch.test_batch import assert_same
from tests.engine.processes import posix_only

rng = np.random.default_rng(0)
SEPARATE = {
    "c": -rng.random((3000, 6)),
    "A_ub": rng.random((3000, 5, 6)),
    "b_ub": rng.random((3000, 5)) - 0.02,
}
# Sixty sweeps, and so at least as many slices.
SHARED = {"c": SEPARATE["c"][:80], "A_ub": SEPARATE["A_ub"][:60, None], "b_ub": SEPARATE["b_ub"][:80]}


class Watched(Executor):
    """Passes work on, and calls back with the futures so far before each submission."""

    def __init__(self, inner, before):
        self.inner, self.before, self.futures = inner, before, []

    def submit(self, function, *arguments):
        self.before(self.futures)
        self.futures.append(self.inner.submit(function, *arguments))
        return self.futures[-1]


class Lossy(Executor):
    """Runs each call at once, unless `failure` has an exception for that submission's number."""

    def __init__(self, failure):
        self.failure, self.sent = failure, []

    def submit(self, function, *arguments):
        future, error = Future(), self.failure(len(self.sent))
        self.sent.append(pickle.dumps(arguments))
        if error is None:
            future.set_result(function(*arguments))
        elif isinstance(error, CancelledError):
            future.cancel()
            future.set_running_or_notify_cancel()
        else:
            future.set_exception(error)
        return future


def test_a_process_pool_gives_the_same_results():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        for batch in (SHARED, SEPARATE):
            assert_same(linprog_batch(**batch, executor=pool), linprog_batch(**batch))


def test_few_slices_are_in_flight():
    unfinished = []
    with ThreadPoolExecutor(1) as pool:
        watched = Watched(pool, lambda futures: unfinished.append(sum(not f.done() for f in futures)))
        linprog_batch(**SHARED, executor=watched, threads=1)
    assert len(unfinished) > 50
    assert max(unfinished) < 8


def test_an_executors_failure_reaches_the_caller():
    with (
        ThreadPoolExecutor(1, initializer=lambda: 1 / 0) as pool,
        pytest.raises(RuntimeError, match="initializer"),
    ):
        linprog_batch(**SHARED, executor=pool)


@pytest.mark.parametrize("batch", [SHARED, SEPARATE])
def test_a_slice_that_the_executor_loses_is_sent_again(batch):
    whole, lossy = Lossy(lambda _: None), Lossy(lambda number: OSError() if number in (0, 2, 3) else None)
    assert_same(linprog_batch(**batch, executor=lossy, threads=4), linprog_batch(**batch))
    linprog_batch(**batch, executor=whole, threads=4)
    assert len(lossy.sent) == len(whole.sent) + 3


@pytest.mark.parametrize(
    ("error", "tries"), [(OSError, 3), (MemoryError, 3), (CancelledError, 1), (KeyboardInterrupt, 1)]
)
def test_a_lasting_failure_or_a_wish_to_stop_is_raised(error, tries):
    lossy = Lossy(lambda _: error())
    with pytest.raises(error):
        linprog_batch([[1.0]], executor=lossy)
    assert len(lossy.sent) == tries


def test_what_is_no_executor_is_refused():
    with pytest.raises(TypeError, match="Executor or a Dask client, not 4"):
        linprog_batch([[1.0]], executor=4)


def test_no_two_submissions_look_alike_to_a_cache():
    lossy = Lossy(lambda number: OSError() if number == 0 else None)
    for _ in range(2):
        linprog_batch([[1.0]], executor=lossy)
    assert len(set(lossy.sent)) == 3


@posix_only
@pytest.mark.filterwarnings("ignore")  # the cluster's own, about the worker that dies
def test_a_dask_cluster_even_when_a_worker_is_killed(client):
    assert_same(linprog_batch(**SEPARATE, executor=client), linprog_batch(**SEPARATE))
    workers = list(client.run(os.getpid).values())

    def kill_one_midway(futures):
        if len(futures) == 20:
            os.kill(workers.pop(), signal.SIGKILL)

    watched = Watched(client.get_executor(), kill_one_midway)
    assert_same(linprog_batch(**SHARED, executor=watched), linprog_batch(**SHARED))
    assert len(workers) == 1
