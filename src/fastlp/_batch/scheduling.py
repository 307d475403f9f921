"""Cutting a batch into slices, and running them on threads or on an executor."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import contextmanager
from itertools import islice

from fastlp._batch.slices import Reports, Solving, solve_sent_slice, solve_slice
from fastlp._engine.cores import POLL, usable_cores, work_together
from fastlp._engine.plans import prepared
from fastlp._engine.run import Heartbeat
from fastlp._model.stack import Stack

_LONGEST_SLICE = 2048
_SLICE_CELLS = 1 << 21  # bounds what is converted, or sent to a worker, at a time
_THREAD_WORTH = 20_000  # cells of LPs, for which it pays to start a thread
_TRIES = 3  # for each slice on an executor

Tick = Callable[[int], object]


def solve_stack(stack: Stack, how: Solving, executor: Executor | None, progress: bool) -> Reports:
    if executor is not None and not hasattr(executor, "submit"):
        raise TypeError(f"executor must be a concurrent.futures.Executor, not {executor!r}")
    workers = how.options.threads or usable_cores()
    if stack.size > 1:  # the cores go to the LPs, and not to the updates within one
        how = how._replace(options=prepared(**{**vars(how.options), "threads": 1}).options)
    reports = Reports.empty(stack)
    slices = _cut(stack, workers)
    with _progress_bar(stack.size, progress) as tick:
        if executor is not None:
            _on_executor(stack, how, slices, reports, tick, executor, max(8, 2 * workers))
        else:
            m, n = stack.shape
            worthwhile = 1 + stack.size * (m * n + 100) // _THREAD_WORTH
            _on_threads(stack, how, slices, reports, tick, min(workers, len(slices), worthwhile))
    return reports


def _cut(stack: Stack, workers: int) -> list[slice]:
    """With a shared matrix an LP starts from the one before it, so the cuts cannot depend on the workers.
    Otherwise the slices shrink towards the end, so that the workers finish together."""
    m, n = stack.shape
    shared = stack.shares_matrix
    longest = max(1, min(_LONGEST_SLICE, _SLICE_CELLS // max(m + n if shared else m * n, 1)))
    shortest = max(stack.size // 64, 32) if shared else max(1, _THREAD_WORTH // (m * n + 100))
    slices, start = [], 0
    while start < stack.size:
        left = stack.size - start
        length = min(left, longest, shortest if shared else max(shortest, left // (2 * workers - 1)))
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


def _on_executor(
    stack: Stack,
    how: Solving,
    slices: list[slice],
    reports: Reports,
    tick: Tick,
    executor: Executor,
    most: int,
) -> None:
    """A slice that fails is sent again, which is safe because its result depends on nothing else. Dask, for
    one, reports an arbitrary error when a worker dies as its finished slices are being fetched."""
    waiting = iter(slices)
    in_flight: dict[Future[Reports], tuple[slice, int]] = {}

    def send(where: slice, attempt: int) -> None:
        future = executor.submit(solve_sent_slice, stack.part(where), how, os.urandom(16))
        in_flight[future] = where, attempt

    def receive(future: Future[Reports]) -> None:
        where, attempt = in_flight.pop(future)
        try:
            found = future.result()
        except Exception:
            if attempt == _TRIES or future.cancelled():
                raise
            send(where, attempt + 1)
        else:
            reports.put(where, found)
            tick(where.stop - where.start)

    try:
        while True:
            for where in islice(waiting, most - len(in_flight)):
                send(where, 1)
            if not in_flight:
                return
            for future in wait(in_flight, POLL, FIRST_COMPLETED).done:
                receive(future)
    finally:
        for future in in_flight:
            future.cancel()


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
