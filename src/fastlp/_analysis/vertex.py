"""The dictionary of an optimal basis in floating point, with rounding noise made exactly zero.

Ranges and dimensions hang on which entries are zero. Each is judged against the terms that it was
summed from, never against a fixed threshold, so that the units of rows and columns do not matter.

The dictionary is never stored. With ``M = [A, -I]``, its column for variable k solves ``B t = -M[:, k]``,
by sparse factors of the basic columns B.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from fastlp._analysis.variables import bounds, lying_at_zero, nonbasic_values, require_optimum, sense
from fastlp._engine.cleaning import as_solved
from fastlp._kernel import TOLERANCES, Factors, SparseColumns
from fastlp._model.arrays import Triplets
from fastlp._model.balancing import balance
from fastlp._model.problem import entries

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats, Indices
    from fastlp._model.solution import Solution


class Vertex:
    """``values[basic] == rates(nonbasic) @ values[nonbasic]``, for the n + m variables of an optimum."""

    def __init__(self, solution: Solution) -> None:
        require_optimum(solution)
        (problem, _), basis = as_solved(solution), solution.basis
        self._solution = solution
        self.lower, self.upper = bounds(problem)
        self.basic = np.array(sorted(basis), np.intp)
        self.nonbasic = np.delete(np.arange(len(self.lower)), self.basic)
        self._matrix = _with_slacks(entries(problem))
        self._factors, self._transposed = _factorised(_columns(self._matrix, self.basic))

        values = nonbasic_values(self.lower, self.upper, basis)
        values[lying_at_zero(solution)] = 0.0
        values[self.basic] = self.following(values)
        self.values = values
        self.below, self.above = self._distances()

        # The basis stays optimal while each reduced cost, as if minimising, stays between these.
        self.least_price = np.where(self.above[self.nonbasic] > 0, 0.0, -np.inf)
        self.greatest_price = np.where(self.below[self.nonbasic] > 0, 0.0, np.inf)
        self.prices = np.clip(self.reduced(sense(problem) * problem.c), self.least_price, self.greatest_price)

    def __reduce__(self) -> tuple[type[Vertex], tuple[Solution]]:
        return Vertex, (self._solution,)

    def _distances(self) -> tuple[Floats, Floats]:
        """How far each variable can fall and rise. A breach within the solve's tolerance counts as none.

        Near a bound, the distance is solved for, so that it is judged against all the terms of the value.
        """
        below, above = self.values - self.lower, self.upper - self.values
        nearest = np.where(below <= above, self.lower, self.upper)
        is_near = np.abs(self.values - nearest) <= np.abs(self.values)
        origin = self.values.copy()
        origin[self.basic] = np.where(is_near, nearest, 0.0)[self.basic]
        on_bound = self.basic[(self.following(origin) == 0) & is_near[self.basic]]
        self.values[on_bound] = nearest[on_bound]
        return np.maximum(self.values - self.lower, 0.0), np.maximum(self.upper - self.values, 0.0)

    def following(self, moves: Floats) -> Floats:
        """How much further the basic variables must go, when every variable has made these moves."""
        matrix = self._matrix
        return _solved(self._factors, matrix.rows, -matrix.values * moves[matrix.columns], len(self.basic))

    def reduced(self, c: Floats) -> Floats:
        """The rate of ``c @ x`` by each nonbasic variable."""
        matrix, m = self._matrix, len(self.basic)
        costs = np.append(c, np.zeros(m))
        terms = _solved(self._transposed, np.arange(m), costs[self.basic], m)[matrix.rows] * matrix.values
        sums, sizes = (np.bincount(matrix.columns, each, len(costs)) for each in (terms, np.abs(terms)))
        return denoised(costs - sums, np.abs(costs) + sizes)[self.nonbasic]

    def rates(self, variables: Indices) -> Floats:
        """The dictionary's columns for these nonbasic variables."""
        found = np.zeros((len(self.basic), len(variables)))
        self._factors.solve(self._sides(variables), found)
        return found

    def steps(self) -> tuple[Floats, Floats]:
        """The least and the greatest change of each basic variable's cost, and of each nonbasic one's value,
        for which the basis stays optimal."""
        values = np.column_stack([self.below, self.above])[self.basic]
        prices = np.column_stack([self.prices - self.least_price, self.greatest_price - self.prices])
        costs, moves = np.full_like(values, np.inf), np.full_like(prices, np.inf)
        order = self._by_effort()
        self._factors.find_ranges(self._sides(self.nonbasic[order]), values, prices[order], costs, moves)
        moves[order] = moves.copy()
        return costs * [-1, 1] + 0.0, moves * [-1, 1] + 0.0

    def _by_effort(self) -> Indices:
        """A column with no entry in a nonbasic row moves only its own rows. Neighbours are solved for
        together, so such columns are put side by side."""
        (m, size), rows, columns, _ = self._matrix
        is_tight, spreads = np.zeros(size, bool), np.zeros(size, bool)
        is_tight[self.nonbasic] = True
        spreads[columns[is_tight[size - m :][rows]]] = True
        return np.argsort(spreads[self.nonbasic], kind="stable")

    def _sides(self, variables: Indices) -> SparseColumns:
        shape, rows, columns, values = _columns(self._matrix, variables)
        return SparseColumns(shape, rows, columns, -values)


def denoised(sums: Floats, sizes: Floats) -> Floats:
    """The sums, with zero for each that has cancelled beside the size of its terms."""
    return np.where(np.abs(sums) <= TOLERANCES["CANCELLED_RATE"] * sizes, 0.0, sums)


def _with_slacks(matrix: Triplets) -> Triplets:
    (m, n), rows, columns, values = matrix
    slacks = np.arange(m)
    return Triplets(
        (m, n + m), np.append(rows, slacks), np.append(columns, n + slacks), np.append(values, -np.ones(m))
    )


def _columns(matrix: Triplets, chosen: Indices) -> Triplets:
    places = np.full(matrix.shape[1], -1)
    places[chosen] = np.arange(len(chosen))
    columns = places[matrix.columns]
    kept = np.flatnonzero(columns >= 0)
    return Triplets((matrix.shape[0], len(chosen)), matrix.rows[kept], columns[kept], matrix.values[kept])


def _factorised(basis: Triplets) -> tuple[Factors, Factors]:
    """The factors of a matrix, and of its transpose."""
    shape, rows, columns, values = basis
    matrix, transposed = SparseColumns(*basis), SparseColumns(shape, columns, rows, values)
    row_units, column_scales = balance(basis)
    return Factors(matrix, transposed, 1 / row_units), Factors(transposed, matrix, column_scales)


def _solved(factors: Factors, rows: Indices, terms: Floats, m: int) -> Floats:
    """For the right side that is the sum of these terms."""
    found, kept = np.zeros(m), np.flatnonzero(terms)
    factors.solve(SparseColumns((m, 1), rows[kept], np.zeros_like(kept), terms[kept]), found)
    return found + 0.0
