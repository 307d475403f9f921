"""Many LPs of one shape, held as arrays that may each have leading batch axes."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from fastlp._model import arrays

if TYPE_CHECKING:
    from typing import TypeAlias

    from numpy.typing import NDArray

Numbers: TypeAlias = "NDArray[Any]"
"""Real numbers of any type. They become float64 a slice at a time, so that a batch is never copied whole."""

_SHORTEST_SWEEP = 64  # fewer LPs on one matrix gain more from SIMD lanes than from each other's bases


class Rows(NamedTuple):
    A: Numbers | arrays.Triplets
    lower: Numbers
    upper: Numbers


class Stack(NamedTuple):
    """An array with more axes than its own (two for a matrix, else one) differs from LP to LP. It has one
    batch axis of `size`, or all the batch's axes, over which the LPs are counted in C order."""

    size: int
    c: Numbers
    lower: Numbers
    upper: Numbers
    blocks: tuple[Rows, ...]
    maximize: bool = False
    offset: float = 0.0
    readable: bool = False  # whether the kernel is known to read it as it is

    @property
    def shape(self) -> tuple[int, int]:
        return sum([rows.A.shape[-2] for rows in self.blocks]), self.c.shape[-1]

    @property
    def sweep_length(self) -> int:
        """How many LPs in a row share their matrices. Zero if they are to be solved as unrelated."""
        length = self.size
        for rows in self.blocks:
            if isinstance(rows.A, np.ndarray) and rows.A.ndim > 2:
                length = min(length, _repeats(rows.A))
                if length < _SHORTEST_SWEEP:
                    return 0
        return length

    def broadcast(self, batch: tuple[int, ...]) -> Stack:
        """From arrays whose batch axes only broadcast to `batch`. Nothing is copied."""
        return self._each(self.size, lambda array, own: _spread(array, own, batch))

    def part(self, where: slice | int) -> Stack:
        """Some of the LPs, or one without its batch axis, as float64 arrays that the kernel can read."""
        lps = range(self.size)[where] if isinstance(where, slice) else range(where, where + 1)
        length = self.sweep_length
        in_one_sweep = length and lps.start // length == (lps.stop - 1) // length

        def cut(array: Numbers, own: int) -> Numbers:
            if array.ndim > own:
                array = _take(array, own, lps.start if own == 2 and in_one_sweep else where)
            readable = own == 1 and array.dtype == np.float64 and array.flags.aligned  # it may be strided
            return array if readable else arrays.packed(array)

        return self._each(len(lps), cut)

    def _each(self, size: int, change: Callable[[Numbers, int], Numbers]) -> Stack:
        """`change` is given each array and the number of its own axes. A sparse matrix is left as it is."""
        columns = change(self.c, 1), change(self.lower, 1), change(self.upper, 1)
        blocks = [
            Rows(change(A, 2) if isinstance(A, np.ndarray) else A, change(lower, 1), change(upper, 1))
            for A, lower, upper in self.blocks
        ]
        return Stack(size, *columns, tuple(blocks), self.maximize, self.offset)


def _repeats(matrices: Numbers) -> int:
    """How many times in a row each matrix occurs."""
    count, axis = 1, matrices.ndim - 3
    while axis >= 0 and not (matrices.strides[axis] and matrices.shape[axis] > 1):
        count *= matrices.shape[axis]
        axis -= 1
    return count


def _spread(array: Numbers, own: int, batch: tuple[int, ...]) -> Numbers:
    """Over the whole batch, and along a single axis if one stride leads from each LP to the next."""
    if array.ndim == own:
        return array
    shape = array.shape[-own:]
    array = np.broadcast_to(array, batch + shape)
    axes = [(length, stride) for length, stride in zip(batch, array.strides, strict=False) if length != 1]
    if 0 in batch or all(outer == length * inner for (_, outer), (length, inner) in pairwise(axes)):
        return array.reshape(int(np.prod(batch)), *shape)
    return array


def _take(array: Numbers, own: int, where: slice | int) -> Numbers:
    batch = array.shape[:-own]
    if len(batch) == 1:
        return array[where]
    lps = np.arange(*where.indices(int(np.prod(batch)))) if isinstance(where, slice) else where
    return array[np.unravel_index(lps, batch)]
