"""The batches of a Solver, which go on from its tableau and keep their pool of bases between calls."""

from __future__ import annotations

import math
import operator
import zlib
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp import _kernel as k
from fastlp._batch.api import as_result, gather_variants
from fastlp._batch.scheduling import solve_stack
from fastlp._batch.slices import STARTS, Reports, Solving, prepared, run_slice
from fastlp._engine.cores import share_out, usable_cores
from fastlp._model.arrays import NO_BOUND
from fastlp._model.snapshot import problem_of

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from fastlp._batch.api import BatchResult
    from fastlp._engine.run import Heartbeat
    from fastlp._engine.solver import Solver
    from fastlp._model.arrays import Indices
    from fastlp._model.solution import Solution
    from fastlp._model.stack import Numbers, Stack

_LONGEST_KEPT = 4096  # LPs: a longer batch pays for its own pools, and is cut for more threads
_PART_EFFORT = 1e6  # cell updates, for which it pays to start a thread
_ORDERING_EFFORT = 16  # times the numbers of a batch: an LP that costs less is not worth putting in order
_SHORTEST_PART = 16  # LPs: among fewer, each is further from the last; at 8 they take a tenth longer
_MOST_PARTS = 8  # each has a tableau and a pool
_FIRST_EFFORT = 4  # times the cells: a guess at an LP's, until there have been some
_LEAST_CHAINED = 10_000  # cells: from here on, storing a tableau in the pool costs about as much as a solve
_RECURRING_SHARE = 0.25  # of a batch's bases: if so many have been seen before, a pool is worth trying
_MOST_REMEMBERED = 1024  # bases: several times what the pools of such LPs hold


def solve_variants(
    solver: Solver, vectors: dict[str, Any], keywords: dict[str, Any]
) -> BatchResult[Solution]:
    """`Solver.solve_batch`. The Solver is occupied."""
    lp, executor, progress = solver._catch_up(), keywords.pop("executor"), keywords.pop("progress")
    problem = problem_of(lp)
    stack, shape = gather_variants(problem, **vectors)
    if keywords["cutoff"] is None and not math.isnan(solver._cutoff):
        keywords["cutoff"] = solver._cutoff
    how = Solving.checked(problem, solver._options, **keywords)
    if (
        not (how.in_kernel and 0 < stack.size <= _LONGEST_KEPT)
        or vectors["A"] is not None
        or executor
        or progress
    ):
        return as_result(problem, stack, shape, how, solve_stack(stack, how, executor, progress))
    if solver._batches is None:
        solver._batches = KeptPools()
    reports = Reports.empty(stack.size, sum(stack.shape))
    solver._batches.solve(solver, lp, stack if stack.readable else stack.part(slice(None)), how, reports)
    return as_result(problem, stack, shape, how, reports)


class KeptPools:
    """A batch is cut into parts by the effort that its like have taken, and so alike for any number of
    threads. The first part is solved on the Solver itself, and each other on a copy of its own.

    Large LPs begin as a chain, each from the last, and get their pools once bases recur. A chain's tableau
    needs no fixed columns, and so pivots faster.
    """

    def __init__(self) -> None:
        self._owners: tuple[object, ...] = ()
        self._shared: tuple[object, ...] = ()
        self._batches: list[k.KeptBatch] = []
        self._copies: list[Solver] = []
        self._effort = 0.0
        self._seen: set[int] | None = None  # while they are a chain: the hashes of their bases

    def solve(self, solver: Solver, lp: k.Snapshot, stack: Stack, how: Solving, reports: Reports) -> None:
        self._renew(solver, lp, stack)
        effort = self._effort or _FIRST_EFFORT * math.prod(stack.shape)
        try:
            if (order := _order(stack, effort)) is None:
                self._solve_in_order(solver, stack, how, reports, effort)
            else:
                ordered = stack._each(
                    stack.size, lambda array, own: array[order] if array.ndim > own else array
                )
                found = Reports.empty(stack.size, sum(stack.shape))
                self._solve_in_order(solver, ordered, how, found, effort)
                fields: tuple[NDArray[Any], ...] = reports
                for array, values in zip(fields, found, strict=True):
                    array[order] = values
        except BaseException:
            self._owners = ()  # LPs may still wait in a pool
            raise
        self._effort = self._batches[0].mean_effort
        if self._seen is not None and _bases_recur(reports, sum(stack.shape), self._seen):
            self._seen = None

    def _renew(self, solver: Solver, lp: k.Snapshot, stack: Stack) -> None:
        """A pool holds for one matrix, objective and set of shared vectors."""
        owners = solver._tableau, lp.matrix
        shared = (
            lp.maximize,
            lp.offset,
            *[None if each.ndim > 1 else each.tobytes() for each in _vectors(stack)],
        )
        if not (self._owners and all(map(operator.is_, owners, self._owners)) and shared == self._shared):
            self._owners, self._shared, self._batches, self._copies = owners, shared, [k.KeptBatch()], []
            self._seen = set() if math.prod(stack.shape) >= _LEAST_CHAINED else None

    def _solve_in_order(
        self, solver: Solver, stack: Stack, how: Solving, reports: Reports, effort: float
    ) -> None:
        count = min(int(stack.size * effort / _PART_EFFORT), stack.size // _SHORTEST_PART, _MOST_PARTS)
        is_chain = self._seen is not None
        if count < 2:
            _solve_part(solver, self._batches[0], stack, how, reports, is_chain, None)
            return
        count -= count % 2
        while len(self._batches) < count:
            self._copies.append(solver._copy())
            self._batches.append(self._batches[0].sibling())
        parts = [slice(*ends) for ends in pairwise(stack.size * part // count for part in range(count + 1))]
        owners = [solver, *self._copies]

        def solve(number: int, heartbeat: Heartbeat) -> None:
            part = parts[number]
            _solve_part(
                owners[number],
                self._batches[number],
                stack.part(part),
                how,
                reports.part(part),
                is_chain,
                heartbeat,
            )

        share_out(range(count), solve, min(how.options.threads or usable_cores(), count))


def _bases_recur(reports: Reports, variables: int, seen: set[int]) -> bool:
    """Adds theirs to those that have been seen."""
    if len(seen) > _MOST_REMEMBERED:
        seen.clear()
    before, bases = len(seen), reports.records.view(np.int8)[:, 16 * variables : 17 * variables]
    seen.update(zlib.crc32(basis) for basis in bases)
    return len(seen) - before <= (1 - _RECURRING_SHARE) * len(bases)


def _order(stack: Stack, effort: float) -> Indices | None:
    """One in which each LP is like the last, if finding it costs little beside an LP of this effort. Each
    vector counts by its own spread."""
    varying = [vector for vector in _vectors(stack) if vector.ndim > 1]
    if stack.size < 3 or effort < _ORDERING_EFFORT * (
        stack.size * sum(each.shape[1] for each in varying) + 1000
    ):
        return None
    points = [np.where(np.abs(vector) < NO_BOUND, vector, 0.0) for vector in varying]
    points = [each / (np.ptp(each, axis=0).max(initial=0.0) or 1.0) for each in points]
    order = np.empty(stack.size, np.intp)
    k.order_by_nearness(np.ascontiguousarray(np.hstack([np.empty((stack.size, 0)), *points])), order)
    return order


def _vectors(stack: Stack) -> tuple[Numbers, ...]:
    return stack.c, stack.lower, stack.upper, *stack.blocks[0][1:]


def _solve_part(
    solver: Solver,
    batch: k.KeptBatch,
    stack: Stack,
    how: Solving,
    reports: Reports,
    is_chain: bool,
    heartbeat: Heartbeat | None,
) -> None:
    options, rules, settings = prepared(stack, how.on_one_thread())
    ended = False
    try:
        batch.begin(solver, _vectors(stack), settings, STARTS, tuple(reports), is_chain)
        run_slice(batch, options, rules, heartbeat)
        ended = True
    finally:
        batch.leave(ended)
