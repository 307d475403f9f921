"""Converting the arguments of an edit that the kernel has declined, with errors that name the cause."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._model import arrays, labels

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats, Indices, Triplets
    from fastlp._model.naming import LineNames


def as_block(A: Any, shape: tuple[int, int]) -> Floats | Triplets:
    """New rows or columns. `shape` has -1 on the side that grows."""
    growing = shape.index(-1)
    fixed = shape[1 - growing]
    if arrays.is_sparse(A) and A.shape == (fixed,):
        A = A.toarray()
    block = arrays.as_triplets("A", A) if arrays.is_sparse(A) else arrays.as_floats("A", A)
    if isinstance(block, np.ndarray) and block.shape == (fixed,):
        block = np.expand_dims(block, growing)
    if len(block.shape) != 2 or block.shape[1 - growing] != fixed:
        wanted = str(shape).replace("-1", "k")
        raise ValueError(f"A must have shape {wanted} or ({fixed},), not {block.shape}")
    if isinstance(block, np.ndarray):
        arrays.require_finite("A", block)
        return arrays.packed(block)
    if ((np.stack(block[1:3]) < 0) | (block.shape <= np.stack(block[1:3]).T).T).any():
        raise ValueError(f"A has an entry outside its shape, {block.shape}")
    return arrays.summed("A", block)


def as_vectors(
    names: LineNames, size: int, argument: str, chosen: object, **values: object
) -> tuple[list[Floats | None], Indices | None]:
    """New costs or bounds for the chosen lines, or for all, and the positions of those."""
    indices = None if chosen is None else names.select(argument, chosen, size)
    count = size if indices is None else len(indices)
    vectors = [
        None
        if value is None
        else arrays.as_costs(value, count)
        if name == "c"
        else arrays.as_bounds(name, value, count)
        for name, value in values.items()
    ]
    if labels.any_labelled(*values.values()):
        known = names.frozen()
        known = tuple(known[k] for k in indices) if known and indices is not None else known
        labels.agreed({f"the problem's {argument}": known}, labels.along(-1, **values))
    return vectors, indices


def as_entries(rows: Indices, columns: Indices, values: object) -> tuple[Indices, Indices, Floats]:
    """One row, column or value stands for all."""
    numbers = np.atleast_1d(arrays.as_floats("values", values))
    if numbers.ndim != 1 or len({len(rows), len(columns), len(numbers)} - {1}) > 1:
        raise ValueError(
            "rows, columns and values must be as long as each other, or single, "
            f"not of shapes {rows.shape}, {columns.shape} and {numbers.shape}"
        )
    arrays.require_finite("values", numbers)
    rows, columns, numbers = np.broadcast_arrays(rows, columns, numbers)
    return rows, columns, numbers
