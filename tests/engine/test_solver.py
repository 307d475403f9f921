"""Re-solving: a Solver, and a solve from a given basis."""

import threading

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fastlp import Basis, Problem, Solver, Status, TooLargeError, solve
from tests.analysis.problems import carriers
from tests.engine import families
from tests.engine.families import INF
from tests.engine.oracle import assert_answer, assert_proved, bits, exact_answer

pytestmark = pytest.mark.usefixtures("audited")


def random_edit(solver, kind, rng):
    m, n = solver.problem.A.shape
    count = int(rng.integers(1, 3))

    def limits(size):
        centre = rng.integers(-1, 2, size)
        return centre - rng.choice([0, 3, 6, INF], size), centre + rng.choice([0, 3, 6, INF], size)

    if kind == "costs":
        solver.update(c=rng.integers(-3, 4, n))
    elif kind == "limits":
        solver.update(**dict(zip(("row_lower", "row_upper"), limits(m), strict=True)))
    elif kind == "bounds":
        solver.update(**dict(zip(("lower", "upper"), limits(n), strict=True)))
    elif kind == "cross":
        solver.update(lower=1, upper=0)
    elif kind == "rows":
        solver.add_rows(rng.integers(-3, 4, (count, n)) * 2.0 ** rng.integers(-8, 9), *limits(count))
    elif kind == "columns":
        solver.add_columns(rng.integers(-3, 4, count), rng.integers(-3, 4, (m, count)), *limits(count))


@settings(max_examples=250, derandomize=True, deadline=None)
@given(
    st.integers(0, 2**32),
    st.lists(
        st.tuples(st.sampled_from(["costs", "limits", "bounds", "cross", "rows", "columns"]), st.booleans()),
        max_size=14,
    ),
    st.sampled_from(
        [{}, {}, {"rule": "dantzig"}, {"start": "dual"}, {"start": "big_m"}, {"max_iterations": 2}]
    ),
)
def test_after_any_edits_the_answer_is_a_cold_solves(seed, edits, options):
    rng = np.random.default_rng(seed)
    solver = Solver(families.hollow(rng), **options)
    for kind, then_solve in [*edits, ("none", True)]:
        random_edit(solver, kind, rng)
        if then_solve and (warm := solver.solve()).status is not Status.LIMIT:
            cold = solve(solver.problem)
            assert_answer(warm, (cold.status, cold.objective))


def test_a_hundred_thousand_edits_do_not_drift():
    rng = np.random.default_rng(0)
    A = rng.random((12, 16))
    solver = Solver(Problem(-np.ones(16), A, row_upper=1))
    costs, sides = -0.5 - rng.random((50_000, 16)), 1 + rng.random((50_000, 12))
    for step, (c, b) in enumerate(zip(costs, sides, strict=True)):
        solver.update(c=c)
        assert solver.solve().status is Status.OPTIMAL
        solver.update(row_upper=b)
        warm = solver.solve()
        if step % 500 == 499:
            assert warm.x == pytest.approx(solve(solver.problem).x, abs=1e-10)
    assert solver._tableau.drift() < 1e-10


def test_a_large_tableau_grows_through_a_change_of_layout():
    rng = np.random.default_rng(0)
    solver = Solver(
        Problem(rng.standard_normal(130), rng.standard_normal((200, 130)), row_upper=1, lower=-1, upper=1)
    )
    for _ in range(3):
        solver.solve()
        solver.add_rows(rng.standard_normal((40, len(solver.problem.c))), row_upper=1)
        solver.add_columns([1, -1], rng.standard_normal((len(solver.problem.A), 2)), upper=2)
    warm, cold = solver.solve(), solve(solver.problem)
    assert_answer(warm, (cold.status, cold.objective))
    assert warm.iterations < cold.iterations


def test_plain_additions_equal_those_that_python_converts():
    rng = np.random.default_rng(0)
    problem = Problem(rng.random(3), rng.random((2, 3)), row_upper=1, maximize=True, offset=2, name="mine")
    quick, converted = Solver(problem), Solver(problem)
    for count in (None, 1, 3, None, 9):
        m, n = quick.solve().problem.A.shape
        converted.solve()
        rows = rng.random((count, n) if count else n)
        columns = rng.random((m + (count or 1), count) if count else m + 1)
        for solver, wrap in ((quick, np.asarray), (converted, np.ma.asarray)):
            solver.add_rows(wrap(rows), -1e30, 0.9)
            solver.add_columns(0.5, wrap(columns), upper=[2] * (count or 1))
        np.testing.assert_equal(vars(quick.problem), vars(converted.problem))
        assert bits(quick.solve()) == bits(converted.solve())
        assert not any(getattr(quick.problem, name).flags.writeable for name in ("A", "c", "row_upper"))
    assert problem.A.shape == (2, 3)


def test_an_argument_that_calls_back_finds_it_in_use():
    class Intruder:
        def __float__(self):
            return solver.solve().objective

    solver = Solver(carriers())
    solver.solve()
    for edit in (lambda v: solver.update(c=v), solver.add_rows):
        with pytest.raises(RuntimeError, match="in use"):
            edit([1, Intruder()])
    assert solver.solve().objective == 9375


@pytest.mark.parametrize(
    ("edit", "method"),
    [
        (lambda solver: solver.update(c=[30, 5]), "primal"),
        (lambda solver: solver.add_columns(40, [1, 0, 2, 1]), "primal"),
        (lambda solver: solver.update(row_upper=[350, 300, 2000, 20]), "dual"),
        (lambda solver: solver.add_rows([1, 3], row_upper=600), "dual"),
    ],
)
def test_each_edit_goes_on_by_its_own_method(edit, method):
    pivots = []
    solver = Solver(carriers(), callback=pivots.append)
    solver.solve()
    pivots.clear()
    edit(solver)
    assert_answer(solver.solve(), exact_answer(solver.problem))
    assert {pivot._kind for pivot in pivots} == {method}


@pytest.mark.parametrize(
    ("edit", "error", "words"),
    [
        (lambda s: s.update(c=[1, 1], upper=[1, np.nan]), ValueError, r"upper\[1\]"),
        (lambda s: s.update(row_upper=1, c=[1, INF]), ValueError, r"c\[1\]"),
        (lambda s: s.update(lower=[1, 2, 3]), ValueError, "lower must be one number or have shape"),
        (lambda s: s.update(c="cheap"), TypeError, "c must be"),
        (lambda s: s.add_rows([[1, 2, 3]]), ValueError, r"shape \(k, 2\)"),
        (lambda s: s.add_rows([[1, np.nan]]), ValueError, r"A\[0, 1\]"),
        (lambda s: s.add_rows([[1, 1]], names=["a", "b"]), ValueError, "names must hold 1"),
        (lambda s: s.add_rows(np.ones((100, 2))), TooLargeError, "max_memory"),
        (lambda s: s.add_rows([1, 1], np.nan), ValueError, "row_lower"),
        (lambda s: s.add_columns(1, [1, 1, 1, INF]), ValueError, r"A\[3, 0\]"),
        (lambda s: s.add_columns(1, np.ones((4, 100))), TooLargeError, "max_memory"),
        (lambda s: s.add_columns([1, 2], np.ones((4, 1))), ValueError, "c must be"),
    ],
)
def test_a_refused_edit_changes_nothing(edit, error, words):
    solver = Solver(carriers(), max_memory=1000)
    solver.solve()
    with pytest.raises(error, match=words):
        edit(solver)
    solution = solver.solve()
    assert (solution.objective, solution.iterations, solution.problem.c.tolist()) == (9375, 0, [15, 25])


def test_it_recovers_after_infeasible_and_unbounded_edits():
    solver = Solver(carriers())
    for edit, status in [
        ({"row_lower": [440, 0, 0, 0], "upper": [100, INF]}, Status.INFEASIBLE),
        ({"row_lower": -INF, "row_upper": 1e30}, Status.UNBOUNDED),
        ({"row_upper": carriers().row_upper, "upper": INF}, Status.OPTIMAL),
    ]:
        solver.update(**edit)
        assert solver.solve().status is status
    assert solver.solve().objective == 9375


def test_solutions_and_arguments_are_not_shared():
    solver, costs = Solver(carriers()), np.array([30.0, 5])
    first = solver.solve()
    solver.update(c=costs)
    costs[:] = 0
    assert solver.solve().objective == 11000
    assert (first.x.tolist(), first.problem.c.tolist()) == ([125, 300], [15, 25])
    assert_proved(first)


def test_names_follow_added_rows_and_columns():
    solver = Solver(Problem([1], [[1]], column_names=["a"]))
    solver.add_rows([2], names=["cut"])
    solver.add_columns([1, 2])
    assert (solver.problem.row_names, solver.problem.column_names) == (("r1", "cut"), ("a", "x2", "x3"))


@pytest.mark.parametrize("options", [{}, {"rule": "dantzig", "start": "big_m"}])
def test_an_exception_in_the_callback_leaves_it_usable(options):
    def fail_now_and_then(pivot):
        if failures:
            raise failures.pop()

    failures = [KeyError("mine"), KeyError("mine")]
    solver = Solver(families.dense(np.random.default_rng(0), 8, 8), callback=fail_now_and_then, **options)
    for _ in range(2):
        with pytest.raises(KeyError, match="mine"):
            solver.solve()
        solver.add_rows(np.ones(8), row_upper=100)
    assert_answer(solver.solve(), exact_answer(solver.problem))


def test_a_second_thread_is_refused():
    def intrude():
        for use in (solver.solve, lambda: solver.update(c=1), lambda: solver.add_rows([1, 1])):
            with pytest.raises(RuntimeError, match="in use"):
                use()
            refusals.append(use)

    def from_another_thread(pivot):
        thread = threading.Thread(target=intrude)
        thread.start()
        thread.join()

    refusals = []
    solver = Solver(carriers(), callback=from_another_thread)
    solution = solver.solve()
    assert (solution.objective, len(refusals)) == (9375, 3 * solution.iterations)


@pytest.mark.parametrize("rule", ["auto", "dantzig"])
def test_an_optimal_basis_needs_no_pivots(rule):
    for seed in range(60):
        problem = families.degenerate(np.random.default_rng(seed))
        if (first := solve(problem)).status is Status.OPTIMAL:
            again = solve(problem, basis=first.basis, rule=rule)
            assert (again.iterations, again.x) == (0, pytest.approx(first.x))


def test_any_basis_is_repaired():
    for seed in range(60):
        rng = np.random.default_rng(seed)
        problem = families.degenerate(rng)
        basis = rng.integers(sum(problem.A.shape), size=len(problem.A))  # often singular, or with repeats
        assert_answer(solve(problem, basis=basis), exact_answer(problem))
        assert_answer(Solver(problem, basis=basis).solve(), exact_answer(problem))


@pytest.mark.parametrize(
    ("basis", "words"),
    [
        ([0, 1], "must hold 4"),
        ([0, 1, 2, 6], "variable 6"),
        ([0, 1, 2, -1], "variable -1"),
        ([0, 1, 2, 2**70], "variable 118"),
    ],
)
@pytest.mark.parametrize("kind", [list, Basis])
def test_a_basis_that_does_not_fit_is_refused(basis, words, kind):
    with pytest.raises(ValueError, match=words):
        solve(carriers(), basis=kind(basis))
