"""The dictionary of any basis, for the user."""

from __future__ import annotations

from typing import TYPE_CHECKING

from fastlp._analysis.rational import CONSTANT, ZERO, evaluate
from fastlp._analysis.slack_lp import SlackLP
from fastlp._display.dictionary import Dictionary
from fastlp._display.layout import STYLES, lay_out
from fastlp._markup.printing import Printable
from fastlp._model.basis import as_basis
from fastlp._model.problem import Problem, require_problem

if TYPE_CHECKING:
    from collections.abc import Iterable

    from fastlp._markup.markup import Section


class Tableau(Printable):
    """The dictionary ``basic = constants + coefficients @ nonbasic`` that `fastlp.tableau` returns.

    A slack is its row's upper bound less the activity, or the activity less the lower bound where
    there is no upper one.

    Attributes
    ----------
    basis : Basis
        The basic variables, one for each row.
    nonbasic : tuple of int
        The other variables, one for each column.
    names : tuple of str
        The name of every variable, by number.
    constants : tuple of Fraction
        One for each row.
    coefficients : tuple of tuple of Fraction
        One for each row and column.
    reduced_costs : tuple of Fraction
        The objective's coefficient in each column.
    x : tuple of Fraction
        The basic solution.
    objective : Fraction
        Its objective.
    feasible, optimal : bool
        Whether it is within every bound, and whether the reduced costs also prove it optimal.
    """

    _STYLES = STYLES

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        lp, values = dictionary.lp, dictionary.values
        rows = [dictionary.rows[j] for j in dictionary.basis]
        self.basis = dictionary.basis
        self.nonbasic = tuple(dictionary.nonbasic)
        self.names = tuple(map(str, lp.names))
        self.constants = tuple(row.get(CONSTANT, ZERO) for row in rows)
        self.coefficients = tuple(tuple(row.get(j, ZERO) for j in self.nonbasic) for row in rows)
        self.reduced_costs = tuple(dictionary.objective.get(j, ZERO) for j in self.nonbasic)
        self.x = tuple(values[: len(lp.problem.c)])
        self.objective = evaluate(lp.objective, values)
        self.feasible = not lp.violations(values)
        self.optimal = self.feasible and not lp.improvements(dictionary.prices(), values)

    def __repr__(self) -> str:
        state = "optimal" if self.optimal else "feasible" if self.feasible else "infeasible"
        return f"<Tableau: {len(self.basis)} x {len(self.nonbasic)}, {state}>"

    def _sections(self, style: str) -> list[Section]:
        return [lay_out(self._dictionary, style)]


def tableau(problem: Problem, basis: Iterable[int]) -> Tableau:
    """The dictionary of a basis, in exact fractions. The data are read as written: 0.1 is 1/10.

    Parameters
    ----------
    problem : Problem
        Any LP.
    basis : Basis or sequence of int
        One variable for each row, feasible or not. The columns are numbered first, then the slacks.

    Returns
    -------
    Tableau
        Its numbers are attributes, and it prints as a dictionary or as a tableau.

    Raises
    ------
    ValueError
        If the basis is singular or of the wrong size.

    Examples
    --------
    >>> print(tableau(Problem([3, 2], [[2, 1]], row_upper=5, maximize=True), [0]))
    x1 =  5/2 - 1/2 x2 - 1/2 s1
    ---------------------------
     z = 15/2 + 1/2 x2 - 3/2 s1
    """
    require_problem(problem)
    return Tableau(Dictionary(SlackLP(problem), as_basis(basis, *problem.A.shape)))
