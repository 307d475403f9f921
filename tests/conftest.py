import pytest

from fastlp import _kernel
from fastlp._engine import plans, vector

collect_ignore = ["exchange"]  # it needs other solvers, and has its own make target


def _forget_settings():
    plans._recent.cache_clear()
    plans.prepare_once.cache_clear()


@pytest.fixture
def use_path(monkeypatch):
    """A function that switches to the named vector path for the rest of the test."""

    def switch(name):
        monkeypatch.setattr(vector, "PATH", _kernel.vector_paths().index(name))
        _forget_settings()

    yield switch
    _forget_settings()


@pytest.fixture(params=_kernel.vector_paths())
def every_path(request, use_path):
    """Runs a test on each vector path that this machine has."""
    use_path(request.param)
    return request.param


@pytest.fixture
def audited(monkeypatch):
    """After each step, the kernel finds afresh what it believes, and compares."""
    monkeypatch.setenv("FASTLP_AUDIT", "1")
    _forget_settings()
    yield
    _forget_settings()
