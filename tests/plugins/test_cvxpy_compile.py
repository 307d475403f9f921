"""`fastlp.cvxpy.compile`, with CVXPY's own solve by Clarabel as the judge."""

import pickle
import pickletools
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

cp = pytest.importorskip("cvxpy")
import scipy.sparse as sp  # noqa: E402

from fastlp._cvxpy import compiled as compiled_module  # noqa: E402
from fastlp.cvxpy import FastLP, compile  # noqa: E402
from tests.plugins.cvxpy_models import MODELS  # noqa: E402

pytestmark = pytest.mark.filterwarnings("ignore:.*(sparse CVXPY|backend|CPP)")


def dense(value):
    return value.toarray() if sp.issparse(value) else value


def solved_by(problem, values, **options):
    """The status, and by part of the problem the numbers that CVXPY's own solve gives."""
    for parameter, value in values.items():
        parameter.value = value
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        problem.solve(**options)
        numbers = [dense(each.value) for each in problem.variables()]
    return problem.status, [problem.value, *numbers, *(each.dual_value for each in problem.constraints)]


def judged(problem, values):
    twin = cp.Problem(problem.objective, problem.constraints)
    return solved_by(twin, values, solver=cp.CLARABEL, tol_gap_abs=1e-11, tol_gap_rel=1e-11, tol_feas=1e-11)


def numbers_of(result, problem):
    return [result.value, *(result[part] for part in (*problem.variables(), *problem.constraints))]


def assert_same(problem, found, expected):
    (status, numbers), (true_status, true_numbers) = found, expected
    assert status == true_status
    shapes = [(), *(part.shape for part in (*problem.variables(), *problem.constraints))]
    for shape, number, true in zip(shapes, numbers, true_numbers, strict=True):
        assert np.shape(number) == shape
        if status == cp.OPTIMAL:
            np.testing.assert_allclose(number, true, atol=1e-5)
        else:
            assert np.isnan(number).all()


@pytest.mark.parametrize("name", MODELS)
def test_single_calls_batches_and_the_solver_agree_with_cvxpy(name):
    problem, draws = MODELS[name](np.random.default_rng(1))
    compiled = compile(problem, list(draws))
    samples = [{each: draw() for each, draw in draws.items()} for _ in range(8)]
    singles = [compiled(*values.values()) for values in samples]
    batch = compiled(*([values[each] for values in samples] for each in draws))
    assert cp.OPTIMAL in batch.status
    for k, (values, single) in enumerate(zip(samples, singles, strict=True)):
        expected = judged(problem, values)
        assert_same(problem, (single.status, numbers_of(single, problem)), expected)
        assert_same(problem, (batch.status[k], [each[k] for each in numbers_of(batch, problem)]), expected)
        status, numbers = solved_by(problem, values, solver=FastLP())
        assert status == expected[0]
        if status == cp.OPTIMAL:
            for number, true in zip(numbers, expected[1], strict=True):
                np.testing.assert_allclose(number, true, atol=1e-5)


@pytest.fixture
def plan():
    """The optimum is `hours` times the greatest of `gain / use`."""
    gain, use = cp.Parameter(2, "gain"), cp.Parameter(2, "use", nonneg=True)
    hours, x = cp.Parameter(name="hours"), cp.Variable(2, "x", nonneg=True)
    problem = cp.Problem(cp.Maximize(gain @ x), [use @ x <= hours])
    return problem, [gain, use, hours], x


@pytest.mark.parametrize("part_bytes", [2**28, 1, 5000])
def test_leading_axes_broadcast(plan, part_bytes, monkeypatch):
    monkeypatch.setattr(compiled_module, "_PART_BYTES", part_bytes)
    problem, parameters, x = plan
    rng = np.random.default_rng(0)
    gain, use, hours = rng.uniform(1, 2, (3, 1, 1, 2)), rng.uniform(1, 2, (4, 1, 2)), rng.uniform(1, 2, 5)
    result = compile(problem, parameters)(gain, use, hours)
    best = (gain / use).max(-1)
    np.testing.assert_allclose(result.value, best * hours)
    np.testing.assert_allclose(result[problem.constraints[0]], np.broadcast_to(best, (3, 4, 5)))
    np.testing.assert_allclose((result[x] * gain).sum(-1), result.value)
    assert repr(result) == "<CompiledResult: 3 x 4 x 5 LPs, 60 optimal>"


def test_an_empty_batch(plan):
    problem, parameters, x = plan
    result = compile(problem, parameters)([1, 2], [1, 1], np.zeros((3, 0)))
    assert (result.status.shape, result[x].shape) == ((3, 0), (3, 0, 2))


def test_every_status_and_the_way_back_from_it(plan):
    problem, parameters, x = plan
    compiled = compile(problem, parameters)
    uses, hours = [[1, 1], [1, 1], [1, 0], [1, 1], [1, 1]], [4, -1, 4, np.inf, 5]
    statuses = ["optimal", "infeasible", "unbounded", "unbounded", "optimal"]
    singles = [compiled([3, 2], *each) for each in zip(uses, hours, strict=True)]
    batch = compiled([3, 2], uses, hours)
    assert [each.status for each in singles] == batch.status.tolist() == statuses
    for values in ([each.value for each in singles], batch.value, 3 * batch[x][:, 0]):
        np.testing.assert_allclose(values, [12, np.nan, np.nan, np.nan, 15])
    assert repr(singles[0]) == "<CompiledResult: optimal, value 12>"


def test_options_apply_to_each_lp():
    problem, draws = MODELS["fit"](np.random.default_rng(0))
    compiled, values = compile(problem, list(draws), max_iterations=0), [draw() for draw in draws.values()]
    assert compiled(*values).status == compiled(*(each[None] for each in values)).status[0] == cp.USER_LIMIT
    with pytest.raises(TypeError, match="unknown option 'eps'"):
        compile(problem, list(draws), eps=1)
    with pytest.raises(TypeError, match="no callback"):
        compile(problem, list(draws), callback=print)


def test_bounds_that_cross_are_judged_as_rows():
    low, x = cp.Parameter(), cp.Variable()
    problem = cp.Problem(cp.Minimize(x), [x >= low, x <= 1])
    compiled, lows = compile(problem, [low]), [0.5, 1 + 1e-15, 1 + 1e-7, 1 + 1e-5, np.inf]
    expected = ["optimal"] * 3 + ["infeasible"] * 2
    assert [compiled(each).status for each in lows] == compiled(lows).status.tolist() == expected
    np.testing.assert_allclose(compiled(lows)[x], [0.5, 1, 1, np.nan, np.nan], rtol=2e-7)


def test_bounds_and_two_sided_rows_take_no_more_rows():
    most, x = cp.Parameter(100), cp.Variable(100, nonneg=True)
    problem = cp.Problem(cp.Maximize(cp.sum(x)), [x <= most, cp.sum(x) <= 30, cp.sum(x) >= 1])
    assert compile(problem, [most], max_memory=8 * 100, presolve=False)(np.ones(100)).value == 30


def test_a_cap_on_absolute_values_takes_no_rows():
    most, x = cp.Parameter(100), cp.Variable(100)
    problem = cp.Problem(cp.Maximize(cp.sum(x)), [cp.abs(x) <= most, cp.sum(x) <= 30])
    compiled = compile(problem, [most], max_memory=8 * 100, presolve=False)
    assert compiled(np.full(100, 0.25))[problem.constraints[0]].tolist() == [1] * 100
    assert compiled(np.full(100, np.inf)).value == 30


def test_a_problem_without_parameters():
    x = cp.Variable(2)
    assert compile(cp.Problem(cp.Minimize(cp.norm1(x - 1) + 2)), [])()[x].tolist() == [1, 1]


def test_a_constraint_that_is_listed_twice_has_its_whole_dual():
    x = cp.Variable()
    floor = x >= 1
    assert compile(cp.Problem(cp.Minimize(3 * x), [floor, floor]), [])()[floor] == 3


def test_a_sparse_value():
    D, x = cp.Parameter((2, 2), diag=True), cp.Variable(2)
    assert compile(cp.Problem(cp.Maximize(cp.sum(x)), [D @ x <= 1]), [D])(sp.diags([2.0, 4.0])).value == 0.75


def test_the_users_problem_is_left_as_it_was(plan):
    problem, parameters, x = plan
    solved_by(problem, dict(zip(parameters, ([3, 2], [1, 1], 4), strict=True)), solver=FastLP())
    chain = problem.get_problem_data(FastLP())[1]
    compile(problem, parameters)([1, 5], [2, 2], 9)
    assert (problem.value, problem.constraints[0].dual_value, parameters[2].value) == (12, 3, 4)
    assert (x.value.tolist(), len(problem.constraints)) == ([4, 0], 1)
    assert problem.get_problem_data(FastLP())[1] is chain


def test_a_result_outlasts_later_calls_and_edits_of_its_values(plan):
    problem, parameters, x = plan
    compiled, gain = compile(problem, parameters), np.array([3.0, 2.0])
    first = compiled(gain, [1, 1], 4)
    gain[:] = 1, 7
    compiled(gain, [1, 1], 9)
    first[x][:] = 0
    assert (first[x].tolist(), first[problem.constraints[0]]) == ([4, 0], 3)


def test_pickles(plan):
    problem, parameters, x = plan
    compiled = compile(problem, parameters, feasibility_tolerance=1e-8)
    stored = pickle.dumps((compiled, compiled([3, 2], [1, 1], 4)), protocol=3)
    twin, result = pickle.loads(stored)
    assert (twin([3, 2], [1, 1], 5)[x].tolist(), result[problem.constraints[0]]) == ([5, 0], 3)
    assert repr(twin) == "<CompiledProblem of (gain, use, hours)>"
    modules = {name.split()[0] for code, name, _ in pickletools.genops(stored) if code.name == "GLOBAL"}
    assert {name for name in modules if not name.startswith(("numpy", "builtins"))} == {"fastlp.cvxpy"}


def test_threads_may_share_one():
    problem, draws = MODELS["transport"](np.random.default_rng(0))
    compiled = compile(problem, list(draws))
    values = [np.array([draw() for _ in range(400)]) for draw in draws.values()]
    with ThreadPoolExecutor(4) as pool:
        found = [result.value for result in pool.map(compiled, *values)]
    np.testing.assert_allclose(found, compiled(*values).value)


@pytest.mark.parametrize(
    ("values", "error", "message"),
    [
        (([1, 2], [1, 1]), TypeError, "a value for each of gain, use, hours, but was given 2"),
        (([1, 2, 3], [1, 1], 4), ValueError, r"gain must have shape \(2,\).* not \(3,\)"),
        ((1, [1, 1], 4), ValueError, r"gain must have shape \(2,\).* not \(\)"),
        ((np.ones((3, 2)), [1, 1], [4, 5]), ValueError, r"do not broadcast: \(3,\) for gain"),
        (([1, 2], [1, -1], 4), ValueError, r"use\[1\] is -1.0, which its attribute nonneg"),
        (([1, 2], [[1, 1], [-2, 1]], 4), ValueError, r"use\[1, 0\] is -2.0, which its attribute nonneg"),
        (([1, 2], [1, 1], None), ValueError, "hours is nan, but must be a number"),
        (([1, np.inf], [1, 1], 4), ValueError, r"gain\[1\] is inf, but must be finite"),
        (([1, 2], [np.inf, 1], [4]), ValueError, r"use\[0\] is inf, but must be finite"),
        (([1, 2], [1, 1], "four"), TypeError, "hours must be a dense, rectangular array of real numbers"),
    ],
)
def test_bad_values_are_refused_by_name(plan, values, error, message):
    compiled = compile(*plan[:2])
    with pytest.raises(error, match=message):
        compiled(*values)
    assert compiled([3, 2], [1, 1], 4).value == 12


@pytest.mark.parametrize(
    ("attribute", "bad", "message"),
    [
        ({"nonpos": True}, np.eye(2), "attribute nonpos"),
        ({"bounds": [-1, 0.5]}, np.eye(2), "attribute bounds"),
        ({"diag": True}, np.ones((2, 2)), "attribute diag"),
        ({"sparsity": ([0, 1], [1, 0])}, np.eye(2), "attribute sparsity"),
        ({"symmetric": True}, np.tri(2), "attribute symmetric"),
        ({"PSD": True}, -np.eye(2), "is not PSD"),
        ({"NSD": True}, np.eye(2), "is not NSD"),
        ({"integer": True}, np.eye(2) / 2, "must be an integer"),
        ({"boolean": True}, 2 * np.eye(2), "attribute boolean"),
    ],
)
def test_a_value_must_fit_its_parameters_attribute(attribute, bad, message):
    P, X = cp.Parameter((2, 2), "P", **attribute), cp.Variable((2, 2))
    compiled = compile(cp.Problem(cp.Minimize(cp.sum(X)), [X >= P]), [P])
    assert compiled(0 * bad).value == 0
    for value in (bad, [0 * bad, bad]):
        with pytest.raises(ValueError, match=f"^P.*{message}"):
            compiled(value)


@pytest.mark.parametrize("attribute", ["integer", "boolean", "PSD", "NSD", "complex", "hermitian"])
def test_a_variable_that_no_lp_can_have_is_refused_by_name(attribute):
    X = cp.Variable((2, 2), "X", **{attribute: True})
    with pytest.raises(cp.SolverError, match=f"X has the attribute {attribute}"):
        compile(cp.Problem(cp.Minimize(0), [X == 0]), [])


def test_other_problems_are_refused():
    p, x = cp.Parameter(name="p"), cp.Variable(2)
    for objective in (cp.sum_squares(x - p), cp.norm2(x - p), cp.sum(cp.exp(x - p))):
        with pytest.raises(cp.SolverError, match="does not reduce to a linear program"):
            compile(cp.Problem(cp.Minimize(objective)), [p])
    with pytest.raises(cp.error.DCPError, match="the objective is not DCP"):
        compile(cp.Problem(cp.Maximize(cp.norm1(x - p))), [p])
    with pytest.raises(cp.error.DPPError, match=r"constraints\[1\] is not DPP"):
        compile(cp.Problem(cp.Minimize(x[0]), [x >= 0, p * (p * x) <= 1]), [p])
    with pytest.raises(ValueError, match="no variables"):
        compile(cp.Problem(cp.Minimize(p)), [p])
    with pytest.raises(TypeError, match=r"must be a cvxpy\.Problem"):
        compile(cp.Minimize(x[0]), [])


def test_the_list_of_parameters_must_be_the_problems(plan):
    problem, parameters, x = plan
    with pytest.raises(ValueError, match="lacks use, hours"):
        compile(problem, parameters[:1])
    with pytest.raises(ValueError, match="gain is listed twice"):
        compile(problem, parameters * 2)
    with pytest.raises(ValueError, match="other does not occur"):
        compile(problem, [*parameters, cp.Parameter(name="other")])
    with pytest.raises(TypeError, match=r"parameters\[3\] must be a cvxpy.Parameter"):
        compile(problem, [*parameters, x])
    with pytest.raises(TypeError, match=r"such as \[gain\]"):
        compile(problem, parameters[0])


def test_a_result_knows_only_the_problems_parts(plan):
    problem, parameters, x = plan
    result = compile(problem, parameters)([3, 2], [1, 1], 4)
    for key in (cp.Variable(2), x <= 1, x[0], "x", 0):
        with pytest.raises(KeyError):
            result[key]
