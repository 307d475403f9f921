"""Rows of the tableau of a basis, where the whole tableau has not been built.

The row of basic variable k is a weighted sum of the equations A x - r = 0 that holds no other basic variable.
Its weights solve a square system. That is an LP of equations, in which only the right side depends on k.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from fastlp._model.arrays import Triplets
from fastlp._model.problem import Problem, entries

if TYPE_CHECKING:
    from collections.abc import Callable

    from numpy.typing import NDArray

    from fastlp._engine.solver import Solver
    from fastlp._model.arrays import Floats


class BasisRows:
    def __init__(
        self, problem: Problem, basic: NDArray[np.bool_], new_solver: Callable[[Problem], Solver]
    ) -> None:
        self._matrix = matrix = entries(problem)
        n = matrix.shape[1]
        self._basic, self._columns, self._rows = basic, np.flatnonzero(basic[:n]), np.flatnonzero(~basic[n:])
        inside = basic[matrix.columns] & ~basic[n + matrix.rows]
        equations = np.searchsorted(self._columns, matrix.columns[inside])
        unknowns = np.searchsorted(self._rows, matrix.rows[inside])
        system = Triplets((len(self._columns), len(self._rows)), equations, unknowns, matrix.values[inside])
        self._solver = new_solver(Problem(np.zeros(len(self._rows)), system, 0, 0, -np.inf))

    def row(self, k: int) -> Floats:
        m, n = self._matrix.shape
        weights, row = np.zeros(m), np.zeros(n + m)
        row[k] = 1
        weights[:] = -row[n:]
        sides = (row[:n] - self._weighted(weights))[self._columns]
        self._solver.update(row_lower=sides, row_upper=sides)
        solved = self._solver.solve().x
        if solved is None:
            raise ValueError("the basis is singular, so it has no tableau")
        weights[self._rows] = solved
        return np.where(self._basic, row, np.append(self._weighted(weights), -weights) + 0.0)

    def _weighted(self, weights: Floats) -> Floats:
        matrix = self._matrix
        return np.bincount(matrix.columns, matrix.values * weights[matrix.rows], matrix.shape[1]).astype(
            float
        )
