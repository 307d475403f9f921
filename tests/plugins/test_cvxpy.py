"""The CVXPY solver, with Clarabel as the judge."""

import pickle

import numpy as np
import pytest
from packaging.version import Version

import fastlp

cp = pytest.importorskip("cvxpy")
from fastlp.cvxpy import FastLP  # noqa: E402


def numbers(problem):
    duals = [constraint.dual_value for constraint in problem.constraints]
    parts = [problem.value, *(variable.value for variable in problem.variables()), *duals]
    return np.concatenate([np.ravel(part) for part in parts])


def assert_agrees_with_clarabel(problem):
    """The optimum and its duals must be unique. A twin is judged, so as not to disturb the warm start."""
    twin = cp.Problem(problem.objective, problem.constraints)
    assert problem.status == cp.OPTIMAL
    found = numbers(problem)
    twin.solve(solver=cp.CLARABEL, tol_gap_abs=1e-10, tol_gap_rel=1e-10, tol_feas=1e-10)
    np.testing.assert_allclose(found, numbers(twin), atol=1e-5)


@pytest.mark.parametrize("sense", [cp.Minimize, cp.Maximize])
@pytest.mark.parametrize("seed", range(5))
def test_values_and_duals(seed, sense):
    rng = np.random.default_rng(seed)
    x, y = cp.Variable(8), cp.Variable(3, bounds=[-1, 2])
    constraints = [
        rng.normal(size=(4, 8)) @ x + rng.normal(size=(4, 3)) @ y <= 1 + rng.random(4),
        rng.normal(size=(2, 8)) @ x == 0,
        x >= -rng.random(8),
        x >= -rng.random(8),
        x <= 1,
        3 * x[1] <= 1,
        x[0] == 0.01,
        y <= [1, 3, 1],
    ]
    problem = cp.Problem(sense(rng.normal(size=8) @ x + rng.normal(size=3) @ y + 7), constraints)
    problem.solve(solver=FastLP())
    assert problem.solution.opt_val == pytest.approx(problem.value)
    assert_agrees_with_clarabel(problem)


def test_norms_and_matrix_variables():
    rng = np.random.default_rng(0)
    X = cp.Variable((3, 2))
    misfit = rng.normal(size=(9, 3)) @ X - rng.normal(size=(9, 2))
    problem = cp.Problem(cp.Minimize(cp.sum(cp.abs(misfit)) + cp.max(X)), [X >= -0.2])
    problem.solve(solver=FastLP())
    assert_agrees_with_clarabel(problem)


def test_a_repeated_bound_is_priced_once():
    x = cp.Variable()
    problem = cp.Problem(cp.Minimize(3 * x), [x >= 1, x >= 1])
    assert problem.solve(solver=FastLP()) == 3
    assert sum(constraint.dual_value for constraint in problem.constraints) == 3


def test_bounds_take_no_rows():
    x = cp.Variable(100, nonneg=True)
    problem = cp.Problem(cp.Maximize(cp.sum(x)), [x <= 1, x <= np.inf, cp.sum(x) <= 30])
    assert problem.solve(solver=FastLP(), max_memory=8 * 100) == pytest.approx(30)
    with pytest.raises(fastlp.TooLargeError):
        problem.solve(solver=FastLP(), max_memory=8 * 99)


def test_bounds_that_cross_by_rounding_are_feasible():
    x = cp.Variable()
    assert cp.Problem(cp.Minimize(x), [x >= 0.1 + 0.2, x <= 0.3]).solve(solver=FastLP()) == pytest.approx(0.3)


@pytest.mark.skipif(Version(cp.__version__) < Version("1.9"), reason="older ones drop the certificate")
@pytest.mark.parametrize("first_row", [[1, 2], [1, 0]])
def test_the_duals_of_an_infeasible_problem_prove_it(first_row):
    A, b = np.array([first_row, [-1, 0], [0, -1]]), np.array([0.5, -1, 0])
    x = cp.Variable(2)
    problem = cp.Problem(cp.Minimize(cp.sum(x)), [A @ x <= b])
    assert problem.solve(solver=FastLP()) == np.inf
    assert (problem.status, x.value) == (cp.INFEASIBLE, None)
    y = problem.constraints[0].dual_value
    assert y.min() >= 0 > y @ b
    np.testing.assert_allclose(y @ A, 0, atol=1e-12)


def test_unbounded_without_constraints():
    problem = cp.Problem(cp.Maximize(cp.Variable()))
    assert problem.solve(solver=FastLP()) == np.inf
    assert problem.status == cp.UNBOUNDED


@pytest.mark.parametrize(("kind", "relaxed"), [("integer", 1.5 + 2.5), ("boolean", 2)])
def test_integers_are_refused_unless_relaxed(kind, relaxed):
    x, y = cp.Variable(), cp.Variable((1, 2), **{kind: True})
    problem = cp.Problem(cp.Maximize(cp.sum(y) + x), [2 * y <= np.array([[3, 5]]), x <= 7])
    assert problem.solve(solver=FastLP(relax=True)) == pytest.approx(relaxed + 7)
    with pytest.raises(cp.SolverError):
        problem.solve(solver=FastLP())


def test_a_relaxed_value_is_not_rounded():
    x = cp.Variable(boolean=True)
    assert cp.Problem(cp.Maximize(x), [4 * x <= 1]).solve(solver=FastLP(relax=True)) == x.value == 0.25


def test_a_quadratic_problem_is_refused():
    with pytest.raises(cp.SolverError):
        cp.Problem(cp.Minimize(cp.sum_squares(cp.Variable(2)))).solve(solver=FastLP())


@pytest.fixture
def packing():
    rng = np.random.default_rng(1)
    A, b, c = (
        cp.Parameter(shape, name, value=1 + rng.random(shape))
        for name, shape in {"A": (12, 10), "b": 12, "c": 10}.items()
    )
    x = cp.Variable(10)
    return cp.Problem(cp.Maximize(c @ x), [A @ x <= b, x >= 0])


def iterations(problem, **options):
    problem.solve(solver=FastLP(), **options)
    return problem.solver_stats.num_iters


@pytest.mark.parametrize("name", ["A", "b", "c"])
def test_a_change_that_keeps_the_basis_takes_no_pivots(packing, name):
    assert iterations(packing) > 0
    packing.param_dict[name].value = 2 * packing.param_dict[name].value
    assert iterations(packing) == 0
    assert_agrees_with_clarabel(packing)
    assert iterations(packing, warm_start=False) > 0


def test_rows_that_were_bounds_or_parallel_may_cease_to_be():
    slope, A, x = cp.Parameter(), cp.Parameter((2, 2)), cp.Variable(2)
    problem = cp.Problem(cp.Maximize(3 * x[0] + x[1]), [slope * x[0] <= 1, A @ x <= [3, 4]])
    for slope.value, last in ((1, [-1, -1]), (1, [1, 4]), (2, [1, 4]), (1, [1, 1]), (0.25, [0, -9])):
        A.value = np.array([[1, 1], last])
        problem.solve(solver=FastLP())
        assert_agrees_with_clarabel(problem)


def test_warm_solves_are_right_after_any_change(packing):
    rng = np.random.default_rng(2)
    for name in rng.choice(["A", "b", "c"], 12):
        parameter = packing.param_dict[name]
        parameter.value = 1 + rng.random(parameter.shape)
        packing.solve(solver=FastLP())
        assert_agrees_with_clarabel(packing)


def test_it_recovers_from_an_infeasible_change(packing):
    optimum, b = packing.solve(solver=FastLP()), packing.param_dict["b"]
    b.value = -b.value
    assert packing.solve(solver=FastLP()) == -np.inf
    assert packing.status == cp.INFEASIBLE
    b.value = -b.value
    assert packing.solve(solver=FastLP()) == pytest.approx(optimum)


def test_a_limit_gives_no_values_and_does_not_outlast_its_solve(packing):
    with pytest.warns(UserWarning, match="inaccurate"):
        packing.solve(solver=FastLP(), max_iterations=0)
    assert packing.status == cp.USER_LIMIT
    assert np.isnan(numbers(packing)).all()
    packing.solve(solver=FastLP())
    assert_agrees_with_clarabel(packing)


def test_an_unknown_option_is_refused(packing):
    with pytest.raises(TypeError, match="unknown option 'eps'"):
        packing.solve(solver=FastLP(), eps=1e-3)
    with pytest.raises(TypeError, match="no cutoff"):
        packing.solve(solver=FastLP(), cutoff=1)


def test_statistics_and_the_verbose_line(packing, capsys):
    packing.solve(solver=FastLP(), verbose=True)
    assert packing.solver_stats.solver_name == "FASTLP"
    assert f"optimal. Iterations: {packing.solver_stats.num_iters}." in capsys.readouterr().out


def test_a_solved_problem_can_be_pickled(packing):
    optimum = packing.solve(solver=FastLP())
    assert pickle.loads(pickle.dumps(packing)).solve(solver=FastLP()) == pytest.approx(optimum)


def test_the_conflict_names_entries_of_the_users_constraints():
    plan, spare = cp.Variable((2, 3), name="plan"), cp.Variable(name="spare", nonneg=True)
    least = cp.Parameter((2, 3), value=np.array([[0, 0, 4], [0, 0, 0]]))
    constraints = [plan[1] <= 9, plan >= least, spare + cp.sum(plan, axis=0) == [5, 5, 3]]
    problem = cp.Problem(cp.Minimize(spare + cp.norm1(plan)), constraints)
    assert sorted(" ".join(line.split()) for line in str(FastLP().conflict(problem)).splitlines()[1:]) == [
        "constraints[1][0,2]: plan[0,2] >= 4",
        "constraints[1][1,2]: plan[1,2] >= 0",
        "constraints[2][2]: spare + plan[0,2] + plan[1,2] = 3",
        "implied: spare >= 0",
    ]
    least.value = np.zeros((2, 3))
    with pytest.raises(ValueError, match="is feasible"):
        FastLP().conflict(problem)


def test_the_conflict_reaches_through_a_function():
    x = cp.Variable(name="x")
    found = FastLP().conflict(cp.Problem(cp.Minimize(x), [x <= 7, cp.abs(x) <= 1, x >= 2]), time_limit=60)
    names = {found.problem.row_names[i] for i in (*found.row_lower, *found.row_upper)}
    assert names == {"constraints[1]", "constraints[2]", "implied"}


def test_the_ray_is_by_variable():
    x, y, z = cp.Variable((2, 2), bounds=[5, None]), cp.Variable(), cp.Variable(bounds=[1, 2])
    problem = cp.Problem(cp.Maximize(x[0, 1] + z), [x[1] <= 6, x[0, 0] <= 6, y == -2 * x[0, 1]])
    ray = {variable.id: rate for variable, rate in FastLP().ray(problem).items()}
    assert set(ray) == {x.id, y.id}
    assert ray[y.id] < 0
    np.testing.assert_allclose(ray[x.id], [[0, -ray[y.id] / 2], [0, 0]])
    with pytest.raises(ValueError, match="only an unbounded"):
        FastLP().ray(cp.Problem(cp.Maximize(z)))
