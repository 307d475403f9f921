"""fastlp for CVXPY: ``problem.solve(solver=FastLP())``, and `compile` for a problem that is solved often."""

from __future__ import annotations

from time import perf_counter
from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._analysis.conflict.report import Conflict
from fastlp._analysis.conflict.search import conflict
from fastlp._analysis.ray import require_unbounded
from fastlp._analysis.variables import present
from fastlp._display import cvxpy_names
from fastlp._model.problem import Problem
from fastlp._model.solution import Status

try:
    from cvxpy import settings
    from cvxpy.error import SolverError
    from cvxpy.reductions.solution import Solution as Outcome
    from cvxpy.reductions.solution import failure_solution
    from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("fastlp.cvxpy needs CVXPY: pip install cvxpy", name=error.name) from error

from fastlp._cvxpy import conic
from fastlp._cvxpy.compiled import CompiledProblem, compile
from fastlp._cvxpy.result import CompiledResult
from fastlp._cvxpy.warm_start import WarmStart

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats

__all__ = ["CompiledProblem", "CompiledResult", "FastLP", "compile"]


class FastLP(ConicSolver):  # type: ignore[misc]
    """A CVXPY solver for problems that reduce to linear programs.

    Further keywords of ``problem.solve`` are the options of `fastlp.solve`, but for ``cutoff``. When a
    problem is solved again with other parameters, it goes on from where it was, unless ``warm_start=False``.
    Constraints such as ``x >= 0`` become bounds, which add nothing to the tableau, and still get their duals.
    At a limit every value is NaN. The statuses ``NUMERICAL`` and ``CYCLING`` raise ``SolverError``.

    Parameters
    ----------
    relax : bool
        Treat integer variables as continuous, and boolean ones as lying between 0 and 1.
        By default CVXPY refuses a problem that has them.

    Examples
    --------
    >>> import cvxpy as cp
    >>> x = cp.Variable(2, nonneg=True)
    >>> float(cp.Problem(cp.Maximize(3 * x[0] + 2 * x[1]), [cp.sum(x) <= 4]).solve(solver=FastLP()))
    12.0
    """

    # BOUNDED_VARIABLES stays off: Folding finds the bounds among the rows, and CVXPY's inference of
    # further bounds warns about NaN on models as plain as norm1(A @ x - b).
    MI_SUPPORTED_CONSTRAINTS = ConicSolver.SUPPORTED_CONSTRAINTS

    def __init__(self, *, relax: bool = False) -> None:
        super().__init__()
        self.MIP_CAPABLE = bool(relax)

    # CVXPY drops a problem's compiled form and warm start when it is given a solver unequal to the last.
    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and other.MIP_CAPABLE == self.MIP_CAPABLE

    def __hash__(self) -> int:
        return hash((type(self), self.MIP_CAPABLE))

    def name(self) -> str:
        """The name in ``problem.solver_stats``."""
        return "FASTLP"

    def import_solver(self) -> None:
        """Do nothing, since fastlp is already imported."""

    def cite(self, data: dict[str, Any]) -> str:
        """A BibTeX entry for fastlp."""
        return "@misc{fastlp, title = {fastlp: a dense simplex solver for linear programs}}"

    def solve_via_data(
        self,
        data: dict[str, Any],
        warm_start: bool,
        verbose: bool,
        solver_opts: dict[str, Any],
        solver_cache: dict[str, Any] | None = None,
    ) -> dict[str, Any]:
        """Solve CVXPY's conic form, and give the result that `invert` takes. ``problem.solve`` calls this."""
        start = perf_counter()
        options = {name: value for name, value in solver_opts.items() if name != "use_quad_obj"}
        if "cutoff" in options:  # the LP's objective has neither the problem's constant nor its sense
            raise TypeError("a CVXPY problem takes no cutoff; add a constraint on its objective instead")
        cache = {} if solver_cache is None else solver_cache
        if not warm_start or cache.get(self.name()) is None:
            cache[self.name()] = WarmStart()
        solution, multipliers = cache[self.name()].solve(data, options)
        if verbose:
            print(f"fastlp: {solution.message} Iterations: {solution.iterations}.")
        if solution.status not in conic.STATUSES:
            raise SolverError(f"fastlp failed. {solution.message}")
        statistics = {settings.NUM_ITERS: solution.iterations, settings.SOLVE_TIME: perf_counter() - start}
        columns = len(data[settings.C])
        return {
            "solution": solution,
            "multipliers": multipliers,
            "statistics": statistics,
            "columns": columns,
        }

    def invert(self, solution: dict[str, Any], inverse_data: Any) -> Any:
        """Turn the result of `solve_via_data` into CVXPY's own. ``problem.solve`` calls this."""
        answer, multipliers = solution["solution"], solution["multipliers"]
        constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
        duals = {} if multipliers is None else conic.by_constraint(multipliers, constraints)
        if answer.status in (Status.INFEASIBLE, Status.UNBOUNDED):
            outcome = failure_solution(conic.STATUSES[answer.status], solution["statistics"])
            outcome.dual_vars = duals
            return outcome
        # CVXPY wants values at a bound too, where fastlp has no checked point to give.
        x = np.full(solution["columns"], np.nan) if answer.x is None else answer.x
        value = (np.nan if answer.objective is None else answer.objective) + inverse_data[settings.OFFSET]
        values = {inverse_data[self.VAR_ID]: x}
        return Outcome(conic.STATUSES[answer.status], value, values, duals, solution["statistics"])

    def conflict(self, problem: Any, **options: Any) -> Conflict:
        """Say why a problem is infeasible, as `fastlp.conflict` does.

        Parameters
        ----------
        problem : cvxpy.Problem
            It need not have been solved.
        **options
            As for `fastlp.conflict`.

        Returns
        -------
        Conflict
            It prints each row under its constraint's label, or its place in ``problem.constraints``.
            Rows that CVXPY adds, as for ``abs`` or ``nonneg=True``, are called ``implied``.

        Raises
        ------
        ValueError
            If the problem is feasible.
        """
        data, chain, inverse_data = problem.get_problem_data(self)
        A, b, program = data[settings.A].tocsr(), data[settings.B], data[settings.PARAM_PROB]
        numbers = conic.row_numbers(program, chain, inverse_data)
        least = np.where(np.arange(len(b)) < data[self.DIMS].zero, b, -np.inf)  # the equations come first
        boolean = np.isin(np.arange(A.shape[1]), conic.boolean_columns(program))
        signs = np.where(np.diff((A > 0).indptr), 1, -1)  # -x <= -3 reads better as x >= 3
        row_lower, row_upper = np.sort(signs * np.array([least, b]), axis=0)
        named = Problem(
            data[settings.C],
            A.multiply(signs[:, None]),
            row_lower,
            row_upper,
            np.where(boolean, 0, -np.inf),
            np.where(boolean, 1, np.inf),
            row_names=cvxpy_names.row_names(problem.constraints, numbers, len(b)),
            column_names=cvxpy_names.column_names(problem.variables(), program),
        )
        return conflict(named, **options)

    def ray(self, problem: Any, **options: Any) -> dict[Any, Floats]:
        """Say why a problem is unbounded.

        Parameters
        ----------
        problem : cvxpy.Problem
            It need not have been solved.
        **options
            As for `fastlp.solve`.

        Returns
        -------
        dict
            By variable, the rates at which its entries can move for ever while the objective improves.
            Variables that stay still are left out.

        Raises
        ------
        ValueError
            If the problem is not unbounded.
        """
        data, chain, inverse_data = problem.get_problem_data(self)
        solution, _ = WarmStart().solve(data, options)
        require_unbounded(solution)
        # CVXPY restores points, clipping them to their bounds, so a direction must go as two of them.
        x, duals = present(solution.x), np.zeros(len(data[settings.B]))
        step = 1 + np.abs(x).max()
        start, end = (
            conic.restored(data[settings.PARAM_PROB], chain, inverse_data, point, duals).primal_vars
            for point in (x, x + step * present(solution.certificate))
        )
        rates = {each: (end[each.id] - start[each.id]) / step for each in problem.variables()}
        return {variable: rate for variable, rate in rates.items() if abs(rate).sum()}


_WarmStart = WarmStart  # the name under which earlier releases pickled it, inside a solved problem
