"""Tableaux that are large and sparse enough for an occupancy map, whose unmapped cells are never cleared."""

import numpy as np
import pytest

from fastlp import Problem, Solver, solve, solve_batch
from tests.engine.families import INF
from tests.engine.oracle import assert_answer, highs_answer


@pytest.fixture(autouse=True)
def _used_memory():
    """The allocator is then likely to hand out NaN where a step would like to find zeros."""
    for _ in range(2):
        np.full(1_500_000, np.nan)


def banded(seed, reach=3, m=330, n=520):
    """Each column has up to three entries within `reach` rows, so a wide reach fills the tableau in."""
    rng = np.random.default_rng(seed)
    A, columns = np.zeros((m, n)), np.arange(n)
    for _ in range(3):
        A[(columns * m // n + rng.integers(0, reach, n)) % m, columns] = rng.integers(-3, 4, n)
    activity = A @ rng.integers(0, 3, n)
    below, above = rng.choice([0, 0, 1, INF], (2, m))
    upper = rng.choice([2, 5, INF], n, p=[0.5, 0.5, 0] if seed % 4 else None)
    order = rng.permutation(n) if seed % 2 else columns
    return Problem(rng.standard_normal(n), A[:, order], activity - below, activity + above, 0, upper)


@pytest.mark.parametrize("reach", [3, 12, 330])
@pytest.mark.parametrize("presolve", [False, True])
def test_cold_solves(reach, presolve):
    for seed in range(6):
        problem = banded(seed, reach)
        assert_answer(solve(problem, presolve=presolve), highs_answer(problem))


@pytest.mark.parametrize(
    "options", [{"rule": "steepest_edge"}, {"rule": "dantzig", "anticycling": "lexicographic"}]
)
def test_named_rules(options):
    problem = banded(1)
    assert_answer(solve(problem, **options), highs_answer(problem))


def test_edits_of_every_kind():
    problem, rng = banded(2), np.random.default_rng(0)
    solver = Solver(problem, presolve=False)
    for edit in (
        lambda: None,
        lambda: solver.update(c=rng.standard_normal(520)),
        lambda: solver.update(row_upper=problem.row_upper + 1),
        lambda: solver.add_rows(np.ones(520), row_upper=560),
        lambda: solver.add_columns(-1, np.eye(331)[7], upper=1),
    ):
        edit()
        assert_answer(solver.solve(), highs_answer(solver.problem))


def test_a_sweep():
    problem = banded(3)
    costs = problem.c + 0.01 * np.random.default_rng(0).standard_normal((3, 520))
    for solution in solve_batch(problem, c=np.tile(costs, (4, 1)), presolve=False):
        assert_answer(solution, highs_answer(solution.problem))
