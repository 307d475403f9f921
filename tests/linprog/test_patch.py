import inspect
import pickle
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest

import fastlp
from fastlp._linprog import routing

optimize = pytest.importorskip("scipy.optimize")
sparse = pytest.importorskip("scipy.sparse")
from scipy.optimize import linprog as imported_earlier  # noqa: E402

LP = {"c": [-1, 4, 1], "A_ub": [[-3, 1, 0], [1, 2, 0]], "b_ub": [6, 4.5], "A_eq": [[1, 0, -1]], "b_eq": [1]}


@pytest.fixture(autouse=True)
def unpatched_afterwards():
    yield
    fastlp.unpatch_scipy()


def runs_fastlp():
    return "HiGHS" not in imported_earlier([1]).message


def test_every_reference_is_reached_until_the_patch_is_undone():
    bound, signature = partial(optimize.linprog, [1]), inspect.signature(optimize.linprog)
    calls = fastlp.patch_scipy()
    assert runs_fastlp()
    assert bound().success
    assert inspect.signature(optimize.linprog) == signature
    assert pickle.loads(pickle.dumps(optimize.linprog)) is imported_earlier
    fastlp.unpatch_scipy()
    assert not runs_fastlp()
    assert (calls.fastlp, calls.scipy, calls.reasons) == (2, 0, {})
    assert inspect.signature(optimize.linprog) == signature


def test_a_context_undoes_itself_alone():
    outer = fastlp.patch_scipy()
    with pytest.raises(ZeroDivisionError), fastlp.patch_scipy() as inner:
        runs_fastlp() / 0
    assert runs_fastlp()
    assert (outer.fastlp, inner.fastlp) == (2, 1)
    with outer:
        pass
    assert not runs_fastlp()
    with fastlp.patch_scipy():
        fastlp.unpatch_scipy()
        assert not runs_fastlp()


@pytest.mark.parametrize("changes", [{}, {"b_eq": [9]}, {"A_ub": None, "b_ub": None, "c": [-1, 0, 0]}])
def test_the_result_is_scipys_own(changes):
    theirs = optimize.linprog(**LP | changes)
    with fastlp.patch_scipy() as calls:
        ours = optimize.linprog(**LP | changes)
    assert (calls.fastlp, type(ours), set(ours)) == (1, optimize.OptimizeResult, set(theirs))
    assert b"fastlp" not in pickle.dumps(ours)
    assert "success" in repr(ours)
    for key in ("status", "success", "fun", "x", "slack", "con"):
        assert ours[key] == pytest.approx(theirs[key])
    for key in ("ineqlin", "eqlin", "lower", "upper"):
        assert type(ours[key]) is optimize.OptimizeResult
        assert ours[key].residual == pytest.approx(theirs[key].residual)


def dense_lp(m, n):
    return {"c": -np.ones(n), "A_ub": np.random.default_rng(0).random((m, n)), "b_ub": np.ones(m)}


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize(
    ("lp", "reason"),
    [
        (LP | {"c": [-2, 4, 1], "integrality": 1}, "integer variables"),
        (LP | {"method": "simplex", "callback": lambda _: None}, "callback or x0"),
        (LP | {"method": "revised simplex", "x0": [1, 0, 0]}, "callback or x0"),
        (LP | {"method": "simplex", "options": {"tol": 1e-14}}, "options not taken"),
        (LP | {"method": "simplex", "b_eq": [9]}, "no optimum for a legacy method"),
        (dense_lp(150, 150) | {"method": "highs-ipm", "options": {"maxiter": 20}}, "maxiter reached"),
    ],
)
def test_a_call_for_scipy_gets_scipys_answer(lp, reason):
    theirs = optimize.linprog(**lp)
    with fastlp.patch_scipy() as calls:
        ours = optimize.linprog(**lp)
    assert (calls.fastlp, calls.scipy, calls.reasons) == (0, 1, {reason: 1})
    assert (ours.message, ours.x.tolist()) == (theirs.message, theirs.x.tolist())
    assert repr(calls) == f"<Calls of linprog: 0 to fastlp, 1 to SciPy; {reason}: 1>"


def test_zero_integrality_and_a_time_limit_stay_with_fastlp():
    with fastlp.patch_scipy() as calls:
        assert optimize.linprog(**LP, integrality=[0, 0, 0]).success
        assert optimize.linprog(**dense_lp(150, 150), options={"time_limit": 0, "maxiter": 999}).status == 1
    assert calls.fastlp == 2


def test_a_large_lp_is_taken_only_if_it_is_dense_enough():
    n, options = 1800, {"disp": False}
    band = sparse.diags([1.0, 2.0, 3.0, 2.0], [0, 1, 2, 3], (n, n + 3), format="csr")
    with fastlp.patch_scipy() as calls:
        assert optimize.linprog(-np.ones(n + 3), band, np.ones(n), bounds=(0, 1), options=options).success
        assert (calls.reasons, options) == ({"too large for a tableau": 1}, {"disp": False})
        assert optimize.linprog(**dense_lp(60_000, 20)).success
    assert calls.fastlp == 1


def test_numerical_difficulties_go_to_scipy(monkeypatch):
    monkeypatch.setattr(routing, "linprog", lambda *_: fastlp.LinprogResult(status=4))
    with fastlp.patch_scipy() as calls:
        assert optimize.linprog(**LP).success
    assert calls.reasons == {"numerical difficulties": 1}


@pytest.mark.parametrize("lp", [{}, LP | {"b_ub": [1]}, LP | {"method": "best"}, LP | {"colour": 1}])
def test_the_error_for_a_bad_call_is_scipys(lp):
    with pytest.raises((TypeError, ValueError)) as theirs:
        optimize.linprog(**lp)
    with fastlp.patch_scipy(), pytest.raises(theirs.type) as ours:
        optimize.linprog(**lp)
    assert (str(ours.value), ours.value.__context__) == (str(theirs.value), theirs.value.__context__)


def test_calls_from_threads_are_all_counted():
    with fastlp.patch_scipy() as calls, ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda b: optimize.linprog([-1], [[1]], [b]).x[0], range(400))) == [*range(400)]
    assert calls.fastlp == 400


def test_without_scipy():
    code = "import sys, fastlp; sys.modules['scipy'] = None; fastlp.unpatch_scipy(); fastlp.patch_scipy()"
    assert (
        "needs SciPy" in subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr
    )


@pytest.mark.parametrize(
    "changes",
    [
        {"options": {"unknown": 1}},
        {"x0": [1, 0, 0]},
        {"method": "simplex", "integrality": 1},
    ],
)
def test_scipys_warnings_point_where_they_would_without_the_patch(changes):
    def places():
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            optimize.linprog(**LP | changes)
        return [(warning.category, warning.filename, warning.lineno) for warning in caught]

    expected = places()
    assert __file__ in [filename for _, filename, _ in expected]
    with fastlp.patch_scipy() as calls:
        assert places() == expected
    assert calls.scipy == 1
