"""Checking the arguments of a batch, before any LP is solved."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._engine.plans import Rules
from fastlp._kernel import surely_finite
from fastlp._model import arrays

if TYPE_CHECKING:
    from fastlp._model.stack import Numbers

_CHECKED_AT_ONCE = 1 << 20
_SETTINGS = Rules().compiled()


class Gatherer:
    """Checks the arguments of a batch one by one, and that they agree on how many LPs there are."""

    def __init__(self) -> None:
        self._first: tuple[str, int] | None = None

    @property
    def size(self) -> int:
        return 1 if self._first is None else self._first[1]

    def take(self, name: str, value: object, shape: tuple[int, ...], *, allow: str = "") -> Numbers:
        """An argument of this `shape`, or a stack of them. `allow` is "", "inf" or "nan" (and inf)."""
        array = as_numbers(name, value)
        batched = array.ndim == len(shape) + 1
        if array.ndim == 0 and len(shape) == 1:
            array = np.broadcast_to(array, shape)
        if array.shape[batched:] != shape:
            stacked = ", ".join(map(str, ("batch", *shape)))
            raise ValueError(f"{name} must have shape {shape} or ({stacked}), not {array.shape}")
        if batched:
            self._note_size(name, len(array))
        if allow != "nan":
            _require_numbers(name, array, batched, allow == "inf")
        if batched and len(array) and (array.strides[0] == 0 or not array.size):
            array, batched = array[0], False  # the same for every LP
        return array if batched else arrays.packed(array)

    def _note_size(self, name: str, size: int) -> None:
        self._first = self._first or (name, size)
        if size != self.size:
            raise ValueError(f"{name} holds {size} LPs, but {self._first[0]} holds {self.size}")


def as_numbers(name: str, value: Any) -> Numbers:
    if arrays.is_sparse(value):
        return arrays.as_triplets(name, value).toarray()
    if isinstance(value, np.ndarray) and np.can_cast(value.dtype, float) and not hasattr(value, "mask"):
        return np.asarray(value)  # it cannot overflow, and so may be converted after its check
    return arrays.as_floats(name, value)


def _require_numbers(name: str, array: Numbers, batched: bool, allow_inf: bool) -> None:
    stack = array if batched else array[None]
    step = max(1, _CHECKED_AT_ONCE // max(1, math.prod(stack.shape[1:])))
    for start in range(0, len(stack), step):
        chunk = stack[start : start + step]
        if surely_finite(chunk, _SETTINGS):
            continue
        sound = chunk == chunk if allow_inf else np.isfinite(chunk)
        if not sound.all():
            _, (lp, *place) = arrays.entry_name(name, ~sound)
            index = [start + lp, *place] if batched else place
            owner = f"LP {start + lp}" if batched else "every LP"
            wanted = "a number or infinite" if allow_inf else "finite"
            raise ValueError(f"{name}{index} is {array[tuple(index)]} in {owner}, but must be {wanted}")
