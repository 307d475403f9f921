"""fastlp.capi, from extensions that are built against the installed package. `make test-install` runs this
on the wheel."""

import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest

import fastlp
from fastlp import Problem, Status
from tests.compiled.problems import assorted, watch_driver
from tests.kernel.test_fp_flags import inside_a_ufunc

pytest.importorskip("Cython")
pytest.importorskip("setuptools")

HERE = Path(__file__).parent
ARRAYS = ("c", "A", "row_lower", "row_upper", "lower", "upper")
LP = {"c": [-3, -2], "A": [[1, 1]], "row_upper": [4]}


def build(source, folder):
    shutil.copy(source, folder)
    command = [sys.executable, "-m", "Cython.Build.Cythonize", "--inplace", source.name]
    subprocess.run(command, cwd=folder, env={**os.environ, "CFLAGS": "-O0"}, check=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        return import_module(source.stem)


@pytest.fixture(scope="module")
def caller(tmp_path_factory):
    return build(HERE / "caller.pyx", tmp_path_factory.mktemp("caller"))


def call(workspace, m, n, wanted=(True, True, True), **arguments):
    given = [np.array(arguments[name], float) if name in arguments else None for name in ARRAYS]
    results = [np.full(size, 7.0) if want else None for size, want in zip((1, n, m), wanted, strict=True)]
    addresses = [0 if array is None else array.ctypes.data for array in given + results]
    return workspace.solve(m, n, addresses), *results


def call_on(workspace, problem):
    return call(workspace, *problem.A.shape, **{name: getattr(problem, name) for name in ARRAYS})


def minimising(count):
    return [Problem(*(getattr(problem, name) for name in ARRAYS)) for problem in assorted(count)]


def expected(problem):
    solution = fastlp.solve(problem)
    if solution.status == Status.OPTIMAL:
        return solution.status, [solution.objective], solution.x + 0.0, solution.duals
    return solution.status, [np.nan], np.full(len(problem.c), np.nan), np.full(len(problem.A), np.nan)


def test_one_workspace_gives_pythons_answers_for_lps_of_any_shape(caller, monkeypatch):
    workspace, problems, driven = caller.Caller(), minimising(30), watch_driver(monkeypatch)
    answers = [call_on(workspace, problem) for problem in problems]
    np.testing.assert_equal(answers, list(map(expected, problems)))
    assert {answer[0] for answer in answers} >= {Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED}
    assert 0 < len(driven) < len(problems) / 5


def test_threads_with_a_workspace_each(caller):
    problems = minimising(10)

    def solve_all(workspace):
        return [call_on(workspace, problem) for problem in problems]

    with ThreadPoolExecutor(3) as pool:
        answers = list(pool.map(solve_all, [caller.Caller() for _ in range(3)]))
    np.testing.assert_equal(answers, [list(map(expected, problems))] * 3)


def test_null_is_a_default_bound_or_an_unwanted_result(caller):
    workspace = caller.Caller()
    np.testing.assert_equal(call(workspace, 1, 2, **LP), (0, [-12], [4, 0], [-3]))
    np.testing.assert_equal(call(workspace, 1, 2, (False, True, False), **LP), (0, None, [4, 0], None))
    np.testing.assert_equal(call(workspace, 0, 1, c=[2], lower=[3]), (0, [6], [3], []))
    np.testing.assert_equal(call(workspace, 1, 0, row_lower=[1]), (2, [np.nan], [], [np.nan]))


@pytest.mark.parametrize(
    ("shape", "arguments", "message"),
    [
        ((1, 2), LP | {"c": [1, np.nan]}, "c or A has an entry that is nan or infinite"),
        ((1, 2), LP | {"A": [[np.inf, 1]]}, "c or A has an entry that is nan or infinite"),
        ((1, 2), LP | {"upper": [1, np.nan]}, r"upper\[1\] is nan"),
        ((1, 2), {"c": [1, 1]}, "must not be NULL"),
        ((-1, 2), LP, "cannot have -1 rows"),
    ],
)
def test_bad_input_is_named_and_leaves_the_workspace_usable(caller, shape, arguments, message):
    workspace = caller.Caller()
    with pytest.raises(ValueError, match=message):
        call(workspace, *shape, (False,) * 3, **arguments)
    assert call(workspace, 1, 2, **LP)[1] == -12


def test_the_codes_are_those_of_status(caller):
    assert tuple(Status)[:5] == caller.CODES


def test_the_example(tmp_path):
    example = build(HERE.parents[1] / "examples" / "cython_loop.pyx", tmp_path)
    found = example.minima(np.array([[-3.0, 2], [1, 1], [0, -1]]), np.array([[1.0, 0]]), np.array([4.0]))
    np.testing.assert_equal(found, [-12, 0, np.nan])


def test_no_floating_point_flag_is_left_set(caller):
    workspace = caller.Caller()
    for problem in minimising(3):
        inside_a_ufunc(partial(call_on, workspace, problem))
