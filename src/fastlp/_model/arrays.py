"""Turn users' numbers into checked float64 arrays, with errors that name the argument and index."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from fastlp._kernel import TOLERANCES, checked_vector

if TYPE_CHECKING:
    from typing import TypeAlias

    from numpy.typing import NDArray

Floats: TypeAlias = "NDArray[np.float64]"
Indices: TypeAlias = "NDArray[np.intp]"

NO_BOUND = TOLERANCES["NO_BOUND"]
"""A bound of this magnitude or more is infinite."""


class Triplets(NamedTuple):
    """A sparse matrix as its entries. Entries at the same place add up."""

    shape: tuple[int, int]
    rows: Indices
    columns: Indices
    values: Floats

    def __matmul__(self, x: Floats) -> Floats:
        return np.bincount(self.rows, self.values * x[self.columns], self.shape[0]).astype(np.float64)

    def toarray(self) -> Floats:
        dense = np.zeros(self.shape)
        with np.errstate(over="ignore"):
            for start in range(0, len(self.values), 1024):  # touching a huge matrix is slow: let Ctrl-C in
                part = slice(start, start + 1024)
                np.add.at(dense, (self.rows[part], self.columns[part]), self.values[part])
        return dense


def is_sparse(value: object) -> bool:
    """Whether this is a sparse matrix, ours or SciPy's, without importing SciPy."""
    return isinstance(value, Triplets) or hasattr(value, "tocoo")


def as_triplets(name: str, matrix: Any) -> Triplets:
    """A checked copy of a sparse matrix."""
    if len(matrix.shape) != 2:
        raise ValueError(f"{name} must have two dimensions, not shape {matrix.shape}")
    if not isinstance(matrix, Triplets):
        coo = matrix.tocoo()
        matrix = Triplets(coo.shape, coo.row, coo.col, coo.data)
    values = as_floats(name, matrix.values).copy()
    rows, columns = np.array(matrix.rows, np.intp), np.array(matrix.columns, np.intp)
    for k in np.flatnonzero(~np.isfinite(values))[:1]:
        raise ValueError(f"{name}[{rows[k]}, {columns[k]}] is {values[k]}, but must be finite")
    return Triplets((int(matrix.shape[0]), int(matrix.shape[1])), rows, columns, values)


def summed(name: str, matrix: Triplets) -> Triplets:
    """The same matrix, once it is known that no entries at the same place overflow together."""
    with np.errstate(over="ignore"):
        if np.isfinite(np.abs(matrix.values).sum()):
            return matrix
        places, which = np.unique(np.stack([matrix.rows, matrix.columns]), axis=1, return_inverse=True)
        totals: Any = np.bincount(which.reshape(-1), matrix.values)
    return as_triplets(name, Triplets(matrix.shape, places[0], places[1], totals))


def as_floats(name: str, value: object) -> Floats:
    """``value`` as a float64 array, not copied if it is one. ``None`` inside it becomes NaN."""
    if type(value) is np.ndarray and value.dtype == np.float64:
        return value
    try:
        if is_sparse(value):
            raise TypeError("it is sparse")
        if isinstance(value, np.ndarray) and np.count_nonzero(getattr(value, "mask", False)):
            raise TypeError("it has masked entries")
        if getattr(getattr(value, "dtype", None), "kind", "") in ("c", "M", "m"):
            raise TypeError(f"its type is {value.dtype}")  # type: ignore[attr-defined]
        return np.asarray(value, dtype=np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise TypeError(f"{name} must be a dense, rectangular array of real numbers: {error}") from None


def packed(array: NDArray[Any]) -> Floats:
    """The array as the kernel reads it: float64, C-ordered and aligned. Copied only if it must be."""
    ready = array.dtype == np.float64 and array.flags.c_contiguous and array.flags.aligned
    return array if ready else np.array(array, np.float64, order="C")


def entry_name(name: str, flawed: NDArray[np.bool_]) -> tuple[str, tuple[int, ...]]:
    """The first flawed entry, written as ``name[i, j]``, and its index."""
    index = tuple(int(i) for i in np.unravel_index(int(flawed.argmax()), flawed.shape))
    return (f"{name}[{', '.join(map(str, index))}]" if index else name), index


def require_finite(name: str, array: Floats, allowed: str = "finite") -> None:
    finite = np.isfinite(array)
    if np.count_nonzero(finite) < array.size:  # several times quicker than all() on a small array
        entry, index = entry_name(name, ~finite)
        raise ValueError(f"{entry} is {array[index]}, but must be {allowed}")


def frozen(array: Floats) -> Floats:
    array.setflags(write=False)
    return array


def as_costs(value: object, size: int | None = None) -> Floats:
    """A read-only copy of the costs. With ``size``, one number stands for all of them."""
    if (quick := checked_vector(value, -1 if size is None else size, False)) is not None:
        return quick
    costs = as_floats("c", value)
    if size is not None:
        costs = _at_length("c", costs, size)
    elif costs.ndim != 1:
        raise ValueError(f"c must have one dimension, not shape {costs.shape}")
    require_finite("c", costs)
    return frozen(costs.copy())


def as_bounds(name: str, value: object, size: int) -> Floats:
    """A read-only copy of one side's bounds at full length, with huge ones made infinite."""
    if (quick := checked_vector(value, size, True)) is not None:
        return quick
    bounds = _at_length(name, as_floats(name, value), size)
    if np.count_nonzero(np.isnan(bounds)):
        entry, _ = entry_name(name, np.isnan(bounds))
        raise ValueError(f"{entry} is nan or None; write -inf or inf for no limit")
    return frozen(np.where(np.abs(bounds) < NO_BOUND, bounds, np.copysign(np.inf, bounds)))


def _at_length(name: str, array: Floats, size: int) -> Floats:
    if array.ndim == 0:
        return np.full(size, array)
    if array.shape != (size,):
        raise ValueError(f"{name} must be one number or have shape ({size},), not {array.shape}")
    return array


def entries_of(matrix: Floats | Triplets) -> Triplets:
    if isinstance(matrix, Triplets):
        return matrix
    rows, columns = np.nonzero(matrix)
    return Triplets((len(matrix), matrix.shape[1]), rows, columns, matrix[rows, columns])
