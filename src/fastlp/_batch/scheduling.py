"""Cutting a batch into slices, and sharing them out among threads or an executor's workers."""

from __future__ import annotations

import threading
from concurrent.futures import Executor
from functools import partial
from itertools import pairwise, starmap
from typing import TYPE_CHECKING

import numpy as np

from fastlp._batch.executors import Cluster, Tick, as_executor, on_executor, parts_left
from fastlp._batch.memory import empty_table
from fastlp._batch.slices import Reports, Solving, share_slice, solve_slice
from fastlp._engine.cores import share_out, usable_cores
from fastlp._engine.progress import progress_bar
from fastlp._engine.run import Heartbeat
from fastlp._kernel import copy_optima
from fastlp._model.stack import Stack

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats

_LONGEST_SLICE = 2048
_SHORT_SLICE = 500_000  # cells of LPs: a few milliseconds
_SHORTEST_SWEEP, _LONGEST_SWEEP = 32, 16384  # the LPs of a slice with one matrix
_SWEEP_CELLS = 1 << 24  # of such a slice, unless that leaves more than 64 slices
_SLICE_CELLS = 1 << 21  # bounds what is converted, or sent to a worker, at a time
_JOINED_NUMBERS = 1 << 23  # the same, for the vectors of slices that are joined
_COPIED_AT_ONCE = 1 << 17  # numbers
_MOST_SHARING = 128  # threads on one slice
_THREAD_WORTH = 20_000  # cells of LPs, for which it pays to start a thread


def solve_stack(stack: Stack, how: Solving, executor: Executor | Cluster | None, progress: bool) -> Reports:
    workers = how.options.threads
    if executor is not None:
        executor, its_threads = as_executor(executor)
        workers = workers or its_threads
    if stack.size > 1:
        how = how.on_one_thread()
    m, n = stack.shape
    reports = Reports.empty(stack.size, m + n)
    worthwhile = 1 + stack.size * (m * n + 100) // _THREAD_WORTH
    is_one_slice = worthwhile == 1 and stack.size and stack.sweep_length in (0, stack.size)
    if is_one_slice and executor is None and not progress:
        solve_slice(stack if stack.readable else stack.part(slice(None)), how, reports)
        return reports
    workers = workers or usable_cores()
    if executor is None and not progress and stack.readable and how.in_kernel and not stack.sweep_length:
        return _as_one_slice(stack, how, reports, min(workers, worthwhile, stack.size, _MOST_SHARING))
    slices, shortest = _cut_sweeps(stack, how) if stack.sweep_length else (_cut_unrelated(stack, workers), 0)
    with progress_bar(stack.size, progress) as tick:
        if executor is not None:
            on_executor(stack, how, slices, reports, tick, executor, max(8, 2 * workers), shortest)
        else:
            while slices:
                count = min(workers, len(slices), worthwhile)
                slices, shortest = _on_threads(stack, how, slices, reports, tick, count, shortest), 0
    return reports


def _cut_sweeps(stack: Stack, how: Solving) -> tuple[list[slice], int]:
    """An LP's answer depends on those before it in its slice, so the cuts cannot depend on the workers.
    Each slice has to find its bases anew, so they are long. A lone sweep that is worth threads gets a
    multiple of four.

    A cold start takes about min(m, n) pivots, and may outweigh a slice of fewer LPs. Such slices stay joined
    until the effort is known. The length that they may then be cut to is returned too, or zero.
    """
    sweep, (m, n) = stack.sweep_length, stack.shape
    worth_a_pool = max(_SWEEP_CELLS // (m * n + 1), sweep // 64, _SHORTEST_SWEEP)
    count = -(-sweep // max(1, min(worth_a_pool, _LONGEST_SWEEP, _SLICE_CELLS // (m + n + 1))))
    if stack.size == sweep >= 4 * _SHORTEST_SWEEP and sweep * (m * n + 100) >= 2 * _SHORT_SLICE:
        count += -count % 4
    length, shortest = -(-sweep // count), 0
    if length < min(m, n) and how.in_kernel:
        count = min(count, -(-sweep * (m + n) // _JOINED_NUMBERS))
        length, shortest = -(-sweep // count), length
    return [
        slice(start, min(start + length, first + sweep))
        for first in range(0, stack.size, sweep)
        for start in range(first, first + sweep, length)
    ], shortest


def _cut_unrelated(stack: Stack, workers: int) -> list[slice]:
    """Each round of slices takes half of what is left (factoring), so that the workers finish together. The
    last takes all, since lanes stand idle at the end of every slice."""
    m, n = stack.shape
    longest = max(1, min(_LONGEST_SLICE, _SLICE_CELLS // max(m * n, 1)))
    short = max(1, _SHORT_SLICE // (m * n + 100))
    ends = [0]
    while left := stack.size - ends[-1]:
        share = -(-left // workers)
        length = min(longest, share if share <= short else -(-share // 2))
        ends += [ends[-1] + min(k * length, left) for k in range(1, min(workers, -(-left // length)) + 1)]
    return list(starmap(slice, pairwise(ends)))


def _as_one_slice(stack: Stack, how: Solving, reports: Reports, count: int) -> Reports:
    """Unrelated LPs that need no conversion. The threads share them out in the kernel."""
    counter = np.zeros(1, "l")
    share_out(range(count), partial(share_slice, stack, how, reports, counter), count)
    return reports


def _on_threads(
    stack: Stack, how: Solving, slices: list[slice], reports: Reports, tick: Tick, count: int, shortest: int
) -> list[slice]:
    """Returns the parts that are left."""
    lock, left = threading.Lock(), []

    def solve(where: slice, heartbeat: Heartbeat) -> None:
        parts = solve_slice(stack.part(where), how, reports.part(where), heartbeat, shortest)
        with lock:
            left.extend(parts_left(where, parts, tick))

    share_out(slices, solve, count)
    return left


def optima_on_threads(reports: Reports, start: int, size: int, threads: int | None) -> Floats:
    """So many numbers of each record, or NaN. In the easiest sweeps, this is a tenth of the work."""
    values, step = empty_table(len(reports.status), size), -(-_COPIED_AT_ONCE // max(size, 1))
    if values.size < 2 * _COPIED_AT_ONCE:
        copy_optima(reports.records, reports.status, start, values)
        return values
    parts = [slice(first, first + step) for first in range(0, len(values), step)]

    def copy(part: slice, _: Heartbeat) -> None:
        copy_optima(reports.records[part], reports.status[part], start, values[part])

    share_out(parts, copy, min(threads or usable_cores(), len(parts)))
    return values
