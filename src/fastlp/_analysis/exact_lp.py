"""An LP in rational numbers, and the exact solution of any of its bases."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from fastlp._analysis.rational import CONSTANT, ONE, ZERO, Form, evaluate, solve_for
from fastlp._analysis.variables import bounds, nonbasic_values
from fastlp._model.standard_form import attainable

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence

    from fastlp._model.arrays import Floats
    from fastlp._model.basis import Basis
    from fastlp._model.problem import Problem

Bound = Fraction | None
"""None where there is no bound."""


class ExactLP:
    """The equations ``A @ x - activity + artificials @ a == 0``, with bounds on every variable.

    ``read`` turns a float into a fraction: `Fraction` for a proof, `as_written` for display.
    """

    def __init__(
        self, problem: Problem, read: Callable[[float], Fraction], artificials: Floats | None = None
    ) -> None:
        self.problem, self.read = problem, read
        m, n = problem.A.shape
        extra = np.empty((m, 0)) if artificials is None else artificials
        self.rows = [self.form(row) for row in problem.A]
        self.equations = [row | {n + i: -ONE} | self.form(extra[i], n + m) for i, row in enumerate(self.rows)]
        self.objective = self.form(problem.c) | self.form(np.array([problem.offset]), CONSTANT)
        lower, upper = attainable(*bounds(problem))
        self._bounds = np.append(lower, [0.0] * extra.shape[1]), np.append(upper, [np.inf] * extra.shape[1])
        self.lower, self.upper = ([self._bound(each) for each in side.tolist()] for side in self._bounds)

    def form(self, coefficients: Floats, first: int = 0) -> Form:
        """The form with these coefficients, for the variables numbered from ``first``."""
        return {first + j: self.read(float(coefficients[j])) for j in np.flatnonzero(coefficients).tolist()}

    def _bound(self, value: float) -> Bound:
        return self.read(value) if math.isfinite(value) else None

    def nonbasic_values(self, basis: Basis) -> list[Fraction]:
        return [self.read(value) for value in nonbasic_values(*self._bounds, basis).tolist()]

    def solve(self, basis: Basis, equations: Sequence[Form]) -> dict[int, Form]:
        """Each basic variable in terms of the others. A ValueError says that the basis is singular."""
        solved = solve_for(basis, equations)
        if len(solved) < len(basis):
            for variable in basis:
                if basis.count(variable) > 1:
                    raise ValueError(f"the basis is singular: it holds variable {variable} twice")
            variable = min(set(basis) - set(solved))
            raise ValueError(
                f"the basis is singular: the column of variable {variable} is zero, "
                "or a combination of those of the other basic variables"
            )
        return solved

    def values(self, basis: Basis, at_zero: Iterable[int] = ()) -> list[Fraction]:
        """Every variable's value in the basic solution, with some nonbasic ones at zero and off a bound."""
        values, basic = self.nonbasic_values(basis), set(basis)
        for variable in at_zero:
            values[variable] = ZERO
        equations = [
            {j: a for j, a in equation.items() if j in basic}
            | {CONSTANT: evaluate({j: a for j, a in equation.items() if values[j]}, values)}
            for equation in self.equations
        ]
        for variable, form in self.solve(basis, equations).items():
            values[variable] = form.get(CONSTANT, ZERO)
        return values

    def violations(self, values: Sequence[Fraction]) -> dict[int, Fraction]:
        """How far each variable that breaks a bound lies beyond it."""
        found = {}
        for j, (lower, value, upper) in enumerate(zip(self.lower, values, self.upper, strict=True)):
            if lower is not None and value < lower:
                found[j] = lower - value
            elif upper is not None and value > upper:
                found[j] = value - upper
        return found

    def improvements(self, reduced_costs: Form, values: Sequence[Fraction]) -> dict[int, Fraction]:
        """The rate at which each variable that is free to do so would lower a minimised objective."""
        return {
            j: abs(cost)
            for j, cost in reduced_costs.items()
            if j != CONSTANT and values[j] != (self.lower if cost > 0 else self.upper)[j]
        }
