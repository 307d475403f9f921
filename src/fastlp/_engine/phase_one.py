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
from fastlp._model.options import require_memory
from fastlp._model.pivot import Stage

if TYPE_CHECKING:
    from collections.abc import Callable

    from numpy.typing import NDArray

    from fastlp._model.arrays import Floats, Indices
    from fastlp._model.problem import Problem

_BAND_CELLS = 1 << 20


class _StartBasis(NamedTuple):
    """The basis that Phase I starts from."""

    states: NDArray[np.int8]
    basic: Indices
    excess: Floats  # of each basic variable over its upper bound; negative where it is below its lower one
    lower: Floats  # the basic variables' bounds
    upper: Floats


def find_feasible_basis(run: Run, problem: Problem, start: str) -> int:
    initial = _start_basis(run, problem)
    if start in ("artificial", "big_m") or (start == "auto" and initial.excess.any()):
        return _by_artificials(run, problem, initial, big_m=start == "big_m")
    if not initial.excess.any():
        return k.DONE
    return _by_auxiliary(run, problem, initial) if start == "auxiliary" else _by_dual(run, problem)


def _start_basis(run: Run, problem: Problem) -> _StartBasis:
    states = np.frombuffer(run.tableau.states(), np.int8)
    basic = np.flatnonzero(states == BASIC)
    lower = np.concatenate([problem.lower, problem.row_lower])[basic]
    upper = np.concatenate([problem.upper, problem.row_upper])[basic]
    values = run.tableau.values()[basic]
    with np.errstate(all="ignore"):
        excess = values - values.clip(lower, upper)
        excess[~(abs(excess) > k.TOLERANCES["SOUND_RESIDUAL"] * abs(values))] = 0
    return _StartBasis(states, basic, excess, lower, upper)


def _columns_of(problem: Problem, variables: Indices, band: slice) -> Floats:
    """Some rows of the variables' columns in A @ x - r = 0."""
    m, n = problem.A.shape
    columns = np.where(np.arange(m)[band, None] == variables - n, -1.0, 0.0)
    columns[:, variables < n] = problem.A[band, variables[variables < n]]
    return columns


def _widened(run: Run, problem: Problem, extra: int, columns: Callable[[slice], Floats]) -> Floats | None:
    """The matrix with `extra` more columns, which come a band of rows at a time. None if time runs out."""
    m, n = problem.A.shape
    matrix, step = np.empty((m, n + extra)), _BAND_CELLS // (n + extra) + 1
    for start in range(0, m, step):
        if start and run.is_overdue():
            return None
        band = slice(start, start + step)
        matrix[band, :n], matrix[band, n:] = problem.A[band], columns(band)
    return matrix


def _by_artificials(run: Run, problem: Problem, initial: _StartBasis, *, big_m: bool) -> int:
    """Each violated or fixed basic variable moves to its bound, and an artificial one takes up the rest."""
    needy = (initial.excess != 0) | (initial.lower == initial.upper)
    if not needy.any():
        return k.DONE
    variables, over = initial.basic[needy], initial.excess[needy] > 0
    signs = np.where(over, 1, -1)
    require_memory(len(problem.row_lower), len(problem.c) + len(over), run.options.max_memory)
    matrix = _widened(run, problem, len(over), lambda band: _columns_of(problem, variables, band) * signs)
    if matrix is None:
        return k.LIMIT
    states = np.concatenate([initial.states, np.full(len(over), BASIC, np.int8)])
    states[variables] = np.where(over, AT_UPPER, AT_LOWER)
    return _minimise_artificials(run, problem, matrix, states, big_m=big_m)


def _by_auxiliary(run: Run, problem: Problem, initial: _StartBasis) -> int:
    """One variable x0 eases every one-sided bound at rate one. A two-sided bound cannot be eased both ways,
    so there it works at the rate that removes the violation just as the worst one goes."""
    worst = int(abs(initial.excess).argmax())
    below, above = np.isfinite(initial.lower), np.isfinite(initial.upper)
    rates = np.where(below & above, initial.excess / abs(initial.excess[worst]), 1.0 * above - below)
    m, n = problem.A.shape
    by_variable = np.zeros(n + m)
    by_variable[initial.basic] = rates
    column = problem.A @ by_variable[:n] - by_variable[n:]
    matrix = _widened(run, problem, 1, lambda band: column[band, None])
    if matrix is None:
        return k.LIMIT
    states = np.append(initial.states, np.int8(AT_LOWER))
    return _minimise_artificials(run, problem, matrix, states, first_out=int(initial.basic[worst]))


def _by_dual(run: Run, problem: Problem) -> int:
    stop = run.execute(bytes([k.REPLACE_COSTS]))
    if run.observer is not None:
        run.observer.enter(1, Stage(np.empty((len(problem.row_lower), 0)), run.tableau.prices()))
    return run_phase(run, k.DUAL) if stop == k.DONE else stop


def _minimise_artificials(
    run: Run,
    problem: Problem,
    matrix: Floats,
    states: NDArray[np.int8],
    *,
    big_m: bool = False,
    first_out: int | None = None,
) -> int:
    """Solve Phase I in a tableau of its own, and bring its basis or its certificate back."""
    m, n = problem.A.shape
    own, extra = run.tableau, matrix.shape[1] - n
    run.tableau = wider = _with_artificials(problem, matrix)
    wider.set_target_states(np.concatenate([states[:n], states[n + m :], states[n : n + m]]))
    if big_m:
        wider.set_second_costs(
            np.concatenate([-problem.c if problem.maximize else problem.c, np.zeros(extra)])
        )
    if run.observer is not None:
        costs = np.concatenate([np.zeros(n + m), np.ones(extra)])
        run.observer.enter(1, Stage(matrix[:, n:].copy(), costs, big_m))
    try:
        stop = run.execute(plans.AT_GIVEN_BASIS)
        if stop == k.DONE and first_out is not None:
            stop = _first_pivot(run, n, first_out + extra * (first_out >= n))
        stop = _to_least_sum(run) if stop == k.DONE else stop
        if stop == k.DONE and own.proves_infeasible(wider.prices()[n + extra :]):
            return k.INFEASIBLE
        stop = run.execute(bytes([k.DRIVE_OUT])) if stop == k.DONE else stop
    finally:
        run.tableau = own
        own.counters = wider.counters
    if stop != k.DONE:
        return stop if stop not in (k.INFEASIBLE, k.UNBOUNDED) else k.NO_OPTIMUM  # Phase I is neither
    own.set_target_states(np.delete(np.frombuffer(wider.states(), np.int8), np.s_[n : n + extra]))
    return run.execute(plans.AT_GIVEN_BASIS)


def _with_artificials(problem: Problem, matrix: Floats) -> k.Tableau:
    n, extra = len(problem.c), matrix.shape[1] - len(problem.c)
    costs = np.concatenate([np.zeros(n), np.ones(extra)])
    lower = np.concatenate([problem.lower, np.zeros(extra)])
    upper = np.concatenate([problem.upper, np.full(extra, np.inf)])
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
