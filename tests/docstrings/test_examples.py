"""The examples in the docstrings, run with the public names in scope."""

import doctest
import pkgutil
from importlib import import_module
from importlib.util import find_spec

import pytest

import fastlp

PUBLIC = {name: getattr(fastlp, name) for name in fastlp.__all__}
MISSING = [tool for tool in ("cvxpy", "dask", "optlang", "pulp") if find_spec(tool) is None]
NOT_INSTALLED = [f"fastlp.{prefix}{tool}" for tool in MISSING for prefix in ("", "_")]


def definitions():
    """Each class and function, once. doctest's own search misses those that name `fastlp` as their module."""
    names = [found.name for found in pkgutil.walk_packages(fastlp.__path__, "fastlp.")]
    left_out = ("fastlp.__main__", "fastlp._numba.", *NOT_INSTALLED)
    modules = [import_module(name) for name in names if not name.startswith(left_out)]
    return {
        id(value): (value, module)
        for module in modules
        for value in vars(module).values()
        if callable(value) and getattr(value, "__module__", None) in ("fastlp", module.__name__)
    }.values()


def examples():
    for value, module in definitions():
        name = f"{value.__module__}.{getattr(value, '__name__', '')}"
        scope = {**vars(module), **PUBLIC, "fastlp": fastlp}
        found = doctest.DocTestFinder().find(value, name, module=False, globs=scope)
        yield from (pytest.param(test, id=test.name) for test in found if test.examples)


@pytest.mark.parametrize("example", list(examples()))
def test_example_prints_what_it_says(example):
    if any("from scipy" in line.source for line in example.examples):
        pytest.importorskip("scipy")
    report = []
    assert not doctest.DocTestRunner(verbose=False).run(example, out=report.append).failed, "".join(report)
