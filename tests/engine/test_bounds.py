"""Cutoffs, and the bound that a solve has proved."""

import pickle

import numpy as np
import pytest

from fastlp import Problem, Solver, Status, solve, verify
from tests.analysis.problems import carriers
from tests.engine import families, written
from tests.engine.families import INF
from tests.engine.oracle import assert_proved
from tests.engine.test_delicate_data import forged

pytestmark = pytest.mark.usefixtures("audited")


def optima(family, seeds):
    for seed in range(seeds):
        problem = family(np.random.default_rng(seed))
        if (best := solve(problem).objective) is not None:
            yield problem, best, -1 if problem.maximize else 1


@pytest.mark.parametrize(
    "options", [{}, {"rule": "dantzig"}, {"start": "dual"}, {"callback": lambda _: None}]
)
def test_a_cutoff_ends_only_a_solve_that_cannot_reach_it(options):
    for problem, best, sign in optima(families.degenerate, 60):
        cut = solve(problem, cutoff=best - sign, **options)
        assert (cut.status, cut.objective, cut.x) == (Status.CUTOFF, None, None)
        assert -1 < sign * (cut.bound - best) <= 1e-9
        assert verify(pickle.loads(pickle.dumps(cut)), exact=True)
        for cutoff in (best, best + sign, sign * INF):
            assert solve(problem, cutoff=cutoff, **options).bound == pytest.approx(best)


@pytest.mark.parametrize("family", written.MODELS)
def test_a_cutoff_and_a_limit_on_a_reduced_lp(family):
    for problem, best, sign in optima(family, 1):
        solver = Solver(problem)
        while (part := solver.solve(max_iterations=7)).status is Status.LIMIT:
            assert sign * (part.bound - best) <= 1e-9
            assert np.isinf(part.bound) or verify(part)
        cut = solver.solve(cutoff=best - sign * 1e-3)
        assert cut.status is Status.CUTOFF
        assert_proved(cut)
        assert solver.solve().objective == pytest.approx(best)


def test_strong_branching_gets_rising_bounds_and_a_cutoff_saves_pivots():
    solver = Solver(families.dense(np.random.default_rng(0), 60, 60))
    root = solver.solve()
    solver.update(upper=root.x / 1.05)
    sign, full = -1 if root.problem.maximize else 1, solver.copy().solve()
    capped = [solver.solve(basis=root.basis, max_iterations=count) for count in (1, 2, 4)]
    bounds = sign * np.array([root.bound, *(each.bound for each in capped), full.bound])
    assert (np.diff(bounds) > 0).all()
    assert all(each.status is Status.LIMIT and verify(each, exact=True) for each in capped[:1])
    cut = solver.solve(basis=root.basis, cutoff=capped[1].bound)
    assert cut.status is Status.CUTOFF
    assert cut.iterations < full.iterations


def test_the_bound_of_each_status():
    assert solve(carriers()).bound == 9375
    for maximize, worst in ((False, INF), (True, -INF)):
        assert solve(Problem([1], [[1]], 2, upper=1, maximize=maximize)).bound == worst
        assert solve(Problem([1], lower=-INF, maximize=maximize)).bound == -worst
    unknown = solve(carriers(), max_iterations=0, time_limit=0)
    assert (unknown.bound, bool(verify(unknown))) == (INF, False)


def test_verify_refuses_a_bound_that_is_too_good():
    cut = solve(carriers(), cutoff=1e4)
    assert verify(cut)
    assert "gap" in verify(forged(cut, bound=9374.0)).faults[0]
    assert not verify(forged(cut, certificate=cut.certificate * [1, 1, 0, 0] / 2))


def test_an_older_pickle_has_a_bound():
    for solution, bound in ((solve(carriers()), 9375), (solve(carriers(), max_iterations=1), INF)):
        state = {name: value for name, value in solution.__getstate__().items() if "bound" not in name}
        solution.__setstate__(state)
        assert solution.bound == bound
