"""Checking the arguments of a batch, before any LP is solved."""

from __future__ import annotations

import math
from itertools import combinations
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from fastlp._engine.plans import Rules
from fastlp._kernel import checked_matrix, is_plain_stack, surely_finite
from fastlp._model import arrays
from fastlp._model.stack import Stack

if TYPE_CHECKING:
    from fastlp._model.stack import Numbers

_CHECKED_AT_ONCE = 1 << 17
_SETTINGS = Rules().compiled()


class Allowed(NamedTuple):
    """What an argument may hold beside finite numbers, and how an error says so."""

    infinities: tuple[float, ...]
    words: str


FINITE = Allowed((), "finite")
UPPER_BOUNDS = Allowed((math.inf,), "finite or inf")
BOUNDS = Allowed((-math.inf, math.inf), "a number or infinite")


class Gatherer:
    """Checks the arguments of a batch one by one, and that their batch axes broadcast."""

    def __init__(self) -> None:
        self._batches: dict[tuple[int, ...], str] = {}
        self._readable = True

    def take(
        self, name: str, value: Any, shape: tuple[int, ...], allowed: Allowed | None = FINITE
    ) -> Numbers:
        """An argument of this `shape`, after any batch axes. With None `allowed`, it may hold NaN too."""
        if is_plain_stack(value, shape) and (not allowed or surely_finite(value, _SETTINGS)):
            self._batches.setdefault(value.shape[:1], name)
            return value  # type: ignore[no-any-return]
        array = as_numbers(name, value)
        if array.ndim == 0 and len(shape) == 1:
            array = np.broadcast_to(array, shape)
        batch = array.shape[: -len(shape)]
        if array.shape != batch + shape:
            stacked = ", ".join(map(str, ("batch", *shape)))
            raise ValueError(f"{name} must have shape {shape} or ({stacked}), not {array.shape}")
        if batch:
            self._batches.setdefault(batch, name)
            if 0 in array.strides or not array.size:
                array = _without_repeats(array, len(batch))
        if allowed and not surely_finite(array, _SETTINGS) and not _is_sound(array, allowed):
            raise ValueError(_flaw(name, array, len(batch), allowed))
        if batch and math.prod(array.shape[: len(batch)]) == 1:
            array = array.reshape(shape)  # the same for every LP
        if array.ndim == len(shape):
            return arrays.packed(array)
        self._batches.setdefault(array.shape[: len(batch)], name)
        self._readable = False
        return array

    def take_matrix(self, name: str, value: object, shape: tuple[int, int]) -> Numbers | arrays.Triplets:
        """A sparse one stays so where a Problem's would."""
        if type(value) is np.ndarray or not arrays.is_sparse(value):
            return self.take(name, value, shape)
        matrix = arrays.summed(name, arrays.as_triplets(name, value))
        if matrix.shape != shape:
            raise ValueError(f"{name} must have shape {shape}, not {matrix.shape}")
        return matrix if (dense := checked_matrix(matrix, shape[1])) is None else dense

    def stack(self, *fields: Any) -> tuple[Stack, tuple[int, ...]]:
        """The Stack with these fields after its size, and the batch's shape."""
        batch = _broadcast(self._batches)
        stack = Stack(math.prod(batch), *fields, readable=self._readable)  # type: ignore[misc]
        return stack.broadcast(batch) if len(self._batches) > 1 or len(batch) > 1 else stack, batch


def _broadcast(batches: dict[tuple[int, ...], str]) -> tuple[int, ...]:
    """The shape that these broadcast to. Each is given with the name of an argument that has it."""
    if len(batches) < 2:
        return next(iter(batches), (1,))
    for first, second in combinations(batches, 2):
        if any(1 != a != b != 1 for a, b in zip(first[::-1], second[::-1], strict=False)):
            few, many = (" x ".join(map(str, batch)) for batch in (first, second))
            raise ValueError(
                f"{batches[second]} holds {many} LPs, but {batches[first]} holds {few}: they do not broadcast"
            )
    return np.broadcast_shapes(*batches)


def as_numbers(name: str, value: Any) -> Numbers:
    if type(value) is np.ndarray and value.dtype.char == "d":
        return value
    if arrays.is_sparse(value):
        return arrays.as_triplets(name, value).toarray()
    if isinstance(value, np.ndarray) and np.can_cast(value.dtype, float) and not hasattr(value, "mask"):
        return np.asarray(value)  # it cannot overflow, and so may be converted after its check
    return arrays.as_floats(name, value)


def _without_repeats(array: Numbers, axes: int) -> Numbers:
    """With a length of one along each batch axis on which it cannot change."""
    return array[tuple(slice(None if stride and array.size else 1) for stride in array.strides[:axes])]


def _is_sound(array: Numbers, allowed: Allowed) -> bool:
    """A part at a time, which stays in the cache and lets Ctrl-C in. NaN wins both `max` and `min`."""
    if array.dtype.kind != "f" or not array.size:
        return True
    if array.size > _CHECKED_AT_ONCE:
        if len(array) == 1:
            return _is_sound(array[0], allowed)
        step = max(1, _CHECKED_AT_ONCE * len(array) // array.size)
        return all(_is_sound(array[start : start + step], allowed) for start in range(0, len(array), step))
    return all(math.isfinite(end) or end in allowed.infinities for end in (array.min(), array.max()))


def _flaw(name: str, array: Numbers, axes: int, allowed: Allowed) -> str:
    sound = np.isfinite(array) | np.isin(array, allowed.infinities)
    entry, index = arrays.entry_name(name, ~sound)
    owner = f"LP {index[0] if axes == 1 else index[:axes]}" if axes else "every LP"
    return f"{entry} is {array[index]} in {owner}, but must be {allowed.words}"
