"""The line that shows a long solve's progress on a terminal."""

from __future__ import annotations

import math
import shutil
from time import monotonic
from typing import TextIO

_DELAY = 1.0
_INTERVAL = 0.2


class ProgressLine:
    """Call it with each heartbeat. It appears after a second, and is wiped when the ``with`` ends."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._start = monotonic()
        self._due = self._start + _DELAY if stream.isatty() else math.inf
        self._width = 0

    def __call__(self, iterations: int, objective: float) -> None:
        now = monotonic()
        if now >= self._due:
            self._due = now + _INTERVAL
            line = f"{now - self._start:.0f} s, {iterations:,} iterations"
            if not math.isnan(objective):
                line += f", objective {objective:.10g}"
            self._draw(line[: shutil.get_terminal_size().columns - 1])

    def __enter__(self) -> ProgressLine:
        return self

    def __exit__(self, *_: object) -> None:
        if self._width:
            self._draw("")

    def _draw(self, line: str) -> None:
        self._stream.write(line.ljust(self._width) + "\r")
        self._stream.flush()
        self._width = len(line)
