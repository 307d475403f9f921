"""A far origin, thin tails and honestly small numbers leave the answer as it is, by every route."""

import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fastlp
from fastlp import Problem, Solver, Status, linprog, linprog_batch, solve, solve_batch, verify
from tests.engine import delicate, families
from tests.engine.families import INF
from tests.engine.oracle import assert_answer, assert_proved, exact_answer
from tests.engine.test_computed_data import by_every_route

UNIX = 1.7e9


@pytest.mark.parametrize("family", delicate.EXACT + delicate.THIN)
def test_every_route_gives_the_plain_answer(family):
    for seed in range(12):
        problem, (status, objective) = family(np.random.default_rng(seed))
        close = (
            pytest.approx(objective, abs=1e-3)
            if family in delicate.EXACT
            else pytest.approx(objective, 1e-6, 0)
        )
        for solution in by_every_route(problem, seed):
            assert solution.status is status, seed
            assert objective is None or solution.objective == close, seed
            assert_proved(solution)


@pytest.mark.parametrize("family", delicate.UNCENTRED)
def test_an_uncentred_fit_is_right_or_says_to_centre(family):
    given_up = 0
    for seed in range(45):
        problem, (_, objective) = family(np.random.default_rng(seed))
        for solution in by_every_route(problem, seed, check=lambda _: None):
            if solution.status is Status.NUMERICAL:
                assert "centring" in solution.message
                given_up += 1
            else:
                assert solution.objective == pytest.approx(objective, 1e-2), seed
                assert_proved(solution)
    assert given_up < 20


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.integers(0, 2**32), st.integers(10, 38), st.integers(0, 8), st.sampled_from([0, 1e-15, 1e-40]))
def test_a_shift_with_other_units_and_tails_changes_nothing(seed, digits, spread, tail):
    rng = np.random.default_rng(seed)
    p = families.degenerate(rng)
    status, objective = exact_answer(p)
    far = families.in_other_units(rng, delicate.moved(p, 2.0**digits * rng.integers(-1, 2, len(p.c))), spread)
    crossing = np.outer(abs(far.A).max(axis=1), abs(far.A).max(axis=0)) / max(abs(far.A).max(), 1)
    A = np.where(far.A == 0, tail * crossing / 2.0**digits, far.A)
    sides = far.row_lower, far.row_upper, far.lower, far.upper
    solution = solve(Problem(far.c, A, *sides, maximize=far.maximize, offset=far.offset))
    assert solution.status is status
    assert objective is None or solution.objective == pytest.approx(objective, abs=2.0**digits * 1e-14 + 1e-9)


@pytest.mark.parametrize(("late", "copies"), [(1, 1), (60, 31)])
def test_lateness_in_unix_seconds(late, copies):
    eye, bounds = np.eye(copies), [(UNIX + late, None)] * copies + [(0, None)] * copies
    result = linprog([0] * copies + [1] * copies, np.c_[eye, -eye], [UNIX] * copies, bounds=bounds)
    assert result.fun == late * copies


def test_what_does_not_fit_is_infeasible_far_out_too():
    assert linprog([0, 0], [[1, -1]], [-300], bounds=(UNIX, UNIX + 60)).status == 2
    assert linprog([1, 1], [[1, 1]], [1e9 - 100], np.eye(2), [4e8, 6e8]).status == 2
    for excess in (150, 1e-3):
        crossed = solve(Problem([1], lower=UNIX + excess, upper=UNIX))
        assert (crossed.status, "column 0" in crossed.message) == (Status.INFEASIBLE, True)
        assert_proved(crossed)


@pytest.mark.parametrize(("miss", "status"), [(5e-7, Status.OPTIMAL), (2e-6, Status.INFEASIBLE)])
def test_a_mismatch_beside_large_terms_must_be_small_in_the_users_units(miss, status):
    assert solve(Problem([1], [[1], [1]], [1e6 + miss, -INF], [INF, 1e6])).status is status


def test_a_line_through_three_seconds():
    problem = delicate.fit(np.vander(UNIX + np.arange(3), 2), np.array([5.0, 3, 3]), 0)
    assert solve(problem).objective == pytest.approx(1)


def forged(solution, **parts):
    state = solution.__getstate__() | parts
    copy = object.__new__(fastlp.Solution)
    copy.__setstate__(state)
    return copy


def test_verify_rejects_a_row_that_is_off_by_a_second():
    right = solve(Problem([0, 1], [[1, -1]], row_upper=UNIX, lower=[UNIX + 1, 0]))
    zero, x = np.zeros(2), np.array([UNIX + 1, 0])
    wrong = forged(
        right, x=x, activity=x[:1], objective=0.0, duals=zero[:1], reduced_costs=np.array([0, 1.0])
    )
    assert verify(right)
    assert "primal residual" in verify(wrong).faults[0]


def test_verify_rejects_a_flat_line_through_sloping_times():
    right = solve(delicate.fit(np.vander(UNIX + np.arange(3), 2), np.array([5.0, 3, 3]), 0))
    x, y = np.array([0, 3, 2, 0, 0, 0, 0, 0.0]), np.array([1.0, -1, 0])
    wrong = forged(right, x=x, objective=2.0, duals=y, reduced_costs=np.r_[0, 0, 1 - y, 1 + y])
    assert verify(right)
    assert "dual residual" in verify(wrong).faults[0]


def test_thin_tails_taken_as_given():
    for seed in range(15):
        problem, answer = delicate.inventory(np.random.default_rng(seed))
        assert_answer(solve(problem, zero_tolerance=0), answer)


def test_tails_cost_few_pivots():
    A, cost = delicate.inventory_rows(40, 3, 0.99)
    counts = [solve(Problem(cost, M.T, 1, 1)).iterations for M in (A, A * (abs(A) > 1e-4))]
    assert counts[0] < 2 * counts[1]


def test_costs_that_look_like_rounding_count_unless_they_make_a_ray():
    for solution in by_every_route(Problem([3e-15, 1e-15], [[1, 1]], 1), 0):
        assert solution.x.tolist() == [0, 1]
    for solution in by_every_route(Problem([3e-17, -1e-16], [[1, 1]], 1), 0):
        assert (solution.objective, "zero_tolerance" in solution.message) == (0, True)
        assert_proved(pickle.loads(pickle.dumps(solution)))


def test_an_answer_that_fails_as_given_says_so():
    problem = Problem([1, 2, 3], [[0.01, 1e-15, 1e-18], [1, 1, 1]], [-INF, 1], [1e-16, 1])
    lp = {"A_ub": problem.A[:1], "b_ub": [1e-16], "A_eq": problem.A[1:], "b_eq": [1]}
    many = np.tile(problem.c, (50, 1))
    results = [*by_every_route(problem, 0), linprog(problem.c, **lp), linprog_batch(many, **lp)[49]]
    for result in [*results, solve_batch(problem, c=many)[49]]:
        assert result.x.tolist() == [0, 1, 0]
        assert "zero_tolerance" in result.message
    as_given = solve(problem, zero_tolerance=0)
    assert_answer(as_given, exact_answer(problem))
    assert "zero_tolerance" not in as_given.message


def test_every_route_applies_one_rule_to_small_data():
    for seed in range(60):
        rng = np.random.default_rng(seed)
        n = rng.integers(3, 8)
        risks, limit = 10.0 ** -rng.uniform(1, 19, n), 10.0 ** -rng.uniform(8, 17)
        problem = Problem(rng.uniform(1, 3, n), [risks, np.ones(n)], [-INF, 1], [limit, 1])
        first, *others = by_every_route(problem, seed)
        solver = Solver(Problem(problem.c, problem.A, [-INF, 1], 1))
        solver.solve()
        solver.update(row_upper=problem.row_upper)
        sweep = solve_batch(problem, row_upper=np.tile([[1, 1], problem.row_upper], (30, 1)))[59]
        for other in (*others, solver.solve(), sweep):
            assert (other.status, other.objective) == (first.status, pytest.approx(first.objective)), seed
            assert ("zero_tolerance" in other.message) == ("zero_tolerance" in first.message), seed
        if first.objective is not None and risks @ first.x > 1.001 * limit:
            assert "zero_tolerance" in first.message, seed
        assert_answer(solve(problem, zero_tolerance=0), exact_answer(problem))


@pytest.mark.parametrize("tiny", [1.0, 1e-8])
def test_every_nonbasic_variable_is_at_a_bound(tiny):
    A, cost = delicate.inventory_rows(30, 2, 1)
    gain = Problem(np.eye(31)[-1], np.c_[A, np.ones(len(A))], -INF, cost, -INF, maximize=True)
    flat = Problem([1, 0], [[1, 0], [1, 0], [0, tiny], [1, 1]], [1, 1, -INF, -INF], [INF, INF, 1, INF], -INF)
    for problem in (gain, flat):
        for solution in by_every_route(problem, 0):
            rows = np.setdiff1d(np.arange(len(problem.A)), np.array(solution.basis) - len(problem.c))
            slack = np.minimum(problem.row_upper - solution.activity, solution.activity - problem.row_lower)
            assert abs(slack[rows]).max() < 1e-9
