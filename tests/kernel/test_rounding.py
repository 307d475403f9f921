"""Rounding error, in the tableau or in the data, is not taken for a pivot or for a proof."""

import numpy as np
import pytest

from fastlp import Problem, Solver, Status, linprog, linprog_batch, solve
from tests.engine.families import INF
from tests.engine.oracle import assert_answer, assert_proved, exact_answer, highs_answer

METHODS = [{}, {"rule": "steepest_edge"}, {"start": "dual"}]


def of_half_rank(rng, m, n):
    return rng.integers(-2, 3, (m, m // 2)) @ rng.integers(-1, 2, (m // 2, n))


@pytest.mark.parametrize("options", METHODS)
@pytest.mark.parametrize("large", [1e8, 1e10])
def test_large_limits_beside_one_small_bound(large, options):
    for seed in range(30):
        rng = np.random.default_rng(seed)
        A = of_half_rank(rng, 30, 60)
        x, upper = rng.integers(0, 3, 60) * (rng.random(60) < 0.3), np.full(60, INF)
        x[0], upper[0] = 0, 1
        c = rng.integers(1, 5, 60)
        _, scaled = highs_answer(Problem(c, A, row_upper=A @ x, upper=upper / large))
        solution = solve(Problem(c, A, row_upper=A @ x * large, upper=upper), **options)
        assert solution.objective == pytest.approx(scaled * large, rel=1e-6)


@pytest.mark.parametrize("options", METHODS)
@pytest.mark.parametrize(("large", "tolerance"), [(1e6, 1e-7), (1e10, 1e-7), (1, 1e-12)])
def test_large_costs_beside_one_small_one(large, tolerance, options):
    """x and y are complementary, so they are optimal, and the optimal set has rays."""
    for seed in (*range(30), 144):
        rng = np.random.default_rng(seed)
        A, x = of_half_rank(rng, 30, 60), rng.integers(0, 3, 60)
        y = rng.integers(0, 3, 30) * (rng.random(30) < 0.3) * large
        sides = A @ x + rng.integers(0, 3, 30) * (y == 0)
        problem = Problem(np.r_[-y @ A, 1], np.c_[A, y == 0], row_upper=sides)
        solution = solve(problem, optimality_tolerance=tolerance, **options)
        assert solution.objective == pytest.approx(-y @ A @ x, rel=1e-9, abs=1e-9 * large)


@pytest.mark.parametrize("penalty", [1e9, 1e15])
def test_a_huge_cost_in_the_basis_hides_no_small_one(penalty):
    problem = Problem(
        [penalty, -1, -2], [[1, 0, 0], [0, 1, 1], [0, 1, 3]], [0, -INF, -INF], [0, 4, 6], [-INF, 0, 0]
    )
    assert solve(problem).x == pytest.approx([0, 3, 1], abs=1e-12)


@pytest.mark.parametrize("cost", [-1, 0, 1])
def test_rounding_error_in_a_limit_whatever_the_cost(cost):
    assert linprog([cost], [[1]], [-1e-17]).x.tolist() == [0]


def test_tiny_coefficients_are_not_rounding_error():
    assert_answer(solve(Problem([0], [[1e-12]], row_lower=5e-12, upper=1)), (Status.INFEASIBLE, None))


def test_an_empty_box_whose_normals_are_sines_and_cosines():
    angles = np.arange(4) * np.pi / 2
    problem = Problem([0, 0], np.c_[np.cos(angles), np.sin(angles)], row_upper=[1, 1, -2, 1], lower=-INF)
    assert_answer(solve(problem), exact_answer(problem))


def test_the_scales_of_an_earlier_lp_hide_nothing():
    c, sides = [[1, 1], [-1, -1e-10]], [[1, 1], [1, 5e10]]
    assert linprog_batch(c, np.eye(2), sides).fun.tolist() == [0, -6]
    solver = Solver(Problem(c[0], np.eye(2), row_upper=sides[0]))
    solver.solve()
    solver.update(c=c[1], row_upper=sides[1])
    assert solver.solve().objective == -6


@pytest.mark.parametrize(("cost", "row"), [(1, [-1e-10, 1, 0]), (1e-6, [-1.4e-6, 0.004, 0])])
def test_a_row_for_columns_that_were_empty(cost, row):
    solver = Solver(Problem([0, cost, 0], lower=[-INF, -6000, -2e-6]))
    solver.solve()
    solver.add_rows(row, 12)
    solution = solver.solve()
    assert solution.objective == pytest.approx(-6000 * cost)
    assert_proved(solution)
