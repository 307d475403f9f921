"""Each reduction and its undoing, against the solve without presolve."""

import pickle
import re

import numpy as np
import pytest

from fastlp import (
    Problem,
    Solver,
    Status,
    TooLargeError,
    linprog,
    sensitivity,
    solve,
    solve_batch,
    trace,
    verify,
)
from fastlp import _kernel as k
from fastlp._engine import automatic, plans
from fastlp._engine.api import solution_of
from fastlp._engine.driver import tableau_for
from fastlp._engine.run import Run
from fastlp._model.options import Options
from tests.engine import families, written
from tests.engine.families import INF
from tests.engine.oracle import assert_answer, assert_proved, highs_answer

REDUCTIONS = (
    *("FIXED_COLUMNS", "REDUNDANT_ROWS", "FORCING_ROWS", "SINGLETON_ROWS", "SINGLETON_COLUMNS"),
    *("DOUBLETON_EQUATIONS", "IMPLIED_FREE_COLUMNS", "DOMINATED_COLUMNS", "PARALLEL_LINES"),
)
FINER = k.COSTLESS_SLACKS | k.PARALLEL_COLUMNS  # parts of other reductions
DUAL = k.DUAL_FORMS | k.ALWAYS_DUAL


def presolved(problem, reductions):
    """Whatever its size."""
    tableau, rules = tableau_for(problem), plans.Rules(presolve=reductions | FINER | k.WHATEVER_THE_SIZE)
    status = automatic.finish(Run(tableau, Options(), rules), tableau.begin(plans.COLD, rules.compiled()))
    return solution_of(tableau, problem, status, "")


def solved_shape(solution):
    """None if the answer is not a smaller LP's."""
    found = re.search(r"solved as ([\d,]+) x (\d+(?:,\d{3})*)", solution.message)
    return found and tuple(int(count.replace(",", "")) for count in found.groups())


def assert_restored(problem, reductions, exact=True):
    """Returns the solution, whose basis is proved too."""
    solution, plain = presolved(problem, reductions), solve(problem, presolve=False)
    assert_answer(solution, (plain.status, plain.objective))
    assert len(solution.basis) == len(problem.row_lower)
    if solution.status is Status.OPTIMAL:
        assert solve(problem, basis=solution.basis).iterations == 0
    assert not exact or verify(solution, exact=True)
    return solution


@pytest.mark.parametrize("name", [*REDUCTIONS, "DUAL"])
def test_one_reduction(name):
    reduced, unrestored = set(), 0
    for seed in range(150):
        problem = written.reducible(np.random.default_rng(seed))
        solution = assert_restored(problem, DUAL if name == "DUAL" else getattr(k, name))
        unrestored += solved_shape(solution) is None
        if solved_shape(solution) not in (None, problem.A.shape):
            reduced.add(solution.status)
    assert reduced == {Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED}
    assert unrestored <= 3  # the LP as given would hide a wrong undoing


@pytest.mark.parametrize("in_other_units", [False, True])
@pytest.mark.parametrize("family", [written.reducible, families.degenerate])
def test_reductions_together(family, in_other_units):
    unrestored = 0
    for seed in range(300):
        rng = np.random.default_rng(seed)
        problem = written.disguised(rng, family(rng)) if in_other_units else family(rng)
        reductions = int(rng.integers(512) | rng.integers(512)) | DUAL * (seed % 2)
        unrestored += solved_shape(assert_restored(problem, reductions, not in_other_units)) is None
    assert unrestored <= 6


@pytest.mark.parametrize("in_other_units", [False, True])
@pytest.mark.parametrize("family", [written.piecewise, written.segmented])
def test_piecewise_costs(family, in_other_units):
    statuses, smaller, unrestored = set(), 0, 0
    for seed in range(120):
        rng = np.random.default_rng(seed)
        problem = written.disguised(rng, family(rng)) if in_other_units else family(rng)
        others = (DUAL if seed % 3 else k.DUAL_FORMS) | int(rng.integers(512)) * (seed % 2)
        solution = assert_restored(problem, others | k.PIECEWISE_COSTS | k.SEGMENTS, not in_other_units)
        unrestored += solved_shape(solution) is None
        smaller += solved_shape(solution) != solved_shape(presolved(problem, others))
        statuses.add(solution.status)
    assert statuses == {Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED}
    assert smaller > 40
    assert unrestored <= 1


@pytest.mark.parametrize(
    ("slopes", "gap", "changes"),
    [
        ((1, -1), 0, 1),
        ((1, -1), 0.3, 2),
        ((3, 1, 2), 0.5, 3),
        ((-2, 2, -1, 1), 0, 1),
        ((1, -1, 1, 2), 0.1, 3),
    ],
)
def test_each_change_of_slope_is_one_column_of_the_dual(slopes, gap, changes):
    rng = np.random.default_rng(0)
    problem = written.disguised(rng, written.piecewise_loss(rng, 60, 4, slopes, gap))
    solution = presolved(problem, k.DUAL_FORMS | k.PIECEWISE_COSTS | k.SINGLETON_ROWS)
    assert_answer(solution, highs_answer(problem))
    assert solved_shape(solution) == (4, 60 * changes)


@pytest.mark.parametrize(("start", "status"), [(1, Status.OPTIMAL), (9, Status.INFEASIBLE)])
def test_the_rows_of_a_cost_on_one_bounded_variable_go(start, status):
    """Control of x' = 0.9 x + u, at a cost of |x| + |u|. Only the dynamics need rows."""
    steps = 60
    eye, costs = np.eye(steps), np.eye(2 * steps)
    dynamics = np.c_[eye - 0.9 * np.eye(steps, k=-1), -eye, np.zeros((steps, 2 * steps))]
    sides, limits = np.r_[start, np.zeros(5 * steps - 1)], np.repeat([2, 0.5, INF, INF], steps)
    A = np.r_[dynamics, np.c_[costs, costs], np.c_[-costs, costs]]
    problem = Problem(limits == INF, A, sides, np.r_[sides[:steps], np.full(4 * steps, INF)], -limits, limits)
    solution = assert_restored(problem, k.EVERY_REDUCTION, exact=False)
    assert solution.status is status
    assert solved_shape(solution)[0] <= steps


@pytest.mark.parametrize("family", written.MODELS)
def test_a_model_is_solved_in_its_best_form(family):
    rng = np.random.default_rng(0)
    for problem in (family(rng), written.disguised(rng, family(rng))):
        solution = solve(problem)
        assert_answer(solution, highs_answer(problem))
        assert np.prod(solved_shape(solution)) < problem.A.size / 5
        assert solve(problem, basis=solution.basis).iterations == 0
        assert (sensitivity(solution).c[:, 0] <= problem.c + 1e-9).all()


@pytest.mark.parametrize(("family", "lines"), [(written.tall, "rows"), (written.wide, "columns")])
def test_a_working_set(family, lines):
    restored = []
    for seed in range(120):
        problem = family(np.random.default_rng(seed))
        solution, whole = solve(problem, presolve=False), solve(problem, callback=lambda pivot: None)
        assert_answer(solution, (whole.status, whole.objective))
        if f"working set of {lines}" in solution.message:
            restored.append(solution.status)
        if solution.status is Status.OPTIMAL:
            assert solve(problem, basis=solution.basis).iterations == 0
    assert len(restored) > 100
    assert len(set(restored)) == 3


def test_every_route_presolves_and_says_so():
    p = written.split_quantile(np.random.default_rng(0))
    stack = np.stack([p.A, p.A])
    results = solve(p), linprog(p.c, A_eq=p.A, b_eq=p.row_lower), solve_batch(p, A=stack)[1]
    for result in (*results, pickle.loads(pickle.dumps(results[0]))):
        assert result.message.endswith("It was solved as 4 x 120, in dual form after presolve.")


def test_the_users_own_pivots_are_not_presolved():
    p = written.split_quantile(np.random.default_rng(0), 80)
    assert solved_shape(solve(p))
    for options in ({"presolve": False}, {"rule": "dantzig"}, {"start": "dual"}, {"callback": id}):
        assert solved_shape(solve(p, **options)) is None
    assert solved_shape(trace(p).solution) is None
    assert solved_shape(linprog(p.c, A_eq=p.A, b_eq=p.row_lower, options={"presolve": False})) is None


def test_max_memory_is_for_the_tableau_that_is_built():
    p = written.split_quantile(np.random.default_rng(0))
    assert_proved(solve(p, max_memory=8 * 4 * 120))
    with pytest.raises(TooLargeError, match="4 x 120"):
        solve(p, max_memory=8 * 4 * 119)
    with pytest.raises(TooLargeError, match="120 x 248"):
        solve(p, max_memory=8 * 4 * 120, presolve=False)


@pytest.mark.parametrize("layout", ["csr", "csc", "coo"])
def test_a_sparse_matrix_is_never_made_dense(layout):
    sparse = pytest.importorskip("scipy.sparse")
    samples, rng = 60_000, np.random.default_rng(0)  # a dense copy would take 58 GB
    y, eye = rng.standard_normal(samples), sparse.identity(samples)
    A = sparse.hstack([np.ones((samples, 1)), eye, -eye]).asformat(layout)
    c, lower = np.r_[0, np.ones(2 * samples)], np.r_[-INF, np.zeros(2 * samples)]
    solution = solve(Problem(c, A, y, y, lower))
    assert_answer(solution, (Status.OPTIMAL, abs(y - np.median(y)).sum()))
    assert linprog(c, A_eq=A, b_eq=y, bounds=np.c_[lower, np.full_like(lower, INF)]).fun == solution.objective


def test_a_presolve_can_be_interrupted_and_changes_no_bit():
    problem = written.residual_variables(np.random.default_rng(0))
    tableau, rules = tableau_for(problem), plans.rules_for(Options())
    stop, interruptions = tableau.begin(plans.COLD, rules._replace(effort_limit=0).compiled()), 0
    while tableau.remaining == plans.COLD:
        assert stop == k.SPENT
        stop, interruptions = (
            tableau.run(plans.COLD, rules._replace(effort_limit=0).compiled()),
            interruptions + 1,
        )
    assert interruptions > 20
    assert tableau.run(tableau.remaining, rules.compiled()) == k.OPTIMAL
    assert tableau.report(0)[4].tobytes() == solve(problem)._report[4].tobytes()


@pytest.mark.parametrize("family", written.MODELS)
def test_a_limit_leaves_a_basis_to_go_on_from(family):
    problem = family(np.random.default_rng(0))
    stopped = solve(problem, max_iterations=2)
    assert (stopped.status, stopped.iterations) == (Status.LIMIT, 2)
    assert solve(problem, basis=stopped.basis).objective == pytest.approx(solve(problem).objective)


def test_a_far_bound_that_is_needed_comes_back():
    problem = Problem([-1, 1], [[1, -1], [0, 1]], [0, 1], INF, 0, [1e12, INF])
    assert_answer(presolved(problem, k.EVERY_REDUCTION), (Status.OPTIMAL, 1 - 1e12))


@pytest.mark.parametrize("last_alone", [False, True])
def test_a_chain_whose_tableau_would_overflow(last_alone):
    """Each variable is at least the AND of the four before it, and the first four are one."""
    n = 524
    A = np.eye(n - 4, n, 4) - sum(np.eye(n - 4, n, shift) for shift in range(4))
    c = np.arange(n) == n - 1 if last_alone else np.ones(n)
    assert_answer(solve(Problem(c, A, -3, INF, np.arange(n) < 4, 1)), (Status.OPTIMAL, c.sum()))


def test_a_solver_keeps_the_dual_form():
    rng = np.random.default_rng(0)
    problem = written.split_quantile(rng, 1200)
    solver = Solver(problem)
    for _ in range(4):
        y = problem.row_lower + rng.standard_normal(1200)
        solver.update(row_lower=y, row_upper=y)
        solution = solver.solve()
        assert_proved(solution)
        assert solved_shape(solution) == (4, 1200)


@pytest.mark.parametrize("family", written.MODELS)
def test_a_reduced_solver_takes_any_edit_at_any_time(family):
    rng = np.random.default_rng(1)
    solver = Solver(family(rng), max_iterations=40)
    for edit in rng.integers(4, size=12):
        m, n = solver.problem.A.shape
        if edit == 0:
            solver.add_rows(written.small_integers(rng, n, 0.02), row_upper=50)
        elif edit == 1:
            solver.add_columns(1, written.small_integers(rng, m, 0.02))
        elif edit == 2:
            solver.update(c=solver.problem.c * 1.5)
        solution = solver.solve()
        while edit == 3 and solution.status is Status.LIMIT:
            solution = solver.solve()
        if solution.status is not Status.LIMIT:
            assert_answer(solution, (Status.OPTIMAL, solve(solver.problem).objective))


def test_a_sparse_solver_grows_without_a_dense_matrix():
    sparse = pytest.importorskip("scipy.sparse")
    size = 40_000
    solver = Solver(Problem(np.ones(size), sparse.identity(size), row_lower=1))
    assert solver.solve().objective == size
    solver.add_rows(np.arange(size) < 2, row_lower=5)
    solver.add_columns(0.5, sparse.coo_array(([1.0], ([size], [0]))))
    assert solver.solve().objective == size + 1.5
