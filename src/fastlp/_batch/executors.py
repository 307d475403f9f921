"""Running the slices of a batch on an executor, and so on other processes or machines."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from typing import Any, Protocol

from fastlp._batch.slices import Reports, Solving, solve_sent_slice
from fastlp._engine.cores import POLL
from fastlp._model.stack import Stack

_TRIES = 3  # for each slice

Tick = Callable[[int], object]
"""Is told of so many more LPs that are solved."""


class Cluster(Protocol):
    """What a batch uses of a Dask client."""

    def get_executor(self) -> Any: ...
    def nthreads(self) -> Any: ...


def as_executor(given: Executor | Cluster) -> tuple[Executor, int | None]:
    """The executor, and the number of its threads if that can be known."""
    if hasattr(given, "get_executor") and not isinstance(given, Executor):
        return given.get_executor(), sum(given.nthreads().values())
    if not hasattr(given, "submit"):
        raise TypeError(f"executor must be a concurrent.futures.Executor or a Dask client, not {given!r}")
    return given, None


def parts_left(where: slice, parts: list[slice], tick: Tick) -> list[slice]:
    """Those that a slice has left, by their places in the batch. Its other LPs are counted as solved."""
    tick(parts[0].start if parts else where.stop - where.start)
    return [slice(where.start + part.start, where.start + part.stop) for part in parts]


def on_executor(
    stack: Stack,
    how: Solving,
    slices: list[slice],
    reports: Reports,
    tick: Tick,
    executor: Executor,
    most: int,
    shortest: int,
) -> None:
    """A slice that fails is sent again, which is safe because its result depends on nothing else. Dask, for
    one, reports an arbitrary error when a worker dies as its finished slices are being fetched."""
    waiting = deque((where, shortest) for where in slices)
    in_flight: dict[Future[tuple[Reports, list[slice]]], tuple[slice, int, int]] = {}

    def send(where: slice, shortest: int, attempt: int) -> None:
        future = executor.submit(solve_sent_slice, stack.part(where), how, shortest, os.urandom(16))
        in_flight[future] = where, shortest, attempt

    def receive(future: Future[tuple[Reports, list[slice]]]) -> None:
        where, shortest, attempt = in_flight.pop(future)
        try:
            found, parts = future.result()
        except Exception:
            if attempt == _TRIES or future.cancelled():
                raise
            send(where, shortest, attempt + 1)
        else:
            reports.put(where, found)
            waiting.extend((part, 0) for part in parts_left(where, parts, tick))

    try:
        while True:
            while waiting and len(in_flight) < most:
                send(*waiting.popleft(), 1)
            if not in_flight:
                return
            for future in wait(in_flight, POLL, FIRST_COMPLETED).done:
                receive(future)
    finally:
        for future in in_flight:
            future.cancel()
