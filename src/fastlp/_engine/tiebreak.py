"""Further objectives, each optimised over the optima of those before it (lexicographic optimisation).

By complementary slackness, the optima are the feasible points at which every variable that has a price stays
on its bound. So those variables are fixed, and the primal method goes on with the next costs.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._engine import run
from fastlp._kernel import TOLERANCES
from fastlp._model import arrays, labels
from fastlp._model.balancing import balance
from fastlp._model.basis import AT_UPPER, BASIC
from fastlp._model.problem import entries
from fastlp._model.snapshot import problem_of
from fastlp._model.solution import Solution, Status

if TYPE_CHECKING:
    from collections.abc import Iterable

    from numpy.typing import NDArray

    from fastlp._engine.solver import Solver
    from fastlp._kernel import Snapshot
    from fastlp._model.arrays import Floats

_NO_LIMIT = -1


def as_tiebreak(given: Any, n: int, names: labels.Names) -> Floats:
    """A stack of cost vectors."""
    costs = arrays.as_floats("tiebreak", given)
    if costs.ndim not in (1, 2) or costs.shape[-1] != n:
        raise ValueError(f"tiebreak must have shape ({n},) or (k, {n}), not {costs.shape}")
    arrays.require_finite("tiebreak", costs)
    if labels.any_labelled(given):
        labels.agreed({"the problem's columns": names}, labels.along(-1, tiebreak=given))
    return np.array(costs, order="C", ndmin=2)


def with_tiebreak(solution: Solution, later: Floats | None) -> Solution:
    """A ray may improve only one of the later costs, so `verify` needs them."""
    if later is not None and solution.status is Status.UNBOUNDED:
        solution._tiebreak = later
    return solution


def solve_in_order(
    solver: Solver,
    tiebreak: object,
    basis: Iterable[int] | None,
    cutoff: float,
    iterations: int,
    seconds: float | None,
) -> Solution:
    """As `Solver._solve_with`. The limits are for all the objectives together."""
    lp, options = solver._catch_up(), solver._options
    later = as_tiebreak(tiebreak, len(lp.c), lp.names[2])
    if iterations == _NO_LIMIT and options.max_iterations is not None:
        iterations = min(int(options.max_iterations), 2**62)
    seconds = options.time_limit if seconds is None else seconds
    started = run.now()
    first = solver._solve_with(basis, cutoff, iterations, seconds)
    if first.status is not Status.OPTIMAL:
        return first
    face = _OptimalFace(solver, lp, first, iterations, math.inf if seconds is None else started + seconds)
    try:
        for number, costs in enumerate(later):
            if (ending := face.optimise(costs)).status is not Status.OPTIMAL:
                return with_tiebreak(face.unfinished(ending, number), later)
        return face.solution()
    finally:
        solver._update_vectors(lp.c, lp.lower, lp.upper, None, lp.row_lower, lp.row_upper, None)


class _OptimalFace:
    """The Solver's LP, as it is narrowed down."""

    def __init__(
        self, solver: Solver, lp: Snapshot, first: Solution, iterations: int, deadline: float
    ) -> None:
        self._solver, self._first, self._last = solver, first, first
        self._most_iterations, self._deadline = iterations, deadline
        self._counts = [first.iterations, first.degenerate_pivots]
        self._n, self._size = len(lp.c), first._size
        self._lower = np.concatenate([lp.lower, lp.row_lower])
        self._upper = np.concatenate([lp.upper, lp.row_upper])
        self._free = self._lower < self._upper
        self._at_upper = np.zeros(self._size, bool)  # of those that have been fixed
        self._doubtful: list[tuple[Solution, NDArray[np.bool_]]] = []
        if solver._scales is None or solver._scales[0] is not lp.matrix:
            rows, columns = balance(entries(problem_of(lp)))
            solver._scales = lp.matrix, np.concatenate([columns, rows])
        self._scales = solver._scales[1]

    def optimise(self, costs: Floats) -> Solution:
        """Over the optima of the last solve. A price that may be rounding error fixes its variable only once
        moving that has proved to cost something."""
        last, n = self._last, self._n
        prices = np.abs(self._prices(last)) * self._scales
        unit = max(prices.max(initial=0.0), (np.abs(last._problem.c) * self._scales[:n]).max(initial=0.0))
        priced = self._free & (prices > TOLERANCES["CANCELLED"] * unit) & (self._states(last) != BASIC)
        self._fix(last, priced & (prices > TOLERANCES["CLEAR_PRICE"] * unit))
        if (priced & self._free).any():
            self._doubtful.append((last, priced))
        while True:
            solution = self._solve(costs)
            if not any(self._fix_if_worse(*each, solution) for each in self._doubtful):
                self._last = solution if solution.status is Status.OPTIMAL else last
                return solution

    def _prices(self, solution: Solution) -> Floats:
        return solution._report[4][self._size : 2 * self._size]

    def _states(self, solution: Solution) -> NDArray[np.int8]:
        return solution._report[4][2 * self._size :].view(np.int8)[: self._size]

    def _fix(self, optimum: Solution, which: NDArray[np.bool_]) -> None:
        """Each on the bound that its price leans on."""
        at_upper = (self._prices(optimum) > 0) == optimum._problem.maximize
        bound = np.where(at_upper, self._upper, self._lower)
        which = which & np.isfinite(bound) & ((self._states(optimum) == AT_UPPER) == at_upper)
        self._lower[which] = self._upper[which] = bound[which]
        self._at_upper[which], self._free[which] = at_upper[which], False

    def _fix_if_worse(self, earlier: Solution, priced: NDArray[np.bool_], solution: Solution) -> bool:
        """Fix the variable that has cost an earlier objective most, and its like. Returns whether any."""
        n, before, c = self._n, earlier._report[4][: self._size], earlier._problem.c
        if solution.status is Status.OPTIMAL:
            move = solution._report[4][: self._size] - before
            terms = np.abs(c) @ (np.abs(before[:n]) + np.abs(move[:n]))
        elif solution.status is Status.UNBOUNDED:
            move = np.concatenate([solution._part(2), entries(earlier.problem) @ solution._part(2)])
            terms = np.abs(c) @ np.abs(move[:n])
        else:
            return False
        if abs(c @ move[:n]) <= TOLERANCES["SOUND_RESIDUAL"] * terms:
            return False
        losses, free = np.abs(self._prices(earlier) * move) * (priced & self._free), self._free.sum()
        self._fix(earlier, losses > losses.max() / self._size / 2)
        return bool(self._free.sum() < free)

    def _solve(self, costs: Floats) -> Solution:
        n, lower, upper, most = self._n, self._lower, self._upper, self._most_iterations
        self._solver._update_vectors(costs, lower[:n], upper[:n], None, lower[n:], upper[n:], None)
        seconds = None if self._deadline == math.inf else max(self._deadline - run.now(), 0.0)
        left = most if most == _NO_LIMIT else max(most - self._counts[0], 0)
        solution = self._solver._solve_with(None, math.nan, left, seconds)
        self._counts[0] += solution.iterations
        self._counts[1] += solution.degenerate_pivots
        return solution

    def solution(self) -> Solution:
        """The last point, with the first objective and prices. The last basis has those prices too, unless
        it holds a variable that has one."""
        first, size = self._first, self._size
        record = first._report[4].copy()
        record[:size] = self._last._report[4][:size]
        states = self._states(self._last).copy()
        fixed = ~self._free & (states != BASIC)
        states[fixed] = self._at_upper[fixed]
        if not (~self._free & (states == BASIC) & (self._prices(first) != 0)).any():
            record[2 * size :].view(np.int8)[:size] = states
        return self._reported(Status.OPTIMAL, first._report[1], record, first._message)

    def unfinished(self, ending: Solution, number: int) -> Solution:
        """A limit leaves the first objective as the bound, with its duals."""
        if ending.status is Status.UNBOUNDED:
            message = f"Tiebreak {number} is unbounded over the optima of the objectives before it."
            return self._reported(ending.status, math.nan, ending._report[4], message)
        record = self.solution()._report[4]
        if ending.status is Status.LIMIT:
            record[self._size : 2 * self._size] *= -1 if ending._problem.maximize else 1  # as if minimising
            return self._reported(ending.status, self._first._report[1], record, ending.message)
        message = f"Numerical difficulties: tiebreak {number} found no optimum that passed the check."
        status = ending.status if ending.status is Status.CYCLING else Status.NUMERICAL
        return self._reported(
            status, math.nan, record, ending.message if status is Status.CYCLING else message
        )

    def _reported(self, status: Status, objective: float, record: Floats, message: str) -> Solution:
        report = int(status), objective, self._counts[0], self._counts[1], record
        return Solution(self._first._problem, report, message, self._first._tolerances)
