"""linprog inside numba.njit. Compiling takes seconds, so the tests share few signatures."""

import contextlib
import gc
import pickle
import tracemalloc
from functools import partial
from importlib.metadata import distributions
from operator import attrgetter

import numpy as np
import pytest

import fastlp
from fastlp._numba import register
from tests.compiled.problems import assorted, watch_driver
from tests.engine.processes import run_python
from tests.kernel.test_fp_flags import inside_a_ufunc

numba = pytest.importorskip("numba")
register()  # a checkout that is not installed has no entry point

SIDES = [
    f"{side}.{part}" for side in ("ineqlin", "eqlin", "lower", "upper") for part in ("residual", "marginals")
]


@numba.njit
def whole(c, A_ub, b_ub, A_eq, b_eq, bounds):
    return fastlp.linprog(c, A_ub, b_ub, A_eq, b_eq, bounds)


@numba.njit
def raises(c, A_ub, b_ub, A_eq, b_eq, bounds):
    if c.size:
        raise ValueError("always")


@numba.njit
def only_raises(c, A_ub, b_ub, A_eq, b_eq, bounds):
    return raises(c, A_ub, b_ub, A_eq, b_eq, bounds)


@numba.njit(parallel=True)
def in_parallel(c, A_ub, b_ub):
    fun, status = np.zeros(len(c)), np.zeros(len(c))
    for i in numba.prange(len(c)):
        result = fastlp.linprog(c[i], A_ub[i], b_ub[i])
        fun[i], status[i] = result.fun, result.status
    return fun, status


def arguments_of(p):
    equal = p.row_lower == p.row_upper
    below, above = ~equal & (p.row_upper < np.inf), ~equal & (p.row_lower > -np.inf)
    A_ub, b_ub = np.r_[p.A[below], -p.A[above]], np.r_[p.row_upper[below], -p.row_lower[above]]
    return p.c.copy(), A_ub, b_ub, p.A[equal], p.row_upper[equal], np.c_[p.lower, p.upper]


def small(**changes):
    lp = {"c": [-3, -2], "A_ub": [[1, 1]], "b_ub": [4], "A_eq": [[1, -1]], "b_eq": [0], "bounds": [[0, 9]]}
    return [np.array(value, float) for value in (lp | changes).values()]


def test_every_field_is_pythons_or_else_nan(monkeypatch):
    driven, endings = watch_driver(monkeypatch), []
    for lp in (arguments_of(problem) for problem in assorted(30) if len(problem.c)):
        found, expected = whole(*lp), fastlp.linprog(*lp)
        endings.append(found.status)
        assert (found.status, found.success, found.nit) == (expected.status, expected.success, expected.nit)
        assert found.message[:25] == expected.message[:25]
        assert (found.x.shape, found.slack.shape, found.con.shape) == (lp[0].shape, lp[2].shape, lp[4].shape)
        for field in map(attrgetter, ["x", "fun", "slack", "con", *SIDES]):
            np.testing.assert_array_equal(field(found), field(expected) if found.success else np.nan)
    assert set(endings) >= {0, 2, 3}
    assert 0 < len(driven) < len(endings) / 5


def test_the_result_can_be_pickled():
    assert pickle.loads(pickle.dumps(whole(*small()))).ineqlin.marginals == [-2.5]


def test_other_forms_of_the_arguments():
    @numba.njit
    def forms(c, A, b):
        return (
            fastlp.linprog(c, bounds=(None, 2)).fun,
            fastlp.linprog(c, A_eq=A, b_eq=4, bounds=[(0, None), (1, None)], method="highs").fun,
            fastlp.linprog([-3, -2], A, b).fun,
        )

    strided = np.array([[1, 9, 1, 9]], np.float32)[:, ::2]
    arguments = np.array([-3, -2]), strided, np.array([[4.0]])
    assert forms(*arguments) == forms.py_func(*arguments) == (-10, -11, -12)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"c": []}, "at least one cost"),
        ({"A_ub": [[1, 1, 1]]}, "A_ub must have one row for each"),
        ({"b_eq": [1, 2]}, "A_eq must have one row for each"),
        ({"bounds": [[0, 1]] * 3}, "bounds must be one pair"),
        ({"c": [1, np.nan]}, "must be finite"),
        ({"A_eq": [[1, np.inf]]}, "must be finite"),
        ({"b_ub": [np.nan]}, "must be finite"),
        ({"b_eq": [np.inf]}, "must be finite"),
    ],
)
def test_bad_values_are_named(changes, message):
    with pytest.raises(ValueError, match=message):
        whole(*small(**changes))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda c: fastlp.linprog(c, c, c), "A_ub must be an array of real numbers with 2 dimensions"),
        (lambda c: fastlp.linprog(1j), "c must be an array of real numbers"),
        (lambda c: fastlp.linprog(c, method="newton"), "method must be a constant"),
        (lambda c: fastlp.linprog(c, integrality=c), "does not take integrality"),
    ],
)
def test_bad_types_are_named_when_compiling(call, message):
    with pytest.raises(numba.TypingError, match=message):
        numba.njit(call)(np.ones(2))


def test_prange_solves_every_lp_even_beside_bad_ones():
    rng = np.random.default_rng(0)
    c, A, b = rng.standard_normal((400, 4)), rng.standard_normal((400, 6, 4)), rng.standard_normal((400, 6))
    expected = [fastlp.linprog(*lp) for lp in zip(c, A, b, strict=True)]
    fun, status = np.array([(each.fun, each.status) for each in expected], float).T
    c[::50, 0], fun[::50], status[::50] = np.nan, np.nan, 4
    np.testing.assert_array_equal(in_parallel(c, A, b), (fun, status))


def test_prange_can_hand_lps_to_python(monkeypatch):
    rng, driven = np.random.default_rng(0), watch_driver(monkeypatch)
    c, A, b = -rng.random((4, 7000)), rng.random((4, 20, 7000)), np.ones((4, 20))
    assert in_parallel(c, A, b)[0].tolist() == [fastlp.linprog(*lp).fun for lp in zip(c, A, b, strict=True)]
    assert len(driven) == 4


def test_no_memory_raises_or_in_prange_is_a_status(monkeypatch):
    def refuse(*_):
        raise MemoryError("none left")

    monkeypatch.setattr("fastlp._engine.compiled.drive", refuse)
    c, A, b = np.ones((4, 7000)), np.ones((4, 20, 7000)), np.ones((4, 20))
    assert in_parallel(c, A, b)[1].tolist() == [4] * 4
    with pytest.raises(MemoryError, match="none left"):
        whole(c[0], A[0], b[0], A[0], b[0], np.zeros((1, 2)))


@pytest.mark.skipif(not list(distributions(name="fastlp")), reason="fastlp is not installed")
def test_numba_finds_it_by_the_entry_point_also_for_cached_code(tmp_path):
    (tmp_path / "cached.py").write_text(
        "import numba, fastlp\n"
        "@numba.njit(cache=True)\n"
        "def least(c): return fastlp.linprog(c, bounds=(2, 3)).fun\n"
    )
    code = f"""
        import sys
        fastlp.linprog([1])
        assert "numba" not in sys.modules
        sys.path.append({str(tmp_path)!r})
        from cached import least
        print(least(np.ones(2)), len(least.stats.cache_hits))
    """
    assert [run_python(code), run_python(code)] == ["4.0 0", "4.0 1"]


def test_typed_lists():
    @numba.njit
    def least(c, A, b, bounds):
        return fastlp.linprog(c, A, b, bounds=bounds).fun

    typed = numba.typed.List
    c, b, bounds = typed([-3.0, -2.0]), typed([4.0, 1.0]), typed([(0.0, 9.0), (0.0, 2.0)])
    assert least(c, typed([typed([1.0, 1.0]), typed([1.0, 0.0])]), b, bounds) == -7
    with pytest.raises(ValueError, match="A_ub must have one row for each"):
        least(c, typed([typed([1.0, 1.0]), typed([1.0])]), b, bounds)


@pytest.mark.parametrize("flaw", ["shape", "number", "memory"])
def test_an_exception_leaks_nothing(flaw, monkeypatch):
    def refuse(*_):
        raise MemoryError

    monkeypatch.setattr("fastlp._engine.compiled.drive", refuse)
    n = 7000
    c, A, b = np.full(n, np.nan if flaw == "number" else 1), np.ones((20, n)), np.ones(20 + (flaw == "shape"))
    arguments = c, A, b, A[:1], b[:1], np.zeros((1, 2))

    def kept_by_a_call(function):
        def held_after(calls):
            for _ in range(calls):
                with contextlib.suppress(ValueError, MemoryError):
                    function(*arguments)
                    pytest.fail("nothing was raised")
            gc.collect()
            return tracemalloc.get_traced_memory()[0]

        held_after(1)
        tracemalloc.start()  # it sees Numba's allocations
        try:
            return (-held_after(1) + held_after(1000)) / 1000
        finally:
            tracemalloc.stop()

    # Numba keeps the arguments of any function whose callee raises. The least allocation is 16 bytes.
    assert kept_by_a_call(whole) < kept_by_a_call(only_raises) + 16


def test_no_floating_point_flag_is_left_set():
    for lp in (*(arguments_of(problem) for problem in assorted(3) if len(problem.c)), small()):
        inside_a_ufunc(partial(whole, *lp))


def test_the_gil_is_known_to_be_released_after_a_subinterpreter():
    pytest.importorskip("_testcapi")
    code = """
        import _testcapi, ctypes
        _testcapi.run_in_subinterp("pass")
        address = fastlp._kernel.numba_addresses()["fastlp_holds_gil"]
        print(ctypes.PYFUNCTYPE(ctypes.c_int)(address)(), ctypes.CFUNCTYPE(ctypes.c_int)(address)())
    """
    assert run_python(code) == "1 0"
