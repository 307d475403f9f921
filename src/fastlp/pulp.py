"""fastlp as a solver for PuLP 3 and 4: ``model.solve(FastLP())``."""

from __future__ import annotations

import copy
import math
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from fastlp._analysis.conflict.report import Conflict
from fastlp._analysis.conflict.search import conflict_under
from fastlp._analysis.ray import named_ray
from fastlp._engine.api import solve
from fastlp._model.arrays import Triplets
from fastlp._model.options import as_options
from fastlp._model.problem import Problem
from fastlp._model.solution import Solution, Status
from fastlp._pulp.warm_start import WarmStart

try:
    import pulp
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("fastlp.pulp needs PuLP: pip install pulp", name=error.name) from error

__all__ = ["FastLP"]

_PULP_4 = hasattr(pulp.LpSolver, "buildStats")

# The codes of PuLP 3, which PuLP 4 keeps. Any other ending is "undefined".
_CODES = {Status.OPTIMAL: 1, Status.LIMIT: 0, Status.INFEASIBLE: -1, Status.UNBOUNDED: -2}
_UNDEFINED = -3
_HINTS = {
    Status.INFEASIBLE: " FastLP().conflict(model) says why.",
    Status.UNBOUNDED: " FastLP().ray(model) says why.",
}
# By model and not by solver, since ``model.solve(FastLP())`` makes a new solver each time.
_WARM_STARTS: WeakKeyDictionary[Any, WarmStart] = WeakKeyDictionary()


class FastLP(pulp.LpSolver):  # type: ignore[misc]
    """A PuLP solver for linear programs.

    At an optimum it sets ``varValue`` and ``dj`` on the variables, and ``pi`` and ``slack`` on the
    constraints. ``pi`` and ``dj`` are derivatives of the objective, also when maximising, and ``slack``
    is the right side less the left. Otherwise each ``varValue`` is None.

    When a model is solved again, after any edits, the solve goes on from its last basis. It starts afresh if
    an option other than the two limits has changed.

    Parameters
    ----------
    mip : bool
        With True, a model with integer variables or SOS constraints raises ``PulpSolverError``.
        With False, its relaxation is solved.
    msg : bool
        Print how the solve ended.
    options : None or empty
        PuLP's list of command-line options, of which fastlp has none.
    timeLimit : float, optional
        The most seconds that a solve may take.
    **keywords
        The options of `fastlp.solve`, but for ``basis`` and ``cutoff``.
    """

    name = "FastLP"

    def __init__(
        self,
        mip: bool = True,
        msg: bool = True,
        options: list[str] | None = None,
        timeLimit: float | None = None,
        **keywords: Any,
    ) -> None:
        if options:
            raise TypeError(f"FastLP takes its options as keywords, such as rule='bland', not {options!r}")
        super().__init__(mip=mip, msg=msg, timeLimit=timeLimit, **keywords)
        as_options(self._keywords())

    def available(self) -> bool:
        """Whether the solver can run, which it always can."""
        return True

    def copy(self) -> FastLP:
        """An independent solver with the same options."""
        twin = copy.copy(self)
        twin.optionsDict = dict(self.optionsDict)
        return twin

    def actualSolve(self, lp: Any, **keywords: Any) -> Any:
        """Solve a model and store the answer in it. ``model.solve`` calls this.

        Parameters
        ----------
        lp : pulp.LpProblem
            The model.
        **keywords
            Options for this solve alone.

        Returns
        -------
        int or pulp.LpSolveStats
            The status in PuLP 3, and the statistics in PuLP 4.
        """
        start = pulp.apis.core.clocks() if _PULP_4 else None
        keywords = {**self._keywords(), **keywords}
        solution = _solve_and_store(lp, *self._parts(lp), keywords)
        if self.msg:
            hint = _HINTS.get(solution.status, "")
            print(f"fastlp: {solution.message} Iterations: {solution.iterations}.{hint}")
        if _PULP_4:
            code = _detailed_code(solution, keywords.get("max_iterations"))
            return self.buildStats(lp, code, solution.status is Status.OPTIMAL, start=start)
        lp.assignStatus(_CODES.get(solution.status, _UNDEFINED))
        return lp.status

    def conflict(self, lp: Any) -> Conflict:
        """Say why a model is infeasible, as `fastlp.conflict` does. The model is not changed.

        Parameters
        ----------
        lp : pulp.LpProblem
            The model. It need not have been solved.

        Returns
        -------
        Conflict
            It prints in the model's names. Its rows are numbered in the order of the model's constraints,
            and those without a name are called ``r1, r2, ...``.
        """
        return conflict_under(_as_problem(lp, *self._parts(lp)), self._keywords())

    def ray(self, lp: Any) -> dict[str, float]:
        """Say why a model is unbounded. The model is not changed.

        Parameters
        ----------
        lp : pulp.LpProblem
            The model. It need not have been solved.

        Returns
        -------
        dict
            By name, the rates at which variables can move for ever while the objective improves.

        Raises
        ------
        ValueError
            If the model is not unbounded.
        """
        return named_ray(solve(_as_problem(lp, *self._parts(lp)), **self._keywords()))

    def _parts(self, lp: Any) -> tuple[list[Any], list[Any]]:
        """The variables and the constraints of a model that this solver can take."""
        lp.checkDuplicateVars()  # columns are found by name
        variables = lp.exported_variables() if _PULP_4 else lp.variables()
        if self.mip:
            _require_continuous(lp, variables)
        return variables, list(lp.constraints() if callable(lp.constraints) else lp.constraints.values())

    def _keywords(self) -> dict[str, Any]:
        return {"time_limit": self.timeLimit, **self.optionsDict}


def _require_continuous(lp: Any, variables: list[Any]) -> None:
    """PuLP 4's ``isMIP`` also counts the variables that a model has made and does not use."""
    has_sos = lp.has_sos() if _PULP_4 else lp.sos1 or lp.sos2
    if has_sos or (lp.isMIP() and any(variable.cat != pulp.LpContinuous for variable in variables)):
        cause = "SOS constraints" if has_sos else "integer variables"
        raise pulp.PulpSolverError(
            f"this model has {cause}, so it is not a linear program. FastLP(mip=False) solves its relaxation."
        )


def _solve_and_store(
    lp: Any, variables: list[Any], constraints: list[Any], keywords: dict[str, Any]
) -> Solution:
    warm_start = _WARM_STARTS.pop(lp, None) or WarmStart()  # an exception may leave it half edited
    rows = {row.name or i: row for i, row in enumerate(constraints)}
    if len(rows) < len(constraints):  # PuLP 3 lets a constraint be renamed to another's name
        rows = dict(enumerate(constraints))
    rows, columns = warm_start.in_order(rows, {variable.name: variable for variable in variables})
    variables, constraints = list(columns.values()), list(rows.values())
    solution = warm_start.solve(_as_problem(lp, variables, constraints), rows, columns, keywords)
    _WARM_STARTS[lp] = warm_start
    _store(solution, variables, constraints)
    return solution


def _as_problem(lp: Any, variables: list[Any], constraints: list[Any]) -> Problem:
    column_of = {variable.name: j for j, variable in enumerate(variables)}
    c = np.zeros(len(variables))
    objective = pulp.lpSum([]) if lp.objective is None else lp.objective
    for variable, cost in objective.items():
        c[column_of[variable.name]] += cost
    return Problem(
        c,
        _matrix(constraints, column_of),
        [-math.inf if row.sense == pulp.LpConstraintLE else -row.constant for row in constraints],
        [math.inf if row.sense == pulp.LpConstraintGE else -row.constant for row in constraints],
        [-math.inf if variable.lowBound is None else variable.lowBound for variable in variables],
        [math.inf if variable.upBound is None else variable.upBound for variable in variables],
        maximize=lp.sense == pulp.LpMaximize,
        offset=objective.constant,
        row_names=[row.name or f"r{i + 1}" for i, row in enumerate(constraints)],
        column_names=column_of,
    )


def _matrix(constraints: list[Any], column_of: dict[str, int]) -> Triplets:
    """Kept sparse, so that a model too large for a tableau is refused before it is made dense."""
    rows, columns, values = [], [], []
    for i, constraint in enumerate(constraints):
        for variable, coefficient in constraint.items():
            rows.append(i)
            columns.append(column_of[variable.name])
            values.append(coefficient)
    shape = len(constraints), len(column_of)
    return Triplets(shape, np.array(rows, np.intp), np.array(columns, np.intp), np.array(values, float))


def _store(solution: Solution, variables: list[Any], constraints: list[Any]) -> None:
    """Without an optimum, None replaces whatever an earlier solve left."""

    def each(items: list[Any], array: Any) -> zip[tuple[Any, Any]]:
        values = array.tolist() if solution.status is Status.OPTIMAL else [None] * len(items)
        return zip(items, values, strict=True)

    for variable, value in each(variables, solution.x):
        variable.varValue = value
    for variable, price in each(variables, solution.reduced_costs):
        variable.dj = price
    for row, price in each(constraints, solution.duals):
        row.pi = price
    for row, activity in each(constraints, solution.activity):
        row.slack = None if activity is None else -row.constant - activity


def _detailed_code(solution: Solution, max_iterations: int | None) -> Any:
    codes = pulp.LpSolveStatus
    if solution.status is Status.LIMIT:
        spent = max_iterations is not None and solution.iterations >= max_iterations
        return codes.IterationLimit if spent else codes.TimeLimit
    if solution.status is Status.NUMERICAL:
        return codes.NumericalError
    return _CODES.get(solution.status, _UNDEFINED)


if _PULP_4:
    pulp.apis.addSolver(FastLP)
