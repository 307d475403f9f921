"""The values of x along a path, stored for each variable only where they change course."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from fastlp._model.arrays import Floats

_KNOT = np.dtype([("variable", np.intc), ("breakpoint", np.intc), ("value", float)])


class Knots:
    """Sorted by variable, and then by t."""

    def __init__(self, sections: list[tuple[bytes, list[float]]], n: int, is_linear: bool) -> None:
        """Each section has its knots as the kernel wrote them, and its values of t. It begins where the last
        one ended, with a knot for every variable. If x is linear, it ends so too."""
        self._times = np.concatenate([times for _, times in sections])
        self._firsts, self._is_linear = np.arange(n, dtype=np.int64) * len(self._times), is_linear
        keys, values, earlier = [], [], 0
        for written, times in sections:
            knots = np.frombuffer(written, _KNOT)
            keys.append(self._firsts[knots["variable"]] + knots["breakpoint"] + earlier)
            values.append(knots["value"])
            earlier += len(times)
        order = np.argsort(np.concatenate(keys))
        self._keys: NDArray[np.int64] = np.concatenate(keys)[order]
        self._values: Floats = np.concatenate(values)[order]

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
