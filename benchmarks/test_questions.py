"""What one call gains over a loop of warm solves, and what the ranges cost beside a solve."""

import numpy as np
import pytest

import fastlp
from benchmarks import product
from benchmarks.families import packing, quantile

WAYS = pytest.mark.parametrize("way", ["before", "after"])


@WAYS
def test_path(way, seed, measure):
    problem = quantile(np.random.default_rng(seed), 500, 1010)
    direction = np.repeat([0, 1, -1], [10, 500, 500]) * 0.25
    ts = np.linspace(-0.9, 0.9, 1000)
    calls = {
        "before": product.warm(problem, "c", problem.c + ts[:, None] * direction),
        "after": lambda: fastlp.parametric(problem, c=direction, interval=(-0.9, 0.9)).objective(ts),
    }
    row = "1,000 quantiles of 500 points: a loop over Solver, then parametric"
    objectives = measure(calls[way], table="gains", row=row, column=way, count=len(ts))
    np.testing.assert_allclose(objectives, calls["before"](), rtol=1e-7)


@WAYS
def test_bounding_box(way, seed, measure):
    problem = packing(np.random.default_rng(seed), 200, 300)
    sign = -1 if problem.maximize else 1
    loop = product.warm(problem, "c", sign * np.vstack([np.eye(300), -np.eye(300)]))
    calls = {
        "before": lambda: sign * np.reshape(loop(), (2, -1)).T * [1, -1],
        "after": lambda: fastlp.bounding_box(problem, threads=1),
    }
    row = "200x300, the range of each column: a loop over Solver, then bounding_box"
    box = measure(calls[way], table="gains", row=row, column=way, count=600)
    np.testing.assert_allclose(box, calls["before"](), atol=1e-7)


@WAYS
def test_small_batches(way, seed, measure):
    rng = np.random.default_rng(seed)
    problem = packing(rng, 40, 60)
    costs = problem.c * rng.uniform(0.98, 1.02, (100, 16, 60))

    def anew():
        return [fastlp.solve_batch(problem, c=c, threads=1).objective for c in costs]

    def kept():
        solver = fastlp.Solver(problem)
        return [solver.solve_batch(c=c, threads=1).objective for c in costs]

    row = "40x60, batches of 16: solve_batch, then Solver.solve_batch"
    objectives = measure(anew if way == "before" else kept, table="gains", row=row, column=way, count=1600)
    np.testing.assert_allclose(objectives, anew(), rtol=1e-7)


@WAYS
def test_ranges(way, seed, measure):
    problem = quantile(np.random.default_rng(seed), 2000, 4020)
    solution = fastlp.solve(problem)
    calls = {"before": lambda: fastlp.solve(problem), "after": lambda: fastlp.sensitivity(solution)}
    measure(calls[way], table="gains", row="2000x4020: solve, then sensitivity", column=way, count=1)
    least, greatest = fastlp.sensitivity(solution).c.T
    assert ((least <= problem.c) & (problem.c <= greatest)).all()
