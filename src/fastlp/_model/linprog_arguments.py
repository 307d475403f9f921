"""SciPy's rules for the shapes of `linprog`'s arrays, and the errors for breaking them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from fastlp._model import arrays, labels
from fastlp._model.options import require_memory

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats, Triplets


class Arrays(NamedTuple):
    c: Floats
    A_ub: Floats | Triplets
    b_ub: Floats
    A_eq: Floats | Triplets
    b_eq: Floats
    bounds: Floats  # one pair, or one for each variable


def clean(c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any, max_memory: float) -> Arrays:
    """C-ordered float64 arrays, or Triplets, of shapes that agree. They are finite, but for absent bounds."""
    costs = as_cost_vector(c)
    n = len(costs)
    if labels.any_labelled(c, A_ub, b_ub, A_eq, b_eq, bounds):
        labels.of_linprog(c, A_ub, b_ub, A_eq, b_eq, bounds)  # for its warnings
    inequalities, equations = as_matrix("A_ub", A_ub, n), as_matrix("A_eq", A_eq, n)
    return Arrays(
        costs,
        *_as_rows("A_ub", inequalities, "b_ub", b_ub, max_memory),
        *_as_rows("A_eq", equations, "b_eq", b_eq, max_memory),
        _as_pairs(bounds, n),
    )


def as_cost_vector(c: object) -> Floats:
    if c is None:
        raise TypeError("c must be an array of costs, not None")
    costs = as_vector("c", c)
    if len(costs) == 0:
        raise ValueError("c must hold at least one cost")
    return costs


def as_vector(name: str, value: object) -> Floats:
    """A scalar, a row or a column, as a vector. It is finite, but that inf in ``b_ub`` means no bound."""
    array = arrays.as_floats(name, value)
    if sum(size != 1 for size in array.shape) > 1:
        raise ValueError(f"{name} must have one dimension, not shape {array.shape}")
    vector = arrays.packed(array.reshape(-1))
    if name == "b_ub":
        arrays.require_finite(name, np.where(vector == np.inf, 0.0, vector), "finite or inf")
    else:
        arrays.require_finite(name, vector)
    return vector


def as_matrix(name: str, value: Any, n: int) -> Any:
    """Checks the shape alone: an array is not converted before its size has been approved."""
    if value is None:
        return np.empty((0, n))
    matrix: Floats | Triplets
    if arrays.is_sparse(value):
        matrix = arrays.as_triplets(name, value)
    else:
        matrix = value if isinstance(value, np.ndarray) else arrays.as_floats(name, value)
    if len(matrix.shape) != 2 or matrix.shape[1] != n:
        raise ValueError(f"{name} must have shape (rows, {n}), one column for each cost, not {matrix.shape}")
    return matrix


def _as_rows(name: str, matrix: Any, sides_name: str, sides: object, max_memory: float) -> tuple[Any, Floats]:
    if arrays.is_sparse(matrix):
        matrix = arrays.summed(name, matrix)
    else:
        if not (matrix.dtype == np.float64 and matrix.flags.c_contiguous):
            require_memory(matrix.shape[0], matrix.shape[1], max_memory)  # for the copy
        matrix = arrays.packed(arrays.as_floats(name, matrix))
        arrays.require_finite(name, matrix)
    return matrix, as_sides(sides_name, sides, matrix)


def as_sides(name: str, sides: object, matrix: Floats | Triplets) -> Floats:
    """``b_ub`` or ``b_eq``."""
    vector, m = np.empty(0) if sides is None else as_vector(name, sides), matrix.shape[0]
    if len(vector) != m:
        raise ValueError(
            f"{name} must hold one value for each of the {m} rows of A{name[1:]}, not {len(vector)}"
        )
    return vector


def as_bound_pairs(bounds: Any, n: int) -> Floats:
    """Shape (n, 2). NaN stands for no bound."""
    pairs = _as_pairs(bounds, n)
    return pairs[None].repeat(n, 0) if pairs.ndim == 1 else pairs


def _as_pairs(bounds: Any, n: int) -> Floats:
    try:
        pairs = np.empty(0) if bounds is None else np.asarray(bounds, dtype=np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        raise kind(
            f"bounds must be one (lower, upper) pair of numbers, or one for each variable: {error}"
        ) from None
    if pairs.shape in ((0,), (1, 0)):
        pairs = np.array([0, np.inf])
    if pairs.shape != (n, 2) and pairs.shape in ((2,), (1, 2), (2, 1)):
        pairs = pairs.reshape(2)
    elif pairs.shape != (n, 2):
        raise ValueError(f"bounds must be one pair or have shape ({n}, 2), not {pairs.shape}")
    return arrays.packed(pairs)
