"""One time limit over many solves."""

from __future__ import annotations

import math
from time import monotonic
from typing import Any

from fastlp._engine.api import solve
from fastlp._engine.solver import Solver
from fastlp._model.options import as_options
from fastlp._model.problem import Problem
from fastlp._model.solution import Solution, Status


class Budget:
    """Solves with the same options, until the same deadline."""

    def __init__(self, time_limit: float | None, **options: Any) -> None:
        as_options({"time_limit": time_limit, **options})
        self._options = options
        self._seconds = math.inf if time_limit is None else float(time_limit)
        self._deadline = monotonic() + self._seconds

    @property
    def left(self) -> float:
        return max(self._deadline - monotonic(), 0.0)

    def solve(self, problem: Problem) -> Solution:
        return solve(problem, time_limit=self.left, **self._options)

    def solver(self, problem: Problem) -> Solver:
        return Solver(problem, **self._options)

    def resolve(self, solver: Solver) -> Solution:
        """A warm solve, or a cold one should that fail."""
        solution = solver.solve(time_limit=self.left if self._seconds < math.inf else None)
        return self.solve(solver.problem) if solution.status is Status.NUMERICAL else solution
