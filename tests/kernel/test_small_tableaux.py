"""Sizes on both sides of where a tableau has loops of its own, drops columns, or has narrower sketches."""

import numpy as np
import pytest

from fastlp import Problem, Status, linprog, solve
from tests.engine import families
from tests.engine.families import INF
from tests.engine.oracle import assert_answer, highs_answer

SHAPES = [
    *[(rows, columns) for rows in (3, 16, 17) for columns in (4, 5, 8, 9, 12, 13, 16, 17)],
    *[(30, columns) for columns in (20, 24, 25, 28, 32, 33, 40)],
    (64, 32),
    (65, 33),
    (100, 160),
    (100, 161),
]


@pytest.fixture(autouse=True)
def _used_memory():
    """The allocator is then likely to hand out NaN for the rows that only pad a tableau."""
    for size in (500, 2000, 8000):
        np.full(size, np.nan)


def by_linprog(problem):
    """In two blocks of rows, with the default bounds."""
    equal = problem.row_lower == problem.row_upper
    A, b = problem.A, problem.row_upper
    return linprog(problem.c, A[~equal], b[~equal], A[equal], b[equal])


@pytest.mark.parametrize(("m", "n"), SHAPES)
def test_optima(m, n):
    for seed, share in enumerate([0, 0.2, 0.5, 1]):
        problem = families.dense(np.random.default_rng(seed), m, n, int(share * min(m, n)))
        solution = solve(problem)
        assert_answer(solution, highs_answer(problem))
        assert by_linprog(problem).fun == pytest.approx(solution.objective, rel=1e-12, abs=1e-12)


@pytest.mark.parametrize(("m", "n"), [(20, 20), (30, 30), (18, 40)])
def test_certificates_reach_through_dropped_columns(m, n):
    found = set()
    for seed in range(40):
        rng = np.random.default_rng(seed)
        b, rows = rng.standard_normal(m), rng.integers(8, m)
        lower = np.where(np.arange(rows) < 8, b[:rows], -INF)
        problem = Problem(rng.standard_normal(n), rng.standard_normal((rows, n)), lower, b[:rows])
        for variant in (problem, Problem(problem.c, problem.A, lower, b[:rows], upper=0.1)):
            solution = solve(variant)
            assert_answer(solution, highs_answer(variant))
            found.add(solution.status)
    assert found >= {Status.INFEASIBLE, Status.UNBOUNDED}


@pytest.mark.parametrize("width", [0.02, 0.3, 2])
def test_long_steps_over_few_and_many_breakpoints(width):
    for seed in range(30):
        rng = np.random.default_rng(seed)
        A = rng.integers(-3, 4, (6, 24))
        b = A @ (width * rng.random(24))
        problem = Problem(rng.integers(-3, 4, 24), A, b, b, upper=width)
        assert_answer(solve(problem), highs_answer(problem))


def test_a_temporary_bound_leaves_no_rounding_in_a_small_value():
    assert list(linprog([-1, -1], [[1, 0], [1, 1], [1, 2]], [1e-9, 3, 5]).x) == [1e-9, (5 - 1e-9) / 2]
