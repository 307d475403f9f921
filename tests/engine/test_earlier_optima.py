"""What a Solver takes from its last optimum and its first, after an edit of bounds."""

import numpy as np
import pytest

from fastlp import Problem, Solver, Status, solve
from tests.engine import families
from tests.engine.oracle import assert_answer, assert_proved, highs_answer

pytestmark = pytest.mark.usefixtures("audited")


@pytest.mark.parametrize("seed", range(6))
def test_each_kind_of_bound_on_each_variable_gives_the_right_optimum(seed):
    """Most of these leave the last optimum standing, and the others must be told from them."""
    problem = families.dense(np.random.default_rng(seed), 6, 9)
    solver = Solver(problem)
    first = solver.solve()
    for j, value in enumerate(first.x):
        for lower, upper in value + np.array([(0, 0), (-1, 0), (0, 1), (0.1, 1)]):
            for bounds in [(lower, upper), (problem.lower[j], problem.upper[j])]:
                solver.update(lower=bounds[0], upper=bounds[1], columns=[j])
                solution = solver.solve()
                assert_answer(solution, highs_answer(solver.problem))
                assert_proved(solution)


def test_switching_off_an_unused_column_takes_no_pivot_however_far_the_last_edit_led():
    rng = np.random.default_rng(0)
    A = rng.uniform(0, 1, (60, 120))
    A[:, 0] *= 0.3
    problem = Problem(rng.uniform(1, 2, 120), A, row_upper=rng.uniform(1, 2, 60), maximize=True)
    solver = Solver(problem)
    first = solver.solve()
    unused = np.flatnonzero(first.x == 0)[0]

    solver.update(upper=0, columns=[0])
    assert solver.solve().iterations >= 8
    solver.update(upper=[np.inf, 0], columns=[0, unused])
    solution = solver.solve()
    assert solution.iterations == 0
    assert solution.objective == pytest.approx(solve(problem).objective, rel=1e-12)


@pytest.mark.parametrize("huge", [np.inf, 1e20, 100.0])
@pytest.mark.parametrize("index", [0, 1])
@pytest.mark.parametrize("side", ["lower", "upper", "row_lower", "row_upper"])
def test_bounds_that_cross_end_an_optimum(side, index, huge):
    solver = Solver(Problem([3, 2], [[1, 1], [1, -1]], -9, [4, 9], upper=9, maximize=True))
    assert solver.solve().objective == 12
    before = getattr(solver.problem, side)
    where = "rows" if side.startswith("row") else "columns"
    solver.update(**{side: huge if side.endswith("lower") else -huge, where: index})
    assert solver.solve().status is Status.INFEASIBLE
    solver.update(**{side: before})
    assert solver.solve().objective == 12
