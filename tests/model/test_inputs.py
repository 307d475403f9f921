"""What Problem and solve accept, and how they refuse the rest."""

import copy
import pickle

import numpy as np
import pytest

import fastlp
from fastlp import Basis, Problem, _kernel, solve
from tests.analysis.problems import INFEASIBLE, UNBOUNDED, carriers
from tests.engine.families import INF
from tests.engine.processes import run_python


def test_arguments_become_full_length_read_only_copies():
    A = np.array([[1.0, 2]])
    problem = Problem([1, 2], A, row_upper=1e20, lower=[-1e30, 3])
    A[0, 0] = 9
    assert problem.A.tolist() == [[1, 2]]
    assert (problem.row_upper.tolist(), problem.lower.tolist()) == ([INF], [-INF, 3])
    with pytest.raises(ValueError, match="read-only"):
        problem.c[0] = 5
    with pytest.raises(AttributeError, match="immutable"):
        problem.offset = 1


@pytest.mark.parametrize("kind", ["csr_array", "csc_matrix", "coo_array", "lil_array"])
def test_a_sparse_matrix_will_do(kind):
    sparse = pytest.importorskip("scipy.sparse")
    assert Problem([15, 25], getattr(sparse, kind)(carriers().A)).A.tolist() == carriers().A.tolist()


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"c": [1, np.nan]}, ValueError, r"c\[1\] is nan"),
        ({"c": [[1, 2]]}, ValueError, "c must have one dimension"),
        ({"c": np.array([1j, 2])}, TypeError, "c must be .* real numbers"),
        ({"c": np.ma.array([1, 2], mask=[0, 1])}, TypeError, "masked"),
        ({"A": [[1, 2], [INF, 1]]}, ValueError, r"A\[1, 0\] is inf"),
        ({"A": [[1, 2, 3]]}, ValueError, r"A must have shape \(rows, 2\)"),
        ({"A": [[1, 2], [3]]}, TypeError, "A must be a dense, rectangular"),
        ({"row_upper": [1, 2]}, ValueError, r"row_upper must be one number or have shape \(1,\)"),
        ({"upper": [1, None]}, ValueError, r"upper\[1\] is nan or None"),
        ({"offset": INF}, ValueError, "offset"),
        ({"maximize": "no"}, TypeError, "maximize"),
        ({"column_names": "ab"}, TypeError, "column_names"),
        ({"row_names": ["a", "b"]}, ValueError, "row_names must hold 1"),
    ],
)
def test_a_bad_argument_is_named(arguments, error, words):
    with pytest.raises(error, match=words):
        Problem(**{"c": [1, 2], "A": [[1, 1]], **arguments})


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"rule": "best"}, ValueError, "rule must be one of auto, dantzig"),
        ({"start": ["dual"]}, ValueError, "start must be one of"),
        ({"max_iterations": 1.5}, TypeError, "max_iterations must be an integer"),
        ({"time_limit": np.nan}, ValueError, "time_limit"),
        ({"feasibility_tolerance": 0}, ValueError, "feasibility_tolerance must be between"),
        ({"seed": -1}, ValueError, "seed"),
        ({"callback": 3}, TypeError, "callback"),
        ({"basis": [0.5, 1, 2, 3]}, TypeError, "variable numbers"),
    ],
)
def test_a_bad_option_is_named(options, error, words):
    with pytest.raises(error, match=words):
        solve(carriers(), **options)


@pytest.mark.parametrize("problem", [carriers(column_names=["a", "b"]), INFEASIBLE, UNBOUNDED])
@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))])
def test_solutions_and_problems_survive_pickling(problem, duplicate):
    solution = solve(problem)
    twin = duplicate(solution)
    for name in ("status", "message", "objective", "x", "duals", "certificate", "basis", "iterations"):
        np.testing.assert_equal(getattr(twin, name), getattr(solution, name))
    np.testing.assert_equal(vars(twin.problem), vars(problem))
    assert not twin.problem.A.flags.writeable
    assert duplicate(Basis([1], at_upper=[0])).at_upper == (0,)


@pytest.mark.parametrize("path", _kernel.vector_paths())
def test_the_environment_forces_a_vector_path(path):
    code = "from fastlp._cli import main; main(['--version']); print(fastlp.linprog([-1], [[2]], [1]).fun)"
    output = run_python(code, FASTLP_VECTOR=path)
    assert path in output
    assert output.endswith("-0.5")


def test_an_unknown_vector_path_is_one_line_from_the_command():
    code = "import sys; sys.stderr = sys.stdout; from fastlp._cli import main; main(['--version'])"
    assert run_python(code, FASTLP_VECTOR="abacus").startswith("fastlp: error: FASTLP_VECTOR is 'abacus'")


@pytest.mark.skipif(np.finfo(np.longdouble).maxexp <= 1024, reason="needs a wider float")
@pytest.mark.filterwarnings("ignore:overflow encountered")
def test_a_wider_float_that_overflows_is_named_in_a_batch():
    A = np.ones((3, 40, 40), np.longdouble)
    A[1, 0, 2] = np.longdouble("1e400")
    with pytest.raises(ValueError, match=r"A_ub\[1, 0, 2\] is inf in LP 1"):
        fastlp.linprog_batch(-np.ones(40), A, np.ones(40))


def test_integers_beyond_any_float_are_named():
    with pytest.raises(ValueError, match="bounds"):
        fastlp.linprog([1], bounds=(0, 10**400))
    with pytest.raises(ValueError, match="time_limit is too large"):
        fastlp.solve(fastlp.Problem([1]), time_limit=10**400)


def test_a_right_side_that_counts_as_infinite_is_named():
    assert "row 0 has lower limit inf" in fastlp.linprog([1], A_eq=[[1]], b_eq=[1e20]).message
    rule = "1e20 or more in magnitude counts as infinite"
    assert rule in fastlp.linprog([1], A_ub=[[1]], b_ub=[-3e20]).message
    assert rule in fastlp.linprog_batch([1], A_eq=[[1]], b_eq=[[1], [3e20]])[1].message
    assert rule in fastlp.solve(fastlp.Problem([1], lower=3e20)).message
    assert rule not in fastlp.solve(fastlp.Problem([1], lower=2, upper=1)).message


def test_one_sparse_row_can_be_added():
    row = pytest.importorskip("scipy.sparse").coo_array(np.array([1.0, 2]))
    solver = fastlp.Solver(fastlp.Problem([1, 1]))
    solver.add_rows(row, 4)
    assert solver.solve().objective == 2


@pytest.mark.parametrize("kind", [np.float16, np.float32])
def test_a_narrow_float_is_a_good_option(kind):
    options = {"time_limit": kind(5), "max_memory": kind(60_000), "feasibility_tolerance": kind(1e-3)}
    solution = fastlp.solve(Problem([-1], [[1]], row_upper=2), rule="bland", **options)
    assert solution.objective == -2
    assert fastlp.verify(solution, tolerance=kind(1e-3))
    assert fastlp.linprog([1], options={"time_limit": kind(5)}).success
