"""Re-solving: a problem that is edited while its tableau is kept."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp import _kernel as k
from fastlp._engine import plans
from fastlp._engine.api import aim_at_basis, solution_of
from fastlp._engine.driver import drive, tableau_for, take_over
from fastlp._engine.restarts import Restarts
from fastlp._model import arrays, labels
from fastlp._model.basis import AT_LOWER, BASIC
from fastlp._model.editing import with_columns, with_rows
from fastlp._model.options import as_options
from fastlp._model.problem import VECTORS, Problem, replaced, require_problem
from fastlp._model.solution import Solution

if TYPE_CHECKING:
    from collections.abc import Iterable

    from numpy.typing import ArrayLike

_WITH_CERTIFICATE = (k.INFEASIBLE, k.UNBOUNDED)
_SURELY_BUILT = (plans.COLD, plans.WARM)  # crossed bounds can stop any other before its basis is in


class Solver(k.SolverState):
    """A problem that can be edited and solved again from its last tableau.

    After new costs or added columns the primal simplex method goes on from the last basis, and after new
    bounds or added rows the dual one. An LP that a presolve shrinks a lot is solved afresh instead, for as
    long as that is quicker. An edit that is refused changes nothing.

    Parameters
    ----------
    problem : Problem
        The problem to begin with. It is not changed.
    **options
        As for `solve`, and they apply to each solve. ``basis`` is where the first one starts.

    Raises
    ------
    RuntimeError
        From any method, if the Solver is in use at that moment.

    Examples
    --------
    >>> solver = Solver(Problem([3, 2], [[1, 1]], row_upper=4, maximize=True))
    >>> solver.solve().objective
    12.0
    >>> solver.update(row_upper=5)
    >>> solver.solve().objective
    15.0
    """

    __module__ = "fastlp"

    def __init__(self, problem: Problem, **options: Any) -> None:
        require_problem(problem)
        basis = options.pop("basis", None)
        self._options, self._rules, settings = plans.prepare(as_options(options), trim=False, reduce=True)
        self._restarts = Restarts()
        self._prepare(settings, plans.WARM, self._options.max_memory, Problem, Solution)
        self._base = problem  # its vectors may be out of date: the tableau holds the present ones
        self._tableau = tableau_for(problem, lasting=True)
        self._plan = plans.COLD  # empty after a solve that did not end well
        self._cut_short: object = None  # the tableau's vectors, if the last solve ended at a limit
        if basis is not None:
            aim_at_basis(self._tableau, basis)
            self._plan = plans.FROM_BASIS

    @property
    def problem(self) -> Problem:
        """The problem with all edits so far."""
        return replaced(self._base, **dict(zip(VECTORS, self._tableau.vectors, strict=True)))

    def update(
        self,
        *,
        c: ArrayLike | None = None,
        row_lower: ArrayLike | None = None,
        row_upper: ArrayLike | None = None,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
    ) -> None:
        """Replace costs or bounds.

        Parameters
        ----------
        c, row_lower, row_upper, lower, upper : float or array_like, optional
            The new values, as for `Problem`. They are copied. Those left out stay as they are.
        """
        if not self._revise(c, row_lower, row_upper, lower, upper):
            self._exclusively(self._convert_and_revise, c, row_lower, row_upper, lower, upper)

    def add_rows(
        self,
        A: Any,
        row_lower: ArrayLike = -np.inf,
        row_upper: ArrayLike = np.inf,
        *,
        names: Iterable[str] | None = None,
    ) -> None:
        """Add rows after the present ones.

        Parameters
        ----------
        A : array_like or sparse matrix, shape (k, n) or (n,)
            Their coefficients.
        row_lower, row_upper : float or array_like, shape (k,)
            Their bounds.
        names : sequence of str, optional
            Their names.
        """
        if names is not None or not self._append_rows(A, row_lower, row_upper):
            self._exclusively(self._grow, with_rows, A, row_lower, row_upper, names)

    def add_columns(
        self,
        c: ArrayLike,
        A: Any = None,
        lower: ArrayLike = 0,
        upper: ArrayLike = np.inf,
        *,
        names: Iterable[str] | None = None,
    ) -> None:
        """Add columns after the present ones. The slacks' numbers move up by as many.

        Parameters
        ----------
        c : float or array_like, shape (k,)
            Their costs.
        A : array_like or sparse matrix, shape (m, k) or (m,), optional
            Their coefficients; zero if left out.
        lower, upper : float or array_like, shape (k,)
            Their bounds.
        names : sequence of str, optional
            Their names.
        """
        if names is not None or not self._append_columns(c, A, lower, upper):
            self._exclusively(self._grow, with_columns, c, A, lower, upper, names)

    def solve(self) -> Solution:
        """Solve the problem as it now stands.

        Returns
        -------
        Solution
            Its ``iterations`` are those of this solve alone.
        """
        return self._solve()

    def _finish(self, plan: bytes, stop: int | None) -> Solution:
        """Take over a solve that did not reach an optimum at once. Without a stop, it has not begun."""
        tableau, plan = self._tableau, plan or self._restart()
        if self._settings is None:
            status, message = drive(tableau, plan, self._options, self._rules, self.problem)
        else:
            stop = tableau.begin(plan, self._settings) if stop is None else stop
            if stop == k.SPENT and plan == plans.WARM and 0 < self._restarts.warm_allowance < tableau.effort:
                self._restarts.give_up()
                plan, stop = plans.COLD, tableau.begin(plans.COLD, self._settings)
            status, message = take_over(tableau, stop, self._options, self._rules)
        if status == k.LIMIT and self._options.automatic:
            self._cut_short = tableau.vectors
        elif tableau.reduced:
            self._plan = self._plan_after_reduced(status)
        elif not status or (status in _WITH_CERTIFICATE and plan in _SURELY_BUILT):
            self._plan = plans.WARM
        return solution_of(tableau, self._base, status, message, tableau.vectors)

    def _plan_after_reduced(self, status: int) -> bytes:
        tableau, rules = self._tableau, self._rules
        m, n = tableau.shape
        if (
            status
            or m * n > rules.most_cells
            or not self._restarts.whole_tableau_pays((m, n), tableau.effort)
        ):
            return plans.COLD
        limit = min(rules.effort_limit, self._restarts.warm_allowance)
        self._settings = rules._replace(effort_limit=limit).compiled()
        tableau.aim_at(np.frombuffer(tableau.states(), np.int8))
        return plans.FROM_BASIS

    def _restart(self) -> bytes:
        """Go on with a solve that was cut short. After an edit or a failure, build its basis anew."""
        vectors, self._cut_short = self._cut_short, None
        if vectors is self._tableau.vectors:
            return self._tableau.remaining
        if self._tableau.reduced:
            return plans.COLD
        self._tableau.aim_at(np.frombuffer(self._tableau.states(), np.int8))
        return plans.FROM_BASIS

    def _convert_and_revise(self, c: object, *bounds: object) -> None:
        m, n = self._tableau.shape
        checked = [
            None if value is None else arrays.as_bounds(name, value, size)
            for name, value, size in zip(VECTORS[1:], bounds, (m, m, n, n), strict=True)
        ]
        costs = None if c is None else arrays.as_costs(c, n)
        labels.check_edit(self._base, **dict(zip(VECTORS, (c, *bounds), strict=True)))
        self._tableau.revise(costs, *checked)

    def _grow(self, edit: Any, *arguments: object) -> None:
        problem = edit(self.problem, *arguments, max_memory=self._options.max_memory)
        old, new, plan = self._tableau, tableau_for(problem, lasting=True), self._plan
        if plan is plans.WARM:
            new.inherit(old)
        elif old.reduced and not plan:
            self._plan = plans.COLD
        elif plan is not plans.COLD:
            (m, n), states = old.shape, np.frombuffer(old.states(), np.int8)
            columns, rows = np.full(new.shape[1] - n, AT_LOWER), np.full(new.shape[0] - m, BASIC)
            new.aim_at(np.concatenate([states[:n], columns, states[n:], rows]).astype(np.int8))
        self._base, self._tableau = problem, new

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError("a Solver cannot be pickled or copied; use its problem and a solution's basis")

    def __repr__(self) -> str:
        return f"<Solver of {self._base!r}>"
