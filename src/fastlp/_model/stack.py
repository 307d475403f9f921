"""Many LPs of one shape, held as arrays that may each have a leading batch axis."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from fastlp._model import arrays

if TYPE_CHECKING:
    from typing import TypeAlias

    from numpy.typing import NDArray

    from fastlp._model.arrays import Floats

Numbers: TypeAlias = "NDArray[Any]"
"""Real numbers of any type. They become float64 a slice at a time, so that a batch is never copied whole."""


class Rows(NamedTuple):
    A: Numbers
    lower: Numbers
    upper: Numbers


class Stack(NamedTuple):
    """An array with one more axis than its own (two for a matrix, else one) differs from LP to LP."""

    size: int
    c: Numbers
    lower: Numbers
    upper: Numbers
    blocks: tuple[Rows, ...]
    maximize: bool = False
    offset: float = 0.0

    @property
    def shape(self) -> tuple[int, int]:
        return sum(rows.A.shape[-2] for rows in self.blocks), self.c.shape[-1]

    @property
    def shares_matrix(self) -> bool:
        return all(rows.A.ndim == 2 for rows in self.blocks)

    def part(self, where: slice | int) -> Stack:
        """Some of the LPs, or one without its batch axis, as float64 arrays that the kernel can read."""

        def cut(array: Numbers, own: int = 1) -> Floats:
            part = array[where] if array.ndim > own else array
            readable = own == 1 and part.dtype == np.float64 and part.flags.aligned  # a vector may be strided
            return part if readable else arrays.packed(part)

        size = len(range(self.size)[where]) if isinstance(where, slice) else 1
        blocks = tuple(Rows(cut(A, 2), cut(lower), cut(upper)) for A, lower, upper in self.blocks)
        return Stack(size, cut(self.c), cut(self.lower), cut(self.upper), blocks, self.maximize, self.offset)
