"""A problem with more rows or more columns."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._model import arrays, labels
from fastlp._model.arrays import Triplets
from fastlp._model.options import require_room
from fastlp._model.problem import Problem, as_names, column_labels, replaced, row_labels

if TYPE_CHECKING:
    from collections.abc import Iterable

    from fastlp._model.arrays import Floats

_SMALL_CELLS = 100_000


def with_rows(
    problem: Problem, A: Any, lower: object, upper: object, names: Iterable[str] | None, *, max_memory: float
) -> Problem:
    m, n = problem._matrix.shape
    rows = _as_block(A, (-1, n))
    count = rows.shape[0]
    grown = replaced(
        problem,
        _matrix=_grown(problem._matrix, rows, 0, max_memory),
        row_lower=_joined(problem.row_lower, arrays.as_bounds("row_lower", lower, count)),
        row_upper=_joined(problem.row_upper, arrays.as_bounds("row_upper", upper, count)),
        row_names=None,
    )
    added = as_names("names", names, count)
    if labels.any_labelled(A, lower, upper):
        added, _ = labels.of_problem(added, problem.column_names, A, row_lower=lower, row_upper=upper)
    if added is None and problem.row_names is None:
        return grown
    return replaced(grown, row_names=row_labels(problem) + (added or row_labels(grown)[m:]))


def with_columns(
    problem: Problem,
    c: object,
    A: Any,
    lower: object,
    upper: object,
    names: Iterable[str] | None,
    *,
    max_memory: float,
) -> Problem:
    m, n = problem._matrix.shape
    if A is None:
        A = np.broadcast_to(0.0, (m, arrays.as_floats("c", c).size))
    columns = _as_block(A, (m, -1))
    count = columns.shape[1]
    grown = replaced(
        problem,
        _matrix=_grown(problem._matrix, columns, 1, max_memory),
        c=_joined(problem.c, arrays.as_costs(c, count)),
        lower=_joined(problem.lower, arrays.as_bounds("lower", lower, count)),
        upper=_joined(problem.upper, arrays.as_bounds("upper", upper, count)),
        column_names=None,
    )
    added = as_names("names", names, count)
    if labels.any_labelled(c, A, lower, upper):
        block = A.to_frame() if hasattr(A, "to_frame") else A  # a Series is one column, labelled by row
        _, added = labels.of_problem(problem.row_names, added, block, c=c, lower=lower, upper=upper)
    if added is None and problem.column_names is None:
        return grown
    return replaced(grown, column_names=column_labels(problem) + (added or column_labels(grown)[n:]))


def _as_block(A: Any, shape: tuple[int, int]) -> Floats | Triplets:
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
    return block


def _grown(
    matrix: Floats | Triplets, block: Floats | Triplets, axis: int, max_memory: float
) -> Floats | Triplets:
    """A large sparse matrix stays sparse. A small one becomes dense, which the kernel can grow by itself."""
    top, left = (0, matrix.shape[1]) if axis else (matrix.shape[0], 0)
    shape = top + block.shape[0], left + block.shape[1]
    if isinstance(matrix, Triplets) and shape[0] * shape[1] <= _SMALL_CELLS:
        matrix = matrix.toarray()
    if isinstance(matrix, np.ndarray):
        require_room(*shape, max_memory)
        dense = block if isinstance(block, np.ndarray) else block.toarray()
        arrays.require_finite("A", dense)
        return _joined(matrix, dense, axis)
    if isinstance(block, np.ndarray):
        rows, columns = np.nonzero(block)
        block = arrays.as_triplets(
            "A", Triplets((len(block), block.shape[1]), rows, columns, block[rows, columns])
        )
    block = arrays.summed("A", block)
    rows, columns = np.append(matrix.rows, top + block.rows), np.append(matrix.columns, left + block.columns)
    return Triplets(shape, rows, columns, np.append(matrix.values, block.values))


def _joined(first: Floats, second: Floats, axis: int = 0) -> Floats:
    return arrays.frozen(np.ascontiguousarray(np.concatenate([first, second], axis)))
