"""Solving one slice of a batch: by the kernel alone where it can, and by the ordinary driver where not."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from fastlp import _kernel as k
from fastlp._engine import automatic, plans
from fastlp._engine.api import solve_watched
from fastlp._engine.run import Heartbeat, Run
from fastlp._model.problem import Problem
from fastlp._model.solution import Report, record_size

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from fastlp._model.arrays import Floats
    from fastlp._model.basis import Basis
    from fastlp._model.options import Options
    from fastlp._model.stack import Stack

_STARTS = plans.COLD, plans.FROM_BASIS, plans.WARM


class Reports(NamedTuple):
    """The fields of a `Report`, as arrays over LPs."""

    status: NDArray[np.int8]
    objective: Floats
    iterations: NDArray[np.int64]
    degenerate_pivots: NDArray[np.int64]
    records: Floats

    @classmethod
    def empty(cls, size: int, variables: int) -> Reports:
        width = record_size(variables)
        counts = np.empty(size, np.int64), np.empty(size, np.int64)
        return cls(np.zeros(size, np.int8), np.empty(size), *counts, np.empty((size, width)))

    def part(self, where: slice) -> Reports:
        return Reports._make(array[where] for array in self)

    def get(self, i: int) -> Report:
        counts = int(self.iterations[i]), int(self.degenerate_pivots[i])
        return int(self.status[i]), float(self.objective[i]), *counts, self.records[i].copy()

    def put(self, where: slice | int, values: Report | Reports) -> None:
        fields: tuple[NDArray[Any], ...] = self
        for array, value in zip(fields, values, strict=True):
            array[where] = value
        self.objective[where] = np.where(self.status[where] == k.OPTIMAL, self.objective[where], np.nan)


class Solving(NamedTuple):
    """How every LP of a batch is solved."""

    options: Options
    basis: Basis | None = None

    @property
    def in_kernel(self) -> bool:
        return self.options.automatic and self.basis is None


def solve_slice(stack: Stack, how: Solving, reports: Reports, heartbeat: Heartbeat | None = None) -> Reports:
    """The result depends on the slice alone. `heartbeat` is called now and then, and may raise to stop."""
    if how.in_kernel:
        solve_in_kernel(stack, how.options, reports, heartbeat)
    else:
        _solve_one_by_one(stack, how, reports, heartbeat)
    return reports


def solve_sent_slice(stack: Stack, how: Solving, _ticket: bytes) -> Reports:
    """For an executor's worker, whose arrays may have come unaligned out of a message.

    The ticket makes each call unique. Dask takes calls with equal arguments for one task, so a slice sent
    again would share the fate of the first.
    """
    return solve_slice(stack.part(slice(None)), how, Reports.empty(stack.size, sum(stack.shape)))


def solve_in_kernel(
    stack: Stack,
    options: Options,
    reports: Reports,
    heartbeat: Heartbeat | None,
    counter: NDArray[Any] | None = None,
    thread: int = 0,
) -> None:
    """With a `counter`, this is one of the threads that share the slice."""
    _, rules, settings = plans.prepare_once(options)
    assert settings is not None
    tableau = k.Tableau(stack.c, stack.lower, stack.upper, stack.blocks, stack.maximize, stack.offset)
    solver = k.SliceSolver(
        tableau, settings, _STARTS, bool(stack.sweep_length), tuple(reports), counter, thread
    )
    while (stop := solver.run()) != k.DONE:
        if stop != k.PAUSED:
            run = Run(tableau, options, rules._replace(trim=not solver.is_warm), heartbeat=heartbeat)
            status = automatic.finish(run, stop)
            if status == k.LIMIT:
                tableau.prove_bound()
            if status == k.NOT_FINITE:
                raise ValueError("the batch's arrays were changed while it ran, and are no longer finite")
            solver.end(status)
        if heartbeat is not None:
            heartbeat(0, np.nan)


def _solve_one_by_one(stack: Stack, how: Solving, reports: Reports, heartbeat: Heartbeat | None) -> None:
    for index in range(stack.size):
        solution = solve_watched(problem_at(stack, index), heartbeat, basis=how.basis, **vars(how.options))
        reports.put(index, solution._report)
        if heartbeat is not None:
            heartbeat(0, np.nan)


def problem_at(stack: Stack, index: int) -> Problem:
    """One LP of a stack that has a single block of rows."""
    lp = stack.part(index)
    return Problem(lp.c, *lp.blocks[0], lp.lower, lp.upper, maximize=lp.maximize, offset=lp.offset)
