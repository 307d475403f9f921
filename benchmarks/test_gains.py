"""What a batch gains over a loop, and a second thread over one."""

from functools import partial

import numpy as np
import pytest

import fastlp
from benchmarks import product
from benchmarks.families import mixed, packing
from benchmarks.workloads import Workload


@pytest.mark.parametrize("way", ["before", "after"])
@pytest.mark.parametrize("size", [10, 30])
def test_shared_batch(size, way, seed, measure):
    problem, values = Workload("batch", packing, size, size, 5000, "c").sweep(seed)
    calls = {
        "before": product.warm(problem, "c", values),
        "after": product.shared_batch(problem, "c", values),
    }
    row = f"{size}x{size}, one matrix: a loop over Solver, then a batch"
    objectives = measure(calls[way], table="gains", row=row, column=way, count=len(values))
    np.testing.assert_allclose(objectives, calls["before"](), rtol=1e-7)


@pytest.mark.parametrize("way", ["before", "after"])
@pytest.mark.parametrize("varying", ["c", "row_upper"])
def test_pool_of_bases(varying, way, seed, measure):
    problem, values = Workload("batch", packing, 20, 40, 10_000, varying).sweep(seed)
    copies = np.tile(problem.A, (len(values), 1, 1))
    calls = {
        "before": lambda: fastlp.solve_batch(problem, A=copies, **{varying: values}, threads=1).objective,
        "after": product.shared_batch(problem, varying, values),
    }
    row = f"20x40, a sweep of {varying}: as unrelated LPs, then from a pool of bases"
    objectives = measure(calls[way], table="gains", row=row, column=way, count=len(values))
    np.testing.assert_allclose(objectives, calls["before"](), rtol=1e-7)


@pytest.mark.parametrize(("threads", "way"), [(1, "before"), (2, "after")])
def test_second_thread_in_a_batch(threads, way, seed, measure):
    problems = Workload("batch", mixed, 20, 20, 10_000).problems(seed)
    row = "20x20 in a batch: one thread, then two"
    objectives = measure(product.batch(problems, threads), table="gains", row=row, column=way, count=10_000)
    np.testing.assert_array_equal(objectives, product.batch(problems)())


@pytest.mark.parametrize(("threads", "way"), [(1, "before"), (2, "after")])
def test_second_thread_in_one_solve(threads, way, seed, measure):
    call = partial(fastlp.solve, mixed(np.random.default_rng(seed), 1000, 1000), threads=threads)
    solution = measure(call, table="gains", row="1000x1000: one thread, then two", column=way, count=1)
    assert solution.status == fastlp.Status.OPTIMAL
