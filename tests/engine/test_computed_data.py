"""Data with rounding error gets its answer on paper by every route, and whatever passes is verified."""

import pickle

import numpy as np
import pytest

from fastlp import Problem, Solver, Status, linprog, sensitivity, solve, solve_batch, verify
from tests.engine import computed, families
from tests.engine.families import INF
from tests.engine.oracle import assert_answer, assert_proved


def by_every_route(p, seed, check=assert_proved):
    yield solve(p)
    yield solve(p, presolve=False)
    yield solve(p, rule=("dantzig", "bland")[seed % 2], start=("artificial", "dual", "big_m")[seed % 3])
    yield solve_batch(p, A=np.stack([p.A] * 2))[1]
    yield solve_batch(p, c=np.stack([p.c[::-1], p.c]))[1]
    sides = p.row_lower, p.row_upper, p.lower, p.upper
    solver = Solver(Problem(p.c[::-1], p.A, *sides, maximize=p.maximize, offset=p.offset))
    check(solver.solve())
    solver.update(c=p.c)
    yield solver.solve()


@pytest.mark.parametrize("family", computed.FAMILIES)
def test_every_route_gives_the_answer_on_paper(family):
    for seed in range(25):
        problem, (status, objective) = family(np.random.default_rng(seed))
        for solution in by_every_route(problem, seed):
            assert solution.status is status, seed
            assert objective is None or solution.objective == pytest.approx(objective, 1e-6, 1e-6), seed
            assert_proved(solution)


@pytest.mark.parametrize("family", families.EXACTLY_POSED + families.ILL_CONDITIONED)
def test_whatever_the_kernel_passes_is_verified(family):
    for seed in range(100, 120):
        for solution in by_every_route(family(np.random.default_rng(seed)), seed):
            assert_proved(solution)


@pytest.mark.parametrize("family", [computed.flat_box, computed.through_logarithms, computed.open_prism])
def test_data_taken_as_given_is_verified_or_refused(family):
    for seed in range(60):
        solution = solve(family(np.random.default_rng(seed))[0], zero_tolerance=0)
        assert solution.status is Status.NUMERICAL or verify(solution), seed


def test_a_basic_column_keeps_a_price_that_penalties_have_hidden():
    """Three customers need both of two depots, and some of the routes cost 1e12."""
    A = np.block([[np.eye(6), -np.eye(2).repeat(3, 0)], [np.tile(np.eye(3), 2), np.zeros((3, 2))]])
    for seed in range(130):
        rng = np.random.default_rng(seed)
        c = rng.random(8)
        c[:6][rng.random(6) < 0.3] = 1e12
        assert verify(solve(Problem(c, A, [-INF] * 6 + [2] * 3, [0] * 6 + [2] * 3, upper=1))), seed


def test_a_chain_that_magnifies_errors_is_not_widened():
    """Only x = 1 is feasible, and each row multiplies an error by 1000."""
    A = 1000 * np.eye(9, 10) - np.eye(9, 10, 1)
    problem = Problem(np.ones(10), A, row_upper=999, lower=np.eye(10)[0], upper=1)
    assert solve(problem).objective == pytest.approx(10)


def test_zero_tolerance_decides_what_is_proved():
    problem = Problem([0, -1], [[1, 1e-16], [0, -1]], row_upper=[1, 0])
    on_paper, as_given = solve(problem), solve(problem, zero_tolerance=0)
    assert (on_paper.status, as_given.objective) == (Status.UNBOUNDED, pytest.approx(-1e16))
    for solution, words in ((on_paper, "taken out of 1 of its numbers"), (as_given, "data as given")):
        report = verify(pickle.loads(pickle.dumps(solution)), exact=True)
        assert report
        assert words in str(report)
    assert linprog(problem.c, problem.A, [1, 0], options={"zero_tolerance": 0}).status == 0


def test_a_row_that_is_set_aside_is_reported():
    problem = Problem([1, 2], [[1, 1], [1e-16, -2e-16]], [1, 0], [1, 0])
    results = solve(problem), solve_batch(problem)[0], linprog(problem.c, A_eq=problem.A, b_eq=[1, 0])
    for result in results:
        assert result.x.tolist() == [1, 0]
        assert "some rows are no more than rounding error" in result.message
    assert sensitivity(results[0]).c[0].tolist() == [-INF, 2]
    assert "rounding" not in solve(Problem([1, 2], [[1, 1], [1e-16, 1]], [1, 0])).message


@pytest.mark.parametrize("unit", [1e-12, 1e-19, 1e-40])
def test_a_row_in_small_units_is_enforced(unit):
    problem = Problem([1, 2], [[1, 1], [unit, -unit]], [1, 0], [1, 0])
    assert_answer(solve(problem), (Status.OPTIMAL, 1.5))


def test_a_one_is_meant_between_big_ms():
    problem = Problem([-1, 0, 0], [[1, -1e15, 0], [1e15, 0, -1]], row_upper=0, upper=[INF, 1e-15, INF])
    assert solve(problem).objective == pytest.approx(-1)


@pytest.mark.parametrize("c", [[1, 1], [1, -1], [-1, 1], [0, 0]])
def test_a_mismatch_within_the_tolerance_is_shared(c):
    problem = Problem(c, [[1, 1], [1, 1.0001]], [1, 0.99999], [1, 0.99999])
    assert_answer(solve(problem), (Status.INFEASIBLE, None))
    solution = solve(problem, feasibility_tolerance=1e-4)
    assert solution.activity == pytest.approx(problem.row_upper, abs=1e-5)
    assert "within the feasibility tolerance" in solution.message
    assert_proved(pickle.loads(pickle.dumps(solution)))


@pytest.mark.parametrize(("lower", "upper"), [(0.1 + 0.2, 0.3), (0.1 + 0.2 - 0.3, 0), (1e9 + 1e-7, 1e9)])
def test_bounds_that_cross_by_rounding_fix_the_variable(lower, upper):
    solution = solve(Problem([-1], lower=lower, upper=upper))
    assert solution.x.tolist() == [upper]
    assert verify(solution, exact=True)
    assert solve(Problem([-1], lower=upper + 1e-6 * max(upper, 1), upper=upper)).status is Status.INFEASIBLE


def test_rounding_error_in_a_certificate_leans_on_no_far_bound():
    problem = Problem([0, 0], [[-4, 3], [2, -1], [-2, -3], [-4, 2]], -INF, [1, -1, 0, 2], -1e15, 1e15)
    assert_answer(solve(problem), (Status.INFEASIBLE, None))
    assert verify(solve(problem), exact=True)


def test_a_variable_that_is_not_needed_far_out_stays_at_zero():
    solution = solve(Problem([1, 1, 0], [[1, 1, 0]], 0.3, lower=-1e15, upper=1e15))
    assert sorted(solution.x) == [0, 0, 0.3]
    assert verify(solution, exact=True)
    assert solve(solution.problem, basis=solution.basis).x.tolist() == solution.x.tolist()


@pytest.mark.parametrize("far", [1e9, 1e16, 1e19])
def test_a_flow_with_far_capacities_ends(far):
    A = [[-1, -1, 0, 0, 1, 0, 0], [1, 0, -1, 0, 0, 1, 0], [0, 0, 1, 1, -1, -1, -1]]
    problem = Problem([0, 0, 0, 0, -1, -1, -1], A, 0, 0, 0, [far, 19.2, far, far, 19.5, far, far])
    for solution in by_every_route(problem, 0):
        assert_answer(solution, (Status.OPTIMAL, -2 * far))


@pytest.mark.parametrize("side", [0, -1.1e-16])
def test_a_product_of_rounding_errors_is_set_aside_only_beside_rounding(side):
    rows, sides = [[1, 1], [3e-32, 4e-32], [2e-16, -1e-16]], [1, side, 0]
    assert solve(Problem([-2, -1], rows, row_upper=sides)).objective == -2
    assert solve(Problem([-2, -1], rows[:2], row_upper=[1, 2e-32])).objective == pytest.approx(-4 / 3)
