"""An LP as it is written on paper: with slack variables, plain fractions and names."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from fastlp._analysis.exact_lp import ExactLP
from fastlp._analysis.rational import CONSTANT, ONE, ZERO, Form, as_written, substitute
from fastlp._markup.markup import Name
from fastlp._model.problem import column_labels
from fastlp._model.standard_form import distinct

if TYPE_CHECKING:
    from fractions import Fraction

    from fastlp._model.basis import Basis
    from fastlp._model.pivot import Pivot
    from fastlp._model.problem import Problem


class SlackLP(ExactLP):
    """Variable n + i is row i's slack: upper - activity, else activity - lower, else the activity.

    Given the first step of a phase, this is that phase's LP, which minimises any ``phase_objective``.
    """

    def __init__(self, problem: Problem, first: Pivot | None = None) -> None:
        stage = None if first is None else first._stage
        super().__init__(problem, as_written, None if stage is None else stage.artificials)
        m, n = problem.A.shape
        self._activities = {j: self._to_slack(j) for j in range(n, n + m)}
        self.equations = [substitute(equation, self._activities) for equation in self.equations]
        self.names = variable_names(problem, first)
        self.big_m = stage is not None and stage.big_m
        self.phase_objective = None
        if stage is not None and stage.costs is not None:
            self.phase_objective = substitute(self.form(stage.costs), self._activities)

    def _to_slack(self, j: int) -> Form:
        """Give a row's variable the bounds of its slack, and return its activity in terms of that."""
        lower, upper = self.lower[j], self.upper[j]
        if upper is not None:
            self.lower[j], self.upper[j] = ZERO, None if lower is None else upper - lower
            return {CONSTANT: upper, j: -ONE}
        if lower is not None:
            self.lower[j] = ZERO
        return {CONSTANT: lower or ZERO, j: ONE}

    def nonbasic_values(self, basis: Basis) -> list[Fraction]:
        values = super().nonbasic_values(basis)
        for j in self._activities.keys() - set(basis):
            activity = self._activities[j]
            values[j] = (values[j] - activity[CONSTANT]) * activity[j]
        return values

    def is_fixed(self, j: int) -> bool:
        return self.lower[j] is not None and self.lower[j] == self.upper[j]


def variable_names(problem: Problem, first: Pivot | None = None) -> list[Name]:
    """The columns' names, then ``s1`` or ``s_name`` for each slack, then those of the artificials."""
    suffixes = [f"_{name}" for name in problem.row_names or ()] or [
        str(i + 1) for i in range(len(problem.row_lower))
    ]
    names = [*column_labels(problem), *(f"s{suffix}" for suffix in suffixes)]
    if first is not None and first.entering == len(names):  # only the auxiliary variable starts out nonbasic
        names.append("x0")
    elif first is not None:
        rows = map(np.flatnonzero, first._stage.artificials.T)
        names += [f"a{suffixes[each[0]]}" if len(each) == 1 else "a" for each in rows]
    return [Name(name) for name in distinct(names)]
