"""The dictionary of an optimal basis in floating point, with rounding noise made exactly zero.

Ranges and dimensions hang on which entries are zero. Each is judged against the terms that it was
summed from, never against a fixed threshold, so that the units of rows and columns do not matter.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from fastlp._analysis.variables import bounds, lying_at_zero, nonbasic_values, require_optimum, sense
from fastlp._engine.cleaning import as_solved

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats, Indices
    from fastlp._model.solution import Solution

_CANCELLED = 1e-11
_ROUNDING = 64 * np.finfo(float).eps


class Vertex:
    """``values[basic] == rates @ values[nonbasic]``, for the n + m variables of an optimum."""

    def __init__(self, solution: Solution) -> None:
        require_optimum(solution)
        (problem, _), basis = as_solved(solution), solution.basis
        self.lower, self.upper = bounds(problem)
        self.basic = np.array(sorted(basis), np.intp)
        self.nonbasic = np.setdiff1d(np.arange(len(self.lower)), self.basic)
        self.rates = _rates(problem.A, self.basic, self.nonbasic)

        values = nonbasic_values(self.lower, self.upper, basis)
        values[lying_at_zero(solution)] = 0.0
        sizes = np.abs(values)
        values[self.basic] = self.rates @ values[self.nonbasic]
        sizes[self.basic] = np.abs(self.rates) @ sizes[self.nonbasic]
        self.values = values
        # How far each variable can fall and rise. A breach within the solve's tolerance counts as no room.
        self.below = np.maximum(denoised(values - self.lower, sizes), 0.0)
        self.above = np.maximum(denoised(self.upper - values, sizes), 0.0)

        # The basis stays optimal while each reduced cost, as if minimising, stays between these.
        self.least_price = np.where(self.above[self.nonbasic] > 0, 0.0, -np.inf)
        self.greatest_price = np.where(self.below[self.nonbasic] > 0, 0.0, np.inf)
        self.prices = np.clip(self.reduced(sense(problem) * problem.c), self.least_price, self.greatest_price)

    def reduced(self, c: Floats) -> Floats:
        """The rate of ``c @ x`` by each nonbasic variable."""
        costs = np.append(c, np.zeros(len(self.basic)))
        return affine(costs[self.nonbasic], costs[self.basic], self.rates)


def denoised(sums: Floats, sizes: Floats) -> Floats:
    """The sums, with zero for each that has cancelled beside the size of its terms."""
    return np.where(np.abs(sums) <= _CANCELLED * sizes, 0.0, sums)


def affine(constant: Floats, left: Floats, right: Floats) -> Floats:
    """``constant + left @ right``, denoised."""
    return denoised(constant + left @ right, np.abs(constant) + np.abs(left) @ np.abs(right))


def _rates(A: Floats, basic: Indices, nonbasic: Indices) -> Floats:
    """Only the tight rows and the basic columns need a solve; the other rows follow from them."""
    n = A.shape[1]
    columns, loose = basic[basic < n], basic[basic >= n] - n
    at_bounds, tight = nonbasic[nonbasic < n], nonbasic[nonbasic >= n] - n
    sides = np.hstack([-A[np.ix_(tight, at_bounds)], np.eye(len(tight))])
    of_columns = _solve(A[np.ix_(tight, columns)], sides)
    direct = np.hstack([A[np.ix_(loose, at_bounds)], np.zeros((len(loose), len(tight)))])
    return np.vstack([of_columns, affine(direct, A[np.ix_(loose, columns)], of_columns)])


def _solve(matrix: Floats, sides: Floats) -> Floats:
    """Solve and refine, then zero each entry that is within its own bound on the error."""
    scales = np.abs(matrix).max(axis=1, initial=0.0)
    inverse = np.linalg.inv(matrix / scales[:, None]) / scales
    solution = inverse @ sides
    solution += inverse @ (sides - matrix @ solution)
    # The error is the inverse times the true residual, which is the computed one give or take rounding.
    residual = np.abs(sides - matrix @ solution)
    rounding = _ROUNDING * (np.abs(matrix) @ np.abs(solution) + np.abs(sides))
    return np.where(np.abs(solution) <= np.abs(inverse) @ (4 * residual + rounding), 0.0, solution)
