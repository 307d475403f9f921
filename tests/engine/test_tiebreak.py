import pickle

import numpy as np
import pytest

from fastlp import Problem, Solver, Status, solve, solve_batch, verify
from tests.analysis.problems import INFEASIBLE, awkward, carriers, changed, inf, is_feasible, shortfall

TIED = carriers((20, 25))
ROUTES = [{}, {"presolve": False, "seed": 1}, {"rule": "bland"}, {"rule": "dantzig", "start": "auxiliary"}]


def by_added_rows(problem, later):
    """The optimum of each later objective, up to one that has none."""
    solver, values = Solver(changed(problem, offset=0)), []
    for c in (problem.c, *later):
        solver.update(c=c)
        values.append(solve(solver.problem).objective)
        if values[-1] is None:
            break
        solver.add_rows(c, *((values[-1], inf) if problem.maximize else (-inf, values[-1])))
    return values[1:]


@pytest.mark.parametrize("mixed_units", [False, True])
def test_each_objective_is_optimal_over_the_optima_before_it(mixed_units):
    rng, moved = np.random.default_rng(0), 0
    for seed in range(200):
        problem = awkward(seed, 8, mixed_units)
        later = rng.integers(-2, 3, (2, len(problem.c))) * problem.c
        problem = changed(problem, c=problem.c * (rng.random(len(problem.c)) < 0.3))
        plain, found, expected = solve(problem), solve(problem, tiebreak=later), by_added_rows(problem, later)
        if not expected:
            assert found.status is plain.status
        elif expected[-1] is None:
            assert found.status is Status.UNBOUNDED
            assert f"Tiebreak {len(expected) - 1}" in found.message
            assert is_feasible(problem, found.x)
            assert problem.c @ found.certificate == pytest.approx(0, abs=1e-9)
            assert verify(found, exact=True), seed
        else:
            assert later @ found.x == pytest.approx(expected, abs=1e-8), seed
            assert found.objective == plain.objective
            assert (found.duals == plain.duals).all()
            assert verify(found, exact=True), seed
            moved += (found.x != plain.x).any()
    assert moved > 20


@pytest.mark.parametrize("options", ROUTES)
def test_every_route_gives_the_same_point(options):
    for tiebreak, x in (([1, 0], [250, 200]), ([0, 1], [125, 300])):
        solution = solve(TIED, tiebreak=tiebreak, **options)
        assert solution.x == pytest.approx(x)
        assert verify(solution, exact=True).x == tuple(x)
        assert solution.problem is TIED
        assert pickle.loads(pickle.dumps(solution)).x == pytest.approx(x)


def test_a_reducible_lp():
    problem, means = shortfall(2)
    later = problem.c[None]
    problem = changed(problem, c=np.r_[-1.0 * (means > np.median(means)), np.zeros(301)])
    found = solve(problem, tiebreak=later)
    assert later @ found.x == pytest.approx(by_added_rows(problem, later))
    assert verify(found)


def test_a_small_price_beside_a_large_one_is_kept():
    problem = Problem([1e6, 1e-4, 0], [[1, 1, 1]], row_lower=1, upper=5)
    assert solve(problem, tiebreak=[-1, -1, -1]).x.tolist() == [0, 0, 5]
    assert solve(changed(problem, upper=[5, inf, 5]), tiebreak=[-1, -1, -1]).x.tolist() == [0, 0, 5]


def test_a_solver_keeps_its_own_problem():
    solver = Solver(TIED)
    assert solver.solve(tiebreak=[1, 0]).x == pytest.approx([250, 200])
    assert solver.solve(tiebreak=[0, 1]).x == pytest.approx([125, 300])
    assert str(solver.problem) == str(TIED)
    solver.update(c=[1, 0])
    assert solver.solve().objective == 350


def test_limits_are_for_all_objectives_together():
    plain = solve(TIED)
    away = [1, 0] if plain.x[0] < 200 else [0, 1]
    needed = solve(TIED, tiebreak=away).iterations
    stopped = solve(TIED, tiebreak=away, max_iterations=needed - 1)
    assert needed > plain.iterations
    assert (stopped.status, stopped.bound) == (Status.LIMIT, 10_000)
    assert verify(stopped)
    assert solve(TIED, tiebreak=away, time_limit=0).status is Status.LIMIT
    assert solve(TIED, tiebreak=away, cutoff=10_001).status is Status.CUTOFF
    assert solve(TIED, tiebreak=np.negative(away), cutoff=9999).status is Status.OPTIMAL
    assert solve(INFEASIBLE, tiebreak=away).status is Status.INFEASIBLE


@pytest.mark.parametrize("varied", [{}, {"A": np.tile(TIED.A, (3, 1, 1))}])
def test_batches(varied):
    sides = [[450, 300, 2000, 350], [450, 300, 1800, 350], [450, 300, -1, 350]]
    for batch in (lambda **given: solve_batch(TIED, **given), Solver(TIED).solve_batch):
        result = batch(row_upper=sides, tiebreak=[1, 0], **varied)
        assert result.x[:2] == pytest.approx(np.array([[250, 200], [350, 80]]))
        assert result.status.tolist() == [0, 0, 2]
        assert result.objective[:2].tolist() == [10_000, 9000]


def test_bad_input_is_named():
    with pytest.raises(ValueError, match=r"tiebreak must have shape \(2,\) or \(k, 2\)"):
        solve(TIED, tiebreak=[1, 2, 3])
    with pytest.raises(ValueError, match=r"tiebreak\[0, 1\] is inf"):
        solve_batch(TIED, tiebreak=[[1, inf]])
    assert solve(TIED, tiebreak=np.empty((0, 2))).objective == 10_000


@pytest.mark.parametrize("maximize", [False, True])
def test_the_ray_of_a_tiebreak_is_verified_against_every_objective(maximize):
    sign = -1 if maximize else 1
    problem = Problem(sign * np.array([1, 0, 0]), [[1, 1, 1]], row_lower=1, maximize=maximize)
    later = sign * np.array([[0, 1, 0], [0, 0, -1], [0, 0, 1]])
    found, batch = solve(problem, tiebreak=later), solve_batch(problem, c=[problem.c] * 2, tiebreak=later)
    for each in (found, batch[1], pickle.loads(pickle.dumps(found))):
        assert each.status is Status.UNBOUNDED
        assert verify(each, exact=True).certificate[:2] == (0, 0)
        assert verify(each, exact=True)
    for ray in ([1, 0, 1], [0, 1, 1], [0, 0, 0], [0, 0, -1]):
        found._part(2)[:] = ray
        assert not verify(found), ray
