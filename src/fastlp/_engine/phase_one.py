"""The textbook ways to a first feasible basis.

Each takes a run whose tableau holds some basis of the problem. It returns DONE with a feasible basis in
that tableau, or else the stop that ended the search.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from fastlp import _kernel as k
from fastlp._engine import plans
from fastlp._engine.degeneracy import run_phase
from fastlp._engine.run import Run
from fastlp._model.basis import AT_LOWER, AT_UPPER, BASIC
from fastlp._model.options import require_room
from fastlp._model.pivot import Stage

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from fastlp._model.arrays import Floats, Indices
    from fastlp._model.problem import Problem


class _Footing(NamedTuple):
    """The basis that Phase I starts from."""

    states: NDArray[np.int8]
    basic: Indices
    excess: Floats  # of each basic variable over its upper limit; negative where it is below its lower one
    lower: Floats  # the basic variables' limits
    upper: Floats


def find_feasible_basis(run: Run, problem: Problem, start: str) -> int:
    footing = _footing(run, problem)
    if start in ("artificial", "big_m") or (start == "auto" and footing.excess.any()):
        return _by_artificials(run, problem, footing, big_m=start == "big_m")
    if not footing.excess.any():
        return k.DONE
    return _by_auxiliary(run, problem, footing) if start == "auxiliary" else _by_dual(run, problem)


def _footing(run: Run, problem: Problem) -> _Footing:
    states = np.frombuffer(run.tableau.states(), np.int8)
    basic = np.flatnonzero(states == BASIC)
    lower = np.concatenate([problem.lower, problem.row_lower])[basic]
    upper = np.concatenate([problem.upper, problem.row_upper])[basic]
    values = run.tableau.values()[basic]
    with np.errstate(all="ignore"):
        excess = values - values.clip(lower, upper)
        excess[~(abs(excess) > 1e-12 * abs(values))] = 0
    return _Footing(states, basic, excess, lower, upper)


def _columns_of(problem: Problem, variables: Indices) -> Floats:
    """The variables' columns in A @ x - r = 0."""
    m, n = problem.A.shape
    columns = np.zeros((m, len(variables)))
    slack = variables >= n
    columns[:, ~slack] = problem.A[:, variables[~slack]]
    columns[variables[slack] - n, slack] = -1
    return columns


def _by_artificials(run: Run, problem: Problem, footing: _Footing, *, big_m: bool) -> int:
    """Each violated or fixed basic variable moves to its limit, and an artificial one takes up the rest."""
    needy = (footing.excess != 0) | (footing.lower == footing.upper)
    if not needy.any():
        return k.DONE
    m, n = problem.A.shape
    require_room(m, n + int(needy.sum()), run.options.max_memory)
    over = footing.excess[needy] > 0
    columns = _columns_of(problem, footing.basic[needy]) * np.where(over, 1, -1)
    states = np.concatenate([footing.states, np.full(len(over), BASIC, np.int8)])
    states[footing.basic[needy]] = np.where(over, AT_UPPER, AT_LOWER)
    return _minimise_artificials(run, problem, columns, states, big_m=big_m)


def _by_auxiliary(run: Run, problem: Problem, footing: _Footing) -> int:
    """One variable x0 eases every one-sided limit at rate one. A two-sided limit cannot be eased both ways,
    so there it works at the rate that mends the violation just as the worst one is mended."""
    worst = int(abs(footing.excess).argmax())
    below, above = np.isfinite(footing.lower), np.isfinite(footing.upper)
    rates = np.where(below & above, footing.excess / abs(footing.excess[worst]), 1.0 * above - below)
    m, n = problem.A.shape
    by_variable = np.zeros(n + m)
    by_variable[footing.basic] = rates
    column = problem.A @ by_variable[:n] - by_variable[n:]
    states = np.append(footing.states, np.int8(AT_LOWER))
    return _minimise_artificials(run, problem, column[:, None], states, first_out=int(footing.basic[worst]))


def _by_dual(run: Run, problem: Problem) -> int:
    stop = run.execute(bytes([k.REPLACE_COSTS]))
    if run.observer is not None:
        run.observer.enter(1, Stage(np.empty((len(problem.row_lower), 0)), run.tableau.prices()))
    return run_phase(run, k.DUAL) if stop == k.DONE else stop


def _minimise_artificials(
    run: Run,
    problem: Problem,
    columns: Floats,
    states: NDArray[np.int8],
    *,
    big_m: bool = False,
    first_out: int | None = None,
) -> int:
    """Solve Phase I in a tableau of its own, and bring its basis or its certificate back."""
    (m, n), extra = problem.A.shape, columns.shape[1]
    own = run.tableau
    run.tableau = wider = _with_artificials(problem, columns)
    wider.aim_at(np.concatenate([states[:n], states[n + m :], states[n : n + m]]))
    if big_m:
        wider.set_second_costs(
            np.concatenate([-problem.c if problem.maximize else problem.c, np.zeros(extra)])
        )
    if run.observer is not None:
        costs = np.concatenate([np.zeros(n + m), np.ones(extra)])
        run.observer.enter(1, Stage(columns, costs, big_m))
    try:
        stop = run.execute(plans.AT_GIVEN_BASIS)
        if stop == k.DONE and first_out is not None:
            stop = _first_pivot(run, n, first_out + extra * (first_out >= n))
        stop = _to_least_sum(run) if stop == k.DONE else stop
        if stop == k.DONE and own.refutes(wider.prices()[n + extra :]):
            return k.INFEASIBLE
        stop = run.execute(bytes([k.EXPEL])) if stop == k.DONE else stop
    finally:
        run.tableau = own
        own.counters = wider.counters
    if stop != k.DONE:
        return stop if stop not in (k.INFEASIBLE, k.UNBOUNDED) else k.NO_OPTIMUM  # Phase I is neither
    own.aim_at(np.delete(np.frombuffer(wider.states(), np.int8), np.s_[n : n + extra]))
    return run.execute(plans.AT_GIVEN_BASIS)


def _with_artificials(problem: Problem, columns: Floats) -> k.Tableau:
    n, extra = len(problem.c), columns.shape[1]
    costs = np.concatenate([np.zeros(n), np.ones(extra)])
    lower = np.concatenate([problem.lower, np.zeros(extra)])
    upper = np.concatenate([problem.upper, np.full(extra, np.inf)])
    matrix = np.ascontiguousarray(np.hstack([problem.A, columns]))
    return k.Tableau(costs, lower, upper, ((matrix, problem.row_lower, problem.row_upper),), False, 0, extra)


def _first_pivot(run: Run, entering: int, leaving: int) -> int:
    stop = run.tableau.exchange(entering, leaving, run.rules.compiled())
    return k.NO_OPTIMUM if stop == k.UNSTABLE else run.attend(stop if stop == k.LIMIT else k.DONE)


def _to_least_sum(run: Run) -> int:
    stop = run_phase(run, k.PRIMAL)
    run.tableau.set_second_costs(None)
    if stop in (k.UNBOUNDED, k.NO_RAY):  # of the user's part of a big-M objective: feasibility comes first
        stop = run_phase(run, k.PRIMAL)
    return run.execute(bytes([k.REFINE])) if stop == k.DONE else stop
