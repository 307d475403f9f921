"""Speed is guarded by pivot counts, which no noisy machine can change. Each ceiling is about a tenth over."""

import numpy as np
import pytest

from fastlp import Problem, Solver, solve, solve_batch
from tests.engine import families, written
from tests.engine.families import INF


def tall(rng):
    return Problem(rng.standard_normal(15), rng.standard_normal((1500, 15)), row_upper=1, lower=-INF)


def boxed(rng):
    A = rng.standard_normal((15, 1500))
    return Problem(rng.standard_normal(1500), A, A.sum(axis=1) / 2, A.sum(axis=1) / 2, upper=1)


CEILINGS = {
    "dense 10": (lambda rng: families.dense(rng, 10, 10), 10),
    "dense 30": (lambda rng: families.dense(rng, 30, 30), 39),
    "dense 100": (lambda rng: families.dense(rng, 100, 100), 175),
    "dense 300, on sketched norms": (lambda rng: families.dense(rng, 300, 300), 705),
    "tall, by a working set": (tall, 95),
    "boxed, by long steps": (boxed, 46),
    "assignment": (lambda rng: families.assignment(rng, 30), 62),
    "flow, in lists": (lambda rng: written.flow(rng, 250, 4), 340),
}


@pytest.mark.parametrize("name", CEILINGS)
def test_cold_solves(name):
    make, ceiling = CEILINGS[name]
    assert np.mean([solve(make(np.random.default_rng(seed))).iterations for seed in range(8)]) <= ceiling


def test_warm_starts_take_a_fraction_of_the_pivots():
    rng = np.random.default_rng(0)
    problem = families.dense(rng, 60, 60, equations=0)
    sides = problem.row_upper + 0.02 * rng.random((128, 60))
    solver = Solver(problem)
    cold = solver.solve().iterations
    solver.update(row_upper=sides[0])
    assert solver.solve().iterations < cold / 8
    assert solve_batch(problem, row_upper=sides).iterations.mean() < cold / 8
