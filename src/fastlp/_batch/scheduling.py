"""Cutting a batch into slices, and sharing them out among threads or an executor's workers."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache

from fastlp._batch.executors import Cluster, Tick, as_executor, on_executor
from fastlp._batch.slices import Reports, Solving, solve_slice
from fastlp._engine.cores import usable_cores, work_together
from fastlp._engine.run import Heartbeat
from fastlp._model.options import Options
from fastlp._model.stack import Stack

_LONGEST_SLICE = 2048
_LANES = 8
_LONGEST_SWEEP = 16384
_SWEEP_CELLS = 1 << 26  # of a slice with one matrix, unless that leaves more than 64 slices
_SLICE_CELLS = 1 << 21  # bounds what is converted, or sent to a worker, at a time
_THREAD_WORTH = 20_000  # cells of LPs, for which it pays to start a thread


def solve_stack(stack: Stack, how: Solving, executor: Executor | Cluster | None, progress: bool) -> Reports:
    workers = how.options.threads
    if executor is not None:
        executor, its_threads = as_executor(executor)
        workers = workers or its_threads
    if stack.size > 1:
        how = Solving(_on_one_thread(how.options), how.basis)
    m, n = stack.shape
    reports = Reports.empty(stack.size, m + n)
    worthwhile = 1 + stack.size * (m * n + 100) // _THREAD_WORTH
    if executor is None and not progress and worthwhile == 1 and stack.size and not stack.sweep_length:
        return solve_slice(stack.part(slice(None)), how, reports)
    workers = workers or usable_cores()
    slices = _cut(stack, workers)
    with _progress_bar(stack.size, progress) as tick:
        if executor is not None:
            on_executor(stack, how, slices, reports, tick, executor, max(8, 2 * workers))
        else:
            _on_threads(stack, how, slices, reports, tick, min(workers, len(slices), worthwhile))
    return reports


@lru_cache(maxsize=32)
def _on_one_thread(options: Options) -> Options:
    """The cores go to the LPs, and not to the updates within one."""
    return replace(options, threads=1)


def _cut(stack: Stack, workers: int) -> list[slice]:
    return _cut_sweeps(stack) if stack.sweep_length else _cut_unrelated(stack, workers)


def _cut_sweeps(stack: Stack) -> list[slice]:
    """An LP's answer depends on those before it in its slice, so the cuts cannot depend on the workers.
    Each slice has to find its bases anew, so they are long, and only a few where the sweep is short."""
    sweep = stack.sweep_length
    m, n = stack.shape
    longest = min(
        _LONGEST_SWEEP, _SLICE_CELLS // (m + n + 1), max(_SWEEP_CELLS // (m * n + 1), sweep // 64, 32)
    )
    count = -(-sweep // max(longest, 1))
    if stack.size == sweep and sweep >= 4 * 32 and sweep * (m * n + 100) >= 64 * _THREAD_WORTH:
        count += -count % 4
    length = -(-sweep // count)
    return [
        slice(start, min(start + length, first + sweep))
        for first in range(0, stack.size, sweep)
        for start in range(first, first + sweep, length)
    ]


def _cut_unrelated(stack: Stack, workers: int) -> list[slice]:
    """The slices shrink towards the end, so that the workers finish together."""
    m, n = stack.shape
    longest = max(1, min(_LONGEST_SLICE, _SLICE_CELLS // max(m * n, 1)))
    shortest = max(1, _THREAD_WORTH // (m * n + 100))
    slices, start = [], 0
    while start < stack.size:
        left = stack.size - start
        length = min(longest, max(shortest, left // (2 * workers - 1)))
        length = min(left, length + -length % _LANES if m * n * _LANES <= _THREAD_WORTH * 2 else length)
        slices.append(slice(start, start + length))
        start += length
    return slices


def _on_threads(
    stack: Stack, how: Solving, slices: list[slice], reports: Reports, tick: Tick, count: int
) -> None:
    waiting, lock = iter(slices), threading.Lock()

    def work(heartbeat: Heartbeat) -> None:
        while True:
            with lock:
                where = next(waiting, None)
            if where is None:
                return
            solve_slice(stack.part(where), how, reports.part(where), heartbeat)
            with lock:
                tick(where.stop - where.start)

    work_together(work, count)


@contextmanager
def _progress_bar(total: int, wanted: bool) -> Iterator[Tick]:
    if not wanted:
        yield lambda _: None
        return
    try:
        from tqdm.auto import tqdm
    except ImportError:
        raise ImportError("progress=True needs tqdm: pip install tqdm") from None
    with tqdm(total=total, unit="LP") as bar:
        yield bar.update
