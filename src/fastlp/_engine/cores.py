"""How many cores this process may use, and the second thread of a large solve."""

from __future__ import annotations

import os
from contextlib import suppress
from threading import Thread
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fastlp._kernel import Tableau


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class SecondThread:
    """Shares the rank-k updates of a tableau that holds pivots back. It leaves when they stop coming."""

    def __init__(self, tableau: Tableau, threads: int | None) -> None:
        self._tableau, self._threads = tableau, threads
        self._thread: Thread | None = None

    def call_if_useful(self) -> None:
        if not self._tableau.holding or (self._thread is not None and self._thread.is_alive()):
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
