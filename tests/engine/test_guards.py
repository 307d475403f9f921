"""Made-up LPs that reach the guards which otherwise only large public models do."""

import numpy as np
import pytest

from fastlp import Problem, Status, solve
from tests.engine.families import INF
from tests.engine.oracle import assert_answer, assert_proved


def growing_chain(seed, m=80):
    """Each row ties x[i] to a multiple of x[i + 1], so substituting along them makes x grow. The last row
    contradicts the sum of four others, exactly: all entries are sums of a few powers of two."""
    rng, n = np.random.default_rng(seed), m + 10
    A = np.zeros((m, n))
    for i in range(m):
        A[i, i], A[i, i + 1] = 1, -(2.0 ** rng.integers(-3, 7))
        if rng.random() < 0.3:
            A[i, rng.integers(n)] += rng.choice([-1, 1]) * 2.0 ** rng.integers(-6, 3)
    equal, lower = rng.random(m) < 0.5, rng.integers(0, 2, m).astype(float)
    weights = np.zeros(m)
    weights[rng.choice(m, 4, replace=False)] = 1
    upper = np.r_[np.where(equal, lower, INF), weights @ lower - 1]
    return Problem(np.zeros(n), np.r_[A, [weights @ A]], np.r_[lower, -INF], upper)


def sparse_cover(seed, m, n, per_row, spread):
    """Feasible and bounded, with entries over so many powers of ten."""
    rng, A = np.random.default_rng(seed), np.zeros((m, n))
    for row in A:
        row[rng.choice(n, per_row, replace=False)] = rng.choice([-1, 1], per_row) * 10 ** rng.uniform(
            -spread, 0, per_row
        )
    point, prices = rng.random(n), rng.random(m)
    return Problem(prices @ A + rng.random(n), A, A @ point - 0.1 * rng.random(m))


@pytest.mark.parametrize("seed", [198, 233, 1514])
def test_where_the_presolve_leads_far_out_the_lp_as_given_decides(seed):
    solution = solve(growing_chain(seed))
    assert_answer(solution, (Status.INFEASIBLE, None))
    assert "after presolve" not in solution.message
    assert "after presolve" in solve(growing_chain(seed + 1)).message


@pytest.mark.parametrize("presolve", [True, False])
@pytest.mark.parametrize("seed", [75, 670, 1411, 1817, 2893, 2905, 11648])
def test_a_point_whose_rounding_swallows_a_bound_does_not_hide_infeasibility(seed, presolve):
    assert_answer(solve(growing_chain(seed), presolve=presolve), (Status.INFEASIBLE, None))


def test_a_point_beyond_any_bound_that_can_be_given_is_not_trusted_with_a_lost_one():
    assert solve(growing_chain(7897), presolve=False).status in (Status.INFEASIBLE, Status.NUMERICAL)


def test_an_optimum_that_really_lies_so_far_out_is_accepted():
    solution = solve(Problem([1, 0], [[1, -1], [0, 1]], [1, 3e17], [1, INF]))
    assert_answer(solution, (Status.OPTIMAL, 3e17))
    assert solution.x[0] == solution.x[1]


def test_a_presolve_that_removes_next_to_nothing_is_dropped():
    solution = solve(sparse_cover(0, 600, 600, 12, 1))
    assert solution.status is Status.OPTIMAL
    assert_proved(solution)
    assert "after presolve" not in solution.message


@pytest.mark.parametrize("seed", range(3))
def test_edge_norms_that_cancel_in_a_sparse_update_are_added_up_anew(seed, every_path):
    for problem in (sparse_cover(seed, 300, 300, 3, 4), sparse_cover(seed, 200, 400, 5, 5)):
        solution = solve(problem)
        assert solution.status is Status.OPTIMAL
        assert_proved(solution)
        assert solution.iterations < len(problem.A)
