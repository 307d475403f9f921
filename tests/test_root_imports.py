"""The check of imports finds each way of reaching another layer through the package's root."""

import runpy
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[1] / "scripts/check_root_imports.py"


@pytest.mark.parametrize(
    ("layer", "code", "names"),
    [
        ("_model", "from fastlp import solve", ["solve"]),
        ("_model", "from fastlp import _kernel, Solver as S", ["Solver"]),
        ("_model", "def f():\n    from fastlp import linprog", ["linprog"]),
        ("_model", "from .. import solve", ["solve"]),
        ("_model", "import fastlp", ["fastlp"]),
        ("_model", "import fastlp as lp", ["fastlp"]),
        ("_model", "import fastlp._kernel", ["fastlp"]),
        ("_model", "import fastlp._kernel as k", []),
        ("_model", "from fastlp import _kernel as k, __version__", []),
        ("_model", "from . import arrays", []),
        ("_engine", "from fastlp._model.problem import Problem", []),
        ("_cli", "import fastlp", []),
    ],
)
def test_an_import_through_the_root_is_named(layer, code, names, tmp_path):
    (tmp_path / layer).mkdir()
    (tmp_path / layer / "module.py").write_text(code)
    found = runpy.run_path(str(SCRIPT))["faults"](tmp_path)
    assert [fault.split(": imports ")[1].split()[0] for fault in found] == names
