"""SciPy's contract."""

import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from fastlp import linprog
from tests.engine.processes import run_python

LP = {
    "c": [-1, 4, -2, 3],
    "A_ub": [[-3, 1, 1, 0], [1, 2, 1, 0]],
    "b_ub": [6, 4],
    "A_eq": [[1, 1, 0, 1]],
    "b_eq": [5],
    "bounds": [(None, None), (-3, None), (0, 1), (2, 9)],
}
SIDES = ("ineqlin", "eqlin", "lower", "upper")


@pytest.fixture
def optimize():
    return pytest.importorskip("scipy.optimize")


def test_every_field_is_scipys(optimize):
    statuses = set()
    for seed in range(60):
        rng = np.random.default_rng(seed)
        shapes = {"c": 5, "A_ub": (3, 5), "b_ub": 3, "A_eq": (1, 5), "b_eq": 1}
        lp = {name: rng.standard_normal(shape) for name, shape in shapes.items()}
        lp["bounds"] = [(0, None), (None, 1), (-1, 1), (0.5, 0.5), (0, None)]
        ours, theirs = linprog(**lp), optimize.linprog(**lp, options={"presolve": False})
        assert set(ours) == set(theirs)
        statuses.add(ours.status)
        for name in ("status", "success", "fun", "x", "slack", "con"):
            assert ours[name] == pytest.approx(theirs[name], abs=1e-8)
        for side in SIDES:
            for name in ("residual", "marginals"):
                assert ours[side][name] == pytest.approx(theirs[side][name], abs=1e-8)
    assert statuses == {0, 2, 3}


def _read_only(array):
    array.setflags(write=False)
    return array


def _unaligned(array):
    shifted = np.frombuffer(bytearray(array.nbytes + 1), offset=1).reshape(array.shape)
    shifted[...] = array
    return shifted


@pytest.mark.parametrize(
    "convert",
    [
        np.asfortranarray,
        _read_only,
        _unaligned,
        lambda a: a.astype(int),
        lambda a: a.astype(np.float32),
        lambda a: a.astype(">f8"),
        lambda a: a.astype(object),
        lambda a: np.repeat(a, 2, axis=-1)[..., ::2],
    ],
)
def test_any_kind_of_array_works_and_is_not_changed(convert):
    arrays = {name: convert(np.array(value, float)) for name, value in LP.items() if name != "bounds"}
    assert linprog(**arrays, bounds=LP["bounds"]).x.tolist() == [6, -3, 1, 2]
    assert {name: array.tolist() for name, array in arrays.items()} == {name: LP[name] for name in arrays}


def test_sparse_rows_and_squeezed_vectors():
    sparse = pytest.importorskip("scipy.sparse")
    lp = {**LP, "c": [LP["c"]], "A_ub": sparse.csr_array(LP["A_ub"]), "b_ub": [[6], [4]], "b_eq": 5}
    assert linprog(**lp).fun == -14


@pytest.mark.parametrize(
    ("bounds", "x"),
    [(None, 0), ([], 0), ([[]], 0), ((1, 2), 1), ([(1, None)], 1), ([[1], [2]], 1), ([(2, np.nan)] * 3, 2)],
)
def test_forms_of_bounds(bounds, x):
    assert linprog([1, 1, 1], bounds=bounds).x.tolist() == [x] * 3


@pytest.mark.parametrize("bounds", [(2, 1), (np.inf, None), (None, -np.inf)])
def test_impossible_bounds_are_a_status(bounds):
    result = linprog([1], bounds=bounds)
    assert (result.status, result.x, result.lower.marginals) == (2, None, None)
    assert "column 0" in result.message


@pytest.mark.parametrize(
    ("change", "error", "words"),
    [
        ({"c": None}, TypeError, "c must be"),
        ({"c": []}, ValueError, "at least one cost"),
        ({"c": np.array([1, 2, np.nan, 4])}, ValueError, r"c\[2\] is nan"),
        ({"c": [1, 2, 3, "four"]}, TypeError, "c must be"),
        ({"A_ub": np.array([[1, 2, 3, 4], [1, np.inf, 3, 4]])}, ValueError, r"A_ub\[1, 1\] is inf"),
        ({"A_eq": [[0, 0, None, 0]]}, ValueError, r"A_eq\[0, 2\] is nan"),
        ({"A_eq": [1, 1, 0, 1]}, ValueError, r"A_eq must have shape \(rows, 4\)"),
        ({"b_ub": [np.inf, -np.inf]}, ValueError, r"b_ub\[1\] is -inf"),
        ({"b_ub": [np.inf, None]}, ValueError, r"b_ub\[1\] is nan"),
        ({"b_eq": np.inf}, ValueError, r"b_eq\[0\] is inf"),
        ({"options": [1]}, TypeError, "options must be a dict"),
        ({"b_ub": 1}, ValueError, "b_ub must hold one value for each of the 2 rows"),
        ({"b_eq": None}, ValueError, "b_eq must hold"),
        ({"bounds": np.ones((2, 4))}, ValueError, "bounds must be one pair or have shape"),
        ({"bounds": [None, (0, 1)]}, ValueError, "bounds must be"),
        ({"bounds": object()}, TypeError, "bounds must be"),
        ({"method": "magic"}, ValueError, "Unknown solver 'magic'"),
        ({"x0": [1, 2]}, ValueError, "x0 must hold"),
        ({"integrality": [0, 0, 1, 0]}, ValueError, r"integrality\[2\] is not zero"),
        ({"integrality": 1, "method": "highs-ds"}, ValueError, "continuous"),
    ],
)
def test_bad_input_is_named(change, error, words):
    with pytest.raises(error, match=words):
        linprog(**{**LP, **change})


@pytest.mark.parametrize(
    "method", ["highs", "HiGHS-DS", "highs-ipm", "simplex", "revised simplex", "interior-point"]
)
def test_scipys_method_names(method):
    assert linprog(**LP, method=method, integrality=0, options={"presolve": False}).fun == -14


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"options": {"colour": 1}}, "colour"),
        ({"options": {"maxiter": -1}}, "maxiter"),
        ({"x0": [0] * 4}, "x0"),
    ],
)
def test_warnings_are_scipys_and_point_at_the_caller(change, words, optimize):
    with pytest.warns(optimize.OptimizeWarning, match=words) as caught:
        assert linprog(**LP, **change).success
    assert caught[0].filename == __file__


def test_scipy_is_never_imported():
    assert (
        run_python("""
        import sys, warnings
        with warnings.catch_warnings(record=True) as caught:
            fastlp.linprog([1], options={"colour": 1})
        print(caught[0].category.__name__, "scipy" in sys.modules)
    """)
        == "UserWarning False"
    )


@pytest.mark.parametrize("options", [{"maxiter": 0}, {"maxiter": 0.0}, {"time_limit": 0}])
def test_limits(options):
    result = linprog(**LP, options=options)
    assert (result.status, result.success, result.fun, result.slack) == (1, False, None, None)


def test_disp_prints_the_outcome(capsys):
    linprog(**LP, options={"disp": True})
    assert "-14" in capsys.readouterr().out


def test_the_callback_sees_each_iteration_and_the_end():
    seen = []
    result = linprog(**LP, callback=seen.append)
    assert [(step.nit, step.complete) for step in seen] == [
        *((nit + 1, False) for nit in range(result.nit)),
        (result.nit, True),
    ]
    for step in seen:
        assert step.slack == pytest.approx(LP["b_ub"] - np.array(LP["A_ub"]) @ step.x)
    assert (seen[-1].fun, seen[-1].phase) == (-14, 2)


@pytest.mark.parametrize("form", [list, np.array, lambda b: np.array(b, object)])
def test_inf_in_b_ub_is_no_bound(form):
    result = linprog([-1, -1], [[1, 0], [1, 2]], form([np.inf, 4]))
    assert (result.fun, result.slack.tolist(), result.ineqlin.marginals.tolist()) == (
        -4,
        [np.inf, 0],
        [0, -1],
    )


def test_remembered_options_warn_each_time_and_are_told_apart(optimize):
    for _ in range(2):
        assert linprog(**LP, options={"maxiter": 0}).status == 1
        with pytest.warns(optimize.OptimizeWarning, match="maxiter"):
            assert linprog(**LP, options={"maxiter": False}).success


def test_a_call_is_not_affected_by_the_calls_before_it_or_beside_it():
    """They may have used the same workspace."""
    rng = np.random.default_rng(0)
    lps = []
    for m, n in rng.integers(1, 40, (200, 2)):
        A = rng.standard_normal((m, n)) * (rng.random((m, n)) < rng.choice([0.2, 1]))
        lps.append(
            (rng.standard_normal(n), A, rng.random(m) - 0.02, None, None, (0, rng.choice([1, np.inf])))
        )
    expected = [dict(linprog(*lp, options={"maxiter": 10_000 + k})) for k, lp in enumerate(lps)]
    with ThreadPoolExecutor(3) as pool:
        np.testing.assert_equal(list(pool.map(lambda lp: dict(linprog(*lp)), lps)), expected)


def test_no_argument_is_kept_alive():
    c = np.ones(2)
    reference = weakref.ref(c)
    assert linprog(c).success
    del c
    assert reference() is None


@pytest.mark.parametrize("zero", [0.0, -0.0])
def test_a_lone_entry_is_found_anywhere_in_a_row_of_zeros(zero):
    n = 101
    for j in range(n):
        row = np.full((1, n), zero)
        row[0, j] = 4
        assert linprog(-np.ones(n), row, [1], bounds=(0, 1)).fun == -(n - 0.75)
        row[0, j] = np.nan
        with pytest.raises(ValueError, match="A_ub"):
            linprog(-np.ones(n), row, [1], bounds=(0, 1))
