"""Turns the kernel's state after a pivot into what a callback receives."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from fastlp import _kernel as k
from fastlp._model.basis import AT_UPPER, BASIC, Basis
from fastlp._model.pivot import Pivot, Stage

_KINDS = {k.BY_PRIMAL: "primal", k.BY_DUAL: "dual", k.BY_EXCHANGE: "exchange"}


class Observer:
    """Follows a solve through its phases, and keeps each basic variable in the row where it entered."""

    def __init__(self, callback: Callable[[Pivot], object], m: int, n: int) -> None:
        self._callback = callback
        self._n = n
        self._seen = 0
        self._rows = list(range(n, n + m))
        self._own_stage = self._stage = Stage(np.empty((m, 0)), None)
        self._phase: int | None = None

    def enter(self, phase: int | None, stage: Stage | None = None) -> None:
        """Begin a phase. With None, a pivot is in Phase II if the primal method chose it."""
        self._phase = phase
        self._stage = stage or self._own_stage

    def notice(self, tableau: k.Tableau) -> None:
        """Call back if the kernel has made a pivot since the last time."""
        if tableau.counters[0] == self._seen:
            return
        self._seen = tableau.counters[0]
        m, columns = tableau.shape
        # The kernel holds artificial variables as its last columns; users see them after the slacks.
        order = np.r_[: self._n, columns : columns + m, self._n : columns]
        move = tableau.last_move
        entering, leaving = np.argsort(order)[[move["entering"], move["leaving"]]].tolist()
        states = np.frombuffer(tableau.states(), np.int8)[order]
        earlier = states.copy()
        earlier[leaving], earlier[entering] = BASIC, move["entered_from"]
        before = self._basis(earlier)
        self._rows = [entering if number == leaving else number for number in self._rows]
        values, costs = tableau.values()[order], self._stage.costs
        pivot = Pivot(
            iteration=self._seen,
            phase=self._phase or (2 if move["kind"] == k.BY_PRIMAL else 1),
            entering=entering,
            leaving=leaving,
            objective=tableau.objective() if costs is None else float(costs @ values),
            degenerate=move["degenerate"],
            basis=self._basis(states),
            x=values[: self._n],
            _kind=_KINDS[move["kind"]],
            _stage=self._stage,
            _before=before,
        )
        self._callback(pivot)

    def _basis(self, states: np.typing.NDArray[np.int8]) -> Basis:
        """The basis in row order. Variables that came in without a pivot take the rows left open."""
        basic = set(np.flatnonzero(states == BASIC).tolist())
        newcomers = iter(sorted(basic.difference(self._rows)))
        self._rows = [number if number in basic else next(newcomers) for number in self._rows]
        return Basis(self._rows, np.flatnonzero(states == AT_UPPER).tolist())
