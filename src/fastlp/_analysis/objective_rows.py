"""Objectives as further rows, which keep them no worse than a limit."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from fastlp._analysis.variables import present, sense
from fastlp._kernel import TOLERANCES
from fastlp._model import arrays
from fastlp._model.problem import Problem, replaced

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from fastlp._model.arrays import Floats
    from fastlp._model.solution import Solution


def with_limits(problem: Problem, costs: Floats, limits: ArrayLike, **changes: object) -> Problem:
    """With the rows ``costs @ x <= limits``, and no rows' names."""
    (added, n), m, matrix = costs.shape, len(problem.row_lower), problem._matrix
    if isinstance(matrix, arrays.Triplets):
        i, j = costs.nonzero()
        places = np.concatenate([matrix.rows, m + i]), np.concatenate([matrix.columns, j])
        matrix = arrays.Triplets((m + added, n), *places, np.concatenate([matrix.values, costs[i, j]]))
    else:
        matrix = arrays.frozen(np.concatenate([matrix, costs]))
    lower = arrays.as_bounds("row_lower", np.concatenate([problem.row_lower, [-np.inf] * added]), m + added)
    upper = arrays.as_bounds("cutoff", np.concatenate([problem.row_upper, limits]), m + added)
    return replaced(problem, _matrix=matrix, row_lower=lower, row_upper=upper, row_names=None, **changes)


def unbounded_lp(problem: Problem, solution: Solution) -> Problem:
    """The LP that the solution's ray is for. After a tiebreak, that has the first objective that the ray
    improves, and limits on those before it. Any point can then be bettered in their order, so the limits need
    only let x pass."""
    if not hasattr(solution, "_tiebreak"):
        return problem
    objectives, x = np.vstack([problem.c, solution._tiebreak]), present(solution.x)
    gains = -sense(problem) * objectives * present(solution.certificate)
    first = int(np.argmax(gains.sum(axis=1) > TOLERANCES["CANCELLED_RATE"] * np.abs(gains).sum(axis=1)))
    if first == 0:
        return problem
    earlier = sense(problem) * objectives[:first]
    limits = 2 * np.abs(earlier) @ np.abs(x)
    return with_limits(problem, earlier, limits, c=arrays.frozen(objectives[first]))
