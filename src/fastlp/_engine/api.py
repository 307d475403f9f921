"""Solving one Problem."""

from __future__ import annotations

from time import monotonic
from typing import TYPE_CHECKING, Any

from fastlp import _kernel as k
from fastlp._engine import plans
from fastlp._engine.driver import drive, tableau_for, take_over
from fastlp._model.basis import Basis, as_basis, to_states
from fastlp._model.options import MAX_MEMORY, TOLERANCE, ZERO_TOLERANCE, as_cutoff, as_options
from fastlp._model.problem import Problem, require_problem
from fastlp._model.solution import MESSAGES, Solution

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from numpy.typing import ArrayLike

    from fastlp._engine.run import Heartbeat
    from fastlp._model.pivot import Pivot


def solve(
    problem: Problem,
    *,
    rule: str = "auto",
    start: str = "auto",
    anticycling: str = "auto",
    basis: Iterable[int] | None = None,
    max_iterations: int | None = None,
    time_limit: float | None = None,
    feasibility_tolerance: float = TOLERANCE,
    optimality_tolerance: float = TOLERANCE,
    seed: int = 0,
    max_memory: float = MAX_MEMORY,
    callback: Callable[[Pivot], object] | None = None,
    threads: int | None = None,
    presolve: bool = True,
    zero_tolerance: float = ZERO_TOLERANCE,
    cutoff: float | None = None,
    tiebreak: ArrayLike | None = None,
) -> Solution:
    """Solve a linear program, and check the answer against its data.

    Parameters
    ----------
    problem : Problem
        What to solve.
    rule : {"auto", "dantzig", "largest_increase", "steepest_edge", "random", "bland"}
        How the entering variable is chosen. A named rule is the textbook primal rule, judged in the
        problem's own units, with ties going to the lowest variable number.
    start : {"auto", "artificial", "auxiliary", "dual", "big_m"}
        How Phase I finds a feasible basis.
    anticycling : {"auto", "bland", "perturbation", "lexicographic", "none"}
        The guard against cycling. With all three left at "auto", the fastest method is used.
    basis : Basis or sequence of int, optional
        The basis to start from, such as an earlier solution's. A singular one is repaired.
    max_iterations : int, optional
        End as ``LIMIT`` rather than make more iterations.
    time_limit : float, optional
        End as ``LIMIT`` after about so many seconds.
    feasibility_tolerance, optimality_tolerance : float
        How far a row may pass its bounds, and a reduced cost have the wrong sign, each relative to the
        size of its own terms. Beyond rounding, it may never be more than ten times that in absolute terms.
    seed : int
        Seeds the random rule and the perturbations.
    max_memory : float
        The most bytes that the dense tableau may take, after any presolve; 4 GiB by default.
    callback : callable, optional
        Called with a `Pivot` after each iteration. An exception in it ends the solve and is passed on.
    threads : int, optional
        With 1, a large solve does not use a second core. The result is the same either way.
    presolve : bool
        Whether to reduce the LP first, and to solve its dual if that is smaller. A named method and a
        callback always get the LP as given.
    zero_tolerance : float
        A coefficient, cost or right side is rounding error, and taken as zero, if it is below this share of
        both its row and its column. With 0, the data is taken as given.
    cutoff : float, optional
        End as ``CUTOFF`` once it is proved that no point has an objective as good as this.
    tiebreak : array_like, shape (n,) or (k, n), optional
        Further costs. Each is optimised, in the problem's sense, over the optima of those before it. The
        objective, the duals and the reduced costs are still those of ``c``, and the basis is optimal for it.
        The limits are for all of them together. If one has no optimum, the status is ``UNBOUNDED``, with a
        ray that improves it and changes no earlier objective.

    Returns
    -------
    Solution
        Infeasible, unbounded and unfinished solves are statuses, not exceptions.

    Raises
    ------
    TooLargeError
        If the tableau would pass ``max_memory``.
    ValueError, TypeError
        For a bad option or basis.

    Examples
    --------
    >>> solve(Problem([3, 2], [[1, 1]], row_upper=4, maximize=True)).objective
    12.0
    """
    options, rules, settings = plans.prepared(
        rule,
        start,
        anticycling,
        max_iterations,
        time_limit,
        feasibility_tolerance,
        optimality_tolerance,
        seed,
        max_memory,
        zero_tolerance,
        presolve,
        callback=callback,
        threads=threads,
    )
    if tiebreak is not None:
        from fastlp._engine.solver import Solver  # most programs never need it

        return Solver(problem, basis=basis, **vars(options)).solve(cutoff=cutoff, tiebreak=tiebreak)
    started = monotonic()
    tableau, plan = _set_up(problem, basis)
    if cutoff is not None:
        sense = -1 if problem.maximize else 1
        rules = rules._replace(cutoff=sense * (as_cutoff(cutoff) - problem.offset))
        settings = settings and rules.compiled()
    if settings is None:
        status, message = drive(tableau, plan, options, rules, problem, started=started)
    elif (stop := tableau.begin(plan, settings)) == k.OPTIMAL:
        return k.build_solution(Solution, tableau, problem, stop, "")
    else:
        status, message = take_over(tableau, stop, options, rules, started)
    return solution_of(tableau, problem, status, message)


def solve_watched(problem: Problem, heartbeat: Heartbeat | None, **keywords: Any) -> Solution:
    """`solve`, calling ``heartbeat(iterations, objective)`` between the kernel's calls."""
    basis = keywords.pop("basis", None)
    options = as_options(keywords)
    started = monotonic()
    tableau, plan = _set_up(problem, basis)
    status, message = drive(tableau, plan, options, plans.rules_for(options), problem, heartbeat, started)
    return solution_of(tableau, problem, status, message)


def solution_of(tableau: k.Tableau, problem: Problem, status: int, message: str) -> Solution:
    """`message` is the driver's own, if it has one."""
    return k.build_solution(Solution, tableau, problem, status, message or MESSAGES[status])


def set_target_basis(tableau: k.Tableau, basis: Iterable[int]) -> None:
    if not (isinstance(basis, Basis) and tableau.set_target_basis(basis, basis.at_upper)):
        m, n = tableau.shape
        tableau.set_target_states(to_states(as_basis(basis, m, n), m + n))


def _set_up(problem: Problem, basis: Iterable[int] | None) -> tuple[k.Tableau, bytes]:
    require_problem(problem)
    tableau = tableau_for(problem)
    if basis is None:
        return tableau, plans.COLD
    set_target_basis(tableau, basis)
    return tableau, plans.REDUCED_FROM_BASIS
