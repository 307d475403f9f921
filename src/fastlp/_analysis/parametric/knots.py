"""The values of x along a path, stored for each variable only where they change course."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from fastlp._model.arrays import Floats


class Knots:
    """Sorted by variable, and then by t."""

    def __init__(
        self, keys: NDArray[np.int64], values: Floats, times: list[float], n: int, is_linear: bool
    ) -> None:
        """A key is its variable times the count of times, plus its place among them. Every variable has a
        knot at the first t, and if x is linear at the last too."""
        self._keys, self._values, self._times, self._is_linear = keys, values, np.array(times), is_linear
        self._firsts = np.arange(n, dtype=np.int64) * len(times)

    def at(self, t: Floats) -> Floats:
        """A row for each t, which must be within their range."""
        pieces = np.searchsorted(self._times[1:-1], t, "right")
        left = np.searchsorted(self._keys, self._firsts + pieces[:, None], "right") - 1
        if not self._is_linear or len(self._times) == 1:
            return self._values[left]
        start, end = (self._times[self._keys[place] - self._firsts] for place in (left, left + 1))
        first, second = self._values[left], self._values[left + 1]
        share = (t[:, None] - start) / (end - start)
        return np.where(share == 1, second, first + share * (second - first))
