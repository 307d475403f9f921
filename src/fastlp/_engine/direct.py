"""Solving straight from arrays in SciPy's convention, with no Problem in between."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeVar

from fastlp._engine.driver import drive, take_over
from fastlp._engine.plans import COLD
from fastlp._kernel import INFEASIBLE, NOT_FINITE, OPTIMAL, LinprogSolver
from fastlp._model.solution import MESSAGES, first_crossing

if TYPE_CHECKING:
    from collections.abc import Callable

    from fastlp._engine.plans import Prepared
    from fastlp._kernel import Tableau

_Result = TypeVar("_Result", bound=dict[str, Any])


def array_solver(how: Prepared, kind: type[_Result]) -> Callable[..., _Result | None]:
    """A function of c, A_ub, b_ub, A_eq, b_eq and bounds, which runs no Python on its way to a usual optimum.

    It returns None unless the arguments are plainly valid: the caller then converts them or explains.
    """
    options, rules, settings = how

    def finish(tableau: Tableau, stop: int) -> tuple[int, str]:
        if settings is None:
            status, message = drive(tableau, COLD, options, rules)
        else:
            status, message = take_over(tableau, stop, options, rules)
        if status == INFEASIBLE and (bounds := tableau.crossed_bounds()):
            return status, first_crossing(*bounds, tableau.shape[1])
        return status, "" if status in (OPTIMAL, NOT_FINITE) else message or MESSAGES[status]

    # Without settings, Python must drive from the first step. An empty plan goes straight to `finish`.
    steps = b"" if settings is None else COLD
    return LinprogSolver(kind, steps, settings or rules.compiled(), finish).solve
