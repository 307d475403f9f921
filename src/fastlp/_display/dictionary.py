"""The exact dictionary of a basis."""

from __future__ import annotations

from typing import TYPE_CHECKING

from fastlp._analysis.rational import Form, combine, evaluate, substitute
from fastlp._analysis.variables import sense

if TYPE_CHECKING:
    from fastlp._analysis.slack_lp import SlackLP
    from fastlp._model.basis import Basis


class Dictionary:
    """Each basic variable and each objective in terms of the nonbasic variables."""

    def __init__(self, lp: SlackLP, basis: Basis) -> None:
        self.lp, self.basis = lp, basis
        self.rows = lp.solve(basis, lp.equations)
        self.values = lp.nonbasic_values(basis)
        for variable, row in self.rows.items():
            self.values[variable] = evaluate(row, self.values)
        self.nonbasic = [j for j in range(len(self.values)) if j not in self.rows]
        self.objective = substitute(lp.objective, self.rows)
        self.phase_objective = (
            None if lp.phase_objective is None else substitute(lp.phase_objective, self.rows)
        )

    def prices(self) -> Form:
        """The reduced costs of what the phase minimises. Where one has a part in M, that decides."""
        own = combine([(sense(self.lp.problem), self.objective)])
        if self.phase_objective is None:
            return own
        return own | self.phase_objective if self.lp.big_m else self.phase_objective
