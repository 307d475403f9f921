import sys
from importlib import import_module

import pytest


@pytest.mark.parametrize("tool", ["pulp", "cvxpy", "dask", "optlang"])
def test_the_error_says_what_to_install(tool, monkeypatch):
    monkeypatch.setitem(sys.modules, tool, None)
    monkeypatch.delitem(sys.modules, f"fastlp.{tool}", raising=False)
    with pytest.raises(ModuleNotFoundError, match=f"pip install {tool}"):
        import_module(f"fastlp.{tool}")
