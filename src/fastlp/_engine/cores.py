"""Using more than one core. No thread outlives its call, so a fork is safe."""

from __future__ import annotations

import os
import sys
import threading
from typing import TYPE_CHECKING, TypeVar

from fastlp._engine.quota import cpu_quota
from fastlp._kernel import Thread

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from fastlp._kernel import Tableau

Task = TypeVar("Task")

POLL = 0.1  # seconds; a wait with no end would not see Ctrl-C


class _Abandoned(Exception):
    """Another thread has failed, or the user has interrupted."""


def usable_cores() -> int:
    """The cores that the process may run on, or as many as its container's quota would keep busy."""
    if hasattr(os, "process_cpu_count"):
        count: int = os.process_cpu_count() or 1
    else:
        count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(count, cpu_quota() or count)


def _start(thread: Thread) -> None:
    if not sys.is_finalizing():  # by then a new thread never gets the GIL
        thread.start()


def _join(*threads: Thread) -> None:
    for thread in threads:
        while not thread.join(POLL):
            pass


def work_together(work: Callable[[Callable[..., None]], None], count: int) -> None:
    """Call ``work(heartbeat)`` on up to so many threads. The caller's is one of them, and so sees Ctrl-C.

    After a failure in one thread, the heartbeat raises in the others, and the first failure is passed on.
    """
    failures: list[BaseException] = []

    def heartbeat(*_: object) -> None:
        if failures:
            raise _Abandoned

    def help_out() -> None:
        try:
            work(heartbeat)
        except BaseException as error:
            failures.append(error)

    threads = [Thread(help_out) for _ in range(count - 1)]
    try:
        for thread in threads:
            _start(thread)
        work(heartbeat)
        _join(*threads)
    except BaseException as error:
        failures.append(error)
        _join(*threads)
    if failures:
        del failures[1:]
        raise failures.pop()  # left in the list, it would form a cycle that keeps the workspaces alive


def share_out(tasks: Iterable[Task], do: Callable[[Task, Callable[..., None]], None], count: int) -> None:
    """Each of so many threads takes the next task when it is free."""
    waiting, lock = iter(tasks), threading.Lock()

    def work(heartbeat: Callable[..., None]) -> None:
        while True:
            with lock:
                task = next(waiting, None)
            if task is None:
                return
            do(task, heartbeat)

    work_together(work, count)


class SecondThread:
    """Shares the rank-k updates of a tableau that delays its updates. It leaves when they stop coming."""

    def __init__(self, tableau: Tableau, threads: int | None) -> None:
        self._tableau, self._threads = tableau, threads
        self._thread: Thread | None = None

    def call_if_useful(self) -> None:
        if not self._tableau.delaying or (self._thread is not None and not self._thread.join(0)):
            return
        if (self._threads or usable_cores()) > 1:
            self._tableau.set_dismissed(False)
            self._thread = Thread(self._tableau.assist)
            _start(self._thread)

    def dismiss(self) -> None:
        if self._thread is not None:
            self._tableau.set_dismissed(True)
            _join(self._thread)
