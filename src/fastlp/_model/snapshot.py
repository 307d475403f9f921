"""The Problem that a Solver had at some moment, made only when it is asked for."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from fastlp._kernel import Compressed, Snapshot
from fastlp._model.arrays import Triplets
from fastlp._model.problem import VECTORS, Problem

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats


def problem_of(lp: Snapshot) -> Problem:
    if lp.problem is None:
        matrix = lp.matrix
        problem = object.__new__(Problem)
        vars(problem).update(
            {name: getattr(lp, name) for name in (*VECTORS, "maximize", "offset")},
            _matrix=from_compressed((matrix.m, matrix.n), *matrix.arrays())
            if isinstance(matrix, Compressed)
            else matrix,
            **dict(zip(("name", "row_names", "column_names"), lp.names, strict=True)),
        )
        lp.problem = problem
    return lp.problem


def from_compressed(shape: tuple[int, int], starts: bytes, columns: bytes, values: Floats) -> Triplets:
    """From the kernel's CSR arrays."""
    rows = np.repeat(np.arange(shape[0]), np.diff(np.frombuffer(starts, np.intp)).astype(np.intp))
    return Triplets(shape, rows, np.frombuffer(columns, np.intc).astype(np.intp), values)
