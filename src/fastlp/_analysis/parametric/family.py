"""The LPs along a direction, and how far the proof that one has no optimum holds for the others."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from fastlp._analysis.products import Matrix
from fastlp._analysis.variables import present, sense
from fastlp._engine.series import deadline_of, series_solver, solving_until
from fastlp._kernel import TOLERANCES, ParametricSolver
from fastlp._model.solution import Solution, Status

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats
    from fastlp._model.options import Options
    from fastlp._model.problem import Problem


class Family:
    """The LPs for all t, on one Solver. Its `ending` is the status beyond the range that has an optimum."""

    def __init__(self, problem: Problem, direction: Floats, moves_costs: bool, options: Options) -> None:
        self.problem, self.moves_costs, self._direction = problem, moves_costs, direction
        self.ending = Status.UNBOUNDED if moves_costs else Status.INFEASIBLE
        self.deadline = deadline_of(options)
        solver = series_solver(problem, options, sifting=False)
        self.solver = ParametricSolver(solver, direction, moves_costs, solving_until(solver, self.deadline))

    def proved_until(self, ending: Solution, towards: float) -> float:
        """How far its proof holds, in the direction of this sign. The margin of that is linear in t."""
        margin, slope = self._of_ray(ending) if self.moves_costs else self._of_certificate(ending)
        return -margin / slope + 0.0 if towards * slope < 0 else towards * math.inf

    def _of_ray(self, ending: Solution) -> tuple[float, float]:
        ray = -sense(self.problem) * present(ending.certificate)
        return float(self.problem.c @ ray), float(self._direction @ ray)

    def _of_certificate(self, ending: Solution) -> tuple[float, float]:
        problem, y = self.problem, ending.certificate
        if y is None:  # two bounds cross, and they move together
            return 1.0, 0.0
        sums = Matrix(problem).transposed_times(y)
        weights = np.where(np.abs(sums.value) > TOLERANCES["PROOF_NOISE"] * sums.size, -sums.value, 0.0)
        of_rows = _least(y, problem.row_lower, problem.row_upper)
        return of_rows + _least(weights, problem.lower, problem.upper), float(self._direction @ y)


def _least(weights: Floats, lower: Floats, upper: Floats) -> float:
    """Of ``weights @ v`` over a box. The check has found the weights on its open sides to be noise."""
    sides = np.where(weights > 0, lower, upper)
    return float(weights @ np.where(np.isfinite(sides), sides, 0.0))
