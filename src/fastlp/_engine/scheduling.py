"""Cutting a batch into slices, and running them on threads or on an executor."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import contextmanager
from itertools import islice

from fastlp._engine.cores import usable_cores
from fastlp._engine.plans import prepared
from fastlp._engine.slices import Reports, Solving, solve_sent_slice, solve_slice
from fastlp._model.stack import Stack

_LONGEST_SLICE = 2048
_SLICE_CELLS = 1 << 21  # bounds what is converted, or sent to a worker, at a time
_THREAD_WORTH = 20_000  # cells of LPs, for which it pays to start a thread
_POLL = 0.1  # seconds; some platforms cannot interrupt a wait with no end

Tick = Callable[[int], object]


class _Abandoned(Exception):
    """Another thread has failed, or the user has interrupted."""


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
    """With a shared matrix an LP starts from the one before it, so the cuts cannot depend on the workers."""
    m, n = stack.shape
    if stack.shares_matrix:
        length, cells = max(stack.size // 64, 32), m + n
    else:
        length, cells = stack.size // (4 * workers), m * n
    length = max(1, min(length, _LONGEST_SLICE, _SLICE_CELLS // max(cells, 1)))
    return [slice(start, min(start + length, stack.size)) for start in range(0, stack.size, length)]


def _on_threads(
    stack: Stack, how: Solving, slices: list[slice], reports: Reports, tick: Tick, count: int
) -> None:
    """The caller's thread works too, and so sees Ctrl-C. No thread outlives the call, so a fork is safe."""
    waiting, lock = iter(slices), threading.Lock()
    failures: list[BaseException] = []

    def heartbeat(*_: object) -> None:
        if failures:
            raise _Abandoned

    def work() -> None:
        try:
            while not failures:
                with lock:
                    where = next(waiting, None)
                if where is None:
                    return
                solve_slice(stack.part(where), how, reports.part(where), heartbeat)
                with lock:
                    tick(where.stop - where.start)
        except BaseException as error:
            failures.append(error)

    helpers = [threading.Thread(target=work, name="fastlp-batch") for _ in range(count - 1)]
    try:
        for helper in helpers:
            helper.start()
        work()
        _join(helpers)
    except BaseException as error:
        failures.append(error)
        _join(helpers)
    if failures:
        raise failures[0]


def _join(threads: list[threading.Thread]) -> None:
    for thread in threads:
        while thread.is_alive():
            thread.join(_POLL)


def _on_executor(
    stack: Stack,
    how: Solving,
    slices: list[slice],
    reports: Reports,
    tick: Tick,
    executor: Executor,
    most: int,
) -> None:
    waiting = iter(slices)
    in_flight: dict[Future[Reports], slice] = {}
    try:
        while True:
            for where in islice(waiting, most - len(in_flight)):
                in_flight[executor.submit(solve_sent_slice, stack.part(where), how)] = where
            if not in_flight:
                return
            for future in wait(in_flight, _POLL, FIRST_COMPLETED).done:
                where = in_flight.pop(future)
                reports.put(where, future.result())
                tick(where.stop - where.start)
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
