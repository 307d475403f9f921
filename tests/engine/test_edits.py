"""Every edit of a Solver, its copies and its tableau rows, with the kernel's audit on."""

import copy
import pickle
import tracemalloc

import numpy as np
import pytest

from fastlp import Problem, Solver, solve
from fastlp._model.arrays import Triplets
from tests.analysis.problems import carriers
from tests.engine import families, written
from tests.engine.edited import OF_MATRIX, OF_VECTORS, Twin
from tests.engine.families import INF
from tests.engine.oracle import assert_proved

pytestmark = pytest.mark.usefixtures("audited")


def large_flow(rng):
    return written.flow(rng, 260, 3)


def mid_sized(rng):
    return families.dense(rng, *rng.integers(20, 130, 2))


def assert_row(solver, solution, rng):
    basic, A = list(solution.basis), solution.problem.A
    for k in rng.choice(basic, min(len(basic), 2)):
        row = solver.tableau_row(k)
        assert row[basic].tolist() == [number == k for number in basic]
        assert abs(row[: A.shape[1]] + row[A.shape[1] :] @ A).max(initial=0) <= 1e-9 * abs(row).max()


@pytest.mark.parametrize(
    ("family", "seeds", "options"),
    [
        (families.degenerate, 60, {}),
        (families.hollow, 40, {}),
        (families.degenerate, 15, {"rule": "dantzig"}),
        (mid_sized, 6, {}),
        (large_flow, 2, {"presolve": False}),
        *((family, 1, {}) for family in written.MODELS),
    ],
)
def test_any_sequence_of_edits(family, seeds, options):
    for seed in range(seeds):
        rng = np.random.default_rng(seed)
        twin, earlier = Twin(rng, family(rng), **options), []
        for step in range(14):
            solution = twin.check()
            earlier.append(solution)
            if step % 3 == 0:
                assert_row(twin.solver, solution, rng)
            if step % 4 == 1:
                old, twin.solver = (
                    twin.solver,
                    (copy.deepcopy, lambda s: pickle.loads(pickle.dumps(s)))[step == 5](twin.solver),
                )
                old.update(c=0, lower=0, upper=0)
                old.solve()
            for _ in range(rng.integers(1, 4)):
                twin.edit(OF_VECTORS + OF_MATRIX)
        for solution in earlier:
            assert_proved(solution)


@pytest.mark.parametrize("edit", OF_MATRIX)
@pytest.mark.parametrize("family", [large_flow, lambda rng: families.dense(rng, 60, 70)])
def test_an_edit_of_the_matrix_keeps_the_basis(edit, family):
    rng = np.random.default_rng(0)
    twin = Twin(rng, family(rng))
    cold, warm = twin.check().iterations, 0
    for _ in range(6):
        edit(twin)
        warm += twin.check().iterations
    assert warm < 2 * cold


@pytest.mark.parametrize("family", [families.degenerate, large_flow, *written.MODELS])
def test_no_edit_means_no_pivot(family):
    solver = Solver(family(np.random.default_rng(3)))
    first = solver.solve()
    for again in (
        solver.solve(),
        solver.copy().solve(),
        solver.solve(basis=None if first.status else first.basis),
    ):
        assert (again.iterations, again.objective) == (0, pytest.approx(first.objective))
    solver.update(c=[], columns=[], row_lower=0, rows=np.array([], int))
    assert solver.solve().iterations == 0


def test_the_first_solve_is_that_of_solve():
    for family in (mid_sized, large_flow, *written.MODELS):
        problem = family(np.random.default_rng(0))
        first, plain = Solver(problem).solve(), solve(problem)
        assert (first.iterations, first.message, first.problem) == (plain.iterations, plain.message, problem)


def named():
    return Solver(
        Problem([3, 2, 1], np.ones((2, 3)), -INF, 4, row_names=["a", "b"], column_names=["u", "v", "w"])
    )


@pytest.mark.parametrize(
    "columns",
    [
        [0, 2],
        ["u", "w"],
        ("u", -1),
        slice(0, 3, 2),
        [True, False, True],
        np.array([0, 2], "u1"),
        range(0, 3, 2),
    ],
)
def test_every_way_to_choose_lines(columns):
    solver = named()
    solver.update(c=[7, 8], upper=5, columns=columns, row_upper=9, rows="b")
    solver.set_entries("a", columns, [0, 6])
    p = solver.problem
    assert (p.c.tolist(), p.upper.tolist(), p.row_upper.tolist()) == ([7, 2, 8], [5, INF, 5], [4, 9])
    assert p.A.tolist() == [[0, 1, 6], [1, 1, 1]]
    solver.remove_columns(columns)
    solver.remove_rows("a")
    assert (solver.problem.column_names, solver.problem.row_names, p.column_names[0]) == (("v",), ("b",), "u")


def test_lines_without_names_go_by_those_that_they_print_with():
    solver = Solver(Problem([1, 2], [[1, 1]]))
    solver.update(c=5, columns="x2", row_lower=1, rows="r1")
    assert (solver.problem.c.tolist(), solver.solve().objective) == ([1, 5], 1)


def test_a_made_up_name_is_not_one_in_use():
    solver = Solver(Problem([1, 2], column_names=["x2", "x3"]))
    solver.add_columns([1, 1])
    assert solver.problem.column_names == ("x2", "x3", "x4", "x5")


@pytest.mark.parametrize(
    ("edit", "error", "words"),
    [
        (
            lambda s: s.update(c=1, columns=[0, 3]),
            ValueError,
            "columns holds 3, but the number of columns is 3",
        ),
        (lambda s: s.update(c=1, columns=[0], row_upper=1, rows=["c"]), ValueError, "no row has that name"),
        (lambda s: s.update(c=1, columns=[0.5]), TypeError, "indices or names"),
        (lambda s: s.update(c=[1, 2], columns=[0]), ValueError, "c must be one number or have shape"),
        (lambda s: s.update(c=1, columns=[True]), ValueError, "must hold 3 booleans"),
        (lambda s: s.update(c=1, columns=np.zeros((1, 1), int)), ValueError, "one dimension"),
        (lambda s: s.update(c=1, maximize="yes"), TypeError, "maximize"),
        (lambda s: s.update(c=1, offset=INF), ValueError, "offset"),
        (lambda s: s.update(maximize=True, lower=np.nan), ValueError, "lower"),
        (lambda s: s.set_entries([0, 1], [0, 1], [1, np.nan]), ValueError, r"values\[1\]"),
        (lambda s: s.set_entries([0, 1], [0, 1, 2], 1), ValueError, "as long as each other"),
        (lambda s: s.set_entries([0, 2], [0, 1], 1), ValueError, "rows holds 2"),
        (lambda s: s.remove_rows([0, 2**70]), ValueError, "rows holds"),
        (lambda s: s.remove_columns(["u", "z"]), ValueError, "'z'"),
        (lambda s: s.add_rows(Triplets((1, 3), [0], [3], np.ones(1))), ValueError, "outside"),
        (lambda s: s.solve(basis=[0]), ValueError, "must hold 2"),
        (lambda s: s.solve(cutoff=np.nan), ValueError, "cutoff"),
        (lambda s: s.solve(max_iterations=-1), ValueError, "max_iterations"),
        (lambda s: s.solve(time_limit="soon"), TypeError, "time_limit"),
        (lambda s: s.tableau_row(0), ValueError, "not basic"),
        (lambda s: s.tableau_row(5), ValueError, "k must be between 0 and 4"),
    ],
)
def test_what_is_refused_changes_nothing(edit, error, words):
    solver = named()
    before = solver.solve()
    with pytest.raises(error, match=words):
        edit(solver)
    assert solver.problem is before.problem
    assert solver.solve().iterations == 0


def test_a_repeated_name_is_refused_as_a_choice():
    solver = named()
    solver.add_rows([1, 0, 0], names=["a"])
    with pytest.raises(ValueError, match="more than one row"):
        solver.remove_rows("a")


def test_everything_can_be_removed_and_added_again():
    solver, p = Solver(carriers()), carriers()
    solver.solve()
    solver.remove_rows(slice(None))
    solver.remove_columns([0, 1])
    assert solver.solve().objective == 0
    solver.add_columns(p.c)
    solver.add_rows(p.A, p.row_lower, p.row_upper)
    assert solver.solve().objective == 9375


def test_a_sparse_model_stays_sparse_as_it_is_built():
    solver, size = Solver(Problem([])), 30_000
    solver.add_columns(np.ones(size))
    solver.add_rows(Triplets((size, size), np.arange(size), np.arange(size), np.ones(size)), 1)
    solver.set_entries(0, 0, 0.5)
    solver.remove_rows(size - 1)
    assert solver.solve().objective == size
    assert solver.tableau_row(0)[[0, size]].tolist() == [1, -2]


def test_a_row_by_name_before_and_after_a_solve():
    solver = named()
    assert solver.tableau_row("b").tolist() == [-1, -1, -1, 0, 1]
    solver.update(c=[-3, 0, 0], row_upper=[4, 9])
    solver.solve()
    assert solver.tableau_row("u").tolist() == [1, 1, 1, -1, 0]


def test_going_back_to_a_basis_takes_no_iterations():
    for family in (mid_sized, large_flow, written.split_quantile):
        rng = np.random.default_rng(1)
        twin = Twin(rng, family(rng))
        root = twin.check()
        for _ in range(4):
            twin.tighten()
            twin.check(basis=root.basis)
            twin.go_back()
            assert twin.check(basis=root.basis).iterations == 0


def test_a_pickle_holds_the_options_and_the_basis():
    solver = Solver(families.dense(np.random.default_rng(0), 30, 30), max_iterations=500, cutoff=1e9)
    first = solver.solve()
    data = pickle.dumps(solver)
    loaded = pickle.loads(data)
    assert len(data) < 1.2 * len(pickle.dumps(first.problem)) + 1000
    assert (loaded._options, loaded._cutoff) == (solver._options, 1e9)
    assert (loaded.solve().iterations, loaded.solve().basis) == (0, first.basis)


def test_the_state_can_be_read():
    solver = Solver(carriers())
    starts = [repr(solver)]
    for use in (lambda: solver.solve(max_iterations=1), solver.solve, lambda: solver.update(c=1)):
        use()
        starts.append(repr(solver))
    ends = "from nothing>", "where it stopped>", "at its answer>", "from its tableau>"
    assert all(map(str.endswith, starts, ends))


def test_a_warm_solve_that_costs_too_much_is_given_up():
    """The slack basis is optimal for positive costs, and far from the basis given."""
    rng = np.random.default_rng(0)
    A, c = rng.random((200, 300)), 0.1 + rng.random(300)
    far = solve(Problem(-c, A - 0.5, row_upper=1, upper=1))
    solver = Solver(Problem(c, A - 0.5, row_upper=1, upper=1))
    solver.solve()
    cold = solver._tableau.effort
    assert solver.solve(basis=far.basis).objective == 0
    assert solver._tableau.effort < 3 * cold + 2e6 < far.iterations * A.size


def test_endless_edits_leave_the_memory_level():
    rng = np.random.default_rng(0)
    solver, rows = Solver(Problem(-np.ones(8), rng.random((6, 8)), row_upper=1)), rng.random((64, 8))

    def turn(count, every):
        for step in range(count):
            solver.add_rows(rows[step % 64], row_upper=1)
            solver.remove_rows(0)
            solver.set_entries(step % 6, step % 8, 0.5)
            if step % every == 0:
                solver.solve()
        return tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    before = turn(500, 1)
    growth = turn(3000, 1) - before, turn(20_000, 10**9) - before
    tracemalloc.stop()
    assert max(growth) < 20_000
    assert solver.solve().objective == pytest.approx(solve(solver.problem).objective)


@pytest.mark.parametrize("edit", ["remove_rows", "remove_columns"])
def test_a_solve_that_ends_before_its_tableau_still_gives_a_whole_basis(edit):
    solver = Solver(families.dense(np.random.default_rng(0), 30, 30))
    basic = np.isin(np.arange(60), solver.solve().basis)
    getattr(solver, edit)(~basic[30:] if edit == "remove_rows" else basic[:30])
    solver.update(lower=2, upper=1, columns=0)
    crossed = solver.solve()
    assert len(crossed.basis) == len(solver.problem.row_lower)
    solver.update(lower=0, columns=0)
    assert solver.solve(basis=crossed.basis).status is solve(solver.problem).status


@pytest.mark.parametrize("factor", [1.01, 30, 1e7, 1e-7])
def test_many_new_entries_in_other_units(factor):
    rng = np.random.default_rng(0)
    A = rng.random((40, 60)) * (rng.random((40, 60)) < 0.3)
    solver = Solver(Problem(rng.random(60), A, row_upper=A.sum(axis=1) / 2, upper=1, maximize=True))
    for step in range(4):
        solver.solve()
        rows, columns = np.nonzero(A * (np.arange(60) % 2 == step % 2))
        solver.set_entries(rows, columns, A[rows, columns] * factor * rng.uniform(0.5, 2, len(rows)))
        solution = solver.solve()
        assert_proved(solution)
        assert solution.objective == pytest.approx(solve(solver.problem).objective, rel=1e-9)


def test_an_edit_that_changes_no_number_keeps_the_answer():
    solver = Solver(carriers())
    problem = solver.solve().problem
    solver.update(c=problem.c[[0]], lower=problem.lower[[0]], columns=[0])
    assert solver.solve().problem is problem
