"""Solving one slice of a batch: by the kernel alone where it can, and by the ordinary driver where not."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise, starmap
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from fastlp import _kernel as k
from fastlp._batch.memory import empty_table
from fastlp._engine import automatic, plans
from fastlp._engine.api import solve_watched
from fastlp._engine.run import Heartbeat, Run
from fastlp._engine.solver import Solver
from fastlp._engine.tiebreak import as_tiebreak
from fastlp._model.basis import as_basis
from fastlp._model.options import as_cutoff
from fastlp._model.problem import Problem
from fastlp._model.solution import Report, record_size

if TYPE_CHECKING:
    from collections.abc import Iterable

    from numpy.typing import NDArray

    from fastlp._model.arrays import Floats, Indices
    from fastlp._model.basis import Basis
    from fastlp._model.options import Options
    from fastlp._model.stack import Stack

STARTS = plans.COLD, plans.FROM_BASIS, plans.WARM_IN_SWEEP
_COLD_STARTS_A_PART = 16  # the effort of a part of a sweep, so that its own cold start adds little
_FEWEST_SAMPLED = 3  # LPs whose effort stands for that of the rest
_MOST_REPEATED = 1 / 8  # of a slice: a part solves again those of its LPs that were taken out of turn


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
        return cls(np.zeros(size, np.int8), np.empty(size), *counts, empty_table(size, width))

    def part(self, where: slice) -> Reports:
        return Reports._make(array[where] for array in self)

    def get(self, i: int) -> Report:
        counts = int(self.iterations[i]), int(self.degenerate_pivots[i])
        return int(self.status[i]), float(self.objective[i]), *counts, self.records[i].copy()

    def put(self, where: slice | int | Indices, values: Report | Reports) -> None:
        fields: tuple[NDArray[Any], ...] = self
        for array, value in zip(fields, values, strict=True):
            array[where] = value
        has_value = np.isin(self.status[where], (k.OPTIMAL, k.CUTOFF))
        self.objective[where] = np.where(has_value, self.objective[where], np.nan)


class Solving(NamedTuple):
    """How every LP of a batch is solved."""

    options: Options
    basis: Basis | None = None
    cutoff: float | None = None
    tiebreak: Floats | None = None

    @classmethod
    def checked(
        cls,
        problem: Problem,
        options: Options,
        basis: Iterable[int] | None = None,
        cutoff: float | None = None,
        tiebreak: object = None,
        **changes: Any,
    ) -> Solving:
        """The changes that are not None replace options."""
        m, n = len(problem.row_lower), len(problem.c)
        if given := {name: value for name, value in changes.items() if value is not None}:
            options = plans.prepared(**{**vars(options), **given}).options
        if options.callback is not None:
            raise TypeError("a batch takes no callback; progress=True shows how far it has come")
        return cls(
            options,
            None if basis is None else as_basis(basis, m, n),
            None if cutoff is None else as_cutoff(cutoff),
            None if tiebreak is None else as_tiebreak(tiebreak, n, problem.column_names),
        )

    @property
    def in_kernel(self) -> bool:
        return self.options.automatic and self.basis is None and self.tiebreak is None

    def on_one_thread(self) -> Solving:
        """The cores go to the LPs, and not to the updates within one."""
        return Solving(_on_one_thread(self.options), *self[1:])


@lru_cache(maxsize=32)
def _on_one_thread(options: Options) -> Options:
    return replace(options, threads=1)


def solve_slice(
    stack: Stack, how: Solving, reports: Reports, heartbeat: Heartbeat | None = None, shortest: int = 0
) -> list[slice]:
    """The result depends on the slice alone. `heartbeat` is called now and then, and may raise to stop.

    Unless `shortest` is zero, a slice that proves long enough to share is left unfinished. The parts that are
    still to be solved are returned, each of about so many LPs or more.
    """
    if not how.in_kernel:
        _solve_one_by_one(stack, how, reports, heartbeat)
        return []
    solver, options, rules = _slice_solver(stack, how, reports, None, 0)
    while advance(solver, options, rules, heartbeat, max(solver.efforts[:2]) if shortest else math.inf):
        if shortest and (parts := _parts_worth_sharing(solver, reports, shortest)):
            return parts
    return []


def _parts_worth_sharing(solver: k.SliceSolver, reports: Reports, shortest: int) -> list[slice]:
    """Each will need a cold start of its own. The LPs so far must have cost one, or they say too little."""
    cold, effort, solved = solver.efforts
    if not (effort >= cold > 0 and solved >= _FEWEST_SAMPLED):
        return []
    unsolved, size = np.flatnonzero(reports.status < 0), len(reports.status)
    count = int(len(unsolved) // max(_COLD_STARTS_A_PART * cold * solved / effort, shortest))
    if count < 2 or size - unsolved[0] - len(unsolved) > _MOST_REPEATED * size:
        return []
    return list(starmap(slice, pairwise(np.linspace(unsolved[0], size, count + 1).astype(int).tolist())))


def solve_sent_slice(
    stack: Stack, how: Solving, shortest: int, _ticket: bytes
) -> tuple[Reports, list[slice]]:
    """For an executor's worker, whose arrays may have come unaligned out of a message.

    The ticket makes each call unique. Dask takes calls with equal arguments for one task, so a slice sent
    again would share the fate of the first.
    """
    reports = Reports.empty(stack.size, sum(stack.shape))
    return reports, solve_slice(stack.part(slice(None)), how, reports, None, shortest)


def share_slice(
    stack: Stack, how: Solving, reports: Reports, counter: NDArray[Any], thread: int, heartbeat: Heartbeat
) -> None:
    """For each of the threads that solve one slice of unrelated LPs together."""
    run_slice(*_slice_solver(stack, how, reports, counter, thread), heartbeat)


def _slice_solver(
    stack: Stack, how: Solving, reports: Reports, counter: NDArray[Any] | None, thread: int
) -> tuple[k.SliceSolver, Options, plans.Rules]:
    options, rules, settings = prepared(stack, how)
    tableau = k.Tableau(stack.c, stack.lower, stack.upper, stack.blocks, stack.maximize, stack.offset)
    shared = bool(stack.sweep_length)
    return k.SliceSolver(tableau, settings, STARTS, shared, tuple(reports), counter, thread), options, rules


def prepared(stack: Stack, how: Solving) -> tuple[Options, plans.Rules, k.Settings]:
    options, rules, settings = plans.prepare_once(how.options)
    if how.cutoff is not None:
        rules, settings = (
            rules._replace(cutoff=(how.cutoff - stack.offset) * (-1 if stack.maximize else 1)),
            None,
        )
    return options, rules, settings or rules.compiled()


def run_slice(
    solver: k.SliceRunner, options: Options, rules: plans.Rules, heartbeat: Heartbeat | None
) -> None:
    while advance(solver, options, rules, heartbeat):
        pass


def advance(
    solver: k.SliceRunner,
    options: Options,
    rules: plans.Rules,
    heartbeat: Heartbeat | None,
    budget: float = math.inf,
) -> bool:
    """Solve until the kernel pauses, or finish the LP that it leaves. False at the end of the slice."""
    if (stop := solver.run(budget)) == k.DONE:
        return False
    if stop != k.PAUSED:
        run = Run(solver.tableau, options, rules._replace(trim=not solver.is_warm), heartbeat=heartbeat)
        status = automatic.finish(run, stop)
        if status == k.LIMIT:
            solver.tableau.prove_bound()
        if status == k.NOT_FINITE:
            raise ValueError("the batch's arrays were changed while it ran, and are no longer finite")
        solver.end(status)
    if heartbeat is not None:
        heartbeat(0, np.nan)
    return True


def mark_cutoffs(stack: Stack, how: Solving, reports: Reports) -> Reports:
    """The pool and the lanes solve to the end. Where that is beyond the cutoff, its duals prove it, by the
    margin that a single solve asks for."""
    if how.cutoff is None:
        return reports
    excess = (reports.objective - how.cutoff) * (-1 if stack.maximize else 1)
    beyond, (m, n) = np.flatnonzero((reports.status == k.OPTIMAL) & (excess > 0)), stack.shape
    costs = np.abs(stack.c if stack.c.ndim == 1 else stack.c[np.unravel_index(beyond, stack.c.shape[:-1])])
    terms = (costs * np.abs(reports.records[beyond, :n])).sum(axis=1) + costs.max(axis=-1, initial=0).clip(
        max=1
    )
    tolerance = how.options.optimality_tolerance
    small = np.maximum(k.TOLERANCES["ABSOLUTE_TIMES"] * tolerance, k.TOLERANCES["SOUND_RESIDUAL"] * terms)
    proved = beyond[excess[beyond] > np.minimum(tolerance * terms, small)]
    reports.status[proved] = k.CUTOFF
    if stack.maximize:  # a certificate is for the objective that is minimised
        reports.records[proved, 2 * n + m : 2 * (n + m)] *= -1
    return reports


def _solve_one_by_one(stack: Stack, how: Solving, reports: Reports, heartbeat: Heartbeat | None) -> None:
    """With a tiebreak, LPs that share a matrix share a Solver."""
    solver = None
    for index in range(stack.size):
        if how.tiebreak is None:
            solution = solve_watched(
                problem_at(stack, index), heartbeat, basis=how.basis, **vars(how.options)
            )
        else:
            if solver is None or stack.blocks[0].A.shape != stack.shape:
                solver = Solver(problem_at(stack, index), **vars(how.options))
            else:
                lp = stack.part(index)
                _, row_lower, row_upper = lp.blocks[0]
                solver.update(
                    c=lp.c, lower=lp.lower, upper=lp.upper, row_lower=row_lower, row_upper=row_upper
                )
            solution = solver.solve(basis=how.basis, cutoff=how.cutoff, tiebreak=how.tiebreak)
        reports.put(index, solution._report)
        if heartbeat is not None:
            heartbeat(0, np.nan)


def problem_at(stack: Stack, index: int) -> Problem:
    """One LP of a stack that has a single block of rows."""
    lp = stack.part(index)
    return Problem(lp.c, *lp.blocks[0], lp.lower, lp.upper, maximize=lp.maximize, offset=lp.offset)
