"""The deletion filter: drop each bound in turn, and put it back only if the rest can then hold."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from fastlp._analysis.conflict.subsystem import NO_BOUNDS, Members, finite_bounds, support
from fastlp._analysis.variables import bounds, present
from fastlp._model.solution import Solution, Status

if TYPE_CHECKING:
    from fastlp._analysis.conflict.budget import Budget
    from fastlp._model.problem import Problem


class DeletionFilter:
    """Shrinks the bounds of an infeasible LP by warm solves. `members` is infeasible at every moment."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self.members = finite_bounds(problem)
        self._problem, self._budget = problem, budget
        self._bounds = np.array(bounds(problem))
        self._solver = budget.solver(problem)

    def run(self) -> bool:
        """Whether every member that is left was proved to be needed."""
        needed = np.zeros_like(self.members)
        # Rows go first: a user reads a bound more easily than a row.
        for variable, side in np.argwhere(self.members.T)[::-1]:
            if self.members[side, variable] and self._budget.left:
                rest = self.members.copy()
                rest[side, variable] = False
                solution = self._solve(rest)
                needed[side, variable] = solution.status is Status.OPTIMAL
                if solution.status is Status.INFEASIBLE:
                    self.members = self._narrowed(rest, solution)
        return bool(needed[self.members].all())

    def _narrowed(self, members: Members, solution: Solution) -> Members:
        """All the bounds that the certificate does not use can go at once."""
        used = members & support(self._problem, present(solution.certificate))
        return used if (used != members).any() and self._solve(used).status is Status.INFEASIBLE else members

    def _solve(self, members: Members) -> Solution:
        lower, upper = np.where(members, self._bounds, NO_BOUNDS)
        n = len(self._problem.c)
        self._solver.update(lower=lower[:n], upper=upper[:n], row_lower=lower[n:], row_upper=upper[n:])
        return self._budget.resolve(self._solver)
