"""A dense matrix with very small entries is the same LP as its sparse form, whichever way it is read."""

import numpy as np
import pytest

from fastlp import Problem, Solver, Status, solve
from fastlp._engine.cleaning import cleaned
from tests.engine.families import INF
from tests.engine.oracle import assert_proved, highs_answer


def decision_process(rng, states, actions):
    moves = rng.dirichlet(np.full(states, 0.05), states * actions)
    A = 0.97 * moves - np.repeat(np.eye(states), actions, axis=0)
    return Problem(np.ones(states), A, row_upper=-rng.random(len(A)), lower=-INF)


@pytest.mark.parametrize("actions", [2, 12])
def test_probabilities(actions):
    problem = decision_process(np.random.default_rng(actions), 53, actions)
    solution = solve(problem)
    assert_proved(solution)
    assert solution.objective == pytest.approx(highs_answer(problem)[1], rel=1e-6)
    clean, changes = cleaned(problem, 1e-14)
    assert changes > problem.A.size // 10
    assert solve(clean).objective == pytest.approx(solution.objective, rel=1e-10)


@pytest.mark.parametrize("run", [solve, lambda problem: Solver(problem).solve()])
def test_rounding_error_does_not_block_a_ray(run):
    rng = np.random.default_rng(0)
    A = rng.standard_normal((90, 70))
    A[:, 0] = np.where(np.arange(90) % 3, -np.abs(A[:, 0]), 6e-17)
    problem = Problem(-np.eye(70)[0], A, row_upper=1, upper=np.r_[INF, np.ones(69)])
    assert run(problem).status == Status.UNBOUNDED


def test_small_entries_that_come_from_units_are_scaled():
    """Rows that miss the large column make the others look even."""
    rng = np.random.default_rng(0)
    A = rng.random((80, 60))
    A[::3, 0] = 0
    c, sides, units = -rng.random(60), A.sum(axis=1) / 4, np.r_[1e11, np.ones(59)]
    c[0] = -3
    expected = solve(Problem(c, A, row_upper=sides))
    solution = solve(Problem(c * units, A * units, row_upper=sides))
    assert expected.x[0] > 0
    np.testing.assert_allclose(solution.x * units, expected.x, atol=1e-9)
