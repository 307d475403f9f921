"""The final check can fail, and what fails it is repaired or refused."""

import numpy as np
import pytest

from fastlp import Problem, Solver, Status, _kernel, solve
from fastlp._engine import automatic, plans
from tests.engine import families, written
from tests.engine.oracle import assert_answer, exact_answer, highs_answer

M, N = 7, 8
PROBLEM = families.dense(np.random.default_rng(0), M, N)


def corrupted_solver(damage):
    """A Solver whose tableau is damaged, and which has an edit to take up."""
    solver = Solver(PROBLEM)
    solver.solve()
    memory = solver._tableau.memory
    start = -memory.ctypes.data % 64 // 8  # the cells come first, aligned
    damage(memory[start : start + M * N])
    solver.update(c=PROBLEM.c + 0.5, row_upper=PROBLEM.row_upper + 0.25)
    assert solver.problem is not PROBLEM  # asking for it hands the edit to the tableau
    return solver


DAMAGE = {
    "drift": lambda cells: np.multiply(cells, 1 + 1e-3 * np.cos(np.arange(M * N)), out=cells),
    "signs": lambda cells: np.negative(cells, out=cells),
    "zeros": lambda cells: cells.fill(0),
    "nan": lambda cells: cells[::5].fill(np.nan),
    "infinity": lambda cells: cells[::3].fill(np.inf),
}


@pytest.mark.parametrize("kind", DAMAGE)
def test_the_check_refuses_a_corrupt_tableau(kind):
    stop = corrupted_solver(DAMAGE[kind])._tableau.begin(plans.WARM, plans.prepared().settings)
    assert stop in (_kernel.NO_OPTIMUM, _kernel.NO_CERTIFICATE, _kernel.NO_RAY)


@pytest.mark.parametrize("kind", DAMAGE)
@pytest.mark.usefixtures("audited")
def test_the_audit_finds_a_corrupt_tableau(kind):
    with pytest.raises(AssertionError, match="the kernel is wrong about its"):
        corrupted_solver(DAMAGE[kind]).solve()


@pytest.mark.parametrize("kind", DAMAGE)
def test_a_corrupt_tableau_is_repaired(kind):
    solver = corrupted_solver(DAMAGE[kind])
    assert_answer(solver.solve(), exact_answer(solver.problem))


@pytest.mark.parametrize("kind", DAMAGE)
def test_without_repairs_the_answer_is_refused(kind, monkeypatch):
    for name, nothing in (("_FOR_OPTIMUM", []), ("_FOR_CERTIFICATE", []), ("_FRESH_STARTS", 0)):
        monkeypatch.setattr(automatic, name, nothing)
    monkeypatch.setattr(automatic, "_seek_fine_certificate", lambda *_: automatic.NUMERICAL)
    solution = corrupted_solver(DAMAGE[kind]).solve()
    assert (solution.status, solution.objective, solution.x) == (Status.NUMERICAL, None, None)


def test_drift_is_measured():
    assert corrupted_solver(lambda cells: None)._tableau.drift() < 1e-13
    assert corrupted_solver(DAMAGE["drift"])._tableau.drift() > 1e-6


def test_a_real_but_tiny_pivot_is_not_taken_for_infeasibility():
    problem = Problem([1, 1], [[1, -1], [1, -1 - 2.0**-34]], [1, -np.inf], [np.inf, 0])
    assert_answer(solve(problem), exact_answer(problem))


def test_a_real_but_tiny_pivot_is_not_taken_for_a_ray():
    problem = Problem([-1, -1], [[1, -1], [-1, 1 + 2.0**-34]], row_upper=1)
    assert_answer(solve(problem), exact_answer(problem))


@pytest.mark.parametrize("seed", range(6))
def test_dependent_equations_under_huge_flows(seed):
    """Rescaled rows sum to zero only up to rounding, which a node with small flows cannot bear."""
    rng = np.random.default_rng(seed)
    p = written.flow(rng, 60, 3)
    lower, upper = np.where(rng.random(180) < 0.3, -1e9, 0), np.where(rng.random(180) < 0.5, 1e9, p.upper)
    plain = Problem(p.c, p.A, p.row_lower, p.row_upper, lower, upper)
    solution = solve(written.disguised(rng, plain), presolve=False)
    assert_answer(solution, highs_answer(plain))
    assert solution.iterations < 300
