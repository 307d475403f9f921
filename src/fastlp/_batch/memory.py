"""Memory for the results of a batch."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats

_HUGE_PAGE = 1 << 18  # numbers
_LEAST_ON_HUGE_PAGES = _HUGE_PAGE // 4  # faults on so many small pages take longer than clearing a huge one
_MOST_ALIGNED = 4 * _HUGE_PAGE  # the ends of a larger table cost little beside its LPs


def empty_table(rows: int, width: int) -> Floats:
    """As `np.empty`, but one of a few megabytes lies wholly on huge pages where the system has them.

    NumPy asks for them from two pages' worth on, and gets them only between the boundaries that an array
    spans. Faults on the small pages at its ends would cost a short batch a fifth of its time.
    """
    size = rows * width
    if not _LEAST_ON_HUGE_PAGES <= size < _MOST_ALIGNED:
        return np.empty((rows, width))
    memory = np.empty((-(-size // _HUGE_PAGE) + 1) * _HUGE_PAGE)
    start = -memory.__array_interface__["data"][0] // memory.itemsize % _HUGE_PAGE
    return memory[start : start + size].reshape(rows, width)
