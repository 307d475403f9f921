"""fastlp: a dense simplex solver for linear programs that proves each answer."""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from fastlp._model.basis import Basis
from fastlp._model.errors import FormatError, TooLargeError
from fastlp._model.pivot import Pivot
from fastlp._model.problem import Problem
from fastlp._model.solution import Solution, Status

if _TYPE_CHECKING:
    from fastlp._analysis.bounding_box import bounding_box
    from fastlp._analysis.conflict.report import Conflict
    from fastlp._analysis.conflict.search import conflict
    from fastlp._analysis.duality import dual
    from fastlp._analysis.enumeration import basic_solutions
    from fastlp._analysis.face import optimal_face
    from fastlp._analysis.parametric.api import parametric
    from fastlp._analysis.ranging import sensitivity
    from fastlp._analysis.verification import verify
    from fastlp._batch.api import BatchResult, solve_batch
    from fastlp._display.plotting import plot
    from fastlp._display.tableaux import tableau
    from fastlp._display.tracing import trace
    from fastlp._engine.api import solve
    from fastlp._engine.solver import Solver
    from fastlp._formats.files import read, write
    from fastlp._linprog.batch import linprog_batch
    from fastlp._linprog.patch import patch_scipy, unpatch_scipy
    from fastlp._linprog.result import LinprogResult
    from fastlp._linprog.single import linprog
    from fastlp._model.standard_form import standard_form

__version__ = "0.1.0"

__all__ = [
    "Basis",
    "BatchResult",
    "Conflict",
    "FormatError",
    "LinprogResult",
    "Pivot",
    "Problem",
    "Solution",
    "Solver",
    "Status",
    "TooLargeError",
    "basic_solutions",
    "bounding_box",
    "conflict",
    "dual",
    "linprog",
    "linprog_batch",
    "optimal_face",
    "parametric",
    "patch_scipy",
    "plot",
    "read",
    "sensitivity",
    "solve",
    "solve_batch",
    "standard_form",
    "tableau",
    "trace",
    "unpatch_scipy",
    "verify",
    "write",
]

# Public names that load on first use, and the module of each.
_LAZY: dict[str, str] = {
    "linprog": "_linprog.single",
    "LinprogResult": "_linprog.result",
    "patch_scipy": "_linprog.patch",
    "unpatch_scipy": "_linprog.patch",
    "Solver": "_engine.solver",
    "solve": "_engine.api",
    "read": "_formats.files",
    "write": "_formats.files",
    "BatchResult": "_batch.api",
    "linprog_batch": "_linprog.batch",
    "solve_batch": "_batch.api",
    "standard_form": "_model.standard_form",
    "conflict": "_analysis.conflict.search",
    "Conflict": "_analysis.conflict.report",
    "dual": "_analysis.duality",
    "verify": "_analysis.verification",
    "sensitivity": "_analysis.ranging",
    "parametric": "_analysis.parametric.api",
    "bounding_box": "_analysis.bounding_box",
    "optimal_face": "_analysis.face",
    "tableau": "_display.tableaux",
    "basic_solutions": "_analysis.enumeration",
    "trace": "_display.tracing",
    "plot": "_display.plotting",
}

if not _TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module 'fastlp' has no attribute {name!r}")
        value = globals()[name] = getattr(_import_module(f"fastlp.{_LAZY[name]}"), name)
        return value

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
