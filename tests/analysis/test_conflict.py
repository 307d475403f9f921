import itertools
import pickle

import numpy as np
import pytest

import fastlp
from fastlp import Problem, Status, conflict
from fastlp._analysis.conflict import budget
from fastlp._analysis.conflict.deletion import DeletionFilter
from tests.formats.support import DATA, needs_data

SIDES = ("row_lower", "row_upper", "lower", "upper")
INF = np.inf


def members_of(found):
    return [(side, int(index)) for side in SIDES for index in getattr(found, side)]


def can_hold(problem, members):
    """Decided by HiGHS."""
    optimize = pytest.importorskip("scipy.optimize")
    sides = {side: np.full(len(getattr(problem, side)), -INF if "lower" in side else INF) for side in SIDES}
    for side, index in members:
        sides[side][index] = getattr(problem, side)[index]
    rows = optimize.LinearConstraint(problem.A, sides["row_lower"], sides["row_upper"])
    result = optimize.milp(0 * problem.c, constraints=rows, bounds=(sides["lower"], sides["upper"]))
    assert result.status in (0, 2)
    return result.status == 0


def assert_irreducible(problem, found):
    members = members_of(found)
    assert found.irreducible
    assert not can_hold(problem, members)
    assert all(can_hold(problem, rest) for rest in itertools.combinations(members, len(members) - 1))


def infeasible(seed):
    """Small integers, every kind of bound, and many conflicts at once."""
    rng = np.random.default_rng(seed)
    while True:
        m, n = rng.integers(2, 14, 2)
        A = rng.integers(-3, 4, (m, n)) * (rng.random((m, n)) < 0.6)
        centres = rng.integers(-6, 7, m + n)
        below, above = rng.choice([0, 1, 3, INF, INF], (2, m + n))
        lower, upper = centres - below, centres + above
        problem = Problem(rng.integers(-3, 4, n), A, lower[:m], upper[:m], lower[m:], upper[m:])
        if fastlp.solve(problem).status is Status.INFEASIBLE:
            return problem


def chain(n):
    """x1 >= 1 and each variable is at least the one before, but the last is at most 0."""
    steps = np.eye(n - 1, n, 1) - np.eye(n - 1, n)
    return Problem(np.ones(n), steps, 0, lower=[1] + [-INF] * (n - 1), upper=[INF] * (n - 1) + [0])


@pytest.mark.parametrize("seed", range(25))
def test_the_set_is_irreducible_in_any_units(seed):
    p = infeasible(seed)
    assert_irreducible(p, conflict(fastlp.solve(p)))
    r, s = (2.0 ** np.random.default_rng(seed).integers(-12, 13, size) for size in p.A.shape)
    scaled = Problem(p.c, p.A * r[:, None] * s, p.row_lower * r, p.row_upper * r, p.lower / s, p.upper / s)
    assert_irreducible(p, conflict(scaled))


@pytest.mark.parametrize("seed", range(10))
def test_the_deletion_filter_alone_leaves_an_irreducible_set(seed):
    p = infeasible(seed)
    problem = Problem(0 * p.c, p.A, p.row_lower, p.row_upper, p.lower, p.upper)
    deletion = DeletionFilter(problem, budget.Budget(None))
    assert deletion.run()
    n = len(problem.c)
    members = [
        (("lower", "upper")[side], k) if k < n else (SIDES[side], k - n)
        for side, k in np.argwhere(deletion.members)
    ]
    assert not can_hold(problem, members)
    assert all(can_hold(problem, rest) for rest in itertools.combinations(members, len(members) - 1))


@needs_data
@pytest.mark.parametrize("name", ["galenet", "bgprtr", "bgdbg1"])
def test_real_models(name):
    problem = fastlp.read(DATA / "infeasible" / f"{name}.mps.gz")
    assert_irreducible(problem, conflict(problem))


def test_a_small_set_is_preferred_to_the_certificates_own():
    long = chain(12)
    solver = fastlp.Solver(long)
    assert np.count_nonzero(solver.solve().certificate) == 11
    solver.add_rows(np.eye(12)[0] - np.eye(12)[11], row_upper=0)
    state = {**fastlp.solve(solver.problem).__getstate__(), "certificate": [1] * 11 + [0]}
    solution = object.__new__(fastlp.Solution)
    solution.__setstate__(state)
    assert fastlp.verify(solution)
    assert members_of(conflict(solution)) == [("row_upper", 11), ("lower", 0), ("upper", 11)]


@pytest.mark.parametrize(
    ("problem", "members", "line"),
    [
        (Problem([1, 1], lower=[0, 3], upper=2), [("lower", 1), ("upper", 1)], "bound:  3 <= x2 <= 2"),
        (Problem([1], [[2]], 5, 4), [("row_lower", 0), ("row_upper", 0)], "r1:  5 <= 2 x1 <= 4"),
        (Problem([1], lower=INF), [("lower", 0)], "bound:  x1 >= inf"),
        (Problem([1], [[1]], row_upper=-INF), [("row_upper", 0)], "r1:  x1 <= -inf"),
        (Problem([1], [[1], [0]], 1), [("row_lower", 1)], "r2:  0 >= 1"),
    ],
)
def test_a_conflict_within_one_variable(problem, members, line):
    found = conflict(problem)
    assert (members_of(found), found.irreducible, str(found).splitlines()[1:]) == (members, True, [line])


def test_it_prints_the_constraints_with_the_sides_that_clash():
    names = {"row_names": ["mix", "idle", "<cap>"], "column_names": ["oats", "corn"]}
    problem = Problem([1, 1], [[1, 1], [1, 0], [-2.5, -1]], [10, -INF, -8], [10, 99, 0], **names)
    found = pickle.loads(pickle.dumps(conflict(problem)))
    assert str(found).splitlines() == [
        "Conflict of 2 rows and 1 bound, which no point satisfies:",
        "mix:    oats + corn = 10",
        "<cap>:  -2.5 oats - corn >= -8",
        "bound:  oats >= 0",
    ]
    assert "&lt;cap&gt;" in found._repr_html_()
    assert repr(found) == "<Conflict: 2 rows and 1 bound>"


@pytest.mark.parametrize("problem", [Problem([1]), Problem([-1])], ids=["optimal", "unbounded"])
def test_a_feasible_problem_has_none(problem):
    for subject in (problem, fastlp.solve(problem)):
        with pytest.raises(ValueError, match="is feasible"):
            conflict(subject)


def test_an_unfinished_solution_is_solved_anew():
    unfinished = fastlp.solve(chain(9), max_iterations=1)
    assert unfinished.status is Status.LIMIT
    assert len(members_of(conflict(unfinished))) == 10


@pytest.mark.parametrize("seconds", [0, 3, 10])
def test_at_the_time_limit_the_set_is_infeasible_and_says_what_it_lacks(seconds, monkeypatch):
    problem = chain(30)
    solution = fastlp.solve(problem)
    monkeypatch.setattr(budget, "monotonic", itertools.count().__next__)  # each look takes a second
    found = conflict(solution, time_limit=seconds)
    assert not found.irreducible
    assert not can_hold(problem, members_of(found))
    assert str(found).endswith("may not be irreducible: the time limit was reached.")


def test_without_time_for_the_first_solve_there_is_no_set():
    rng = np.random.default_rng(0)
    with pytest.raises(TimeoutError, match="time limit"):
        conflict(Problem(np.ones(40), rng.normal(size=(120, 40)), row_lower=1), time_limit=0)


def test_a_set_too_large_to_filter_is_still_given():
    A = np.random.default_rng(0).normal(size=(8, 7))
    problem = Problem(np.zeros(7), A - A.mean(axis=0), row_lower=1, lower=-np.inf)
    found = conflict(fastlp.solve(problem), max_memory=100)
    assert (found.irreducible, len(found.row_lower)) == (False, 8)
    assert "max_memory" in str(found)


def test_bad_arguments():
    with pytest.raises(TypeError, match="not list"):
        conflict([1])
    with pytest.raises(ValueError, match="time_limit"):
        conflict(chain(3), time_limit=-1)


@pytest.mark.parametrize("name", ["conflict", "verify", "sensitivity", "optimal_face", "plot"])
def test_a_result_of_linprog_is_told_the_way(name):
    with pytest.raises(TypeError, match=r"Problem\.from_linprog"):
        getattr(fastlp, name)(fastlp.linprog([1]))
