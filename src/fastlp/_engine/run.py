"""One solve in progress: its calls to the kernel, its clock, and the upkeep of its tableau."""

from __future__ import annotations

import math
from collections.abc import Callable
from time import monotonic
from typing import TYPE_CHECKING

from fastlp import _kernel as k
from fastlp._engine import plans
from fastlp._engine.cores import SecondThread
from fastlp._model.options import TOLERANCE, require_memory

if TYPE_CHECKING:
    from fastlp._engine.observer import Observer
    from fastlp._model.options import Options

Heartbeat = Callable[[int, float], object]
"""Is told the iterations so far, and the objective, which is NaN while the tableau is being built."""

# Stops that Python adds to the kernel's.
NUMERICAL, CYCLING, WANDERING = 4, 5, 99

BELIEFS = ("states", "values", "prices", "weights", "pattern of nonzeros", "cells")
"""What the kernel's audit may find to be wrong."""

_ENDED = k.OPTIMAL, k.LIMIT, k.INFEASIBLE, k.UNBOUNDED, k.CUTOFF, k.CROSSED
_BUILDING = k.PRESOLVE, k.PRESOLVE_AT_BASIS, k.SIFT, k.LOAD, k.FILL, k.INSTALL
_PIVOTS_BETWEEN_PROBES = 200
_MOST_DRIFT = k.TOLERANCES["MOST_DRIFT"]


def now() -> float:
    """On the clock of the time limits."""
    return monotonic()


class OverspentError(Exception):
    """A warm solve has used up its allowance."""


class Run:
    """Runs plans on a tableau, and deals with the stops that need no choice of method."""

    def __init__(
        self,
        tableau: k.Tableau,
        options: Options,
        rules: plans.Rules,
        observer: Observer | None = None,
        heartbeat: Heartbeat | None = None,
        started: float | None = None,
        allowance: float = math.inf,
    ) -> None:
        self.tableau = tableau
        self._allowance = allowance
        self.options = options
        self.rules = rules
        self.observer = observer
        self.message = ""
        self._heartbeat = heartbeat
        limit = math.inf if options.time_limit is None else options.time_limit
        self._deadline = (monotonic() if started is None else started) + limit
        self._next_probe = _PIVOTS_BETWEEN_PROBES
        self._objectives = math.inf, -math.inf
        self.renew_patience()

    @property
    def iterations(self) -> int:
        return self.tableau.counters[0]

    def is_overdue(self) -> bool:
        """Whether the time limit has passed. If so, the message says it."""
        overdue = monotonic() >= self._deadline
        if overdue:
            self.message = "The time limit was reached."
        return overdue

    def renew_patience(self) -> None:
        """A solve is WANDERING if so many more iterations take its objective nowhere new."""
        self._patience = self.iterations + 20_000 + 30 * sum(self.tableau.shape)

    def _is_wandering(self) -> bool:
        if self.iterations <= self._patience:
            return False
        objective, (least, greatest) = self.tableau.objective(), self._objectives
        margin = TOLERANCE * abs(objective)
        if not (objective < least - margin or objective > greatest + margin):
            return True
        self._objectives = min(least, objective), max(greatest, objective)
        self.renew_patience()
        return False

    def execute(self, steps: bytes) -> int:
        return self.attend(self.tableau.run(steps, self.rules.compiled()))

    def attend(self, stop: int) -> int:
        """Take over at a stop of the kernel, and go on until one that the caller must decide on."""
        second = SecondThread(self.tableau, self.options.threads)
        try:
            return self._attend(stop, second)
        finally:
            second.dismiss()

    def _attend(self, stop: int, second: SecondThread) -> int:
        while True:
            if self.observer is not None:
                self.observer.notice(self.tableau)
            if stop == k.NO_MEMORY:
                raise MemoryError("there is no memory left for this problem")
            if stop == k.TOO_LARGE:
                require_memory(*self.tableau.reduced_shape, self.options.max_memory)
            if stop == k.INCONSISTENT:
                raise AssertionError(f"the kernel is wrong about its {BELIEFS[self.tableau.fault - 1]}")
            if stop not in _ENDED and self.tableau.effort > self._allowance:
                raise OverspentError
            if stop == k.LIMIT:
                self.message = "The iteration limit was reached."
            if stop not in (k.SPENT, k.PAUSED, k.UNSTABLE, k.STALLED, k.MOVED):
                return stop
            if self.is_overdue():
                return k.LIMIT
            steps = self.tableau.remaining
            built = steps[0] not in _BUILDING
            if built and self._is_wandering():
                return WANDERING
            if stop in (k.STALLED, k.MOVED):
                return stop
            if stop == k.UNSTABLE or (stop == k.SPENT and self._has_drifted(steps)):
                steps = _rebuilt(steps)
                self._patience -= 100 + self.tableau.reduced_shape[0] // 4  # about what it costs, in pivots
            if stop == k.SPENT:
                second.call_if_useful()
            if self._heartbeat is not None:
                self._heartbeat(self.iterations, self.tableau.objective() if built else math.nan)
            stop = self.tableau.run(steps, self.rules.compiled())

    def _has_drifted(self, steps: bytes) -> bool:
        if steps[0] not in (k.DUAL, k.PRIMAL) or self.iterations < self._next_probe:
            return False
        drift = self.tableau.drift()
        self._next_probe = self.iterations + _PIVOTS_BETWEEN_PROBES * (4 if drift < _MOST_DRIFT / 100 else 1)
        return drift > _MOST_DRIFT


def _rebuilt(steps: bytes) -> bytes:
    """The same steps, after a rebuild and whatever the interrupted method needs to go on."""
    if steps[0] in (k.PRIMAL, k.POLISH):
        return plans.REBUILD + bytes([k.PRICE]) + steps
    return plans.REBUILD + bytes([k.BOX if k.UNBOX in steps else k.SHIFT_COSTS]) + steps
