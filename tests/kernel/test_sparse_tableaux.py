"""Tableaux that are large and sparse enough to be held as lists, and whose unused cells are never cleared."""

import numpy as np
import pytest

from fastlp import Problem, Solver, linprog, solve, solve_batch
from tests.engine import written
from tests.engine.families import INF
from tests.engine.oracle import assert_answer, highs_answer


@pytest.fixture(autouse=True)
def _used_memory():
    """The allocator is then likely to hand out NaN where a step would like to find zeros."""
    for _ in range(2):
        np.full(1_500_000, np.nan)


def banded(seed, reach=3, m=330, n=520):
    """Each column has up to three entries within `reach` rows, so a wide reach fills the tableau in."""
    rng = np.random.default_rng(seed)
    A, columns = np.zeros((m, n)), np.arange(n)
    for _ in range(3):
        A[(columns * m // n + rng.integers(0, reach, n)) % m, columns] = rng.integers(-3, 4, n)
    activity = A @ rng.integers(0, 3, n)
    below, above = rng.choice([0, 0, 1, INF], (2, m))
    upper = rng.choice([2, 5, INF], n, p=[0.5, 0.5, 0] if seed % 4 else None)
    order = rng.permutation(n) if seed % 2 else columns
    return Problem(rng.standard_normal(n), A[:, order], activity - below, activity + above, 0, upper)


@pytest.mark.parametrize("reach", [3, 12, 330])
@pytest.mark.parametrize("presolve", [False, True])
def test_cold_solves(reach, presolve):
    for seed in range(6):
        problem = banded(seed, reach)
        assert_answer(solve(problem, presolve=presolve), highs_answer(problem))


@pytest.mark.parametrize(
    "options", [{"rule": "steepest_edge"}, {"rule": "dantzig", "anticycling": "lexicographic"}]
)
def test_named_rules(options):
    problem = banded(1)
    assert_answer(solve(problem, **options), highs_answer(problem))


@pytest.mark.parametrize("in_other_units", [False, True])
@pytest.mark.parametrize("degree", [3, 8])
def test_flows_whose_rows_become_dense_one_by_one(degree, in_other_units):
    rng = np.random.default_rng(degree)
    problem = written.flow(rng, 250, degree)
    solver = Solver(written.disguised(rng, problem) if in_other_units else problem, presolve=False)
    assert_answer(solve(solver.problem), highs_answer(problem))
    for turn in range(6):
        p = solver.problem
        factors = rng.uniform(0.9, 1.2, len(p.c))
        solver.update(**({"c": p.c * factors} if turn % 2 else {"upper": p.upper * factors}))
        assert_answer(solver.solve(), highs_answer(solver.problem))


@pytest.mark.parametrize("method", ["primal", "dual"])
def test_lists_keep_the_edge_norms_exact(method):
    """Rows of zeros make the same LP too tall for lists, and change no norm."""
    rng = np.random.default_rng(0)
    p = written.flow(rng, 200, 3)
    A, c = p.A * rng.uniform(0.9, 1.1, p.A.shape), p.c + rng.random(600)
    c, sides = (-c, 9 * rng.random(200)) if method == "primal" else (c, p.row_upper + rng.random(200))
    listed = Problem(c, A, -INF, sides, 0, p.upper)
    padded = Problem(c, np.r_[A, np.zeros((1100, 600))], -INF, np.r_[sides, np.ones(1100)], 0, p.upper)
    first, second = (solve(lp, rule="steepest_edge", start="dual") for lp in (listed, padded))
    assert first.iterations == second.iterations > 50


def test_edits_of_every_kind():
    problem, rng = banded(2), np.random.default_rng(0)
    solver = Solver(problem, presolve=False)
    for edit in (
        lambda: None,
        lambda: solver.update(c=rng.standard_normal(520)),
        lambda: solver.update(row_upper=problem.row_upper + 1),
        lambda: solver.add_rows(np.ones(520), row_upper=560),
        lambda: solver.add_columns(-1, np.eye(331)[7], upper=1),
    ):
        edit()
        assert_answer(solver.solve(), highs_answer(solver.problem))


def test_a_sweep():
    problem = banded(3)
    costs = problem.c + 0.01 * np.random.default_rng(0).standard_normal((3, 520))
    for solution in solve_batch(problem, c=np.tile(costs, (4, 1)), presolve=False):
        assert_answer(solution, highs_answer(solution.problem))


@pytest.mark.parametrize("seed", range(4))
def test_rows_whose_entries_are_nearly_in_order(seed):
    """The first and the last of each eight are where a dense block would have them."""
    sparse = pytest.importorskip("scipy.sparse")
    rng, (m, n) = np.random.default_rng(seed), (100, 400)
    columns = np.concatenate([4 * i - 4 * (i > 0) + np.r_[0, 1 + rng.permutation(6), 7] for i in range(m)])
    shuffled = sparse.csr_array((rng.uniform(1, 2, 8 * m), columns, 8 * np.arange(m + 1)), shape=(m, n))
    A, c = shuffled.toarray(), rng.random(n)
    found, expected = (linprog(-c, matrix, np.ones(m)) for matrix in (shuffled, A))
    assert found.fun == pytest.approx(expected.fun, rel=1e-12)
    assert found.slack == pytest.approx(1 - A @ found.x, abs=1e-12)
