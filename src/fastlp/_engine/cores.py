"""Using more than one core. No thread works on after its call has ended, so a fork is safe."""

from __future__ import annotations

import _thread
import os
from contextlib import suppress
from threading import Thread
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable

    from fastlp._kernel import Tableau

POLL = 0.1  # seconds; some platforms cannot interrupt a wait with no end


class _Abandoned(Exception):
    """Another thread has failed, or the user has interrupted."""


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def work_together(work: Callable[[Callable[..., None]], None], count: int) -> None:
    """Call ``work(heartbeat)`` on so many threads. The caller's is one of them, and so sees Ctrl-C.

    After a failure in one thread, the heartbeat raises in the others, and the first failure is passed on.
    """
    failures: list[BaseException] = []
    started: list[int] = []
    ended: list[None] = []
    signal = _thread.allocate_lock()

    def heartbeat(*_: object) -> None:
        if failures:
            raise _Abandoned

    def helper() -> None:
        try:
            work(heartbeat)
        except BaseException as error:
            failures.append(error)
        ended.append(None)
        with suppress(RuntimeError):  # not locked: the caller has yet to wait
            signal.release()

    def wait() -> None:
        while len(ended) < len(started):
            signal.acquire(timeout=POLL)

    try:
        with suppress(RuntimeError):  # no more threads to be had
            for _ in range(count - 1):
                # Thread.start would wait for the other core to wake, which takes as long as a small batch.
                started.append(_thread.start_new_thread(helper, ()))
        work(heartbeat)
        wait()
    except BaseException as error:
        failures.append(error)
        wait()
    if failures:
        raise failures[0]


class SecondThread:
    """Shares the rank-k updates of a tableau that delays its updates. It leaves when they stop coming."""

    def __init__(self, tableau: Tableau, threads: int | None) -> None:
        self._tableau, self._threads = tableau, threads
        self._thread: Thread | None = None

    def call_if_useful(self) -> None:
        if not self._tableau.delaying or (self._thread is not None and self._thread.is_alive()):
            return
        if (self._threads or usable_cores()) > 1:
            self._tableau.set_dismissed(False)
            self._thread = Thread(target=self._tableau.assist, name="fastlp-update")
            with suppress(RuntimeError):  # no thread to be had: the solve goes on alone
                self._thread.start()

    def dismiss(self) -> None:
        if self._thread is not None and self._thread.is_alive():
            self._tableau.set_dismissed(True)
            self._thread.join()
