"""What a loop in Numba or Cython gains over the same loop in Python."""

import shutil
import subprocess
import sys
from functools import partial
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest

import fastlp
from benchmarks.families import packing
from benchmarks.workloads import Workload

EXAMPLE = Path(__file__).parents[1] / "examples" / "cython_loop.pyx"


def minima(costs, A, b):
    least = np.empty(len(costs))
    for i in range(len(costs)):
        least[i] = fastlp.linprog(costs[i], A, b).fun
    return least


@pytest.fixture(scope="module", params=["Numba", "Cython"])
def compiled(request, tmp_path_factory):
    """The tool's name, and `minima` as it compiles it."""
    if request.param == "Numba":
        return request.param, pytest.importorskip("numba").njit(minima)
    pytest.importorskip("Cython")
    folder = tmp_path_factory.mktemp("extension")
    command = [sys.executable, "-m", "Cython.Build.Cythonize", "--inplace", shutil.copy(EXAMPLE, folder)]
    subprocess.run(command, cwd=folder, check=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        return request.param, import_module(EXAMPLE.stem).minima


@pytest.mark.parametrize("way", ["before", "after"])
@pytest.mark.parametrize("size", [5, 30])
def test_compiled_loop(compiled, size, way, seed, measure):
    (tool, loop), (problem, costs) = compiled, Workload("single", packing, size, size, 1000, "c").sweep(seed)
    arguments = costs, problem.A, problem.row_upper
    expected = minima(*arguments)
    np.testing.assert_array_equal(loop(*arguments), expected)  # Numba compiles here, off the clock
    call = partial(loop if way == "after" else minima, *arguments)
    measure(
        call, table="gains", row=f"{size}x{size}: a loop in Python, then in {tool}", column=way, count=1000
    )
