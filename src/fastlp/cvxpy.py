"""fastlp as a solver for CVXPY: ``problem.solve(solver=FastLP())``."""

from __future__ import annotations

from time import perf_counter
from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._analysis.conflict.report import Conflict
from fastlp._analysis.conflict.search import conflict
from fastlp._analysis.ray import require_unbounded
from fastlp._analysis.variables import present
from fastlp._display import cvxpy_names
from fastlp._engine.api import solve
from fastlp._engine.solver import Solver
from fastlp._model.problem import VECTORS, Problem
from fastlp._model.solution import Solution, Status

try:
    from cvxpy import settings
    from cvxpy.error import SolverError
    from cvxpy.reductions.solution import Solution as Outcome
    from cvxpy.reductions.solution import failure_solution
    from cvxpy.reductions.solvers import utilities
    from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("fastlp.cvxpy needs CVXPY: pip install cvxpy", name=error.name) from error

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats

__all__ = ["FastLP"]

_STATUSES = {
    Status.OPTIMAL: settings.OPTIMAL,
    Status.LIMIT: settings.USER_LIMIT,
    Status.INFEASIBLE: settings.INFEASIBLE,
    Status.UNBOUNDED: settings.UNBOUNDED,
}


class FastLP(ConicSolver):  # type: ignore[misc]
    """A CVXPY solver for problems that reduce to linear programs.

    Further keywords of ``problem.solve`` are the options of `fastlp.solve`. When a problem is solved
    again with other parameters, the solve goes on from the last one, unless ``warm_start=False``.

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

    # BOUNDED_VARIABLES stays off: _BoundedForm finds the bounds among the rows, and CVXPY's inference of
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
        cache = {} if solver_cache is None else solver_cache
        if not warm_start or self.name() not in cache:
            cache[self.name()] = _WarmStart()
        form = _BoundedForm(data)
        solution = cache[self.name()].solve(form, options)
        if verbose:
            print(f"fastlp: {solution.message} Iterations: {solution.iterations}.")
        if solution.status not in _STATUSES:
            raise SolverError(f"fastlp failed. {solution.message}")
        statistics = {settings.NUM_ITERS: solution.iterations, settings.SOLVE_TIME: perf_counter() - start}
        return {"solution": solution, "multipliers": form.multipliers(solution), "statistics": statistics}

    def invert(self, solution: dict[str, Any], inverse_data: Any) -> Any:
        """Turn the result of `solve_via_data` into CVXPY's own. ``problem.solve`` calls this."""
        answer = solution["solution"]
        duals = (
            {} if solution["multipliers"] is None else _by_constraint(solution["multipliers"], inverse_data)
        )
        if answer.status in (Status.INFEASIBLE, Status.UNBOUNDED):
            outcome = failure_solution(_STATUSES[answer.status], solution["statistics"])
            outcome.dual_vars = duals
            return outcome
        # CVXPY wants values at a bound too, where fastlp has no checked point to give.
        x = np.full(len(answer.problem.c), np.nan) if answer.x is None else answer.x
        value = answer.problem.c @ x + inverse_data[settings.OFFSET]
        values = {inverse_data[self.VAR_ID]: x}
        return Outcome(_STATUSES[answer.status], value, values, duals, solution["statistics"])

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
        """
        data, chain, inverse_data = problem.get_problem_data(self)
        A, b = data[settings.A].tocsr(), data[settings.B]
        # CVXPY takes duals back to the user's constraints, so the rows' numbers can travel as duals.
        numbers = _restored(
            chain, inverse_data, np.zeros(A.shape[1]), np.arange(1.0, len(b) + 1, dtype=np.float64)
        ).dual_vars
        signs = np.where(np.diff((A > 0).indptr), 1, -1)  # -x <= -3 reads better as x >= 3
        row_lower, row_upper = np.sort(signs * np.array([_row_lower(data), b]), axis=0)
        named = Problem(
            data[settings.C],
            A.multiply(signs[:, None]),
            row_lower,
            row_upper,
            *_boolean_bounds(data),
            row_names=cvxpy_names.row_names(problem.constraints, numbers, len(b)),
            column_names=cvxpy_names.column_names(problem.variables(), data[settings.PARAM_PROB]),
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
        form = _BoundedForm(data)
        solution = solve(Problem(A=form.A, **form.vectors), **options)
        require_unbounded(solution)
        # CVXPY restores points, clipping them to their bounds, so a direction must go as two of them.
        x, duals = present(solution.x), np.zeros(len(data[settings.B]))
        step = 1 + np.abs(x).max()
        start, end = (
            _restored(chain, inverse_data, point, duals).primal_vars
            for point in (x, x + step * present(solution.certificate))
        )
        rates = {each: (end[each.id] - start[each.id]) / step for each in problem.variables()}
        return {variable: rate for variable, rate in rates.items() if abs(rate).sum()}


def _by_constraint(multipliers: Floats, inverse_data: Any) -> Any:
    constraints = inverse_data[ConicSolver.EQ_CONSTR] + inverse_data[ConicSolver.NEQ_CONSTR]
    return utilities.get_dual_values(multipliers, utilities.extract_dual_value, constraints)


def _restored(chain: Any, inverse_data: list[Any], x: Floats, multipliers: Floats) -> Any:
    """Values of the conic form's columns and rows, as those of the user's variables and constraints."""
    *earlier, own = inverse_data
    outcome = Outcome(
        settings.OPTIMAL, 0.0, {own[ConicSolver.VAR_ID]: x}, _by_constraint(multipliers, own), {}
    )
    for reduction, data in zip(chain.reductions[-2::-1], earlier[::-1], strict=True):
        outcome = reduction.invert(outcome, data)
    return outcome


def _row_lower(data: dict[str, Any]) -> Floats:
    """The equations come first."""
    b = data[settings.B]
    return np.where(np.arange(len(b)) < data[ConicSolver.DIMS].zero, b, -np.inf)


class _BoundedForm:
    """CVXPY's ``A x = b`` and ``A x <= b``, with rows such as ``x >= 0`` turned into bounds.

    A bound costs the tableau nothing, where a row costs n cells. Only rows whose one coefficient is
    1 or -1 are taken, so that nothing is rounded.
    """

    def __init__(self, data: dict[str, Any]) -> None:
        self._rows = A = data[settings.A].tocsr()
        row_lower, b = _row_lower(data), data[settings.B]
        self._units = np.flatnonzero(np.diff(A.indptr) == 1)
        self._units = self._units[np.abs(A.data[A.indptr[self._units]]) == 1]
        lower, upper = self._tightened(*_boolean_bounds(data), row_lower, b)
        if (lower > upper).any():  # rows may cross within the tolerance, or else they yield a certificate
            self._units = self._units[:0]
            lower, upper = self._tightened(*_boolean_bounds(data), row_lower, b)
        self._kept = np.setdiff1d(np.arange(len(b)), self._units, assume_unique=True)
        self.A = A[self._kept]
        vectors = data[settings.C], row_lower[self._kept], b[self._kept], lower, upper
        self.vectors: dict[str, Any] = dict(zip(VECTORS, vectors, strict=True))

    def _tightened(
        self, lower: Floats, upper: Floats, row_lower: Floats, row_upper: Floats
    ) -> tuple[Floats, Floats]:
        first = self._rows.indptr[self._units]
        self._columns, self._signs = self._rows.indices[first], self._rows.data[first]
        least, most = np.sort(self._signs * [row_lower[self._units], row_upper[self._units]], axis=0)
        np.maximum.at(lower, self._columns, least)
        np.minimum.at(upper, self._columns, most)
        self._sets_lower, self._sets_upper = least == lower[self._columns], most == upper[self._columns]
        return lower, upper

    def multipliers(self, solution: Solution) -> Floats | None:
        """The duals of all of CVXPY's rows, or their certificate of infeasibility, with its signs."""
        if solution.status is Status.LIMIT:
            return np.full(self._rows.shape[0], np.nan)
        if solution.duals is not None and solution.reduced_costs is not None:
            return self._spread(solution.duals, solution.reduced_costs)
        if solution.status is Status.INFEASIBLE and solution.certificate is not None:
            return self._spread(solution.certificate, -(self.A.T @ solution.certificate))
        return None

    def _spread(self, duals: Floats, reduced_costs: Floats) -> Floats:
        """A reduced cost is the dual of the first row that sets the bound on which it leans."""
        prices = reduced_costs[self._columns]
        active = np.flatnonzero(np.where(prices > 0, self._sets_lower, self._sets_upper))
        active = active[np.unique(self._columns[active], return_index=True)[1]]
        y = np.zeros(self._rows.shape[0])
        y[self._kept] -= duals
        y[self._units[active]] -= self._signs[active] * prices[active]
        return y


def _boolean_bounds(data: dict[str, Any]) -> tuple[Floats, Floats]:
    """0 and 1 for the boolean variables of a relaxation, and no bounds for the others."""
    boolean = np.zeros(len(data[settings.C]), bool)
    boolean[np.array(data[settings.PARAM_PROB].x.boolean_idx, np.intp)] = True
    return np.where(boolean, 0, -np.inf), np.where(boolean, 1, np.inf)


class _WarmStart:
    """Keeps the tableau while the matrix and options stay the same, and otherwise the basis. A basis needs
    the whole tableau, so an LP that was reduced starts cold."""

    def __init__(self) -> None:
        self._last: tuple[Any, dict[str, Any], Solver, Solution] | None = None

    def solve(self, form: _BoundedForm, options: dict[str, Any]) -> Solution:
        solver = self._solver_for(form, options)
        solution = solver.solve()
        self._last = form.A, options, solver, solution
        return solution

    def _solver_for(self, form: _BoundedForm, options: dict[str, Any]) -> Solver:
        if self._last is not None and self._last[0].shape == form.A.shape:
            A, last_options, solver, solution = self._last
            if options == last_options and (A != form.A).nnz == 0:
                solver.update(**form.vectors)
                return solver
            if solution.status is Status.OPTIMAL:
                options = {"basis": solution.basis, **options}
        return Solver(Problem(A=form.A, **form.vectors), **options)

    def __reduce__(self) -> tuple[Any, ...]:
        # A Solver cannot be pickled or copied, but the CVXPY problem that holds this must be.
        return _WarmStart, ()
