"""Re-solving: a problem that is edited while its tableau is kept."""

from __future__ import annotations

import math
from dataclasses import fields, replace
from functools import partial
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp import _kernel as k
from fastlp._engine import plans, run
from fastlp._engine.basis_rows import BasisRows
from fastlp._engine.driver import drive, take_over
from fastlp._engine.editable import Editable, after
from fastlp._engine.tiebreak import solve_in_order
from fastlp._model.basis import BASIC, Basis, as_basis, from_states
from fastlp._model.naming import ModelNames
from fastlp._model.options import Options, as_cutoff, require_number
from fastlp._model.problem import Problem, require_problem
from fastlp._model.snapshot import problem_of
from fastlp._model.solution import MESSAGES, Solution

if TYPE_CHECKING:
    from collections.abc import Iterable
    from concurrent.futures import Executor

    from numpy.typing import ArrayLike

    from fastlp._batch.api import BatchResult
    from fastlp._batch.executors import Cluster
    from fastlp._batch.kept import KeptPools
    from fastlp._model.arrays import Floats

_PLANS = plans.COLD, plans.REDUCED_FROM_BASIS, plans.WARM
_STARTS = "from nothing", "from a basis", "from its tableau", "where it stopped", "at its answer"
_NO_LIMIT, _MOST_ITERATIONS = -1, 2**62


class Solver(Editable):
    """A problem that can be edited and solved again from its last tableau.

    After new costs or added columns the primal simplex method goes on from the last basis, and after new
    bounds or added rows the dual one. The presolve is kept too. An edit that is refused changes nothing, and
    earlier solutions keep their own problem. A pickle holds the problem, the options and the basis.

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
    >>> solver.update(upper=1, columns=0)
    >>> solver.solve().objective
    9.0
    """

    __module__ = "fastlp"

    def __init__(self, problem: Problem, **options: Any) -> None:
        require_problem(problem)
        basis, cutoff = options.pop("basis", None), options.pop("cutoff", None)
        self._set_up(plans.prepared(**options), math.nan if cutoff is None else as_cutoff(cutoff))
        self._names = ModelNames(problem.name, problem.row_names, problem.column_names)
        self._take_problem(problem)
        if basis is not None:
            self._go_to(basis)

    def _set_up(self, how: plans.Prepared, cutoff: float) -> None:
        self._how, self._options, self._cutoff = how, how.options, cutoff
        self._deadline: float | None = None  # of a solve with a time limit of its own
        self._basis_rows: tuple[object, bytes, BasisRows] | None = None
        self._scales: tuple[object, Floats] | None = None
        self._batches: KeptPools | None = None
        self._prepare(how.settings or how.rules.compiled(), how.settings is not None, _PLANS, Solution)

    @property
    def problem(self) -> Problem:
        """The problem with all edits so far."""
        return problem_of(self._snapshot())

    @after(k.SolverState._solve)
    def solve(
        self,
        *,
        basis: Iterable[int] | None = None,
        cutoff: float | None = None,
        max_iterations: int | None = None,
        time_limit: float | None = None,
        tiebreak: ArrayLike | None = None,
    ) -> Solution:
        """Solve the problem as it now stands. The arguments are for this solve alone.

        Parameters
        ----------
        basis : Basis or sequence of int, optional
            The basis to start from, such as an earlier solution's. It is reached by pivots from the present
            tableau where that is cheaper than building it. They are not counted as iterations.
        cutoff : float, optional
            End as ``CUTOFF`` once it is proved that no point has an objective as good as this.
        max_iterations : int, optional
            End as ``LIMIT`` rather than make more iterations. The solution's ``bound`` says what is known.
        time_limit : float, optional
            The same after about so many seconds.
        tiebreak : array_like, shape (n,) or (k, n), optional
            Further costs, as for `fastlp.solve`.

        Returns
        -------
        Solution
            Its ``iterations`` are those of this solve alone.
        """
        limit = self._cutoff if cutoff is None else as_cutoff(cutoff)
        if max_iterations is None:
            iterations = _NO_LIMIT
        else:
            require_number("max_iterations", max_iterations, Integral, 0)
            iterations = min(int(max_iterations), _MOST_ITERATIONS)
        if tiebreak is not None:
            return self._exclusively(solve_in_order, self, tiebreak, basis, limit, iterations, time_limit)
        return self._exclusively(self._solve_with, basis, limit, iterations, time_limit)

    def solve_batch(
        self,
        *,
        c: ArrayLike | None = None,
        A: Any = None,
        row_lower: ArrayLike | None = None,
        row_upper: ArrayLike | None = None,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        threads: int | None = None,
        executor: Executor | Cluster | None = None,
        progress: bool = False,
        cutoff: float | None = None,
        tiebreak: ArrayLike | None = None,
        max_iterations: int | None = None,
        time_limit: float | None = None,
    ) -> BatchResult[Solution]:
        """Solve variants of the problem as it now stands. That changes the last basis, and nothing else.

        The LPs start from the Solver's tableau, and from the pool of bases of its earlier batches. The pool
        lasts until something changes that the LPs share. A batch of costly LPs is shared among up to eight
        copies of the tableau, each with a pool. A batch of more than 4,096 LPs starts anew, as
        `fastlp.solve_batch` does, and so does one with ``A``, ``executor``, ``progress`` or ``tiebreak``.

        Parameters
        ----------
        c, A, row_lower, row_upper, lower, upper, threads, executor, progress
            As for `fastlp.solve_batch`.
        cutoff, tiebreak, max_iterations, time_limit
            As for `solve`, and for each LP.

        Returns
        -------
        BatchResult
            Its items are `Solution` objects.

        Examples
        --------
        >>> solver = Solver(Problem([3, 2], [[1, 1]], row_upper=4, maximize=True))
        >>> solver.solve_batch(c=[[3, 2], [1, 5]]).objective
        array([12., 20.])
        """
        from fastlp._batch.kept import solve_variants

        vectors = {
            "c": c,
            "A": A,
            "row_lower": row_lower,
            "row_upper": row_upper,
            "lower": lower,
            "upper": upper,
        }
        keywords = {"threads": threads, "max_iterations": max_iterations, "time_limit": time_limit}
        others = {"cutoff": cutoff, "tiebreak": tiebreak, "executor": executor, "progress": progress}
        return self._exclusively(solve_variants, self, vectors, {**keywords, **others})

    def tableau_row(self, k: int | str) -> Floats:
        """The row of a basic variable in the tableau of the last basis.

        Parameters
        ----------
        k : int or str
            The variable: a column's index, or n plus a row's. A name is a column's, or else a row's.

        Returns
        -------
        ndarray, shape (n + m,)
            ``t`` with ``t @ [x, A @ x] == 0`` for all x, ``t[k] == 1``, and 0 for the other basic variables.

        Examples
        --------
        >>> solver = Solver(Problem([3, 2], [[2, 1]], row_upper=4, maximize=True))
        >>> solver.solve().basis
        Basis([1], at_upper=[2])
        >>> solver.tableau_row(1).tolist()
        [2.0, 1.0, -1.0]
        """
        return self._exclusively(self._row_of, k)

    def copy(self) -> Solver:
        """An independent Solver with the same problem, options and tableau."""
        return self._exclusively(self._copy)

    __copy__ = copy

    def __deepcopy__(self, memo: dict[int, object]) -> Solver:
        return self.copy()

    def __reduce__(self) -> tuple[Any, ...]:
        return Solver, (self.problem,), self._exclusively(self._stored)

    def __setstate__(self, state: dict[str, Any]) -> None:
        Solver.__init__(self, self.problem, basis=state["basis"], **state["options"])

    def __repr__(self) -> str:
        return f"<Solver of {self.problem!r}, which starts {_STARTS[self._start]}>"

    def _go_to(self, basis: Iterable[int]) -> None:
        if not (isinstance(basis, Basis) and self._set_target_basis(basis, basis.at_upper)):
            checked = as_basis(basis, *self._shape)
            self._set_target_basis(checked, checked.at_upper)

    def _solve_with(
        self, basis: Iterable[int] | None, cutoff: float, iterations: int, seconds: float | None
    ) -> Solution:
        if seconds is not None:
            require_number("time_limit", seconds, Real, 0)
        if basis is not None:
            self._go_to(basis)
        if seconds is None:
            return self._run(cutoff, iterations)
        self._deadline = run.now() + float(seconds)
        try:
            return self._run(cutoff, iterations, plans.effort_within(float(seconds)))
        finally:
            self._deadline = None

    def _finish(self, plan: bytes, stop: int | None, cutoff: float, iterations: int) -> Solution:
        """Take over a solve that did not reach a proof at once. Without a stop, it has not begun."""
        options, rules, settings = self._how
        if self._deadline is not None:
            left = max(self._deadline - run.now(), 0.0)
            options = replace(options, time_limit=left)
            rules = rules._replace(effort_limit=plans.effort_within(left))
        rules = rules if iterations == _NO_LIMIT else rules._replace(iteration_limit=iterations)
        status, message = -1, ""
        try:
            if settings is None:
                problem = problem_of(self._snapshot())
                status, message = drive(self._tableau, plan, options, rules._replace(**self._varied), problem)
            else:
                status, message = self._drive(plan, stop, options, rules, cutoff)
        finally:
            solution = self._end(status, message or MESSAGES[status])
        return solution

    def _drive(
        self, plan: bytes, stop: int | None, options: Options, rules: plans.Rules, cutoff: float
    ) -> tuple[int, str]:
        """A warm solve that has cost too much is given up for a cold one."""
        tableau, started, allowance = self._tableau, run.now(), self._allowance()
        warm = rules._replace(effort_limit=min(rules.effort_limit, allowance), **self._varied)
        try:
            stop = tableau.begin(plan, warm.compiled()) if stop is None else stop
            return take_over(tableau, stop, options, warm, started, allowance)
        except run.OverspentError:
            self._give_up()
        plan, cold = self._begin(cutoff, _NO_LIMIT), rules._replace(**self._varied)
        return take_over(tableau, tableau.run(plan, cold.compiled()), options, cold, started)

    def _row_of(self, variable: int | str) -> Floats:
        lp, (m, n) = self._catch_up(), self._shape
        if isinstance(variable, str) and self._names.columns.find(variable, n) is None:
            number = n + self._names.rows.position("k", variable, m)
        elif isinstance(variable, str):
            number = self._names.columns.position("k", variable, n)
        else:
            require_number("k", variable, Integral, 0, n + m - 1)
            number = int(variable)
        if (row := self._whole_row(number)) is not None:
            return row
        states = self._tableau.states()
        if states[number] != BASIC:
            raise ValueError(f"variable {variable!r} is not basic, so it has no row")
        if self._basis_rows is None or self._basis_rows[0] is not lp.matrix or self._basis_rows[1] != states:
            same = partial(
                Solver, zero_tolerance=self._options.zero_tolerance, max_memory=self._options.max_memory
            )
            rows = BasisRows(problem_of(lp), np.frombuffer(states, np.int8) == BASIC, same)
            self._basis_rows = lp.matrix, states, rows
        return self._basis_rows[2].row(number)

    def _copy(self) -> Solver:
        copy = type(self).__new__(type(self))
        vars(copy).update(vars(self))
        copy._set_up(self._how, self._cutoff)
        copy._names = ModelNames(*self._names.frozen())
        copy._take_copy(self)
        return copy

    def _stored(self) -> dict[str, Any]:
        """By public names alone."""
        given = {field.name: getattr(self._options, field.name) for field in fields(Options)}
        given["cutoff"] = None if math.isnan(self._cutoff) else self._cutoff
        basis = from_states(self._tableau.states())
        return {"options": given, "basis": None if self._start == k.FROM_NOTHING else basis}
