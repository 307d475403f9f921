"""`linprog`'s arguments as C-ordered float64 arrays. Numba chooses each conversion by the argument's type."""

from __future__ import annotations

from typing import Any

import numpy as np
from numba import types
from numba.core.errors import TypingError
from numba.extending import overload, register_jitable

from fastlp._model.arrays import Floats

_REAL = (types.Boolean, types.Integer, types.Float)
_SEQUENCES = (types.List, types.ListType, types.UniTuple)
_NOTHING = np.empty(0)


def is_absent(kind: Any) -> bool:
    return kind is None or isinstance(kind, types.NoneType) or getattr(kind, "value", 0) is None


def require_numbers(name: str, kind: Any, dimensions: tuple[int, ...]) -> None:
    """Refuse a type that `floats` cannot take, or that has another number of dimensions."""
    entry, found = kind, 0
    while isinstance(entry, (types.Array, *_SEQUENCES)):
        entry, found = entry.dtype, found + getattr(entry, "ndim", 1)
    if not isinstance(entry, _REAL) or found not in dimensions:
        wanted = " or ".join(map(str, dimensions))
        raise TypingError(f"{name} must be an array of real numbers with {wanted} dimensions, not {kind}")


def is_pair(kind: Any) -> bool:
    """Whether this is a tuple of two bounds, each a number or None."""
    entries = kind if isinstance(kind, types.BaseTuple) else ()
    return len(entries) == 2 and all(isinstance(entry, (*_REAL, types.NoneType)) for entry in entries)


def are_pairs(kind: Any) -> bool:
    return isinstance(kind, _SEQUENCES) and is_pair(kind.dtype)


@register_jitable
def is_vector(array: Floats) -> bool:
    """One number, a vector, a row or a column."""
    return array.ndim < 2 or array.size in array.shape


@register_jitable
def rows_fit(A: Floats, b: Floats, n: int) -> bool:
    return is_vector(b) and len(A) == b.size and (A.ndim == 1 or A.shape[-1] == n)


def floats(value: Any) -> Any:
    """Not copied if it is such an array. None is an empty one, and within a pair it is NaN."""
    raise NotImplementedError("only for compiled code")


@overload(floats, strict=False)
def _floats(value: Any) -> Any:
    if is_absent(value):
        return lambda value: _NOTHING
    if isinstance(value, types.Array):
        if value.dtype == types.float64 and value.layout == "C" and value.aligned:
            return lambda value: value
        return lambda value: np.ascontiguousarray(value.astype(np.float64))
    if is_pair(value):
        return lambda value: np.array((_bound(value[0]), _bound(value[1])))
    if are_pairs(value):
        return _from_pairs
    if not isinstance(value, _SEQUENCES):
        return lambda value: np.array(value, np.float64)
    return _from_numbers if isinstance(value.dtype, _REAL) else _from_rows


def _from_numbers(value: Any) -> Any:
    vector = np.empty(len(value))
    for k, number in enumerate(value):
        vector[k] = number
    return vector


def _from_rows(value: Any) -> Any:
    """Rows of different lengths give a square of NaN, which is no vector, no bounds and no valid matrix."""
    length = len(value[0]) if len(value) else 0
    matrix = np.empty((len(value), length))
    for i, row in enumerate(value):
        if len(row) != length:
            return np.full((3, 3), np.nan)
        for j, number in enumerate(row):
            matrix[i, j] = number
    return matrix


def _from_pairs(value: Any) -> Any:
    pairs = np.empty((len(value), 2))
    for k, pair in enumerate(value):
        pairs[k, 0], pairs[k, 1] = _bound(pair[0]), _bound(pair[1])
    return pairs


def _bound(value: Any) -> Any:
    raise NotImplementedError("only for compiled code")


@overload(_bound, strict=False)
def _typed_bound(value: Any) -> Any:
    return (lambda value: np.nan) if is_absent(value) else (lambda value: np.float64(value))
