"""Peak memory and the import, each in a process of its own, and the reading of a file."""

import re
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from time import perf_counter

import numpy as np
import pytest

import fastlp
from benchmarks.families import mixed

needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="peak memory is read from /proc")
IMPORT = "import numpy, time; t = time.time(); from fastlp import linprog; print(time.time() - t)"


def resident(field):
    return 1024 * int(re.search(rf"{field}:\s*(\d+) kB", Path("/proc/self/status").read_text())[1])


def footprint(call, arguments):
    """The inputs are made in place, so that the process's peak so far is its present size."""
    before, start = resident("VmRSS"), perf_counter()
    result = call(*arguments)
    figures = {"seconds": perf_counter() - start, "peak": resident("VmHWM") - before}
    return {**figures, "input": sum(array.nbytes for array in arguments)}, bool(np.all(result.success))


def batch(seed, count):
    rng = np.random.default_rng(seed)
    c, A, b = rng.uniform(-2, -1, (count, 10)), rng.random((count, 10, 10)), rng.uniform(2, 3, (count, 10))
    return footprint(fastlp.linprog_batch, (c, A, b))


def dense(seed, size):
    """Rows of both signs make most variables basic, so the whole tableau is used. The last bounds x."""
    rng = np.random.default_rng(seed)
    c, A, b = rng.standard_normal(size), rng.standard_normal((size, size)), rng.uniform(1, 2, size)
    A[-1], b[-1] = 1, size
    return footprint(fastlp.linprog, (c, A, b))


@needs_linux
@pytest.mark.parametrize(
    ("row", "probe", "size"),
    [
        ("100,000 LPs of 10x10", batch, 100_000),
        ("1,000,000 LPs of 10x10", batch, 1_000_000),
        ("one dense 2000x2000", dense, 2000),
    ],
    ids=["100000", "1000000", "2000x2000"],
)
def test_memory(row, probe, size, seed, benchmark, note):
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        figures, solved = benchmark.pedantic(lambda: pool.submit(probe, seed, size).result())
    note(table="footprint", row=row, **figures)
    assert solved


def test_import(benchmark, note, monkeypatch, tmp_path):
    """With cached bytecode, as after an install. The first round writes it."""
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
    monkeypatch.setenv("PYTHONPYCACHEPREFIX", str(tmp_path))
    times = []
    command = [sys.executable, "-c", IMPORT]
    benchmark.pedantic(lambda: times.append(float(subprocess.check_output(command))), rounds=7)
    note(table="footprint", row="from fastlp import linprog, after NumPy", seconds=min(times))


@pytest.mark.parametrize("kind", ["MPS", "LP"])
def test_reading(kind, seed, measure, tmp_path):
    problem, path = mixed(np.random.default_rng(seed), 1000, 1000), tmp_path / f"model.{kind.lower()}"
    fastlp.write(problem, path)
    found = measure(lambda: fastlp.read(path), table="footprint", row=f"reading a million nonzeros of {kind}")
    np.testing.assert_array_equal(found.A, problem.A)
