"""One LP in CVXPY's conic form, and the way from it back to the user's variables and constraints."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from cvxpy import settings
from cvxpy.reductions.solution import Solution as Outcome
from cvxpy.reductions.solvers import utilities

from fastlp._model.solution import Status

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats, Indices

STATUSES = {
    Status.OPTIMAL: settings.OPTIMAL,
    Status.LIMIT: settings.USER_LIMIT,
    Status.INFEASIBLE: settings.INFEASIBLE,
    Status.UNBOUNDED: settings.UNBOUNDED,
}


def boolean_columns(program: Any) -> Indices:
    return np.array(program.x.boolean_idx, np.intp).ravel()


def by_constraint(multipliers: Floats, constraints: list[Any]) -> Any:
    return utilities.get_dual_values(multipliers, utilities.extract_dual_value, constraints)


def restored(program: Any, chain: Any, inverse_data: list[Any], x: Floats, multipliers: Floats) -> Any:
    """Values of the conic form's columns and rows, as those of the user's variables and constraints."""
    duals = by_constraint(multipliers, program.constraints)
    outcome = Outcome(settings.OPTIMAL, 0.0, {program.x.id: x}, duals, {})
    for reduction, data in zip(chain.reductions[-2::-1], inverse_data[-2::-1], strict=True):
        outcome = reduction.invert(outcome, data)
    return outcome


def row_numbers(program: Any, chain: Any, inverse_data: list[Any]) -> Any:
    """By a constraint's id, the row of each of its entries, counted from 1 and with the sign of its dual.

    CVXPY takes duals back to the user's constraints, so the rows' numbers can travel as duals.
    """
    numbers = np.arange(1.0, program.constr_size + 1, dtype=np.float64)
    return restored(program, chain, inverse_data, np.zeros(program.x.size), numbers).dual_vars
