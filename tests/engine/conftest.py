import pytest

from fastlp import _kernel
from fastlp._engine import plans, vector


def _forget_settings():
    plans._recent.cache_clear()
    plans.prepare_once.cache_clear()


@pytest.fixture(params=_kernel.vector_paths())
def every_path(request, monkeypatch):
    """Runs a test on each vector path that this machine has."""
    monkeypatch.setattr(vector, "PATH", _kernel.vector_paths().index(request.param))
    _forget_settings()
    yield request.param
    _forget_settings()
