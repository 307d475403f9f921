"""The reductions last between solves, under edits that keep their grounds and edits that do not."""

import numpy as np
import pytest

from fastlp import Problem, Solver, Status, solve, solve_batch
from fastlp import _kernel as k
from fastlp._engine import automatic, plans
from tests.engine import families, written
from tests.engine.edited import MILD, OF_VECTORS, Twin
from tests.engine.families import INF
from tests.engine.oracle import assert_answer
from tests.engine.test_presolve import DUAL, FINER, REDUCTIONS, solved_shape

pytestmark = pytest.mark.usefixtures("audited")


@pytest.fixture
def presolves(monkeypatch):
    """Counts the presolves that are made again."""
    counted, past_stalls = [], automatic._past_stalls

    def counting(run, stop):
        counted.extend([stop] * (stop == k.REDUCTION_FAILS))
        return past_stalls(run, stop)

    monkeypatch.setattr(automatic, "_past_stalls", counting)
    return counted


def reducing(reductions):
    """A Solver that makes these, whatever the size."""

    def make(problem):
        options, rules, _ = plans.prepared()
        rules = rules._replace(presolve=reductions | k.WHATEVER_THE_SIZE)
        solver = Solver(problem)
        solver._set_up(plans.Prepared(options, rules, rules.compiled()), np.nan)
        return solver

    return make


def run_edits(family, reductions, kinds, seeds):
    """Returns how many solves there were, and how many of them were of a smaller LP."""
    smaller = 0
    for seed in range(seeds):
        rng = np.random.default_rng(seed)
        twin = Twin(rng, family(rng), reducing(reductions))
        for _ in range(8):
            solution = twin.check()
            smaller += solved_shape(solution) not in (None, solution.problem.A.shape)
            twin.edit(kinds)
    return 8 * seeds, smaller


@pytest.mark.parametrize("kinds", [MILD, OF_VECTORS], ids=["mild", "any"])
@pytest.mark.parametrize("name", [*REDUCTIONS, "DUAL", "ALL", "ALL_DUAL"])
def test_each_reduction_under_edits(name, kinds, presolves):
    named = {"DUAL": DUAL, "ALL": k.EVERY_REDUCTION, "ALL_DUAL": k.EVERY_REDUCTION | DUAL}
    solves, smaller = run_edits(written.reducible, named.get(name) or getattr(k, name) | FINER, kinds, 25)
    assert smaller > solves / 8
    assert len(presolves) < solves / (5 if kinds is MILD else 3)


@pytest.mark.parametrize("kinds", [MILD, OF_VECTORS], ids=["mild", "any"])
@pytest.mark.parametrize("dual", [k.DUAL_FORMS, DUAL])
@pytest.mark.parametrize("family", [written.piecewise, written.segmented])
def test_piecewise_costs_under_edits(family, dual, kinds, presolves):
    solves, smaller = run_edits(family, dual | k.PIECEWISE_COSTS | k.SEGMENTS, kinds, 25)
    assert smaller > solves / 5
    assert len(presolves) < solves / 3


@pytest.mark.parametrize(
    "family",
    [written.split_quantile, written.absolute_deviations, written.piecewise_loss, written.loss_in_blocks],
)
def test_new_observations_go_down_to_the_dual_form(family, presolves):
    """Moving the observations along a feature moves the right sides, and keeps every ground."""
    rng = np.random.default_rng(0)
    problem = family(rng)
    solver, first, pivots = Solver(problem), solve(problem), 0
    solver.solve()
    for _ in range(10):
        by = problem.A[:, 0] * rng.normal(scale=0.01)
        solver.update(
            row_lower=problem.row_lower + by,
            row_upper=problem.row_upper + by,
            c=problem.c * rng.uniform(1, 2),
        )
        solution = solver.solve()
        assert_answer(solution, (Status.OPTIMAL, solve(solver.problem, presolve=False).objective))
        assert solved_shape(solution) == solved_shape(first)
        pivots += solution.iterations
    assert (presolves, pivots) == ([], 0)


def test_a_reduction_that_edits_keep_breaking_is_left_out(presolves):
    """Each pair of columns is one, for as long as its costs are equal."""
    rng = np.random.default_rng(0)
    half = families.dense(rng, 12, 12)
    sides = half.row_lower, half.row_upper
    twin = Twin(
        rng, Problem(np.tile(half.c, 2), np.tile(half.A, 2), *sides, 0, 3), reducing(k.EVERY_REDUCTION)
    )
    assert solved_shape(twin.check()) == (12, 12)
    for j in range(12):
        twin.assign(1, [j], c=half.c[j] + 1)
        twin.check()
    assert len(presolves) == 1


def test_bounds_that_cross_on_the_way_down_are_proved_without_another_presolve(presolves):
    problem = Problem([1, 1, 1], [[1, -2, 0], [1, 1, 1], [1, 2, 3]], [0, 1, -INF], [0, INF, 9], upper=4)
    twin = Twin(np.random.default_rng(0), problem, reducing(k.DOUBLETON_EQUATIONS | k.SINGLETON_ROWS))
    first = twin.check()
    twin.assign(1, [1], lower=3)
    assert twin.check().status is Status.INFEASIBLE
    twin.go_back()
    assert (twin.check().basis, presolves) == (first.basis, [])


@pytest.mark.parametrize(
    "family", [written.split_quantile, written.absolute_deviations, written.hinge_losses]
)
def test_a_basis_goes_down_with_the_presolve(family):
    problem = family(np.random.default_rng(0), 600)
    first = solve(problem)
    again = solve(problem, basis=first.basis)
    assert (again.iterations, solved_shape(again), again.basis) == (0, solved_shape(first), first.basis)


def test_a_new_row_keeps_the_basis_and_the_dual_form():
    solver = Solver(written.split_quantile(np.random.default_rng(0), 600))
    solver.solve()
    for limit in (100, 200, 300):
        solver.add_rows(np.arange(solver.problem.A.shape[1]) < 3, row_upper=limit)
        solution = solver.solve()
        assert (solution.iterations, "dual form" in solution.message) == (0, True)


@pytest.mark.parametrize("family", written.MODELS)
def test_a_sweep_keeps_its_reductions(family):
    rng = np.random.default_rng(0)
    problem = family(rng)
    costs = problem.c * rng.uniform(0.99, 1.01, (24, len(problem.c)))
    batch = solve_batch(problem, c=costs, threads=1)
    for index in (0, 1, 12, 23):
        assert_answer(batch[index], (Status.OPTIMAL, solve(batch[index].problem).objective))
    assert batch.iterations[1:].mean() < batch.iterations[0] / 2
