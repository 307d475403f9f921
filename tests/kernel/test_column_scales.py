"""Dense matrices in mixed units, which are scaled from a guess and never listed."""

import numpy as np
import pytest

from fastlp import Problem, Solver, Status, solve
from tests.engine import families, written
from tests.engine.families import INF
from tests.engine.oracle import assert_answer, highs_answer


def decisions(rng, states=40, actions=6):
    """The values of a decision process, whose probabilities trail off."""
    moves = rng.dirichlet(np.full(states, 0.05), states * actions)
    A = np.tile(np.eye(states), (actions, 1)) - 0.9 * moves
    return Problem(np.ones(states), A, rng.random(len(A)), INF, -INF)


def penalised(rng):
    """Here the costs are no guide to the units."""
    p = decisions(rng)
    return Problem(10.0 ** rng.integers(0, 7, len(p.c)), p.A, p.row_lower, INF, -INF)


def bounded_by_rows(rng):
    return written.bounds_as_rows(rng, 150, 40)


@pytest.mark.parametrize(
    "family", [lambda rng: families.dense(rng, 70, 70), decisions, penalised, bounded_by_rows]
)
def test_units_change_the_work_little_and_the_answer_not(family):
    pivots = np.zeros(2)
    for seed in range(4):
        rng = np.random.default_rng(seed)
        problem = family(rng)
        plain, disguised = solve(problem), solve(written.disguised(rng, problem))
        assert_answer(disguised, highs_answer(problem))
        pivots += plain.iterations, disguised.iterations
    assert pivots[1] < 2 * pivots[0]


def test_a_solver_outlives_the_costs_that_chose_its_scales():
    rng = np.random.default_rng(0)
    solver = Solver(written.disguised(rng, decisions(rng)))
    for _ in range(4):
        assert_answer(solver.solve(), (Status.OPTIMAL, solve(solver.problem).objective))
        solver.update(c=10.0 ** rng.uniform(-2, 2, 40))
