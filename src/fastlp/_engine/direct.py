"""Solving straight from arrays in SciPy's convention, with no Problem in between."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from fastlp._engine.driver import drive, take_over
from fastlp._engine.plans import COLD, prepared
from fastlp._kernel import NOT_FINITE, linprog_tableau

if TYPE_CHECKING:
    from fastlp._engine.plans import Prepared

DEFAULTS = prepared()


def solve_arrays(
    c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any, how: Prepared
) -> dict[str, Any] | None:
    """Returns None unless the arguments are plainly valid: the caller then converts them or explains."""
    options, rules, settings = how
    tableau = linprog_tableau(c, A_ub, b_ub, A_eq, b_eq, bounds, options.max_memory)
    if tableau is None:
        return None
    if settings is None:
        return tableau.linprog_report(*drive(tableau, COLD, options, rules))
    stop = tableau.begin(COLD, settings)
    if not stop:
        return tableau.linprog_report(stop, "")
    status, message = take_over(tableau, stop, options, rules)
    return None if status == NOT_FINITE else tableau.linprog_report(status, message)
